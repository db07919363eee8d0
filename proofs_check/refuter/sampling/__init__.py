"""The points that meet a claim's assumptions, and how they are drawn."""

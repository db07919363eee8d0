"""What a user's claim may mean, and the verdict on which those readings agree."""

"""What the other parts exchange: claims, verdicts and their evidence."""

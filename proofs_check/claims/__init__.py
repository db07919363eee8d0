"""What the other parts exchange: documents, claims, verdicts and their evidence."""

"""What is said about the paper: the causes of its faults, what holds, and its charts."""

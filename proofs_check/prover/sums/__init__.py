"""Closed forms and convergence of sums and products."""

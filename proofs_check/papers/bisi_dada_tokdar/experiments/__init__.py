"""Statements tried on numbers from the solvers."""

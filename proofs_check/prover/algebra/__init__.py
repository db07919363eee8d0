"""Expressions, regions, and the normal form and the sign of an expression on a region."""

"""Storable stock: the recursion, and the forms of it that can be computed with."""

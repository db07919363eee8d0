"""Enclosures of limits, derivatives, integrals, sums and products."""

"""Formulas as they are written: a syntax tree, and its plain and LaTeX forms."""

"""Rigorous evaluation of a formula as typed, in exact rationals and Arb balls, without SymPy."""

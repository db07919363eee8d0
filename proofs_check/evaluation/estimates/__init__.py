"""Integrals, series, limits and derivatives from nothing but samples of their bodies.

The error bounds are guesses, so an estimate never settles a claim. It is the second route to a
value: it uses no rule of differentiation, no expansion and no antiderivative.
"""

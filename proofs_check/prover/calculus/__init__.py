"""Derivatives, limits and integrals, each with the conditions of its theorem checked."""

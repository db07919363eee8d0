"""Verdicts: it sets the refuter and the prover against each other, within limits."""

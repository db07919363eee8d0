"""Expansions near +oo with a rigorous remainder, from which limits and tails are read."""

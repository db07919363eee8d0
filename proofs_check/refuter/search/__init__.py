"""The ways to look for a counterexample among the points of a domain. ``hunt`` runs them."""

"""Proofs about a model's optimal solution, from the recursions that ``symbolic`` derives."""

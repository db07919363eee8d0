"""Derivations: formulas with their steps, and the algebra and calculus that they use."""

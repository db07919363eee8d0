"""Expressions, the facts of a domain, and normal forms and signs under those facts."""

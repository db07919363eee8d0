"""Perishable stock: Weibull demand, its exponential case, and what that unrolls to."""

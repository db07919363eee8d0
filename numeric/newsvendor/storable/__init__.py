"""Lattice solvers for stock that is carried from one period to the next."""

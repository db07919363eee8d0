"""Lattice solvers for stock that is carried from one period to the next."""

from numeric.lattice import Method
from numeric.parameters import Problem


def method(problem: Problem) -> Method:
    """The solver for this problem's demand. Only that one is imported."""
    if problem.l == 1:
        from numeric.storable.exponential import METHOD
    else:
        from numeric.storable.weibull import METHOD
    return METHOD

"""Lattice solvers for stock that is carried from one period to the next."""

from numeric.newsvendor.lattice import Method
from numeric.newsvendor.parameters import Problem


def method(problem: Problem) -> Method:
    """The solver for this problem's demand. Only that one is imported."""
    if problem.l == 1:
        from numeric.newsvendor.storable.exponential import METHOD
    else:
        from numeric.newsvendor.storable.weibull import METHOD
    return METHOD

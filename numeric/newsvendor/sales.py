"""Where each of the two series for expected sales serves, by the growth log(1 + q^l)."""

from numeric.newsvendor.parameters import Problem
from numeric.systems import Numbers, Real

SMALL_GROWTH = 0.7
"""Up to here, about log 2, the series for small orders converges faster than the other."""


def saturating_exponent(problem: Problem, numbers: Numbers) -> Real:
    """Once growth times a - 1/l is past this, sales round to mean demand."""
    return numbers.exact(2 * numbers.bits + 4 / problem.l)

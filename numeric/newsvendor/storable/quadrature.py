"""Many integrals over (0, 1) at once, by the tanh-sinh rule, which ignores singular ends."""

from collections.abc import Callable
from functools import cache

import numpy as np
from numpy.typing import NDArray

from numeric.errors import PrecisionError

Floats = NDArray[np.float64]
Rows = NDArray[np.intp]

# Past this the weights of a bounded integrand are below rounding error.
_REACH = 3.2
_MOST_HALVINGS = 9
# Integrand values held at once. Larger arrays are mapped afresh by the allocator each time.
_BATCH = 14_000


def integrate(
    integrand: Callable[[Rows, Floats], Floats], count: int, steps: int, tolerance: float
) -> Floats:
    """``count`` integrals, each within ``tolerance`` times (1 + its size).

    ``integrand(rows, points)`` gives a matrix of bounded values. The rule starts with ``steps``
    points a unit, and halves its step for each integral until the last halving changes little.

    >>> powers = np.array([[0.05], [2.0]])
    >>> integrate(lambda rows, x: x ** powers[rows], 2, 4, 1e-10).round(12)
    array([0.95238095, 0.33333333])
    """
    totals, rows = np.zeros(count), np.arange(count)
    for halvings in range(_MOST_HALVINGS):
        points, weights = _rule(steps << halvings, fresh_only=halvings > 0)
        batches = np.array_split(rows, 1 + len(rows) * len(points) // _BATCH)
        sums = np.concatenate([integrand(batch, points) @ weights for batch in batches])
        if not np.isfinite(sums).all():
            raise PrecisionError("the integral over demand left the range of float64")
        before = sums[:, 1] + totals[rows]
        totals[rows] = sums[:, 0] + totals[rows] / 2
        rows = rows[abs(totals[rows] - before) > tolerance * (1 + abs(before))]
        if not len(rows):
            return totals
    raise PrecisionError("the integral over demand did not converge")


@cache
def _rule(steps: int, fresh_only: bool) -> tuple[Floats, Floats]:
    """Points, with their weights in this rule and in the rule of twice the step."""
    last = int(_REACH * steps)
    index = np.arange(-last, last + 1)
    index = index[index % 2 == 1] if fresh_only else index
    stretched = np.pi * np.sinh(index / steps)
    weights = np.pi * np.cosh(index / steps) / (2 + 2 * np.cosh(stretched)) / steps
    return 1 / (1 + np.exp(-stretched)), np.stack([weights, 2 * weights * (index % 2 == 0)], axis=1)

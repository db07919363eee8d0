"""Bracketed roots of functions on (0, oo) that are negative before the root and positive after."""

from collections.abc import Callable
from typing import Any

from flint import arb

from numeric.errors import PrecisionError
from numeric.systems import Real

Newton = Callable[[Real], tuple[Real, Real]]
"""Gives a function's value and slope at a point."""

_MAX_STEPS = 400


def find_root(
    function: Newton, start: Real, tolerance: Real, bracket: tuple[Real, Real] | None = None
) -> Real:
    """The root, by Newton's method kept inside a bracket. Works on floats, mpf and balls.

    Without a ``bracket``, one is built from the signs met on the way. It stops once a step is
    below ``tolerance`` times the point, and Newton's method leaves an error near the square of
    that. A small residual is never taken for a root. With balls the result is an exact point and
    no more than a guess, until ``enclose_root`` confirms it.

    >>> round(find_root(lambda x: (x * x - 2, 2 * x), 100.0, 1e-8), 12)
    1.414213562373
    """
    point = arb.mid if isinstance(start, arb) else lambda number: number
    low, high = bracket or (None, None)
    x: Real = min(max(start, bracket[0]), bracket[1]) if bracket else point(start)
    stride = 2
    for _ in range(_MAX_STEPS):
        value, slope = map(point, function(x))
        if value < 0:
            low = x
        elif value >= 0:
            high = x
        else:
            raise PrecisionError("the first-order condition is not finite near its root")
        step = point(value / slope) if slope > 0 else x
        proposal = point(x - step)
        if abs(step) <= tolerance * x:
            return proposal
        floor = x / stride if low is None else low
        ceiling = x * stride if high is None else high
        if floor < proposal < ceiling:
            x = proposal
        elif low is None or high is None:
            x = point(floor if low is None else ceiling)
            stride *= stride
        elif high - low <= tolerance * tolerance * low:
            return x
        else:
            x = point(low * (high / low) ** 0.5)
    raise PrecisionError("the first-order condition has no sign change that could be bracketed")


def find_roots(function: Newton, start: Any, tolerance: Real, bracket: tuple[Any, Any]) -> Any:
    """``find_root`` for a NumPy array of equations, each with a positive bracket."""
    import numpy

    low, high = bracket
    x = numpy.minimum(numpy.maximum(start, low), high)
    for _ in range(_MAX_STEPS):
        value, slope = function(x)
        step = value / slope
        proposal = x - step
        # A nan counts as settled, and is left for the caller's error estimate to refuse.
        unsettled = abs(step) > x * tolerance
        if not unsettled.any():
            return proposal
        below = value < 0
        low, high = numpy.where(below, x, low), numpy.where(below, high, x)
        strays = unsettled & ((proposal < low) | (proposal > high))
        if strays.any():
            proposal[strays] = low[strays] * (high[strays] / low[strays]) ** 0.5
        x = proposal
    raise PrecisionError("the first-order condition is too ill-conditioned at this precision")


def enclose_root(function: Callable[[arb], arb], guess: arb, radius: arb) -> arb:
    """A ball around ``guess`` across which a continuous function certainly goes from - to +.

    The ball has about the given radius, or is widened until the signs are certain.
    """
    centre, radius = guess.mid(), radius.abs_upper()
    while 0 < 2 * radius < centre:
        low, high = (centre - radius).lower(), (centre + radius).upper()
        if function(low) < 0 < function(high):
            return low.union(high)
        radius = (16 * radius).abs_upper()
    raise PrecisionError("no sign change of the first-order condition could be certified")

"""Roots: ``find_root`` guesses one, and ``enclose_root`` certifies one.

A guess is for a function on (0, oo) that is negative before its root and positive after.
"""

from collections.abc import Callable, Iterable, Iterator
from typing import Any

from flint import arb, ctx

from numeric.errors import PrecisionError

Newton = Callable[[Any], tuple[Any, Any]]
"""Gives a function's value and slope at a point."""

_MAX_STEPS = 400


def find_root(
    function: Newton, start: Any, tolerance: Any, bracket: tuple[Any, Any] | None = None
) -> Any:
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
    x: Any = min(max(start, bracket[0]), bracket[1]) if bracket else point(start)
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


def find_roots(function: Newton, start: Any, tolerance: Any, bracket: tuple[Any, Any]) -> Any:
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


def enclose_root(
    function: Callable[[Any], Any],
    brackets: Iterable[tuple[Any, Any]],
    slope: Callable[[arb], Any] | None = None,
) -> arb:
    """A ball that certainly holds a root of a continuous function on balls or rationals.

    It is the first of the brackets across which the function certainly goes from - to +. Given the
    slope, the function may go either way. Newton's method on intervals then shows that the root is
    the only one in that bracket, and narrows the ball towards the working precision.

    >>> root = enclose_root(lambda x: 2 - x * x, [(0, 1), (1, 2)], slope=lambda x: -2 * x)
    >>> print(root.str(9, radius=False))
    1.41421356
    """
    for low, high in brackets:
        first = function(low)
        if first < 0 < function(high) or (slope and first > 0 > function(high)):
            break
    else:
        raise PrecisionError("no sign change of the first-order condition could be certified")
    ball = arb(low).union(high)
    if slope is None:
        return ball
    for _ in range(ctx.prec.bit_length()):
        middle, slopes = ball.mid(), slope(ball)
        if not (slopes > 0 or slopes < 0):
            raise PrecisionError("the root could not be told from others that may lie beside it")
        ball = ball.intersection(middle - function(middle) / slopes)
    return ball


def brackets_around(guess: arb, radius: arb) -> Iterator[tuple[arb, arb]]:
    """Ever wider positive brackets with exact ends. The first has about the given radius."""
    centre, radius = guess.mid(), radius.abs_upper()
    while 0 < 2 * radius < centre:
        yield (centre - radius).lower(), (centre + radius).upper()
        radius = (16 * radius).abs_upper()

"""The slope of a cost right of its minimum, in Chebyshev pieces, and the integral of that slope."""

import math
from collections.abc import Callable
from functools import cache

import numpy as np
from numpy.polynomial import chebyshev

from numeric.errors import PrecisionError
from numeric.newsvendor.storable.quadrature import Floats

# Widths of a piece in log(q - origin). Across the widest, dq/ds varies by a factor of about 7.
_WIDEST = 2.0
_MOST_PIECES = 4_000


class SlopeTable:
    """A slope from ``start`` on, to within ``tolerance`` times (1 + its size).

    The pieces are in s = log(q - origin), where ``origin`` is the nearest singularity to the left.
    That moves it infinitely far away, and far to the right lets each piece span a ratio of q.
    """

    def __init__(self, start: float, origin: float, degree: int, tolerance: float) -> None:
        self._start, self._origin = start, origin
        self._degree, self._tolerance = degree, tolerance
        self._edges = np.array([math.log(start - origin)])
        # A column for each piece: the series of the derivative in s, and of its integral.
        self._series = np.zeros((degree + 1, 0))
        self._integrals = np.zeros((degree + 2, 0))

    def extend(self, slope: Callable[[Floats], Floats], end: float) -> None:
        """Go on to ``end``, halving each new piece until its last coefficients are small."""
        first, last = self._edges[-1], math.log(max(end, self._start) - self._origin)
        if last <= first:
            return
        cuts = np.linspace(first, last, math.ceil((last - first) / _WIDEST) + 1)
        left, right = cuts[:-1], cuts[1:]
        points, transform = _interpolation(self._degree)
        pieces: list[tuple[float, Floats]] = []
        while len(left):
            if len(left) + len(pieces) > _MOST_PIECES:
                raise PrecisionError("the slope of the cost varies too fast to be interpolated")
            distances = np.exp((left + right) / 2 + points[:, None] * (right - left) / 2)
            values = slope(self._origin + distances.ravel()).reshape(distances.shape)
            series = transform @ (values * distances)
            size = distances.min(axis=0) * (1 + abs(values).max(axis=0))
            good = abs(series[-3:]).max(axis=0) <= self._tolerance * size
            pieces += zip(right[good], series.T[good], strict=True)
            left, middle, right = left[~good], (left + right)[~good] / 2, right[~good]
            left, right = np.concatenate([left, middle]), np.concatenate([middle, right])
        self._append(sorted(pieces, key=lambda piece: piece[0]))

    def slope(self, levels: Floats) -> Floats:
        """The slope at each level, or at ``start`` for a level left of it."""
        distances = np.maximum(levels, self._start) - self._origin
        return self._evaluate(self._series, distances) / distances

    def rise(self, levels: Floats) -> Floats:
        """The integral of the slope from ``start`` to each level."""
        return self._evaluate(self._integrals, np.maximum(levels, self._start) - self._origin)

    def _append(self, pieces: list[tuple[float, Floats]]) -> None:
        self._edges = np.append(self._edges, [edge for edge, _ in pieces])
        self._series = np.column_stack([self._series, *(series for _, series in pieces)])
        self._integrals = chebyshev.chebint(self._series, lbnd=-1) * np.diff(self._edges) / 2
        # A Chebyshev series at the right end of its piece is the sum of its coefficients.
        self._integrals[0, 1:] += self._integrals.sum(axis=0).cumsum()[:-1]

    def _evaluate(self, series: Floats, distances: Floats) -> Floats:
        s = np.log(distances)
        piece = np.searchsorted(self._edges[1:-1], s)
        left, right = self._edges[piece], self._edges[piece + 1]
        twice = (2 * s - left - right) / (right - left) * 2
        # Clenshaw's recurrence. NumPy's needs every coefficient gathered first, at twice the time.
        ahead, behind = np.zeros_like(s), np.zeros_like(s)
        for coefficients in series[:0:-1]:
            behind += coefficients.take(piece)
            behind += twice * ahead
            ahead, behind = behind, np.negative(ahead, out=ahead)
        return np.asarray(series[0].take(piece) + twice * ahead / 2 + behind)


@cache
def _interpolation(degree: int) -> tuple[Floats, Floats]:
    """Chebyshev points, and the matrix that turns values there into coefficients."""
    points = chebyshev.chebpts1(degree + 1)
    transform = chebyshev.chebvander(points, degree).T * 2 / (degree + 1)
    transform[0] /= 2
    return points, transform

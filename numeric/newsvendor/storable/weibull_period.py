"""One period of (21): a closed form, plus what it costs to carry more than the next level.

The terms of the closed form can be far larger than their sum, and the level hangs on a small
difference between the costs to come. So it is worked out in balls, which count every cancellation.
The carrying cost is a positive integral, for which float64 is enough. It enters the balls with an
allowance for its rounding. The error of its grid is left to the caller.
"""

import math
from collections.abc import Callable
from functools import cache
from typing import NamedTuple

import numpy as np
from flint import arb
from scipy import optimize

from numeric.errors import PrecisionError
from numeric.newsvendor.storable.quadrature import Floats, Rows, integrate
from numeric.newsvendor.storable.slope_table import SlopeTable
from numeric.newsvendor.storable.weibull_formulas import LARGEST, SMALLEST, Formulas
from numeric.roots import brackets_around, enclose_root

# Demand is followed until the chance of more is below rounding error.
_LAST_HAZARD = 36.0
_SCAN = np.linspace(0, 1, 9)
# The relative rounding error of a float that took some dozens of operations.
_ROUNDING = 4e-15
# What a level that is right only to float64 adds to the least cost, over the cost of its leftovers:
# the square of its error, times a curvature of at most 1e6.
_SECOND_ORDER = 1e-20
OUT_OF_RANGE = "a stock level at unit prior scale is outside the range of float64"


class Grid(NamedTuple):
    """How finely a run interpolates and integrates."""

    degree: int
    """Of each Chebyshev piece."""
    steps: int
    """Of the first tanh-sinh rule."""
    tolerance: float


class Period:
    """G(. | a1 + k, 1) with some periods left. ``minimise`` sets ``level`` and ``least``.

    Slopes are in units of the overage cost.
    """

    level: float
    least: arb

    def __init__(
        self, formulas: Formulas, grid: Grid, k: int, censored: arb, exact: "Period | None"
    ) -> None:
        self._formulas, self._grid, self._exact = formulas, grid, exact
        problem = formulas.problem
        self._gap = formulas.exact(problem.a1 + k - 1 / problem.l)
        self._mean = formulas.moments.mean(self._gap)
        self._rate = float(formulas.hazard_rate(float(self._gap)))
        self._later = (censored, exact.least if exact else arb(0))
        self._learning = formulas.learning(self._gap, *self._later)
        self._next_level = exact.level if exact else math.inf

    def ceiling(self) -> float:
        """Where the closed form is least. Carrying only adds to the slope, so G rises from here."""
        formulas = self._formulas
        growth = formulas.myopic_hazard / self._rate
        # Demands whose growth is below SMALLEST are not told apart, so they must be negligible.
        if not growth * _ROUNDING > SMALLEST:
            raise PrecisionError(OUT_OF_RANGE)
        low = high = float(growth.expm1() ** (1 / arb(formulas.l)))
        stride = 1 + 1 / (self._rate * formulas.l)
        while low > SMALLEST and high < LARGEST:
            if self._closed_slope(arb(high)).mid() < 0:
                low, high = high, high * stride
            elif self._closed_slope(arb(low)).mid() > 0:
                low, high = low / stride, low
            else:
                return self._root(self._closed_slope, low, high)
            stride = max(stride * stride, 1 + 1e-15)
        raise PrecisionError(OUT_OF_RANGE)

    def minimise(self, ceiling: float) -> None:
        """Find the global minimum. The next period must be tabulated up to ``ceiling``."""
        self._ceiling = ceiling
        self.level = ceiling if ceiling <= self._next_level else self._search(ceiling)
        formulas, grid, level = self._formulas, self._grid, arb(self.level)
        chance = -(-self._rate * formulas.moments.growth(level)).expm1()
        self.least = self.cost(level) + arb(0, _SECOND_ORDER * formulas.overage * chance * level)
        origin = min(self._next_level, self.level * (1 - 1e-4)) if self._exact else 0.0
        # Rounding q moves q^l by l times as much.
        tolerance = grid.tolerance * max(1, formulas.l / 10)
        self._table = SlopeTable(self.level, origin, grid.degree, tolerance)

    def enclosed_level(self) -> arb:
        """A ball across which the slope changes sign, by more than its error at either end."""
        # A level is the 1/l-th power of what the slope fixes.
        radius = 4 * _ROUNDING * max(1, 1 / self._formulas.l) * self.level
        return enclose_root(self._slope, brackets_around(arb(self.level), arb(radius)))

    def tabulate(self, end: float) -> None:
        """Serve earlier periods up to ``end``. The next period must be tabulated that far."""
        self._table.extend(self._slopes, end)

    def cost(self, level: arb) -> arb:
        """G at a level, up to which the next period must be tabulated."""
        formulas, point = self._formulas, float(level)
        sales = formulas.moments.sales(self._gap, self._mean, level)
        closed = formulas.closed_cost(self._gap, level, self._mean, sales, *self._later)
        if self._exact is None or point <= self._next_level:
            return closed
        rise, levels = self._exact._table.rise, np.array([point])
        carried = self._expected(formulas.carried_cost, lambda stock: rise(stock) / point, levels)
        return closed + formulas.overage * point * self._rounded(point, *carried)

    def _search(self, ceiling: float) -> float:
        """G falls as far as the next level and rises past the ceiling, so scan what is between."""
        levels = self._next_level ** (1 - _SCAN) * ceiling**_SCAN
        closed = [float(self._closed_slope(arb(level))) for level in levels]
        rising = closed + self._carrying(levels) > 0
        if np.any(rising[:-1] > rising[1:]):
            raise PrecisionError("the slope of the cost seems to change sign more than once")
        first = int(rising.argmax())
        if first == 0:  # The slope at one end is within rounding error of 0.
            return float(levels[0] if rising[0] else ceiling)
        return self._root(self._slope, levels[first - 1], levels[first])

    def _root(self, slope: Callable[[arb], arb], low: float, high: float) -> float:
        unit = min(1, self._formulas.margin)

        @cache
        def function(level: float) -> float:
            if not (value := slope(arb(level))).is_finite():
                raise PrecisionError("the slope of the cost is lost in rounding error")
            return float(value / unit)

        if not function(low) < 0 < function(high):  # One of them is within rounding error of 0.
            return float(low if function(low) >= 0 else high)
        root = optimize.brentq(function, low, high, xtol=1e-15 * SMALLEST, rtol=1e-15, maxiter=2000)
        return float(root)

    def _closed_slope(self, level: arb) -> arb:
        formulas = self._formulas
        return formulas.closed_slope(self._gap, level, self._learning) / formulas.overage

    def _slope(self, level: arb) -> arb:
        """Past the ceiling, where only its sign matters, the carrying is that at the ceiling."""
        closed, point = self._closed_slope(level), min(float(level), self._ceiling)
        if self._exact is None or point <= self._next_level:
            return closed
        formulas, table = self._formulas, self._exact._table
        carried = self._expected(formulas.carried_slope, table.slope, np.array([point]))
        return closed + self._rounded(point, *carried, steepness=max(1, formulas.l))

    def _slopes(self, levels: Floats) -> Floats:
        formulas = self._formulas
        gap, learning = float(self._gap), float(self._learning / formulas.overage)
        closed = formulas.closed_slopes(gap, formulas.growth(levels), learning)
        return np.asarray(closed + self._carrying(levels))

    def _carrying(self, levels: Floats) -> Floats:
        """What the chance of being left above the next level adds to the slope."""
        slopes, over = np.zeros(len(levels)), levels > self._next_level
        if self._exact is not None and over.any():
            formula, table = self._formulas.carried_slope, self._exact._table
            slopes[over] = np.multiply(*self._expected(formula, table.slope, levels[over]))
        return slopes

    def _rounded(self, level: float, chances: Floats, means: Floats, steepness: float = 1) -> arb:
        """An expected excess at one level, with its rounding error.

        The tables are differences of terms near 1, and hold a level by its logarithm.
        """
        error = _ROUNDING * steepness * (1 + abs(math.log(level)) / 8) * (1 + abs(means[0]))
        return arb(chances[0]) * arb(means[0], error)

    def _expected(
        self,
        formula: Callable[[Floats, Floats], tuple[Floats, Floats]],
        excess: Callable[[Floats], Floats],
        levels: Floats,
    ) -> tuple[Floats, Floats]:
        """The chance of being left above the next level, and the mean excess in that event."""
        chances = -np.expm1(-self._rate * self._largest_demand(levels))

        def integrand(rows: Rows, points: Floats) -> Floats:
            demand = -np.log1p(-chances[rows, None] * points) / self._rate
            stock, weight = formula(levels[rows, None], demand)
            return weight * excess(stock)

        return chances, integrate(integrand, len(levels), self._grid.steps, self._grid.tolerance)

    def _largest_demand(self, levels: Floats) -> Floats:
        """The growth of the demand that leaves just the next level, where the integrand has a kink.

        The threshold is convex on a log-log scale, so Newton's method falls steadily onto it.
        """
        demand = self._formulas.growth(levels - self._next_level)
        demand = np.clip(demand, SMALLEST, _LAST_HAZARD / self._rate)
        while True:
            threshold, elasticity = self._formulas.threshold(demand, self._next_level)
            step = np.fmax(np.log(threshold / levels) / elasticity, 0)
            demand, before = np.maximum(demand * np.exp(-step), SMALLEST), demand
            if not np.any(demand < before * (1 - 1e-6)):
                return np.asarray(demand)

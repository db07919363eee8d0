"""One period of (21): a closed form, plus what it costs to carry more than the next level.

The closed form is worked out in Arb, because the level hangs on a small difference between the
costs to come. The carrying cost is a positive integral, for which float64 is enough.
"""

import math
from collections.abc import Callable
from functools import cache
from typing import NamedTuple

import numpy as np
import sympy as sp
from flint import arb
from scipy import optimize, special

from numeric.errors import PrecisionError
from numeric.parameters import Problem
from numeric.storable.formulas import bind, marginal_costs
from numeric.storable.quadrature import Floats, Rows, integrate
from numeric.storable.table import SlopeTable
from numeric.systems import Numbers
from symbolic.model import Model
from symbolic.per_unit import gap, growth
from symbolic.storable_slope import learning, storable_slope
from symbolic.symbols import BetaCDF, Expr, q, q_exact, v_censored, v_exact

# Demand is followed until the chance of more is below rounding error.
_LAST_HAZARD = 36.0
_SMALLEST, _LARGEST = 1e-290, 1e290
_SCAN = np.linspace(0, 1, 9)
_BETA_CDF = sp.Function("beta_cdf_in_floats")


class Grid(NamedTuple):
    """How finely a run interpolates and integrates."""

    degree: int
    """Of each Chebyshev piece."""
    steps: int
    """Of the first tanh-sinh rule."""
    tolerance: float


class Formulas:
    """The formulas of ``StorableSlope`` for one problem, each in the number system that suits."""

    def __init__(self, problem: Problem, balls: Numbers, floats: Numbers) -> None:
        model = problem.model or Model()
        forms = storable_slope(model)
        overage, underage = marginal_costs(problem, forms.overage, forms.spread)
        if not all(_SMALLEST < margin < _LARGEST for margin in (overage, underage)):
            raise PrecisionError("a marginal cost is outside the range of float64")
        self.problem, self.exact = problem, balls.exact
        self.l, self.overage = float(problem.l), floats.exact(overage)
        self.myopic_hazard = balls.exact(underage / overage).log1p()
        costs, explicit = (v_censored, v_exact), forms.explicit_cost.replace(BetaCDF, _BETA_CDF)
        self.closed_cost = bind(problem, balls, (_BETA_CDF, gap, q, *costs), explicit)
        self.closed_slope = bind(problem, balls, (gap, q, learning), forms.closed_slope)
        self.learning = bind(problem, balls, (gap, *costs), forms.learning)
        variables = (gap, growth, learning)
        self.closed_slopes = bind(problem, floats, variables, forms.closed_slope_by_growth)
        self.hazard_rate = bind(problem, floats, (gap,), forms.hazard.diff(growth))
        self.threshold = bind(problem, floats, (growth, q_exact), _threshold(model))
        self.carried_cost, self.carried_slope = (
            bind(problem, floats, (q, growth), (forms.next_stock, weight))
            for weight in (forms.cost_weight, forms.slope_weight)
        )

    def growth(self, amounts: Floats) -> Floats:
        """log(1 + amount^l), where the power itself may overflow."""
        return np.asarray(np.logaddexp(0, self.l * np.log(amounts)))


class Period:
    """G(. | a1 + k, 1) with some periods left. ``minimise`` sets ``level`` and ``least``."""

    level: float
    least: arb

    def __init__(
        self, formulas: Formulas, grid: Grid, k: int, censored: arb, exact: "Period | None"
    ) -> None:
        self._formulas, self._grid, self._exact = formulas, grid, exact
        problem = formulas.problem
        self._gap = formulas.exact(problem.a1 + k - 1 / problem.l)
        self._rate = float(formulas.hazard_rate(float(self._gap)))
        self._later = (censored, exact.least if exact else arb(0))
        self._learning = formulas.learning(self._gap, *self._later).mid()
        self._next_level = exact.level if exact else math.inf

    def ceiling(self) -> float:
        """Where the closed form is least. Carrying only adds to the slope, so G rises from here."""
        formulas = self._formulas
        myopic = (formulas.myopic_hazard / self._rate).expm1() ** (1 / arb(formulas.l))
        low = high = float(myopic)
        stride = 1 + 1 / (self._rate * formulas.l)
        while low > _SMALLEST and high < _LARGEST:
            if self._closed_slope(high) < 0:
                low, high = high, high * stride
            elif self._closed_slope(low) > 0:
                low, high = low / stride, low
            else:
                return _root(self._closed_slope, low, high)
            stride = max(stride * stride, 1 + 1e-15)
        raise PrecisionError("a stock level at unit prior scale is outside the range of float64")

    def minimise(self, ceiling: float) -> None:
        """Find the global minimum. The next period must be tabulated up to ``ceiling``."""
        self.level = ceiling if ceiling <= self._next_level else self._search(ceiling)
        self.least = self.cost(self.level)
        origin = min(self._next_level, self.level * (1 - 1e-4)) if self._exact else 0.0
        grid = self._grid
        # Rounding q moves q^l by l times as much.
        tolerance = grid.tolerance * max(1, self._formulas.l / 10)
        self._table = SlopeTable(self.level, origin, grid.degree, tolerance, self._formulas.overage)

    def tabulate(self, end: float) -> None:
        """Serve earlier periods up to ``end``. The next period must be tabulated that far."""
        self._table.extend(self._slopes, end)

    def cost(self, level: float) -> arb:
        """G at a level, up to which the next period must be tabulated."""
        closed = self._formulas.closed_cost(_beta_cdf, self._gap, arb(level), *self._later)
        if self._exact is None or level <= self._next_level:
            return closed.mid()
        levels, table = np.array([level]), self._exact._table
        (carried,) = self._expected(self._formulas.carried_cost, table.rise, levels, levels)
        return (closed + carried).mid()

    def _search(self, ceiling: float) -> float:
        """G falls as far as the next level and rises past the ceiling, so scan what is between."""
        levels = self._next_level * (ceiling / self._next_level) ** _SCAN
        levels[-1] = ceiling
        rising = [self._closed_slope(level) for level in levels] + self._carrying(levels) > 0
        if np.any(rising[:-1] > rising[1:]):
            raise PrecisionError("the slope of the cost seems to change sign more than once")
        first = int(rising.argmax())
        if first == 0:  # The slope at one end is within rounding error of 0.
            return float(levels[0] if rising[0] else ceiling)
        return _root(self._slope, levels[first - 1], levels[first])

    def _closed_slope(self, level: float) -> float:
        return float(self._formulas.closed_slope(self._gap, arb(level), self._learning))

    def _slope(self, level: float) -> float:
        return self._closed_slope(level) + float(self._carrying(np.array([level]))[0])

    def _slopes(self, levels: Floats) -> Floats:
        formulas, parameters = self._formulas, (float(self._gap), float(self._learning))
        closed = formulas.closed_slopes(parameters[0], formulas.growth(levels), parameters[1])
        return np.asarray(closed + self._carrying(levels))

    def _carrying(self, levels: Floats) -> Floats:
        """What the chance of being left above the next level adds to the slope."""
        slopes, over = np.zeros(len(levels)), levels > self._next_level
        if self._exact is not None and over.any():
            formula, table = self._formulas.carried_slope, self._exact._table
            slopes[over] = self._expected(formula, table.slope, levels[over], np.ones(over.sum()))
        return slopes

    def _expected(
        self,
        formula: Callable[[Floats, Floats], tuple[Floats, Floats]],
        excess: Callable[[Floats], Floats],
        levels: Floats,
        units: Floats,
    ) -> Floats:
        """Integrate in probability, over the demands that leave more than the next level."""
        chances = -np.expm1(-self._rate * self._largest_demand(levels))

        def integrand(rows: Rows, points: Floats) -> Floats:
            demand = -np.log1p(-chances[rows, None] * points) / self._rate
            stock, weight = formula(levels[rows, None], demand)
            return weight * excess(stock)

        floors, grid = self._formulas.overage * units, self._grid
        return chances * integrate(integrand, floors, grid.steps, grid.tolerance)

    def _largest_demand(self, levels: Floats) -> Floats:
        """The growth of the demand that leaves just the next level, where the integrand has a kink.

        The threshold is convex on a log-log scale, so Newton's method falls steadily onto it.
        """
        demand = self._formulas.growth(levels - self._next_level)
        demand = np.clip(demand, _SMALLEST, _LAST_HAZARD / self._rate)
        while True:
            threshold, elasticity = self._formulas.threshold(demand, self._next_level)
            step = np.fmax(np.log(threshold / levels) / elasticity, 0)
            demand, before = np.maximum(demand * np.exp(-step), _SMALLEST), demand
            if not np.any(demand < before * (1 - 1e-6)):
                return np.asarray(demand)


def _root(function: Callable[[float], float], low: float, high: float) -> float:
    return float(optimize.brentq(function, low, high, xtol=_SMALLEST, rtol=1e-15, maxiter=2000))


def _beta_cdf(point: arb, first: arb, second: arb) -> arb:
    """Both this and its complement are right to float64's relative precision."""
    if point > 0.5:
        return 1 - _beta_cdf(1 - point, second, first)
    arguments = float(first), float(second), float(point)
    lower = special.betainc(*arguments)
    return arb(lower) if lower < 0.5 else 1 - arb(special.betaincc(*arguments))


@cache
def _threshold(model: Model) -> tuple[Expr, Expr]:
    """The threshold, and its derivative on a log-log scale."""
    threshold = storable_slope(model).threshold
    return threshold, growth * threshold.diff(growth) / threshold

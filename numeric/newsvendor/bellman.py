"""A cross-check: the Bellman equations (3) and (20), by direct quadrature and minimisation.

It takes the costs from the model and nothing that was derived from them: no closed-form
integral, no first-order condition. Written here afresh are the conjugate update and the change
of units that brings the prior's scale back to 1.

Integrals run over w = log(1 + x^l), in which the predictive density is a exp(-a w).
"""

from functools import cache
from typing import Any, NamedTuple

import numpy
from scipy.optimize import minimize_scalar

from numeric.errors import InputError, PrecisionError
from numeric.newsvendor.costs import costs_of
from numeric.newsvendor.parameters import Problem
from numeric.newsvendor.solution import Solution

LONGEST = {"perishable": 12, "storable": 3}

# The tanh-sinh rule on (0, 1), which copes with the singular ends of these integrands.
_STEP = 1 / 12
_T = numpy.arange(-38, 39) * _STEP
_POINTS = 1 / (1 + numpy.exp(-numpy.pi * numpy.sinh(_T)))
_WEIGHTS = _STEP * numpy.pi * numpy.cosh(_T) * _POINTS * _POINTS[::-1]
# Trial orders, as -log of the chance of a stock-out.
_SCAN = numpy.geomspace(1e-3, 20, 24)


class Direct(NamedTuple):
    """An order to about 6 digits and a cost to about 10, in ordinary cases. Not certified."""

    order: float
    cost: float


def cross_check(solution: Solution) -> Direct:
    """Solve the solution's problem again, straight from the Bellman equation.

    It serves up to 12 periods of perishable stock and 3 of storable stock.

    >>> from numeric import solve
    >>> direct = cross_check(solve(horizon=6, cost=4, salvage=2, penalty=8, prior_shape=1.1))
    >>> round(direct.order, 4), round(direct.cost, 7)
    (3.4624, 451.2753262)
    """
    if not isinstance(solution, Solution):
        raise InputError("solution must be what solve returned")
    problem = solution.problem
    if problem.horizon is None or problem.horizon > LONGEST[problem.inventory]:
        limit = f"{LONGEST[problem.inventory]} for a cross-check of {problem.inventory} inventory"
        raise InputError(f"horizon must be at most {limit}")
    try:
        bellman, unit = _Bellman(problem), float(problem.s1) ** float(1 / problem.l)
        stock = numpy.array(float(problem.initial_stock) / unit)
        order, _ = bellman.optimum(problem.horizon, 0)
    except (OverflowError, ZeroDivisionError) as cause:
        raise PrecisionError("the cross-check left the range of float64") from cause
    return Direct(unit * order, unit * float(bellman.value(problem.horizon, 0, stock)))


class _Bellman:
    """Value functions at unit scale, by the periods left and the demands seen in full."""

    def __init__(self, problem: Problem) -> None:
        self.costs, self.storable = costs_of(problem), problem.inventory == "storable"
        self.a1, self.l, self.beta = float(problem.a1), float(problem.l), float(problem.beta)
        self.optimum = cache(self._optimum)

    def value(self, left: int, k: int, stock: Any) -> Any:
        """V: stock in hand is free, and cannot be sent back before the end."""
        best = numpy.zeros_like(stock)
        if left:
            level, least = self.optimum(left, k)
            best += least
            if (above := stock > level).any():
                best[above] = self.expected_cost(left, k, stock[above])
        return best - self.costs.purchase(stock)

    def expected_cost(self, left: int, k: int, levels: Any) -> Any:
        """G at each of a vector of levels."""
        q = levels[:, None]
        edge = numpy.log1p(q**self.l)
        total = self._censored(left, k, q, edge)
        if self.storable and left > 1:
            kink = self._kink(q, edge, self.optimum(left - 1, k + 1)[0])
            total += self._exact(left, k, q, 0, kink) + self._exact(left, k, q, kink, edge)
        else:
            total += self._exact(left, k, q, 0, edge)
        return self.costs.purchase(levels) + total

    def _exact(self, left: int, k: int, q: Any, low: Any, high: Any) -> Any:
        a, w = self.a1 + k, low + (high - low) * _POINTS
        demand, unit = numpy.expm1(w) ** (1 / self.l), numpy.exp(w / self.l)
        carried = numpy.maximum(q - demand, 0) / unit if self.storable else numpy.zeros_like(w)
        later = unit * self.value(left - 1, k + 1, carried)
        cost = self.costs.leftover(demand, q) + self.beta * later
        return (cost * a * numpy.exp(-a * w) * (high - low)) @ _WEIGHTS

    def _censored(self, left: int, k: int, q: Any, edge: Any) -> Any:
        """The tail is heavy, so it is mapped onto (0, 1) by the rate at which it falls."""
        a = self.a1 + k
        rate = a - 1 / self.l
        w = edge - numpy.log(_POINTS) / rate
        shrink = numpy.exp(-w / self.l)
        later = numpy.exp(edge / self.l) * self.value(left - 1, k, numpy.zeros(()))
        # Costs are linear, so demand and stock may shrink before they overflow.
        cost = self.costs.shortage((-numpy.expm1(-w)) ** (1 / self.l), q * shrink)
        return ((cost + self.beta * later * shrink) * a / rate * numpy.exp(-rate * edge)) @ _WEIGHTS

    def _kink(self, q: Any, edge: Any, level: float) -> Any:
        """Where the stock carried over just meets the next level, by bisection."""
        low, high = numpy.zeros_like(edge), edge
        for _ in range(50):
            w = (low + high) / 2
            above = q - numpy.expm1(w) ** (1 / self.l) > level * numpy.exp(w / self.l)
            low, high = numpy.where(above, w, low), numpy.where(above, high, w)
        return low

    def _optimum(self, left: int, k: int) -> tuple[float, float]:
        levels = numpy.expm1(_SCAN / (self.a1 + k)) ** (1 / self.l)
        rises = numpy.diff(self.expected_cost(left, k, levels)) > 0
        best = int(rises.argmax())
        if best == 0 or not rises[best:].all():
            raise PrecisionError("the cross-check did not find exactly one local minimum")
        found = minimize_scalar(
            lambda level: float(self.expected_cost(left, k, numpy.array([level]))[0]),
            bracket=tuple(levels[best - 1 : best + 2]),
            tol=1e-9,
        )
        return float(found.x), float(found.fun)

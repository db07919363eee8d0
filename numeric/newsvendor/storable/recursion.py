"""One period of Theorem 6 for exponential demand, with a bound on its error.

The same code serves a ball, an mpf and a row of floats. Nothing carries a ball from one period to
the next, since its radius would grow by a factor each time. A node is instead an exactly defined
function, near the true one, and the distance between the two is bounded separately:

* Measure errors in units of mean demand, 1/(a - 1), and take the largest over all stock levels.
  One period multiplies such an error in the next period's costs by at most beta.
* An error e in G moves its slope at q by at most 2 e / (1 + q), because the slope is linear in
  the next period's costs themselves and not in their slopes.
* (1 + q)^a G' rises at least as fast as overage * (1 + q)^a. So G' changes sign once, at the
  global minimum, and a bound on G' at one point brackets that change.
"""

import functools
import operator
from collections.abc import Callable
from typing import Any, NamedTuple

import sympy as sp
from flint import arb
from sympy.codegen.cfunctions import expm1, log1p

from numeric.errors import PrecisionError
from numeric.newsvendor.costs import constant
from numeric.newsvendor.parameters import Problem
from numeric.newsvendor.storable.formulas import bind, marginal_costs
from numeric.newsvendor.storable.polynomials import ArrayPolynomial, BallPolynomial
from numeric.systems import Numbers, Real
from symbolic.newsvendor.storable.recursion import storable
from symbolic.newsvendor.storable.series import (
    RATIO,
    A,
    A_exact,
    B,
    B_exact,
    P_slope,
    P_value,
    W_slope,
    storable_series,
)
from symbolic.newsvendor.symbols import a, q, q_exact, v_censored, v_exact
from symbolic.newsvendor.well_conditioned import gap

MOST_STEPS = 40
_SHARE = sp.Symbol("share")
#: How far q moves when (1 + q)^a loses a share of itself.
_MOVED = (1 + q) * expm1(log1p(-_SHARE) / a)

Add = Callable[[Real, Real], Real]
"""How the errors of different periods combine."""


class Curve(NamedTuple):
    """G right of the next period's level: rate q + offset + (1 + q)^(1-a) (constant + carried)."""

    gap: Real
    """a - 1."""
    rate: Real
    offset: Real
    constant: Real
    carried: Any
    """The polynomial, less its value at its centre."""


class Node(NamedTuple):
    """A node's cost function and its minimum."""

    curve: Curve
    level: Real
    least: Real
    residual: Real
    """The size of the slope at ``level``."""
    rounding: Real
    """The error that this period adds, in units of mean demand."""


class Errors(NamedTuple):
    """How far a node can be from the truth."""

    level: Real
    cost: Real
    """At every stock level, in units of mean demand."""


class Recursion:
    """The derived recursion, for one problem in one number system."""

    def __init__(self, problem: Problem, numbers: Numbers) -> None:
        model = problem.cost_model
        series = storable_series(model)
        overage, underage = marginal_costs(problem, storable_series)
        numbers.require_in_range(
            smaller_marginal_cost=min(overage, underage),
            ratio_of_the_marginal_costs=underage / overage,
            excess_of_the_prior_shape=problem.a1 - 1,
        )
        self.numbers = numbers
        self.beta, self.overage = numbers.exact(problem.beta), numbers.exact(overage)
        self._epsilon = numbers.epsilon
        self._hazard = numbers.function("log1p")(numbers.exact(underage / overage))
        self._stock_out = numbers.exact(constant(problem, series.stock_out))
        function = functools.partial(bind, problem, numbers)
        self._ratio = function((q,), RATIO)
        self._form = function((gap, q, A, B, P_value, P_slope), (series.cost, series.slope))
        parts = (series.rate, series.offset, series.anchor, series.gain)
        self._parts = function((gap, A_exact, B_exact, q_exact, v_exact), parts)
        self._rise = function((W_slope,), series.rise)
        self._moved = function((gap, q, _SHARE), _MOVED)
        self.cost_below = function((gap, q, v_censored, v_exact), storable(model).cost_below.rhs)
        self.censored_weight = function((gap, q), series.censored_weight)

    def point(self, value: Real) -> Real:
        """A ball's midpoint, which is exact. Other numbers are points already."""
        return value.mid() if self.numbers.engine == "arb" else value

    def upper(self, value: Real) -> Real:
        """A ball's upper end, which is exact."""
        return value.upper() if self.numbers.engine == "arb" else value

    def larger(self, first: Real, second: Real) -> Real:
        if self.numbers.engine == "numpy":
            import numpy

            return numpy.maximum(first, second)
        return max(first, second)

    def terminal(self, gap: Real) -> Node:
        """What follows the last period: no cost, whatever the stock.

        Any level will do. The one-period optimum is where the polynomials that grow from this
        node are centred, which keeps their terms from cancelling.
        """
        level = self.point(self.numbers.function("expm1")(self._hazard / (gap + 1)))
        empty = BallPolynomial if self.numbers.engine == "arb" else ArrayPolynomial.zero
        zero = 0 * level
        carried = empty(self._ratio(level), self._epsilon)
        return Node(Curve(gap, zero, zero, zero, carried), level, zero, zero, zero)

    def carry(self, gap: Real, exact: Node) -> Curve:
        """The part of G that does not depend on the cost after a stock-out."""
        later = exact.curve
        rate, offset, anchor, gain = self._parts(
            gap, later.rate, later.offset, exact.level, exact.least
        )
        carried = later.carried.integrated(self.point(later.constant), gain)
        return Curve(gap, rate, offset, anchor - carried.value(self._ratio(exact.level)), carried)

    def minimise(
        self, partial: Curve, exact: Node, censored: Real, guess: Real, polish: bool
    ) -> Node:
        """The node whose curve is ``partial`` once a stock-out leads to the cost ``censored``.

        (1 + q)^a G' is convex in (1 + q)^a, so Newton's method in that variable converges from
        any start. Half the digits of the level give all the digits of the cost, and only a level
        that is reported needs the one step more that ``polish`` asks for.

        The form of G holds from the next level on, so no iterate may pass that level. Were the
        minimum left of it, the residual would show as much, and widen the enclosure.
        """
        gap, rate, offset, constant, carried = partial
        curve = Curve(gap, rate, offset, constant + self._stock_out * censored, carried)
        level = self.larger(guess, exact.level)
        least, slope = self.cost_and_slope(curve, level)
        polished = False
        for _ in range(MOST_STEPS):
            if self.negligible(slope, level, exact):
                if polished or not (polish or self._crowded(gap, level, slope, exact)):
                    break
                polished = True
            step = self.point(slope / self._rise(self.cost_and_slope(exact.curve, level)[1]))
            if not everywhere(step < 1):
                raise PrecisionError("the slope of the cost is lost in rounding error")
            level = self.larger(self.point(level + self._moved(gap, level, step)), exact.level)
            least, slope = self.cost_and_slope(curve, level)
        rounding = gap * self.rounding(curve, level, least)
        return Node(curve, level, self.point(least), abs(slope), rounding)

    def negligible(self, slope: Real, level: Real, exact: Node) -> bool:
        """Whether a slope this small leaves the cost within rounding error of its minimum."""
        rounding = exact.rounding + self._epsilon * self.overage
        return everywhere(slope / self.overage * slope * (1 + level) < rounding)

    def _crowded(self, gap: Real, level: Real, slope: Real, exact: Node) -> bool:
        """Whether the level's error rivals its lead over the next, and may bar an earlier one."""
        lead = self.overage * (gap + 1) * (level - exact.level)
        return not everywhere(4 * abs(slope) * (1 + level) < lead)

    def errors(self, node: Node, inherited: Real, add: Add = operator.add) -> Errors:
        """Bounds for a node, given one on the errors of the two nodes that follow it."""
        gap = node.curve.gap
        cost = add(self.beta * inherited, node.rounding)
        slope = node.residual + 2 * cost / (1 + node.level)
        share = slope / self.overage
        if not everywhere(share < 1):
            raise PrecisionError("no sign change of the cost's slope could be bracketed")
        # G' is negative where (1 + q)^a is less by this share, and positive where it is more.
        shift = -self._moved(gap, node.level, share)
        distance = shift * (1 + node.level) / (1 + node.level - shift)
        cost += gap * distance * slope / (1 - share)
        return Errors(distance + self.numbers.underflow, self.upper(cost))

    def cost_and_slope(self, curve: Curve, level: Real) -> tuple[Real, Real]:
        gap, rate, offset, constant, carried = curve
        value, derivative = carried(self._ratio(level))
        cost, slope = self._form(gap, level, rate, offset, constant + value, derivative)
        return cost, slope

    def rounding(self, curve: Curve, level: Real, cost: Real) -> Real:
        """The rounding error of a cost: a ball's radius, or else an estimate from its terms."""
        if isinstance(cost, arb):
            return cost.rad()
        gap, rate, offset, constant, carried = curve
        polynomial = abs(constant) + carried.size(self._ratio(level))
        size, _ = self._form(gap, level, rate, abs(offset), polynomial, 0)
        size += abs(cost) + rate / gap
        # The power of 1 + q is an exponential, whose error grows with its argument.
        return self._epsilon * (4 + self._hazard) * size + self.numbers.underflow


def everywhere(condition: Any) -> bool:
    """Whether a comparison holds, for one number or for a whole row."""
    return condition if isinstance(condition, bool) else bool(condition.all())

"""The arb engine's nodes: rigorous enclosures of the global minimum.

In the variables of ``symbolic.newsvendor.well_conditioned`` the cost's slope has the sign of

    phi(y) = expm1(a y) - margin - learning * (1 - exp(-y))^(1 - 1/l),    y = log(1 + q^l).

Suppose that learning >= 0, which is checked at every node, and that margin > 0. For l >= 1, phi is
convex and starts at or below -margin. For l < 1 it is the convex first term plus a rising one.
Either way it has one root y*, which is therefore the global minimum, and at any y

    |y - y*| <= y* |phi(y)| / margin.

Moreover phi rises wherever it is above -margin, so |phi(y)| < margin is its largest size between
y and y*. The slope of u in the order q is phi exp(-a y) / mean, and that of log q in y is at most
(1 + y) / (l y). So with stray = |phi(y)| (1 + y) / (min(l, 1) margin) < 1/8,

    |q - q*| <= 2 stray q    and    0 <= u(q) - u(q*) <= 2 stray q |phi(y)| / mean.

One evaluation at an exact y thus encloses the minimum, and to second order: half the digits of
the root suffice, and no radius is fed back through the root to grow.
"""

import math
from collections.abc import Callable
from fractions import Fraction
from functools import cache
from typing import Any

import sympy
from flint import arb

from numeric.ball_series import BallSeries
from numeric.codegen import float_function
from numeric.errors import PrecisionError
from numeric.newsvendor.perishable.formulas import TINY, Formulas
from numeric.newsvendor.sales import SMALL_GROWTH
from numeric.roots import brackets_around, enclose_root, find_root
from symbolic.expressions import Expr
from symbolic.newsvendor.symbols import a
from symbolic.newsvendor.well_conditioned import (
    Fill,
    WellConditioned,
    fill,
    gap,
    growth,
    learning,
    mean,
    series,
    u_censored,
    u_exact,
)

# The bits of the cost that a float64 root is good for. Each Newton step doubles them.
_FLOAT_ROOT_BITS = 102
_SUM = sympy.Function("sum_of_series")
_NODE = (growth, a, gap, mean, _SUM, learning, u_censored, u_exact)
_ZERO, _ONE, _SMALL, _NEAR = arb(0), arb(1), arb(SMALL_GROWTH), arb(1 / 8)


@cache
def _summed(form: Fill) -> Expr:
    return form.formula.xreplace({series: _SUM(form.series.argument)})


@cache
def _node_formulas(forms: WellConditioned, form_of_fill: Expr) -> tuple[Expr, Expr, Expr]:
    """The condition, the cost and the order over the mean, to share their subexpressions."""
    return forms.condition, forms.cost.xreplace({fill: form_of_fill}), forms.order / mean


class CertifiedLattice:
    """What the columns of one run share."""

    def __init__(self, formulas: Formulas) -> None:
        self.formulas = formulas
        problem, forms = formulas.problem, formulas.forms
        self.exponential = problem.l == 1
        # For small orders and for large ones: the node, and the parameters of its series.
        self.nodes, self.series_parameters = [], []
        for form in (forms.small_fill, forms.large_fill):
            chosen = forms.exponential_fill if self.exponential else _summed(form)
            self.nodes.append(formulas.compile(_NODE, _node_formulas(forms, chosen)))
            parameters = (*form.series.ap, *form.series.bq)
            self.series_parameters.append(formulas.compile([a, gap], parameters))
        self.small_fill = formulas.compile([growth, a, gap, mean, _SUM], _summed(forms.small_fill))
        self.stray_rate = formulas.numbers.exact(
            1 / (min(problem.l, Fraction(1)) * formulas.margin)
        )
        self.newton_steps = range(math.ceil(math.log2(formulas.goal / _FLOAT_ROOT_BITS)))
        self.tolerance = arb(2) ** -(formulas.goal // 4)
        self.order_tolerance = arb(2) ** -(formulas.numbers.bits // 2)
        self.float_newton: Callable[..., Any] | None
        try:
            self.float_newton = float_function([growth, a, learning], forms.newton, formulas.fixed)
        except OverflowError:
            self.float_newton = None


class CertifiedColumn:
    """The nodes that share one prior shape. Each root is the first guess at the next."""

    def __init__(self, lattice: CertifiedLattice, k: int) -> None:
        self._lattice, self._formulas = lattice, lattice.formulas
        self._a, self._gap, self.mean = shape = self._formulas.shape(k)
        self._sums = [
            BallSeries(parameters(self._a, self._gap), self._formulas.numbers.bits)
            for parameters in lattice.series_parameters
        ]
        self.myopic_growth = self._formulas.myopic_growth(shape)
        self._guess = self.myopic_growth.mid()

    def minimum(self, censored: arb, exact: arb) -> tuple[arb, arb]:
        learning = self._formulas.learning(self._gap, self.mean, censored, exact)
        if not learning >= _ZERO:
            raise PrecisionError("could not confirm Lemma 1, which makes the root unique")
        y = self._guess = self._near_root(learning)
        condition, cost, stock = self._node(y, learning, censored, exact)
        stray = condition * (_ONE + y) * self._lattice.stray_rate
        if not abs(stray) < _NEAR:
            raise PrecisionError("the root of the first-order condition could not be located")
        return y, arb(cost, (stray + stray) * stock * condition)

    def cost(self, y: arb, censored: arb, exact: arb) -> arb:
        formulas, enough = self._formulas, self._formulas.saturation(self._gap)
        if not enough < y < _SMALL:
            return self._node(y, _ZERO, censored, exact)[1]
        # Sales grow with the order, and never pass mean demand.
        least = self._lattice.small_fill(enough, self._a, self._gap, self.mean, self._sums[0])
        return formulas.cost(y, self._gap, self.mean, least.union(_ONE), censored, exact)

    def given_cost(self, order: arb, censored: arb, exact: arb) -> arb:
        return self.cost(self._formulas.growth(order), censored, exact)

    def weight(self, y: arb) -> arb:
        return self._formulas.weight(y, self._gap)

    def given_order(self, y: arb) -> arb:
        return self._formulas.order(y)

    def order(self, y: arb, censored: arb, exact: arb) -> arb:
        formulas, shape = self._formulas, self._a
        learning = formulas.learning(self._gap, self.mean, censored, exact)
        y = self._refine(y, learning, self._lattice.order_tolerance)
        value, slope = formulas.newton(y, shape, learning)
        brackets = brackets_around(y, 4 * value / slope)
        root = enclose_root(lambda y: formulas.condition(y, shape, learning), brackets)
        return formulas.order(root)

    def _node(self, y: arb, learning: arb, censored: arb, exact: arb) -> Any:
        large = not y < _SMALL
        node, series = self._lattice.nodes[large], self._sums[large]
        return node(y, self._a, self._gap, self.mean, series, learning, censored, exact)

    def _near_root(self, learning: arb) -> arb:
        """An exact point with about half the bits of the root. Nothing rests on its accuracy."""
        lattice, formulas = self._lattice, self._formulas
        if lattice.exponential:
            return formulas.fixed_point(self._guess, self._a, learning).mid()
        y = self._float_root(learning)
        if y is None:
            return self._refine(self._guess, learning, lattice.tolerance)
        for _ in lattice.newton_steps:
            value, slope = formulas.newton(y, self._a, learning)
            y = (y - value / slope).mid()
        return y

    def _float_root(self, learning: arb) -> arb | None:
        """None where float64 lacks the range."""
        newton, shape, value = self._lattice.float_newton, float(self._a), float(learning)
        if newton is None or (value < TINY and not learning.is_zero()):
            return None
        try:
            root = find_root(lambda y: newton(y, shape, value), float(self._guess), 1e-8)
        except (ArithmeticError, ValueError):
            return None
        return arb(root) if TINY < root < 1 / TINY else None

    def _refine(self, y: arb, learning: arb, tolerance: arb) -> arb:
        newton, shape, value = self._formulas.newton, self._a, learning.mid()
        return find_root(lambda y: newton(y, shape, value), y, tolerance)

"""Storable stock and Weibull demand: (21) and its slope, split into a closed form and the rest.

Write the next period's W as its least value plus an excess, which is 0 up to that period's level.
The least value integrates in closed form. Only the excess is left to quadrature.
"""

from dataclasses import dataclass
from functools import cache

import sympy as sp

from symbolic.derivation.algebra import gather_expanded, merge_powers, solve_linear
from symbolic.derivation.calculus import power_integral
from symbolic.expressions import Expr
from symbolic.newsvendor.cost_parts import slope_parts
from symbolic.newsvendor.model import Model
from symbolic.newsvendor.predictive import predictive
from symbolic.newsvendor.storable.recursion import storable
from symbolic.newsvendor.symbols import Mean, Sales, W, a, l, q, q_exact, v_censored, v_exact, xi
from symbolic.newsvendor.well_conditioned import by_growth, learning


@dataclass(frozen=True)
class StorableSlope:
    """G(n, q, a, 1) is ``closed_cost`` plus the expected value of ``cost_weight`` * excess.

    The excess is taken at ``next_stock``, and its slope there, times ``slope_weight``, adds to
    ``closed_slope`` in the same way. An amount u of stock or demand is given by its ``growth``,
    log(1 + u^l), so that no power of it can overflow.
    """

    #: All of G where no leftover can exceed the next level, which is for q <= ``q_exact``.
    closed_cost: Expr
    #: The same, with mean demand and expected sales written out by the beta function.
    explicit_cost: Expr
    #: Its derivative, in q and ``learning``, and the same in the growth of q.
    closed_slope: Expr
    closed_slope_by_growth: Expr
    #: The value of ``learning``.
    learning: Expr
    #: The last period's slope is overage - spread * (the chance of a stock-out).
    overage: Expr
    spread: Expr
    #: The next period's stock at unit scale after demand xi, and the density that multiplies
    #: the slope of W there in the slope of G.
    leftover: Expr
    slope_density: Expr
    #: These are in the growth of demand. ``hazard`` is minus the log of the chance of more.
    hazard: Expr
    next_stock: Expr
    cost_weight: Expr
    slope_weight: Expr
    #: The q from which that demand leaves just ``q_exact`` for the next period.
    threshold: Expr


@cache
def storable_slope(model: Model) -> StorableSlope:
    """Split (21), and differentiate it."""
    cost, demand = storable(model).weibull_cost.rhs, predictive()
    (integral,) = cost.atoms(sp.Integral)
    (later,) = integral.atoms(W)
    # Left of the next period's level every leftover is topped up, so W is constant.
    closed = power_integral(integral.function.xreplace({later: v_exact}), 1 + xi**l, xi, 0, q)
    closed_cost = cost.xreplace({integral: closed})
    moments = {Mean(a): demand.mean.rhs, Sales(a, q): demand.sales_beta.rhs}
    tail = demand.survival.rhs
    overage, spread, coefficient, shape = slope_parts(closed_cost)
    slope = overage - spread * tail + learning * shape

    # The excess is 0 at the moving end of the integral, so only its argument is differentiated.
    stock, factor = later.args[1], _factor(cost, integral, later)
    weight = merge_powers(factor / demand.density.rhs)
    return StorableSlope(
        closed_cost=closed_cost,
        explicit_cost=closed_cost.xreplace(moments),
        closed_slope=slope,
        closed_slope_by_growth=by_growth(slope, q),
        learning=gather_expanded(coefficient, v_censored, v_exact),
        overage=overage,
        spread=spread,
        leftover=stock,
        slope_density=merge_powers(factor * stock.diff(q)),
        hazard=sp.expand_log(-sp.log(by_growth(tail, q)), force=True),
        next_stock=by_growth(stock, xi),
        cost_weight=by_growth(weight, xi),
        slope_weight=by_growth(weight * stock.diff(q), xi),
        threshold=by_growth(solve_linear(stock - q_exact, q), xi),
    )


def _factor(cost: Expr, integral: Expr, later: Expr) -> Expr:
    """What multiplies W under the integral, the factor outside it included."""
    stand_in = sp.Dummy()
    outside = cost.xreplace({integral: stand_in}).diff(stand_in)
    return outside * integral.function.xreplace({later: 1})

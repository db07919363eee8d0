"""Split a cost, or its slope, into the parts that have a meaning."""

import sympy as sp

from symbolic.derivation.algebra import coefficients, gather
from symbolic.expressions import Expr
from symbolic.newsvendor.predictive import predictive
from symbolic.newsvendor.symbols import Sales, a, beta, q, q_exact, v_censored, v_exact


def slope_parts(cost: Expr) -> tuple[Expr, Expr, Expr, Expr]:
    """``(overage, spread, weight, shape)``, of which only ``shape`` holds q, such that the cost's
    derivative is overage - spread * (the chance of a stock-out) + weight * shape.
    """
    tail = predictive().survival.rhs
    parts = coefficients(cost.diff(q).xreplace({Sales(a, q).diff(q): tail}), q)
    overage, spread = sp.factor(parts.pop(sp.S.One, 0)), sp.factor(-parts.pop(tail, 0))
    ((shape, weight),) = parts.items()
    return overage, spread, weight, shape


def now_and_later(expr: Expr) -> Expr:
    """``expr`` as what holds no cost to come, plus beta times what does."""
    now = sp.factor(expr.subs({v_censored: 0, v_exact: 0}))
    later = gather((expr - now) / beta, v_censored, v_exact, q_exact)
    return now + beta * later

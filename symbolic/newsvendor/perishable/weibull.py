"""Perishable stock and Weibull demand: the cost recursion and its first-order condition."""

from dataclasses import dataclass
from functools import cache

import sympy as sp

from symbolic.derivation.algebra import gather, gather_expanded, merge_powers
from symbolic.derivation.formula import Formula, joined, last_line, start, then, up_to
from symbolic.expressions import Expr
from symbolic.newsvendor.cost_parts import slope_parts
from symbolic.newsvendor.expectation import at_unit_scale, bellman_line, expected, posteriors
from symbolic.newsvendor.model import Model, Outcomes
from symbolic.newsvendor.predictive import predictive
from symbolic.newsvendor.symbols import (
    G,
    Mean,
    PeriodCost,
    V,
    a,
    beta,
    l,
    n,
    q,
    v_censored,
    v_exact,
)


@dataclass(frozen=True)
class Perishable:
    """One node of the lattice, in q, a, l, the costs, ``v_censored`` and ``v_exact``."""

    #: (23)
    period_cost: Formula
    #: (9) and (13)
    cost: Formula
    #: The cost's derivative in q, which (24) sets to zero.
    slope: Formula
    #: (11), as ``lhs = 0``. It has the sign of the slope.
    condition: Formula
    #: The slope's three coefficients. For the paper's costs: c - h, p - h and v-tilde.
    overage: Expr
    spread: Expr
    learning: Expr


@cache
def perishable(model: Model) -> Perishable:
    """Derive (9), (11), (23) and (24) from the model."""
    outcomes = model.perishable_outcomes(*posteriors())
    line, scaled = at_unit_scale(bellman_line(outcomes), outcomes)
    period_cost = _period_cost(Outcomes(*(cost.subs(beta, 0) for cost in scaled)))
    later = expected(Outcomes(*(cost.diff(beta) for cost in scaled)))
    later = later.xreplace({V(n + 1, a, 1): v_censored, V(n + 1, a + 1, 1): v_exact})
    later = sp.Add(*map(merge_powers, sp.Add.make_args(later)))
    line = then(line, "Integrate the costs to come.", PeriodCost(q, a, 1) + beta * later)
    cost = then(
        joined(line, last_line(period_cost, "The first term is the cost of one period, (23).")),
        "Put the two together.",
        period_cost.rhs + beta * later,
        lhs=line.lhs,
    )
    return _with_first_order_condition(period_cost, cost)


def _period_cost(outcomes: Outcomes) -> Formula:
    demand = predictive()
    moments = joined(demand.survival, demand.mean, up_to(demand.sales_beta, "integral"))
    cost = start(
        "The cost is linear in demand on each side of the stock, so these three give its mean.",
        PeriodCost(q, a, 1),
        expected(outcomes),
    )
    return then(joined(moments, cost), "Collect terms.", gather(cost.rhs, q, Mean(a)))


def _with_first_order_condition(period_cost: Formula, cost: Formula) -> Perishable:
    tail = predictive().survival.rhs
    overage, spread, weight, shape = slope_parts(cost.rhs)
    learning = beta * gather_expanded(weight / (beta * l), v_exact, v_censored)
    terms = (overage, -spread * tail, l * learning * shape)
    slope = then(
        cost,
        "Differentiate. Expected sales grow at the chance of a stock-out.",
        sp.Add(*terms),
        lhs=sp.Derivative(G(n, q, a, 1), q),
    )
    multiplier = (1 + q**l) ** -shape.as_powers_dict()[1 + q**l]
    condition = then(
        slope,
        "Set the slope to zero, and clear the power in its last term.",
        sp.S.Zero,
        lhs=sp.Add(*(merge_powers(term * multiplier) for term in terms)),
    )
    return Perishable(period_cost, cost, slope, condition, overage, spread, learning)

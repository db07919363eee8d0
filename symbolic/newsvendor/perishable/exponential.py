"""Perishable stock and exponential demand, where the first-order condition can be solved."""

from dataclasses import dataclass
from functools import cache

import sympy as sp

from symbolic.derivation.algebra import coefficients, confirm_zero, gather, solve_linear
from symbolic.derivation.formula import Formula, last_line, then
from symbolic.newsvendor.cost_parts import now_and_later
from symbolic.newsvendor.model import Model
from symbolic.newsvendor.perishable.weibull import perishable
from symbolic.newsvendor.predictive import exponential_moments
from symbolic.newsvendor.symbols import G, a, gamma, k, n, q, v_censored, v_exact


@dataclass(frozen=True)
class Exponential:
    """One node of the lattice, in q, a, the costs, ``v_censored`` and ``v_exact``."""

    #: (29)
    period_cost: Formula
    #: (25)
    cost: Formula
    #: (26), which sets its line "slope" to zero.
    condition: Formula
    #: (1 + q)^a at the optimal order q.
    alpha_power: Formula
    #: The least cost, in the optimal order q: Corollary 1(b).
    gamma: Formula


@cache
def exponential(model: Model) -> Exponential:
    """Derive (25), (26), (29) and Corollary 1(b) as the case l = 1 of the Weibull model."""
    weibull = perishable(model)
    text = "Put l = 1. Mean demand and expected sales are then integrals of powers."
    period_cost = then(
        last_line(weibull.period_cost, "The cost of one period, (23)."),
        text,
        gather(exponential_moments(weibull.period_cost.rhs), q),
    )
    later = exponential_moments(weibull.cost.rhs - weibull.period_cost.rhs)
    cost = then(last_line(weibull.cost, "The cost (9)."), text, period_cost.rhs + later)

    power = (1 + q) ** -a
    parts = coefficients(cost.rhs.diff(q), q)
    overage, spread = sp.factor(parts[sp.S.One]), now_and_later(-parts[power])
    confirm_zero(cost.rhs.diff(q) - overage + spread * power, q, "the slope")
    derivative = sp.Derivative(G(n, q, a, 1), q)
    slope = then(cost, "Differentiate.", overage - spread * power, lhs=derivative, name="slope")
    condition = then(slope, "Set the slope to zero.", overage, lhs=spread * power)
    alpha_power = then(condition, "Solve for the power.", spread / overage, lhs=1 / power)
    return Exponential(period_cost, cost, condition, alpha_power, _least(cost, condition))


def _least(cost: Formula, condition: Formula) -> Formula:
    """At the optimum the condition makes the cost's one power of 1 + q linear in q."""
    power = (1 + q) ** -a
    at_optimum = solve_linear(condition.lhs - condition.rhs, power)
    parts = coefficients(cost.rhs, q)
    ratio = sp.cancel(parts.pop((1 + q) ** (1 - a)) * at_optimum)
    least = sp.cancel(ratio * (1 + q) + sum(shape * weight for shape, weight in parts.items()))
    numerator, denominator = sp.fraction(least)
    return then(
        condition,
        "Use the condition to remove the power from the cost.",
        gather(numerator, q, v_exact, v_censored) / denominator,
        lhs=gamma[n, k],
    )

"""Storable stock: the recursion (21), and its two branches for exponential demand."""

from dataclasses import dataclass, replace
from functools import cache

import sympy as sp

from symbolic.derivation.algebra import (
    coefficients,
    gather,
    merge_powers,
    pull_out_of_powers,
    solve_linear,
)
from symbolic.derivation.calculus import power_integral
from symbolic.derivation.formula import Formula, joined, start, then
from symbolic.expressions import Expr
from symbolic.newsvendor.cost_parts import now_and_later
from symbolic.newsvendor.expectation import at_unit_scale, bellman_line, expected, posteriors
from symbolic.newsvendor.model import Model, Outcomes
from symbolic.newsvendor.predictive import exponential_moments
from symbolic.newsvendor.symbols import (
    G,
    Mean,
    S,
    StockedV,
    W,
    a,
    n,
    q,
    q_exact,
    v_censored,
    v_exact,
    xi,
    z,
)


@dataclass(frozen=True)
class Storable:
    """G(n, q, a, 1) in terms of the next period."""

    #: (21), in ``v_censored`` and an integral of W(n + 1, ., a + 1, 1).
    weibull_cost: Formula
    #: The same for l = 1, with next period's stock as the variable of integration.
    exponential_cost: Formula
    #: Theorem 6(b), left and right of ``q_exact``, for a next period's G that falls, then rises.
    cost_below: Formula
    cost_above: Formula


@cache
def storable(model: Model) -> Storable:
    """Derive (21) and Theorem 6(b) from the model."""
    stated = model.storable_outcomes(*posteriors())
    value = sp.Lambda((n, z, a, S), model.stocked_value())
    outcomes = Outcomes(*(cost.replace(StockedV, value) for cost in stated))
    definition = start(
        "W(z) is the least G over q >= z. Stock in hand need not be bought.",
        StockedV(n, z, a, S),
        model.stocked_value(),
    )
    line, scaled = at_unit_scale(joined(definition, bellman_line(stated)), outcomes)
    total = expected(scaled).xreplace({W(n + 1, 0, a, 1): v_censored})
    weibull_cost = then(line, "Integrate the terms without W.", _tidy(total))
    exponential_cost = _over_next_stock(weibull_cost)
    return Storable(weibull_cost, exponential_cost, *_branches(exponential_cost))


def _tidy(cost: Expr) -> Expr:
    return gather(cost, q, Mean(a))


def _over_next_stock(weibull_cost: Formula) -> Formula:
    line = then(weibull_cost, "Put l = 1.", _tidy(exponential_moments(weibull_cost.rhs)))
    (integral,) = line.rhs.atoms(sp.Integral)
    (later,) = integral.atoms(W)
    stock = later.args[1]
    demand = solve_linear(sp.fraction(sp.together(stock - z))[0], xi)
    integrand = integral.function.xreplace({later: W(n + 1, z, a + 1, 1)})
    integrand = integrand.replace(
        lambda part: part.is_Pow and part.base.has(xi),
        lambda power: sp.factor(power.base.subs(xi, demand)) ** power.exp,
    )
    integrand = merge_powers(pull_out_of_powers(integrand, z) * sp.factor(-demand.diff(z)))
    constant, shape = integrand.as_independent(z, as_Add=False)
    limits = (xi, stock.subs(xi, q), stock.subs(xi, 0))
    changed = constant * sp.Integral(shape.xreplace({z: xi}), limits)
    return then(
        line,
        "Integrate over the next period's stock at unit scale, in place of demand.",
        line.rhs.xreplace({integral: changed}),
    )


def _branches(cost: Formula) -> tuple[Formula, Formula]:
    (integral,) = cost.rhs.atoms(sp.Integral)
    later = W(n + 1, xi, a + 1, 1)

    def reordering_up_to(upper: Expr) -> Expr:
        return power_integral(integral.function.xreplace({later: v_exact}), 1 + xi, xi, 0, upper)

    carried = sp.Integral(
        integral.function.xreplace({later: G(n + 1, xi, a + 1, 1)}), (xi, q_exact, q)
    )
    below = then(
        cost,
        "Left of the next period's level every leftover is topped up, so W is constant.",
        _by_powers(cost.rhs.xreplace({integral: reordering_up_to(q)})),
    )
    above = then(
        cost,
        "Right of that level the next period's G rises, so W equals it there.",
        _by_powers(cost.rhs.xreplace({integral: reordering_up_to(q_exact) + carried})),
    )
    return replace(below, where=q < q_exact), replace(above, where=q >= q_exact)


def _by_powers(cost: Expr) -> Expr:
    """Terms in q, each with its coefficient over one denominator."""
    total = sp.S.Zero
    for shape, weight in coefficients(cost, q).items():
        denominator = sp.factor(sp.fraction(sp.together(weight))[1])
        total += shape * now_and_later(weight * denominator) / denominator
    return total

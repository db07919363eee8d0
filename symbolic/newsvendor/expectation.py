"""The expected value of the Bellman equation's outcomes, for Weibull demand at unit scale."""

import sympy as sp

from symbolic.derivation.algebra import DerivationError, coefficients, pull_out_of_powers
from symbolic.derivation.calculus import power_integral
from symbolic.derivation.formula import Formula, start, then
from symbolic.expressions import Expr
from symbolic.newsvendor.model import Belief, Outcomes
from symbolic.newsvendor.predictive import predictive, weibull
from symbolic.newsvendor.symbols import Density, G, Mean, S, Sales, V, W, a, l, n, q, x, xi, y


def posteriors() -> tuple[Belief, Belief]:
    """The beliefs after an exact and after a censored observation of Weibull demand."""
    beliefs = predictive().exact.belief, predictive().censored.belief
    exact, censored = (Belief(belief.shape, weibull(belief.scale)) for belief in beliefs)
    return exact, censored


def bellman_line(outcomes: Outcomes) -> Formula:
    """The expected cost of stocking y, as the model states it."""
    return start(
        "The Bellman equation, with the posterior that each observation leads to.",
        G(n, y, a, S),
        _as_integrals(outcomes, x, y, Density(x, a, S)),
    )


def at_unit_scale(line: Formula, outcomes: Outcomes) -> tuple[Formula, Outcomes]:
    """Remove S, given that the next period's costs scale. So this period's costs scale too."""
    unit = S ** (1 / l)
    change = {x: unit * xi, y: unit * q}

    def unscaled(expr: Expr) -> Expr:
        parts = coefficients(pull_out_of_powers(expr, S), S)
        if set(parts) - {sp.S.One}:
            raise DerivationError(f"{expr} depends on the prior's scale")
        return parts.get(sp.S.One, sp.S.Zero)

    def scaled_least_cost(period: Expr, stock: Expr, shape: Expr, scale: Expr) -> Expr:
        stock = unscaled(stock / unit) / unscaled(scale ** (1 / l) / unit)
        return scale ** (1 / l) * W(period, stock, shape, 1)

    def scaled_cost(cost: Expr, gap: Expr) -> Expr:
        cost = pull_out_of_powers(cost.xreplace(change), S)
        cost = cost.replace(V, lambda period, shape, scale: scale ** (1 / l) * V(period, shape, 1))
        cost = unscaled(cost.replace(W, scaled_least_cost) / unit)
        now = cost.xreplace(dict.fromkeys(cost.atoms(V, W), 0))
        return _per_unit_of(gap, now) + (cost - now)

    density = unscaled(weibull(predictive().exact.evidence).xreplace(change) * unit)
    if coefficients(density - predictive().density.rhs, xi):
        raise DerivationError("the predictive density does not scale")
    scaled = Outcomes(*map(scaled_cost, outcomes, (q, q - xi, xi - q)))
    line = then(
        line,
        "Measure stock and demand in units of S^(1/l). If the next period's cost scales by that "
        "unit, as the terminal cost does, then so does this period's.",
        unit * G(n, q, a, 1),
        lhs=G(n, unit * q, a, S),
    )
    integrals = _as_integrals(scaled, xi, q, Density(xi, a, 1))
    return then(line, "What is left has unit scale.", integrals, lhs=G(n, q, a, 1)), scaled


def _per_unit_of(gap: Expr, cost: Expr) -> Expr:
    """``cost`` as a rate times ``gap``, if it is one. ``factor`` would turn the gap round."""
    rate = sp.factor(cost / gap)
    return sp.factor(cost) if rate.has(q, xi) else rate * gap


def expected(outcomes: Outcomes) -> Expr:
    """Integrate out demand. What holds the unknown function W stays an integral."""
    demand = predictive()
    tail = demand.survival.rhs
    partial_mean = Sales(a, q) - q * tail
    below = {sp.S.One: 1 - tail, xi: partial_mean}
    above = {sp.S.One: tail, xi: Mean(a) - partial_mean}
    total = outcomes.certain
    for shape, weight in coefficients(outcomes.censored, xi).items():
        total += weight * above[shape]
    for shape, weight in coefficients(outcomes.exact, xi).items():
        if shape in below:
            total += weight * below[shape]
        elif shape.has(W):
            total += weight * sp.Integral(sp.powsimp(shape * demand.density.rhs), (xi, 0, q))
        else:
            total += weight * power_integral(shape * demand.density.rhs, 1 + xi**l, xi, 0, q)
    return total


def _as_integrals(outcomes: Outcomes, demand: Expr, stock: Expr, density: Expr) -> Expr:
    return (
        outcomes.certain
        + sp.Integral(outcomes.exact * density, (demand, 0, stock))
        + sp.Integral(outcomes.censored * density, (demand, stock, sp.oo))
    )

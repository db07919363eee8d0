"""Bayes' rule for the density (1), and the demand that it predicts."""

from dataclasses import dataclass
from functools import cache

import sympy as sp

from symbolic.derivation.algebra import confirm_zero, merge_powers
from symbolic.derivation.calculus import beta_kernel, gamma_integral, gamma_kernel, power_integral
from symbolic.derivation.formula import Formula, start, then
from symbolic.expressions import BetaCDF, Expr
from symbolic.newsvendor.model import DENSITY, PRIOR, WEIBULL, Belief
from symbolic.newsvendor.symbols import (
    Density,
    Distribution,
    Likelihood,
    Mean,
    Prior,
    S,
    Sales,
    a,
    d,
    j,
    l,
    q,
    theta,
    x,
    xi,
    y,
)


@dataclass(frozen=True)
class Update:
    """What one observation does to the belief Gamma(a, S)."""

    belief: Belief
    #: The observation's marginal likelihood.
    evidence: Expr
    posterior: Formula


@dataclass(frozen=True)
class Predictive:
    """The next demand. The first four fields hold for any d(x), the rest for Weibull demand."""

    exact: Update
    censored: Update
    general_density: Formula
    general_distribution: Formula
    #: At unit scale, in ``xi``.
    density: Formula
    #: At unit scale, the chance that demand exceeds ``q``.
    survival: Formula
    mean: Formula
    #: Expected sales from stock ``q``, by the hypergeometric and by the beta function.
    sales: Formula
    sales_beta: Formula


@cache
def predictive() -> Predictive:
    """Derive the posteriors and the predictive distribution. They do not depend on the costs."""
    seen = Likelihood(x, theta)
    exact = _update(seen, DENSITY, "Demand x is seen")
    censored = _update(
        sp.Integral(seen, (x, y, sp.oo)), _chance_of_stock_out(), "Demand is only known to reach y"
    )
    mixture = start(
        "Average the density (1) over the prior.",
        Density(x, a, S),
        sp.Integral(seen * Prior(theta, a, S), (theta, 0, sp.oo)),
    )
    written_out = sp.Integral(sp.powsimp(DENSITY * PRIOR, combine="exp"), (theta, 0, sp.oo))
    mixture = then(mixture, "Write both out.", written_out)
    general_density = then(mixture, "This is a gamma integral.", exact.evidence)
    general_distribution = start(
        "Average the chance of a stock-out over the prior, and take the complement.",
        Distribution(y, a, S),
        1 - censored.evidence,
    )
    density = start(
        "The predictive density of Weibull demand at unit scale.",
        Density(xi, a, 1),
        merge_powers(weibull(exact.evidence).subs({S: 1, x: xi})),
    )
    survival = start(
        "The chance that Weibull demand at unit scale exceeds the stock.",
        1 - Distribution(q, a, 1),
        weibull(censored.evidence).subs({S: 1, y: q}),
    )
    sales = _sales(density.rhs, survival.rhs)
    return Predictive(
        exact=exact,
        censored=censored,
        general_density=general_density,
        general_distribution=general_distribution,
        density=density,
        survival=survival,
        mean=_mean(density.rhs),
        sales=_sales_by_series(sales),
        sales_beta=_sales_by_beta(sales),
    )


def weibull(expr: Expr) -> Expr:
    """``expr`` for d(x) = x^l."""
    return expr.replace(d, WEIBULL).doit()


def exponential_moments(expr: Expr) -> Expr:
    """``expr`` for l = 1, where mean demand and expected sales are elementary."""
    survival = predictive().survival.rhs.subs({l: 1, q: xi})

    def sales(shape: Expr, stock: Expr) -> Expr:
        return power_integral(survival, 1 + xi, xi, 0, stock).subs(a, shape)

    return expr.subs(l, 1).replace(Sales, sales).replace(Mean, lambda shape: sales(shape, sp.oo))


def _chance_of_stock_out() -> Expr:
    """The density's integral from y upward. d(x) grows without bound, by (2)."""
    u = sp.Dummy(positive=True)
    in_u = (DENSITY / d(x).diff(x)).subs(d(x), u)
    antiderivative = in_u**2 / in_u.diff(u)
    confirm_zero(antiderivative.diff(u) - in_u, u, "the tail of the density")
    return antiderivative.subs(u, sp.oo) - antiderivative.subs(u, d(y))


def _update(named: Expr, likelihood: Expr, observation: str) -> Update:
    joint = sp.powsimp(likelihood * PRIOR, combine="exp")
    _, shape, scale = gamma_kernel(joint, theta)
    weighted = named * Prior(theta, a, S)
    product = start(f"{observation}. Multiply the prior by the likelihood.", weighted, joint)
    bayes = then(
        product,
        "Normalise, by a gamma integral.",
        PRIOR.xreplace({a: shape, S: scale}),
        lhs=weighted / sp.Integral(weighted, (theta, 0, sp.oo)),
        name="density",
    )
    posterior = then(bayes, "The posterior is a gamma density again.", Prior(theta, shape, scale))
    return Update(Belief(shape, scale), gamma_integral(joint, theta), posterior)


def _mean(density: Expr) -> Formula:
    factor, r, s = beta_kernel(xi * density, xi, l)
    moment = sp.Integral(merge_powers(xi * density), (xi, 0, sp.oo))
    mean = start("Mean demand at unit scale.", Mean(a), moment)
    return then(
        mean, "This is a beta integral, finite when the shape exceeds 1/l.", factor * sp.beta(r, s)
    )


def _sales(density: Expr, survival: Expr) -> Formula:
    sales = start(
        "Sales are the lesser of demand and stock.",
        Sales(a, q),
        sp.Integral(merge_powers(xi * density), (xi, 0, q)) + q * survival,
    )
    by_parts = q * density.subs(xi, q) + (q * survival).diff(q) - survival
    confirm_zero(by_parts, q, "integration by parts")
    integral = sp.Integral(survival.subs(q, xi), (xi, 0, q))
    return then(sales, "Integrate by parts.", integral, name="integral")


def _sales_by_beta(sales: Formula) -> Formula:
    factor, r, s = beta_kernel(sales.rhs.function, xi, l)
    share = 1 - BetaCDF(1 / (1 + q**l), r, s)
    return then(sales, "This is an incomplete beta integral.", factor * sp.beta(r, s) * share)


def _sales_by_series(sales: Formula) -> Formula:
    """The form that suffers no cancellation: read 2F1's parameters off the ratio of its terms."""
    base, exponent = sales.rhs.function.as_base_exp()
    argument = (base - 1).subs(xi, q)
    growth = sp.cancel(q * argument.diff(q) / argument)
    term = sp.binomial(exponent, j) / (growth * j + 1)
    ratio = sp.factor(sp.expand_func(sp.combsimp(term.subs(j, j + 1) / term)) * (j + 1))
    top, bottom = ([-root for root in sp.roots(part, j)] for part in sp.fraction(ratio))
    sign = sp.cancel(ratio * sp.prod(j + b for b in bottom) / sp.prod(j + t for t in top))
    series = q * sp.hyper([*map(sp.expand, top)], [*map(sp.expand, bottom)], sign * argument)
    return then(sales, "Integrate the binomial series term by term.", series)

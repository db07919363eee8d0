"""The perishable recursion, rearranged so that it is well conditioned and has a simple shape.

Ordering nothing costs ``base`` per unit of mean demand in every period. So write

    v = mean * (base * (1 + beta + beta^2 + ...) + overage * u),

where u <= 0 is what ordering changes. The order q is replaced by ``growth`` = log(1 + q^l), by
which a stock-out raises the logarithm of the prior's scale.
"""

from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

import sympy as sp
from sympy.codegen.cfunctions import expm1, log1p

from symbolic.derivation.algebra import DerivationError, coefficients, gather, merge_powers
from symbolic.expressions import BetaCDF, Expr
from symbolic.newsvendor.model import Model
from symbolic.newsvendor.perishable.weibull import perishable
from symbolic.newsvendor.predictive import exponential_moments, predictive
from symbolic.newsvendor.symbols import Mean, Sales, a, beta, l, q, v_censored, v_exact

#: log(1 + q^l); a - 1/l; mean demand; expected sales over mean demand; a sum of 2F1.
growth, gap, mean, fill, series = sp.symbols("growth gap mean fill series", positive=True)
#: The next period's u after a stock-out and after an exact observation.
u_censored, u_exact = sp.symbols("u_censored u_exact", real=True)
#: What learning does to a slope: the one combination of the costs to come that it holds.
learning = sp.Symbol("learning", real=True)

#: q^l / (1 + q^l), and q in a form that does not overflow where q^l would.
_PORTION = -expm1(-growth)
_ORDER = _PORTION ** (1 / l) * sp.exp(growth / l)
_portion, _scale = sp.symbols("portion scale", positive=True)


class Fill(NamedTuple):
    """``fill`` in terms of ``series``, and that series: a 2F1 whose terms are all positive."""

    formula: Expr
    series: Expr


@dataclass(frozen=True)
class WellConditioned:
    """One node in the symbols above, a, l, beta and the costs."""

    base: Expr
    overage: Expr
    #: For the paper's costs, (p - c)/(c - h).
    margin: Expr
    mean: Expr
    #: The order at a given growth, and the growth at a given order ``q``.
    order: Expr
    growth: Expr
    #: The value of ``learning``. Lemma 1 says that it is not negative.
    learning: Expr
    #: The slope of the cost over overage and over the chance of a stock-out: (11) again.
    condition: Expr
    #: The condition holds where growth equals this. For l = 1 that is the closed form (26).
    fixed_point: Expr
    #: growth - fixed_point, which has the condition's sign but is nearly linear, and its slope.
    newton: tuple[Expr, Expr]
    #: The derivative of ``fixed_point`` in ``learning``.
    sensitivity: Expr
    #: The weight of ``u_censored`` in the cost, apart from beta: r of (13).
    weight: Expr
    #: u at a given growth and ``fill``: (13) again.
    cost: Expr
    #: ``fill`` by series that converge fast for small and for large orders, and when l = 1.
    small_fill: Fill
    large_fill: Fill
    exponential_fill: Expr


@cache
def well_conditioned(model: Model) -> WellConditioned:
    """Rearrange the derived cost and slope."""
    node, demand = perishable(model), predictive()
    now = node.period_cost.rhs.xreplace({Sales(a, q): fill * mean, Mean(a): mean})
    base = now.subs({q: 0, fill: 0}) / mean
    margin = sp.cancel(node.spread / node.overage - 1)
    now = gather((now - base * mean) / (node.overage * mean), q, fill)

    weight, ratio = _weights(node.cost.rhs)
    weighed = node.learning.xreplace({v_censored: u_censored, v_exact: ratio * u_exact})
    pull = learning * _learning_shape(node.slope.rhs, node.learning)
    rate = sp.log(_in_growth(1 / demand.survival.rhs)).expand(force=True)
    fixed_point = growth * log1p(margin + pull) / rate
    bend = fixed_point.diff(growth).xreplace({sp.exp(-growth): 1 - _PORTION})
    return WellConditioned(
        base=base,
        overage=node.overage,
        margin=margin,
        mean=demand.mean.rhs.subs(a - 1 / l, gap),
        order=_ORDER,
        growth=log1p(q**l),
        learning=mean * sp.factor(_with_gap(-l * weighed)),
        condition=expm1(rate) - margin - pull,
        fixed_point=fixed_point,
        newton=(growth - fixed_point, 1 - bend),
        sensitivity=fixed_point.diff(learning),
        weight=weight,
        cost=_in_growth(now) + beta * (weight * u_censored + (1 - weight) * u_exact),
        small_fill=_small_fill(),
        large_fill=_large_fill(),
        exponential_fill=_exponential_fill(),
    )


def by_growth(expr: Expr, amount: Expr) -> Expr:
    """``expr`` with amount^l / (1 + amount^l) and 1 + amount^l written in log(1 + amount^l)."""
    expr = expr.xreplace({1 + amount**l: _scale, amount: (_portion * _scale) ** (1 / l)})
    expr = gather(sp.expand_power_base(expr), _portion, _scale, tidy=lambda same: same)
    return expr.xreplace({_scale: sp.exp(growth), _portion: _PORTION})


def _with_gap(expr: Expr) -> Expr:
    return sp.expand(sp.cancel(expr.subs(a, gap + 1 / l)))


def _in_growth(expr: Expr) -> Expr:
    return expr.xreplace({1 + q**l: sp.exp(growth), q: _ORDER})


def _weights(cost: Expr) -> tuple[Expr, Expr]:
    """The weight of the censored branch, and Mean(a + 1)/Mean(a).

    Per unit of mean demand the two branches' weights add up to beta. That is why a cost common
    to all nodes, such as ``base``, can be set aside.
    """
    formula = predictive().mean.rhs.rewrite(sp.gamma)
    ratio = sp.cancel(sp.expand_func(formula.subs(a, a + 1) / formula))
    censored, exact = cost.diff(v_censored), cost.diff(v_exact)
    if coefficients(censored + ratio * exact - beta, q):
        raise DerivationError("the weights of the costs to come do not add up to beta")
    base, exponent = (censored / beta).as_base_exp()
    return _in_growth(base ** _with_gap(exponent)), ratio


def _learning_shape(slope: Expr, coefficient: Expr) -> Expr:
    """How the slope's last term varies with the order. Certificates rely on this very shape."""
    term = slope.diff(v_censored) / (l * coefficient.diff(v_censored) * predictive().survival.rhs)
    term = term.xreplace({1 + q**l: _scale, q: (_portion * _scale) ** (1 / l)})
    shape = merge_powers(sp.expand_power_base(term))
    if shape != _portion ** (1 - 1 / l):
        raise DerivationError(f"the slope's last term has an unexpected shape: {shape}")
    return shape.xreplace({_portion: _PORTION})


def _small_fill() -> Fill:
    """Pfaff's transformation, 2F1(a, b; c; z) = (1 - z)^-a 2F1(a, c - b; c; z/(z - 1))."""
    sales = predictive().sales.rhs
    (function,) = sales.atoms(sp.hyper)
    (other,), (bottom,), z = set(function.ap) - {a}, function.bq, function.argument
    argument = sp.cancel((z / (z - 1)).subs(q**l, _portion / (1 - _portion)))
    transformed = sp.hyper([a, bottom - other], [bottom], argument.xreplace({_portion: _PORTION}))
    formula = _in_growth(sales.xreplace({function: (1 - z) ** -a * series}))
    return Fill(_with_one_exponential(formula) / mean, transformed)


def _large_fill() -> Fill:
    """F_B(x | r, s) = x^r (1 - x)^s 2F1(1, r + s; r + 1; x) / (r B(r, s)), by DLMF 8.17.8."""
    sales = predictive().sales_beta.rhs
    (cdf,) = sales.atoms(BetaCDF)
    point, r, s = cdf.args
    point, r = _in_growth(point), _with_gap(r)
    # With unlimited stock the tail vanishes, and sales are the mean. That gives B(r, s).
    unlimited = sales.xreplace({cdf: 0})
    complete = mean * sp.beta(*cdf.args[1:]) / unlimited
    tail = point**r * _PORTION**s * series / (r * complete)
    function = sp.hyper([1, (r + s).subs(gap, a - 1 / l)], [r + 1], point)
    return Fill(sales.xreplace({cdf: tail}) / unlimited, function)


def _with_one_exponential(product: Expr) -> Expr:
    return sp.powsimp(product, combine="exp").replace(
        sp.exp, lambda power: sp.exp(_with_gap(power))
    )


def _exponential_fill() -> Expr:
    share = gather(exponential_moments(Sales(a, q) / Mean(a)), q, tidy=sp.cancel)
    share = share.subs(a, gap + 1).xreplace({1 + q: sp.exp(growth)})
    return share.replace(sp.exp, lambda power: 1 + expm1(power))

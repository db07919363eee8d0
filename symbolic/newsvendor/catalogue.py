"""The derived formulas under the paper's numbers, in the paper's notation."""

from collections.abc import Callable
from dataclasses import replace

import sympy as sp

from symbolic.derivation.formula import Formula, renamed, then, up_to
from symbolic.errors import InputError, suggestion
from symbolic.newsvendor.model import Model
from symbolic.newsvendor.perishable.closed_forms import AT_NODE, closed_forms
from symbolic.newsvendor.perishable.exponential import exponential
from symbolic.newsvendor.perishable.infinite_horizon import infinite_horizon
from symbolic.newsvendor.perishable.weibull import perishable
from symbolic.newsvendor.predictive import predictive
from symbolic.newsvendor.storable.recursion import storable
from symbolic.newsvendor.symbols import (
    BestCost,
    BestLevel,
    V,
    a,
    a1,
    a_n,
    k,
    n,
    node_cost,
    node_order,
    q,
    q_exact,
    q_n,
    v_censored,
    v_exact,
)

_NEXT_VALUES = {v_censored: V(n + 1, a, 1), v_exact: V(n + 1, a + 1, 1)}
_NEXT_BEST = {
    v_censored: BestCost(n + 1, a),
    v_exact: BestCost(n + 1, a + 1),
    q_exact: BestLevel(n + 1, a + 1),
}
_NEXT_NODES = {a: a1 + k, v_censored: node_cost[n + 1, k], v_exact: node_cost[n + 1, k + 1]}


def _in_period(formula: Formula) -> Formula:
    return renamed(renamed(formula, _NEXT_VALUES), {a: a_n, q: q_n})


def _at_node(formula: Formula, text: str, lhs: sp.Expr, rhs: sp.Expr) -> Formula:
    return then(renamed(formula, _NEXT_VALUES), text, rhs, lhs=lhs)


def _eq11(model: Model) -> Formula:
    formula = perishable(model).condition
    text = "At node (n, k) the shape is a1 + k."
    return _at_node(formula, text, formula.lhs.xreplace(_NEXT_NODES), formula.rhs)


def _eq13(model: Model) -> Formula:
    formula = perishable(model).cost
    least = formula.rhs.xreplace(_NEXT_NODES | {q: node_order[n, k]})
    return _at_node(formula, "Put in the optimal order of node (n, k).", node_cost[n, k], least)


def _eq24(model: Model) -> Formula:
    slope = perishable(model).slope
    return _in_period(then(slope, "The slope is zero at the optimum.", sp.S.Zero, lhs=slope.rhs))


def _eq29(model: Model) -> Formula:
    formula = exponential(model).period_cost
    text = "At node (n, k) the order is alpha - 1."
    return then(formula, text, formula.rhs.xreplace(AT_NODE), lhs=formula.lhs.xreplace(AT_NODE))


_FORMULAS: dict[str, tuple[str, Callable[[Model], Formula]]] = {
    "posterior.exact": (
        "The posterior after an exact observation",
        lambda _: predictive().exact.posterior,
    ),
    "posterior.censored": (
        "The posterior after a stock-out",
        lambda _: predictive().censored.posterior,
    ),
    "predictive.density": ("The predictive density", lambda _: predictive().general_density),
    "predictive.distribution": (
        "The predictive distribution function",
        lambda _: predictive().general_distribution,
    ),
    "mean": ("Mean Weibull demand", lambda _: predictive().mean),
    "sales": ("Expected sales", lambda _: predictive().sales_beta),
    "eq9": ("The cost of an order, Weibull demand", lambda m: _in_period(perishable(m).cost)),
    "eq11": ("The equation of the optimal order", _eq11),
    "eq13": ("The recursion for the optimal cost", _eq13),
    "eq15": ("The optimal order in closed form", lambda m: closed_forms(m).order),
    "eq17": ("The optimal cost in closed form", lambda m: closed_forms(m).cost),
    "cor1a": ("The recursion for the order", lambda m: closed_forms(m).order_recursion),
    "cor1b": (
        "The recursion for the cost",
        lambda m: renamed(closed_forms(m).cost_recursion, _NEXT_VALUES),
    ),
    "eq18": ("The limit of the optimal order", lambda m: infinite_horizon(m).order),
    "eq18.undiscounted": (
        "The limit of the optimal order, with no discounting",
        lambda m: infinite_horizon(m).undiscounted_order,
    ),
    "eq19": ("The cost over an infinite horizon", lambda m: infinite_horizon(m).cost),
    "eq21": (
        "The cost of a stock level, storable Weibull demand",
        lambda m: renamed(storable(m).weibull_cost, _NEXT_BEST),
    ),
    "thm6b.below": (
        "The storable cost, left of the next period's level",
        lambda m: renamed(storable(m).cost_below, _NEXT_BEST),
    ),
    "thm6b.above": (
        "The storable cost, right of the next period's level",
        lambda m: renamed(storable(m).cost_above, _NEXT_BEST),
    ),
    "eq23": ("The cost of one period", lambda m: _in_period(perishable(m).period_cost)),
    "eq24": ("The first-order condition, Weibull demand", _eq24),
    "eq25": (
        "The cost of an order, exponential demand",
        lambda m: _in_period(exponential(m).cost),
    ),
    "eq26": (
        "The first-order condition, exponential demand",
        lambda m: _in_period(exponential(m).condition),
    ),
    "eq27": (
        "The first-order condition with the costs unrolled",
        lambda m: up_to(closed_forms(m).order, "power"),
    ),
    "eq29": ("The cost of one period, exponential demand", _eq29),
}


def formula_ids() -> tuple[str, ...]:
    """The IDs that ``derive`` accepts.

    >>> "eq11" in formula_ids()
    True
    """
    return tuple(_FORMULAS)


def derive(id: str, *, model: Model | None = None) -> Formula:
    """Derive one formula from ``model``, by default the paper's. An unknown ID is an InputError.

    >>> derive("mean").rhs
    a*beta(a - 1/l, 1 + 1/l)
    """
    if id not in _FORMULAS:
        raise InputError(f"no derived formula has the ID {id!r}. {suggestion(id, _FORMULAS)}")
    title, build = _FORMULAS[id]
    return replace(build(model or Model()), id=id, title=title)

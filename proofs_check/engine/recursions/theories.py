"""What is known of each model's optimal solution: derived equations, and proved inequalities."""

from dataclasses import dataclass, replace
from functools import cache

import sympy as sp

from proofs_check.engine.claim import Rule
from proofs_check.engine.recursions import exponential_lemmas, storable_lemmas, weibull_lemmas
from proofs_check.engine.recursions.statements import INDUCTION, Fact, chain, condition, term
from symbolic.algebra import DerivationError
from symbolic.closed_forms import AT_NODE, closed_forms
from symbolic.exponential import exponential
from symbolic.model import Model
from symbolic.notation.tree import Chain, Div
from symbolic.perishable import perishable
from symbolic.predictive import predictive
from symbolic.storable import storable
from symbolic.symbols import (
    Expr,
    Mean,
    N,
    Sales,
    a,
    a1,
    alpha,
    beta,
    c,
    gamma,
    h,
    k,
    l,
    n,
    node_cost,
    node_order,
    p,
    q,
    v_censored,
    v_exact,
)

n1, k1 = sp.symbols("n1 k1", integer=True)

_IN_TIME, _BEFORE_LAST, _LAST = (chain(n, "<=", N),), (chain(n, "<", N),), (chain(n, "=", N),)
_LATER = (chain(n, "<=", n1), chain(k, "<=", k1))
_STRICTLY_LATER = (*_LATER, chain(n + k, "<", n1 + k1))
_COST, _FIRST_ORDER = "The derived cost recursion", "The derived first-order condition"
_MYOPIC, _ABOVE = "The last order is myopic", "No order is below the myopic one"
_NOTHING_TO_COME = {v_censored: 0, v_exact: 0}
_ON_LATTICE = {
    a: a1 + k,
    q: node_order[n, k],
    v_censored: node_cost[n + 1, k],
    v_exact: node_cost[n + 1, k + 1],
}


@dataclass(frozen=True)
class Theory:
    #: Shows that the first-order condition gives the optimum, which every equation here needs.
    foundation: Rule
    #: Signs that make the entries' powers defined.
    signs: tuple[Fact, ...]
    #: The last period's order, and the cost after it.
    boundary: tuple[Fact, ...]
    #: Sets of equations, each worth trying by itself at a claim's earliest nodes.
    equations: tuple[tuple[Fact, ...], ...]
    #: Sets of inequalities, each worth trying at all of a claim's nodes.
    inequalities: tuple[tuple[Fact, ...], ...]
    #: Sets of equations for a claim that sums over nodes.
    closed_forms: tuple[tuple[Fact, ...], ...] = ()
    #: An equation for a power of an order, to apply to each term of a sum.
    in_sums: Fact | None = None


def theory(model: str) -> Theory:
    return {"exponential": _exponential, "weibull": _weibull, "storable": _storable}[model]()


def _equation(
    text: str, name: str, sides: tuple[Expr, Expr], pivot: Expr, guard: tuple[Chain, ...] = _IN_TIME
) -> Fact:
    """An equation that is linear in ``pivot``. The prover checks that its coefficient is not 0."""
    left, right = sides
    residual = left - right
    slope = sp.factor(residual.diff(pivot))
    value = Div(term(-residual.xreplace({pivot: 0})), term(slope))
    if slope.has(pivot):
        raise DerivationError(f"{text} is not linear in {pivot}")
    return Fact(text, (name,), chain(left, "=", right), guard, solved=chain(pivot, "=", value))


def _bound(
    text: str,
    about: tuple[str, ...],
    larger: Expr,
    smaller: Expr,
    proof: Rule,
    guard: tuple[Chain, ...],
    strict_guard: tuple[Chain, ...],
) -> tuple[Fact, Fact]:
    return (
        Fact(text, about, chain(larger, ">", smaller), strict_guard, proof),
        Fact(text, about, chain(larger, ">=", smaller), guard, proof),
    )


def _positive(cost: Expr, proof: Rule) -> Fact:
    return Fact("Costs are positive", (cost.name,), chain(cost[n, k], ">", 0), _IN_TIME, proof)


def _end(cost: Expr) -> Fact:
    guard = (chain(n, "=", N + 1),)
    return Fact(
        "No cost comes after the last period", (cost.name,), chain(cost[n, k], "=", 0), guard
    )


@cache
def _exponential() -> Theory:
    forms, ratio = closed_forms(Model()), exponential_lemmas.myopic_ratio()
    order = alpha[n, k]
    power, later_power = order ** (a1 + k), alpha[n1, k1] ** (a1 + k1)
    weighted, later_weighted = (a1 + k - 1) * gamma[n, k], (a1 + k1 - 1) * gamma[n1, k1]

    root = exponential(Model()).alpha_power.rhs.xreplace(AT_NODE)
    first_order = _equation(_FIRST_ORDER, "alpha", (power, root), gamma[n + 1, k])
    cost = Fact(_COST, ("gamma",), chain(gamma[n, k], "=", forms.cost_recursion.rhs), _IN_TIME)
    sides = (power, forms.order_recursion.steps[-2].rhs)
    recursion = _equation(
        "The derived order recursion", "alpha", sides, alpha[n + 1, k], _BEFORE_LAST
    )
    closed = "The derived closed form, which holds for every N by induction on N - n"
    closed_cost = Fact(closed, ("gamma",), chain(gamma[n, k], "=", forms.cost.rhs))
    closed_order = _equation(closed, "alpha", (power, forms.order.steps[-2].rhs), p)
    last = chain(order, "=", ratio ** (1 / (a1 + k)))

    myopic = exponential_lemmas.above_myopic()
    orders, costs = exponential_lemmas.orders_decrease(), exponential_lemmas.costs_decrease()
    falls, cheaper = "Orders fall along the lattice", "Costs per unit of demand fall along it"
    strictly = (*_STRICTLY_LATER, *_IN_TIME)
    ceiling = chain(power - (a1 + k) * (order - 1), "<", ratio - sp.log(ratio))
    return Theory(
        myopic,
        signs=(Fact("Orders are positive", ("alpha",), chain(order, ">", 1)),),
        boundary=(_end(gamma), Fact(_MYOPIC, ("alpha",), last, _LAST)),
        equations=(
            (cost,),
            (replace(recursion, solved=None),),
            (first_order,),
            (recursion,),
            (cost, first_order),
        ),
        closed_forms=(
            (closed_cost,),
            (replace(closed_order, solved=None),),
            (closed_order,),
            (closed_cost, closed_order),
        ),
        in_sums=replace(recursion, solved=None),
        inequalities=(
            _bound(falls, ("alpha",) * 2, order, alpha[n1, k1], orders, _LATER, _STRICTLY_LATER),
            _bound(_ABOVE, ("alpha",), power, ratio, myopic, (), _BEFORE_LAST),
            _bound(_ABOVE, ("alpha",), order, ratio ** (1 / (a1 + k)), myopic, (), _BEFORE_LAST),
            (Fact(falls, ("alpha",) * 2, chain(power, ">=", later_power), _LATER, orders),),
            (
                _positive(gamma, costs),
                *_bound(cheaper, ("gamma",) * 2, weighted, later_weighted, costs, _LATER, strictly),
            ),
            (Fact("Orders are bounded", ("alpha",), ceiling, (), exponential_lemmas.bounded()),),
        ),
    )


@cache
def _weibull() -> Theory:
    node, demand = perishable(Model()), predictive()
    explicit = node.cost.rhs.xreplace(
        {Mean(a): demand.mean.rhs, Sales(a, q): demand.sales_beta.rhs}
    )
    order, value, shape = node_order[n, k], node_cost[n, k], a1 + k
    ratio = node.spread / node.overage
    cost = Fact(_COST, ("v",), chain(value, "=", explicit.xreplace(_ON_LATTICE)), _IN_TIME)
    sides = (node.condition.lhs.xreplace(_ON_LATTICE), sp.S.Zero)
    first_order = _equation(_FIRST_ORDER, "q", sides, node_cost[n + 1, k])
    least = (ratio ** (1 / shape) - 1) ** (1 / l)
    fractile = _equation(_MYOPIC, "q", ((1 + order**l) ** shape, ratio), p, _LAST)
    lemma = chain((shape - 1 / l) * value, ">=", shape * node_cost[n, k + 1])
    myopic = chain((1 + order**l) ** shape, ">=", ratio)
    foundation = weibull_lemmas.optimal_root()
    positive = _positive(node_cost, weibull_lemmas.positive_cost())
    return Theory(
        foundation,
        signs=(Fact("Orders are positive", ("q",), chain(order, ">", 0)),),
        boundary=(_end(node_cost), Fact(_MYOPIC, ("q",), chain(order, "=", least), _LAST)),
        equations=((cost,), (fractile,), (first_order,), (cost, first_order)),
        inequalities=(
            (Fact("Lemma 1", ("v",), lemma, (), weibull_lemmas.lemma1()), positive),
            (Fact(_ABOVE, ("q",), myopic, (), foundation),),
            (
                Fact("The myopic order is positive", ("q",), chain(ratio ** (1 / shape), ">", 1)),
                Fact(_ABOVE, ("q",), chain(order, ">=", least), (), foundation),
            ),
        ),
    )


@cache
def _storable() -> Theory:
    """Only the last period has a recursion in the names that a claim can use."""
    cost = storable(Model()).cost_below.rhs.subs(_NOTHING_TO_COME)
    overage = sp.expand(cost.diff(q)).as_independent(q, as_Add=True)[0]
    level = (sp.factor(1 - cost.diff(q).subs(q, 0) / overage)) ** (1 / a) - 1
    domain = (
        chain(0, "<", c, "<", p),
        chain(h, ">=", 0),
        chain(0, "<", beta, "<=", 1),
        chain(c + h - beta * c, ">", 0),
        chain(a, ">", 1),
    )
    convex = chain(sp.Derivative(cost, q, 2), ">", 0)
    foundation = Rule(
        "convexity",
        "The last period's cost is least where its slope vanishes.",
        (
            condition("It is strictly convex", convex, (*domain, chain(q, ">=", 0))),
            condition(
                "Its slope vanishes here", chain(cost.diff(q).subs(q, level), "=", 0), domain
            ),
            condition("That level is positive", chain(level, ">", 0), domain),
        ),
    )
    order, value = node_order[n, k], node_cost[n, k]
    lemma = chain((a1 + k - 1) * value, ">=", (a1 + k) * node_cost[n, k + 1])
    positive = _positive(node_cost, storable_lemmas.never_negative())
    start = storable(Model()).cost_below.rhs.diff(q).subs(q, 0)
    next_lemma = chain((a - 1) * v_censored, ">=", a * v_exact)
    falls_first = Rule(
        INDUCTION,
        "If the next level is positive, or the horizon ends, the cost falls at first.",
        (
            storable_lemmas.lemma1(),
            condition("Its slope at 0", chain(start, "<", 0), (*domain, next_lemma)),
        ),
    )
    last_cost = chain(value, "=", cost.xreplace(_ON_LATTICE))
    last_level = chain(order, "=", level.xreplace(_ON_LATTICE))
    return Theory(
        foundation,
        signs=(
            Fact("Levels are not negative", ("q",), chain(order, ">=", 0)),
            Fact("The last level is positive", ("q",), chain(order, ">", 0), _LAST),
        ),
        boundary=(_end(node_cost), Fact("The last level is myopic", ("q",), last_level, _LAST)),
        equations=((Fact("The derived cost of the last period", ("v",), last_cost, _LAST),),),
        inequalities=(
            (Fact("Lemma 1", ("v",), lemma, (), storable_lemmas.lemma1()), positive),
            (Fact("Levels are positive", ("q",), chain(order, ">", 0), (), falls_first),),
        ),
    )

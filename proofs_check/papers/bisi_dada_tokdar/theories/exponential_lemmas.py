"""Inequalities between the optimal orders and costs of exponential demand."""

from functools import cache

import sympy as sp

from proofs_check.claims.claim import Rule
from proofs_check.papers.bisi_dada_tokdar.theories import exponential_induction as by
from proofs_check.papers.bisi_dada_tokdar.theories.exponential_induction import SHAPE, R, X
from proofs_check.papers.bisi_dada_tokdar.theories.node_facts import (
    BEFORE_LAST,
    IN_TIME,
    LATER,
    STRICTLY_LATER,
    Moves,
    NodeFact,
    Use,
    along_lattice,
    corollary,
    end_of,
    k1,
    n1,
    premise,
)
from proofs_check.papers.bisi_dada_tokdar.theories.relations import (
    ABOVE_MYOPIC,
    COST_RECURSION,
    FIRST_ORDER,
    NOT_NEGATIVE,
    chain,
    condition,
)
from symbolic.derivation.formula import up_to
from symbolic.expressions import Expr
from symbolic.newsvendor.model import Model
from symbolic.newsvendor.perishable.closed_forms import AT_NODE, at
from symbolic.newsvendor.perishable.exponential import exponential
from symbolic.newsvendor.symbols import a, alpha, gamma, k, n, q
from symbolic.notation.tree import Chain

MODEL = "exponential"
ORDER_RECURSION = "The derived order recursion"
ORDER, POWER, WEIGHTED_COST = alpha[n, k], alpha[n, k] ** SHAPE, (SHAPE - 1) * gamma[n, k]
FEASIBLE = premise(MODEL, NOT_NEGATIVE, "alpha", chain(AT_NODE[q], ">=", 0), ())


def _of_orders(
    text: str, statement: Chain, guard: tuple[Chain, ...], scheme: by.Induction, *uses: Use
) -> NodeFact:
    return NodeFact(MODEL, text, ("alpha",), statement, guard, scheme, uses, (ORDER_RECURSION,))


def _of_costs(text: str, statement: Chain, *uses: Use) -> NodeFact:
    scheme = by.Induction(by.costs(), 0)
    return NodeFact(MODEL, text, ("gamma",), statement, IN_TIME, scheme, uses, (COST_RECURSION,))


@cache
def first_order() -> NodeFact:
    derived = exponential(Model()).alpha_power
    equation = chain(derived.lhs.xreplace(AT_NODE), "=", derived.rhs.xreplace(AT_NODE))
    return premise(MODEL, FIRST_ORDER, "alpha", equation, IN_TIME)


@cache
def above_myopic(*, strictly: bool = False) -> NodeFact:
    hints = (
        by.rises(SHAPE, R, "<=", X[n + 1, k]),
        by.rest_rises(SHAPE + 1, R, X[n + 1, k + 1]),
        by.falls_in_shape(R),
    )
    if strictly:
        scheme = by.Induction(by.powers(), -1, (by.falls_in_shape(R),), hints)
        text = "Before the last period an order exceeds the myopic one"
        return _of_orders(text, chain(POWER, ">", by.myopic_ratio()), BEFORE_LAST, scheme)
    scheme = by.Induction(by.powers(), 0, (), hints)
    return _of_orders(ABOVE_MYOPIC, chain(POWER, ">=", by.myopic_ratio()), (), scheme)


def _at_the_optimum(fact: NodeFact) -> Moves:
    node = exponential(Model())
    convex = chain(sp.Derivative(up_to(node.condition, "slope").rhs, q), ">", 0)
    costs = (*fact.domain, chain(a, ">", 1), chain(q, ">=", 0), chain(node.alpha_power.rhs, ">", 1))
    return (
        Rule(
            "convexity",
            "The root of the first-order condition is the optimal order.",
            (condition("The cost is strictly convex", convex, costs),),
        ),
        condition("At that root", fact.statement, (*fact.domain, *fact.available(fact.scope))),
    )


@cache
def positive_order() -> NodeFact:
    """This also shows that the first-order condition gives the optimum, in every period."""
    uses = (Use(above_myopic()), Use(FEASIBLE))
    text = "Orders are positive"
    return NodeFact(MODEL, text, ("alpha",), chain(ORDER, ">", 1), (), _at_the_optimum, uses)


@cache
def _rises_with_horizon() -> NodeFact:
    hints = (
        by.rises(SHAPE, X[n + 2, k], "<", X[n + 1, k]),
        by.rest_rises(SHAPE + 1, X[n + 2, k + 1], X[n + 1, k + 1]),
    )
    return _of_orders(
        "An order's power falls with each period that passes",
        chain(POWER, ">", at(POWER, n + 1, k)),
        BEFORE_LAST,
        by.Induction(by.powers(), -1, (by.falls_in_shape(R),), hints),
        Use(above_myopic(), 2, 0),
        Use(above_myopic(), 2, 1),
    )


@cache
def _falls_with_observations() -> NodeFact:
    hints = (
        by.rises(SHAPE, X[n + 1, k + 1], "<=", X[n + 1, k]),
        by.rest_rises(SHAPE + 2, X[n + 1, k + 2], X[n + 1, k + 1]),
        by.convex_in_shape(X[n + 1, k + 1]),
    )
    return _of_orders(
        "An order's power never rises with an exact observation",
        chain(POWER, ">=", at(POWER, n, k + 1)),
        (),
        by.Induction(by.powers(), 0, (), hints),
        Use(above_myopic(), 1, 2),
    )


@cache
def bounded() -> NodeFact:
    ratio, this = by.myopic_ratio(), X[n, k]
    hints = (
        by.rises(SHAPE, X[n + 1, k], "<=", this),
        by.rises(SHAPE, R, "<=", this),
        by.above_logarithm(R),
    )
    return _of_orders(
        "Orders are bounded",
        chain(POWER - SHAPE * (ORDER - 1), "<", ratio - sp.log(ratio)),
        (),
        by.Induction(by.powers(), 0, (by.above_logarithm(R),), hints),
        Use(_rises_with_horizon()),
        Use(above_myopic(), 1, 0),
    )


def _falling(
    text: str, value: Expr, operator: str, guard: tuple[Chain, ...], *uses: Use
) -> NodeFact:
    (entry,) = value.atoms(sp.Indexed)
    statement = chain(value, operator, at(value, n1, k1))
    return NodeFact(MODEL, text, (entry.base.name,) * 2, statement, guard, along_lattice, uses)


@cache
def _order_falls() -> tuple[NodeFact, NodeFact]:
    """With a period, and with an exact observation."""
    later, informed = (chain(ORDER, ">", alpha[node]) for node in ((n + 1, k), (n, k + 1)))
    text, positive = "An order falls with", positive_order()
    return (
        corollary(
            f"{text} each period that passes",
            "alpha",
            later,
            BEFORE_LAST,
            _rises_with_horizon(),
            FEASIBLE,
            Use(FEASIBLE, 1, 0),
        ),
        corollary(
            f"{text} each exact observation",
            "alpha",
            informed,
            (),
            _falls_with_observations(),
            positive,
            Use(positive, 0, 1),
        ),
    )


@cache
def orders_fall() -> tuple[NodeFact, NodeFact]:
    text, uses = "Orders fall along the lattice", tuple(map(Use, _order_falls()))
    return (
        _falling(text, ORDER, ">", STRICTLY_LATER, *uses),
        _falling(text, ORDER, ">=", LATER, *uses),
    )


@cache
def powers_fall() -> NodeFact:
    uses = (Use(_rises_with_horizon()), Use(_falls_with_observations()))
    signs = (Use(FEASIBLE), Use(FEASIBLE, 1, 0), Use(FEASIBLE, 0, 1))
    return _falling("The orders' powers fall along the lattice", POWER, ">=", LATER, *uses, *signs)


@cache
def positive_cost() -> NodeFact:
    return _of_costs("Costs are positive", chain(gamma[n, k], ">", 0), Use(FEASIBLE))


@cache
def costs_fall() -> tuple[NodeFact, NodeFact]:
    """Lemma 1, which is x > R in the period before, and the growth of the cost with the horizon."""
    lemma = corollary(
        "Lemma 1",
        "gamma",
        chain(WEIGHTED_COST, ">", at(WEIGHTED_COST, n, k + 1)),
        IN_TIME,
        Use(above_myopic(strictly=True), -1, 0),
        Use(first_order(), -1, 0),
        Use(FEASIBLE, -1, 0),
    )
    longer = _of_costs(
        "A cost falls with each period that passes",
        chain(gamma[n, k], ">", gamma[n + 1, k]),
        Use(FEASIBLE),
        Use(_order_falls()[0]),
    )
    text, end = "Costs per unit of demand fall along the lattice", end_of(MODEL)
    uses = (Use(lemma), Use(longer), Use(end), Use(end, 0, 1))
    return (
        _falling(text, WEIGHTED_COST, ">", (*STRICTLY_LATER, *IN_TIME), *uses[:2]),
        _falling(text, WEIGHTED_COST, ">=", LATER, *uses),
    )

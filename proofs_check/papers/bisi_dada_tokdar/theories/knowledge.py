"""What is known of each model's optimal solution: derived equations, and proved inequalities."""

from dataclasses import dataclass, replace
from functools import cache

import sympy as sp

from proofs_check.papers.bisi_dada_tokdar.theories import (
    exponential_lemmas,
    storable_lemmas,
    weibull_lemmas,
)
from proofs_check.papers.bisi_dada_tokdar.theories.exponential_induction import myopic_ratio
from proofs_check.papers.bisi_dada_tokdar.theories.node_facts import (
    BEFORE_LAST,
    IN_TIME,
    LAST,
    NodeFact,
    corollary,
    end_of,
    premise,
)
from proofs_check.papers.bisi_dada_tokdar.theories.relations import (
    ABOVE_MYOPIC,
    COST_RECURSION,
    FIRST_ORDER,
    NOT_NEGATIVE,
    chain,
    term,
)
from symbolic.derivation.algebra import DerivationError
from symbolic.derivation.formula import up_to
from symbolic.expressions import Expr
from symbolic.newsvendor.model import Model
from symbolic.newsvendor.perishable.closed_forms import AT_NODE, closed_forms
from symbolic.newsvendor.perishable.exponential import exponential
from symbolic.newsvendor.perishable.weibull import perishable
from symbolic.newsvendor.predictive import predictive
from symbolic.newsvendor.storable.recursion import storable
from symbolic.newsvendor.symbols import (
    Mean,
    Sales,
    a,
    a1,
    alpha,
    gamma,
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
from symbolic.notation.tree import Chain, Div

_MYOPIC, _LAST_ORDER = "The last order is myopic", f"{FIRST_ORDER} of the last period"
_NOTHING_TO_COME = {v_censored: 0, v_exact: 0}
_ON_LATTICE = {
    a: a1 + k,
    q: node_order[n, k],
    v_censored: node_cost[n + 1, k],
    v_exact: node_cost[n + 1, k + 1],
}


@dataclass(frozen=True)
class Knowledge:
    #: Signs that make the entries' powers defined.
    signs: tuple[NodeFact, ...]
    #: The last period's order, and the cost after it.
    boundary: tuple[NodeFact, ...]
    #: Sets of equations, each worth trying by itself at a claim's earliest nodes.
    equations: tuple[tuple[NodeFact, ...], ...]
    #: Sets of inequalities, each worth trying at all of a claim's nodes.
    inequalities: tuple[tuple[NodeFact, ...], ...]
    #: Sets of equations for a claim that sums over nodes.
    closed_forms: tuple[tuple[NodeFact, ...], ...] = ()
    #: An equation for a power of an order, to apply to each term of a sum.
    in_sums: NodeFact | None = None


def knowledge(model: str) -> Knowledge:
    return {"exponential": _exponential, "weibull": _weibull, "storable": _storable}[model]()


def _solved(fact: NodeFact, sides: tuple[Expr, Expr], pivot: Expr) -> NodeFact:
    """An equation that is linear in ``pivot``. The prover checks that its coefficient is not 0."""
    left, right = sides
    if fact.statement != chain(left, "=", right):
        raise DerivationError(f"these are not the sides of {fact.text}")
    residual = left - right
    slope = sp.factor(residual.diff(pivot))
    value = Div(term(-residual.xreplace({pivot: 0})), term(slope))
    if slope.has(pivot):
        raise DerivationError(f"{fact.text} is not linear in {pivot}")
    return replace(fact, solved=chain(pivot, "=", value))


def _equation(sides: tuple[Expr, Expr]) -> Chain:
    return chain(sides[0], "=", sides[1])


@cache
def _exponential() -> Knowledge:
    model, lemmas = exponential_lemmas.MODEL, exponential_lemmas
    forms, node = closed_forms(Model()), exponential(Model())
    order, feasible, least = lemmas.ORDER, lemmas.FEASIBLE, myopic_ratio() ** (1 / (a1 + k))

    powers = up_to(forms.order, "power"), up_to(forms.order_recursion, "power")
    optimal, unrolled, recursive = (
        (line.lhs.xreplace(AT_NODE), line.rhs.xreplace(AT_NODE))
        for line in (node.alpha_power, *powers)
    )
    cost, closed_cost = (
        premise(model, text, "gamma", chain(formula.lhs, "=", formula.rhs), guard)
        for text, formula, guard in (
            (COST_RECURSION, forms.cost_recursion, IN_TIME),
            ("The derived closed form of the cost", forms.cost, ()),
        )
    )
    text = "The derived closed form of the order"
    closed_order = premise(model, text, "alpha", _equation(unrolled), IN_TIME)
    recursion = premise(model, lemmas.ORDER_RECURSION, "alpha", _equation(recursive), BEFORE_LAST)
    first_order = _solved(lemmas.first_order(), optimal, gamma[n + 1, k])
    for_penalty = _solved(closed_order, unrolled, p)
    last = premise(model, _LAST_ORDER, "alpha", chain(lemmas.POWER, "=", myopic_ratio()), LAST)
    above, not_below = lemmas.above_myopic(strictly=True), lemmas.above_myopic()
    return Knowledge(
        signs=(feasible, lemmas.positive_order()),
        boundary=(
            end_of(model),
            corollary(_MYOPIC, "alpha", chain(order, "=", least), LAST, last, feasible),
        ),
        equations=(
            (cost,),
            (recursion,),
            (first_order,),
            (_solved(recursion, recursive, alpha[n + 1, k]),),
            (cost, first_order),
        ),
        closed_forms=((closed_cost,), (closed_order,), (for_penalty,), (closed_cost, for_penalty)),
        in_sums=recursion,
        inequalities=(
            lemmas.orders_fall(),
            (above, not_below),
            (
                corollary(
                    above.text, "alpha", chain(order, ">", least), BEFORE_LAST, above, feasible
                ),
                corollary(
                    ABOVE_MYOPIC, "alpha", chain(order, ">=", least), (), not_below, feasible
                ),
            ),
            (lemmas.powers_fall(),),
            (lemmas.positive_cost(), *lemmas.costs_fall()),
            (lemmas.bounded(),),
        ),
    )


@cache
def _weibull() -> Knowledge:
    model, lemmas = "weibull", weibull_lemmas
    node, demand = perishable(Model()), predictive()
    explicit = node.cost.rhs.xreplace(
        {Mean(a): demand.mean.rhs, Sales(a, q): demand.sales_beta.rhs}
    )
    order, shape, ratio = node_order[n, k], a1 + k, node.spread / node.overage
    recursion = chain(node_cost[n, k], "=", explicit.xreplace(_ON_LATTICE))
    cost = premise(model, COST_RECURSION, "v", recursion, IN_TIME)
    optimal = (node.condition.lhs.xreplace(_ON_LATTICE), node.condition.rhs)
    first_order = premise(model, FIRST_ORDER, "q", _equation(optimal), IN_TIME)
    first_order = _solved(first_order, optimal, node_cost[n + 1, k])
    feasible = premise(model, NOT_NEGATIVE, "q", chain(order, ">=", 0), ())
    last_slope = node.slope.rhs.subs(_NOTHING_TO_COME).xreplace(_ON_LATTICE)
    last = premise(model, _LAST_ORDER, "q", chain(last_slope, "=", 0), LAST)
    sides = ((1 + order**l) ** shape, ratio)
    fractile = corollary(_MYOPIC, "q", _equation(sides), LAST, last, feasible)
    least = (ratio ** (1 / shape) - 1) ** (1 / l)
    is_real = chain(ratio ** (1 / shape), ">", 1)
    real = corollary("The myopic order is positive", "q", is_real, (), feasible)
    not_below, positive = lemmas.above_myopic(), lemmas.POSITIVE_ORDER
    return Knowledge(
        signs=(feasible, positive),
        boundary=(
            end_of(model),
            corollary(_MYOPIC, "q", chain(order, "=", least), LAST, fractile, feasible, real),
        ),
        equations=((cost,), (_solved(fractile, sides, p),), (first_order,), (cost, first_order)),
        inequalities=(
            (lemmas.LEMMA1, lemmas.POSITIVE_COST),
            (not_below,),
            (
                real,
                corollary(
                    ABOVE_MYOPIC, "q", chain(order, ">=", least), (), not_below, positive, real
                ),
            ),
        ),
    )


@cache
def _storable() -> Knowledge:
    """Only the last period has a recursion in the names that a claim can use."""
    model, lemmas, order = "storable", storable_lemmas, node_order[n, k]
    cost = storable(Model()).cost_below.rhs.subs(_NOTHING_TO_COME)
    slope = cost.diff(q)
    overage = sp.expand(slope).as_independent(q, as_Add=True)[0]
    level = (sp.factor(1 - slope.subs(q, 0) / overage)) ** (1 / a) - 1
    feasible = premise(model, NOT_NEGATIVE, "q", chain(order, ">=", 0), ())
    last = premise(model, _LAST_ORDER, "q", chain(slope.xreplace(_ON_LATTICE), "=", 0), LAST)
    is_myopic = chain(order, "=", level.xreplace(_ON_LATTICE))
    myopic = corollary("The last level is myopic", "q", is_myopic, LAST, last, feasible)
    last_cost = chain(node_cost[n, k], "=", cost.xreplace(_ON_LATTICE))
    return Knowledge(
        signs=(
            feasible,
            corollary("The last level is positive", "q", chain(order, ">", 0), LAST, myopic),
        ),
        boundary=(end_of(model), myopic),
        equations=((premise(model, "The derived cost of the last period", "v", last_cost, LAST),),),
        inequalities=((lemmas.LEMMA1, lemmas.POSITIVE_COST), (lemmas.POSITIVE_LEVEL,)),
    )

"""Lemma 1 for perishable Weibull demand, and the one root of (11) that follows."""

from functools import cache

import sympy as sp

from proofs_check.claims.claim import Prose, Rule, by
from proofs_check.papers.bisi_dada_tokdar.theories.entries import rewritten
from proofs_check.papers.bisi_dada_tokdar.theories.node_facts import (
    IN_TIME,
    Moves,
    NodeFact,
    Use,
    implies,
    shifted,
    with_values,
)
from proofs_check.papers.bisi_dada_tokdar.theories.relations import (
    ABOVE_MYOPIC,
    COST_RECURSION,
    FIRST_ORDER,
    INDUCTION,
    chain,
    condition,
    product,
    term,
)
from symbolic.derivation.algebra import merge_powers
from symbolic.expressions import Expr
from symbolic.newsvendor.expectation import posteriors
from symbolic.newsvendor.model import Model
from symbolic.newsvendor.perishable.weibull import perishable
from symbolic.newsvendor.predictive import predictive, weibull
from symbolic.newsvendor.symbols import (
    S,
    V,
    a,
    a1,
    beta,
    c,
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
    x,
    xi,
    y,
)
from symbolic.notation import tree
from symbolic.notation.printers.plain import plain
from symbolic.notation.tree import Chain

SHAPES = (chain(l, ">", 0), chain(a, ">", 1 / l))
_DOMAIN = (*SHAPES, chain(h, "<", c, "<", p), chain(c, ">", 0), chain(0, "<", beta, "<=", 1))
_POSITIVE_ORDER = chain(q, ">", 0)
MONOTONE = "monotonicity of the integral"
#: The next period's optimal costs for shapes a, a + 1 and a + 2.
_NEXT = sp.symbols("v_0 v_1 v_2", real=True)
#: The mean of S^(1/l) after one exact observation.
MEAN_SCALE = a / (a - 1 / l)


def of_costs(statement: Chain, *costs: Expr, later: int = 0, extra: int = 0) -> Chain:
    """``statement`` some periods ``later`` at shape a + ``extra``, about these costs.

    They stand for the optimal costs at that shape and at the next.
    """
    nodes = (node_cost[n + later, k + extra + step] for step in range(len(costs)))
    moved = shifted(statement, later, extra)
    return by_shape(with_values(moved, dict(zip(nodes, costs, strict=True))))


def by_shape(statement: Chain) -> Chain:
    """``statement`` in the shape a = a1 + k."""

    def visit(part: tree.Term) -> tree.Term:
        if isinstance(part, tree.Add) and {term(a1), term(k)} <= set(part.terms):
            rest = list(part.terms)
            rest.remove(term(k))
            rest[rest.index(term(a1))] = term(a)
            part = tree.Add(tuple(rest)) if len(rest) > 1 else rest[0]
        return term(a - k) if part == term(a1) else tree.map_children(part, visit)

    return tree.map_children(statement, visit)


def _at_shape(expr: Expr, extra: int) -> Expr:
    return expr.xreplace({a: a + extra, v_censored: _NEXT[extra], v_exact: _NEXT[extra + 1]})


def weibull_density() -> Expr:
    return merge_powers(weibull(predictive().general_density.rhs))


def _one_period() -> Rule:
    density = weibull_density()
    first = predictive().density.rhs
    after = density.xreplace({a: a + 1, S: 1 + xi**l})
    unit = S ** (1 / l)
    mixture = sp.Integral(merge_powers(after * first), (xi, 0, sp.oo))
    mean_unit = sp.Integral(unit.subs(S, 1 + xi**l) * first, (xi, 0, sp.oo))
    positive = (*SHAPES, chain(x, ">", 0))
    return by(
        MONOTONE,
        "The least cost m of a single period obeys the lemma: no order costs less than the mean, "
        "over a free observation xi, of the least cost once xi is known.",
        by(
            "Fubini's theorem",
            "An order's cost is the mean over xi of its cost once xi is known.",
            condition("Demand is that mixture", chain(mixture, "=", density.subs(S, 1)), positive),
        ),
        by(
            "change of variables",
            "The least cost, like the costs themselves, is proportional to S^(1/l).",
            condition(
                "The density scales",
                chain(unit * density.subs(x, unit * x), "=", density.subs(S, 1)),
                (*positive, chain(S, ">", 0)),
            ),
        ),
        condition("The mean of that factor", chain(mean_unit, "=", MEAN_SCALE), SHAPES),
    )


def _by_induction(lemma: NodeFact) -> Moves:
    node = perishable(Model())
    later = node.cost.rhs - node.period_cost.rhs
    low, high = beta * MEAN_SCALE * _NEXT[1], beta * _NEXT[1]
    least, costs = sp.symbols("m_0 m_1", real=True), sp.symbols("w_0 w_1", real=True)
    bounds = (
        chain(least[0], ">=", MEAN_SCALE * least[1]),
        chain(costs[0], ">=", least[0] + low),
        chain(costs[1], "<=", least[1] + high),
    )
    domain = (*_DOMAIN, chain(q, ">=", 0))
    rule = by(
        INDUCTION,
        f"{lemma.text}: {plain(lemma.statement)} in every period.",
        condition("After the last period", of_costs(lemma.statement, 0, 0), _DOMAIN),
        _one_period(),
        condition(
            "For shape a, no order makes the costs to come less than this",
            chain(_at_shape(later, 0), ">=", low),
            (*domain, of_costs(lemma.statement, *_NEXT[:2], later=1)),
        ),
        condition(
            "For shape a + 1, no order makes them more than this",
            chain(_at_shape(later, 1), "<=", high),
            (*domain, of_costs(lemma.statement, *_NEXT[1:], later=1, extra=1)),
        ),
        condition(
            "So the lemma passes from the next period to this one",
            of_costs(lemma.statement, *costs),
            (*_DOMAIN, *bounds),
        ),
    )
    return (rule,)


_LEMMA = chain((a1 + k - 1 / l) * node_cost[n, k], ">=", (a1 + k) * node_cost[n, k + 1])
LEMMA1 = NodeFact(
    "weibull", "Lemma 1", ("v",), _LEMMA, (), _by_induction, premises=(COST_RECURSION,)
)


def _myopic_slope() -> Expr:
    """The slope of one period's cost, times (1 + q^l)^a."""
    node = perishable(Model())
    return node.overage / predictive().survival.rhs - node.spread


@cache
def one_root() -> Rule:
    """Given Lemma 1 for the next period."""
    node = perishable(Model())
    tail = predictive().survival.rhs
    learning = node.slope.rhs.as_independent(v_exact, as_Add=True)[1]
    myopic = _myopic_slope()
    scaled = _at_shape(myopic + merge_powers(learning / tail), 0)
    # The weight that leaves the learning term of the derivative constant.
    weight = q ** (2 - l) * (1 + q**l) ** (2 - 1 / l)
    given = (*_DOMAIN, of_costs(LEMMA1.statement, *_NEXT[:2], later=1))
    far = tree.Limit(term(scaled), "q", tree.Constant("oo"))
    return by(
        "intermediate value theorem",
        "The slope times (1 + q^l)^a starts negative, falls at most once, and then rises without "
        "bound. So it has one root, no less than the myopic order, and there the cost is least.",
        condition(
            "That product is at most the myopic one, so it is negative below the myopic order",
            chain(product(_at_shape(node.slope.rhs, 0), 1 / tail), "=", scaled, "<=", myopic),
            (*given, _POSITIVE_ORDER),
        ),
        condition("The myopic order is positive", chain(node.overage, "<", node.spread), _DOMAIN),
        by(
            "mean value theorem",
            "Its derivative changes sign at most once, and upward.",
            condition(
                "A positive multiple of the derivative rises",
                chain(sp.Derivative(weight * sp.Derivative(scaled, q), q), ">", 0),
                (*given, _POSITIVE_ORDER),
            ),
        ),
        condition("It grows without bound", chain(far, "=", sp.oo), given),
    )


def _at_the_root(fact: NodeFact) -> Moves:
    """The myopic slope is no less than the true one, which is 0 there."""
    statement = by_shape(with_values(fact.statement, {node_order[n, k]: q}))
    power, short = 1 / predictive().survival.rhs, sp.Symbol("u", positive=True)
    shortened = rewritten(statement, {term(power): term(short)}.get)
    known = (*_DOMAIN, _POSITIVE_ORDER, chain(_myopic_slope().xreplace({power: short}), ">=", 0))
    title = "So at that root, with u for (1 + q^l)^a"
    return (one_root(), condition(title, shortened, known))


def _of_order(text: str, statement: Chain) -> NodeFact:
    uses = (Use(LEMMA1, 1, 0),)
    return NodeFact("weibull", text, ("q",), statement, (), _at_the_root, uses, (FIRST_ORDER,))


POSITIVE_ORDER = _of_order("Orders are positive", chain(node_order[n, k], ">", 0))


@cache
def above_myopic() -> NodeFact:
    node, power = perishable(Model()), (1 + node_order[n, k] ** l) ** (a1 + k)
    return _of_order(ABOVE_MYOPIC, chain(power, ">=", node.spread / node.overage))


def in_every_period(fact: NodeFact, outcomes: Rule) -> Moves:
    """For a fact that follows once ``outcomes`` has shown the optimal cost to be positive."""
    if not implies(fact.scope, IN_TIME):
        return (Prose("After the last period the cost is 0."),)
    cost = sp.Symbol("w", real=True)
    follows = condition(fact.text, of_costs(fact.statement, cost), (chain(cost, ">", 0),))
    conclusion = "The optimal cost is positive in every period, and 0 after the last."
    return (by(INDUCTION, conclusion, outcomes), follows)


def _by_outcomes(fact: NodeFact) -> Moves:
    outcomes = Model().perishable_outcomes(*posteriors())
    certain, exact, censored = (
        cost.xreplace(dict.fromkeys(cost.atoms(V), _NEXT[0])) for cost in outcomes
    )
    domain = (*_DOMAIN[2:], chain(_NEXT[0], ">=", 0), chain(x, ">", 0), chain(y, ">=", 0))
    cases = (("is seen", exact, "<"), ("is censored", censored, ">="))
    each = (
        condition(f"Demand {how}", chain(certain + cost, ">", 0), (*domain, chain(x, operator, y)))
        for how, cost, operator in cases
    )
    return in_every_period(fact, by(MONOTONE, "Every outcome has a positive cost.", *each))


POSITIVE_COST = NodeFact(
    "weibull", "Costs are positive", ("v",), chain(node_cost[n, k], ">", 0), IN_TIME, _by_outcomes
)

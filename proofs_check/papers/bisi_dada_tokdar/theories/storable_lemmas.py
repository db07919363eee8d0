"""Lemma 1 for storable Weibull demand: a free exact observation xi never raises the cost.

The next period's optimal cost V is an arbitrary function throughout. Each equation is between the
integrands of two iterated integrals over demand x and over xi, built from the model's outcomes.
"""

from dataclasses import astuple, replace
from functools import cache

import sympy as sp

from proofs_check.claims.claim import Claim, Rule, by
from proofs_check.claims.definitions import Definition
from proofs_check.papers.bisi_dada_tokdar.theories.node_facts import (
    IN_TIME,
    Moves,
    NodeFact,
    Use,
    with_values,
)
from proofs_check.papers.bisi_dada_tokdar.theories.relations import (
    INDUCTION,
    chain,
    condition,
    product,
    term,
)
from proofs_check.papers.bisi_dada_tokdar.theories.weibull_lemmas import (
    MEAN_SCALE,
    MONOTONE,
    SHAPES,
    in_every_period,
    of_costs,
    weibull_density,
)
from symbolic.expressions import Expr
from symbolic.newsvendor.expectation import posteriors
from symbolic.newsvendor.model import Belief, Model, Outcomes
from symbolic.newsvendor.predictive import predictive, weibull
from symbolic.newsvendor.storable.recursion import storable
from symbolic.newsvendor.symbols import (
    S,
    StockedV,
    W,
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
    z,
)
from symbolic.notation import tree
from symbolic.notation.tree import Apply, Chain

_COSTS = (chain(0, "<", c, "<", p), chain(h, ">=", 0), chain(0, "<", beta, "<=", 1))
_BELIEF = (*SHAPES, chain(S, ">", 0))
_SEEN, _CENSORED = chain(0, "<", x, "<", y), chain(0, "<", y, "<=", x)
_PRIOR = Belief(a, S)
#: The optimal costs for shapes a and a + 1, and Lemma 1 about them.
_COST, _INFORMED = sp.symbols("v_0 v_1", real=True)
_LEMMA = chain((a - 1 / l) * _COST, ">=", a * _INFORMED)


def _holding(belief: Belief, expr: Expr) -> Expr:
    return expr.xreplace({a: belief.shape, S: belief.scale})


def _informed(belief: Belief) -> Belief:
    """The belief once xi has been seen too."""
    seen = posteriors()[0]
    return Belief(*(_holding(belief, part.subs(x, xi)) for part in astuple(seen)))


def _density(demand: Expr, belief: Belief) -> Expr:
    return _holding(belief, weibull_density().subs(x, demand))


def _outcomes() -> Outcomes:
    return Model().storable_outcomes(*posteriors())


def _either_order(title: str, cost: Expr, chance: Expr, posterior: Belief, case: Chain) -> Claim:
    """An outcome's cost with xi seen after this period, against the same with xi seen before."""

    def informed(period: Expr, stock: Expr, shape: Expr, scale: Expr) -> Expr:
        return StockedV(period, stock, *astuple(_informed(Belief(shape, scale))))

    after = product(cost.replace(StockedV, informed), chance, _density(xi, posterior))
    before = product(
        *(_holding(_informed(_PRIOR), part) for part in (cost, chance)), _density(xi, _PRIOR)
    )
    claim = condition(title, chain(after, "=", before), (*_BELIEF, chain(xi, ">", 0), case))
    head = Apply("V", (term(z),), (term(n),), (term(a), term(S)))
    return replace(claim, samples=(Definition(head, term(S / a + z**2)),))


@cache
def never_negative() -> Rule:
    """The least cost W is positive before the end, and 0 after it."""
    outcomes, rest = _outcomes(), sp.Symbol("w", real=True)
    value = sp.Lambda((n, z, a, S), Model().stocked_value().replace(W, lambda *_: rest))
    cases = (("is seen", outcomes.exact, _SEEN), ("is censored", outcomes.censored, _CENSORED))
    each = (
        condition(
            f"Demand {how}",
            chain((outcomes.certain + cost).replace(StockedV, value), ">", 0),
            (*_COSTS, chain(rest, ">=", 0), case),
        )
        for how, cost, case in cases
    )
    text = "If the next period's least cost w is not negative, every outcome has a positive cost."
    return by(MONOTONE, text, *each)


def _exchange() -> Rule:
    outcomes, (exact, censored) = _outcomes(), posteriors()
    density = _density(x, _PRIOR)
    stock_out = weibull(predictive().censored.evidence)
    shortage = outcomes.censored.subs(beta, 0)
    return by(
        "Tonelli's theorem",
        "The cost of stocking y, with xi seen after this period, is the mean over xi of its cost "
        "with xi seen before.",
        never_negative(),
        _either_order("Demand is seen", outcomes.certain + outcomes.exact, density, exact, _SEEN),
        _either_order(
            "Demand is censored: this period",
            outcomes.certain + shortage,
            density,
            exact,
            _CENSORED,
        ),
        _either_order(
            "Demand is censored: later periods",
            outcomes.censored - shortage,
            stock_out,
            censored,
            chain(y, ">", 0),
        ),
    )


@cache
def free_observation() -> Rule:
    """V(z | a, S) is at least the mean over xi of V(z | a + 1, S + xi^l), in every period."""
    terminal = Model().stocked_value().replace(W, lambda *_: 0)
    mean = sp.Integral(terminal * _density(xi, _PRIOR), (xi, 0, sp.oo))
    low, high = sp.symbols("v_0 v_1", real=True)

    def rises(how: str, cost: Expr) -> Claim:
        at_high, at_low = (cost.replace(StockedV, lambda *_, v=v: v) for v in (high, low))
        given = (*_COSTS, chain(high, ">=", low))
        return condition(f"Demand {how}", chain(at_high, ">=", at_low), given)

    return by(
        INDUCTION,
        "V(z | a, S) is at least the mean, over a free observation xi, of V(z | a + 1, S + xi^l).",
        condition("After the last period the two are equal", chain(terminal, "=", mean), _BELIEF),
        by(
            MONOTONE,
            "By the next period's inequality, seeing xi after this period raises the cost of "
            "no stock y. So every y >= z costs at least the mean of the least cost.",
            rises("is seen", _outcomes().exact),
            rises("is censored", _outcomes().censored),
            _exchange(),
        ),
    )


@cache
def lemma1() -> Rule:
    """(a - 1/l) v(a) >= a v(a + 1). That costs scale by S^(1/l) is part of the derivation."""
    unit = _informed(Belief(a, sp.S.One)).scale ** (1 / l)
    mean = sp.Integral(unit * _INFORMED * predictive().density.rhs, (xi, 0, sp.oo))
    return by(
        "change of variables",
        "Costs are proportional to S^(1/l). So at z = 0 and S = 1 that inequality is Lemma 1.",
        free_observation(),
        condition("Its right side", chain(mean, "=", MEAN_SCALE * _INFORMED), SHAPES),
        condition(
            "Clear the denominator",
            _LEMMA,
            (*SHAPES, chain(_COST, ">=", MEAN_SCALE * _INFORMED)),
        ),
    )


def _for_exponential_demand(fact: NodeFact) -> Moves:
    known = (chain(a, ">", 1), tree.substitute(_LEMMA, {"l": term(1)}))
    return (lemma1(), condition("For l = 1", of_costs(fact.statement, _COST, _INFORMED), known))


def _by_outcomes(fact: NodeFact) -> Moves:
    return in_every_period(fact, never_negative())


def _falls_at_first(fact: NodeFact) -> Moves:
    slope = storable(Model()).cost_below.rhs.diff(q).subs(q, 0)
    lemma = of_costs(LEMMA1.statement, v_censored, v_exact, later=1)
    known = (*fact.domain, chain(a, ">", 1), lemma)
    rule = by(
        INDUCTION,
        "If the next level is positive, or the horizon ends, the cost falls at first. So this "
        "level is positive too.",
        condition("Its slope at 0", chain(slope, "<", 0), known),
    )
    statement = with_values(fact.statement, {node_order[n, k]: q})
    return (rule, condition(fact.text, statement, (chain(q, ">", 0),)))


LEMMA1 = NodeFact(
    "storable",
    "Lemma 1",
    ("v",),
    chain((a1 + k - 1) * node_cost[n, k], ">=", (a1 + k) * node_cost[n, k + 1]),
    (),
    _for_exponential_demand,
)
POSITIVE_COST = NodeFact(
    "storable", "Costs are positive", ("v",), chain(node_cost[n, k], ">", 0), IN_TIME, _by_outcomes
)
POSITIVE_LEVEL = NodeFact(
    "storable",
    "Levels are positive",
    ("q",),
    chain(node_order[n, k], ">", 0),
    (),
    _falls_at_first,
    (Use(LEMMA1, 1, 0),),
)

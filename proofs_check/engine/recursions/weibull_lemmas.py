"""Lemma 1 for perishable Weibull demand, and the one root of (11) that follows."""

from dataclasses import astuple
from functools import cache

import sympy as sp

from proofs_check.engine.claim import Rule
from proofs_check.engine.recursions.statements import INDUCTION, chain, condition, product
from symbolic.algebra import merge_powers
from symbolic.expectation import posteriors
from symbolic.model import Model
from symbolic.notation.tree import Chain, Constant, Limit
from symbolic.perishable import perishable
from symbolic.predictive import predictive, weibull
from symbolic.symbols import Expr, S, V, a, beta, c, h, l, p, q, v_censored, v_exact, x, xi, y

SHAPES = (chain(l, ">", 0), chain(a, ">", 1 / l))
_DOMAIN = (*SHAPES, chain(h, "<", c, "<", p), chain(c, ">", 0), chain(0, "<", beta, "<=", 1))
_POSITIVE_ORDER = chain(q, ">", 0)
MONOTONE = "monotonicity of the integral"
#: The next period's optimal costs for shapes a, a + 1 and a + 2.
_NEXT = sp.symbols("v_0 v_1 v_2", real=True)


def _lemma(shape: Expr, cost: Expr, cost_after_observation: Expr) -> Chain:
    return chain((shape - 1 / l) * cost, ">=", shape * cost_after_observation)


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
    return Rule(
        MONOTONE,
        "The least cost m of a single period obeys the lemma: no order costs less than the mean, "
        "over a free observation xi, of the least cost once xi is known.",
        (
            Rule(
                "Fubini's theorem",
                "An order's cost is the mean over xi of its cost once xi is known.",
                (
                    condition(
                        "Demand is that mixture", chain(mixture, "=", density.subs(S, 1)), positive
                    ),
                ),
            ),
            Rule(
                "change of variables",
                "The least cost, like the costs themselves, is proportional to S^(1/l).",
                (
                    condition(
                        "The density scales",
                        chain(unit * density.subs(x, unit * x), "=", density.subs(S, 1)),
                        (*positive, chain(S, ">", 0)),
                    ),
                ),
            ),
            condition("The mean of that factor", chain(mean_unit, "=", a / (a - 1 / l)), SHAPES),
        ),
    )


@cache
def lemma1() -> Rule:
    node = perishable(Model())
    later = node.cost.rhs - node.period_cost.rhs
    low, high = beta * a / (a - 1 / l) * _NEXT[1], beta * _NEXT[1]
    least = sp.symbols("m_0 m_1", real=True)
    domain = (*_DOMAIN, chain(q, ">=", 0))
    return Rule(
        INDUCTION,
        "(a - 1/l) v(a) >= a v(a + 1) in every period. After the last, both sides are 0.",
        (
            _one_period(),
            condition(
                "For shape a, no order makes the costs to come less than this",
                chain(_at_shape(later, 0), ">=", low),
                (*domain, _lemma(a, *_NEXT[:2])),
            ),
            condition(
                "For shape a + 1, no order makes them more than this",
                chain(_at_shape(later, 1), "<=", high),
                (*domain, _lemma(a + 1, *_NEXT[1:])),
            ),
            condition(
                "So the lemma passes from the next period to this one",
                _lemma(a, least[0] + low, least[1] + high),
                (*_DOMAIN, _lemma(a, *least)),
            ),
        ),
    )


@cache
def one_root() -> Rule:
    """Given Lemma 1 for the next period."""
    node = perishable(Model())
    tail = predictive().survival.rhs
    learning = node.slope.rhs.as_independent(v_exact, as_Add=True)[1]
    myopic = node.overage / tail - node.spread
    scaled = _at_shape(myopic + merge_powers(learning / tail), 0)
    # The weight that leaves the learning term of the derivative constant.
    weight = q ** (2 - l) * (1 + q**l) ** (2 - 1 / l)
    given = (*_DOMAIN, _lemma(a, *_NEXT[:2]))
    far = Limit(chain(scaled, "=", 0).terms[0], "q", Constant("oo"))
    return Rule(
        "intermediate value theorem",
        "The slope times (1 + q^l)^a starts negative, falls at most once, and then rises without "
        "bound. So it has one root, no less than the myopic order, and there the cost is least.",
        (
            condition(
                "That product is at most the myopic one, so it is negative below the myopic order",
                chain(product(_at_shape(node.slope.rhs, 0), 1 / tail), "=", scaled, "<=", myopic),
                (*given, _POSITIVE_ORDER),
            ),
            condition(
                "The myopic order is positive", chain(node.overage, "<", node.spread), _DOMAIN
            ),
            Rule(
                "mean value theorem",
                "Its derivative changes sign at most once, and upward.",
                (
                    condition(
                        "A positive multiple of the derivative rises",
                        chain(sp.Derivative(weight * sp.Derivative(scaled, q), q), ">", 0),
                        (*given, _POSITIVE_ORDER),
                    ),
                ),
            ),
            condition("It grows without bound", chain(far, "=", sp.oo), given),
        ),
    )


@cache
def optimal_root() -> Rule:
    conclusion = "In every period the first-order condition gives the optimal order."
    return Rule(INDUCTION, conclusion, (lemma1(), one_root()))


@cache
def positive_cost() -> Rule:
    outcomes = Model().perishable_outcomes(*posteriors())
    certain, exact, censored = (
        cost.xreplace(dict.fromkeys(cost.atoms(V), _NEXT[0])) for cost in astuple(outcomes)
    )
    domain = (*_DOMAIN[2:], chain(_NEXT[0], ">=", 0), chain(x, ">", 0), chain(y, ">=", 0))
    cases = (("is seen", exact, "<"), ("is censored", censored, ">="))
    each = tuple(
        condition(f"Demand {how}", chain(certain + cost, ">", 0), (*domain, chain(x, operator, y)))
        for how, cost, operator in cases
    )
    return Rule(
        INDUCTION,
        "The optimal cost is positive in every period, and 0 after the last.",
        (Rule(MONOTONE, "Every outcome has a positive cost.", each),),
    )

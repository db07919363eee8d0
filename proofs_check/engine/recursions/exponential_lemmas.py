"""Inequalities between the optimal orders of exponential demand, each by backward induction.

With x = alpha^a, R the myopic value of x, and phi(a, x) = a (x^(1/a) - 1), the derived recursion is

    x[n, k] = (1 - beta) R + beta (phi(a, x[n+1, k]) + x[n+1, k+1] - phi(a + 1, x[n+1, k+1])).

The right side rises with both of the next period's values, and that drives every proof here. An
induction step sees phi as an arbitrary function, apart from the properties that it cites.
"""

from collections.abc import Iterable
from functools import cache
from typing import NamedTuple

import sympy as sp

from proofs_check.engine.claim import Claim, Rule
from proofs_check.engine.recursions import entries
from proofs_check.engine.recursions.statements import INDUCTION, chain, condition, term
from symbolic.algebra import gather_expanded
from symbolic.closed_forms import AT_NODE, at, closed_forms
from symbolic.exponential import exponential
from symbolic.model import Model
from symbolic.notation import tree
from symbolic.notation.tree import Chain
from symbolic.symbols import Expr, N, a, a1, alpha, beta, c, gamma, h, k, n, p, v_censored, v_exact

R, x, y = sp.symbols("R x y", positive=True)
X = sp.IndexedBase("x", positive=True)
phi = sp.Function("phi")

_SHAPE = a1 + k
_DOMAIN = (chain(R, ">", 1), chain(0, "<", beta, "<=", 1), chain(a1, ">", 1), chain(k, ">=", 0))
_COSTS = (chain(h, "<", c, "<", p), chain(c, ">", 0))
_PHI = a * (x ** (1 / a) - 1)
_MEAN_VALUE = "mean value theorem"


class _Hint(NamedTuple):
    """A property of phi, applied to values that the induction step must show to be in range."""

    proof: Rule | Claim
    premise: Chain
    conclusion: Chain


@cache
def myopic_ratio() -> Expr:
    return exponential(Model()).alpha_power.rhs.subs({v_censored: 0, v_exact: 0})


@cache
def _recursion() -> Expr:
    derived = closed_forms(Model()).order_recursion.steps[-2].rhs
    following = [(alpha[n + 1, m], a1 + m, X[n + 1, m]) for m in (k, k + 1)]
    derived = derived.xreplace({order**shape: power for order, shape, power in following})
    derived = derived.xreplace({order: 1 + phi(s, power) / s for order, s, power in following})
    (penalty,) = sp.solve(myopic_ratio() - R, p, simplify=False, check=False)
    return gather_expanded(sp.cancel(derived.subs(p, penalty)), beta)


def _next(rows: int, columns: int) -> Expr:
    return X[n + rows, k + columns]


def _by_derivative(conclusion: str, derivative: Expr, operator: str, lowest: str = ">=") -> Rule:
    domain = (chain(a, ">", 1), chain(x, lowest, 1))
    sign = condition("Its derivative has that sign", chain(derivative, operator, 0), domain)
    return Rule(_MEAN_VALUE, conclusion, (sign,))


def _rises(shape: Expr, low: Expr, order: str, high: Expr) -> _Hint:
    proof = _by_derivative("phi(a, x) = a (x^(1/a) - 1) rises with x.", sp.Derivative(_PHI, x), ">")
    conclusion = chain(phi(shape, low), order, phi(shape, high))
    return _Hint(proof, chain(1, "<", low, order, high), conclusion)


def _rest_rises(shape: Expr, low: Expr, high: Expr) -> _Hint:
    proof = _by_derivative("x - phi(a, x) rises with x.", sp.Derivative(x - _PHI, x), ">=")
    conclusion = chain(low - phi(shape, low), "<=", high - phi(shape, high))
    return _Hint(proof, chain(1, "<", low, "<=", high), conclusion)


def _falls_in_shape(power: Expr) -> _Hint:
    proof = _by_derivative("phi(a, x) falls with a.", sp.Derivative(_PHI, a), "<", ">")
    return _Hint(
        proof, chain(power, ">", 1), chain(phi(_SHAPE, power), ">", phi(_SHAPE + 1, power))
    )


def _convex_in_shape(power: Expr) -> _Hint:
    proof = _by_derivative("phi(a, x) is convex in a.", sp.Derivative(_PHI, a, 2), ">=")
    ends = phi(_SHAPE, power) + phi(_SHAPE + 2, power)
    return _Hint(proof, chain(power, ">", 1), chain(ends, ">=", 2 * phi(_SHAPE + 1, power)))


def _above_logarithm() -> _Hint:
    domain = (chain(a, ">", 1), chain(x, ">", 1))
    proof = condition("phi(a, x) exceeds log x", chain(_PHI, ">", sp.log(x)), domain)
    return _Hint(proof, chain(R, ">", 1), chain(phi(_SHAPE, R), ">", sp.log(R)))


def _step(
    title: str, goal: Chain, known: Iterable[Chain], *hints: _Hint
) -> tuple[Rule | Claim, ...]:
    """``goal`` from what is ``known``, once each hint's premise has been shown from it too."""
    known = (*_DOMAIN, *known)
    cited: list[Rule | Claim] = []
    for hint in hints:
        cited.append(hint.proof)
        if hint.premise not in known:
            cited.append(condition("That applies here", hint.premise, known))
    return (*cited, condition(title, goal, (*known, *(hint.conclusion for hint in hints))))


def _unfolded(statement: Chain, *nodes: tuple[Expr, Expr]) -> Chain:
    """``statement`` with the recursion put in for x at these nodes."""
    values = {term(X[node]): term(at(_recursion(), *node)) for node in nodes}

    def visit(part: tree.Term) -> tree.Term:
        return values.get(part) or tree.map_children(part, visit)

    return tree.map_children(statement, visit)


def _shifted(statement: Chain, rows: int, columns: int) -> Chain:
    def tidied(part: tree.Term) -> tree.Term:
        if isinstance(part, tree.Indexed):
            return entries.tidy(part)
        return tree.map_children(part, tidied)

    shift = {"n": term(n + rows), "k": term(k + columns)}
    return tree.map_children(tree.substitute(statement, shift), tidied)


def _hypotheses(statement: Chain) -> tuple[Chain, Chain]:
    return _shifted(statement, 1, 0), _shifted(statement, 1, 1)


_AT_LEAST_MYOPIC = chain(X[n, k], ">=", R)


@cache
def above_myopic() -> Rule:
    """This also shows that the first-order condition gives the optimum, in every period."""
    node = exponential(Model())
    next_costs = {v_censored: gamma[n + 1, k], v_exact: gamma[n + 1, k + 1]}
    slope = node.condition.steps[-2].rhs.xreplace(next_costs)
    power = node.alpha_power.rhs.xreplace(next_costs)
    order = sp.Symbol("q", positive=True)
    return Rule(
        INDUCTION,
        "x[n, k] = alpha[n, k]^(a1 + k) is R = (p - h)/(c - h) > 1 in the last period, and more "
        "before it. So the first-order condition has a positive root, which is the optimal order.",
        (
            condition("The last period", chain(myopic_ratio(), ">", 1), _COSTS),
            *_step(
                "An earlier period",
                _unfolded(chain(X[n, k], ">", R), (n, k)),
                _hypotheses(_AT_LEAST_MYOPIC),
                _rises(_SHAPE, R, "<=", _next(1, 0)),
                _rest_rises(_SHAPE + 1, R, _next(1, 1)),
                _falls_in_shape(R),
            ),
            condition(
                "The cost is then strictly convex",
                chain(sp.Derivative(slope, order), ">", 0),
                (*_COSTS, chain(a, ">", 1), chain(order, ">=", 0), chain(power, ">", 1)),
            ),
        ),
    )


_RISES_WITH_HORIZON = chain(X[n, k], ">", X[n + 1, k])


@cache
def rises_with_horizon() -> Rule:
    return Rule(
        INDUCTION,
        "x[n, k] > x[n+1, k]. For n = N - 1 that is x > R.",
        _step(
            "An earlier period",
            _unfolded(_RISES_WITH_HORIZON, (n, k), (n + 1, k)),
            (*_hypotheses(_RISES_WITH_HORIZON), *_hypotheses(_shifted(_AT_LEAST_MYOPIC, 1, 0))),
            _rises(_SHAPE, _next(2, 0), "<", _next(1, 0)),
            _rest_rises(_SHAPE + 1, _next(2, 1), _next(1, 1)),
        ),
    )


@cache
def falls_with_observations() -> Rule:
    statement = chain(X[n, k], ">=", X[n, k + 1])
    return Rule(
        INDUCTION,
        "x[n, k] >= x[n, k+1]. In the last period both are R.",
        _step(
            "An earlier period",
            _unfolded(statement, (n, k), (n, k + 1)),
            (*_hypotheses(statement), _shifted(_AT_LEAST_MYOPIC, 1, 2)),
            _rises(_SHAPE, _next(1, 1), "<=", _next(1, 0)),
            _rest_rises(_SHAPE + 2, _next(1, 2), _next(1, 1)),
            _convex_in_shape(_next(1, 1)),
        ),
    )


@cache
def orders_decrease() -> Rule:
    roots = chain(x ** (1 / a), ">", x ** (1 / (a + y)))
    return Rule(
        "induction on the distance between two nodes",
        "An order falls with each period that passes, and with each exact observation.",
        (
            rises_with_horizon(),
            falls_with_observations(),
            condition("A higher root is smaller", roots, map(chain, (x, a, y), ">>>", (1, 1, 0))),
        ),
    )


@cache
def bounded() -> Rule:
    def below_ceiling(power: Expr, shape: Expr) -> Chain:
        return chain(power - phi(shape, power), "<", R - sp.log(R))

    this = X[n, k]
    return Rule(
        INDUCTION,
        "x - phi(a, x) < R - log R at every node.",
        (
            *_step("The last period", below_ceiling(R, _SHAPE), (), _above_logarithm()),
            rises_with_horizon(),
            *_step(
                "An earlier period",
                chain(_recursion() - phi(_SHAPE, this), "<", R - sp.log(R)),
                (
                    below_ceiling(_next(1, 1), _SHAPE + 1),
                    _RISES_WITH_HORIZON,
                    _shifted(_AT_LEAST_MYOPIC, 1, 0),
                ),
                _rises(_SHAPE, _next(1, 0), "<=", this),
                _rises(_SHAPE, R, "<=", this),
                _above_logarithm(),
            ),
        ),
    )


@cache
def costs_decrease() -> Rule:
    """Lemma 1, and the growth of the cost with the horizon."""
    domain = (*_DOMAIN[1:], *_COSTS)
    power = exponential(Model()).alpha_power.rhs.xreplace(AT_NODE)
    cost = closed_forms(Model()).cost_recursion.rhs
    lemma = chain((_SHAPE - 1) * gamma[n + 1, k], ">", _SHAPE * gamma[n + 1, k + 1])
    last = at(cost, N, k).xreplace({gamma[N + 1, k + 1]: 0})
    longer = (
        chain(alpha[n, k], ">", alpha[n + 1, k]),
        chain(gamma[n + 1, k + 1], ">", gamma[n + 2, k + 1]),
    )
    return Rule(
        "induction on the distance between two nodes",
        "(a1 + k - 1) gamma[n, k] falls with each period that passes, and with each exact "
        "observation.",
        (
            above_myopic(),
            condition(
                "By (26), x > R in one period is Lemma 1 for the next",
                lemma,
                (*domain, chain(power, ">", myopic_ratio())),
            ),
            Rule(
                INDUCTION,
                "gamma[n, k] > gamma[n+1, k].",
                (
                    condition(
                        "The last period",
                        chain(last, ">", 0),
                        (*domain, chain(alpha[N, k], ">", 1)),
                    ),
                    rises_with_horizon(),
                    condition(
                        "An earlier period",
                        chain(cost, ">", at(cost, n + 1, k)),
                        (*domain, *longer),
                    ),
                ),
            ),
        ),
    )

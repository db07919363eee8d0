"""Perishable exponential demand on the lattice: Corollary 1, and the sums that it unrolls to."""

from dataclasses import dataclass, replace
from functools import cache

import sympy as sp

from symbolic.derivation.algebra import DerivationError, gather, gather_expanded, solve_linear
from symbolic.derivation.formula import Formula, joined, last_line, renamed, then
from symbolic.expressions import Expr
from symbolic.newsvendor.model import Model
from symbolic.newsvendor.perishable.exponential import exponential
from symbolic.newsvendor.symbols import (
    N,
    a,
    a1,
    alpha,
    beta,
    gamma,
    j,
    k,
    n,
    q,
    v_censored,
    v_exact,
)

AT_NODE = {
    a: a1 + k,
    q: alpha[n, k] - 1,
    v_censored: gamma[n + 1, k],
    v_exact: gamma[n + 1, k + 1],
}


@dataclass(frozen=True)
class ClosedForms:
    """Formulas in alpha[n, k] and gamma[n, k], for any horizon N and discount factor."""

    #: Corollary 1(b): gamma[n, k] from alpha[n, k] and gamma[n + 1, k + 1].
    cost_recursion: Formula
    #: Corollary 1(a): alpha[n, k] from the next period's two alphas, for n < N.
    #: Its line "power" gives alpha[n, k]^(a1 + k), as does that of ``order``.
    order_recursion: Formula
    #: What (17) should be.
    cost: Formula
    #: What (15) should be.
    order: Formula


@cache
def closed_forms(model: Model) -> ClosedForms:
    """Derive Corollary 1 and the closed forms from (25) and (26)."""
    node = exponential(model)
    recursion = then(
        node.gamma,
        "At node (n, k) the shape is a1 + k, and the order is alpha - 1.",
        node.gamma.rhs.xreplace(AT_NODE),
    )
    power = renamed(last_line(node.alpha_power, "The first-order condition (26)."), AT_NODE)
    cost = _unrolled(recursion)
    return ClosedForms(recursion, _order_recursion(power, recursion), cost, _order(power, cost))


def at(expr: Expr, period: Expr, observations: Expr) -> Expr:
    """``expr``, which is written for node (n, k), at another node."""
    return expr.xreplace({n: period, k: observations})


def _unrolled(recursion: Formula) -> Formula:
    """Solve gamma[n, k] = source + ratio * gamma[n + 1, k + 1], with gamma = 0 after period N."""
    numerator, weight = sp.fraction(recursion.rhs)
    later = gamma[n + 1, k + 1]
    source = numerator.xreplace({later: 0})
    rate = sp.cancel((numerator - source) / (at(weight, n + 1, k + 1) * later))
    if rate.has(n, k):
        raise DerivationError(f"the recursion's rate {rate} varies along a diagonal")
    line = then(
        last_line(recursion, "Corollary 1(b)."),
        "Clear the denominator. Weighted so, the cost shrinks by one constant factor at each "
        "step along the diagonal (n + 1, k + 1).",
        numerator,
        lhs=weight * gamma[n, k],
    )
    term = rate ** (j - k) * at(source, n + j - k, j)
    # Induction on N - n: the first term is the source, and the rest are the next node's sum.
    rest = sp.powsimp(rate * at(term, n + 1, k + 1))
    if term.subs(j, k) != source or rest != term:
        raise DerivationError("the sum does not satisfy the recursion")
    total = sp.Sum(term, (j, k, N - n + k))
    line = then(
        line,
        "By induction on N - n: this sum is empty after the last period, its first term is this "
        "period's, and the rest is beta times the sum at the next node.",
        total,
    )
    return then(line, "Divide by the weight.", total / weight, lhs=gamma[n, k])


def _order(power: Formula, cost: Formula) -> Formula:
    """Put the two sums into (26), and subtract them term by term."""
    total, weight = sp.fraction(cost.rhs)
    censored, exact = gamma[n + 1, k], gamma[n + 1, k + 1]
    myopic = power.rhs.xreplace({censored: 0, exact: 0})
    terms = {
        censored: at(total.function / weight, n + 1, k),
        exact: at(total.function / weight, n + 1, k + 1).subs(j, j + 1),
    }
    difference = sp.cancel(sp.expand_power_exp((power.rhs - myopic).xreplace(terms)))
    discount, term = sp.factor(difference).as_independent(alpha, as_Add=False)
    sign, discount = discount.as_coeff_Mul()
    term = gather_expanded(sign * term, *term.atoms(sp.Indexed))
    summed = sp.Sum(sp.powsimp(discount) * term, (j, k, at(total.limits[0][2], n + 1, k)))
    line = then(
        joined(last_line(cost, "The closed form of the cost."), power),
        "Put in both next costs. Shift the second sum's index by one, and subtract term by term.",
        myopic + summed,
        name="power",
    )
    return _root(line)


def _order_recursion(power: Formula, recursion: Formula) -> Formula:
    """Unfold both next costs once. What is left of them is (26) at node (n + 1, k + 1)."""
    unfolded = power.rhs.xreplace(
        {gamma[n + 1, m]: at(recursion.rhs, n + 1, m) for m in (k, k + 1)}
    )
    line = then(
        joined(last_line(recursion, "Corollary 1(b)."), power),
        "Apply Corollary 1(b) to both next costs.",
        _by_discount(unfolded),
    )
    next_power, stand_in = at(power.lhs, n + 1, k + 1), sp.Dummy()
    far_cost = gamma[n + 2, k + 1]
    eliminated = solve_linear(at(power.rhs, n + 1, k + 1) - stand_in, far_cost)
    result = sp.cancel(unfolded.xreplace({far_cost: eliminated}))
    if result.has(gamma):
        raise DerivationError("the costs two periods ahead did not cancel")
    myopic = sp.factor(result.subs(beta, 0))
    later = sp.cancel((result - (1 - beta) * myopic) / beta)
    later = gather_expanded(later, stand_in, *later.atoms(sp.Indexed))
    line = then(
        line,
        "The costs two periods ahead appear just as in (26) at node (n + 1, k + 1). Remove them.",
        (1 - beta) * myopic + beta * later.xreplace({stand_in: next_power}),
        name="power",
    )
    return replace(_root(line), where=n < N)


def _by_discount(expr: Expr) -> Expr:
    powers = sp.Poly(sp.cancel(expr), beta).terms()
    return sp.Add(*(beta**degree * _readable(part) for (degree,), part in powers))


def _readable(expr: Expr) -> Expr:
    numerator, denominator = sp.fraction(sp.cancel(expr))
    return gather(numerator, *expr.atoms(sp.Indexed), beta) / denominator


def _root(power: Formula) -> Formula:
    base, exponent = power.lhs.as_base_exp()
    return then(power, "Take the root.", power.rhs ** (1 / exponent), lhs=base)

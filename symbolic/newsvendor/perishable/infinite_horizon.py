"""Perishable exponential demand as the horizon grows: what Theorem 5 should say.

These are the limits of the finite formulas. That the limits exist is the audit's Theorem 4.
"""

from dataclasses import dataclass, replace
from functools import cache

import sympy as sp

from symbolic.derivation.algebra import DerivationError
from symbolic.derivation.formula import Formula, last_line, then, up_to
from symbolic.expressions import Expr
from symbolic.newsvendor.model import Model
from symbolic.newsvendor.perishable.closed_forms import at, closed_forms
from symbolic.newsvendor.perishable.exponential import exponential
from symbolic.newsvendor.symbols import (
    a,
    a1,
    alpha,
    alpha_limit,
    beta,
    gamma_limit,
    j,
    k,
    n,
    v_censored,
    v_exact,
)


@dataclass(frozen=True)
class InfiniteHorizon:
    """Formulas for l[k] and m[k], the limits of alpha[n, k] and gamma[n, k]."""

    #: What (18) should be: l[k] in terms of l[k + 1].
    order: Formula
    #: The same for beta = 1, in l[k] alone.
    undiscounted_order: Formula
    #: (19), for beta < 1.
    cost: Formula


@cache
def infinite_horizon(model: Model) -> InfiniteHorizon:
    """Take the limits of Corollary 1(a) and of the cost's closed form."""
    forms = closed_forms(model)
    recursion = last_line(up_to(forms.order_recursion, "power"), "Corollary 1(a), corrected.")
    order = then(
        recursion,
        "In the limit an order no longer depends on the period.",
        _stationary(recursion.rhs),
        lhs=_stationary(recursion.lhs),
    )
    total, weight = sp.fraction(forms.cost.rhs)
    cost = then(
        last_line(forms.cost, "The closed form of the cost."),
        "Let the horizon grow. The terms are bounded by a geometric series.",
        sp.Sum(_stationary(total.function), (j, k, sp.oo)) / weight,
        lhs=gamma_limit[k],
    )
    myopic = exponential(model).alpha_power.rhs.subs({v_censored: 0, v_exact: 0})
    return InfiniteHorizon(order, _undiscounted(order, myopic), replace(cost, where=beta < 1))


def _stationary(expr: Expr) -> Expr:
    entries = (entry for entry in expr.atoms(sp.Indexed) if entry.base == alpha)
    return expr.xreplace({entry: alpha_limit[entry.indices[1]] for entry in entries})


def _undiscounted(order: Formula, myopic: Expr) -> Formula:
    """At beta = 1 one expression in l[k] has the same value for every k."""
    balance = (order.lhs - order.rhs).subs(beta, 1)
    own = balance.as_independent(alpha_limit[k], as_Add=True)[1]
    drift = sp.expand(balance - own + at(own, n, k + 1))
    if drift.free_symbols:
        raise DerivationError(f"the recursion does not telescope: {drift} is left over")
    constant = own - drift * (a1 + k)
    line = then(
        order,
        "Put beta = 1, and separate the terms in k from those in k + 1.",
        at(constant, n, k + 1),
        lhs=constant,
    )
    ratio = sp.Dummy(positive=True)
    far = constant.xreplace({alpha_limit[k]: ratio ** (1 / a)}).subs(a1, a - k)
    value = sp.limit(sp.powdenest(far), a, sp.oo).subs(ratio, myopic)
    line = then(line, "So both sides equal their limit in k, where orders become myopic.", value)
    return replace(line, where=sp.Eq(beta, 1))

"""Storable stock and exponential demand: Theorem 6(b) without its integral.

Right of the next period's level, G is a line plus (1 + q)^(1-a) times a polynomial in q/(1 + q).
Each period hands that form on to the one before, with the polynomial integrated once.
"""

from dataclasses import dataclass
from functools import cache

import sympy as sp

from symbolic.derivation.algebra import (
    DerivationError,
    coefficients,
    confirm_zero,
    gather,
    merge_powers,
)
from symbolic.derivation.calculus import power_integral
from symbolic.expressions import Expr, NamedFunction
from symbolic.newsvendor.model import Model
from symbolic.newsvendor.storable.recursion import storable
from symbolic.newsvendor.symbols import G, W, a, n, q, q_exact, v_censored, v_exact, xi

#: The line A q + B in this period, and in the next after an exact observation.
A, B, A_exact, B_exact = sp.symbols("A B A_exact B_exact", real=True)
#: The polynomial's value and derivative where it is evaluated, and the next period's slope there.
P_value, P_slope, W_slope = sp.symbols("P_value P_slope W_slope", real=True)
#: The polynomial's argument.
RATIO = q / (1 + q)

_RATIO_SLOPE = sp.factor(RATIO.diff(q))
_u = sp.Symbol("u", positive=True)


class P(NamedFunction):
    """P(n, x, a): the polynomial of period n."""

    label, indices, givens = "P", 1, 1


@dataclass(frozen=True)
class StorableSeries:
    """G(n, q, a, 1) for q >= ``q_exact``, and its parts in terms of the next period's."""

    #: G and its derivative, in A, B, ``P_value`` and ``P_slope``.
    cost: Expr
    slope: Expr
    #: A and B.
    rate: Expr
    offset: Expr
    #: P(n, x, a) is ``anchor``, plus ``stock_out`` times ``v_censored``, plus ``gain`` times the
    #: integral of the next polynomial, from the ``RATIO`` of ``q_exact`` to x.
    anchor: Expr
    stock_out: Expr
    gain: Expr
    #: The derivative of G in ``v_censored``.
    censored_weight: Expr
    #: The derivative of (1 + q)^a G' with respect to (1 + q)^a, in ``W_slope``. It holds at any q.
    rise: Expr
    #: The last period's slope is overage - spread (1 + q)^-a.
    overage: Expr
    spread: Expr


@cache
def storable_series(model: Model) -> StorableSeries:
    """Derive the recursion for A, B and P from Theorem 6(b)."""
    derived = storable(model)
    above = _integrated(derived.cost_above.rhs)
    (integral,) = above.atoms(sp.Integral)
    # In 1 + q the powers merge. The integral stands aside, since its limit holds q.
    parts = coefficients(above.xreplace({integral: P_value}).subs(q, _u - 1), _u)
    rate, constant, polynomial = (parts.pop(shape, sp.S.Zero) for shape in (_u, 1, _u ** (1 - a)))
    if parts:
        raise DerivationError(f"G does not keep its form: {parts} is left over")
    gain = sp.factor(polynomial.diff(P_value))
    anchor = _without_cancellation(polynomial.subs(P_value, 0))
    cost = _form(q, a, A, B, P_value)
    last = coefficients(derived.cost_below.rhs.subs({v_censored: 0, v_exact: 0}).diff(q), q)
    return StorableSeries(
        cost=cost,
        slope=gather(cost.diff(q), q) + merge_powers(cost.diff(P_value) * _RATIO_SLOPE) * P_slope,
        rate=sp.expand(rate),
        offset=gather(rate + constant, B_exact),
        anchor=anchor.subs(v_censored, 0),
        stock_out=anchor.diff(v_censored),
        gain=gain,
        censored_weight=cost.diff(P_value) * anchor.diff(v_censored),
        rise=_rise(derived.exponential_cost.rhs),
        overage=sp.factor(last.get(sp.S.One, 0)),
        spread=sp.factor(-last.get((1 + q) ** -a, 0)),
    )


def _form(stock: Expr, shape: Expr, rate: Expr, offset: Expr, polynomial: Expr) -> Expr:
    return rate * stock + offset + (1 + stock) ** (1 - shape) * polynomial


def _integrated(cost_above: Expr) -> Expr:
    """Theorem 6(b), with only P left to integrate, if the next period's G has this form.

    After the last period it does, with A, B and P all zero.
    """
    polynomial = P(n + 1, RATIO.subs(q, xi), a + 1)
    later = _form(xi, a + 1, A_exact, B_exact, polynomial)
    cost = cost_above.xreplace({G(n + 1, xi, a + 1, 1): later})
    (integral,) = cost.atoms(sp.Integral)
    integrand = integral.function.xreplace({polynomial: P_value})
    weight = merge_powers(integrand.diff(P_value))
    confirm_zero(weight - _RATIO_SLOPE.subs(q, xi), xi, "that P is integrated in its own argument")
    total = sp.Integral(P(n + 1, xi, a + 1), (xi, RATIO.subs(q, q_exact), RATIO))
    for shape, factor in coefficients(integrand.subs({P_value: 0, xi: _u - 1}), _u).items():
        total += factor * power_integral(shape, _u, _u, 1 + q_exact, 1 + q)
    return cost.xreplace({integral: total})


def _without_cancellation(anchor: Expr) -> Expr:
    """One power of 1 + ``q_exact`` in place of two that nearly cancel when a is large."""
    parts = coefficients(anchor, q_exact)
    alone = parts.pop(sp.S.One, sp.S.Zero)
    power = (1 + q_exact) ** (a - 1)
    rest = sp.Add(*(weight * merge_powers(shape / power) for shape, weight in parts.items()))
    later = (v_censored, v_exact, A_exact, B_exact, q_exact)
    return gather(alone, *later) + power * gather(rest, *later)


def _rise(cost: Expr) -> Expr:
    """W never falls, so (1 + q)^a G' rises at least as fast as overage * (1 + q)^a."""
    (integral,) = cost.atoms(sp.Integral)
    later = W(n + 1, q, a + 1, 1)

    def derivative(expr: Expr) -> Expr:
        # P_value stands for the integral and v_exact for W at q, so that no Derivative is built.
        integrand = integral.function.subs(xi, q).xreplace({later: v_exact})
        return expr.diff(q) + expr.diff(P_value) * integrand + expr.diff(v_exact) * W_slope

    # Differentiate, clear the power of 1 + q, and differentiate again. The integral cancels.
    scale = (1 + q) ** a
    slope = derivative(cost.xreplace({integral: P_value}))
    ratio = derivative(gather(scale * slope, q)) / merge_powers(scale.diff(q))
    parts = coefficients(ratio.subs(q, _u - 1), _u)
    if set(parts) != {sp.S.One}:
        raise DerivationError(f"the rise of the slope is not free of q: {parts}")
    return sp.expand(sp.cancel(parts[sp.S.One]))

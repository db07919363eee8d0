"""Estimates of integrals, series, limits and derivatives whose error bounds are only guesses.

They may support a claim, veto a proof or confirm a closed form. They never refute.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from flint import arb, ctx

from proofs_check.engine.balls import kinks, reals
from proofs_check.engine.balls.failures import Undefined, Unknown, Unsupported
from proofs_check.engine.balls.integrals import limits_of
from proofs_check.engine.balls.limits import infinity_sign
from proofs_check.engine.balls.operations import operate
from proofs_check.engine.balls.program import names_in
from proofs_check.engine.balls.reals import ONE, ZERO, Real
from proofs_check.engine.balls.scope import OutOfEffort, Scope, Value
from symbolic.notation import tree

#: The guessed error is this many times the change between the last two approximations.
_SAFETY = 100
_NODES_PER_UNIT = 12
_REACH = 4
#: The stretch with the largest error is halved until that is this share of the integral.
_GOAL, _MOST_SPLITS = 1e-6, 6
_OFF_CENTRE = 0.140625


def estimate(binder: tree.Binder, scope: Scope) -> Value:
    """Stands in for ``operate``."""
    if not scope.is_real(names_in(binder)):
        return operate(binder, scope)
    if isinstance(binder, tree.Integral):
        return _integral(binder, scope)
    try:
        return operate(binder, scope)
    except OutOfEffort:
        raise
    except Unknown:
        if isinstance(binder, tree.Ranged) and infinity_sign(binder.upper):
            return _series(binder, scope)
        if isinstance(binder, tree.Limit):
            return _from_values(partial(_limit, binder), scope)
        if isinstance(binder, tree.Derivative) and binder.order:
            return _from_values(partial(_derivative, binder), scope)
        raise


def _from_values(method: Callable[[Scope], Real], scope: Scope) -> Real:
    """Enclosures are far more accurate than estimates, so they are tried first."""
    try:
        return method(replace(scope, operate=operate))
    except OutOfEffort:
        raise
    except Unknown:
        return method(scope)


def _guess(value: Real, *changes: Real) -> Real:
    error = _SAFETY * sum((abs(arb(change)) for change in changes), arb(0))
    if not error < abs(value) / 10 and not (error < 1e-9 and abs(arb(value)) < 1e-9):
        raise Unsupported("the estimates do not settle")
    return reals.settle(value + arb(0, error.abs_upper()))


def _last_of(*approximations: Real) -> Real:
    last = approximations[-1]
    return _guess(last, *(last - earlier for earlier in approximations[:-1]))


def _integral(node: tree.Integral, scope: Scope) -> Real:
    """The sum over the stretches between kinks, each by the double exponential rule."""
    ends, way = limits_of(node, scope)
    if way == 0:
        return ZERO
    way = way or 1
    lower, upper = ends[::way]
    stretches = [
        _stretch(scope.function(body, node.variable), start, stop)
        for body, start, stop in kinks.pieces(node.body, node.variable, (lower, upper), scope)
    ]
    for _ in range(_MOST_SPLITS):
        stretches.sort(key=lambda one: one.error)
        worst = stretches[-1]
        if worst.error <= _GOAL * arb(sum(abs(one.value) for one in stretches)).mid():
            break
        middle = kinks.inside(worst.lower, worst.upper)
        halves = (worst.lower, middle), (middle, worst.upper)
        stretches[-1:] = [_stretch(worst.function, *half) for half in halves]
    return _guess(way * sum(one.value for one in stretches), *(one.error for one in stretches))


class _Stretch(NamedTuple):
    function: Callable[[Real], Real]
    lower: Real | None
    upper: Real | None
    value: Real
    error: Real


def _stretch(function: Callable[[Real], Real], lower: Real | None, upper: Real | None) -> _Stretch:
    """The rule at three step sizes. Its nodes are off centre, where a removable pole often is."""
    values = []
    for place in range(-_REACH * _NODES_PER_UNIT, _REACH * _NODES_PER_UNIT + 1):
        x, weight = _node(lower, upper, arb(place + _OFF_CENTRE) / _NODES_PER_UNIT)
        try:
            values.append(arb(function(x) * weight) / _NODES_PER_UNIT)
        except (Undefined, Unknown) as failure:
            if isinstance(failure, OutOfEffort) or abs(place) < 2 * _NODES_PER_UNIT:
                raise Unsupported("the integrand could not be estimated") from failure
            values.append(arb(0))
    ends = [abs(value) for value in values if not reals.is_zero(value)] or [ZERO]
    fine, coarse, coarsest = (arb(gap * sum(values[::gap])) for gap in (1, 2, 4))
    last, before = abs(fine - coarse).mid(), abs(coarse - coarsest).mid()
    # The error falls at least as fast as it has done so far.
    error = (last * last / before if last < before else last) + ends[0] + ends[-1]
    return _Stretch(function, lower, upper, fine, arb(error).mid())


def _node(lower: Real | None, upper: Real | None, t: Real) -> tuple[Real, Real]:
    u, weight = arb.pi() / 2 * t.sinh(), arb.pi() / 2 * t.cosh()
    if lower is None and upper is None:
        return u.sinh(), weight * u.cosh()
    if lower is None or upper is None:
        return (upper - u.exp() if lower is None else lower + u.exp()), weight * u.exp()
    share = 1 / (1 + (-2 * u).exp())
    return lower + (upper - lower) * share, (upper - lower) * weight / (2 * u.cosh() ** 2)


def _series(node: tree.Ranged, scope: Scope) -> Real:
    def head(count: int) -> Real:
        return scope.value(replace(node, upper=tree.Add((node.lower, tree.number(count)))))

    for counts, bits in (((21, 40), 10), ((701, 2000), 3)):
        with suppress(Unsupported):
            total = _last_of(*map(head, counts))
            # Partial sums that are tiny may yet be growing.
            if reals.is_exact(total) or total.rel_accuracy_bits() > bits:
                return total
    raise Unsupported("the series could not be estimated")


def _limit(node: tree.Limit, scope: Scope) -> Real:
    way = infinity_sign(node.point)
    sides = [way] if way else [1, -1] if not node.side else [1 if node.side == "+" else -1]
    for scales in ((10**20 + 1, 10**30), (1001, 4000), (41, 100)):
        with ctx.workprec(ctx.prec + 400 * (scales[0] > 10**6)), suppress(Unknown, Undefined):
            function = scope.function(node.body, node.variable)
            point = ZERO if way else scope.value(node.point)
            offsets = (scale * ONE if way else ONE / scale for scale in scales)
            values = [function(point + side * offset) for offset in offsets for side in sides]
            return _last_of(*values)
    raise Unsupported("the limit could not be estimated")


def _derivative(node: tree.Derivative, scope: Scope) -> Real:
    function, point = scope.function(node.body, node.variable), scope.value(node.at)

    def difference(step: Real) -> Real:
        order = node.order
        weights = [(-1) ** k * math.comb(order, k) for k in range(order + 1)]
        places = [point + step * (order - 2 * k) / 2 for k in range(order + 1)]
        return sum(w * function(x) for w, x in zip(weights, places, strict=True)) / step**order

    try:
        return _last_of(difference(ONE / 512), difference(ONE / 1024))
    except Undefined as failure:
        raise Unsupported("the derivative could not be estimated") from failure

"""Integrals, by the double exponential rule."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import NamedTuple

from flint import arb

from proofs_check.engine.balls import kinks, reals
from proofs_check.engine.balls.failures import Undefined, Unknown, Unsupported
from proofs_check.engine.balls.limits import infinity_sign
from proofs_check.engine.balls.reals import ZERO, Real
from proofs_check.engine.balls.scope import OutOfEffort, Scope
from proofs_check.engine.estimates.accuracy import Unsettled, guess
from symbolic.notation import tree

#: A function and an increasing range, in which None is an infinite end.
Piece = tuple[Callable[[Real], Real], Real | None, Real | None]

_NODES_PER_UNIT = 12
_REACH = 4
#: The stretch with the largest error is halved until that is this share of the integral.
_GOAL, _MOST_SPLITS = 1e-6, 6
_OFF_CENTRE = 0.140625
_GRAZING = 20


def integral(node: tree.Integral, scope: Scope) -> Real:
    """The range is cut at known kinks. A wrong cut could slow the rule down, but not mislead it."""
    ways = infinity_sign(node.lower), infinity_sign(node.upper)
    ends: list[Real] = [
        None if infinity_sign(x) else scope.value(x) for x in (node.lower, node.upper)
    ]
    if ways[0] == ways[1] != 0:
        raise Unsupported("both limits are the same infinity")
    way = (1 if ways[1] > ways[0] else -1) if any(ways) else reals.sign(ends[1] - ends[0])
    if way == 0:
        return ZERO
    lower, upper = ends[:: way or 1]
    function = scope.function(node.body, node.variable)
    cuts = kinks.pieces(node.body, node.variable, (lower, upper), scope)
    return (way or 1) * integrate((function, start, stop) for _, start, stop in cuts)


def integrate(pieces: Iterable[Piece]) -> Real:
    stretches = [_stretch(*piece) for piece in pieces]
    for _ in range(_MOST_SPLITS):
        stretches.sort(key=lambda one: one.error)
        worst = stretches[-1]
        if worst.error <= _GOAL * arb(sum(abs(one.value) for one in stretches)).mid():
            break
        middle = kinks.inside(worst.lower, worst.upper)
        halves = (worst.lower, middle), (middle, worst.upper)
        stretches[-1:] = [_stretch(worst.function, *half) for half in halves]
    # Samples that graze a distant peak are all tiny, and so is their error.
    if sum(one.error for one in stretches) * _GRAZING > sum(one.mass for one in stretches):
        raise Unsettled
    return guess(sum(one.value for one in stretches), *(one.error for one in stretches))


class _Stretch(NamedTuple):
    function: Callable[[Real], Real]
    lower: Real | None
    upper: Real | None
    value: Real
    error: Real
    #: The integral of the absolute value, with all rounding errors.
    mass: Real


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
    mass = arb(sum(value.abs_upper() for value in values))
    return _Stretch(function, lower, upper, fine, arb(error).mid(), mass)


def _node(lower: Real | None, upper: Real | None, t: Real) -> tuple[Real, Real]:
    u, weight = arb.pi() / 2 * t.sinh(), arb.pi() / 2 * t.cosh()
    if lower is None and upper is None:
        return u.sinh(), weight * u.cosh()
    if lower is None or upper is None:
        return (upper - u.exp() if lower is None else lower + u.exp()), weight * u.exp()
    share = 1 / (1 + (-2 * u).exp())
    return lower + (upper - lower) * share, (upper - lower) * weight / (2 * u.cosh() ** 2)

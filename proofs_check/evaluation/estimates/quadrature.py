"""Integrals, by the double exponential rule."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import NamedTuple

from flint import arb

from proofs_check.evaluation.balls.failures import Undefined, Unknown, Unsupported
from proofs_check.evaluation.balls.reals import ZERO, Real, is_zero, sign
from proofs_check.evaluation.balls.scope import OutOfEffort, Scope
from proofs_check.evaluation.calculus import kinks
from proofs_check.evaluation.calculus.limits import infinity_sign
from proofs_check.evaluation.estimates.accuracy import Unsettled, guess
from symbolic.notation import tree

#: A function and an increasing range, in which None is an infinite end.
Piece = tuple[Callable[[Real], Real], Real | None, Real | None]

_NODES_PER_UNIT = 12
_REACH = 4
#: The stretch with the largest error is halved until that is this share of the integral.
_GOAL, _MOST_HALVINGS, _MOST_SPLITS = 1e-6, 6, 14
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
    way = (1 if ways[1] > ways[0] else -1) if any(ways) else sign(ends[1] - ends[0])
    if way == 0:
        return ZERO
    lower, upper = ends[:: way or 1]
    function = scope.function(node.body, node.variable)
    cuts = kinks.pieces(node.body, node.variable, (lower, upper), scope)
    return (way or 1) * integrate((function, start, stop) for _, start, stop in cuts)


def integrate(pieces: Iterable[Piece]) -> Real:
    stretches = [_stretch(*piece) for piece in pieces]
    halvings = 0
    for _ in range(_MOST_SPLITS):
        stretches.sort(key=lambda one: one.error)
        worst = stretches[-1]
        if _grazes(stretches):
            # The rule's nodes crowd at the ends, so each cut at the highest one gets closer.
            cut = worst.highest
        elif worst.error <= _GOAL * arb(sum(abs(one.value) for one in stretches)).mid():
            break
        else:
            cut, halvings = kinks.point_inside(worst.lower, worst.upper), halvings + 1
        if halvings > _MOST_HALVINGS:
            break
        halves = (worst.lower, cut), (cut, worst.upper)
        stretches[-1:] = [_stretch(worst.function, *half) for half in halves]
    if _grazes(stretches):
        raise Unsettled
    return guess(sum(one.value for one in stretches), *(one.error for one in stretches))


def integrate_in_logarithms(
    function: Callable[[Real], Real], lower: Real, upper: Real | None
) -> Real:
    """For a positive range that spans many orders of magnitude."""
    ends = arb(lower).log(), None if upper is None else arb(upper).log()
    return integrate([(lambda u: function(u.exp()) * u.exp(), *ends)])


def _grazes(stretches: list[_Stretch]) -> bool:
    """Samples that only graze a narrow peak are all tiny, and their error is as large as they."""
    return bool(sum(one.error for one in stretches) * _GRAZING > sum(one.mass for one in stretches))


class _Stretch(NamedTuple):
    function: Callable[[Real], Real]
    lower: Real | None
    upper: Real | None
    value: Real
    error: Real
    #: The integral of the absolute value, with all rounding errors.
    mass: Real
    #: The node that adds the most.
    highest: Real


def _stretch(function: Callable[[Real], Real], lower: Real | None, upper: Real | None) -> _Stretch:
    """The rule at three step sizes. Its nodes are off centre, where a removable pole often is."""
    nodes, values = [], []
    for place in range(-_REACH * _NODES_PER_UNIT, _REACH * _NODES_PER_UNIT + 1):
        x, weight = _node(lower, upper, arb(place + _OFF_CENTRE) / _NODES_PER_UNIT)
        nodes.append(x)
        try:
            values.append(arb(function(x) * weight) / _NODES_PER_UNIT)
        except (Undefined, Unknown) as failure:
            if isinstance(failure, OutOfEffort) or abs(place) < 2 * _NODES_PER_UNIT:
                raise Unsupported("the integrand could not be estimated") from failure
            values.append(arb(0))
    ends = [abs(value) for value in values if not is_zero(value)] or [ZERO]
    fine, coarse, coarsest = (arb(gap * sum(values[::gap])) for gap in (1, 2, 4))
    last, before = abs(fine - coarse).mid(), abs(coarse - coarsest).mid()
    mass = arb(sum(value.abs_upper() for value in values))
    # Where each step doubles the digits, the error falls at least as fast as it has done so far.
    doubles = last < before and last * last * mass < before**3 and last * 1000 < mass
    error = (last * last / before if doubles else last.max(before / 16)) + ends[0] + ends[-1]
    highest = max(zip(nodes, values, strict=True), key=lambda pair: pair[1].abs_upper())[0].mid()
    return _Stretch(function, lower, upper, fine, arb(error).mid(), mass, highest)


def _node(lower: Real | None, upper: Real | None, t: Real) -> tuple[Real, Real]:
    u, weight = arb.pi() / 2 * t.sinh(), arb.pi() / 2 * t.cosh()
    if lower is None and upper is None:
        return u.sinh(), weight * u.cosh()
    if lower is None or upper is None:
        return (upper - u.exp() if lower is None else lower + u.exp()), weight * u.exp()
    share = 1 / (1 + (-2 * u).exp())
    return lower + (upper - lower) * share, (upper - lower) * weight / (2 * u.cosh() ** 2)

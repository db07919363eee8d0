"""Limits and derivatives, from values on the way to a point."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cache, partial
from typing import NamedTuple

from flint import arb, ctx, fmpq

from proofs_check.evaluation.balls.failures import Undefined, Unknown, Unsupported
from proofs_check.evaluation.balls.reals import ONE, Real
from proofs_check.evaluation.balls.scope import Effort, Scope
from proofs_check.evaluation.calculus.limits import infinity_sign
from proofs_check.evaluation.estimates.accuracy import Unsettled, common_limit
from symbolic.notation import tree
from symbolic.notation.counting import is_sequential

#: Gives an approximation that improves as its argument grows.
Path = Callable[[Real], Real]

#: Added to each scale, so that what differs between integers, or between even and odd, shows.
_REAL_PHASES, _WHOLE_PHASES = (fmpq(37, 101), fmpq(183, 101)), (0, 1)
_FINE_ENOUGH = 1e-12


class _Rung(NamedTuple):
    #: The scales are 2 to these powers.
    powers: Sequence[int]
    #: The precision that is added, against cancellation.
    bits: int = 0


#: The furthest come first: they are the likeliest to lie beyond every feature of the function.
_RUNGS = (
    _Rung((400, 500), 2400),
    _Rung((70, 100), 400),
    _Rung((20, 24)),
    _Rung(range(5, 11)),
    _Rung(range(2, 7)),
)
#: For what converges like 1/log(x). It needs a function that loses no digits to cancellation.
_VAST = _Rung((2**44, 2**48))


def limit(node: tree.Limit, scope: Scope) -> Real:
    way = infinity_sign(node.point)
    sides = [way] if way else {"": [1, -1], "+": [1], "-": [-1]}[node.side]
    sequential = way and is_sequential(node)

    def paths(scope: Scope) -> list[Path]:
        function = scope.function(node.body, node.variable)
        point = None if way else scope.value(node.point)

        def at(side: int, phase: Real, scale: Real) -> Real:
            distance = side * (scale + phase)
            return function(distance if point is None else point + 1 / distance)

        phases = _WHOLE_PHASES if sequential else _REAL_PHASES
        return [partial(at, side, phase) for side in sides for phase in phases]

    return _approach(node, paths, scope, (_VAST, *_RUNGS))


def derivative(node: tree.Derivative, scope: Scope) -> Real:
    """Differences are taken to each side on its own, since a central one is blind to a kink."""
    order = node.order

    def paths(scope: Scope) -> list[Path]:
        function, point = scope.function(node.body, node.variable), scope.value(node.at)
        nearby = cache(lambda offset: function(point + offset))

        def difference(side: int, scale: Real) -> Real:
            step = side / scale
            weights = ((-1) ** (order - k) * math.comb(order, k) for k in range(order + 1))
            return sum(w * nearby(k * step) for k, w in enumerate(weights)) / step**order

        return [partial(difference, side) for side in (1, -1)]

    # A difference of order n loses n times the digits, so it takes a longer step.
    rungs = [
        _Rung([max(power // order, power // 10) for power in powers] if bits else powers, bits)
        for powers, bits in _RUNGS
    ]
    return _approach(node, paths, scope, rungs)


def _approach(
    node: tree.Binder, paths: Callable[[Scope], list[Path]], scope: Scope, rungs: Sequence[_Rung]
) -> Real:
    is_costly = any(isinstance(part, tree.Binder) for part in tree.walk(node.body))
    for rung in rungs:
        if is_costly and (rung.bits > 400 or rung is _VAST):
            continue
        share = Effort((scope.effort.limit - scope.effort.spent) // 2)
        bits = rung.bits // 4 if is_costly else rung.bits
        try:
            with ctx.workprec(ctx.prec + bits):
                runs = _runs(paths(replace(scope, effort=share)), rung)
                if not runs:
                    break
                try:
                    return common_limit(runs)
                except Unsettled:
                    # Sharp values that differ this far out are not to be overruled by nearer ones.
                    if rung.bits and all(map(_is_sharp, (x for run in runs for x in run))):
                        break
        except (Undefined, Unknown):
            pass
        finally:
            scope.effort.spent += min(share.spent, share.limit)
    raise Unsupported(f"the {type(node).__name__.lower()} could not be estimated")


def _runs(paths: Sequence[Path], rung: _Rung) -> list[list[Real]]:
    """A side on which the function has no value is left out, as at the edge of a domain."""
    scales = [arb(2) ** power if rung is _VAST else ONE * 2**power for power in rung.powers]
    runs = []
    for path in paths:
        try:
            last = path(scales[-1])
        except Undefined:
            continue
        runs.append([*map(path, scales[:-1]), last])
    return runs


def _is_sharp(value: Real) -> bool:
    return bool(arb(value).rad() <= _FINE_ENOUGH * abs(arb(value)).max(arb(1)))

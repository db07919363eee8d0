"""Integrals to infinity that the double exponential rule cannot settle: slow ones, and waves."""

from collections.abc import Callable
from contextlib import suppress
from functools import cache

from flint import arb

from proofs_check.evaluation.balls.failures import Unsupported
from proofs_check.evaluation.balls.reals import ZERO, Real
from proofs_check.evaluation.balls.scope import Scope
from proofs_check.evaluation.calculus.limits import infinity_sign
from proofs_check.evaluation.estimates.accuracy import Unsettled
from proofs_check.evaluation.estimates.quadrature import integrate, integrate_in_logarithms
from proofs_check.evaluation.estimates.series import endless
from symbolic.notation import tree

Function = Callable[[Real], Real]

#: The tail starts this far from the finite end.
_HEAD = 4
#: The nodes of two Gauss rules on each unit of a wave. Their difference stands for the error.
_COARSE, _FINE = 5, 7


def improper(node: tree.Integral, scope: Scope) -> Real:
    function = scope.function(node.body, node.variable)
    ways = infinity_sign(node.lower), infinity_sign(node.upper)
    if not any(ways):
        raise Unsettled
    start = ZERO if all(ways) else scope.value(node.upper if ways[0] else node.lower)

    def out_to(way: int) -> Real:
        return way * _from_zero(lambda x: function(start + way * x)) if way else ZERO

    return out_to(ways[1]) - out_to(ways[0])


def _from_zero(function: Function) -> Real:
    head = integrate([(function, ZERO, arb(_HEAD))])
    with suppress(Unsupported):
        return head + integrate_in_logarithms(function, _HEAD, None)
    rules = [
        [arb.legendre_p_root(count, k, weight=True) for k in range(count)]
        for count in (_COARSE, _FINE)
    ]

    @cache
    def unit(place: int) -> Real:
        coarse, fine = (
            sum(weight * function(_HEAD + place + (x + 1) / 2) for x, weight in rule) / 2
            for rule in rules
        )
        return fine + arb(0, arb(fine - coarse).abs_upper())

    return head + endless(unit, is_sum=True)

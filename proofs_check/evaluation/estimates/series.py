"""Sums and products, from their terms."""

import math
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import cache

from flint import arb

from proofs_check.evaluation.balls import reals
from proofs_check.evaluation.balls.failures import Unsupported
from proofs_check.evaluation.balls.reals import HALF, ONE, ZERO, Real
from proofs_check.evaluation.balls.scope import Scope
from proofs_check.evaluation.calculus.limits import infinity_sign
from proofs_check.evaluation.estimates.accuracy import Unsettled, common_limit, guess
from proofs_check.evaluation.estimates.quadrature import integrate_in_logarithms
from symbolic.notation import tree

#: The term that lies this many places from the start.
Terms = Callable[[int], Real]

#: A range with more terms than this is not taken one term at a time.
_LONG = 20_000
_FEW, _MANY = (21, 40), (32, 64, 128, 256, 512, 1024, 2048)
_ROUNDING = 1e-15


def series(node: tree.Sum | tree.Product, scope: Scope) -> Real:
    function = scope.function(node.body, node.variable)
    is_sum = isinstance(node, tree.Sum)
    ends: list[Real] = [
        None if infinity_sign(x) else scope.value(x) for x in (node.lower, node.upper)
    ]
    lower, upper = ends
    backwards = infinity_sign(node.lower) > 0 or infinity_sign(node.upper) < 0
    if backwards or not all(end is None or reals.is_integer(end) for end in ends):
        raise Unsupported("the range of the series could not be followed")

    def outwards(start: Real, way: int) -> Real:
        def term(place: Real) -> Real:
            return arb(function(start + way * place))

        if not is_sum:
            return endless(cache(term), is_sum=False)
        with suppress(Unsettled):
            return endless(cache(term), is_sum=True)
        return _by_integral(term, None)

    def from_both_ends(place: Real) -> Real:
        pair = arb(function(lower + place)), arb(function(upper - place))
        return sum(pair) if is_sum else pair[0].log() + pair[1].log()

    if lower is None and upper is None:
        return _joined([outwards(ZERO, 1), outwards(-ONE, -1)], is_sum=is_sum)
    if lower is None or upper is None:
        return outwards(upper, -1) if lower is None else outwards(lower, 1)
    count = int(upper - lower) + 1
    if count <= _LONG:
        return _joined([function(lower + step) for step in range(count)], is_sum=is_sum)
    total = _by_integral(from_both_ends, (upper - lower) / 2)
    return total if is_sum else arb(total).exp()


def _joined(terms: Sequence[Real], *, is_sum: bool) -> Real:
    """Long runs of fractions would outgrow their use."""
    whole = all(map(reals.is_integer, terms))
    parts = terms if whole or len(terms) < 100 else [arb(term) for term in terms]
    return reals.settle(sum(parts, ZERO) if is_sum else math.prod(parts, start=ONE))


def endless(term: Terms, *, is_sum: bool) -> Real:
    def head(count: int) -> Real:
        return _joined([term(place) for place in range(count)], is_sum=is_sum)

    with suppress(Unsettled):
        total = common_limit([[*map(head, _FEW)]])
        # Partial sums that are tiny may yet be growing.
        if not reals.is_exact(total) and total.rel_accuracy_bits() > 10:
            return total
    if not is_sum:
        return common_limit([[head(count + odd) for count in _MANY] for odd in (0, 1)])
    early, late = (
        sum(abs(term(place)) for place in range(count - 32, count))
        for count in (_MANY[1], _MANY[-1])
    )
    if not late <= early * 0.9:
        raise Unsupported("the terms of the series are not seen to fade")
    total = common_limit([[_tapered(term, count) for count in _MANY]])
    return reals.settle(total + arb(0, _ROUNDING) * sum(abs(term(k)) for k in range(_MANY[-1])))


def _tapered(term: Terms, count: int) -> Real:
    """A partial sum that ends smoothly, so that terms which change sign leave no ripple."""
    weights = (math.erfc(24 * (place / count - 0.75)) / 2 for place in range(count))
    return sum((term(place) * weight for place, weight in enumerate(weights)), arb(0))


def _by_integral(term: Callable[[Real], Real], middle: Real | None) -> Real:
    """The first terms, and then the midpoint rule read backwards, up to ``middle`` if given."""

    def with_head(count: int) -> Real:
        head = sum(arb(term(place * ONE)) for place in range(count))
        return head + integrate_in_logarithms(term, count - HALF, middle)

    fewer, more = with_head(200), with_head(1000)
    return guess(more, (more - fewer).mid())

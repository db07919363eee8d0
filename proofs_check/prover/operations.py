"""Integrals, sums and products over any range: orient it, split it, and evaluate each piece."""

from collections.abc import Callable
from functools import partial

from proofs_check.prover.algebra.domain import is_defined, is_smooth
from proofs_check.prover.algebra.expressions import (
    INFINITY,
    ONE,
    ZERO,
    Expr,
    Integral,
    Ranged,
    Span,
    Sum,
    is_infinite,
)
from proofs_check.prover.algebra.region import Region
from proofs_check.prover.algebra.signs import NIL, NONNEGATIVE, NONPOSITIVE, POSITIVE
from proofs_check.prover.algebra.work import Unproved, require
from proofs_check.prover.calculus.integrals import Integration
from proofs_check.prover.calculus.pieces import combine, in_pieces
from proofs_check.prover.sums.products import product
from proofs_check.prover.sums.summation import Summation

#: The body at a value of its variable. It raises ``Unproved`` unless it is defined on the region.
Body = Callable[[Expr, Region], Expr]

#: A range this short is written out at once, and one this long if there is no closed form.
_SHORT, _LONG = 32, 1_200


def evaluate(kind: type[Ranged], body: Body, lower: Expr, upper: Expr, region: Region) -> Expr:
    """A normal form, in which every operation that is left converges; or ``oo`` or ``-oo``."""
    lower, upper = region.normal(lower), region.normal(upper)
    if is_infinite(lower) or is_infinite(upper):
        return _endless(kind, body, lower, upper, region)
    if kind.discrete and not (region.is_integer(lower) and region.is_integer(upper)):
        raise Unproved
    length = region.normal(kind.length(lower, upper))
    if length == 0 or (kind.discrete and region.shows(length, NONPOSITIVE)):
        return kind.empty
    if kind.discrete and length.is_Integer:
        return _counted(kind, body, lower, int(length), region)
    if region.shows(length, POSITIVE):
        return _proper(kind, body, lower, upper, region)
    if region.shows(length, NONNEGATIVE):
        value = _proper(kind, body, lower, upper, region.given(length, POSITIVE))
        if not is_infinite(value) and _extends(value, kind.empty, length, region):
            return region.normal(value)
    elif kind is Integral and region.shows(length, NONPOSITIVE):
        return -evaluate(kind, body, upper, lower, region)
    region.doubt(length)
    return _left_whole(kind, body, lower, upper, region)


def _endless(kind: type[Ranged], body: Body, lower: Expr, upper: Expr, region: Region) -> Expr:
    backwards = lower == INFINITY or upper == -INFINITY
    if lower == upper or (backwards and kind.discrete):
        raise Unproved
    if backwards:
        return -evaluate(kind, body, upper, lower, region)
    if kind.discrete and is_infinite(lower):
        middle = -ONE if is_infinite(upper) else upper
        values = [evaluate(kind, lambda j, there: body(-j, there), -middle, INFINITY, region)]
        values += [evaluate(kind, body, ZERO, upper, region)] if is_infinite(upper) else []
        return combine(kind, values)
    if kind.discrete and not region.is_integer(lower):
        raise Unproved
    return _proper(kind, body, lower, upper, region)


def _counted(kind: type[Ranged], body: Body, lower: Expr, count: int, region: Region) -> Expr:
    value = None
    if count > _SHORT:
        value = region.work.attempt(partial(_proper, kind, body, lower, lower + count - 1, region))
    if count <= _LONG and (value is None or value.has(Ranged)):
        terms = [region.normal(body(lower + step, region)) for step in range(count)]
        return region.normal(kind.join(*terms))
    if value is None:
        raise Unproved
    return value


def _extends(value: Expr, empty: Expr, length: Expr, region: Region) -> bool:
    """Whether the value for a range that is not empty is right for an empty one too."""
    with region.work.listening():
        return is_defined(value, region) and region.given(length, NIL).is_zero(value - empty)


def _left_whole(kind: type[Ranged], body: Body, lower: Expr, upper: Expr, region: Region) -> Expr:
    """The operation itself, for a range that may be empty or, for an integral, run either way."""
    if kind is Integral:
        x, inside = region.fresh()
        inside = inside.given((x - lower) * (upper - x), NONNEGATIVE)
    else:
        require(region.shows(kind.length(lower, upper), NONNEGATIVE))
        x, inside = region.over(lower, upper, discrete=True)
    term = body(x, inside)
    if kind is Integral and not is_smooth(term, x, inside):
        raise Unproved
    return kind.of(inside.normal(term), x, lower, upper)


def _proper(kind: type[Ranged], body: Body, lower: Expr, upper: Expr, region: Region) -> Expr:
    """Over a range that is not empty."""

    def whole(start: Expr, end: Expr) -> Expr:
        if kind.discrete and (start, end) != (lower, upper):
            length = INFINITY if is_infinite(end) else region.normal(kind.length(start, end))
            if length.is_Integer or not region.shows(length, POSITIVE):
                return evaluate(kind, body, start, end, region)
        x, inside = region.over(start, end, discrete=kind.discrete)
        term = inside.normal(body(x, inside))
        if kind is Integral:
            return Integration(Integral.of(term, x, start, end), region).value()
        if kind is Sum:
            return Summation(term, start, end, region).value()
        return product(term, start, end, region)

    value = in_pieces(kind, whole, Span(lower, upper), region)
    region.work.settled.update(() if region.work.doubts else value.atoms(Ranged))
    return value


def rewrite(operation: Expr, region: Region) -> Expr:
    """The normal form of an operation that is known to have a value."""
    kind, work = type(operation), region.work
    if operation in region.kept:
        return operation
    lower, upper = map(region.normal, operation.limits)
    unchanged = (lower, upper) == operation.limits and not region.restates(operation)
    if operation in work.settled and unchanged:
        return operation
    # Its value may hold the operation itself.
    region.keep(operation)
    try:
        value = work.attempt(
            partial(evaluate, kind, lambda x, _: operation.at(x), lower, upper, region)
        )
    finally:
        region.kept.discard(operation)
    return operation if value is None or is_infinite(value) else value


def converges(operation: Expr, region: Region) -> bool:
    """Whether an operation, of which nothing is known, has a finite value."""

    def body(x: Expr, inside: Region) -> Expr:
        require(is_defined(operation.at(x), inside))
        return operation.at(x)

    kind, (lower, upper) = type(operation), operation.limits
    if not all(is_infinite(end) or is_defined(end, region) for end in (lower, upper)):
        return False
    if operation.limits.is_endless:
        attempt = partial(_endless, kind, body, lower, upper, region)
    elif kind is Integral and region.shows(upper - lower, NONNEGATIVE):
        attempt = partial(_proper, kind, body, lower, upper, region.given(upper - lower, POSITIVE))
    else:
        return False
    value = region.work.attempt(attempt)
    return value is not None and not is_infinite(value)

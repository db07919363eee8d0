"""Integrals, sums and products over any range: orient it, split it, and evaluate each piece."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from sympy import Add, Mul

from proofs_check.prover.algebra.domain import is_defined, is_smooth
from proofs_check.prover.algebra.expressions import (
    INFINITY,
    ONE,
    ZERO,
    Expr,
    Integral,
    Product,
    Ranged,
    Sum,
    is_infinite,
)
from proofs_check.prover.algebra.signs import NIL, NONNEGATIVE, NONPOSITIVE, POSITIVE
from proofs_check.prover.algebra.work import Unproved
from proofs_check.prover.calculus.integrals import Integration
from proofs_check.prover.calculus.pieces import combine, in_pieces
from proofs_check.prover.sums.products import product
from proofs_check.prover.sums.summation import Summation

if TYPE_CHECKING:
    from proofs_check.prover.algebra.facts import Facts

#: The body at a value of its variable. It raises ``Unproved`` unless it is defined on the facts.
Body = Callable[[Expr, "Facts"], Expr]

#: A range this short is written out at once, and one this long if there is no closed form.
_SHORT, _LONG = 32, 1_200


def evaluate(kind: type, body: Body, lower: Expr, upper: Expr, facts: Facts) -> Expr:
    """A normal form, in which every operation that is left converges; or ``oo`` or ``-oo``."""
    lower, upper = facts.normal(lower), facts.normal(upper)
    if is_infinite(lower) or is_infinite(upper):
        return _endless(kind, body, lower, upper, facts)
    if kind is not Integral and not (facts.is_integer(lower) and facts.is_integer(upper)):
        raise Unproved
    length = _length(kind, lower, upper, facts)
    if length == 0 or (kind is not Integral and facts.shows(length, NONPOSITIVE)):
        return _empty(kind)
    if kind is not Integral and length.is_Integer:
        return _counted(kind, body, lower, int(length), facts)
    if facts.shows(length, POSITIVE):
        return _proper(kind, body, lower, upper, facts)
    if facts.shows(length, NONNEGATIVE):
        value = _proper(kind, body, lower, upper, facts.given(length, POSITIVE))
        if not is_infinite(value) and _extends(value, _empty(kind), length, facts):
            return facts.normal(value)
    elif kind is Integral and facts.shows(length, NONPOSITIVE):
        return -evaluate(kind, body, upper, lower, facts)
    facts.doubt(length)
    return _left_whole(kind, body, lower, upper, facts)


def _length(kind: type, lower: Expr, upper: Expr, facts: Facts) -> Expr:
    return facts.normal(upper - lower + int(kind is not Integral))


def _empty(kind: type) -> Expr:
    return ONE if kind is Product else ZERO


def _endless(kind: type, body: Body, lower: Expr, upper: Expr, facts: Facts) -> Expr:
    backwards = lower == INFINITY or upper == -INFINITY
    if lower == upper or (backwards and kind is not Integral):
        raise Unproved
    if backwards:
        return -evaluate(kind, body, upper, lower, facts)
    if kind is not Integral and is_infinite(lower):
        middle = -ONE if is_infinite(upper) else upper
        values = [evaluate(kind, lambda j, there: body(-j, there), -middle, INFINITY, facts)]
        values += [evaluate(kind, body, ZERO, upper, facts)] if is_infinite(upper) else []
        return combine(kind, values)
    if kind is not Integral and not facts.is_integer(lower):
        raise Unproved
    return _proper(kind, body, lower, upper, facts)


def _counted(kind: type, body: Body, lower: Expr, count: int, facts: Facts) -> Expr:
    value = None
    if count > _SHORT:
        value = facts.work.attempt(partial(_proper, kind, body, lower, lower + count - 1, facts))
    if count <= _LONG and (value is None or value.has(Ranged)):
        terms = [facts.normal(body(lower + step, facts)) for step in range(count)]
        return facts.normal((Mul if kind is Product else Add)(*terms))
    if value is None:
        raise Unproved
    return value


def _extends(value: Expr, empty: Expr, length: Expr, facts: Facts) -> bool:
    """Whether the value for a range that is not empty is right for an empty one too."""
    with facts.work.listening():
        return is_defined(value, facts) and facts.given(length, NIL).is_zero(value - empty)


def _left_whole(kind: type, body: Body, lower: Expr, upper: Expr, facts: Facts) -> Expr:
    """The operation itself, for a range that may be empty or, for an integral, run either way."""
    if kind is Integral:
        x, inside = facts.fresh()
        inside = inside.given((x - lower) * (upper - x), NONNEGATIVE)
    elif facts.shows(upper - lower + 1, NONNEGATIVE):
        x, inside = facts.over(lower, upper, discrete=True)
    else:
        raise Unproved
    term = body(x, inside)
    if kind is Integral and not is_smooth(term, x, inside):
        raise Unproved
    return kind.of(inside.normal(term), x, lower, upper)  # type: ignore[attr-defined]


def _proper(kind: type, body: Body, lower: Expr, upper: Expr, facts: Facts) -> Expr:
    """Over a range that is not empty."""

    def whole(start: Expr, end: Expr) -> Expr:
        if kind is not Integral and (start, end) != (lower, upper):
            length = INFINITY if is_infinite(end) else _length(kind, start, end, facts)
            if length.is_Integer or not facts.shows(length, POSITIVE):
                return evaluate(kind, body, start, end, facts)
        x, inside = facts.over(start, end, discrete=kind is not Integral)
        term = inside.normal(body(x, inside))
        if kind is Integral:
            return Integration(Integral.of(term, x, start, end), facts).value()
        if kind is Sum:
            return Summation(term, start, end, facts).value()
        return product(term, start, end, facts)

    value = in_pieces(kind, whole, lower, upper, facts)
    facts.work.settled.update(() if facts.work.doubts else value.atoms(Ranged))
    return value


def rewrite(operation: Expr, facts: Facts) -> Expr:
    """The normal form of an operation that is known to have a value."""
    kind, work = type(operation), facts.work
    if operation in facts.kept:
        return operation
    lower, upper = map(facts.normal, operation.limits)
    unchanged = (lower, upper) == operation.limits and not facts.restates(operation)
    if operation in work.settled and unchanged:
        return operation
    # Its value may hold the operation itself.
    facts.keep(operation)
    try:
        value = work.attempt(
            partial(evaluate, kind, lambda x, _: operation.at(x), lower, upper, facts)
        )
    finally:
        facts.kept.discard(operation)
    return operation if value is None or is_infinite(value) else value


def converges(operation: Expr, facts: Facts) -> bool:
    """Whether an operation, of which nothing is known, has a finite value."""

    def body(x: Expr, inside: Facts) -> Expr:
        if not is_defined(operation.at(x), inside):
            raise Unproved
        return operation.at(x)

    kind, (lower, upper) = type(operation), operation.limits
    if not all(is_infinite(end) or is_defined(end, facts) for end in (lower, upper)):
        return False
    if is_infinite(lower) or is_infinite(upper):
        attempt = partial(_endless, kind, body, lower, upper, facts)
    elif kind is Integral and facts.shows(upper - lower, NONNEGATIVE):
        attempt = partial(_proper, kind, body, lower, upper, facts.given(upper - lower, POSITIVE))
    else:
        return False
    value = facts.work.attempt(attempt)
    return value is not None and not is_infinite(value)

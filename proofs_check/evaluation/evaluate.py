"""The value of a term at a point or over a box, and three-valued comparison."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from fractions import Fraction
from typing import TypeAlias

from flint import ctx

from proofs_check.evaluation.balls import reals
from proofs_check.evaluation.balls.failures import Undefined, Unknown
from proofs_check.evaluation.balls.reals import Real
from proofs_check.evaluation.balls.scope import Effort, Scope, Value
from proofs_check.evaluation.calculus.operations import operate
from symbolic.notation.tree import Binder, Operator, Term

#: An exact number, or the closed interval between two.
Coordinate: TypeAlias = int | Fraction | tuple[Fraction, Fraction]

#: The signs of ``left - right`` that make each relation true.
SIGNS: Mapping[Operator, frozenset[int]] = {
    "=": frozenset({0}),
    "!=": frozenset({-1, 1}),
    "<": frozenset({-1}),
    "<=": frozenset({-1, 0}),
    ">": frozenset({1}),
    ">=": frozenset({0, 1}),
}
#: The relation that each set of signs makes.
OPERATORS = {signs: operator for operator, signs in SIGNS.items()}


def enclose(
    term: Term,
    box: Mapping[str, Coordinate] | None = None,
    *,
    precision: int = 128,
    effort: int = 200_000,
    evaluator: Callable[[Binder, Scope], Value] = operate,
) -> Real | Undefined | Unknown:
    """A rational or a ball that holds every value of ``term`` on ``box``.

    A value also shows that the term is defined on all of the box. ``Undefined`` means that it is
    defined nowhere on it. ``precision`` is in bits, and ``effort`` in operations.

    >>> from symbolic.notation.tree import Div, Name, number
    >>> reciprocal = Div(number(1), Name("x"))
    >>> enclose(reciprocal, {"x": 4}), enclose(reciprocal, {"x": 0})
    (1/4, Undefined('division by zero'))
    """
    with ctx.workprec(precision):
        values = {name: _coordinate(given) for name, given in (box or {}).items()}
        scope = Scope(values, Effort(effort), evaluator)
        try:
            value = scope.value(term)
        except (Undefined, Unknown) as failure:
            return failure
        return Unknown(min(scope.presumptions)) if scope.presumptions else value


def _coordinate(given: Coordinate) -> Real:
    if isinstance(given, tuple):
        return reals.settle(reals.interval(*map(reals.rational, given)))
    return reals.rational(given)


def compare(left: Real, operator: Operator, right: Real) -> bool | None:
    """Whether the relation certainly holds, certainly fails, or (None) is left open."""
    possible = {-1, 0, 1}
    if left >= right:
        possible -= {-1, 0} if left > right else {-1}
    if left <= right:
        possible -= {0, 1} if left < right else {1}
    if possible <= SIGNS[operator]:
        return True
    return None if possible & SIGNS[operator] else False


def constant_sign(term: Term) -> int | None:
    """The sign of a term without symbols, or None if it is undefined or too close to 0 to tell."""
    for precision in (64, 256, 2048):
        value = enclose(term, precision=precision)
        if isinstance(value, Undefined):
            return None
        if not isinstance(value, Unknown) and reals.sign(value) is not None:
            return reals.sign(value)
    return None

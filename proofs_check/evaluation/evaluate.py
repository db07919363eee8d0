"""The value of a term at a point, and three-valued comparison."""

from collections.abc import Mapping
from fractions import Fraction

from flint import ctx

from proofs_check.evaluation.balls.failures import Undefined, Unknown
from proofs_check.evaluation.balls.reals import Real, rational
from proofs_check.evaluation.balls.scope import Effort, Evaluator, Scope
from proofs_check.evaluation.calculus.operations import operate
from symbolic.notation.tree import Operator, Term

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
    point: Mapping[str, int | Fraction] | None = None,
    *,
    precision: int = 128,
    effort: int = 200_000,
    evaluator: Evaluator = operate,
) -> Real | Undefined | Unknown:
    """A rational or a ball that holds the value of ``term`` at ``point``.

    A value also shows that the term is defined there, and ``Undefined`` that it is not.
    ``precision`` is in bits, and ``effort`` in operations.

    >>> from symbolic.notation.tree import Div, Name, number
    >>> reciprocal = Div(number(1), Name("x"))
    >>> enclose(reciprocal, {"x": 4}), enclose(reciprocal, {"x": 0})
    (1/4, Undefined('division by zero'))
    """
    with ctx.workprec(precision):
        values = {name: rational(given) for name, given in (point or {}).items()}
        scope = Scope(values, Effort(effort), evaluator)
        try:
            value = scope.value(term)
        except (Undefined, Unknown) as failure:
            return failure
        return Unknown(min(scope.presumptions)) if scope.presumptions else value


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

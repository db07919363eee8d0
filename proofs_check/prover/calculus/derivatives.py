"""Derivatives of expressions that ``domain.is_smooth`` accepts."""

from functools import lru_cache

from sympy import Add, Mul

from proofs_check.prover.algebra import expressions as kinds
from proofs_check.prover.algebra import records
from proofs_check.prover.algebra.expressions import ONE, ZERO, Expr, depends, power
from proofs_check.prover.algebra.work import Unproved


@lru_cache(maxsize=1 << 12)
def derivative(expression: Expr, variable: Expr) -> Expr:
    if not depends(expression, variable):
        return ZERO
    if expression == variable:
        return ONE
    if isinstance(expression, kinds.Ranged):
        return _of_operation(expression, variable)
    parts = expression.args
    slopes = [(place, derivative(part, variable)) for place, part in enumerate(parts)]
    return Add(*(_partial(expression, place) * slope for place, slope in slopes if slope != 0))


def _partial(expression: Expr, place: int) -> Expr:
    parts = expression.args
    if expression.is_Add:
        return ONE
    if expression.is_Mul:
        return Mul(*parts[:place], *parts[place + 1 :])
    if expression.is_Pow or isinstance(expression, kinds.Power):
        base, exponent = parts
        if place == 0:
            return exponent * power(base, exponent - 1)
        return expression * kinds.log(base)
    if isinstance(expression, kinds.Arbitrary):
        return expression.differentiated(place)
    if not (isinstance(expression, kinds.BuiltIn) and expression.record.derivative(place)):
        raise Unproved
    return records.instance(expression.record.derivative(place), expression)


def _of_operation(operation: Expr, variable: Expr) -> Expr:
    """Leibniz's rule."""
    body, bound, lower, upper = operation.args
    if isinstance(operation, kinds.Product):
        raise Unproved
    inner = derivative(body, variable)
    result = operation.func(inner, bound, lower, upper) if inner != 0 else ZERO
    for end, direction in ((upper, 1), (lower, -1)):
        if depends(end, variable):
            result += direction * operation.at(end) * derivative(end, variable)
    return result

"""Derivatives of expressions that ``domain.is_smooth`` accepts."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from functools import lru_cache

from sympy import Add, Mul

from proofs_check.prover.algebra import expressions as kinds
from proofs_check.prover.algebra.expressions import (
    HALF,
    ONE,
    PI,
    ZERO,
    E,
    Expr,
    depends,
    exp,
    power,
)
from proofs_check.prover.algebra.work import Unproved

#: The derivative in the first argument. The others must be constant.
_SLOPES: Mapping[type, Callable[..., Expr]] = {
    kinds.Log: lambda x: 1 / x,
    kinds.Sin: kinds.Cos,
    kinds.Cos: lambda x: -kinds.Sin(x),
    kinds.Atan: lambda x: 1 / (1 + x**2),
    kinds.Asin: lambda x: power(1 - x**2, -HALF),
    kinds.Erf: lambda x: 2 * exp(-(x**2)) * power(PI, -HALF),
    kinds.Gamma: lambda x: kinds.Gamma(x) * kinds.Polygamma(ZERO, x),
    kinds.Abs: kinds.Sign,
    kinds.Sign: lambda _: ZERO,
    kinds.Floor: lambda _: ZERO,
    kinds.LowerGamma: lambda x, s: power(x, s - 1) * exp(-x),
    kinds.LowerBeta: lambda x, a, b: power(x, a - 1) * power(1 - x, b - 1),
}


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
        return expression * (ONE if base == E else kinds.Log(base))
    if isinstance(expression, kinds.Arbitrary):
        return expression.differentiated(place)
    if isinstance(expression, kinds.Polygamma):
        return kinds.Polygamma(parts[0] + 1, parts[1])
    if place or type(expression) not in _SLOPES:
        raise Unproved
    return _SLOPES[type(expression)](*parts)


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

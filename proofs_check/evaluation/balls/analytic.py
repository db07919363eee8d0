"""Complex balls, on which a result is given only if the function is holomorphic there.

Arb's quadrature bounds its error on ellipses around the path, and is wrong across a branch cut.
"""

from __future__ import annotations

import operator
from collections.abc import Callable, Mapping, Sequence

from flint import acb, arb, fmpq

from proofs_check.evaluation.balls.failures import Lacking, Unknown
from proofs_check.evaluation.balls.functions import by_definition, without_derivative
from proofs_check.evaluation.balls.reals import is_exact, is_integer, is_real
from proofs_check.evaluation.balls.scope import Value, apply
from symbolic.functions import FUNCTIONS
from symbolic.functions.formulas import Algebra
from symbolic.functions.record import Function

_COMPLEX = Algebra(fmpq, lambda operation, *operands: apply(holomorphic, operation, operands))


def holomorphic(operation: str, operands: Sequence[Value]) -> Value:
    """The ``Arithmetic`` of complex balls."""
    if operation in _OPERATIONS:
        result = _OPERATIONS[operation](*operands)
    else:
        result = _function(FUNCTIONS[operation], operands)
    if result is None or not result.is_finite():
        raise Unknown("not holomorphic")
    return result


def _function(function: Function, operands: Sequence[Value]) -> Value:
    counterpart = function.libraries.acb
    if counterpart is None and function.definition:
        return by_definition(function, _COMPLEX, operands)
    if counterpart is None:
        raise Lacking(f"{function.name} cannot be integrated")
    for place, slope in enumerate(function.derivatives):
        if not (slope or is_real(operands[place])):
            raise without_derivative(function, "integrated", place)
    on_balls = getattr(acb, counterpart) if isinstance(counterpart, str) else counterpart
    return function.fold(on_balls, [*map(as_complex, operands)])


def as_complex(value: Value) -> Value:
    return acb(arb(value)) if is_exact(value) else acb(value)


def _power(base: Value, exponent: Value) -> Value:
    if is_integer(exponent):
        return base**exponent.p if exponent >= 0 else (1 / base) ** -exponent.p
    return as_complex(base).pow(as_complex(exponent), analytic=True)


_OPERATIONS: Mapping[str, Callable[..., Value]] = {
    "neg": operator.neg,
    "add": operator.add,
    "mul": operator.mul,
    "div": operator.truediv,
    "pow": _power,
    "lowered_power": _power,
    "slope_of_abs": lambda z: z.real_sgn(analytic=True),
    "slope_of_floor": lambda z: 0 * z.real_floor(analytic=True),
}

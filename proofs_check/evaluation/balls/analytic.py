"""Complex balls, on which a result is given only if the function is holomorphic there.

Arb's quadrature bounds its error on ellipses around the path, and is wrong across a branch cut.
"""

import operator
from collections.abc import Callable, Mapping, Sequence
from functools import cache

from flint import acb, arb, fmpq

from proofs_check.evaluation.balls.failures import Lacking, Unknown
from proofs_check.evaluation.balls.functions import by_definition, without_derivative
from proofs_check.evaluation.balls.reals import is_exact, is_integer, is_real
from proofs_check.evaluation.balls.scope import Value, apply
from symbolic.functions import FUNCTIONS
from symbolic.functions.formulas import Algebra

_COMPLEX = Algebra(fmpq, lambda operation, *operands: apply(holomorphic, operation, operands))


def holomorphic(operation: str, operands: Sequence[Value]) -> Value:
    """The ``Arithmetic`` of complex balls."""
    result = (_OPERATIONS.get(operation) or _function(operation))(*operands)
    if result is None or not result.is_finite():
        raise Unknown("not holomorphic")
    return result


@cache
def _function(name: str) -> Callable[..., Value]:
    function = FUNCTIONS[name]
    counterpart = function.libraries.acb
    if counterpart is None and function.definition:
        return lambda *operands: by_definition(function, _COMPLEX, operands)
    if counterpart is None:
        raise Lacking(f"{name} cannot be integrated")
    on_balls = getattr(acb, counterpart) if isinstance(counterpart, str) else counterpart

    def of_several(*operands: Value) -> Value:
        for place, slope in enumerate(function.derivatives):
            if not (slope or is_real(operands[place])):
                raise without_derivative(function, "integrated", place)
        return function.fold(on_balls, [*map(as_complex, operands)])

    return on_balls if len(function.parameters) == 1 else of_several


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

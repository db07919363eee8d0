"""Complex balls, on which a result is given only if the function is holomorphic there.

Arb's quadrature bounds its error on ellipses around the path, and is wrong across a branch cut.
"""

from __future__ import annotations

import operator
from collections.abc import Callable, Mapping, Sequence
from functools import reduce

from flint import acb, arb

from proofs_check.evaluation.balls.failures import Unknown, Unsupported
from proofs_check.evaluation.balls.identities import IDENTITIES
from proofs_check.evaluation.balls.reals import is_exact, is_integer, is_real
from proofs_check.evaluation.balls.scope import Value, apply

_MEROMORPHIC = ("exp", "sin", "cos", "tan", "cot", "sec", "csc", "sinh", "cosh", "tanh")


def holomorphic(operation: str, operands: Sequence[Value]) -> Value:
    """The ``Arithmetic`` of complex balls."""
    if operation in _OPERATIONS:
        result = _OPERATIONS[operation](*operands)
    elif operation in IDENTITIES:
        result = IDENTITIES[operation](_apply, *operands)
    else:
        raise Unsupported(f"{operation} cannot be integrated")
    if not result.is_finite():
        raise Unknown("not holomorphic")
    return result


def _apply(operation: str, *operands: Value) -> Value:
    return apply(holomorphic, operation, operands)


def as_complex(value: Value) -> Value:
    return acb(arb(value)) if is_exact(value) else acb(value)


def _power(base: Value, exponent: Value) -> Value:
    if is_integer(exponent):
        return base**exponent.p if exponent >= 0 else (1 / base) ** -exponent.p
    return as_complex(base).pow(as_complex(exponent), analytic=True)


def _atan(z: Value) -> Value:
    if z.real.contains(0) and not abs(z.imag) < 1:
        raise Unknown("on a branch cut")
    return z.atan()


def _betacdf(z: Value, a: Value, b: Value) -> Value:
    if not (is_real(a) and is_real(b)):
        raise Unsupported("betacdf cannot be integrated over its shapes")
    if z.real < 0 or z.real > 1:
        return acb(int(z.real > 1))
    if not 0 < z.real < 1:
        raise Unknown("at a kink")
    return z.beta_lower(as_complex(a), as_complex(b), regularized=1)


def _extreme(method: Callable[..., Value]) -> Callable[..., Value]:
    return lambda *zs: reduce(lambda x, y: method(x, y, analytic=True), map(as_complex, zs))


def _binomial(n: Value, k: Value) -> Value:
    if is_integer(k) and k >= 0:
        return (n - k + 1).rising(k.p) * arb(k + 1).rgamma()
    return _apply("factorial", n) * as_complex(k + 1).rgamma() * (n - k + 1).rgamma()


_OPERATIONS: Mapping[str, Callable[..., Value]] = {
    "neg": operator.neg,
    "add": operator.add,
    "mul": operator.mul,
    "div": operator.truediv,
    "pow": _power,
    **{name: getattr(acb, name) for name in (*_MEROMORPHIC, "erf", "erfc", "gamma")},
    "sqrt": lambda z: z.sqrt(analytic=True),
    "log": lambda z: z.log(analytic=True),
    "abs": lambda z: z.real_abs(analytic=True),
    "sign": lambda z: z.real_sgn(analytic=True),
    "floor": lambda z: z.real_floor(analytic=True),
    "slope_of_abs": lambda z: z.real_sgn(analytic=True),
    "slope_of_floor": lambda z: 0 * z.real_floor(analytic=True),
    "max": _extreme(acb.real_max),
    "min": _extreme(acb.real_min),
    "atan": _atan,
    "polygamma": lambda order, z: z.polygamma(int(order.p)),
    "binomial": _binomial,
    "betacdf": _betacdf,
}

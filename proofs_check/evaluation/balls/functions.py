"""The built-in functions on real numbers, each with its domain."""

from __future__ import annotations

import math
import operator
from collections.abc import Callable, Mapping
from functools import reduce

from flint import acb, arb, fmpq, fmpz

from proofs_check.evaluation.balls import reals
from proofs_check.evaluation.balls.failures import Undefined, Unknown
from proofs_check.evaluation.balls.reals import HALF, ONE, ZERO, Real, divide, is_exact, is_integer

#: The most factors that are multiplied out to keep a gamma function exact.
_EXACT_FACTORS, _RATIONAL_FACTORS = 4000, 100


def _require(inside: bool, outside: bool, why: str) -> None:
    """Ball comparisons can be False both ways, and then nothing is known."""
    if outside:
        raise Undefined(why)
    if not inside:
        raise Unknown(f"could not rule out {why}")


def _sqrt(x: Real) -> Real:
    _require(x >= 0, x < 0, "the square root of a negative number")
    return x.sqrt() if not is_exact(x) and x > 0 else reals.power(x, HALF)


def _log(x: Real) -> Real:
    _require(x > 0, x <= 0, "the logarithm of a number that is not positive")
    return arb(x - 1).log1p() if is_exact(x) and HALF < x < 2 else arb(x).log()


def _abs(x: Real) -> Real:
    return abs(x) if reals.sign(x) is not None else reals.interval(ZERO, x.abs_upper())


def _sign(x: Real) -> Real:
    sign = reals.sign(x)
    return x.sgn() if sign is None else fmpq(sign)


def _slope_of_abs(x: Real) -> Real:
    sign = reals.certain_sign(x)
    if sign == 0:
        raise Undefined("a derivative at a kink")
    return fmpq(sign)


def _slope_of_floor(x: Real) -> Real:
    _require(not reals.may_be_integer(x), is_integer(x), "a derivative at a jump")
    return ZERO


def _lowered_power(base: Real, exponent: Real) -> Real:
    """The power in the slope of a power, which has no slope by the rules at its domain's edge."""
    if not is_integer(exponent):
        _require(bool(reals.sign(base)), base == 0, "a derivative at the edge of a domain")
    return reals.power(base, exponent)


def _floor(x: Real) -> Real:
    if is_exact(x):
        return fmpq(x.floor())
    lowest, highest = x.lower().floor(), x.upper().floor()
    return lowest if lowest == highest else reals.interval(lowest, highest)


def _larger(x: Real, y: Real) -> Real:
    if x >= y or y >= x:
        return x if x >= y else y
    x, y = arb(x), arb(y)
    return reals.interval(x.lower().max(y.lower()), x.upper().max(y.upper()))


def _on_unit_interval(name: str) -> Callable[[Real], Real]:
    def function(x: Real) -> Real:
        _require(abs(x) <= 1, abs(x) > 1, f"{name} of a number outside [-1, 1]")
        return getattr(arb(x), name)()

    return function


_asin, _acos = _on_unit_interval("asin"), _on_unit_interval("acos")


def _acosh(x: Real) -> Real:
    _require(x >= 1, x < 1, "acosh of a number below 1")
    return arb(x).acosh()


def _atanh(x: Real) -> Real:
    _require(abs(x) < 1, abs(x) >= 1, "atanh of a number outside (-1, 1)")
    return arb(x).atanh()


def _acot(x: Real) -> Real:
    return arb.pi() / 2 if x == 0 else arb(divide(ONE, x)).atan()


def _check_gamma_pole(x: Real) -> None:
    pole = is_integer(x) and x <= 0
    _require(x > 0 or not reals.may_be_integer(x), pole, "a pole of the gamma function")


def _gamma(x: Real) -> Real:
    _check_gamma_pole(x)
    if is_integer(x) and x <= _EXACT_FACTORS:
        return fmpq(fmpz.fac_ui(int(x.p) - 1))
    return arb(x).gamma()


def _polygamma(order: Real, x: Real) -> Real:
    _check_gamma_pole(x)
    return acb(arb(x)).polygamma(int(order.p)).real


def _rising(x: Real, factors: int) -> Real:
    if is_exact(x) and factors * (x.height_bits() + factors.bit_length()) <= reals.EXACT_BITS:
        if is_integer(x):
            return fmpq(x.p.rising(factors))
        if factors <= _RATIONAL_FACTORS:
            return math.prod((x + step for step in range(factors)), start=ONE)
    return arb(x).rising(factors)


def _beta(a: Real, b: Real) -> Real:
    _check_gamma_pole(a)
    _check_gamma_pole(b)
    for whole, other in ((a, b), (b, a)):
        if is_integer(whole) and whole <= _EXACT_FACTORS:
            return divide(_gamma(whole), _rising(other, int(whole.p)))
    return arb(a).gamma() * arb(b).gamma() * arb(a + b).rgamma()


def _binomial(n: Real, k: Real) -> Real:
    if is_integer(k):
        if is_integer(n) and n >= 0:
            k = min(k, n - k)
            if 0 <= k <= _EXACT_FACTORS and n.height_bits() < 60:
                return fmpq(fmpz.bin_uiui(int(n.p), int(k.p)))
        if k < 0:
            return ZERO
        return _rising(n - k + 1, int(k.p)) / _gamma(k + 1)
    if reals.may_be_integer(k) and not n > -1:
        raise Unknown("could not tell whether a binomial's lower index is an integer")
    return _gamma(n + 1) * arb(k + 1).rgamma() * arb(n - k + 1).rgamma()


def _betacdf(x: Real, a: Real, b: Real) -> Real:
    _require(a > 0 and b > 0, a <= 0 or b <= 0, "a beta distribution whose shape is not positive")
    if x <= 0 or x >= 1:
        return ZERO if x <= 0 else ONE
    if not 0 < x < 1:
        return reals.interval(_betacdf(x.lower(), a, b), _betacdf(x.upper(), a, b))
    return arb(x).beta_lower(arb(a), arb(b), regularized=1)


def _everywhere(name: str) -> Callable[[Real], Real]:
    method = getattr(arb, name)
    return lambda x: method(arb(x))


#: Every operation that a compiled term uses. The last four arise only from differentiation.
REAL_OPERATIONS: Mapping[str, Callable[..., Real]] = {
    "neg": operator.neg,
    "add": operator.add,
    "mul": operator.mul,
    "div": divide,
    "pow": reals.power,
    "pi": arb.pi,
    "e": arb.const_e,
    **{name: _everywhere(name) for name in ("exp", "sin", "cos", "atan", "erf", "erfc")},
    **{name: _everywhere(name) for name in ("sinh", "cosh", "tanh", "asinh")},
    "sqrt": _sqrt,
    "log": _log,
    "abs": _abs,
    "sign": _sign,
    "floor": _floor,
    "ceil": lambda x: -_floor(-x),
    "max": lambda *xs: reduce(_larger, xs),
    "min": lambda *xs: -reduce(_larger, (-x for x in xs)),
    "tan": lambda x: divide(arb(x).sin(), arb(x).cos()),
    "cot": lambda x: divide(arb(x).cos(), arb(x).sin()),
    "sec": lambda x: divide(ONE, arb(x).cos()),
    "csc": lambda x: divide(ONE, arb(x).sin()),
    "asin": _asin,
    "acos": _acos,
    "acot": _acot,
    "asec": lambda x: _acos(divide(ONE, x)),
    "acsc": lambda x: _asin(divide(ONE, x)),
    "acosh": _acosh,
    "atanh": _atanh,
    "gamma": _gamma,
    "factorial": lambda x: _gamma(x + 1),
    "beta": _beta,
    "binomial": _binomial,
    "betacdf": _betacdf,
    "polygamma": _polygamma,
    "lowered_power": _lowered_power,
    "slope_of_abs": _slope_of_abs,
    "slope_of_floor": _slope_of_floor,
}

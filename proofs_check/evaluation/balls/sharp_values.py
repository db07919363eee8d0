"""Values that stay exact, or tight over a wide ball, where Arb's own function would blur them.

Each is given arguments inside the function's domain, and gives None to leave the value to Arb.
"""

import math
from collections.abc import Callable, Mapping

from flint import arb, fmpq, fmpz

from proofs_check.evaluation.balls import reals
from proofs_check.evaluation.balls.reals import HALF, ONE, ZERO, Real, is_exact, is_integer

#: The most factors that are multiplied out to keep a gamma function exact.
_EXACT_FACTORS, _RATIONAL_FACTORS = 4000, 100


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


def _gamma(x: Real) -> Real:
    if is_integer(x) and x <= _EXACT_FACTORS:
        return fmpq(fmpz.fac_ui(int(x.p) - 1))
    return arb(x).gamma()


def _rising(x: Real, factors: int) -> Real:
    if is_exact(x) and factors * (x.height_bits() + factors.bit_length()) <= reals.EXACT_BITS:
        if is_integer(x):
            return fmpq(x.p.rising(factors))
        if factors <= _RATIONAL_FACTORS:
            return math.prod((x + step for step in range(factors)), start=ONE)
    return arb(x).rising(factors)


def _beta(a: Real, b: Real) -> Real:
    """Sums are taken before rounding, since the gamma function may have a pole at one."""
    for whole, other in ((a, b), (b, a)):
        if is_integer(whole) and whole <= _EXACT_FACTORS:
            return reals.divide(_gamma(whole), _rising(other, int(whole.p)))
    return arb(a).gamma() * arb(b).gamma() * arb(a + b).rgamma()


def _binomial(n: Real, k: Real) -> Real:
    if not is_integer(k):
        return _gamma(n + 1) * arb(k + 1).rgamma() * arb(n - k + 1).rgamma()
    if is_integer(n) and n >= 0:
        k = min(k, n - k)
        if 0 <= k <= _EXACT_FACTORS and n.height_bits() < 60:
            return fmpq(fmpz.bin_uiui(int(n.p), int(k.p)))
    return ZERO if k < 0 else _rising(n - k + 1, int(k.p)) / _gamma(k + 1)


def _betacdf(x: Real, a: Real, b: Real) -> Real:
    if x <= 0 or x >= 1:
        return ZERO if x <= 0 else ONE
    if not 0 < x < 1:
        return reals.interval(_betacdf(x.lower(), a, b), _betacdf(x.upper(), a, b))
    return arb(x).beta_lower(arb(a), arb(b), regularized=1)


SHARP_VALUES: Mapping[str, Callable[..., Real | None]] = {
    "sqrt": lambda x: None if not is_exact(x) and x > 0 else reals.power(x, HALF),
    "log": lambda x: arb(x - 1).log1p() if is_exact(x) and HALF < x < 2 else None,
    "abs": lambda x: reals.interval(ZERO, x.abs_upper()) if reals.sign(x) is None else abs(x),
    "sign": lambda x: None if reals.sign(x) is None else fmpq(reals.sign(x)),
    "floor": _floor,
    "max": _larger,
    "gamma": _gamma,
    "beta": _beta,
    "binomial": _binomial,
    "betacdf": _betacdf,
}

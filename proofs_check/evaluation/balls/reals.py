"""Real numbers as exact rationals (``fmpq``) or balls (``arb``), and their field operations."""

import math
from fractions import Fraction
from typing import Any, TypeAlias

from flint import arb, fmpq, fmpz

from proofs_check.evaluation.balls.failures import Undefined, Unknown

#: An ``fmpq``, or a finite ``arb`` that contains the number.
Real: TypeAlias = Any

ZERO, HALF, ONE = fmpq(0), fmpq(1, 2), fmpq(1)
#: A rational that would outgrow this many bits becomes a ball.
EXACT_BITS = 1 << 16
_LONGEST_EXACT_TEXT = 60


def is_real(value: object) -> bool:
    return type(value) is fmpq or type(value) is arb


def is_exact(value: object) -> bool:
    return type(value) is fmpq


def is_integer(value: object) -> bool:
    """Whether ``value`` is known to be an integer."""
    return isinstance(value, fmpq) and bool(value.q == 1)


def is_zero(value: Real) -> bool:
    """Whether it is known to be 0. For a ball, ``!=`` is not the negation of this."""
    return bool(value == 0)


def may_be_integer(value: Real) -> bool:
    return bool(value.q == 1 if is_exact(value) else value.contains_integer())


def rational(value: int | Fraction) -> Real:
    return fmpq(value.numerator, value.denominator)


def fraction(value: Real) -> Fraction:
    """An exact value, or a ball's midpoint, which must not be astronomically large or small."""
    exact = value if is_exact(value) else value.mid().fmpq()
    return Fraction(int(exact.p), int(exact.q))


def is_moderate(ball: Real) -> bool:
    """Whether a ball's midpoint can be written out as a rational."""
    return bool(abs(ball.mid().man_exp()[1]) < EXACT_BITS)


def simplest_between(lower: Fraction, upper: Fraction) -> Fraction:
    """The rational of least denominator, and then least size, in a closed interval."""
    if lower <= 0 <= upper:
        return Fraction(0)
    if upper < 0:
        return -simplest_between(-upper, -lower)
    wholes = []
    while math.ceil(lower) > upper:
        wholes.append(math.floor(lower))
        lower, upper = 1 / (upper - wholes[-1]), 1 / (lower - wholes[-1])
    simplest = Fraction(math.ceil(lower))
    for whole in reversed(wholes):
        simplest = whole + 1 / simplest
    return simplest


def interval(lower: Real, upper: Real) -> Real:
    """A ball that covers both numbers, and does not stray across 0 unless they do."""
    ball = arb(lower).union(arb(upper))
    if lower >= 0 and upper >= 0:
        return ball.nonnegative_part()
    if lower <= 0 and upper <= 0:
        return -(-ball).nonnegative_part()
    return ball


def settle(value: Real) -> Real:
    """``value`` in the form that ``Real`` promises: exact if it can be, and finite."""
    if type(value) is fmpq:
        return value if value.height_bits() <= EXACT_BITS else arb(value)
    if not value.is_finite():
        raise Unknown("a number is too large, or too close to a singularity")
    return value.fmpq() if value.is_exact() and is_moderate(value) else value


def sign(value: Real) -> int | None:
    """-1, 0 or 1, or None for a ball that leaves it open."""
    if value > 0:
        return 1
    if value < 0:
        return -1
    return 0 if value == 0 else None


def certain_sign(value: Real) -> int:
    found = sign(value)
    if found is None:
        raise Unknown("a number could not be told from 0")
    return found


def divide(numerator: Real, denominator: Real) -> Real:
    if certain_sign(denominator) == 0:
        raise Undefined("division by zero")
    return numerator / denominator


def power(base: Real, exponent: Real) -> Real:
    """The real power: 0^0 is 1, and a negative base needs an integer exponent."""
    if is_integer(exponent):
        return _integer_power(base, exponent.p)
    if base > 0:
        root = _exact_root(base, exponent.q) if is_exact(base) and is_exact(exponent) else None
        return arb(base) ** exponent if root is None else _integer_power(root, exponent.p)
    if base >= 0 and exponent > 0:
        return ZERO if base == 0 else interval(ZERO, base.upper() ** exponent)
    if base == 0 and exponent < 0:
        raise Undefined("0 to a negative power")
    if base < 0 and not may_be_integer(exponent):
        odd_root = is_exact(exponent) and exponent.q % 2 == 1
        raise Undefined("a negative number to a non-integer power", by_convention=odd_root)
    raise Unknown("a power is too close to the edge of its domain")


def _integer_power(base: Real, exponent: Any) -> Real:
    if exponent == 0:
        return ONE
    if exponent < 0 and certain_sign(base) == 0:
        raise Undefined("0 to a negative power")
    if is_exact(base):
        if base.q == 1 and abs(base) <= 1:
            return base if exponent % 2 else abs(base)
        if base.height_bits() * abs(exponent) <= EXACT_BITS:
            return base ** int(exponent)
        base = arb(base)
    if sign(base) is not None:
        magnitude = abs(base) ** exponent
        return -magnitude if base < 0 and exponent % 2 else magnitude
    # Arb gives nan, or a needlessly wide ball, for a power of a ball around 0.
    if exponent % 2 == 0:
        return interval(ZERO, base.abs_upper() ** exponent)
    return interval(*(_integer_power(end, exponent) for end in (base.lower(), base.upper())))


def _exact_root(value: Real, degree: Any) -> Real | None:
    if value == 1:
        return ONE
    if degree > value.height_bits():
        return None
    root = fmpq(fmpz(value.p).root(int(degree)), fmpz(value.q).root(int(degree)))
    return root if root ** int(degree) == value else None


def describe(value: Real, digits: int = 20) -> str:
    """A short rational as it is, and anything else as ``[midpoint +/- radius]``."""
    if is_exact(value) and value.height_bits() < 3 * _LONGEST_EXACT_TEXT:
        text = str(value)
        if len(text) <= _LONGEST_EXACT_TEXT:
            return text
    return str(arb(value).str(digits))

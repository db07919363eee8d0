"""Computed numbers that carry their error, and print only the digits that are right."""

import math
from dataclasses import dataclass
from decimal import MAX_EMAX, MIN_EMIN, ROUND_CEILING, ROUND_FLOOR, Context, Decimal
from fractions import Fraction

import mpmath
from flint import arb

from numeric.systems import midpoint

Bounds = tuple[Fraction, Fraction]


@dataclass(frozen=True, slots=True, repr=False)
class Value:
    """A number within ``error`` of ``value``: certainly so if ``certified``, else by estimate."""

    value: mpmath.mpf
    error: mpmath.mpf
    digits: int
    """Significant digits of ``str(self)``, which are right to one unit in the last place."""
    certified: bool

    @classmethod
    def of(cls, ball: arb, digits: int, certified: bool) -> "Value":
        if _is_infinity(ball):
            return cls(mpmath.inf, mpmath.mpf(0), digits, certified)
        return cls(midpoint(ball), midpoint(ball.rad()), digits, certified)

    @property
    def bounds(self) -> Bounds | None:
        """Rigorous lower and upper bounds, or None if the value is uncertified or infinite."""
        if not self.certified or mpmath.isinf(self.value):
            return None
        centre, radius = fraction(self.value), fraction(self.error)
        return centre - radius, centre + radius

    def decimal_bounds(self) -> tuple[str, str] | None:
        """``bounds`` as decimals, rounded outwards a few digits past the right ones."""
        if (bounds := self.bounds) is None:
            return None
        low, high = (
            Context(self.digits + 5, rounding, MIN_EMIN, MAX_EMAX).divide(*bound.as_integer_ratio())
            for bound, rounding in zip(bounds, (ROUND_FLOOR, ROUND_CEILING), strict=True)
        )
        return str(low).lower(), str(high).lower()

    def __str__(self) -> str:
        if mpmath.isinf(self.value):
            return "inf"
        return decimal(self.value, self.digits)

    def __repr__(self) -> str:
        return f"Value({self})"

    def __float__(self) -> float:
        return float(self.value)


def right_digits(ball: arb) -> float:
    """How many significant digits the rounded midpoint is sure to have right, to one unit.

    One unit in the last of d places is at least |x| / 10^d, and rounding uses up half of it.
    """
    if _is_infinity(ball) or (ball.is_finite() and ball.is_exact()):
        return math.inf
    if not ball.is_finite() or ball.contains(0):
        return 0
    ratio = (ball.mid().abs_lower() / (2 * ball.rad())).log() / arb.const_log10()
    return max(0, math.floor(float(ratio) - 1e-6))


def fraction(value: mpmath.mpf) -> Fraction:
    """A finite mpf, exactly."""
    return Fraction(*map(int, mpmath.libmp.to_rational(value._mpf_)))


def decimal(value: mpmath.mpf, digits: int) -> str:
    """Rounded to ``digits`` significant digits, with an exponent only where one is needed.

    >>> decimal(mpmath.mpf(1234.5), 6), decimal(mpmath.mpf(1234.5), 2)
    ('1234.50', '1.2e+3')
    """
    if not value:
        return "0"
    return str(Decimal(mpmath.libmp.to_str(value._mpf_, digits, strip_zeros=False))).lower()


def _is_infinity(ball: arb) -> bool:
    return bool(ball == arb.pos_inf())

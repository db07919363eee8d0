"""Raise the precision of a calculation until the digits asked for are certain."""

import math
from collections.abc import Callable, Sequence
from fractions import Fraction

from flint import arb

from numeric.arguments import Engine
from numeric.errors import PrecisionError
from numeric.systems import FLOAT_BITS, working
from numeric.values import Value, right_digits

# Enough that the printed digits are nearly always the correctly rounded ones.
_SPARE_BITS = 8


def to_digits(
    calculate: Callable[[int], Sequence[arb]],
    digits: int,
    engine: Engine = "arb",
    *,
    attempts: int = 8,
    subject: str = "the value",
) -> list[Value]:
    """The balls that ``calculate(bits)`` gives, once each has ``digits`` right.

    After a wide ball or a PrecisionError it is given more bits. Float64 has no more to give, so
    there the values have as many of the digits as all of them have right.

    >>> def calculate(bits):
    ...     with working("arb", bits):
    ...         return [arb("1e-40").exp() - 1]
    >>> to_digits(calculate, 5)
    [Value(1.0000e-40)]
    """
    wanted = first_bits(digits)
    for _ in range(1 if engine == "numpy" else attempts):
        bits, reason = wanted, f"{subject} is lost in rounding error, or is out of range"
        try:
            balls = calculate(bits)
            with working("arb", FLOAT_BITS):
                right = int(min([digits, *map(right_digits, balls)]))
        except PrecisionError as error:
            right, reason = 0, str(error)
        if right == digits or (right and engine == "numpy"):
            return [Value.of(ball, right, certified=engine == "arb") for ball in balls]
        wanted += 4 * (digits - right) + 32 if right else max(bits, 64)
    if engine == "numpy":
        raise PrecisionError(f"float64 cannot give a single reliable digit: {reason}")
    raise PrecisionError(f"cannot give {digits} digits even at {bits} bits: {reason}")


def first_bits(digits: int, spare: int = _SPARE_BITS) -> int:
    """The precision that serves if the calculation loses nothing."""
    return math.ceil(digits * math.log2(10)) + spare


def magnitude(value: Fraction | int) -> int:
    """About |log2| of a positive number: the bits that adding it to 1, or 1 to it, can lose."""
    return abs(value.numerator.bit_length() - value.denominator.bit_length()) + 1

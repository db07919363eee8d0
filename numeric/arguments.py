"""Read a caller's arguments. A number is the exact fraction that its author meant: 1.1 is 11/10.

Nothing heavy is imported, so refusals are quick.
"""

import numbers
import re
from collections.abc import Callable
from decimal import Decimal
from fractions import Fraction
from typing import Any, Literal, SupportsFloat, TypeVar, get_args

from numeric.errors import InputError
from symbolic.errors import suggestion

Number = str | SupportsFloat
"""Text such as ``"1.1"`` or ``"11/10"``, an int, float, Fraction, Decimal, NumPy scalar or mpf."""

Progress = Callable[[int, int], None]
"""Receives the work done and the total work."""

Engine = Literal["arb", "mpmath", "numpy"]
ENGINES: tuple[Engine, ...] = get_args(Engine)
Word = TypeVar("Word", bound=str)

MAX_DIGITS = 10_000
FLOAT_DIGITS = 15
MAX_EXPONENT = 1_000
MAX_LENGTH = 20_000

_DECIMAL = re.compile(r"([+-]?(?:\d+(?:\.\d*)?|\.\d+))(?:[eE]([+-]?\d+))?", re.ASCII)
_LARGEST = 10**MAX_EXPONENT
_MAX_BITS = 4 * (MAX_LENGTH + MAX_EXPONENT)


def unwatched(done: int, total: int) -> None:
    """Progress that nobody watches."""


def read_number(name: str, value: object) -> Fraction:
    """The value of the parameter ``name``, as a fraction within the stated limits.

    >>> read_number("cost", 1.1), read_number("cost", "11/10")
    (Fraction(11, 10), Fraction(11, 10))
    """
    fraction = _read(name, value)
    if fraction and not Fraction(1, _LARGEST) <= abs(fraction) <= _LARGEST:
        raise _out_of_range(name)
    if max(fraction.numerator.bit_length(), fraction.denominator.bit_length()) > _MAX_BITS:
        raise _too_long(name)
    return fraction


def read_whole(name: str, value: object, least: int, most: int) -> int:
    """The value of the parameter ``name``, which must be a whole number in a closed range."""
    fraction = read_number(name, value)
    if fraction.denominator != 1 or not least <= fraction <= most:
        rule = f"a whole number from {least} to {most}"
        raise InputError(f"{name} must be {rule}, but is {show(fraction)}")
    return int(fraction)


def read_precision(engine: str | None, digits: Number | None) -> tuple[Engine | None, int | None]:
    """The engine and digit count that a user forces. None leaves the choice to the solver."""
    chosen = None if engine is None else one_of("engine", engine, ENGINES)
    count = None if digits is None else read_whole("digits", digits, 1, MAX_DIGITS)
    if chosen == "numpy" and count and count > FLOAT_DIGITS:
        raise InputError(
            f"digits must be at most {FLOAT_DIGITS} with the numpy engine, which works in float64, "
            f"but is {count}; the arb engine gives more"
        )
    return chosen, count


def one_of(name: str, word: object, known: tuple[Word, ...]) -> Word:
    """The known word that the parameter ``name`` holds."""
    for candidate in known:
        if isinstance(word, str) and word == candidate:
            return candidate
    text = str(word)[:40]
    raise InputError(
        f"{name} must be one of {', '.join(known)}, but is {text!r}. {suggestion(text, known)}"
    )


def require(holds: bool, name: str, rule: str, value: Fraction) -> None:
    """Refuse the parameter ``name`` unless its rule holds."""
    if not holds:
        raise InputError(f"{label(name)} must be {rule}, but is {brief(value)}")


def label(name: str) -> str:
    """A parameter's name in messages, which Python and the command line share."""
    return f"{name} (--{name.replace('_', '-')})" if "_" in name else name


def show(value: Fraction) -> str:
    """A fraction as a person would type it, and as ``read_number`` reads it back.

    >>> show(Fraction(11, 10)), show(Fraction(1, 3)), show(Fraction(10**40))
    ('1.1', '1/3', '1e+40')
    """
    # Decimal, unlike str, prints integers of any length.
    places = value.denominator.bit_length()
    scaled = value * 10**places
    if scaled.denominator != 1:
        return f"{Decimal(value.numerator)}/{Decimal(value.denominator)}"
    text = str(Decimal(scaled.numerator))
    digits = text.rstrip("0")
    if not digits:
        return "0"
    decimal = Decimal(f"{digits}e{len(text) - len(digits) - places}")
    return format(decimal, "f" if abs(decimal.adjusted()) < 16 else "e")


def brief(value: Fraction) -> str:
    """``show``, cut to fit in a message."""
    text = show(value)
    return text if len(text) <= 60 else f"{text[:40]}...{text[-10:]}"


def _read(name: str, value: object) -> Fraction:
    if isinstance(value, numbers.Rational) and not isinstance(value, bool):
        return Fraction(int(value.numerator), int(value.denominator))
    if hasattr(value, "_mpf_"):
        return _read_mpf(name, value._mpf_)
    if isinstance(value, str | Decimal | numbers.Real) and not isinstance(value, bool):
        # A float of any width prints as the shortest decimal that rounds to it.
        return _read_text(name, str(value))
    raise InputError(f"{name} must be a real number, but is of type {type(value).__name__}")


def _read_text(name: str, text: str) -> Fraction:
    if len(text) > MAX_LENGTH:
        raise _too_long(name)
    parts = [_DECIMAL.fullmatch(part.strip()) for part in text.replace("−", "-").split("/", 1)]
    terms = [_read_decimal(name, part[1], part[2] or "0") for part in parts if part]
    if len(terms) < len(parts) or 0 in terms[1:]:
        rule = "a finite number such as 4, 4.5, 1e-3 or 9/2"
        raise InputError(f"{name} must be {rule}, but is {text[:40]!r}")
    return terms[0] / terms[1] if terms[1:] else terms[0]


def _read_decimal(name: str, mantissa: str, exponent: str) -> Fraction:
    power = Decimal(exponent)
    if power.copy_abs() > MAX_EXPONENT + MAX_LENGTH:
        raise _out_of_range(name)
    return Fraction(Decimal(mantissa)) * Fraction(10) ** int(power)


def _read_mpf(name: str, raw: Any) -> Fraction:
    """The short decimal that rounds to an mpf if there is one, and otherwise its binary value."""
    from mpmath import libmp

    _, mantissa, exponent, bits = raw
    if max(abs(exponent), bits) > _MAX_BITS:
        raise _out_of_range(name)
    precision = max(bits, 53)
    text = libmp.to_str(raw, libmp.prec_to_dps(precision))
    decimal = _read_text(name, text)
    rounded = libmp.from_rational(decimal.numerator, decimal.denominator, precision, "n")
    if not mantissa or rounded == raw:
        return decimal
    return Fraction(*map(int, libmp.to_rational(raw)))


def _out_of_range(name: str) -> InputError:
    limits = f"1e-{MAX_EXPONENT} and 1e{MAX_EXPONENT}"
    return InputError(f"{name} has an exponent past the limit: its size must lie between {limits}")


def _too_long(name: str) -> InputError:
    return InputError(f"{name} is too long: the limit is {MAX_LENGTH} characters")

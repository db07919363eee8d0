"""Exact points, and the values that they give to arbitrary sequences."""

from __future__ import annotations

import math
import zlib
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import TypeAlias

from proofs_check.evaluation.balls.reals import Real, fraction, rational
from symbolic.notation import tree
from symbolic.notation.tree import Term

#: A rational, or a term without symbols such as ``sqrt(2)``.
Coordinate: TypeAlias = Fraction | Term

#: Each gives an entry from its position and from a scrambled number between 0 and 8.
_PATTERNS: tuple[Callable[[Fraction, int], Fraction], ...] = (
    lambda position, _: position,
    lambda _, scrambled: Fraction(1 + scrambled),
    lambda _, scrambled: Fraction(1 + scrambled, 10),
    lambda _, scrambled: Fraction(scrambled - 4),
    lambda *_: Fraction(1),
    lambda position, _: 1 / (2 + abs(position)),
    lambda position, _: 2 + position**2,
    lambda _, scrambled: Fraction(scrambled % 2),
    lambda _, scrambled: Fraction(-1 - scrambled, 3),
)
#: A tie at a point more complex than this is more likely a gap too small to see.
PLAIN = 40
_MODEST = 10**6


@dataclass(frozen=True)
class Point:
    values: Mapping[str, Coordinate]
    #: Picks the entries of sequences that a sum runs over.
    pattern: int = 0

    def moved(self, name: str, value: Coordinate) -> Point:
        return Point({**self.values, name: value}, self.pattern)

    @property
    def complexity(self) -> float:
        """That of its longest coordinate."""
        return max(map(complexity, self.values.values()), default=0)

    @property
    def is_modest(self) -> bool:
        """Whether exact arithmetic on its coordinates, even as exponents, is likely to be quick."""
        return all(map(_is_modest, self.values.values()))

    @property
    def length(self) -> float:
        return sum(map(complexity, self.values.values()))

    def entry(self, label: str, indices: tuple[Real, ...]) -> Real:
        scrambled = zlib.crc32(f"{label} {self.pattern}".encode()) % 9
        position = fraction(sum(indices))
        return rational(_PATTERNS[self.pattern % len(_PATTERNS)](position, scrambled))


def _is_modest(value: Coordinate) -> bool:
    if isinstance(value, Fraction):
        return max(abs(value.numerator), value.denominator) <= _MODEST
    powers = (part for part in tree.walk(value) if isinstance(part, tree.Pow))
    return not any(isinstance(power.exponent, tree.Pow) for power in powers)


def as_term(value: Coordinate) -> Term:
    """A coordinate as a reader would write it."""
    if isinstance(value, Term):
        return value
    if value < 0:
        return tree.Neg(as_term(-value))
    if value.denominator == 1:
        return _whole(value.numerator)
    for whole in (round(value), round(2 * value) / Fraction(2)):
        gap = value - whole
        if whole and abs(gap.numerator) == 1 and gap.denominator > 10**4:
            return tree.Add((as_term(Fraction(whole)), as_term(gap)))
    return tree.Div(_whole(value.numerator), _whole(value.denominator))


def _whole(value: int) -> Term:
    zeros, rest = 0, value
    while rest and rest % 10 == 0:
        zeros, rest = zeros + 1, rest // 10
    if zeros < 6:
        return tree.number(value)
    power = tree.Pow(tree.number(10), tree.number(zeros))
    return power if rest == 1 else tree.Mul((tree.number(rest), power))


def complexity(value: Coordinate) -> float:
    """Roughly how long a coordinate takes to read."""
    if isinstance(value, Term):
        parts = list(tree.walk(value))
        numbers = (part.value for part in parts if isinstance(part, tree.Number))
        return 6 + len(parts) + sum(map(complexity, numbers))
    if value == 0:
        return 1.3
    size = _digits(abs(value.numerator)) + _digits(value.denominator)
    return size + 1.4 * (value < 0) + 0.1 * (value.denominator > 1)


def magnitude(value: Fraction) -> float:
    """The decimal logarithm of its size, and 0 for 0."""
    return math.log10(abs(value.numerator) or 1) - math.log10(value.denominator)


def _digits(whole: int) -> float:
    zeros = 0
    while whole % 10 == 0:
        zeros, whole = zeros + 1, whole // 10
    return math.log2(whole) + math.log2(10) * math.log2(1 + zeros)

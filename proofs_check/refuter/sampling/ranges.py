"""The values open to one symbol, and the ones among them that are worth trying."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import lru_cache
from random import Random

from proofs_check.evaluation.balls.reals import simplest_between
from proofs_check.refuter.points import complexity

_SHORT_NUMBERS = "1 2 1/2 0 -1 3 -2 4 3/2 1/3 -1/2 5 1/4 2/3 -3 3/4 6 10 1/10 9/10 7 8 -5"
_SIMPLE = tuple(map(Fraction, _SHORT_NUMBERS.split()))
_OFFSETS = tuple(map(Fraction, ("1", "2", "1/2", "3", "4", "10", "1/10")))
#: The powers of ten tried as magnitudes, and as distances from a bound.
_DECADES = (1, 2, 3, 4, 6, 9, 12, 20, 40, 100, 300, 1000)


@dataclass(frozen=True)
class Range:
    """An interval, of reals or of integers. None is no bound."""

    lower: Fraction | None = None
    upper: Fraction | None = None
    lower_open: bool = False
    upper_open: bool = False
    whole: bool = False

    def above(self, bound: Fraction, *, strictly: bool) -> Range:
        if self.whole:
            bound = Fraction(math.floor(bound) + 1 if strictly else math.ceil(bound))
            strictly = False
        if self.lower is None or (bound, strictly) > (self.lower, self.lower_open):
            return replace(self, lower=bound, lower_open=strictly)
        return self

    def below(self, bound: Fraction, *, strictly: bool) -> Range:
        if self.whole:
            bound = Fraction(math.ceil(bound) - 1 if strictly else math.floor(bound))
            strictly = False
        if self.upper is None or (bound, not strictly) < (self.upper, not self.upper_open):
            return replace(self, upper=bound, upper_open=strictly)
        return self

    def __contains__(self, value: Fraction) -> bool:
        if self.whole and value.denominator != 1:
            return False
        lower, upper = self.lower, self.upper
        return (lower is None or (value > lower if self.lower_open else value >= lower)) and (
            upper is None or (value < upper if self.upper_open else value <= upper)
        )

    @property
    def is_empty(self) -> bool:
        lower, upper = self.lower, self.upper
        return lower is not None and upper is not None and lower >= upper and lower not in self

    @property
    def bounds(self) -> list[Fraction]:
        return [bound for bound in (self.lower, self.upper) if bound is not None]

    def keep(self, values: Iterable[Fraction]) -> list[Fraction]:
        """Those of ``values`` that lie inside, once each, rounded if the range is of integers."""
        rounded = (Fraction(round(value)) if self.whole else value for value in values)
        return [value for value in dict.fromkeys(rounded) if value in self]

    def window(self) -> tuple[Fraction, Fraction]:
        """The part in which a reader would look first."""
        lower, upper = self.lower, self.upper
        reach = Fraction(9 if self.whole else 5)
        if (lower is None or lower < -reach) and (upper is None or upper > reach):
            return -reach, reach
        if lower is not None and lower >= -reach:
            far = max(lower, Fraction(0)) + max(reach, lower / 4)
            return lower, far if upper is None else min(upper, far)
        assert upper is not None
        far = min(upper, Fraction(0)) - max(reach, -upper / 4)
        return far if lower is None else max(lower, far), upper


@lru_cache(maxsize=4096)
def simple_values(span: Range) -> list[Fraction]:
    """Closed bounds and short numbers, the simplest first."""
    found = [value for value in _SIMPLE if value in span] + span.bounds
    if len(found) < 10:
        lower, upper = span.window()
        if lower > upper:
            return []
        steps = [way * step for step in _OFFSETS for way in (1, -1)]
        found += [bound + step for bound in span.bounds for step in steps]
        fifth = (upper - lower) / 5
        found += [
            simplest_between(lower + fifth * start, lower + fifth * (start + 1))
            for start in map(Fraction, ("1/4", "1", "2", "3", "15/4"))
        ]
    # A bound comes early however long it is to write: claims often fail first there.
    return sorted(
        span.keep(found), key=lambda x: min(complexity(x), 2 + 99 * (x not in span.bounds))
    )


def generic_value(span: Range, random: Random) -> Fraction:
    """A number of ordinary size at which coincidences are unlikely."""
    lower, upper = span.window()
    if span.whole:
        return Fraction(random.randint(int(lower), int(max(lower, upper))))
    width = upper - lower
    middle = lower + width * Fraction(random.randint(30, 970), 1000)
    return simplest_between(middle - width / 400, middle + width / 400)


def stretched(span: Range, position: float) -> Fraction:
    """Maps the whole line onto the range, on a logarithmic scale towards either end."""
    position = max(-200.0, min(position, 200.0))
    lower, upper, size = span.lower, span.upper, Fraction(math.exp(position))
    if lower is not None and upper is not None:
        share = Fraction(1 / (1 + math.exp(abs(position))))
        value = lower + (upper - lower) * (share if position < 0 else 1 - share)
    elif lower is not None:
        value = lower + size
    else:
        value = Fraction(math.sinh(position)) if upper is None else upper - size
    return Fraction(round(value)) if span.whole else value


def wide_value(span: Range, random: Random) -> Fraction:
    """A short number of any size within a few powers of ten."""
    value = stretched(span, random.gauss(0, 3))
    slack = min(abs(value - mark) for mark in (*span.bounds, Fraction(0))) / 50
    return value if span.whole else simplest_between(value - slack, value + slack)


@lru_cache(maxsize=1024)
def extreme_values(span: Range, decades: int | None = None) -> list[Fraction]:
    """Huge and tiny numbers, and numbers next to a bound, the mildest first."""
    found: list[Fraction] = []
    for decade in _DECADES[:decades]:
        size = Fraction(10**decade)
        found += [size, -size, 1 / size, -1 / size]
        found += [bound + way / size for bound in span.bounds for way in (1, -1)]
        found += [bound * size for bound in span.bounds if abs(bound) > 1000]
    return span.keep(found)


def grid(span: Range, density: int, decades: int | None = None) -> list[Fraction]:
    """An increasing scan of the whole range, at every scale."""
    lower, upper = span.window()
    found = [*simple_values(span), *extreme_values(span, decades)]
    found += [lower + (upper - lower) * step / (2 * density) for step in range(2 * density + 1)]
    if len(span.bounds) == 2:
        first, last = span.bounds
        found += [first + (last - first) * step / density for step in range(density)]
    for step in range(density):
        size = Fraction(round(4 * 2 ** (16 * step / density)))
        found += [upper + size, lower - size, lower + (upper - lower) / size]
        found += [upper - (upper - lower) / size]
    if span.whole:
        found += [edge for step in range(4 * density) for edge in (lower + step, upper - step)]
    return sorted(span.keep(found))

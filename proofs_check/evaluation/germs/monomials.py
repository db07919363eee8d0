"""Orders of growth as x tends to +oo, such as x^p, log(x)^m, 2^x, exp(-x^2) and x^x.

A monomial is kept as its logarithm: a combination of levels ``x^r log(x)^s`` and of log(log(x)).
"""

from __future__ import annotations

from collections.abc import Mapping
from functools import cached_property
from typing import Any, TypeAlias

from flint import arb

from proofs_check.evaluation.balls import reals
from proofs_check.evaluation.balls.failures import Unknown
from proofs_check.evaluation.balls.reals import ONE, ZERO, Real


class Level(tuple[Real, Real]):
    """The exact pair (r, s). Tuples compare as the levels do."""

    @cached_property
    def _hash(self) -> int:
        return hash(tuple(map(_plain, self)))

    def __hash__(self) -> int:
        return self._hash


LINEAR = Level((ONE, ZERO))
LOG = Level((ZERO, ONE))
#: Stands for log(log(x)), since a constant is no level.
LOG_LOG = Level((ZERO, ZERO))


class Irrational:
    """A constant that equals only itself, so that a monomial divided by itself is exactly 1."""

    def __init__(self, ball: Real) -> None:
        self.ball = ball


#: What a rational rate multiplies: 1 for itself, a larger integer for that integer's logarithm.
Unit: TypeAlias = int | Irrational


def _size(unit: Unit) -> Real:
    if isinstance(unit, Irrational):
        return unit.ball
    return ONE if unit == 1 else arb(unit).log()


class Monomial:
    """A positive function of x > e. Rates are formal, so that 4^x / 2^(2x) cancels."""

    def __init__(self, parts: Mapping[tuple[Level, Unit], Real]) -> None:
        self.parts = {key: rate for key, rate in parts.items() if rate != 0}
        self._identity = frozenset((key, _plain(rate)) for key, rate in self.parts.items())

    @staticmethod
    def at_level(level: Level, rate: Real) -> Monomial:
        if reals.is_exact(rate):
            return Monomial({(level, 1): rate})
        return Monomial({(level, Irrational(rate)): ONE})

    def __hash__(self) -> int:
        return hash(self._identity)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Monomial) and self._identity == other._identity

    def __mul__(self, other: Monomial) -> Monomial:
        if not self.parts or not other.parts:
            return self if self.parts else other
        parts = dict(self.parts)
        for key, rate in other.parts.items():
            parts[key] = parts.get(key, ZERO) + rate
        return Monomial(parts)

    def __truediv__(self, other: Monomial) -> Monomial:
        return self * other.inverse()

    def inverse(self) -> Monomial:
        return Monomial({key: -rate for key, rate in self.parts.items()})

    def __pow__(self, exponent: Real) -> Monomial:
        if reals.is_exact(exponent):
            return Monomial({key: rate * exponent for key, rate in self.parts.items()})
        return Monomial({(level, Irrational(rate * exponent)): ONE for level, rate in self.rates})

    @cached_property
    def rates(self) -> list[tuple[Level, Real]]:
        """Each level's whole rate, highest level first."""
        totals: dict[Level, Real] = {}
        for (level, unit), rate in self.parts.items():
            totals[level] = totals.get(level, ZERO) + rate * _size(unit)
        return sorted(totals.items(), key=lambda pair: pair[0], reverse=True)

    @cached_property
    def rank(self) -> list[tuple[Any, ...]]:
        """Sorts monomials by growth. It goes by midpoints, so nothing rigorous may rest on it."""
        key: list[tuple[Any, ...]] = []
        for (r, s), rate in self.rates:
            middle = rate if reals.is_exact(rate) else rate.mid()
            way = 1 if middle > 0 else -1
            key.append((way, way * r, way * s, middle))
        return [*key, (0,)]

    @property
    def growth(self) -> int:
        """1 if it tends to infinity, -1 if it tends to 0, and 0 if it is 1."""
        return reals.certain_sign(self.rates[0][1]) if self.parts else 0

    @property
    def exponents(self) -> tuple[Real, Real] | None:
        """(p, m) if this is ``x^p log(x)^m``."""
        rates = dict(self.rates)
        found = rates.pop(LOG, ZERO), rates.pop(LOG_LOG, ZERO)
        return None if rates else found

    @property
    def level(self) -> Level | None:
        """The level that this monomial equals, if it has exact ``exponents``."""
        exponents = self.exponents
        return Level(exponents) if exponents and all(map(reals.is_exact, exponents)) else None

    def ceiling(self) -> Monomial:
        """A monomial with rational rates that is at least this one."""
        return Monomial({(level, 1): _upper(rate) for level, rate in self.rates})

    def at(self, x: Real) -> Real:
        log = arb(x).log()
        total = arb(0)
        for level, rate in self.rates:
            total += rate * (log.log() if level == LOG_LOG else _level_at(level, log))
        return reals.settle(total.exp())

    def decay(self, start: Real) -> Real:
        """An exact d >= 0 such that this times x^d does not increase beyond ``start``."""
        log = arb(start).log()
        # x times the derivative of the logarithm is again a combination of levels.
        slope: dict[Level, Real] = {}
        for own, rate in self.rates:
            r, s = own
            pieces = [(own, rate * r), (Level((r, s - 1)), rate if own == LOG_LOG else rate * s)]
            for level, weight in pieces:
                slope[level] = slope.get(level, ZERO) + weight
        slope = {level: weight for level, weight in slope.items() if not reals.is_zero(weight)}
        top = max(slope)
        total = arb(slope.pop(top))
        for (r, s), weight in slope.items():
            if not weight < 0:
                total += weight * _largest_value(Level((r - top[0], s - top[1])), log)
        if not total < 0:
            raise Unknown("an expansion does not settle early enough")
        if top >= LOG_LOG and top[0] + min(top[1], ZERO) / log >= 0:
            return (-total * _level_at(top, log)).lower()
        return ZERO

    def bound(self, start: Real) -> Real:
        """A ball around its values beyond ``start``, if it decreases there."""
        if not self.parts:
            return ONE
        self.decay(start)
        return reals.interval(ZERO, self.at(start))


def _plain(value: Real) -> tuple[int, int]:
    """Hashing an fmpq is slow, and hashing a pair of ints is not."""
    return int(value.p), int(value.q)


def _upper(rate: Real) -> Real:
    return rate if reals.is_exact(rate) else rate.upper().fmpq()


def _level_at(level: Level, log: Real) -> Real:
    return (level[0] * log).exp() * log ** level[1]


def _largest_value(level: Level, log: Real) -> Real:
    """A ball around the values of a level below 1, from where log(x) is ``log``."""
    if not level[0] + max(level[1], ZERO) / log <= 0:
        raise Unknown("an expansion does not settle early enough")
    return reals.interval(ZERO, _level_at(level, log))


UNIT = Monomial({})
X = Monomial.at_level(LOG, ONE)
LOG_X = Monomial.at_level(LOG_LOG, ONE)

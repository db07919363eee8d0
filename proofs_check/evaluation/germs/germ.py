"""Expansions of a function of x near +oo, with a rigorous remainder.

Tails of integrals and series, singular endpoints, divergence and limits all rest on these.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import TypeAlias

from flint import arb

from proofs_check.evaluation.balls import reals
from proofs_check.evaluation.balls.failures import Unknown
from proofs_check.evaluation.balls.reals import ONE, ZERO, Real
from proofs_check.evaluation.balls.scope import Effort
from proofs_check.evaluation.germs.monomials import UNIT, Monomial, X

Piece: TypeAlias = tuple[Monomial, Real]
#: A product of two pieces costs about this many operations on reals.
_PIECE_COST = 6


@dataclass(frozen=True)
class Tail:
    """The values x >= ``start`` on which expansions are valid, and how many terms they keep."""

    start: Real
    terms: int
    effort: Effort
    #: x takes only the multiples of this, or with 0 every real value.
    step: int = 0
    #: If given, x takes only values at which the one angle that grows has this phase.
    phase: Real | None = None
    angles: list[list[Piece]] = field(default_factory=list)

    @property
    def x(self) -> Germ:
        return Germ(self, [(X, ONE)])

    def constant(self, value: Real) -> Germ:
        return Germ(self, [(UNIT, value)])

    def within(self, ball: Real, order: Monomial = UNIT) -> Germ:
        """Any function whose ratio to ``order`` stays in ``ball``."""
        return Germ(self, [], [(order, ball)])


class Germ:
    """A sum of ``terms``, largest first, whose coefficients are constants, and a ``rest``.

    The rest is its monomial times some function whose values lie in its ball.
    """

    def __init__(self, tail: Tail, terms: Iterable[Piece], rests: Iterable[Piece] = ()) -> None:
        self.tail = tail
        merged: dict[Monomial, Real] = {}
        for order, weight in terms:
            merged[order] = merged[order] + weight if order in merged else weight
        ordered = sorted(_nonzero(merged.items()), key=_rank, reverse=True)
        loose = _nonzero(rests) + ordered[tail.terms :]
        self.terms = ordered[: tail.terms]
        self.rest: Piece | None = None
        if loose:
            largest = max(map(_rank, loose))
            while self.terms and _rank(self.terms[-1]) <= largest:
                loose.append(self.terms.pop())
            self.rest = _gather(loose, tail.start)
        tail.effort.spend(_PIECE_COST * (len(ordered) + len(loose)))

    @property
    def rests(self) -> list[Piece]:
        return [self.rest] if self.rest else []

    @property
    def pieces(self) -> list[Piece]:
        return self.terms + self.rests

    def shifted(self, constant: Real) -> Germ:
        return Germ(self.tail, [*self.terms, (UNIT, constant)], self.rests)

    def scaled(self, constant: Real) -> Germ:
        return self.times(UNIT, constant)

    def __add__(self, other: Germ | Real) -> Germ:
        if not isinstance(other, Germ):
            return self.shifted(other)
        return Germ(self.tail, self.terms + other.terms, self.rests + other.rests)

    def __neg__(self) -> Germ:
        return self.scaled(-ONE)

    def __sub__(self, other: Germ | Real) -> Germ:
        return self + -other

    def __mul__(self, other: Germ | Real) -> Germ:
        if not isinstance(other, Germ):
            return self.scaled(other)
        self.tail.effort.spend(_PIECE_COST * len(self.pieces) * len(other.pieces))
        rests = _products(self.rests, other.pieces) + _products(self.terms, other.rests)
        return Germ(self.tail, _products(self.terms, other.terms), rests)

    def times(self, order: Monomial, weight: Real = ONE) -> Germ:
        factor = [(order, weight)]
        return Germ(self.tail, _products(self.terms, factor), _products(self.rests, factor))

    def range(self) -> Real:
        """A ball around all its values, if it is bounded."""
        start = self.tail.start
        return sum((weight * order.bound(start) for order, weight in self.pieces), ZERO)

    def leading(self) -> Piece:
        """The monomial that it is comparable with, and a ball around their ratio, without 0."""
        if not self.pieces:
            return UNIT, ZERO
        order = self.pieces[0][0]
        ratio = self.times(order.inverse()).range()
        if reals.sign(ratio) is None:
            raise Unknown("an expansion's sign is not settled")
        return order, ratio

    def sign(self) -> int:
        return reals.certain_sign(self.leading()[1])

    def split(self) -> tuple[list[Piece], Real, Germ]:
        """The terms that grow, the constant term, and all the others with the rest."""
        growing = [piece for piece in self.terms if piece[0].growth > 0]
        fading = [piece for piece in self.terms if piece[0].growth < 0]
        return growing, dict(self.terms).get(UNIT, ZERO), Germ(self.tail, fading, self.rests)

    def fades(self) -> bool:
        return all(order.growth < 0 for order, _ in self.pieces)

    def taylor(self, centre: Real, coefficients: Callable[[Real, int], list[Real]]) -> Germ:
        """``f(centre + self)``, given the first Taylor coefficients of f at any point or ball."""
        count = self.tail.terms if self.fades() else 0
        between = centre + reals.interval(ZERO, self.range())
        total = self.tail.within(coefficients(between, count + 1)[count])
        # Horner's rule, started from Lagrange's remainder.
        for coefficient in reversed(coefficients(centre, count)):
            total = total * self + coefficient
        return total


def _rank(piece: Piece) -> list[tuple[object, ...]]:
    return piece[0].rank


def _nonzero(pieces: Iterable[Piece]) -> list[Piece]:
    return [(order, reals.settle(weight)) for order, weight in pieces if not reals.is_zero(weight)]


def _products(first: list[Piece], second: list[Piece]) -> list[Piece]:
    return [(a * b, s * t) for a, s in first for b, t in second]


def _gather(pieces: list[Piece], start: Real) -> Piece:
    """One remainder that covers all of ``pieces``."""
    try:
        return _under_largest(pieces, start)
    except Unknown:
        # Rates that are overlapping balls cannot be ordered, but their upper ends can.
        share = reals.interval(ZERO, ONE)
        return _under_largest([(order.ceiling(), share * ball) for order, ball in pieces], start)


def _under_largest(pieces: list[Piece], start: Real) -> Piece:
    largest = max(pieces, key=_rank)[0]
    total = arb(0)
    for order, weight in pieces:
        total += weight if order == largest else weight * (order / largest).bound(start)
    return largest, total

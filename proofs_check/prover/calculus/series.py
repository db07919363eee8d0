"""Truncated series in a small positive quantity w, whose exponents may hold parameters.

Coefficients may still vary, but more slowly than any power of w.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass

from proofs_check.prover.algebra.expressions import ONE, ZERO, Expr, totals
from proofs_check.prover.algebra.region import Region
from proofs_check.prover.algebra.signs import NONNEGATIVE, POSITIVE
from proofs_check.prover.algebra.work import Unproved, require


class TooShort(Unproved):
    """More terms might tell."""


@dataclass(frozen=True)
class Series:
    region: Region
    #: The coefficient of each power of w.
    terms: dict[Expr, Expr]
    #: What is left out is at most a slowly varying multiple of these powers of w.
    errors: tuple[Expr, ...] = ()

    @classmethod
    def of(
        cls, region: Region, terms: Iterable[tuple[Expr, Expr]], errors: Iterable[Expr]
    ) -> Series:
        """Gather like terms, and drop those that the errors swallow."""

        def is_swallowed(exponent: Expr, bounds: Iterable[Expr]) -> bool:
            return any(region.sign(exponent - bound) <= NONNEGATIVE for bound in bounds)

        bounds: list[Expr] = []
        for error in map(region.normal, errors):
            if not is_swallowed(error, bounds):
                bounds = [*(old for old in bounds if not is_swallowed(old, [error])), error]
        normal = ((region.normal(exponent), coefficient) for exponent, coefficient in terms)
        gathered = totals(term for term in normal if not is_swallowed(term[0], bounds))
        region.work.spend(len(gathered) // 8)
        kept = zip(gathered, map(region.normal, gathered.values()), strict=True)
        return cls(region, {exponent: value for exponent, value in kept if value != 0}, (*bounds,))

    def monomial(self, coefficient: Expr, exponent: Expr = ZERO) -> Series:
        return Series.of(self.region, [(exponent, coefficient)], ())

    def __add__(self, other: Series) -> Series:
        terms = [*self.terms.items(), *other.terms.items()]
        return Series.of(self.region, terms, self.errors + other.errors)

    def __mul__(self, other: Series) -> Series:
        terms = [(e + f, c * d) for e, c in self.terms.items() for f, d in other.terms.items()]
        errors = [e + f for e in self.errors for f in (*other.terms, *other.errors)]
        errors += [e + f for e in self.terms for f in other.errors]
        return Series.of(self.region, terms, errors)

    def leading(self) -> tuple[Expr, Expr]:
        """The exponent and coefficient of the term that outweighs all the others."""
        for exponent, coefficient in self.terms.items():
            others = [other for other in (*self.terms, *self.errors) if other != exponent]
            if all(self.region.sign(other - exponent) == POSITIVE for other in others):
                return exponent, coefficient
        rivals = [
            exponent
            for exponent in self.terms
            if not any(self.region.sign(exponent - other) == POSITIVE for other in self.terms)
        ]
        if len(rivals) > 1:
            self.region.doubt(rivals[0] - rivals[1])
            raise Unproved
        raise TooShort

    def split(self) -> tuple[Expr, Series]:
        """The constant term, and the rest, which must tend to 0."""
        small = {exponent: value for exponent, value in self.terms.items() if exponent != 0}
        require(all(self.region.ask(exponent, POSITIVE) for exponent in small))
        if not all(self.region.shows(error, POSITIVE) for error in self.errors):
            raise TooShort
        return self.terms.get(ZERO, ZERO), Series(self.region, small, self.errors)

    def compose(self, coefficient: Callable[[int], Expr], order: int) -> Series:
        """A power series in this series, which tends to 0, up to the power ``order``."""
        result, running = self.monomial(coefficient(0)), self.monomial(ONE)
        if not self.terms and not self.errors:
            return result
        cutoff = Series.of(self.region, (), (order * e for e in (*self.terms, *self.errors)))
        for degree in range(1, order):
            running = running * self + cutoff
            result += running * self.monomial(coefficient(degree))
        return result + cutoff

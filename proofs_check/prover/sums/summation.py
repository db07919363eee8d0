"""A sum as what telescopes, plus classical series, plus standard sums that are left."""

from functools import partial

from sympy import Add, factorial

from proofs_check.prover.algebra.domain import is_defined, is_smooth
from proofs_check.prover.algebra.expressions import (
    INFINITY,
    ONE,
    ZERO,
    Alternating,
    Arbitrary,
    Expr,
    Log,
    Polygamma,
    Product,
    Sum,
    depends,
    exponents,
    find,
    finite,
    is_infinite,
    put,
    separate,
)
from proofs_check.prover.algebra.polynomials import (
    coefficients,
    denominators,
    is_rational_in,
    kernels,
    linear,
    partial_fractions,
)
from proofs_check.prover.algebra.region import Region
from proofs_check.prover.algebra.signs import NEGATIVE, NONNEGATIVE, NONZERO, POSITIVE
from proofs_check.prover.algebra.work import require
from proofs_check.prover.calculus import limits
from proofs_check.prover.calculus.derivatives import derivative
from proofs_check.prover.calculus.terms import weights
from proofs_check.prover.sums import hypergeometric
from proofs_check.prover.sums.hypergeometric import Ratio, quotient
from proofs_check.prover.sums.shifts import standardised

_MOST_SHIFTS = 3
_LONGEST_HEAD = 30


class Summation:
    """A sum with a finite lower limit and at least one term. Every term is defined."""

    def __init__(
        self, term: Expr, lower: Expr, upper: Expr, region: Region, shifts: int = 0
    ) -> None:
        self.lower, self.upper, self.region, self._shifts = lower, upper, region, shifts
        self.j, self.inside = region.over(lower, upper, discrete=True)
        #: Where the index has a successor in the range.
        self._shorter = region.over(lower, upper - 1, discrete=True)[1]
        self.term = self.inside.normal(term)

    def value(self) -> Expr:
        """A normal form, or ``oo`` or ``-oo``."""
        work = self.region.work
        value = work.attempt(self._termwise)
        if is_infinite(self.upper) and (value is None or value.has(Sum)):
            closed = work.attempt(self._by_partial_sums)
            value = value if closed is None else closed
        return self._whole(self.term) if value is None else value

    def _termwise(self) -> Expr:
        primitive, rests = ZERO, []
        for core, weight in weights(self.term, self.j, self.inside).items():
            for part, rest in self._split(core, weight):
                primitive += part
                rests.append(rest)
        rests = [self.inside.normal(rest) for rest in rests]
        total = self._telescoped(primitive, self.term - Add(*rests)) if primitive != 0 else ZERO
        others = Add(*(self._remainder(rest) for rest in rests if rest != 0))
        return total if is_infinite(total) else self.region.normal(total + others)

    def _split(self, core: Expr, weight: Expr) -> list[tuple[Expr, Expr]]:
        """Pairs G, R whose G(j + 1) - G(j) + R(j) should add up to ``weight * core``."""
        j = self.j
        pieces = [weight]
        if coefficients(weight, j) is None:
            whole = self._reduced(core, weight)
            if whole[1] == 0:
                return [whole]
            pieces = list(partial_fractions(weight, j))
            if not all(is_defined(piece, self.inside) for piece in pieces):
                return [whole]
        return [self._harmonic(core, piece) or self._reduced(core, piece) for piece in pieces]

    def _ratio(self, kernel: Expr) -> Expr | None:
        if any(depends(atom, self.j) for atom in find(kernel, Arbitrary)):
            return None
        if not self.inside.sign(kernel) <= NONZERO:
            return None
        ratio = self._shorter.normal(put(kernel, {self.j: self.j + 1}) / kernel)
        return ratio if is_rational_in(ratio, self.j) else None

    def _reduced(self, core: Expr, weight: Expr) -> tuple[Expr, Expr]:
        polynomial, divisor = quotient(weight, self.j)
        ratio = self._ratio(core / divisor)
        hidden = ONE if ratio is None else hypergeometric.hidden_polynomial(ratio, self.j)
        if hidden != 1 and self.inside.sign(hidden) <= NONZERO:
            found = self._gosper(polynomial * hidden, core / divisor / hidden)
            if found[1] == 0:
                return found
        return self._gosper(polynomial, core / divisor)

    def _gosper(self, polynomial: Expr, kernel: Expr) -> tuple[Expr, Expr]:
        ratio = self._ratio(kernel)
        if ratio is not None:
            multiplier, rest = hypergeometric.reduction(polynomial, ratio, self.j)
            if is_defined(multiplier, self.inside) and is_defined(rest, self.inside):
                return multiplier * kernel, rest * kernel
        return ZERO, polynomial * kernel

    def _harmonic(self, core: Expr, piece: Expr) -> tuple[Expr, Expr] | None:
        """Powers of a linear function, perhaps of alternating sign, by the polygamma functions."""
        j = self.j
        factor, moving = separate(piece, j)
        (base, count), *others = exponents(moving).items()
        line = linear(base, j)
        if others or line is None or not count < 0 or core not in (ONE, Alternating(j)):
            return None
        if not self.region.shows(line[1], NONZERO):
            return None
        order, z = -count - 1, self.inside.normal(base / line[1])
        factor *= line[1] ** count * (-1) ** order / factorial(order)
        if core == 1 and self.inside.sign(z) == NEGATIVE:
            return factor * (-1) ** order * Polygamma(order, 1 - z), ZERO
        if not self.inside.shows(z, POSITIVE):
            return None
        if core == 1:
            return factor * Polygamma(order, z), ZERO
        halves = Polygamma(order, z / 2) - Polygamma(order, (z + 1) / 2)
        return factor * core * halves * 2**count, ZERO

    def _telescoped(self, primitive: Expr, term: Expr) -> Expr:
        """The last term is added by hand, for the primitive may have no value after it."""
        j, region = self.j, self.region
        require(self._shorter.is_zero(put(primitive, {j: j + 1}) - primitive - term))
        region.cite("telescoping")
        start = put(primitive, {j: self.lower})
        if not is_infinite(self.upper):
            return region.normal(put(primitive + term, {j: self.upper}) - start)
        end = self._at_infinity(primitive)
        return end if is_infinite(end) else region.normal(end - start)

    def _at_infinity(self, expression: Expr) -> Expr:
        return limits.at_infinity(expression, self.j, self.region, discrete=True)

    def _by_partial_sums(self) -> Expr | None:
        partial_sum = self.inside.normal(Sum.of(self.term, self.j, self.lower, self.j))
        return None if partial_sum.has(Sum) else self._at_infinity(partial_sum)

    def _remainder(self, body: Expr) -> Expr:
        terms = kernels(body, self.j)
        if not all(is_defined(part, self.inside) for pair in terms.items() for part in pair):
            return finite(self._whole(body))
        return Add(*(factor * self._of_kernel(kernel) for kernel, factor in terms.items()))

    def _of_kernel(self, kernel: Expr) -> Expr:
        is_finite = not is_infinite(self.upper)
        if is_finite and isinstance(kernel, Log) and linear(kernel.args[0], self.j):
            whole = self.region.normal(Product.of(kernel.args[0], self.j, self.lower, self.upper))
            if not whole.has(Product):
                return self.region.normal(Log(whole))
        ratio, anchor = self._ratio(kernel), None
        if ratio is not None:
            found = self.region.work.attempt(partial(self._classical, kernel, ratio))
            if found is not None:
                return found
            rising = [base for base in denominators(ratio) if linear(base, self.j)]
            anchor = put(rising[0], {self.j: self.j - 1}) if len(rising) == 1 else None
        moved = standardised(kernel, self.j, self.lower, self.upper, self.region, anchor)
        if moved is None or self._shifts == _MOST_SHIFTS:
            return finite(self._whole(kernel))
        return finite(Summation(*moved, self.region, self._shifts + 1).value())

    def _classical(self, kernel: Expr, quotient: Expr) -> Expr | None:
        """A classical series, less the terms before the lower limit."""
        region = self.region
        ratio = Ratio.of(quotient, self.j, region).shifted(self.lower, region)
        starts = [
            ZERO,
            *(c - 1 for c in (*ratio.below, *ratio.above)),
            *((b - 1) // 1 for b in ratio.below if b.is_Rational),
        ]
        for skipped in dict.fromkeys(map(region.normal, starts)):
            if not (region.is_integer(skipped) and region.sign(skipped) <= NONNEGATIVE):
                continue
            series = ratio.shifted(-skipped, region)
            if is_infinite(self.upper):
                total = hypergeometric.endless(series, region)
            else:
                last = self.upper - self.lower + skipped
                total = hypergeometric.terminating(series, last, region)
            if total is None or not is_defined(total, region):
                continue
            head = self._head(series, skipped)
            if head is not None:
                first = put(kernel, {self.j: self.lower})
                return region.normal(first * (total - head) / series.term(skipped))
        return None

    def _head(self, series: Ratio, count: Expr) -> Expr | None:
        """The sum of the first terms, if each of them and the next is defined and is not 0."""
        region = self.region
        if count == 0:
            return ZERO
        k, inside = region.over(ZERO, count - 1, discrete=True)
        factors = [series.z, *(c + k for c in (*series.above, *series.below))]
        if not all(inside.ask(factor, NONZERO) for factor in factors):
            return None
        if count.is_Integer:
            terms = (series.term(ONE * step) for step in range(count))
            return Add(*terms) if count <= _LONGEST_HEAD else None
        if not all(region.shows(c, POSITIVE) for c in (*series.above, *series.below)):
            return None
        return Sum.of(series.term(k), k, ZERO, count - 1)

    def _whole(self, term: Expr) -> Expr:
        if is_infinite(self.upper):
            value, study = limits.approach(INFINITY, -1, self.region, discrete=True)
            sign = limits.tail(put(term, {self.j: value}), study)
            require(sign is not None or self._alternates(term))
            test = "the alternating series test" if sign is None else "the comparison test"
            self.region.cite(test)
            if sign:
                return sign * INFINITY
        return self.region.keep(Sum.of(self.inside.normal(term), self.j, self.lower, self.upper))

    def _alternates(self, term: Expr) -> bool:
        """Whether it is (-1)^j times a function that tends to 0, and in the end monotonically."""
        size = self.inside.normal(term * Alternating(self.j))
        if size.has(Alternating):
            return False
        value, study = limits.approach(INFINITY, -1, self.region)
        size = put(size, {self.j: value})
        smooth = is_smooth(size, value, study.eventually())
        return smooth and study.limit(size) == 0 and study.sign(derivative(size, value)) != 0

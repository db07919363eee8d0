"""Terms whose ratio is a rational function of the index: telescoping, and the classical series."""

from __future__ import annotations

from dataclasses import dataclass

from sympy import Mul

from proofs_check.prover.algebra.expressions import (
    HALF,
    ONE,
    ZERO,
    Asin,
    Atan,
    Cos,
    Expr,
    Gamma,
    Log,
    Power,
    Sin,
    depends,
    exp,
    exponents,
    power,
    put,
)
from proofs_check.prover.algebra.polynomials import coefficients, denominators, factored, linear
from proofs_check.prover.algebra.region import Region
from proofs_check.prover.algebra.signs import NEGATIVE, NONNEGATIVE, POSITIVE
from proofs_check.prover.algebra.work import Unproved, require

_HIGHEST_DEGREE = 24
_LONGEST_GAP = 6


def quotient(rational: Expr, j: Expr) -> tuple[Expr, Expr]:
    """A factored rational function as its numerator, and a denominator that holds ``j``."""
    below = Mul(*(b**-k for b, k in exponents(rational).items() if depends(b, j) and k < 0))
    return rational * below, below


def reduction(polynomial: Expr, ratio: Expr, j: Expr) -> tuple[Expr, Expr]:
    """g and r, of low degree, with polynomial H = (g H)(j + 1) - (g H)(j) + r H.

    ``ratio`` is H(j + 1) / H(j). This is Gosper's equation, solved as far as it can be.
    """
    above, below = quotient(ratio, j)
    below = put(below, {j: j - 1})
    multiplier, rest = ZERO, factored(polynomial)
    degree = len(coefficients(rest, j) or ())
    require(0 < degree <= _HIGHEST_DEGREE)
    for order in range(degree, -1, -1):
        image = factored(above * (j + 1) ** order - below * j**order)
        have, want = coefficients(image, j) or (), coefficients(rest, j) or ()
        if image != 0 and not have:
            raise Unproved
        if image != 0 and len(have) <= len(want):
            share = want[len(have) - 1] / have[-1]
            multiplier, rest = multiplier + share * j**order, factored(rest - share * image)
    return factored(multiplier * below), rest


def hidden_polynomial(ratio: Expr, j: Expr) -> Expr:
    """P, where P(j + 1) / P(j) divides the ratio of a term: the first step of Gosper's method."""
    lines = {base: linear(base, j) for base in exponents(ratio)}
    roots = {base: line[0] / line[1] for base, line in lines.items() if line}
    below, found = [base for base in denominators(ratio) if base in roots], ONE
    for top in (base for base in roots if exponents(ratio)[base] > 0):
        gaps = {bottom: factored(roots[top] - roots[bottom]) for bottom in below}
        for bottom, gap in gaps.items():
            if gap.is_Integer and 0 < gap <= _LONGEST_GAP:
                found *= Mul(*(j + roots[bottom] + step for step in range(gap)))
                below.remove(bottom)
                break
    return found


@dataclass(frozen=True)
class Ratio:
    """t(k + 1) / t(k) = z (k + a_1) ... (k + a_p) / ((k + b_1) ... (k + b_q))."""

    z: Expr
    above: tuple[Expr, ...]
    below: tuple[Expr, ...]

    @classmethod
    def of(cls, ratio: Expr, k: Expr, region: Region) -> Ratio:
        z, above, below = ONE, list[Expr](), list[Expr]()
        for base, count in exponents(ratio).items():
            line = linear(base, k)
            if not depends(base, k):
                z *= power(base, count)
            elif line is None or not line[1].is_Rational or abs(count) > _HIGHEST_DEGREE:
                raise Unproved
            else:
                z *= line[1] ** count
                roots = [region.normal(line[0] / line[1])] * abs(int(count))
                (above if count > 0 else below).extend(roots)
        return cls(region.normal(z), tuple(above), tuple(below))

    def shifted(self, shift: Expr, region: Region) -> Ratio:
        above, below = ((region.normal(c + shift) for c in row) for row in (self.above, self.below))
        return Ratio(self.z, tuple(above), tuple(below))

    def term(self, k: Expr) -> Expr:
        """t(k) / t(0), wherever this is defined."""
        if k.is_Integer:
            steps = (
                self.z * Mul(*(a + i for a in self.above)) / Mul(*(b + i for b in self.below))
                for i in range(k)
            )
            return Mul(*steps)
        top, bottom = (
            Mul(*(Gamma(c + k) / Gamma(c) for c in row)) for row in (self.above, self.below)
        )
        return Power(self.z, k) * top / bottom

    def parameters(self) -> tuple[list[Expr], list[Expr]]:
        """Those of the series pFq, whose terms have a k! of their own."""
        above, below = list(self.above), list(self.below)
        if ONE in below:
            below.remove(ONE)
        else:
            above.append(ONE)
        return above, below


def terminating(ratio: Ratio, last: Expr, region: Region) -> Expr | None:
    """The sum of t(k) / t(0) from 0 to ``last``, if it is a classical one and is defined."""
    (above, below), z, end = ratio.parameters(), ratio.z, region.normal(-last)
    if end not in above:
        return None
    above.remove(end)
    if not above and not below:
        region.cite("the binomial theorem")
        return Power(1 - z, last)
    if len(above) == len(below) == 1 and z == 1:
        region.cite("the Chu-Vandermonde identity")
        return _rising(below[0] - above[0], last, region) / _rising(below[0], last, region)
    return None


def _rising(start: Expr, count: Expr, region: Region) -> Expr:
    if region.sign(start + count - 1) == NEGATIVE:
        return Power(-ONE, count) * Gamma(1 - start) / Gamma(1 - start - count)
    return Gamma(start + count) / Gamma(start)


def endless(ratio: Ratio, region: Region) -> Expr | None:
    """The sum of t(k) / t(0) over all k >= 0, if it is a classical one and is defined."""
    (above, below), z = ratio.parameters(), ratio.z
    shape = len(above), len(below)
    if shape == (0, 0):
        region.cite("the exponential series")
        return exp(z)
    if shape == (0, 1) and below[0] in (HALF, 3 * HALF):
        region.cite("the series of the sine and cosine, circular or hyperbolic")
        return _wave(z, below[0], region)
    if shape == (1, 0) and region.ask(1 - z, POSITIVE) and region.ask(1 + z, POSITIVE):
        region.cite("the binomial series")
        return power(1 - z, -above[0])
    if shape != (2, 1):
        return None
    (a, b), [c] = above, below
    if z == 1 and region.ask(c - a - b, POSITIVE):
        region.cite("Gauss's hypergeometric theorem")
        return Gamma(c) * Gamma(c - a - b) / Gamma(c - a) / Gamma(c - b)
    if region.ask(1 - z, POSITIVE) and region.ask(1 + z, NONNEGATIVE):
        return _inverse_function({a, b}, c, z, region)
    return None


def _wave(z: Expr, parameter: Expr, region: Region) -> Expr | None:
    if region.ask(z, POSITIVE):
        x = 2 * power(z, HALF)
        even, odd = (exp(x) + exp(-x)) / 2, (exp(x) - exp(-x)) / 2
    elif region.shows(z, NEGATIVE):
        x = 2 * Power(-z, HALF)
        even, odd = Cos(x), Sin(x)
    else:
        return None
    return even if parameter == HALF else odd / x


def _inverse_function(above: set[Expr], below: Expr, z: Expr, region: Region) -> Expr | None:
    """For -1 <= z < 1. At -1 each series converges, and Abel's theorem gives its sum."""
    root, other = Power(z, HALF), Power(-z, HALF)
    if (above, below) == ({ONE}, 2):
        region.cite("the logarithmic series")
        return -Log(1 - z) / z
    if (above, below) == ({HALF, ONE}, 3 * HALF):
        region.cite("the series of the inverse tangent")
        if region.ask(z, POSITIVE):
            return Log((1 + root) / (1 - root)) / 2 / root
        return Atan(other) / other
    if (above, below) == ({HALF}, 3 * HALF) and region.ask(z, POSITIVE):
        region.cite("the series of the inverse sine")
        return Asin(root) / root
    return None

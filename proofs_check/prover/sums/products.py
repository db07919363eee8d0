"""A product, factor by factor: powers, quotients of gamma functions, and standard products."""

from sympy import Mul

from proofs_check.prover.algebra.expressions import (
    INFINITY,
    ONE,
    Alternating,
    Expr,
    Gamma,
    Log,
    Power,
    Product,
    as_power,
    depends,
    exp,
    finite,
    is_infinite,
)
from proofs_check.prover.algebra.gammas import is_regular
from proofs_check.prover.algebra.polynomials import coefficients, linear
from proofs_check.prover.algebra.region import Region
from proofs_check.prover.algebra.signs import NONZERO, POSITIVE
from proofs_check.prover.algebra.work import require
from proofs_check.prover.calculus import limits
from proofs_check.prover.sums.shifts import standardised
from proofs_check.prover.sums.summation import Summation


def product(term: Expr, lower: Expr, upper: Expr, region: Region, *, shift: bool = True) -> Expr:
    """For a finite lower limit and at least one factor, all of them defined."""
    if is_infinite(upper):
        return _endless(term, lower, region)
    term = region.over(lower, upper, discrete=True)[1].normal(term)
    values = (_of_factor(factor, lower, upper, region, shift) for factor in Mul.make_args(term))
    return region.normal(Mul(*values))


def _of_factor(factor: Expr, lower: Expr, upper: Expr, region: Region, shift: bool) -> Expr:
    j, length = region.over(lower, upper, discrete=True)[0], upper - lower + 1
    if not depends(factor, j):
        return Power(factor, length)
    if isinstance(factor, Alternating):
        return Power(-ONE, Summation(factor.args[0], lower, upper, region).value())
    base, count = as_power(factor)
    if not depends(base, j):
        return Power(base, Summation(count, lower, upper, region).value())
    if count != 1 and not depends(count, j):
        return Power(_of_factor(base, lower, upper, region, shift), count)
    line = linear(factor, j)
    if line and region.ask(line[1], NONZERO):
        offset, slope = line[0] / line[1], line[1]
        for start, direction in ((lower + offset, 1), (-upper - offset, -1)):
            if is_regular(start, region):
                return Power(direction * slope, length) * Gamma(start + length) / Gamma(start)
    anchor = factor if coefficients(factor, j) else None
    moved = standardised(factor, j, lower, upper, region, anchor)
    if moved and shift:
        return product(*moved, region, shift=False)
    return region.keep(Product.of(factor, j, lower, upper))


def _endless(term: Expr, lower: Expr, region: Region) -> Expr:
    j, inside = region.over(lower, INFINITY, discrete=True)
    partial_product = inside.normal(Product.of(term, j, lower, j))
    if not partial_product.has(Product):
        return limits.at_infinity(partial_product, j, region, discrete=True)
    require(inside.shows(term, POSITIVE))
    return region.normal(exp(finite(Summation(Log(term), lower, INFINITY, region).value())))

"""A product, factor by factor: powers, quotients of gamma functions, and standard products."""

from __future__ import annotations

from typing import TYPE_CHECKING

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
    depends,
    exp,
    finite,
    is_infinite,
    put,
)
from proofs_check.prover.algebra.gammas import is_regular
from proofs_check.prover.algebra.polynomials import coefficients, linear
from proofs_check.prover.algebra.signs import NONZERO, POSITIVE
from proofs_check.prover.algebra.work import Unproved
from proofs_check.prover.calculus import limits
from proofs_check.prover.sums.shifts import standardised
from proofs_check.prover.sums.summation import Summation

if TYPE_CHECKING:
    from proofs_check.prover.algebra.facts import Facts


def product(term: Expr, lower: Expr, upper: Expr, facts: Facts, *, shift: bool = True) -> Expr:
    """For a finite lower limit and at least one factor, all of them defined."""
    if is_infinite(upper):
        return _endless(term, lower, facts)
    term = facts.over(lower, upper, discrete=True)[1].normal(term)
    values = (_of_factor(factor, lower, upper, facts, shift) for factor in Mul.make_args(term))
    return facts.normal(Mul(*values))


def _of_factor(factor: Expr, lower: Expr, upper: Expr, facts: Facts, shift: bool) -> Expr:
    j, length = facts.over(lower, upper, discrete=True)[0], upper - lower + 1
    if not depends(factor, j):
        return Power(factor, length)
    if isinstance(factor, Alternating):
        return Power(-ONE, Summation(factor.args[0], lower, upper, facts).value())
    base, count = factor.args if factor.is_Pow else (factor, ONE)
    if not depends(base, j):
        return Power(base, Summation(count, lower, upper, facts).value())
    if count != 1 and not depends(count, j):
        return Power(_of_factor(base, lower, upper, facts, shift), count)
    line = linear(factor, j)
    if line and facts.ask(line[1], NONZERO):
        offset, slope = line[0] / line[1], line[1]
        for start, direction in ((lower + offset, 1), (-upper - offset, -1)):
            if is_regular(start, facts):
                return Power(direction * slope, length) * Gamma(start + length) / Gamma(start)
    moved = standardised(
        factor, j, lower, upper, facts, factor if coefficients(factor, j) else None
    )
    if moved and shift:
        return product(*moved, facts, shift=False)
    return facts.keep(Product.of(factor, j, lower, upper))


def _endless(term: Expr, lower: Expr, facts: Facts) -> Expr:
    j, inside = facts.over(lower, INFINITY, discrete=True)
    partial_product = inside.normal(Product.of(term, j, lower, j))
    if not partial_product.has(Product):
        value, study = limits.approach(INFINITY, -1, facts, discrete=True)
        return study.limit(put(partial_product, {j: value}))
    if not inside.shows(term, POSITIVE):
        raise Unproved
    return facts.normal(exp(finite(Summation(Log(term), lower, INFINITY, facts).value())))

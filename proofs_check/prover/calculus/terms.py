"""An integrand or summand as a combination of kernels, with coefficients free of the variable."""

from sympy import Add, Mul, sift

from proofs_check.prover.algebra.expressions import Expr, exponents, totals
from proofs_check.prover.algebra.polynomials import (
    coefficients,
    is_rational_in,
    kernels,
    linear,
    partial_fractions,
)
from proofs_check.prover.algebra.region import Region


def weights(expression: Expr, x: Expr, region: Region) -> dict[Expr, Expr]:
    """The rational function of ``x`` by which each other kind of kernel is multiplied."""
    terms = []
    for kernel, coefficient in kernels(expression, x, keep_polynomials=True).items():
        weight, core = sift(Mul.make_args(kernel), lambda f: is_rational_in(f, x), binary=True)
        terms.append((Mul(*core), coefficient * Mul(*weight)))
    return {core: region.normal(weight) for core, weight in totals(terms).items()}


def standard_kernels(expression: Expr, x: Expr, region: Region) -> dict[Expr, Expr]:
    """``kernels`` in a basis that does not depend on how the expression was put together."""
    terms: list[tuple[Expr, Expr]] = []
    for core, weight in weights(expression, x, region).items():
        bases = [base for base in exponents(core) if base.is_Add and linear(base, x)]
        whole = coefficients(weight, x) is not None
        for piece in (weight,) if whole else partial_fractions(weight, x):
            found = _in_powers(piece, bases[0] if bases else x, x)
            terms += ((kernel * core, coefficient) for kernel, coefficient in found.items())
    return {kernel: value for kernel, value in totals(terms).items() if not region.is_zero(value)}


def _in_powers(piece: Expr, base: Expr, x: Expr) -> dict[Expr, Expr]:
    """A polynomial in powers of a linear ``base``. Any other piece is only multiplied out."""
    polynomial, line = coefficients(piece, x), linear(base, x)
    if polynomial is None or line is None or not line[1].is_Rational:
        return kernels(piece, x)
    moved = Add(*(value * ((x - line[0]) / line[1]) ** k for k, value in enumerate(polynomial)))
    return {base**k: value for k, value in enumerate(coefficients(moved, x) or ())}

"""An integrand or summand as a combination of kernels, with coefficients free of the variable."""

from __future__ import annotations

from sympy import Add, Mul

from proofs_check.prover.algebra.expressions import (
    ZERO,
    Expr,
    depends,
    exponents,
    multiply_out,
    separate,
)
from proofs_check.prover.algebra.polynomials import (
    coefficients,
    is_rational_in,
    linear,
    partial_fractions,
)
from proofs_check.prover.algebra.region import Region


def kernels(expression: Expr, x: Expr, *, keep_polynomials: bool = False) -> dict[Expr, Expr]:
    """The coefficient of each kernel of a normal form."""

    def opens(part: Expr) -> bool:
        return depends(part, x) and not (keep_polynomials and is_rational_in(part, x))

    found: dict[Expr, Expr] = {}
    for term in multiply_out(expression, opens):
        coefficient, kernel = separate(term, x)
        found[kernel] = found.get(kernel, ZERO) + coefficient
    return {kernel: value for kernel, value in found.items() if value != 0}


def rational_part(product: Expr, x: Expr) -> tuple[Expr, Expr]:
    """The factors that are rational in ``x``, and the others."""
    factors = Mul.make_args(product)
    return (
        Mul(*(factor for factor in factors if is_rational_in(factor, x))),
        Mul(*(factor for factor in factors if not is_rational_in(factor, x))),
    )


def weights(expression: Expr, x: Expr, region: Region) -> dict[Expr, Expr]:
    """The rational function of ``x`` by which each other kind of kernel is multiplied."""
    found: dict[Expr, Expr] = {}
    for kernel, coefficient in kernels(expression, x, keep_polynomials=True).items():
        weight, core = rational_part(kernel, x)
        found[core] = found.get(core, ZERO) + coefficient * weight
    return {core: region.normal(weight) for core, weight in found.items()}


def standard_kernels(expression: Expr, x: Expr, region: Region) -> dict[Expr, Expr]:
    """``kernels`` in a basis that does not depend on how the expression was put together."""
    found: dict[Expr, Expr] = {}
    for core, weight in weights(expression, x, region).items():
        bases = [base for base in exponents(core) if base.is_Add and linear(base, x)]
        whole = coefficients(weight, x) is not None
        for piece in (weight,) if whole else partial_fractions(weight, x):
            for kernel, coefficient in _in_powers(piece, bases[0] if bases else x, x).items():
                key = kernel * core
                found[key] = found.get(key, ZERO) + coefficient
    return {kernel: value for kernel, value in found.items() if not region.is_zero(value)}


def _in_powers(piece: Expr, base: Expr, x: Expr) -> dict[Expr, Expr]:
    """A polynomial in powers of a linear ``base``. Any other piece is only multiplied out."""
    polynomial, line = coefficients(piece, x), linear(base, x)
    if polynomial is None or line is None or not line[1].is_Rational:
        return kernels(piece, x)
    moved = Add(*(value * ((x - line[0]) / line[1]) ** k for k, value in enumerate(polynomial)))
    return {base**k: value for k, value in enumerate(coefficients(moved, x) or ())}

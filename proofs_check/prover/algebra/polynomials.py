"""Expressions seen as polynomials, or sums of partial fractions, in one of their atoms."""

from collections.abc import Callable
from functools import lru_cache

import sympy
from sympy import Add, Dummy

from proofs_check.prover.algebra.expressions import (
    ONE,
    ZERO,
    Expr,
    atoms,
    depends,
    exponents,
    ordered,
    parts,
    replace,
    separate,
    symbols,
    totals,
)
from proofs_check.prover.algebra.ring import Ring
from proofs_check.prover.algebra.work import Unproved

_HIGHEST_DEGREE = 200
_MOST_TERMS = 400


@lru_cache(maxsize=1 << 13)
def factored(expression: Expr) -> Expr:
    """A rational function of normal forms, cancelled and factored."""
    return Ring([expression]).factored(expression) if expression.args else expression


def mentions(expression: Expr, atom: Expr) -> bool:
    return atom in symbols(expression) if atom.is_Symbol else atom in parts(expression)


@lru_cache(maxsize=1 << 12)
def coefficients(expression: Expr, atom: Expr) -> tuple[Expr, ...] | None:
    """A normal form's coefficients, constant first, or None if it is no polynomial in ``atom``."""
    if not mentions(expression, atom):
        return (expression,)
    ring = Ring([expression])
    if [other for other in ring.generators if mentions(other, atom)] != [atom]:
        return None
    place = ring.generators.index(atom)
    numerator, denominator = ring.ratio(expression)
    degree = numerator.degrees()[place]
    if denominator.degrees()[place] or degree > _HIGHEST_DEGREE:
        return None
    found, divisor = ring.coefficients(numerator, place), ring.expanded(denominator)
    return tuple(
        factored(ring.expanded(found[order]) / divisor) if order in found else ZERO
        for order in range(max(int(degree), 0) + 1)
    )


def linear(expression: Expr, atom: Expr) -> tuple[Expr, Expr] | None:
    """The intercept and the slope, if ``expression`` has degree 1 in ``atom``."""
    found = coefficients(expression, atom)
    return (found[0], found[1]) if found and len(found) == 2 else None


def is_rational_in(expression: Expr, variable: Expr) -> bool:
    return all(atom == variable or not mentions(atom, variable) for atom in atoms(expression))


def denominators(expression: Expr) -> list[Expr]:
    """The irreducible factors by which a factored expression divides."""
    found = exponents(expression).items()
    return [base for base, exponent in found if exponent.is_Integer and exponent < 0]


@lru_cache(maxsize=1 << 10)
def partial_fractions(expression: Expr, variable: Expr) -> tuple[Expr, ...]:
    """Terms that add up to a rational function of ``variable``, wherever all are defined."""
    names = {atom: Dummy() for atom in ordered(atoms(expression)) if not atom.is_Symbol}
    try:
        proposed = sympy.apart(replace(expression, names), variable)
    except (sympy.PolynomialError, NotImplementedError):
        return (expression,)
    proposed = replace(proposed, {name: atom for atom, name in names.items()})
    if factored(proposed - expression) != 0:
        return (expression,)
    return tuple(factored(term) for term in Add.make_args(proposed))


@lru_cache(maxsize=1 << 12)
def summands(expression: Expr) -> tuple[Expr, ...]:
    """A normal form as a sum of simple terms, so that the terms of u + v are those of u and v.

    Exponents and angles are split in this way. Each term is defined wherever the whole is.
    """
    if not expression.args:
        return (expression,) if expression != 0 else ()
    divisors = [base for base in denominators(expression) if base.is_Add]
    names = ordered(name for base in divisors for name in symbols(base))
    variable = next((name for name in names if is_rational_in(expression, name)), None)
    pieces = partial_fractions(expression, variable) if variable is not None else (expression,)
    allowed = set(denominators(expression))
    if any(not allowed.issuperset(denominators(piece)) for piece in pieces):
        pieces = (expression,)
    return tuple(Add.make_args(Add(*(term for piece in pieces for term in _monomials(piece)))))


def _monomials(expression: Expr) -> list[Expr]:
    ring = Ring([expression])
    numerator, denominator = ring.ratio(expression)
    divisor = ONE / factored(ring.expanded(denominator))
    if divisor.is_Pow and divisor.base.is_Add:
        content, primitive = divisor.base.primitive()
        divisor = content**divisor.exp * primitive**divisor.exp
    return [term * divisor for term in Add.make_args(ring.expanded(numerator))]


def constant_term(expression: Expr) -> tuple[Expr, Expr]:
    """The rational number among a normal form's summands, and the rest."""
    terms = summands(expression)
    number = next((term for term in terms if term.is_Rational), ZERO)
    return number, Add(*(term for term in terms if not term.is_Rational))


def kernels(expression: Expr, x: Expr, *, keep_polynomials: bool = False) -> dict[Expr, Expr]:
    """The coefficient, free of ``x``, of each product of factors with ``x`` in a normal form."""

    def opens(part: Expr) -> bool:
        return depends(part, x) and not (keep_polynomials and is_rational_in(part, x))

    terms = (separate(term, x) for term in _multiply_out(expression, opens))
    found = totals((kernel, coefficient) for coefficient, kernel in terms)
    return {kernel: value for kernel, value in found.items() if value != 0}


def _multiply_out(expression: Expr, opens: Callable[[Expr], bool]) -> list[Expr]:
    """The terms of ``expression``, after multiplying out each sum that ``opens`` accepts."""
    if expression.is_Add and opens(expression):
        return [term for part in expression.args for term in _multiply_out(part, opens)]
    if expression.is_Pow and expression.exp.is_Integer and 1 < expression.exp <= _MOST_TERMS:
        factors = [expression.base] * int(expression.exp)
    elif expression.is_Mul:
        factors = list(expression.args)
    else:
        return [expression]
    terms = [ONE]
    for factor in factors:
        terms = [term * other for other in _multiply_out(factor, opens) for term in terms]
        if len(terms) > 1 and not any(term.is_Add for term in terms):
            terms = list(Add.make_args(Add(*terms)))
        if len(terms) > _MOST_TERMS:
            raise Unproved
    return terms

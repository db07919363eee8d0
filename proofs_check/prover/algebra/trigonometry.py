"""Normal forms of the sine, the cosine, their inverses and other odd functions."""

from fractions import Fraction
from functools import reduce

import sympy

from proofs_check.evaluation.balls import reals
from proofs_check.prover.algebra.expressions import (
    HALF,
    ONE,
    PI,
    ZERO,
    Asin,
    Atan,
    Cos,
    Expr,
    Sin,
    ordered,
    power,
    symbols,
)
from proofs_check.prover.algebra.polynomials import summands
from proofs_check.prover.algebra.region import Region
from proofs_check.prover.algebra.rounding import alternating
from proofs_check.prover.algebra.signs import NONNEGATIVE, NONPOSITIVE, POSITIVE
from proofs_check.prover.algebra.values import enclose
from proofs_check.prover.algebra.work import Parity

#: The denominators q for which the cosine of p pi / q is written in square roots.
_CONSTRUCTIBLE = (1, 2, 3, 4, 5, 6, 8, 10, 12)
_LARGEST_MULTIPLE = 64

Turn = tuple[Expr, Expr]


def turn(angle: Expr, region: Region) -> Turn:
    """The cosine and the sine of a normal form, by the addition formulas."""
    return reduce(_add, (_of_term(term, region) for term in summands(angle)), (ONE, ZERO))


def _add(first: Turn, second: Turn) -> Turn:
    return first[0] * second[0] - first[1] * second[1], first[1] * second[0] + first[0] * second[1]


def _of_term(term: Expr, region: Region) -> Turn:
    multiple, unit = term.as_coeff_Mul()
    if multiple < 0:
        cosine, sine = _of_term(-term, region)
        return cosine, -sine
    if unit == PI and multiple.q in _CONSTRUCTIBLE:
        angle = multiple * sympy.pi
        return region.normal(sympy.cos(angle)), region.normal(sympy.sin(angle))
    if PI in unit.args and unit.is_Mul and region.is_integer(unit / PI):
        if multiple.is_Integer:
            return alternating(region.normal(term / PI), region), ZERO
        region.work.doubts += [Parity(name, multiple.q) for name in ordered(symbols(unit))]
    if isinstance(unit, Atan | Asin) and multiple.is_Integer and multiple <= _LARGEST_MULTIPLE:
        x = unit.args[0]
        scale = power(1 + x**2, -HALF)
        once = (scale, x * scale) if isinstance(unit, Atan) else (power(1 - x**2, HALF), x)
        result = ONE, ZERO
        for _ in range(multiple):
            cosine, sine = _add(result, once)
            result = region.normal(cosine), region.normal(sine)
        return result
    return Cos(term), Sin(term)


def odd(kind: type, argument: Expr, region: Region) -> Expr:
    """An odd function, at whichever of the argument and its negative is the standard one."""
    if argument == 0:
        return ZERO
    signs, negated = region.sign(argument), region.normal(-argument)
    if signs <= NONNEGATIVE or (not signs <= NONPOSITIVE and _comes_first(argument, negated)):
        return kind(argument)
    return -kind(negated)


def _comes_first(expression: Expr, negated: Expr) -> bool:
    if expression.is_Add:
        return bool(ordered([expression, negated])[0] == expression)
    return bool(expression.as_coeff_Mul()[0] > 0)


def inverse(kind: type, argument: Expr, region: Region) -> Expr:
    """``Atan`` or ``Asin`` of a normal form."""
    for angle in _likely_angles(kind, argument):
        cosine, sine = turn(region.normal(angle), region)
        margins = region.sign(PI / 2 - angle) | region.sign(PI / 2 + angle)
        if margins <= (POSITIVE if kind is Atan else NONNEGATIVE) and region.is_zero(
            sine - argument * (cosine if kind is Atan else 1)
        ):
            return angle
    return odd(kind, argument, region)


def _likely_angles(kind: type, argument: Expr) -> list[Expr]:
    if symbols(argument):
        inner = ordered(atom.args[0] for atom in argument.atoms(Sin, Cos))
        if len(inner) != 1 or argument.has(Atan, Asin):
            return []
        angles = [inner[0], 2 * inner[0], PI / 2 - inner[0], PI - inner[0]]
        return [*angles, *(-angle for angle in angles)]
    value = enclose(kind(argument) / PI, {})
    if value is None or not abs(value) * 100 > 1:
        return []
    exact = reals.fraction(value)
    near = exact.limit_denominator(12)
    close = abs(near - exact) < Fraction(1, 10**20) and near.denominator in _CONSTRUCTIBLE
    return [sympy.Rational(near) * PI] if close else []

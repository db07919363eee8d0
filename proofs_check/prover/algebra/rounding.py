"""Normal forms of abs, sign, floor and (-1)^n, and the test for being an integer."""

from __future__ import annotations

import math
from itertools import product
from typing import TYPE_CHECKING

from sympy import Add, Integer, Mul

from proofs_check.evaluation.balls import reals
from proofs_check.prover.algebra import expressions as kinds
from proofs_check.prover.algebra.expressions import (
    ONE,
    ZERO,
    Abs,
    Alternating,
    Expr,
    Floor,
    Sign,
    atoms,
    ordered,
    symbols,
)
from proofs_check.prover.algebra.polynomials import summands
from proofs_check.prover.algebra.ring import Ring
from proofs_check.prover.algebra.signs import NONNEGATIVE, NONPOSITIVE, POSITIVE
from proofs_check.prover.algebra.values import enclose
from proofs_check.prover.algebra.work import Parity

if TYPE_CHECKING:
    from proofs_check.prover.algebra.facts import Facts

_MOST_RESIDUES = 2_000
#: A floor that keeps this close to one of its values is worth splitting into cases.
_MOST_STEPS = 4


def is_integer(expression: Expr, facts: Facts) -> bool:
    """Whether a normal form is an integer-valued polynomial in atoms that are integers."""
    if expression.is_Rational:
        return bool(expression.is_Integer)
    if not all(_is_whole(atom, facts) for atom in atoms(expression)):
        return False
    ring = Ring([expression])
    polynomial, denominator = ring.ratio(expression)
    if not denominator.is_one() or not all(_is_whole(atom, facts) for atom in ring.generators):
        return False
    if all(coefficient.q == 1 for coefficient in polynomial.coeffs()):
        return True
    # A polynomial that is whole on a grid as wide as its degrees is whole everywhere.
    grid = [range(int(degree) + 1) for degree in polynomial.degrees()]
    if math.prod(map(len, grid)) > _MOST_RESIDUES:
        return False
    return all(polynomial(*point).q == 1 for point in product(*grid))


def _is_whole(atom: Expr, facts: Facts) -> bool:
    if atom in facts.integers or isinstance(atom, Floor | Alternating | Sign):
        return True
    if atom.is_Pow or isinstance(atom, kinds.Power):
        whole = all(map(facts.is_integer, atom.args))
        return whole and facts.sign(atom.args[1]) <= NONNEGATIVE
    kind = isinstance(atom, Abs | kinds.Gamma | kinds.Binomial)
    return kind and all(map(facts.is_integer, atom.args))


def absolute(argument: Expr, facts: Facts) -> Expr:
    result = ONE
    for signs, direction in ((NONNEGATIVE, 1), (NONPOSITIVE, -1)):
        if facts.sign(argument) <= signs:
            return direction * argument
    for factor in Mul.make_args(argument):
        base, count = factor.args if factor.is_Pow and factor.exp.is_Integer else (factor, ONE)
        if count % 2 == 0 or facts.shows(base, NONNEGATIVE):
            result *= factor
        elif isinstance(base, Alternating):
            continue
        elif facts.ask(base, NONPOSITIVE):
            result *= -factor
        else:
            content, primitive = base.primitive()
            primitive = ordered([primitive, -primitive])[0]
            result *= (content * primitive) ** (count - 1) * content * Abs(primitive)
    return result


def signum(argument: Expr, facts: Facts) -> Expr:
    signs = facts.sign(argument)
    if len(signs) == 1:
        return Integer(min(signs))
    facts.doubt(argument)
    return Sign(argument)


def floor(argument: Expr, facts: Facts) -> Expr:
    if is_integer(argument, facts):
        return argument
    whole, rest = ZERO, ZERO
    for term in summands(argument):
        multiple, unit = term.as_coeff_Mul()
        taken = multiple.p // multiple.q * unit if facts.is_integer(unit) else ZERO
        whole, rest = whole + taken, rest + term - taken
    for candidate in _nearby_integers(rest, facts):
        above, below = rest - candidate, candidate + 1 - rest
        if facts.sign(above) <= NONNEGATIVE and facts.sign(below) == POSITIVE:
            return whole + candidate
        if all(facts.sign(gap + _MOST_STEPS) == POSITIVE for gap in (above, below)):
            facts.work.doubts += map(facts.normal, (above, below))
    modulus = math.lcm(*(term.as_coeff_Mul()[0].q for term in Add.make_args(rest)))
    _doubt_parity(rest, modulus, facts)
    return whole + Floor(facts.normal(rest))


def _nearby_integers(expression: Expr, facts: Facts) -> list[Expr]:
    """Where the floor is constant, its value is among these."""
    for point in facts.samples()[:1] if symbols(expression) else [{}]:
        value = enclose(expression, point, 4000)
        if value is not None and abs(value) < 10**1000 and abs(value) * 10**300 > 1:
            return [Integer(math.floor(reals.fraction(value)))]
    return [ZERO, -ONE]


def _doubt_parity(expression: Expr, modulus: int, facts: Facts) -> None:
    if modulus > 1:
        names = ordered(set(atoms(expression)) & facts.integers)
        facts.work.doubts += [Parity(name, modulus) for name in names]


def alternating(exponent: Expr, facts: Facts) -> Expr:
    """(-1)^exponent, where the exponent is an integer."""
    pieces = [term.as_coeff_Mul() for term in summands(exponent)]
    if not all(count.is_Integer and facts.is_integer(unit) for count, unit in pieces):
        _doubt_parity(exponent, 2 * math.lcm(*(count.q for count, _ in pieces)), facts)
        return Alternating(exponent)
    odd = [unit for count, unit in pieces if count % 2]
    _doubt_parity(Add(*odd), 2, facts)
    return Mul(*(-ONE if unit == 1 else Alternating(unit) for unit in odd))

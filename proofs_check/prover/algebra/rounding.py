"""Normal forms of abs, sign, floor and (-1)^n, and the test for being an integer."""

import math
from itertools import product

from sympy import Add, Integer, Mul

from proofs_check.evaluation.balls import reals
from proofs_check.prover.algebra import expressions as kinds
from proofs_check.prover.algebra.expressions import ONE, ZERO, Expr, atoms, ordered, symbols
from proofs_check.prover.algebra.polynomials import summands
from proofs_check.prover.algebra.region import Region
from proofs_check.prover.algebra.ring import Ring
from proofs_check.prover.algebra.samples import sample_points
from proofs_check.prover.algebra.signs import NONNEGATIVE, NONPOSITIVE, POSITIVE
from proofs_check.prover.algebra.values import enclose
from proofs_check.prover.algebra.work import Parity

_MOST_RESIDUES = 2_000
#: A floor that keeps this close to one of its values is worth splitting into cases.
_MOST_STEPS = 4


def is_integer(expression: Expr, region: Region) -> bool:
    """Whether a normal form is an integer-valued polynomial in atoms that are integers."""
    if expression.is_Rational:
        return bool(expression.is_Integer)
    if not all(_is_whole(atom, region) for atom in atoms(expression)):
        return False
    ring = Ring([expression])
    polynomial, denominator = ring.ratio(expression)
    if not denominator.is_one() or not all(_is_whole(atom, region) for atom in ring.generators):
        return False
    if all(coefficient.q == 1 for coefficient in polynomial.coeffs()):
        return True
    # A polynomial that is whole on a grid as wide as its degrees is whole everywhere.
    grid = [range(int(degree) + 1) for degree in polynomial.degrees()]
    if math.prod(map(len, grid)) > _MOST_RESIDUES:
        return False
    return all(polynomial(*point).q == 1 for point in product(*grid))


def _is_whole(atom: Expr, region: Region) -> bool:
    if atom in region.integers or isinstance(atom, kinds.Floor | kinds.Alternating | kinds.Sign):
        return True
    if atom.is_Pow or isinstance(atom, kinds.Power):
        whole = all(map(region.is_integer, atom.args))
        return whole and region.sign(atom.args[1]) <= NONNEGATIVE
    kind = isinstance(atom, kinds.Abs | kinds.Gamma | kinds.Binomial)
    return kind and all(map(region.is_integer, atom.args))


def absolute(argument: Expr, region: Region) -> Expr:
    result = ONE
    for signs, direction in ((NONNEGATIVE, 1), (NONPOSITIVE, -1)):
        if region.sign(argument) <= signs:
            return direction * argument
    for factor in Mul.make_args(argument):
        base, count = factor.args if factor.is_Pow and factor.exp.is_Integer else (factor, ONE)
        if count % 2 == 0 or region.shows(base, NONNEGATIVE):
            result *= factor
        elif isinstance(base, kinds.Alternating):
            continue
        elif region.ask(base, NONPOSITIVE):
            result *= -factor
        else:
            content, primitive = base.primitive()
            primitive = ordered([primitive, -primitive])[0]
            result *= (content * primitive) ** (count - 1) * content * kinds.Abs(primitive)
    return result


def signum(argument: Expr, region: Region) -> Expr:
    signs = region.sign(argument)
    if len(signs) == 1:
        return Integer(min(signs))
    region.doubt(argument)
    return kinds.Sign(argument)


def whole_part(expression: Expr, region: Region) -> Expr:
    """The whole multiples of integers that the terms of a normal form hold."""
    terms = (term.as_coeff_Mul() for term in summands(expression))
    return Add(*(count.p // count.q * unit for count, unit in terms if region.is_integer(unit)))


def floor(argument: Expr, region: Region) -> Expr:
    if is_integer(argument, region):
        return argument
    whole = whole_part(argument, region)
    rest = Add(*summands(argument)) - whole
    for candidate in _nearby_integers(rest, region):
        above, below = rest - candidate, candidate + 1 - rest
        if region.sign(above) <= NONNEGATIVE and region.sign(below) == POSITIVE:
            return whole + candidate
        if all(region.sign(gap + _MOST_STEPS) == POSITIVE for gap in (above, below)):
            region.work.doubts += map(region.normal, (above, below))
    modulus = math.lcm(*(term.as_coeff_Mul()[0].q for term in Add.make_args(rest)))
    _doubt_parity(rest, modulus, region)
    return whole + kinds.Floor(region.normal(rest))


def _nearby_integers(expression: Expr, region: Region) -> list[Expr]:
    """Where the floor is constant, its value is among these."""
    for point in sample_points(region)[:1] if symbols(expression) else [{}]:
        value = enclose(expression, point, 4000)
        if value is not None and abs(value) < 10**1000 and abs(value) * 10**300 > 1:
            return [Integer(math.floor(reals.fraction(value)))]
    return [ZERO, -ONE]


def _doubt_parity(expression: Expr, modulus: int, region: Region) -> None:
    if modulus > 1:
        names = ordered(set(atoms(expression)) & region.integers)
        region.work.doubts += [Parity(name, modulus) for name in names]


def alternating(exponent: Expr, region: Region) -> Expr:
    """(-1)^exponent, where the exponent is an integer."""
    pieces = [term.as_coeff_Mul() for term in summands(exponent)]
    if not all(count.is_Integer and region.is_integer(unit) for count, unit in pieces):
        _doubt_parity(exponent, 2 * math.lcm(*(count.q for count, _ in pieces)), region)
        return kinds.Alternating(exponent)
    odd = [unit for count, unit in pieces if count % 2]
    _doubt_parity(Add(*odd), 2, region)
    return Mul(*(-ONE if unit == 1 else kinds.Alternating(unit) for unit in odd))

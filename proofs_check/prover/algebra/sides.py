"""A normal form as one side less another, and statements that have the same sign as it."""

import math

from sympy import Add, Mul

from proofs_check.prover.algebra.expressions import (
    ONE,
    ZERO,
    Expr,
    Gamma,
    Log,
    Product,
    atoms,
    atoms_of,
    exponents,
    power,
)
from proofs_check.prover.algebra.polynomials import linear
from proofs_check.prover.algebra.region import Region
from proofs_check.prover.algebra.signs import NONNEGATIVE, NONPOSITIVE, POSITIVE, direction

_HIGHEST_POWER = 60


def _groups(expression: Expr, region: Region) -> list[Expr]:
    """The terms of a sum, gathered by the roots, powers and gamma functions in them."""
    found: dict[Expr, Expr] = {}
    for term in Add.make_args(expression):
        kernel = ONE
        for base, count in exponents(term).items():
            if isinstance(base, Gamma | Product):
                kernel *= power(base, count)
            elif not count.is_Integer:
                kernel *= power(base, count % 1 if count.is_Rational else count)
        found[kernel] = found.get(kernel, ZERO) + term
    return [region.normal(group) for group in found.values()]


def sides(expression: Expr, region: Region) -> tuple[Expr, Expr] | None:
    """Two normal forms, neither negative, whose difference is ``expression``."""
    left, right = ZERO, ZERO
    gathered = _groups(expression, region)
    for group in gathered if len(gathered) > 1 else ():
        if region.shows(group, NONNEGATIVE):
            left += group
        elif region.ask(group, NONPOSITIVE):
            right -= group
        else:
            return None
    return (region.normal(left), region.normal(right)) if left != 0 and right != 0 else None


def _is_transcendental(atom: Expr) -> bool:
    return isinstance(atom, Gamma) or bool(atom.is_Pow and not atom.exp.is_Rational)


def in_logarithms(expression: Expr, region: Region) -> Expr | None:
    """The logarithm of one side less that of the other, if that undoes some power."""
    pair = sides(expression, region) if any(map(_is_transcendental, atoms(expression))) else None
    if pair is None or not all(region.ask(side, POSITIVE) for side in pair):
        return None
    if all(
        any(_is_transcendental(a) for f in Mul.make_args(side) if f.is_Add for a in atoms(f))
        for side in pair
    ):
        return None
    return region.normal(Log(pair[0]) - Log(pair[1]))


def without_logarithms(expression: Expr, region: Region) -> Expr | None:
    """For k_1 log u_1 + ... + k_n log u_n: u_1^k_1 ... u_n^k_n - 1, which has the same sign."""
    scale, product = ONE, ONE
    for factor in Mul.make_args(expression):
        if factor.has(Log) and product == 1:
            product = factor
        elif sign := direction(region.sign(factor)):
            scale *= sign
        else:
            return None
    logarithms = atoms_of(product, Log)
    lines = [linear(product, atom) for atom in logarithms]
    weights = [line[1] for line in lines if line]
    if not weights or len(weights) < len(lines) or any(w.has(Log) for w in weights):
        return None
    ratios = [region.normal(weight / weights[0]) for weight in weights]
    sign = direction(region.sign(weights[0]))
    if not (sign and all(ratio.is_Rational for ratio in ratios)):
        return None
    common = math.lcm(*(ratio.q for ratio in ratios))
    rest = region.normal(product - Add(*map(Mul, weights, logarithms)))
    if rest != 0 or common * max(map(abs, ratios)) > _HIGHEST_POWER:
        return None
    inner = Mul(*(a.args[0] ** (r * common) for a, r in zip(logarithms, ratios, strict=True)))
    return region.normal(scale * sign * (inner - 1))

"""Standard facts about the functions in an expression, as clauses for polynomial arithmetic."""

from collections.abc import Iterator
from itertools import combinations

from proofs_check.prover.algebra import expressions as kinds
from proofs_check.prover.algebra import records
from proofs_check.prover.algebra.expressions import E, Expr, Log, symbols
from proofs_check.prover.algebra.inspection import related
from proofs_check.prover.algebra.region import Region
from proofs_check.prover.algebra.ring import Ring
from proofs_check.prover.algebra.signs import (
    NEGATIVE,
    NIL,
    NONNEGATIVE,
    NONPOSITIVE,
    NONZERO,
    POSITIVE,
    Known,
)
from proofs_check.prover.algebra.solver import Clause

_MOST_ATOMS = 8


def lemmas(expression: Expr, region: Region) -> list[Clause]:
    own = Ring([expression]).generators
    others = Ring(known.expression for known in related(expression, region)).generators
    found = [atom for atom in dict.fromkeys((*own, *others)) if atom.args][:_MOST_ATOMS]
    clauses = [clause for atom in found if symbols(atom) for clause in _about_one(atom)]
    clauses += [clause for pair in combinations(found, 2) for clause in _about_two(*pair, region)]
    return [tuple(Known(region.normal(part), signs) for part, signs in one) for one in clauses]


def _same_sign(one: Expr, other: Expr) -> Iterator[Clause]:
    yield Known(one, NONPOSITIVE), Known(other, POSITIVE)
    yield Known(one, NONNEGATIVE), Known(other, NEGATIVE)
    yield Known(one, NONZERO), Known(other, NIL)


def _touches(gap: Expr, away: Expr) -> Iterator[Clause]:
    """The gap is positive, except that it is 0 where ``away`` is."""
    yield Known(gap, POSITIVE), Known(away, NIL)
    yield Known(gap, NIL), Known(away, NONZERO)


def _about_one(atom: Expr) -> Iterator[Clause]:
    x = atom.args[0]
    if isinstance(atom, Log):
        yield from _touches(x - 1 - atom, x - 1)
        yield from _touches(x * atom - x + 1, x - 1)
    elif isinstance(atom, records.ODD_AND_INCREASING):
        yield from _same_sign(atom, x)
    if isinstance(atom, kinds.Sin | kinds.Atan):
        yield from _same_sign(x - atom, x)
        yield from _same_sign(x + atom, x)
    elif isinstance(atom, kinds.Cos):
        yield from _touches(2 * atom - 2 + x**2, x)
    elif atom.is_Pow and x == E:
        yield from _touches(atom - 1 - atom.exp, atom.exp)
        yield from _touches(1 - atom + atom * atom.exp, atom.exp)
    elif atom.is_Pow and not atom.exp.is_Rational:
        yield from _same_sign(atom - 1, (x - 1) * atom.exp)
        # Bernoulli's inequality.
        p = atom.exp
        yield from _same_sign(atom - 1 - p * (x - 1), p * (p - 1) * (x - 1) ** 2)


def _about_two(one: Expr, other: Expr, region: Region) -> Iterator[Clause]:
    gap = one - other
    if one.is_Pow and other.is_Pow and not (one.exp.is_Rational and other.exp.is_Rational):
        if one.base == other.base:
            yield from _same_sign(gap, (one.base - 1) * (one.exp - other.exp))
        elif one.exp == other.exp:
            yield from _same_sign(gap, (one.base - other.base) * one.exp)
    elif type(one) is not type(other):
        return
    elif isinstance(one, records.INCREASING):
        yield from _same_sign(gap, one.args[0] - other.args[0])
    elif isinstance(one, kinds.Polygamma) and one.args[0] == other.args[0]:
        if region.sign(one.args[1]) == region.sign(other.args[1]) == POSITIVE:
            order, x, y = one.args[0], one.args[1], other.args[1]
            # A normal form shifts arguments by whole steps, so it may have swapped their order.
            for a, b in ((x, y), (x + 1, y), (x, y + 1)):
                rise = kinds.Polygamma(order, a) - kinds.Polygamma(order, b)
                yield from _same_sign(rise, (-1) ** order * (a - b))
    elif isinstance(one, kinds.Arbitrary) and one.head == other.head:
        apart = (Known(a - b, NONZERO) for a, b in zip(one.args, other.args, strict=True))
        yield *apart, Known(gap, NIL)

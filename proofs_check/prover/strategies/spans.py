"""Intervals that hold a variable, with ends that suit a given expression."""

from __future__ import annotations

from itertools import islice, product
from typing import NamedTuple

from proofs_check.prover.algebra.expressions import (
    INFINITY,
    ONE,
    ZERO,
    Expr,
    atoms,
    depends,
    is_infinite,
    ordered,
    symbols,
)
from proofs_check.prover.algebra.region import Region
from proofs_check.prover.algebra.signs import NONNEGATIVE, POSITIVE


class Span(NamedTuple):
    """The closed interval between these holds the variable."""

    lower: Expr
    upper: Expr

    @property
    def ends(self) -> tuple[tuple[Expr, int], tuple[Expr, int]]:
        """Each end, with the side of it on which the interval lies."""
        return (self.lower, 1), (self.upper, -1)

    def interior(self, x: Expr, region: Region) -> Region:
        for end, side in self.ends:
            region = region if is_infinite(end) else region.given(side * (x - end), POSITIVE)
        return region


def spelling(variable: Expr) -> str:
    return str(variable.name.partition("#")[0])


def variables(expression: Expr, region: Region) -> list[Expr]:
    """Its variables: the real ones first, and of those the ones in the fewest functions."""
    functions = {atom for atom in atoms(expression) if atom.args}

    def rank(name: Expr) -> tuple[bool, bool, int]:
        count = sum(depends(atom, name) for atom in functions)
        return name in region.integers, count == 0, count

    return sorted(ordered(symbols(expression)), key=rank)


def spans(x: Expr, expression: Expr, region: Region) -> list[Span]:
    lowers, uppers = (ends(x, side, symbols(expression), region) for side in (1, -1))
    return [Span(*pair) for pair in islice(product(lowers, uppers), 3)]


def ends(x: Expr, side: int, names: frozenset[Expr], region: Region) -> list[Expr]:
    """The tightest lower (``side`` 1) or upper bounds that mention no symbol but ``names``."""
    stated = [bound.value for bound in region.bounds(x)[side < 0]]
    found = [value for value in stated if symbols(value) <= names]
    if all(map(symbols, found)):
        landmarks = [side * ONE * 2, side * ONE, ZERO, -side * ONE]
        landmarks += ordered(names - {x})
        found += [mark for mark in landmarks if region.shows(side * (x - mark), NONNEGATIVE)]
    tightest: list[Expr] = []
    for value in found:
        if not any(region.sign(side * (kept - value)) <= NONNEGATIVE for kept in tightest):
            looser = [
                kept for kept in tightest if region.sign(side * (value - kept)) <= NONNEGATIVE
            ]
            tightest = [*(kept for kept in tightest if kept not in looser), value]
    return tightest or [-side * INFINITY]

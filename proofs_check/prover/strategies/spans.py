"""Intervals that hold a variable, with ends that suit a given expression."""

from __future__ import annotations

from itertools import islice, product

from proofs_check.prover.algebra.expressions import (
    INFINITY,
    ONE,
    ZERO,
    Expr,
    Span,
    atoms,
    depends,
    ordered,
    symbols,
)
from proofs_check.prover.algebra.region import Region
from proofs_check.prover.algebra.signs import NONNEGATIVE, POSITIVE


def interior(span: Span, x: Expr, region: Region) -> Region:
    for gap in span.gaps(x):
        region = region.given(gap, POSITIVE)
    return region


def variables(expression: Expr, region: Region) -> list[Expr]:
    """Its variables: the real ones first, and of those the ones in the fewest functions."""
    functions = {atom for atom in atoms(expression) if atom.args}

    def rank(name: Expr) -> tuple[bool, bool, int]:
        count = sum(depends(atom, name) for atom in functions)
        return name in region.integers, count == 0, count

    return sorted(ordered(symbols(expression)), key=rank)


def spans(x: Expr, expression: Expr, region: Region) -> list[Span]:
    """Closed intervals that hold ``x``."""
    lowers, uppers = (ends(x, side, symbols(expression), region) for side in (1, -1))
    return [Span(*pair) for pair in islice(product(lowers, uppers), 3)]


def ends(x: Expr, side: int, names: frozenset[Expr], region: Region) -> list[Expr]:
    """The tightest lower (``side`` 1) or upper bounds that mention no symbol but ``names``."""

    def is_as_tight(one: Expr, other: Expr) -> bool:
        return region.sign(side * (one - other)) <= NONNEGATIVE

    stated = [bound.value for bound in region.bounds(x)[side < 0]]
    found = [value for value in stated if symbols(value) <= names]
    if all(map(symbols, found)):
        landmarks = [side * ONE * 2, side * ONE, ZERO, -side * ONE]
        landmarks += ordered(names - {x})
        found += [mark for mark in landmarks if region.shows(side * (x - mark), NONNEGATIVE)]
    tightest: list[Expr] = []
    for value in found:
        if not any(is_as_tight(kept, value) for kept in tightest):
            tightest = [*(kept for kept in tightest if not is_as_tight(value, kept)), value]
    return tightest or [-side * INFINITY]

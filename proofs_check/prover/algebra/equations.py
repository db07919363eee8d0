"""Solve an equation for a symbol, or an arbitrary value, in which it is linear."""

from __future__ import annotations

from typing import TYPE_CHECKING

from proofs_check.prover.algebra.expressions import (
    Arbitrary,
    Expr,
    Local,
    atoms,
    depth_of,
    ordered,
    symbols,
)
from proofs_check.prover.algebra.polynomials import linear
from proofs_check.prover.algebra.signs import NONZERO

if TYPE_CHECKING:
    from proofs_check.prover.algebra.facts import Facts


def solve(equation: Expr, facts: Facts, *, integers: bool = True) -> tuple[Expr, Expr] | None:
    """An atom and the value that it has exactly where the normal form ``equation`` is 0."""
    options: list[tuple[tuple[int, ...], int, Expr, Expr]] = []
    for atom in ordered(atoms(equation)):
        if not (atom in symbols(equation) or isinstance(atom, Arbitrary)):
            continue
        line = linear(equation, atom)
        if line is None or not facts.sign(line[1]) <= NONZERO:
            continue
        value = facts.normal(-line[0] / line[1])
        if atom in facts.integers and not (integers and facts.is_integer(value)):
            continue
        constrained = sum(atom in symbols(known) for known, _ in facts.known)
        late = depth_of(atom) if isinstance(atom, Local) else 0
        rank = (-late, atom in facts.integers, not line[1].is_Rational, constrained)
        options.append((rank, len(options), atom, value))
    return min(options)[2:] if options else None

"""Solve an equation for a symbol, or an arbitrary value, in which it is linear."""

from proofs_check.prover.algebra.expressions import Arbitrary, Expr, Local, atoms, ordered, symbols
from proofs_check.prover.algebra.polynomials import linear
from proofs_check.prover.algebra.region import Region
from proofs_check.prover.algebra.signs import NONZERO


def solve(equation: Expr, region: Region, *, integers: bool = True) -> tuple[Expr, Expr] | None:
    """An atom and the value that it has exactly where the normal form ``equation`` is 0."""
    options: list[tuple[tuple[int, ...], int, Expr, Expr]] = []
    for atom in ordered(atoms(equation)):
        if not (atom in symbols(equation) or isinstance(atom, Arbitrary)):
            continue
        line = linear(equation, atom)
        if line is None or not region.sign(line[1]) <= NONZERO:
            continue
        value = region.normal(-line[0] / line[1])
        if atom in region.integers and not (integers and region.is_integer(value)):
            continue
        constrained = sum(atom in symbols(known) for known, _ in region.known)
        late = atom.depth if isinstance(atom, Local) else 0
        rank = (-late, atom in region.integers, not line[1].is_Rational, constrained)
        options.append((rank, len(options), atom, value))
    return min(options)[2:] if options else None

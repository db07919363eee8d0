"""Cut operations on the same body at each other's limits, so that their common parts cancel."""

from itertools import permutations

from proofs_check.prover.algebra.expressions import (
    Expr,
    Gamma,
    Ranged,
    Span,
    atoms_of,
    is_infinite,
    replace,
)
from proofs_check.prover.algebra.region import Region
from proofs_check.prover.algebra.signs import NONNEGATIVE, NONPOSITIVE


def align(expression: Expr, region: Region) -> Expr | None:
    """The same with one operation cut in two, or None if none has another's limit inside it."""
    found = atoms_of(expression, Ranged)
    for whole, other in permutations(found, 2):
        if type(whole) is not type(other) or not _may_match(whole, other):
            continue
        step = int(whole.discrete)
        lower, upper = whole.limits
        for cut in (other.limits[0], other.limits[1] + step):
            if not is_infinite(cut) and _is_inside(lower, cut, upper + step, region):
                first = whole.func(*whole.args[:2], lower, cut - step)
                second = whole.func(*whole.args[:2], cut, upper)
                return replace(expression, {whole: whole.join(first, second)})
    return None


def _may_match(one: Expr, other: Expr) -> bool:
    """The normal form of a gamma function depends on the range, so those bodies may differ."""
    if one.args[0] == other.args[0]:
        return True
    return one.discrete and all(atom.has(Gamma) for atom in (one, other))


def _is_inside(lower: Expr, cut: Expr, upper: Expr, region: Region) -> bool:
    gaps = Span(lower, upper).gaps(cut)
    if any(region.sign(gap) <= NONPOSITIVE for gap in gaps):
        return False
    if len(gaps) == 2 and not region.sign(upper - lower) <= NONNEGATIVE:
        return False
    return all(region.ask(gap, NONNEGATIVE) for gap in gaps)

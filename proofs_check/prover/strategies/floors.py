"""Remove a floor: by what defines it, or by taking the fractional part of a variable."""

from proofs_check.prover.algebra.expressions import (
    ONE,
    Floor,
    Local,
    atoms_of,
    find,
    ordered,
    symbols,
)
from proofs_check.prover.algebra.polynomials import linear
from proofs_check.prover.algebra.signs import NIL, NONNEGATIVE, NONZERO, POSITIVE, Known
from proofs_check.prover.strategies.goal import Argument, Goal, Move


def by_floor_bounds(goal: Goal) -> Argument | None:
    """For a whole w, floor(u) >= w says that u >= w, and floor(u) <= w that u < w + 1."""
    for atom in atoms_of(goal.expression, Floor):
        line = linear(goal.expression, atom) if goal.signs != NONZERO else None
        if line is None or line[1] not in (ONE, -ONE) or not goal.region.is_integer(line[0]):
            continue
        u, w = atom.args[0], (int(goal.signs == POSITIVE) - line[0]) * line[1]
        demands = [Known(u - w, NONNEGATIVE), Known(w + 1 - u, POSITIVE)]
        demands = demands if goal.signs == NIL else [demands[int(line[1] != 1)]]
        text = "Compare {} with the integer {}."
        if found := goal.by(text, u, w, reasons=(goal.reduce(*demand) for demand in demands)):
            return found
    return None


def by_fractional_part(goal: Goal) -> Argument | None:
    for atom in find(goal.expression, Floor):
        for x in ordered(symbols(atom) - goal.region.integers):
            line = linear(atom.args[0], x)
            if isinstance(x, Local) or line is None or not line[1].is_Rational:
                continue
            whole, region = goal.region.fresh("m", integer=True)
            part, region = region.fresh("f")
            region = region.given(part, NONNEGATIVE).given(1 - part, POSITIVE)
            found = goal.on(region.fixing(x, whole + part))
            text = "Write {} as an integer {} plus {}, which is at least 0 and below 1."
            return found and (Move(text, None, (x, whole, part), reasons=found),)
    return None

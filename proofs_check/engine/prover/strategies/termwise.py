"""Compare integrals, or sums, over the same range by their bodies."""

from __future__ import annotations

from proofs_check.engine.prover.algebra.expressions import (
    ZERO,
    Integral,
    Sum,
    atoms,
    is_infinite,
    ordered,
)
from proofs_check.engine.prover.algebra.polynomials import linear
from proofs_check.engine.prover.algebra.signs import NIL, NONNEGATIVE, NONZERO, POSITIVE
from proofs_check.engine.prover.strategies.goal import Argument, Goal


def by_terms(goal: Goal) -> Argument | None:
    facts = goal.facts
    found = ordered(atom for atom in atoms(goal.expression) if isinstance(atom, Integral | Sum))
    if not found or goal.signs == NONZERO:
        return None
    kind, (lower, upper) = type(found[0]), found[0].limits
    x, inside = facts.over(lower, upper, discrete=kind is Sum)
    body, rest = ZERO, goal.expression
    for atom in found:
        line = linear(rest, atom)
        if line and type(atom) is kind and atom.limits == (lower, upper):
            rest, body = line[0], body + line[1] * atom.at(x)
    endless = is_infinite(lower) or is_infinite(upper)
    length = facts.normal(upper - lower + int(kind is Sum)) if not endless else ZERO
    if body == 0 or not facts.shows(length, NONNEGATIVE):
        return None
    weak, long = goal.signs | NIL, endless or facts.shows(length, POSITIVE)
    options = [(body, weak, rest, goal.signs)]
    options += [(body, goal.signs, rest, weak)] if long and goal.signs == POSITIVE else []
    options += [(body + rest / length, goal.signs, ZERO, weak)] if long and not endless else []
    name = "integral" if kind is Integral else "sum"
    for term, signs, left_over, other_signs in options:
        demands = ((left_over, other_signs, facts), (term, signs, inside))
        text = f"Write it as one {name} from {{}} to {{}}, and compare what stands under it."
        reasons = (goal.reduce(*demand) for demand in demands)
        if argument := goal.by(
            text, lower, upper, rule=f"monotonicity of the {name}", reasons=reasons
        ):
            return argument
    return None

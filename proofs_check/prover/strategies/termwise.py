"""Compare integrals, or sums, over the same range by their bodies."""

from collections.abc import Iterator

from sympy import Mul

from proofs_check.prover.algebra.domain import is_defined
from proofs_check.prover.algebra.expressions import (
    INFINITY,
    ZERO,
    Expr,
    Integral,
    Span,
    Sum,
    atoms_of,
    depends,
    is_infinite,
    put,
)
from proofs_check.prover.algebra.polynomials import linear
from proofs_check.prover.algebra.region import Region
from proofs_check.prover.algebra.signs import NIL, NONNEGATIVE, NONZERO, POSITIVE, Signs, direction
from proofs_check.prover.calculus.limits import is_smooth_at
from proofs_check.prover.strategies.goal import Argument, Goal


def by_terms(goal: Goal) -> Argument | None:
    region = goal.region
    found = atoms_of(goal.expression, Integral, Sum)
    if not found or goal.signs == NONZERO:
        return None
    kind, (lower, upper) = type(found[0]), found[0].limits
    x, inside = region.over(lower, upper, discrete=kind.discrete)
    body, rest = ZERO, goal.expression
    for atom in found:
        line = linear(rest, atom)
        if line and type(atom) is kind and atom.limits == (lower, upper):
            rest, body = line[0], body + line[1] * atom.at(x)
    endless = found[0].limits.is_endless
    length = region.normal(kind.length(lower, upper)) if not endless else ZERO
    if body == 0 or not region.shows(length, NONNEGATIVE):
        return None
    weak, long = goal.signs | NIL, endless or region.shows(length, POSITIVE)
    options = [(body, weak, rest, goal.signs)]
    options += [(body, goal.signs, rest, weak)] if long and goal.signs == POSITIVE else []
    options += [(body + rest / length, goal.signs, ZERO, weak)] if long and not endless else []
    name = "integral" if kind is Integral else "sum"
    text = f"Write it as one {name} from {{}} to {{}}, and compare what stands under it."
    rule = f"monotonicity of the {name}"
    for term, signs, left_over, other_signs in options:
        demands = ((left_over, other_signs, region), (term, signs, inside))
        reasons = (goal.reduce(*demand) for demand in demands)
        if argument := goal.by(text, lower, upper, rule=rule, reasons=reasons):
            return argument
    return None


def by_easier_operation(goal: Goal) -> Argument | None:
    """Bound a sum or an integral by one that has a closed form."""
    region = goal.region
    for atom in atoms_of(goal.expression, Integral, Sum) if goal.is_inequality else ():
        line = linear(goal.expression, atom)
        if line is None or not (side := direction(region.sign(line[1]))):
            continue
        for easier in _easier(atom, region):
            value = region.normal(easier) if is_defined(easier, region) else easier
            if value.has(Integral, Sum):
                continue
            for strict in (False, True) if goal.signs == POSITIVE else (False,):
                rest = goal.reduce(line[0] + line[1] * value, NONNEGATIVE if strict else goal.signs)
                signs = POSITIVE if strict else NONNEGATIVE
                bound = rest and _dominates(goal, side, atom, easier, signs)
                if bound:
                    text = "Compare it with {}, which is {}."
                    return goal.by(text, easier, value, reasons=[bound, rest])
    return None


def _easier(operation: Expr, region: Region) -> Iterator[Expr]:
    """The same carried on for ever, or with one factor held at its value at an end."""
    kind, (lower, upper) = type(operation), operation.limits
    x = region.fresh()[0]
    if not is_infinite(upper):
        yield kind.of(operation.at(x), x, lower, INFINITY)
    factors = [factor for factor in Mul.make_args(operation.at(x)) if depends(factor, x)]
    for factor in factors if len(factors) > 1 else ():
        for end in (lower, upper):
            if is_smooth_at(factor, x, end, region):
                body = operation.at(x) / factor * put(factor, {x: end})
                yield kind.of(body, x, lower, upper)


def _dominates(goal: Goal, side: int, atom: Expr, easier: Expr, signs: Signs) -> Argument | None:
    """That ``side * (atom - easier)`` has these signs, term by term."""
    region, span = goal.region, atom.limits
    if easier.limits != span:
        span = Span(span.upper + int(atom.discrete), INFINITY)
    if not (span.is_endless or region.shows(atom.length(*span), signs)):
        return None
    x, inside = region.over(*span, discrete=atom.discrete)
    own = atom.at(x) if easier.limits == atom.limits else ZERO
    term = side * (own - easier.at(x))
    return goal.reduce(term, signs, inside) if is_defined(term, inside) else None

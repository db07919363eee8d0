"""Apply an increasing function to both sides, or change a variable."""

import math

from sympy import Add

from proofs_check.prover.algebra.expressions import (
    PI,
    Asin,
    Atan,
    Gamma,
    Log,
    Sin,
    atoms,
    depends,
    find,
    ordered,
    put,
    size,
    symbols,
)
from proofs_check.prover.algebra.polynomials import linear
from proofs_check.prover.algebra.sides import in_logarithms, sides, without_logarithms
from proofs_check.prover.algebra.signs import NIL, POSITIVE
from proofs_check.prover.strategies import cases
from proofs_check.prover.strategies.goal import Argument, Goal

_HIGHEST_POWER = 12
_MOST_TERMS, _SIMPLE = 8, 8


def by_powers(goal: Goal) -> Argument | None:
    roots = [atom for atom in atoms(goal.expression) if atom.is_Pow and atom.exp.is_Rational]
    if symbols(goal.expression) and not any(map(symbols, roots)):
        return None
    order = math.lcm(*(root.exp.q for root in roots))
    if not 1 < order <= _HIGHEST_POWER:
        return None
    with goal.region.work.listening() as doubts:
        pair = sides(goal.expression, goal.region)
    if pair is None:
        return cases.by_first_of(doubts, goal)
    found = goal.reduce(pair[0] ** order - pair[1] ** order, goal.signs)
    return goal.by(
        f"Neither side is negative, so raise both to the power {order}.", reasons=[found]
    )


def by_plain_logarithms(goal: Goal) -> Argument | None:
    """Worth trying early: where both sides are products of powers of simple terms."""
    if len(Add.make_args(goal.expression)) > _MOST_TERMS:
        return None
    with goal.region.work.listening():
        difference = in_logarithms(goal.expression, goal.region)
    if difference is None or any(size(atom) > _SIMPLE for atom in find(difference, Log)):
        return None
    return by_logarithms(goal)


def by_logarithms(goal: Goal) -> Argument | None:
    with goal.region.work.listening() as doubts:
        difference = in_logarithms(goal.expression, goal.region)
    if difference is None:
        return cases.by_first_of(doubts, goal)
    found = goal.reduce(difference, goal.signs)
    return goal.by("Both sides are positive, so compare their logarithms.", reasons=[found])


def by_exponentials(goal: Goal) -> Argument | None:
    difference = without_logarithms(goal.expression, goal.region)
    found = None if difference is None else goal.reduce(difference, goal.signs, cost=0)
    return goal.by("Gather the logarithms, and compare their argument with 1.", reasons=[found])


def by_angles(goal: Goal) -> Argument | None:
    """An angle strictly between -pi and pi has the sign of its sine."""
    angle = goal.expression
    units = [term.as_coeff_Mul()[1] for term in Add.make_args(angle)]
    if not all(unit == PI or isinstance(unit, Atan | Asin) for unit in units):
        return None
    if goal.signs != NIL and not symbols(angle):
        return None
    arcs = [term for term in Add.make_args(angle) if term.as_coeff_Mul()[1] != PI]
    angle /= abs(Add(*arcs).primitive()[0]) if arcs else 1
    demands = ((Sin(angle), goal.signs), (PI - angle, POSITIVE), (PI + angle, POSITIVE))
    text = "An angle strictly between -pi and pi has the sign of its sine."
    return goal.by(text, reasons=(goal.reduce(*demand) for demand in demands))


def by_reciprocal(goal: Goal) -> Argument | None:
    """Derivatives are simpler in u = 1/x, where the gamma functions hold x only as 1/x."""
    arguments = [atom.args[0] for atom in find(goal.expression, Gamma)]
    for x in ordered(symbols(goal.expression) - goal.region.integers):
        inner = [put(argument, {x: 1 / x}) for argument in arguments if depends(argument, x)]
        if inner and goal.region.sign(x) == POSITIVE and all(linear(part, x) for part in inner):
            u, region = goal.region.fresh("u")
            found = goal.on(region.given(u, POSITIVE).fixing(x, 1 / u))
            return goal.by("Write {} as {}.", x, 1 / u, reasons=[found])
    return None

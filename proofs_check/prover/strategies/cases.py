"""Split the domain where a sign, a remainder or a small integer is in doubt."""

from collections.abc import Callable, Iterable, Iterator
from typing import Any

from proofs_check.prover.algebra import solver
from proofs_check.prover.algebra.domain import is_defined
from proofs_check.prover.algebra.expressions import (
    Abs,
    Expr,
    depth_of,
    find,
    ordered,
    size,
    symbols,
)
from proofs_check.prover.algebra.polynomials import linear
from proofs_check.prover.algebra.region import Region
from proofs_check.prover.algebra.samples import sample_points
from proofs_check.prover.algebra.signs import ANY, NEGATIVE, NIL, NONNEGATIVE, NONPOSITIVE, Known
from proofs_check.prover.algebra.work import Parity
from proofs_check.prover.strategies.goal import Argument, Goal, Move

Case = tuple[Known, Region]

_MOST_VALUES = 64
_LARGEST_MODULUS = 12
#: How often a domain may be split. A costly kind of split counts for more than one.
MOST_SPLITS = 8


def by_doubts(goal: Goal) -> Argument | None:
    """Where the normal form had to leave an absolute value, a power or a floor as it was."""
    with goal.region.work.listening() as doubts:
        goal.region.normal(goal.expression)
    return by_first_of(doubts, goal)


def by_first_of(doubts: Iterable[Any], goal: Goal) -> Argument | None:
    kinks = [atom.args[0] for atom in find(goal.expression, Abs)]
    for cases in splits(doubts, goal.region, kinks):
        return _split(goal, cases)
    return None


def by_absolute_value(goal: Goal) -> Argument | None:
    """A - B |u|, where B is not negative, is the smaller of A - B u and A + B u."""
    for atom in find(goal.expression, Abs) if goal.is_inequality else ():
        line = linear(goal.expression, atom)
        if line and goal.region.sign(line[1]) <= NONPOSITIVE:
            forms = (line[0] + side * line[1] * atom.args[0] for side in (1, -1))
            reasons = (goal.reduce(form, goal.signs, cost=0) for form in forms)
            return goal.by("Bound {} from both sides.", atom.args[0], reasons=reasons)
    return None


def by_enumeration(goal: Goal) -> Argument | None:
    """Try each value of an integer that has few."""
    cases = values_of(symbols(goal.expression), goal.region)
    return _split(goal, cases) if cases else None


def _split(goal: Goal, cases: list[Case]) -> Argument | None:
    return goal.by("Take cases.", reasons=[in_each(cases, goal.on)])


def in_each(cases: Iterable[Case], attempt: Callable[[Region], Argument | None]) -> Argument | None:
    """An argument for every case that can occur."""
    moves = []
    for condition, region in cases:
        if region.impossible or (not sample_points(region) and solver.is_empty(region)):
            continue
        found = attempt(region)
        if found is None:
            return None
        moves.append(Move("In this case:", condition, reasons=found))
    return tuple(moves)


def splits(
    doubts: Iterable[Any], region: Region, kinks: Iterable[Expr] = ()
) -> Iterator[list[Case]]:
    """Ways to split the domain that would each remove one doubt, the simplest first."""
    if region.splits >= MOST_SPLITS:
        return
    usable = [doubt for doubt in dict.fromkeys(doubts) if _depth(doubt) <= region.depth]
    signs = sorted((doubt for doubt in usable if not isinstance(doubt, Parity)), key=size)
    for doubt in signs:
        # A doubt may come from a part of the domain. Its cases cover only where it is defined.
        with region.work.listening():
            if not is_defined(doubt, region):
                continue
        possible = region.sign(doubt)
        if len(possible) > 1 and symbols(doubt) | set(doubt.args):
            parts = [frozenset({sign}) for sign in sorted(possible, reverse=True)]
            if possible == ANY and (doubt in kinks or -doubt in kinks):
                parts = [NONNEGATIVE, NEGATIVE]
            yield [(Known(doubt, part), region.given(doubt, part).split()) for part in parts]
    for doubt in usable:
        is_parity = isinstance(doubt, Parity) and doubt.symbol in region.integers
        if is_parity and doubt.modulus <= _LARGEST_MODULUS:
            yield _remainders(doubt.symbol, doubt.modulus, region)


def _depth(doubt: Any) -> int:
    return depth_of(doubt.symbol if isinstance(doubt, Parity) else doubt)


def _remainders(name: Expr, modulus: int, region: Region) -> list[Case]:
    whole, wider = region.fresh("m", integer=True)
    values = (modulus * whole + rest for rest in range(modulus))
    return [(Known(name - value, NIL), wider.fixing(name, value).split()) for value in values]


def values_of(names: Iterable[Expr], region: Region) -> list[Case]:
    """A case for each value of the first of these that is an integer in a short range."""
    for name in ordered(region.integers.intersection(names)):
        lowers, uppers = region.bounds(name)
        for lower, upper in ((low.value, up.value) for low in lowers for up in uppers):
            if lower.is_Rational and upper.is_Rational:
                lower, upper = -(-lower // 1), upper // 1
            width = region.normal(upper - lower)
            if width.is_Integer and width < _MOST_VALUES and region.is_integer(lower):
                values = (region.normal(lower + step) for step in range(width + 1))
                return [(Known(name - value, NIL), region.fixing(name, value)) for value in values]
    return []

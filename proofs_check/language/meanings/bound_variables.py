"""An assumption on the variable of a limit, sum or integral may say which values it takes."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from functools import cache
from itertools import islice
from math import inf
from typing import Literal

from proofs_check.language.meanings.reading import Doubt, Reading, ascending, links
from proofs_check.language.meanings.ties import Ties
from proofs_check.language.parsing.atoms import is_infinite
from symbolic.functions.record import Trait
from symbolic.notation import tree
from symbolic.notation.counting import is_sequential
from symbolic.notation.printers.plain import plain
from symbolic.notation.records import has_trait
from symbolic.notation.tree import Chain, Condition, IsInteger, Limit, Name, Term

_COUNTERS = frozenset("ijkmnN")


def readings(reading: Reading) -> list[Reading]:
    """The reading with each limit taken as the assumptions say, and any other that may be meant."""
    free = tree.free_names(reading.statement)
    reading = _restricted(reading, spared=free)
    everywhere = _restricted(reading, spared=frozenset())
    if everywhere.nodes == reading.nodes:
        return _counted(reading)
    advice = "give the variable of the limit a letter of its own"
    kept = everywhere.choosing("the limit kept within the assumptions", advice)
    freed = reading.choosing("the limit free of the assumptions", advice)
    return _counted(kept) + _counted(freed)


def _restricted(reading: Reading, spared: frozenset[str]) -> Reading:
    """A variable that is ``spared`` also stands outside, where the assumptions may apply alone."""
    conditions, free = _by_variable(reading.assumptions), tree.free_names(reading.statement)
    ties = cache(lambda: Ties(reading.statement, reading.assumptions))
    notes: list[str] = []
    doubts: list[Doubt] = []

    def change(term: Term, _: tree.Bound) -> Term:
        if not isinstance(term, Limit | tree.Ranged) or term.variable in spared:
            return term
        name = term.variable
        about = conditions.get(name, [])
        if not isinstance(term, Limit):
            if name not in free:
                doubts.extend(_skipped(one, name) for one in about if _cuts(one, term))
            return term
        if is_infinite(term.point) and IsInteger(Name(name)) in about:
            notes.append(f"The limit in {name} is taken along the integers.")
            term = replace(term, along_integers=True)
        sides = {side for one in about if (side := _side(one, term))}
        if len(sides) == 1 and not term.side:
            term = replace(term, side=sides.pop())
            notes.append(f"The limit in {name} is taken from the side that the assumptions allow.")
        if not is_infinite(term.point):
            about = [*about, *ties().indirect_bounds(name)]
        doubts.extend(islice((_narrowed(one, name) for one in about if _may_narrow(one, term)), 1))
        return term

    return reading.rewritten(change).noting(*notes).doubting(*doubts)


def _by_variable(assumed: Sequence[Condition]) -> dict[str, list[Condition]]:
    """The conditions on each symbol. Entries, and definitions of others, are for other steps."""
    found: dict[str, list[Condition]] = defaultdict(list)
    single: list[Condition] = [one for one in assumed if isinstance(one, IsInteger)]
    for one in [*single, *links(assumed)]:
        names = tree.free_names(one)
        if isinstance(one, Chain) and "=" in one.operators:
            names &= {plain(one.terms[0])} if tree.free_names(one.terms[1]) else set()
        if not tree.find(tree.Indexed, one):
            for name in names:
                found[name].append(one)
    return found


def _bound(condition: Condition, name: str) -> tuple[Literal["+", "-"], Term] | None:
    """On which side of what ``condition`` puts the variable, if it is that simple."""
    if not isinstance(condition, Chain) or condition.operators[0][0] not in "<>":
        return None
    lesser, greater = ascending(condition)
    if greater == Name(name) and name not in tree.free_names(lesser):
        return "+", lesser
    if lesser == Name(name) and name not in tree.free_names(greater):
        return "-", greater
    return None


def _side(condition: Condition, limit: Limit) -> Literal["", "+", "-"]:
    bound = _bound(condition, limit.variable)
    return bound[0] if bound and bound[1] == limit.point and not is_infinite(bound[1]) else ""


def _may_narrow(condition: Condition, limit: Limit) -> bool:
    """Whether ``condition`` may leave out points near the limit that the tree still counts."""
    is_far = is_infinite(limit.point)
    if isinstance(condition, IsInteger):
        return not is_far or condition.term != Name(limit.variable)
    if condition.operators == ("!=",):
        return Name(limit.variable) not in condition.terms
    bound = _bound(condition, limit.variable)
    if bound is None:
        return "=" in condition.operators or not limit.side
    is_apart = None not in (_value(bound[1]), _value(limit.point))
    return not (is_far or limit.side or is_apart)


def _value(term: Term) -> Fraction | float | None:
    """The value of a numeral or an infinity."""
    if isinstance(term, tree.Neg):
        size = _value(term.operand)
        return None if size is None else -size
    return term.value if isinstance(term, tree.Number) else inf if is_infinite(term) else None


def _narrowed(condition: Condition, name: str) -> Doubt:
    meaning = f"{plain(condition)} may restrict how {name} tends to its limit"
    return Doubt(meaning, "give the side in the limit, or drop the assumption", spares_proof=True)


def _cuts(condition: Condition, ranged: tree.Ranged) -> bool:
    """Whether ``condition`` fails on a part of the range that counts."""
    name = ranged.variable
    if bound := _bound(condition, name):
        edge, end = _value(bound[1]), _value(ranged.lower if bound[0] == "+" else ranged.upper)
        if edge is None or end is None:
            return False
        return end < edge if bound[0] == "+" else end > edge
    if isinstance(ranged, tree.Integral):
        return False
    if isinstance(condition, IsInteger):
        return isinstance(condition.term, tree.Div)
    return condition.operators == ("!=",) and Name(name) in condition.terms


def _skipped(condition: Condition, name: str) -> Doubt:
    meaning = f"{plain(condition)} may leave values of {name} out of its range"
    return Doubt(meaning, "give the limits of just what is meant, or drop the assumption")


def _counted(reading: Reading) -> list[Reading]:
    """Nobody declares the ``n`` of ``limit(sin(pi*n), n, oo)``."""
    counters = _COUNTERS - reading.names.reals
    found: list[str] = []

    def change(term: Term, _: tree.Bound) -> Term:
        if not isinstance(term, Limit) or term.variable not in counters:
            return term
        waves = (p for p in tree.walk(term.body) if has_trait(p, Trait.PERIODIC | Trait.STAIRCASE))
        matters = term.variable in tree.free_names(*waves)
        if not is_infinite(term.point) or is_sequential(term) or not matters:
            return term
        found.append(term.variable)
        return replace(term, along_integers=True)

    counted = reading.rewritten(change)
    if not found:
        return [reading]
    advice = f"assume '{found[0]} integer' or '{found[0]} real'"
    real = reading.choosing(f"{found[0]} real", advice)
    return [real, counted.choosing(f"{found[0]} an integer", advice)]

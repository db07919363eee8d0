"""An assumption on the variable of a limit or a sum may say which values it runs through."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Literal

from proofs_check.language.meanings.reading import Doubt, Reading, links
from symbolic.notation import tree
from symbolic.notation.counting import is_sequential
from symbolic.notation.plain import plain
from symbolic.notation.tree import Call, Chain, Condition, IsInteger, Limit, Name, Term

_COUNTERS = frozenset("ijkmnN")
#: What can have a limit along the integers, and none along the reals.
_PERIODIC = frozenset({"sin", "cos", "tan", "cot", "sec", "csc", "floor", "ceil"})
_INFINITIES = (tree.Constant("oo"), tree.Neg(tree.Constant("oo")))


def readings(reading: Reading) -> Iterator[Reading]:
    """The reading with each limit taken as the assumptions say, and any other that may be meant."""
    free = tree.free_names(reading.statement)
    reading = _restricted(reading, spared=free)
    everywhere = _restricted(reading, spared=frozenset())
    if everywhere.nodes == reading.nodes:
        yield from _counted(reading)
        return
    advice = "give the variable of the limit a letter of its own"
    yield from _counted(everywhere.choosing("the limit kept within the assumptions", advice))
    yield from _counted(reading.choosing("the limit free of the assumptions", advice))


def _restricted(reading: Reading, spared: frozenset[str]) -> Reading:
    """A variable that is ``spared`` also stands outside, where the assumptions may apply alone."""
    assumed = reading.claim.assumptions
    notes: list[str] = []
    doubts: list[Doubt] = []

    def change(term: Term, _: frozenset[str]) -> Term:
        if not isinstance(term, Limit | tree.Sum | tree.Product) or term.variable in spared:
            return term
        name = term.variable
        about = [one for one in _single(assumed) if _is_about(one, name)]
        if not isinstance(term, Limit):
            if name not in tree.free_names(reading.statement):
                doubts.extend(_skipped(one, name) for one in about if _leaves_gaps(one, name))
            return term
        if term.point in _INFINITIES and IsInteger(Name(name)) in about:
            notes.append(f"The limit in {name} is taken along the integers.")
            term = replace(term, along_integers=True)
        sides = {side for one in about if (side := _side(one, term))}
        if len(sides) == 1 and not term.side:
            term = replace(term, side=sides.pop())
            notes.append(f"The limit in {name} is taken from the side that the assumptions allow.")
        doubts.extend(_narrowed(one, name) for one in about if _may_narrow(one, term))
        return term

    return reading.rewritten(change).noting(*notes).doubting(*doubts)


def _single(assumed: tuple[Condition, ...]) -> list[Condition]:
    return [*links(assumed), *(one for one in assumed if isinstance(one, IsInteger))]


def _is_about(condition: Condition, name: str) -> bool:
    """Equations and entries say something of other symbols, which other steps deal with."""
    is_equation = isinstance(condition, Chain) and "=" in condition.operators
    has_entry = any(isinstance(part, tree.Indexed) for part in tree.walk(condition))
    return name in tree.free_names(condition) and not is_equation and not has_entry


def _bound(condition: Condition, name: str) -> tuple[Literal["+", "-"], Term] | None:
    """On which side of what ``condition`` puts the variable, if it is that simple."""
    if not isinstance(condition, Chain) or condition.operators[0][0] not in "<>":
        return None
    lesser, greater = condition.terms[:: 1 if condition.operators[0][0] == "<" else -1]
    if greater == Name(name) and name not in tree.free_names(lesser):
        return "+", lesser
    if lesser == Name(name) and name not in tree.free_names(greater):
        return "-", greater
    return None


def _side(condition: Condition, limit: Limit) -> Literal["", "+", "-"]:
    bound = _bound(condition, limit.variable)
    return bound[0] if bound and bound[1] == limit.point and bound[1] not in _INFINITIES else ""


def _may_narrow(condition: Condition, limit: Limit) -> bool:
    """Whether ``condition`` may leave out points near the limit that the tree still counts."""
    is_far = limit.point in _INFINITIES
    if isinstance(condition, IsInteger):
        return not is_far or condition.term != Name(limit.variable)
    if condition.operators == ("!=",):
        return Name(limit.variable) not in condition.terms
    bound = _bound(condition, limit.variable)
    if bound is None:
        return not limit.side
    is_apart = _is_numeral(bound[1]) and _is_numeral(limit.point)
    return not (is_far or limit.side or is_apart)


def _is_numeral(term: Term) -> bool:
    """Whether ``term`` equals another numeral only if it is the same tree."""
    size = term.operand if isinstance(term, tree.Neg) else term
    return isinstance(size, tree.Number | tree.Constant)


def _narrowed(condition: Condition, name: str) -> Doubt:
    meaning = f"{plain(condition)} may restrict how {name} tends to its limit"
    return Doubt(meaning, "give the side in the limit, or drop the assumption", spares_proof=True)


def _leaves_gaps(condition: Condition, name: str) -> bool:
    if isinstance(condition, IsInteger):
        return isinstance(condition.term, tree.Div)
    return condition.operators == ("!=",) and Name(name) in condition.terms


def _skipped(condition: Condition, name: str) -> Doubt:
    meaning = f"{plain(condition)} may leave values of {name} out of its range"
    return Doubt(meaning, "write the sum or product over just the terms that are meant")


def _counted(reading: Reading) -> Iterator[Reading]:
    """Nobody declares the ``n`` of ``limit(sin(pi*n), n, oo)``."""
    counters = _COUNTERS - reading.parsed.names.reals
    found: list[str] = []

    def change(term: Term, _: frozenset[str]) -> Term:
        if not isinstance(term, Limit) or term.variable not in counters:
            return term
        waves = (p for p in tree.walk(term.body) if isinstance(p, Call) and p.function in _PERIODIC)
        matters = any(term.variable in tree.free_names(wave) for wave in waves)
        if term.point not in _INFINITIES or is_sequential(term) or not matters:
            return term
        found.append(term.variable)
        return replace(term, along_integers=True)

    counted = reading.rewritten(change)
    if not found:
        yield reading
        return
    advice = f"assume '{found[0]} integer' or '{found[0]} real'"
    yield reading.choosing(f"{found[0]} real", advice)
    yield counted.choosing(f"{found[0]} an integer", advice)

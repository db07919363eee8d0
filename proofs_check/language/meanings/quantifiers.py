"""An assumption is read at one point, but may be meant for every index or every value.

That reading is the weaker one, so a proof from it stands and a counterexample does not.
"""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

from proofs_check.language import model_names
from proofs_check.language.meanings.reading import Doubt, Reading, scoped
from proofs_check.language.pieces import Written
from proofs_check.language.source import Quantifier, Source, start
from symbolic.notation import tree
from symbolic.notation.plain import plain
from symbolic.notation.tree import Chain, Indexed, IsInteger, Name, Node

#: Subscripts that count. Any other letter is a label, as in ``c_u``, unless it is declared whole.
_INDEX_LETTERS = frozenset("ijkmnt")
_SUBSCRIPTED = re.compile(r"([A-Za-z]+)(?:_([A-Za-z]+)|([0-9]+))")


@dataclass(frozen=True)
class _Entry:
    family: str
    term: Node
    #: The variables of its subscript that are free, and whether a binder runs over one.
    indices: frozenset[str]
    is_running: bool = False


def readings(reading: Reading) -> Iterator[Reading]:
    """``reading`` with its doubts, and without any range that assumes more than was said."""
    reading = reading.doubting(*_general_entries(reading))
    free = _variables(reading.parsed.names.nodes[0])
    spurious: set[int] = set()
    for source in reading.parsed.sources:
        for quantifier in source.quantifiers if isinstance(source, Source) else ():
            assert isinstance(source, Source)
            ranges, governed = _scope(reading, source, quantifier, free)
            if governed:
                first = plain(reading.claim.assumptions[governed[0]])
                reading = reading.doubting(_one_point(first))
                spurious |= _spurious(reading, ranges, governed, free)
    if not spurious:
        yield reading
        return
    advice = "assume that the range is not empty"
    kept = (one for place, one in enumerate(reading.claim.assumptions) if place not in spurious)
    yield reading.choosing("a range that is not empty", advice)
    yield reading.assuming(tuple(kept)).choosing("a range that may be empty", advice)


def _one_point(assumption: str) -> Doubt:
    return Doubt(
        f"{assumption} may be meant for every index or value, but can be used at only one",
        "state the cases that are needed, or the formula itself, with no general rule",
        spares_proof=True,
    )


def _general_entries(reading: Reading) -> Iterator[Doubt]:
    """Doubt an assumption on ``a[n]`` if the claim has other entries of ``a``."""
    model, assumed = reading.claim.model, reading.claim.assumptions
    supplied = {head.name for head in model_names.heads(model)} if model else set()
    whole = {one.term for one in assumed if isinstance(one, IsInteger)}
    letters = _INDEX_LETTERS | {one.name for one in whole if isinstance(one, Name)}
    stated, *assumed_entries = (list(_entries(node, letters)) for node in reading.nodes)
    families = defaultdict(set)
    for entry in (*stated, *(one for entries in assumed_entries for one in entries)):
        families[entry.family].add(entry)
    covered = {one for entries in assumed_entries for one in entries if isinstance(one.term, Name)}
    for condition, entries in zip(assumed, assumed_entries, strict=True):
        for entry in entries:
            relatives = families[entry.family] - {entry}
            if entry.is_running:
                varying = tree.free_names(condition)
                is_general = any(one.indices & varying for one in relatives)
            else:
                # With c_m and c_t each under an assumption of its own, the letters are labels.
                is_general = bool(entry.indices) and any(
                    one not in covered or not one.indices for one in relatives
                )
            if is_general and entry.family not in supplied:
                yield _one_point(plain(condition))


def _entries(node: Node, letters: frozenset[str]) -> Iterator[_Entry]:
    for part, bound in scoped(node):
        if isinstance(part, Indexed):
            names = tree.free_names(part)
            yield _Entry(part.name, part, names - bound, bool(names & bound))
        elif isinstance(part, Name) and part.name not in bound:
            found = _SUBSCRIPTED.fullmatch(part.name)
            if found and (found[3] or found[2] in letters):
                yield _Entry(found[1], part, letters & {found[2]})


def _variables(written: Node) -> set[str]:
    """The symbols that are free in a tree as it was written, with those in its subscripts."""
    return {
        part.name
        for part, bound in scoped(written)
        if isinstance(part, Name) and part.name not in bound
    }


def _scope(
    reading: Reading, source: Source, quantifier: Quantifier, free: set[str]
) -> tuple[list[int], list[int]]:
    """The places of the assumptions that give the quantifier's range, and of those it governs."""
    ranges, governed = [], []
    for place, node in enumerate(reading.parsed.names.nodes[1:]):
        symbols = [p for p in tree.walk(node) if isinstance(p, Written) and p.source is source]
        names = _variables(node)
        if symbols and all(start(one.place) in quantifier.span for one in symbols):
            ranges.append(place)
            continue
        is_certain = quantifier.is_universal and bool(symbols)
        quantified = names & quantifier.names - (set() if is_certain else free)
        has_others = len(names) > 1 or any(isinstance(p, Indexed) for p in tree.walk(node))
        is_definition = isinstance(node, Chain) and node.operators == ("=",) and not symbols
        if quantified and has_others and not is_definition:
            governed.append(place)
    return ranges, governed


def _spurious(reading: Reading, ranges: list[int], governed: list[int], free: set[str]) -> set[int]:
    """What to drop if ``1 <= i <= n``, for an ``i`` of the assumption alone, implies ``n >= 1``."""
    nodes = reading.parsed.names.nodes[1:]
    own = set[str]().union(*(_variables(nodes[place]) for place in governed)) - free
    if any((names := _variables(nodes[place])) & own and names - own for place in ranges):
        return {*governed, *(place for place in ranges if _variables(nodes[place]) & own)}
    return set()

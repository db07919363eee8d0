"""An assumption is read at one point, but may be meant for every index or every value.

That reading is the weaker one, so a proof from it stands and a counterexample does not.
"""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import chain

from proofs_check.language.meanings.reading import Doubt, Reading, links
from proofs_check.language.parsing.pieces import Written, variables
from proofs_check.language.source import Quantifier, Source, start
from proofs_check.language.vocabulary import INDEX_LETTERS
from symbolic.notation import tree
from symbolic.notation.printers.plain import plain
from symbolic.notation.tree import Condition, Indexed, IsInteger, Name, Node, Term

_DOTS = re.compile(r"\.\.\.|…|\\[lc]?dots")
_SUBSCRIPTED = re.compile(r"([A-Za-z]+)(?:_([A-Za-z]|[ijk]{2,3})|([0-9]+))")


@dataclass(frozen=True)
class _Entry:
    family: str
    term: Term
    #: The variables of its subscript that are free, and whether a binder runs over one.
    indices: frozenset[str]
    is_running: bool = False


def readings(reading: Reading) -> list[Reading]:
    """``reading`` with its doubts, and without any range that assumes more than was said."""
    reading = reading.doubting(*_general_entries(reading), *_listed_ranges(reading))
    assumed = reading.assumptions
    free = variables(reading.names.nodes[0])
    spurious: set[int] = set()
    for source in reading.texts:
        for quantifier in sorted(source.quantifiers, key=lambda one: one.span.start):
            ranges, subjects = _scope(reading, source, quantifier)
            if governed := [at for at in subjects if _varies(reading, at, quantifier, free)]:
                reading = reading.doubting(_one_point(plain(assumed[governed[0]])))
                spurious |= _spurious(reading, ranges, governed, free)
            if source.is_assumption and _is_conditional(reading, quantifier, ranges, subjects):
                spurious |= {*ranges, *subjects}
    if not spurious:
        return [reading]
    advice = "if what follows 'for' or 'if' in an assumption is to be met, assume that too"
    kept = tuple(one for place, one in enumerate(assumed) if place not in spurious)
    met = reading.choosing("the range of each assumption met", advice)
    return [met, reading.assuming(kept).choosing("an assumption that may not apply", advice)]


def _one_point(assumption: str) -> Doubt:
    return Doubt(
        f"{assumption} may be meant for every index or value, but can be used at only one",
        "state the cases that are needed, or the formula itself, with no general rule",
        spares_proof=True,
    )


def _general_entries(reading: Reading) -> Iterator[Doubt]:
    """Doubt an assumption on ``a[n]`` if the claim has other entries of ``a``."""
    assumed, supplied = reading.assumptions, set(reading.names.heads)
    letters = _index_letters(reading)
    stated, *assumed_entries = (list(_entries(node, letters)) for node in reading.nodes)
    families = defaultdict(set)
    for entry in chain(stated, *assumed_entries):
        families[entry.family].add(entry)
    # x > 0, of an x that is a sequence, speaks of all its entries.
    vectors = {one.family for one in stated if isinstance(one.term, Indexed)} - supplied
    vectors -= tree.free_names(reading.statement).union(reading.names.supplied)
    for condition, entries in zip(assumed, assumed_entries, strict=True):
        if vectors & tree.free_names(condition) or any(
            _says_more(condition, entry, relative, assumed)
            for entry in entries
            if entry.family not in supplied and (entry.indices or entry.is_running)
            for relative in families[entry.family] - {entry}
        ):
            yield _one_point(plain(condition))


def _listed_ranges(reading: Reading) -> Iterator[Doubt]:
    """``x < 1/n, n = 1, 2, ...`` has no "for all", but means one if the claim has no ``n``."""
    if not any(_DOTS.search(source.text) for source in reading.texts):
        return
    assumed = reading.assumptions
    whole = {plain(one.term) for one in assumed if isinstance(one, IsInteger)}
    counters = whole - tree.free_names(reading.statement)
    for link in links(assumed):
        names = tree.free_names(link)
        is_range = any(plain(side) in counters for side in link.terms)
        if names & counters and names - counters and not is_range:
            yield _one_point(plain(link))


def _says_more(
    condition: Condition, entry: _Entry, relative: _Entry, assumed: Sequence[Condition]
) -> bool:
    """Whether ``condition`` on ``entry``, if it held at every index, might bear on ``relative``."""
    if entry.is_running and not entry.indices:
        return bool(relative.indices & tree.free_names(condition))
    if isinstance(entry.term, Name):
        return tree.substitute(condition, {entry.term.name: relative.term}) not in assumed
    return True


def _index_letters(reading: Reading) -> frozenset[str]:
    """Any other letter counts too if it is declared whole, or stands beside numbers."""
    whole = (one.term for one in reading.assumptions if isinstance(one, IsInteger))
    symbols = tree.free_names(*reading.nodes)
    spelt = [found for found in map(_SUBSCRIPTED.fullmatch, symbols) if found]
    numbered = {one[1] for one in spelt if one[3] and one[3] != "0"}
    beside_numbers = (one[2] for one in spelt if one[1] in numbered and one[2])
    return INDEX_LETTERS.union(beside_numbers, map(plain, whole))


def _entries(node: Node, letters: frozenset[str]) -> Iterator[_Entry]:
    for part, bound in tree.scoped(node):
        if isinstance(part, Indexed):
            names = tree.free_names(part)
            yield _Entry(part.name, part, names - bound, bool(names & bound))
        elif isinstance(part, Name) and (found := _SUBSCRIPTED.fullmatch(part.name)):
            yield _Entry(found[1], part, letters & {*(found[2] or "")})


def _scope(reading: Reading, source: Source, quantifier: Quantifier) -> tuple[list[int], list[int]]:
    """The places of the assumptions in the quantifier's range, and in the rest of its text."""
    ranges: list[int] = []
    subjects: list[int] = []
    for place, node in enumerate(reading.names.nodes[1:]):
        symbols = [one for one in tree.find(Written, node) if one.source is source]
        if symbols:
            is_range = all(start(one.place) in quantifier.span for one in symbols)
            (ranges if is_range else subjects).append(place)
    return ranges, subjects


def _varies(reading: Reading, place: int, quantifier: Quantifier, free: set[str]) -> bool:
    """Whether an assumption says more for all values than for one, unlike ``y = x for x > 0``."""
    node = reading.names.nodes[1 + place]
    names = variables(node)
    if quantifier.is_universal and {name[1:] for name in names} & quantifier.names:  # xi
        return True
    quantified = names & quantifier.names - (set() if quantifier.is_universal else free)
    has_others = len(names) > 1 or bool(tree.find(Indexed, node))
    return bool(quantified) and has_others


def _is_conditional(
    reading: Reading, quantifier: Quantifier, ranges: list[int], subjects: list[int]
) -> bool:
    """Whether the claim may speak of points outside the range, where nothing is assumed."""
    assumed = reading.assumptions
    others = [one for place, one in enumerate(assumed) if place not in (*ranges, *subjects)]
    unmet = [assumed[place] for place in ranges if assumed[place] not in others]
    if not unmet or not subjects or quantifier.is_condition:
        return bool(unmet and subjects)
    # "x_i > 0 for all i >= 1" also gives the range of an i that has no other, in a claim on x.
    declared = tree.free_names(*others)
    shared = quantifier.names & tree.free_names(reading.statement)
    topics = _families(*(assumed[place] for place in subjects))
    is_apart = (topics - quantifier.names).isdisjoint(_families(reading.statement))
    return quantifier.is_universal and bool(shared) and (is_apart or bool(shared & declared))


def _families(*nodes: Node) -> set[str]:
    return {part.name for part in tree.walk(*nodes) if isinstance(part, Name | Indexed)}


def _spurious(reading: Reading, ranges: list[int], governed: list[int], free: set[str]) -> set[int]:
    """What to drop if ``1 <= i <= n``, for an ``i`` of the assumption alone, implies ``n >= 1``."""
    nodes = reading.names.nodes[1:]
    own = set[str]().union(*(variables(nodes[place]) for place in governed)) - free
    if any((names := variables(nodes[place])) & own and names - own for place in ranges):
        return {*governed, *(place for place in ranges if variables(nodes[place]) & own)}
    return set()

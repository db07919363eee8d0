"""Mark where two formulas differ, glyph by glyph, as a reader comparing them would see it."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from difflib import Match, SequenceMatcher
from itertools import count, pairwise

from symbolic.notation.printers.boxes import (
    Accent,
    Glyph,
    Kind,
    Row,
    Scripts,
    glyphs,
    map_glyphs,
    parts,
)
from symbolic.notation.printers.lines import Line, break_row, breakable
from symbolic.notation.tree import Node

#: Fewer glyphs than this between two changes agree only by chance.
_SHORTEST_MATCH = 3
#: These follow from the glyphs around them, so they are matched afterwards.
_DEPENDENT = (Kind.TIMES, Kind.OPEN, Kind.CLOSE)


def compare(old: Node, new: Node, room: float) -> tuple[tuple[Line, ...], tuple[Line, ...]]:
    """Two formulas in lines of at most ``room`` ems, each with what the other lacks marked."""
    rows = breakable(old, room), breakable(new, room)
    pairs = _matches(*rows)
    numbered = [{pair[side]: number for number, pair in enumerate(pairs)} for side in (0, 1)]
    first, second = (_brackets(row, shared) for row, shared in zip(rows, numbered, strict=True))
    for contents, brackets in first.items():
        for here, there in zip(brackets, second[contents], strict=False):
            pairs += zip(here, there, strict=True)
    before, after = (_mark(rows[side], {pair[side] for pair in pairs}) for side in (0, 1))
    return break_row(before, room), break_row(_bracketed_like(before, after, pairs), room)


def _bracketed_like(old: Row, new: Row, pairs: Sequence[tuple[int, int]]) -> Row:
    """``new``, with the brackets that it shares in the shape that ``old`` gives them."""
    originals, places = list(glyphs(old)), count()
    shared = {there: originals[here] for here, there in pairs}

    def reshaped(glyph: Glyph) -> Glyph:
        original = shared.get(next(places), glyph)
        if {glyph.text, original.text} <= set("[]{}"):
            return replace(glyph, text=original.text, tex=original.tex)
        return glyph

    return map_glyphs(new, reshaped)


def _matches(old: Row, new: Row) -> list[tuple[int, int]]:
    """The places, in the order of ``glyphs``, of the glyphs that the rows have in common."""
    first, second = (
        {place: token for place, token in enumerate(_tokens(row)) if token[1] not in _DEPENDENT}
        for row in (old, new)
    )
    matcher = SequenceMatcher(None, list(first.values()), list(second.values()), False)
    places = list(first), list(second)
    return [
        (places[0][match.a + step], places[1][match.b + step])
        for match in _without_scraps(matcher.get_matching_blocks())
        for step in range(match.size)
    ]


def _without_scraps(matches: Sequence[Match]) -> list[Match]:
    """A short match between two longer changes is part of one change."""
    kept = [Match(0, 0, 0), *matches]
    while True:
        gaps = [max(b.a - a.a, b.b - a.b) - a.size for a, b in pairwise(kept)]
        scraps = [
            match
            for match, around in zip(kept[1:-1], pairwise(gaps), strict=True)
            if min(around) and match.size < max(min(around), _SHORTEST_MATCH)
        ]
        if not scraps:
            return kept
        kept.remove(min(scraps, key=lambda match: match.size))


def _tokens(row: Row, part_of: str = "") -> Iterator[tuple[str, Kind, str]]:
    """Each glyph, with the part of a box that it stands in."""
    for box in row:
        if isinstance(box, Glyph):
            yield part_of, box.kind, box.text
        for number, part in enumerate(parts(box)):
            is_base = number == 0 and isinstance(box, Scripts | Accent)
            inner = part_of if is_base else f"{part_of}/{type(box).__name__}{number}"
            yield from _tokens(part, inner)


def _brackets(
    row: Row, shared: Mapping[int, int]
) -> defaultdict[tuple[str, int, int], list[tuple[int, int]]]:
    """Pairs of brackets, by their meaning and the first and last shared glyph inside them."""
    found, opened = defaultdict(list), []
    for place, glyph in enumerate(glyphs(row)):
        if glyph.kind is Kind.OPEN:
            opened.append(place)
        elif glyph.kind is Kind.CLOSE:
            start = opened.pop()
            inside = [shared[inner] for inner in range(start, place) if inner in shared]
            meaning = "group" if glyph.text in ")]}" else glyph.text
            if inside:
                found[meaning, inside[0], inside[-1]].append((start, place))
    return found


def _mark(row: Row, shared: set[int]) -> Row:
    marks = (
        not {place - 1, place + 1} & shared if glyph.kind is Kind.TIMES else place not in shared
        for place, glyph in enumerate(glyphs(row))
    )
    return map_glyphs(row, lambda glyph: replace(glyph, marked=next(marks)))

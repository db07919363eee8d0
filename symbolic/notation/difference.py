"""Mark where two formulas differ, glyph by glyph, as a reader comparing them would see it."""

from collections.abc import Iterator
from dataclasses import replace
from difflib import SequenceMatcher

from symbolic.notation.boxes import Glyph, Kind, Row, glyphs, map_glyphs, parts
from symbolic.notation.lines import Line, break_row, breakable
from symbolic.notation.tree import Node

#: Fewer glyphs than this between two changes agree only by chance.
_SHORTEST_MATCH = 3


def compare(old: Node, new: Node, room: float) -> tuple[tuple[Line, ...], tuple[Line, ...]]:
    """Two formulas in lines of at most ``room`` ems, each with what the other lacks marked."""
    rows = breakable(old, room), breakable(new, room)
    first, second = (list(_tokens(row)) for row in rows)
    shared: tuple[set[int], set[int]] = set(), set()
    for here, there, length in SequenceMatcher(None, first, second, False).get_matching_blocks():
        at_start = here == there == 0
        at_end = (here + length, there + length) == (len(first), len(second))
        if length >= _SHORTEST_MATCH or at_start or at_end:
            shared[0].update(range(here, here + length))
            shared[1].update(range(there, there + length))
    return break_row(_mark(rows[0], shared[0]), room), break_row(_mark(rows[1], shared[1]), room)


def _tokens(row: Row, place: str = "") -> Iterator[tuple[str, str]]:
    """Each glyph but the joints of products, with the part of a box that it stands in."""
    for box in row:
        if isinstance(box, Glyph) and box.kind is not Kind.TIMES:
            # The shape of a grouping bracket follows from its contents, and means nothing.
            yield place, box.kind.name if box.text in "()[]{}" else box.text
        for number, part in enumerate(parts(box)):
            is_base = number == 0 and hasattr(box, "base")
            yield from _tokens(part, place if is_base else f"{place}/{type(box).__name__}{number}")


def _mark(row: Row, shared: set[int]) -> Row:
    marks, seen = [], 0
    for glyph in glyphs(row):
        if glyph.kind is Kind.TIMES:
            marks.append(not {seen - 1, seen} & shared)
        else:
            marks.append(seen not in shared)
            seen += 1
    remaining = iter(marks)
    return map_glyphs(row, lambda glyph: replace(glyph, marked=next(remaining)))

"""Break a long formula into aligned lines.

As TeX does for a paragraph, this takes the breaks that cost least in all. A break is cheap before a
relation, dearer before a sign, dearer again between factors, and dearer with each open bracket.
"""

import math
from dataclasses import dataclass, replace
from itertools import accumulate

from symbolic.notation.printers import alphabet
from symbolic.notation.printers.boxes import Box, Glyph, Kind, Row, depths, kind_of, width
from symbolic.notation.printers.layout import layout
from symbolic.notation.tree import Node

_PER_LINE = 30
_PER_OPEN_BRACKET = 70
_RAGGEDNESS = 25
_Penalties = dict[Kind | None, int]
_BREAK_BEFORE: _Penalties = {Kind.RELATION: 0, Kind.BINARY: 10, Kind.TIMES: 75, Kind.MIDDLE: 120}
_BREAK_AFTER: _Penalties = {Kind.COMMA: 120, Kind.LARGE: 150}
_BETWEEN_TERMS = (Kind.RELATION, Kind.BINARY)
_ANYWHERE = 2000
#: Splitting a bracket as short as (c - h) is a last resort.
_SHORT_BRACKET = 7.5
_IN_SHORT_BRACKET = 300
#: For aligning on the left margin, and not on the first relation.
_FLUSH_LEFT = 20
#: The share of a line that may stand before the point of alignment.
_WIDEST_LEFT = 0.4
#: For a last line as short as "= 0".
_ORPHAN, _ORPHAN_WIDTH = 30, 4
_SCRAP = 80
_DEEPEST_INDENT = 3
_SIGN_WIDTH = 1.3


@dataclass(frozen=True)
class Line:
    """``left`` stands before the point of alignment, and ``right`` ``indent`` ems after it."""

    left: Row
    right: Row
    indent: int = 0


def fit(node: Node, room: float) -> tuple[Line, ...]:
    """A formula in lines of at most ``room`` ems."""
    return break_row(breakable(node, room), room)


def breakable(node: Node, room: float) -> Row:
    """A formula's row, with no box too wide for an indented line."""
    return layout(node, room - _DEEPEST_INDENT - _SIGN_WIDTH)


def break_row(row: Row, room: float) -> tuple[Line, ...]:
    relations = [place for place, box in enumerate(row) if kind_of(box) is Kind.RELATION]
    split = relations[0] if relations else 0
    if width(row) <= room:
        return (Line(row[:split], row[split:]),)
    cost, lines = _Breaker(row, room, hanging=True).best()
    if split and width(row[:split]) <= room * _WIDEST_LEFT:
        left = row[:split]
        aligned_cost, aligned = _Breaker(row[split:], room - width(left), hanging=False).best()
        if aligned_cost <= cost + _FLUSH_LEFT:
            return (replace(aligned[0], left=left), *aligned[1:])
    return tuple(lines)


class _Breaker:
    """Finds the best breaks in one row. With ``hanging``, relations are indented too."""

    def __init__(self, row: Row, room: float, *, hanging: bool) -> None:
        self._row, self._room, self._hanging = row, room, hanging
        self._edges = [0.0, *accumulate(width((box,)) for box in row)]
        self._kinds, self._depths = list(map(kind_of, row)), depths(row)
        self._short = self._inside_short_brackets()
        relations = [place for place, kind in enumerate(self._kinds) if kind is Kind.RELATION]
        self._first_relation = min(relations, default=len(row))
        #: In a chain that needs several lines, each further link starts one.
        self._forced = set(relations[1:])

    def best(self) -> tuple[float, list[Line]]:
        """The least cost, and its lines."""
        end = len(self._row)
        costs, following = [math.inf] * end + [0.0], list(range(1, end + 1))
        penalties = [0.0, *map(self._penalty, range(1, end + 1))]
        for start in reversed(range(end)):
            lead = self._indent(start) + (_SIGN_WIDTH if start else 0) - self._edges[start]
            for stop in range(start + 1, end + 1):
                slack = self._room - lead - self._edges[stop]
                if slack < 0 and stop > start + 1:
                    break
                cost = self._line_cost(slack) + penalties[stop] + costs[stop]
                if cost < costs[start]:
                    costs[start], following[start] = cost, stop
                if stop in self._forced or (start and self._is_before_long_right_side(stop)):
                    break
        lines, start = [], 0
        while start < end:
            lines.append(self._line(start, following[start]))
            start = following[start]
        return costs[0], lines

    def _is_before_long_right_side(self, place: int) -> bool:
        return place == self._first_relation and not self._leaves_orphan(place)

    def _leaves_orphan(self, place: int) -> bool:
        return self._edges[-1] - self._edges[place] < _ORPHAN_WIDTH

    def _line_cost(self, slack: float) -> float:
        if slack < 0:
            return _ANYWHERE * (100 - slack)
        return _PER_LINE + _RAGGEDNESS * (slack / self._room) ** 2

    def _penalty(self, place: int) -> float:
        if place == len(self._row):
            return 0
        before, kind = self._kinds[place - 1], self._kinds[place]
        penalty = _BREAK_BEFORE.get(kind, _BREAK_AFTER.get(before, _ANYWHERE))
        if kind not in _BETWEEN_TERMS:
            # Or else, deep in brackets, splitting a term would be cheaper than one more line.
            penalty *= 1 + self._depths[place]
        short = _IN_SHORT_BRACKET if place in self._short else 0
        orphan = _ORPHAN if self._leaves_orphan(place) else 0
        scrap = _SCRAP if self._strands_a_scrap(place) else 0
        return penalty + short + orphan + scrap + _PER_OPEN_BRACKET * self._depths[place]

    def _strands_a_scrap(self, place: int) -> bool:
        """Whether a line would end in the "+ b" of a longer product, or start with "- 1)"."""
        if self._kinds[place] is Kind.TIMES:
            return place >= 2 and self._kinds[place - 2] in (Kind.BINARY, Kind.RELATION)
        return place + 2 < len(self._row) and self._kinds[place + 2] is Kind.CLOSE

    def _inside_short_brackets(self) -> set[int]:
        opened, inside = [], set[int]()
        for place, kind in enumerate(self._kinds):
            if kind is Kind.OPEN:
                opened.append(place)
            elif kind is Kind.CLOSE and opened:
                start = opened.pop()
                if self._edges[place] - self._edges[start] <= _SHORT_BRACKET:
                    inside.update(range(start + 1, place + 1))
        return inside

    def _indent(self, start: int) -> int:
        if start == 0:
            return 0
        if self._kinds[start] is Kind.RELATION:
            return int(self._hanging)
        under_relation = self._hanging and start > self._first_relation
        return min(1 + under_relation + self._depths[start], _DEEPEST_INDENT)

    def _line(self, start: int, stop: int) -> Line:
        first, *rest = self._row[start:stop]
        return Line((), (_opening(first), *rest), self._indent(start))


def _opening(box: Box) -> Box:
    """A box as it stands at the start of a line, where a product needs its sign."""
    if isinstance(box, Glyph) and box.kind is Kind.TIMES:
        return replace(alphabet.CROSS, marked=box.marked)
    return box

"""Lay out an acyclic graph in rows, with every edge running downwards (Sugiyama's method).

No library serves: igraph and grandalf are copyleft, Graphviz needs system libraries, NetworkX
reduces no crossings, and fast-sugiyama cannot keep to a page's width.
"""

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from graphlib import CycleError, TopologicalSorter
from itertools import accumulate, combinations, pairwise
from statistics import fmean
from typing import TypeAlias

import numpy as np
from scipy.optimize import isotonic_regression

Parents: TypeAlias = Mapping[str, Sequence[str]]
#: A node and a row: its own, or one that its edges pass through side by side.
Slot: TypeAlias = tuple[str, int]

_GAP = 5.0
#: The share of a row that nodes may fill. The rest is for edges.
_FILL = 0.8
_SWEEPS = 60


@dataclass(frozen=True)
class Layout:
    rows: Mapping[str, int]
    #: The horizontal position of each slot.
    places: Mapping[Slot, float]
    #: The stretches of edges between one row and the next.
    segments: Sequence[tuple[Slot, Slot]]


def essential(parents: Parents) -> dict[str, list[str]]:
    """The graph without the edges that a longer path implies, parents first.

    A circle, as in an induction on several statements at once, loses one of its edges.
    """
    try:
        order = list(TopologicalSorter(parents).static_order())
    except CycleError as error:
        parent, child = error.args[1][-2:]
        return essential({**parents, child: [one for one in parents[child] if one != parent]})
    ancestors: dict[str, set[str]] = {}
    reduced = {}
    for node in order:
        implied = set[str]().union(*(ancestors[parent] for parent in parents[node]))
        ancestors[node] = implied | set(parents[node])
        reduced[node] = [parent for parent in parents[node] if parent not in implied]
    return reduced


def contracted(parents: Parents, kept: Collection[str]) -> dict[str, list[str]]:
    """The graph on the ``kept`` nodes, with an edge for each path through the others."""
    nearest: dict[str, list[str]] = {}
    for node, above in parents.items():
        found = (
            one for parent in above for one in ([parent] if parent in kept else nearest[parent])
        )
        nearest[node] = list(dict.fromkeys(found))
    return {node: above for node, above in nearest.items() if node in kept}


def lay_out(parents: Parents, widths: Mapping[str, float], room: float) -> Layout:
    """Place nodes of these widths in rows ``room`` wide. ``parents`` lists parents first."""
    rows = _assign_rows(parents, widths, room * _FILL)
    segments = list(
        dict.fromkeys(
            segment
            for node, above in parents.items()
            for parent in above
            for segment in pairwise(
                [*((parent, row) for row in range(rows[parent], rows[node])), (node, rows[node])]
            )
        )
    )
    sizes = {slot: 0.0 for segment in segments for slot in segment}
    sizes |= {(node, row): widths[node] for node, row in rows.items()}
    return Layout(rows, _place(sizes, segments, room), segments)


def _assign_rows(parents: Parents, widths: Mapping[str, float], room: float) -> dict[str, int]:
    """Put each node in the first row with room under its parents, then shorten the edges."""
    rows: dict[str, int] = {}
    used: dict[int, float] = defaultdict(float)

    def fits(node: str, row: int) -> bool:
        return rows.get(node) == row or not used[row] or used[row] + widths[node] <= room

    def move(node: str, row: int) -> None:
        if node in rows:
            used[rows[node]] -= widths[node] + _GAP
        rows[node] = row
        used[row] += widths[node] + _GAP

    children = {node: [child for child in parents if node in parents[child]] for node in parents}
    heights: dict[str, int] = {}
    for node in reversed(list(parents)):
        heights[node] = 1 + max((heights[child] for child in children[node]), default=0)
    # The longest chains go first, as they decide the number of rows.
    for node in sorted(parents, key=lambda node: -heights[node]):
        row = max((rows[parent] + 1 for parent in parents[node]), default=0)
        while not fits(node, row):
            row += 1
        move(node, row)
    for node in sorted(parents, key=lambda node: -rows[node]):
        if len(children[node]) > len(parents[node]):
            lower = range(rows[node], min(rows[child] for child in children[node]))
            move(node, max(row for row in lower if fits(node, row)))
    occupied = sorted(set(rows.values()))
    return {node: occupied.index(row) for node, row in rows.items()}


def _place(
    sizes: Mapping[Slot, float], segments: Sequence[tuple[Slot, Slot]], room: float
) -> dict[Slot, float]:
    """Move each slot towards its neighbours, row by row, and keep the order that crosses least."""
    rows: dict[int, list[Slot]] = defaultdict(list)
    for slot in sorted(sizes, key=lambda slot: slot[1]):
        rows[slot[1]].append(slot)
    above, below = defaultdict(list), defaultdict(list)
    for upper, lower in segments:
        above[lower].append(upper)
        below[upper].append(lower)
    places = dict.fromkeys(sizes, room / 2)

    def settle(row: list[Slot], sides: list[dict[Slot, list[Slot]]], *, reorder: bool) -> None:
        near = {slot: [places[n] for side in sides for n in side[slot]] for slot in row}
        wanted = {slot: fmean(near[slot] or [places[slot]]) for slot in row}
        row.sort(key=lambda slot: wanted[slot] if reorder else places[slot])
        spread = _spread([wanted[slot] for slot in row], [sizes[slot] for slot in row], room)
        places.update(zip(row, spread, strict=True))

    attempts = []
    for sweep in range(_SWEEPS):
        sides = [[above], [below], [above, below]][sweep % 3]
        for row in list(rows.values())[:: -1 if sweep % 3 == 1 else 1]:
            settle(row, list(sides), reorder=True)
        attempts.append(dict(places))
    places.update(min(attempts, key=lambda attempt: _crossings(attempt, segments)))
    for row in list(rows.values()) * _SWEEPS:
        settle(row, [above, below], reorder=False)
    return places


def _spread(wanted: Sequence[float], sizes: Sequence[float], room: float) -> list[float]:
    """The centres nearest to those wanted at which slots keep their order and do not overlap."""
    ends = list(accumulate(size + _GAP for size in sizes))
    packed = np.array(ends) - (np.array(sizes) + _GAP) / 2
    shifts = isotonic_regression(np.array(wanted) - packed).x
    spare = room - ends[-1]
    return list(map(float, packed + (np.clip(shifts, 0, spare) if spare > 0 else spare / 2)))


def _crossings(places: Mapping[Slot, float], segments: Sequence[tuple[Slot, Slot]]) -> int:
    by_row = defaultdict(list)
    for upper, lower in segments:
        by_row[upper[1]].append((places[upper], places[lower]))
    pairs = (pair for row in by_row.values() for pair in combinations(row, 2))
    return sum((a - c) * (b - d) < 0 for (a, b), (c, d) in pairs)

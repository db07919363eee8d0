"""Looks at every combination of small integers, where a coincidence leaves no valley to follow."""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction
from itertools import product

from proofs_check.refuter.points import Point
from proofs_check.refuter.search.probe import Probe

#: How far each symbol moves, by the number of symbols. Each gives about ten thousand points.
_REACH = {2: 50, 3: 12, 4: 5}


def neighbours(probe: Probe, base: Point) -> Iterator[object]:
    """Move the integer symbols together, ever further from ``base``."""
    domain = probe.domain
    origin = {
        name: value
        for name in probe.names
        if name in domain.whole and isinstance(value := base.values[name], Fraction)
    }
    if probe.is_costly or len(origin) not in _REACH:
        return
    conditions = list(dict.fromkeys(one for name in origin for one in domain.on[name]))
    steps = range(-_REACH[len(origin)], _REACH[len(origin)] + 1)
    for move in sorted(product(steps, repeat=len(origin)), key=lambda move: max(map(abs, move))):
        moved = {name: origin[name] + step for name, step in zip(origin, move, strict=True)}
        point = Point({**base.values, **moved}, base.pattern)
        yield domain.meets(point, conditions) and probe.test(point)

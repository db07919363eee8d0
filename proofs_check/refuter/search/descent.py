"""Moves all the symbols at once towards the place where an inequality is closest to failing."""

import math
from collections.abc import Iterable, Iterator
from functools import partial

from flint import arb

from proofs_check.refuter.points import Point
from proofs_check.refuter.sampling.ranges import stretched
from proofs_check.refuter.sampling.sampler import Sampler, shortened
from proofs_check.refuter.search.lines import margin
from proofs_check.refuter.search.probe import Probe

_STARTS = 12
_WORST = 1e9


def descend(probe: Probe, sampler: Sampler) -> Iterator[object]:
    """Nelder and Mead's method on the margin's logarithm, in turn relative and absolute."""
    size = len(probe.names)
    if size < 2 or probe.link.operators[0] == "=":
        return
    from scipy.optimize import minimize

    for relative in (True, False) * 3:
        height = partial(_height, probe, sampler, relative)
        starts = [[sampler.random.gauss(0, 1.5) for _ in range(size)] for _ in range(_STARTS)]
        start = min(starts[: 3 if probe.is_costly else None], key=height)
        corners = [
            [x + (row == column) for column, x in enumerate(start)] for row in range(-1, size)
        ]
        steps = 25 if probe.is_costly else min(70 * size, 300)
        found = minimize(
            height,
            start,
            method="Nelder-Mead",
            options={"initial_simplex": corners, "maxfev": steps, "xatol": 1e-9, "fatol": 1e-3},
        )
        lowest = _point(probe, sampler, found.x)
        for digits in (1, 2, 3, 5, 7):
            point = lowest and sampler.draw(partial(shortened, lowest, digits))
            yield point and probe.test(point)


def _point(probe: Probe, sampler: Sampler, position: Iterable[float]) -> Point | None:
    places = dict(zip(probe.names, position, strict=True))
    return sampler.draw(
        lambda name, span: stretched(span, places[name]) if name in places else None
    )


def _height(probe: Probe, sampler: Sampler, relative: bool, position: Iterable[float]) -> float:
    if probe.failure is not None:
        return -_WORST
    point = _point(probe, sampler, position)
    found = None if point is None else probe.test(point)
    distance = margin(found)
    if found is None or distance is None:
        return _WORST
    if distance == 0:
        return -_WORST
    scale = abs(arb(found.trial.left)) + abs(arb(found.trial.right))
    # Against a side that is 0, every relative margin would be 1.
    relative = relative and found.trial.left != 0 and found.trial.right != 0
    height = float((abs(distance) / (scale if relative else 1)).log())
    return max(-_WORST, min(height, _WORST)) if not math.isnan(height) else _WORST

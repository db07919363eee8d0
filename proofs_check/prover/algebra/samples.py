"""Seeded points of a domain. They only steer the search away from goals that are false."""

import random

from flint import fmpq

from proofs_check.evaluation.balls import reals
from proofs_check.evaluation.balls.reals import Real
from proofs_check.prover.algebra.expressions import Expr, ordered, size, symbols
from proofs_check.prover.algebra.region import Region
from proofs_check.prover.algebra.signs import Signs
from proofs_check.prover.algebra.values import enclose, signs_of

Point = dict[Expr, Real]

_WANTED, _TRIES = 14, 50
_ON_THE_EDGE = 0.2
_SCALES = (1, 3, 1, 10, fmpq(1, 4), 2, 50, fmpq(1, 30))


def sample_points(region: Region) -> list[Point]:
    """Some points of the region, or none if it is hard to hit."""
    return region.once("samples", lambda: _draw(region), [])


def _draw(region: Region) -> list[Point]:
    generator = random.Random(0)
    names = ordered(
        {name for known in region.known for name in symbols(known.expression)} | region.integers
    )
    points: list[Point] = []
    for attempt in range(_TRIES):
        region.work.spend(len(names) // 2 if attempt % 3 == 0 else 0)
        point: Point = {}
        for name in generator.sample(names, len(names)):
            point[name] = _coordinate(name, point, region, generator)
        if all(signs_of(enclose(known, point)) <= signs for known, signs in region.known):
            points.append(point)
        if len(points) == _WANTED:
            break
    return points


def _coordinate(name: Expr, point: Point, region: Region, generator: random.Random) -> Real:
    is_whole = name in region.integers
    lowers, uppers = (
        [
            reals.rational(reals.fraction(value))
            for bound in bounds
            if (value := enclose(bound.value, point)) is not None
            and (reals.is_exact(value) or reals.is_moderate(value))
        ]
        for bounds in region.bounds(name)
    )
    # Many a strict inequality fails only on the boundary.
    edges = [bound.value for side in region.bounds(name) for bound in side if not bound.strict]
    if edges and generator.random() < _ON_THE_EDGE:
        edge = enclose(generator.choice(edges), point)
        if edge is not None and reals.is_exact(edge) and (edge.q == 1 or not is_whole):
            return edge
    share = fmpq(generator.randint(1, 100), 101)
    step = share * generator.choice(_SCALES) * (3 if is_whole else 1)
    if lowers and uppers:
        value = max(lowers) + share * (min(uppers) - max(lowers))
    elif lowers or uppers:
        value = max(lowers) + step if lowers else min(uppers) - step
    else:
        value = step if generator.random() < 0.7 else -step
    return fmpq((value + reals.HALF).floor()) if is_whole else value


def seen(expression: Expr, region: Region) -> Signs:
    """Signs that ``expression`` certainly takes somewhere."""
    generator = random.Random(1)
    names = ordered(symbols(expression))
    found: set[int] = set()
    cost = 0
    for sample in sample_points(region):
        point = dict(sample)
        for name in names:
            if name not in point:
                point[name] = _coordinate(name, point, region, generator)
        signs = signs_of(enclose(expression, point))
        cost += size(expression)
        if len(signs) == 1:
            found |= signs
        if found >= {-1, 1}:
            break
    region.work.spend(cost // 150)
    return frozenset(found)

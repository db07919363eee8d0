"""Try a statement about costs on a grid of solved problems."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from fractions import Fraction
from functools import cache
from itertools import product

from proofs_check.claims.claim import Claim, Result
from proofs_check.claims.verdict import Verdict
from proofs_check.evaluation.balls.failures import Undefined
from proofs_check.evaluation.balls.reals import Real
from proofs_check.papers.bisi_dada_tokdar.experiments.trials import (
    DIGITS,
    Case,
    Point,
    at_every_node,
    ball,
    exact,
    solved,
    try_on,
)

_COSTS = (exact(c=4, h=2, p=8), exact(c=1, h="1/2", p=1000), exact(c=4, h="1/10", p="41/10"))
_DISCOUNTS = ("1/10", "9/10", "1")
_EXCESS_SHAPES = ("1/10", "1", "20")


def _grid(horizon: int, shapes: Iterable[int | str]) -> Iterator[dict[str, Fraction]]:
    for costs, beta, excess, l in product(_COSTS, _DISCOUNTS, _EXCESS_SHAPES, shapes):
        shape = 1 / Fraction(l) + Fraction(excess)
        yield {**costs, **exact(beta=beta, l=l, a1=shape, N=horizon)}


@cache
def _every_solver() -> tuple[Case, ...]:
    problems: list[tuple[Point, bool, int | None]]
    problems = [(point, False, DIGITS) for point in _grid(5, ("1/2", 1, 2, 6))]
    problems += [(point, True, DIGITS) for point in _grid(5, (1,))]
    problems += [(point, True, None) for point in list(_grid(3, ("1/2", 2, 4)))[::8]]
    return tuple(
        case
        for point, storable, digits in problems
        for case in at_every_node(
            point, solved(point, storable=storable, digits=digits, all_nodes=True)
        )
    )


def on_every_solver(claim: Claim) -> Result:
    """For a statement about the costs v[n, k], perishable and storable alike."""
    result = try_on(claim, _every_solver(), digits=8)
    if result.verdict is not Verdict.SUPPORTED:
        return result
    reason = (
        "the points cover the perishable and the storable solver, with certified costs except "
        "for storable stock with l other than 1"
    )
    return replace(result, reason=reason)


_LEVELS = tuple(map(Fraction, ("0", "1/10", "1/5", "1/2", "1", "2", "5", "10")))


def on_storable_costs(claim: Claim) -> Result:
    """For a statement about G[q], the first period's storable cost at levels q and q +/- u."""

    def cases(point: Point) -> Iterator[Case]:
        steps = [(q, u) for q in _LEVELS for u in (q, q / 10) if q]
        levels = sorted({q + sign * u for q, u in steps for sign in (-1, 0, 1)})
        solution = solved(point, storable=True, digits=3 * DIGITS)
        known = dict(zip(levels, solution.cost_curve(levels), strict=True))

        def cost(_: str, level: Fraction) -> Real:
            if level < 0:
                raise Undefined(f"G has no value at {level}")
            return ball(known[level] if level in known else solution.cost_curve([level])[0])

        return (Case({**point, "q": q, "u": u}, cost) for q, u in steps)

    return try_on(claim, (case for point in list(_grid(5, (1,)))[::4] for case in cases(point)))

"""Storable stock and Weibull demand: the lattice of (20) and (21), with an error estimate.

The lattice is solved on ever finer grids, until two in a row agree closely enough. The
finer answer is returned. Its error is put at a multiple of its distance from the coarser one.
"""

import math
from collections import defaultdict
from collections.abc import Callable, Iterator
from itertools import count, pairwise

from flint import arb

from numeric.errors import PrecisionError
from numeric.lattice import Estimate, Method, Request, Target, magnitude
from numeric.parameters import Problem
from numeric.storable.formulas import stock_value, unit_stock
from numeric.storable.weibull_period import Formulas, Grid, Period
from numeric.systems import Numbers, ball, working
from numeric.values import right_digits

_GRIDS = (
    Grid(degree=19, steps=9, tolerance=1e-8),
    Grid(degree=23, steps=11, tolerance=1e-10),
    Grid(degree=27, steps=14, tolerance=1e-12),
)
_MOST_DIGITS = 10
_SAFETY = 4
_ROUNDING = 1e-13


def run(request: Request) -> list[Estimate]:
    """Solve the lattice on two grids, and on a third if they are too far apart."""
    problem = request.problem
    nodes = sum(min(length, request.periods) for length in range(1, request.width + 1))
    counter = count(1)

    def tick() -> None:
        done = next(counter)
        request.progress(done, nodes * max(2, math.ceil(done / nodes)))

    with working("arb", _bits(problem)) as balls, working("numpy", 0) as floats:
        formulas = Formulas(problem, balls, floats)
        runs = (dict(_sweep(request, formulas, balls, grid, tick)) for grid in _GRIDS)
        for coarse, fine in pairwise(runs):
            estimates = [_estimate(problem, balls, t, coarse[t], fine[t]) for t in request.targets]
            if all(right_digits(each) >= _MOST_DIGITS for pair in estimates for each in pair):
                break
    return estimates


METHOD = Method(run, engines=("numpy",), most_digits=_MOST_DIGITS)


def _bits(problem: Problem) -> int:
    """Enough to tell the cost of an order from that of mean demand, which may dwarf it."""
    odds = magnitude(problem.p / problem.c - 1) + magnitude(problem.h / problem.c + 1)
    ratio = (odds + magnitude(problem.l)) * (1 + 1 / problem.l)
    return 128 + math.ceil(ratio) + 2 * magnitude(problem.a1 - 1 / problem.l)


class _Diagonal:
    """The periods that follow one another through exact observations, the last one first."""

    def __init__(self, reach: float, slack: float) -> None:
        self.periods: list[Period] = []
        self._reach, self._slack, self._tabulated = reach * slack, slack, 0

    def cover(self, level: float) -> None:
        """Tabulate every period so far up to a level. Stock never grows along a diagonal."""
        if level > self._reach:
            self._reach, self._tabulated = level * self._slack, 0
        for period in self.periods[self._tabulated :]:
            period.tabulate(self._reach)
        self._tabulated = len(self.periods)


def _sweep(
    request: Request, formulas: Formulas, balls: Numbers, grid: Grid, tick: Callable[[], None]
) -> Iterator[tuple[Target, tuple[float, arb]]]:
    """The level, and the value of G, that each target asks for."""
    wanted = defaultdict(list)
    for target in request.targets:
        wanted[target.left, target.k].append((target, _floor(request.problem, balls, target)))
    costs, ceiling = [arb(0)] * request.width, 0.0
    for length in range(1, request.width + 1):
        # The highest level of one diagonal is a good guess at that of the next.
        diagonal, period = _Diagonal(ceiling, 1 + 0.25 / max(1, formulas.l)), None
        for left in range(1, min(length, request.periods) + 1):
            k, targets = length - left, wanted.get((left, length - left), [])
            period = Period(formulas, grid, k, costs[k], period)
            ceiling = period.ceiling()
            diagonal.cover(max([ceiling, *(level for _, level in targets)]))
            period.minimise(ceiling)
            for target, level in targets:
                free = target.level is None and level <= period.level
                yield target, (period.level, period.least if free else period.cost(level))
            diagonal.periods.append(period)
            costs[k] = period.least
            tick()


def _floor(problem: Problem, balls: Numbers, target: Target) -> float:
    """The level that a target names, or else the least that its stock in hand allows."""
    given = target.level
    level = float(unit_stock(problem, target.stock, balls) if given is None else balls.exact(given))
    if level > 1e290:
        raise PrecisionError("a stock level at unit prior scale is outside the range of float64")
    return level


def _estimate(
    problem: Problem,
    balls: Numbers,
    target: Target,
    coarse: tuple[float, arb],
    fine: tuple[float, arb],
) -> Estimate:
    # A level is the 1/l-th power of what the slope fixes.
    rounding = _ROUNDING * max(1, float(1 / problem.l))
    level, cost = (
        ball(better, _SAFETY * abs(better - worse) + rounding * abs(better))
        for worse, better in zip(coarse, fine, strict=True)
    )
    return Estimate(level, cost + stock_value(problem, target, balls))

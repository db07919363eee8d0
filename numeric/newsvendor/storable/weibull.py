"""Storable stock and Weibull demand: the lattice of (20) and (21), with an error estimate.

The lattice is solved on ever finer grids, until two in a row agree closely enough. The
finer answer is returned. It is a ball that holds the rounding and cancellation, which the grids
share, and it is widened by a multiple of its distance from the coarser one.
"""

import math
from collections.abc import Callable, Iterator
from itertools import count, pairwise

from flint import arb

from numeric.errors import PrecisionError
from numeric.newsvendor.lattice import Estimate, Method, Request, Target
from numeric.newsvendor.parameters import Problem
from numeric.newsvendor.storable.formulas import marginal_costs, stock_value, unit_stock
from numeric.newsvendor.storable.weibull_formulas import LARGEST, Formulas
from numeric.newsvendor.storable.weibull_period import OUT_OF_RANGE, Grid, Period
from numeric.precision import magnitude
from numeric.systems import Numbers, ball, working
from numeric.values import right_digits
from symbolic.newsvendor.storable.slope import storable_slope

_GRIDS = (
    Grid(degree=19, steps=9, tolerance=1e-8),
    Grid(degree=23, steps=11, tolerance=1e-10),
    Grid(degree=27, steps=14, tolerance=1e-12),
)
_MOST_DIGITS = 10
_SAFETY = 4
# How many bits a level within the range of float64 can lie below mean demand, when l is small.
_MOST_SKEW = 1_600


def run(request: Request) -> list[Estimate]:
    """Solve the lattice on two grids, and on a third if they are too far apart."""
    problem, nodes, counter = request.problem, request.size, count(1)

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


METHOD = Method(
    run, ("numpy",), _MOST_DIGITS, lambda request: marginal_costs(request.problem, storable_slope)
)


def _bits(problem: Problem) -> int:
    """Enough to tell the cost of an order from that of mean demand, which may dwarf it."""
    overage, underage = marginal_costs(problem, storable_slope)
    odds = magnitude(underage / overage)
    skew = min(_MOST_SKEW, math.ceil((odds + magnitude(problem.l)) / problem.l))
    prices = magnitude((problem.c + problem.p) / min(overage, underage))
    return 128 + odds + skew + prices + 2 * magnitude(problem.a1 - 1 / problem.l)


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
) -> Iterator[tuple[Target, Estimate]]:
    """The level, and the value of G, that each target asks for."""
    wanted = request.targets_by("left", "k")
    floors = {target: _floor(request.problem, balls, target) for target in request.targets}
    costs, ceiling = [arb(0)] * request.width, 0.0
    for length in range(1, request.width + 1):
        # The highest level of one diagonal is a good guess at that of the next.
        diagonal, period = _Diagonal(ceiling, 1 + 0.25 / max(1, formulas.l)), None
        for left in range(1, min(length, request.periods) + 1):
            k = length - left
            targets = [(target, floors[target]) for target in wanted[left, k]]
            period = Period(formulas, grid, k, costs[k], period)
            ceiling = period.ceiling()
            diagonal.cover(max([ceiling, *(float(level) for _, level in targets)]))
            period.minimise(ceiling)
            best = period.enclosed_level() if targets else None
            for target, level in targets:
                free = target.level is None and level < period.level
                yield target, Estimate(best, period.least if free else period.cost(level))
            diagonal.periods.append(period)
            costs[k] = period.least
            tick()


def _floor(problem: Problem, balls: Numbers, target: Target) -> arb:
    """The level that a target names, or else the least that its stock in hand allows."""
    given = target.level
    level = unit_stock(problem, target.stock, balls) if given is None else balls.exact(given)
    if not level < LARGEST:
        raise PrecisionError(OUT_OF_RANGE)
    return level


def _estimate(
    problem: Problem, balls: Numbers, target: Target, coarse: Estimate, fine: Estimate
) -> Estimate:
    level, cost = (
        ball(better, _SAFETY * (better.mid() - worse.mid()))
        for worse, better in zip(coarse, fine, strict=True)
    )
    return Estimate(level, cost + stock_value(problem, target, balls))

"""The ``tables`` call."""

from collections.abc import Iterable, Sequence
from concurrent.futures import Executor
from dataclasses import replace
from fractions import Fraction
from functools import partial
from itertools import product
from operator import attrgetter
from typing import NamedTuple

from numeric.arguments import Engine, Number, Progress, read_precision, read_whole
from numeric.errors import InputError
from numeric.newsvendor.lattice import Estimate, Method, Request, Target
from numeric.newsvendor.parameters import MAX_HORIZON, Problem, check_horizon
from numeric.newsvendor.planning import plan
from numeric.newsvendor.tables.designs import DESIGNS
from numeric.newsvendor.tables.table import Cell, Table
from numeric.pools import run_all
from numeric.systems import working


def tables(
    numbers: Iterable[Number] = (1, 2, 3, 4),
    *,
    horizons: Iterable[Number] | None = None,
    digits: Number | None = None,
    executor: Executor | None = None,
    progress: Progress | None = None,
) -> list[Table]:
    """The optimal and myopic first orders and the optimal cost, with c = 4, h = 2, mean demand 1.

    Args:
        numbers: Which of Tables 1 to 4.
        horizons: The paper gives only their range. By default 3, 5, 10, 25, 50, 100, 200, 400 and,
            for perishable stock, 800.
        digits: Certify this many digits. By default the work is in float64, with error estimates.
        executor: Where to run the lattices. By default, one after another in this process.
        progress: Called with the lattices done and their total.

    >>> (table,) = tables([1], horizons=[3], digits=5)
    >>> cell = table.cell(penalty=8, prior_shape=2, discount=0.9, horizon=3)
    >>> cell.order, cell.myopic, cell.cost
    (Value(1.1248), Value(1.0894), Value(14.953))
    """
    chosen = list(dict.fromkeys(_whole_numbers("table", numbers, len(DESIGNS))))
    given = None if horizons is None else sorted(_whole_numbers("horizon", horizons, MAX_HORIZON))
    _, count = read_precision(None, digits)
    engine: Engine = "arb" if count else "numpy"
    jobs = [
        _Lattice(number, penalty, discount, given or DESIGNS[number].horizons, engine, count)
        for number in chosen
        for penalty, discount in product(DESIGNS[number].penalties, DESIGNS[number].discounts)
    ]
    for job in jobs:
        check_horizon(job.problem())
    cells: dict[int, set[Cell]] = {number: set() for number in chosen}
    for job, found in zip(jobs, run_all(_cells, jobs, executor, progress), strict=True):
        cells[job.table].update(found)
    place = attrgetter("penalty", "prior_shape", "horizon", "discount")
    return [
        Table(number, *DESIGNS[number][:2], engine, tuple(sorted(cells[number], key=place)))
        for number in chosen
    ]


class _Lattice(NamedTuple):
    """The cells that one lattice serves: every horizon, and every prior shape as some a1 + k."""

    table: int
    penalty: int
    discount: Fraction
    horizons: Sequence[int]
    engine: Engine
    digits: int | None

    def problem(self) -> Problem:
        """The longest problem, with the least prior shape."""
        design = DESIGNS[self.table]
        p, a1, l = map(Fraction, (self.penalty, design.prior_shapes[0], design.weibull_shape))
        horizon, c, h = max(self.horizons), design.cost, design.leftover_rate
        return Problem(design.inventory, horizon, c, h, p, self.discount, a1, Fraction(1), l)


def _whole_numbers(name: str, values: Iterable[Number], most: int) -> list[int]:
    listed = [values] if isinstance(values, str) or not isinstance(values, Iterable) else values
    if not (found := [read_whole(name, value, 1, most) for value in listed]):
        raise InputError(f"at least one {name} must be given")
    return found


def _cells(job: _Lattice) -> list[Cell]:
    shapes, horizons, beta = DESIGNS[job.table].prior_shapes, job.horizons, job.discount
    chosen = plan(job.problem(), job.engine, job.digits)
    chosen = replace(chosen, method=Method(partial(_over_mean_demand, chosen.method)))
    keys = list(product(shapes, [1, *horizons]))
    values = chosen.values([Target(horizon, shape - shapes[0]) for shape, horizon in keys])
    found = dict(zip(keys, values, strict=True))
    return [
        Cell(job.penalty, shape, beta, horizon, order, found[shape, 1][0], cost)
        for (shape, horizon), (order, cost) in found.items()
        if horizon in horizons
    ]


def _over_mean_demand(method: Method, request: Request) -> list[Estimate]:
    """Scaling the prior so that mean demand is 1 divides orders and costs by that mean."""
    from numeric.codegen import lambdify
    from symbolic.newsvendor.predictive import predictive
    from symbolic.newsvendor.symbols import a

    problem, estimates = request.problem, method.run(request)
    with working("arb", request.bits + 64) as numbers:
        mean = lambdify([a], predictive().mean.rhs, numbers, problem.substitutions())
        means = [mean(problem.a1 + target.k) for target in request.targets]
        pairs = zip(estimates, means, strict=True)
        return [Estimate(each.order / mean, each.cost / mean) for each, mean in pairs]

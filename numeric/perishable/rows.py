"""Backward induction a row at a time, in float64 vectors, for the numpy engine."""

from collections import defaultdict
from collections.abc import Sequence
from fractions import Fraction
from typing import Any

import numpy
from flint import arb

from numeric.lattice import Estimate, Request, Target
from numeric.perishable import rounded
from numeric.perishable.formulas import Formulas, Rule, Shape
from numeric.perishable.rounded import Tracked
from numeric.systems import ball


def solve(request: Request, formulas: Formulas, rule: Rule | None) -> list[Estimate]:
    periods, width = request.periods, request.width
    wanted = defaultdict(list)
    for target in request.targets:
        wanted[target.left].append(target)
    shapes = Shape(*numpy.array([formulas.shape(k) for k in range(width)]).T.copy())
    myopic = y = formulas.myopic_growth(shapes)
    row = Tracked(numpy.zeros(width + 1), numpy.zeros(width + 1))
    # Orders hang on differences within a row, so its common part is kept apart, in a ball.
    offset, beta = arb(0), formulas.exact_ball(formulas.problem.beta)
    found: dict[Target, Estimate] = {}
    done, total = 0, sum(range(width - periods + 1, width + 1))
    for left in range(1, periods + 1):
        size = width - left + 1
        shape = Shape(*(part[:size] for part in shapes))
        censored, exact = _select(row, slice(size)), _select(row, slice(1, size + 1))
        if rule is None:
            y = rounded.root(formulas, shape, y[:size], myopic[:size], censored, exact)
        else:
            y = _growths(formulas, [rule(left, k) for k in range(size)], myopic)
        row, offset = rounded.cost(formulas, shape, y, censored, exact), beta * offset
        if targets := wanted.get(left):
            at = numpy.array([target.k for target in targets])
            node = Shape(*(part[at] for part in shape)), y[at]
            following = _select(censored, at), _select(exact, at)
            found.update(_report(formulas, targets, rule, offset, *node, *following))
        common = row.value[0]
        row, offset = Tracked(row.value - common, row.error), offset + ball(common)
        done += size
        request.progress(done, total)
    return [found[target] for target in request.targets]


def _select(row: Tracked, where: Any) -> Tracked:
    return Tracked(row.value[where], row.error[where])


def _growths(formulas: Formulas, orders: Sequence[Fraction | None], otherwise: Any) -> Any:
    y = otherwise[: len(orders)].copy()
    given = [i for i, order in enumerate(orders) if order is not None]
    y[given] = formulas.growth(numpy.array([formulas.numbers.exact(orders[i] or 0) for i in given]))
    return y


def _report(
    formulas: Formulas,
    targets: Sequence[Target],
    rule: Rule | None,
    offset: arb,
    shape: Shape,
    y: Any,
    censored: Tracked,
    exact: Tracked,
) -> dict[Target, Estimate]:
    if rule is None:
        orders = rounded.order(formulas, shape, y, censored, exact)
    else:
        orders = rounded.given_order(formulas, y)
    y = _growths(formulas, [target.level for target in targets], y)
    costs = rounded.cost(formulas, shape, y, censored, exact)
    means = Tracked(shape.mean, shape.mean * formulas.numbers.epsilon)
    balls = (map(ball, *tracked) for tracked in (means, orders, costs))
    return {
        target: formulas.estimate(target.left, mean, order, u + offset)
        for target, mean, order, u in zip(targets, *balls, strict=True)
    }

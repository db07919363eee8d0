"""Backward induction a row at a time, in float64 vectors, for the numpy engine."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import Any

import numpy
from flint import arb

from numeric.newsvendor.lattice import Estimate, Request, Target, select
from numeric.newsvendor.perishable import rounded
from numeric.newsvendor.perishable.formulas import Formulas, Rule, Shape
from numeric.newsvendor.perishable.rounded import Tracked
from numeric.systems import ball


def solve(request: Request, formulas: Formulas, rule: Rule | None) -> list[Estimate]:
    periods, width = request.periods, request.width
    wanted = request.targets_by("left")
    shapes = Shape(*numpy.array([formulas.shape(k) for k in range(width)]).T.copy())
    myopic = y = formulas.myopic_growth(shapes)
    row = Tracked(numpy.zeros(width + 1), numpy.zeros(width + 1))
    # Orders hang on differences within a row, so its common part is kept apart, in a ball.
    offset, beta = arb(0), formulas.exact_ball(formulas.problem.beta)
    found: dict[Target, Estimate] = {}
    done, total = 0, request.size
    for left in range(1, periods + 1):
        size = width - left + 1
        shape = select(shapes, slice(size))
        censored, exact = select(row, slice(size)), select(row, slice(1, size + 1))
        if rule is None:
            y, given = rounded.root(formulas, shape, y[:size], myopic[:size], censored, exact), []
        else:
            y, given = myopic[:size], [rule(left, k) for k in range(size)]
        row, offset = rounded.cost(formulas, shape, y, censored, exact), beta * offset
        _put_given(formulas, row, given, shape, censored, exact)
        if targets := wanted.get(left):
            at = numpy.array([target.k for target in targets])
            node = select(shape, at), select(censored, at), select(exact, at)
            costs = select(row, at)
            _put_given(formulas, costs, [target.level for target in targets], *node)
            if rule is None:
                orders = list(map(ball, *rounded.order(formulas, node[0], y[at], *node[1:])))
            else:
                orders = _rule_orders(formulas, [given[k] for k in at], y[at])
            found.update(_report(formulas, targets, offset, node[0], orders, costs))
        common = row.value[0]
        row, offset = Tracked(row.value - common, row.error), offset + ball(common)
        done += size
        request.progress(done, total)
    return [found[target] for target in request.targets]


def _put_given(
    formulas: Formulas,
    costs: Tracked,
    orders: Sequence[Fraction | None],
    shape: Shape,
    censored: Tracked,
    exact: Tracked,
) -> None:
    """Wherever an order is given, replace the cost by that order's."""
    if at := [i for i, order in enumerate(orders) if order is not None]:
        given = numpy.array([formulas.numbers.exact(orders[i] or 0) for i in at])
        node = select(shape, at), given, select(censored, at), select(exact, at)
        costs.value[at], costs.error[at] = rounded.given_cost(formulas, *node)


def _rule_orders(formulas: Formulas, given: Sequence[Fraction | None], myopic: Any) -> list[arb]:
    otherwise = map(ball, *rounded.given_order(formulas, myopic))
    pairs = zip(given, otherwise, strict=True)
    return [other if order is None else formulas.exact_ball(order) for order, other in pairs]


def _report(
    formulas: Formulas,
    targets: Sequence[Target],
    offset: arb,
    shape: Shape,
    orders: Iterable[arb],
    costs: Tracked,
) -> dict[Target, Estimate]:
    numbers = formulas.numbers
    means = map(ball, shape.mean, shape.mean * numbers.epsilon + numbers.underflow)
    return {
        target: formulas.estimate(target.left, mean, order, u + offset)
        for target, mean, order, u in zip(targets, means, orders, map(ball, *costs), strict=True)
    }

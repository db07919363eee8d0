"""Storable stock and exponential demand: the lattice of Theorem 6, finite or not."""

from collections.abc import Iterator
from fractions import Fraction
from functools import reduce
from itertools import accumulate
from operator import add, sub
from typing import NamedTuple

from flint import arb

from numeric.newsvendor.lattice import Estimate, Method, Request, Target, select, truncation_depth
from numeric.newsvendor.parameters import Problem
from numeric.newsvendor.storable.formulas import marginal_costs, stock_value, unit_stock
from numeric.newsvendor.storable.recursion import MOST_STEPS, Add, Errors, Node, Recursion
from numeric.precision import magnitude
from numeric.systems import Real, ball, working
from symbolic.newsvendor.storable.series import storable_series

#: The furthest that an infinite horizon is followed.
MAX_DEPTH = 500_000
# With this many, one Newton step from the forecast level is usually enough for 30 digits.
_DIFFERENCES = 5

Trend = tuple[Real, ...]
"""The latest of a run of values, then its backward differences. They sum to a forecast."""


class Solved(NamedTuple):
    """A node, and what G needs besides left of the next period's level."""

    node: Node
    errors: Errors
    next_level: Real
    censored: Real
    exact: Real


class _Column(NamedTuple):
    """The node that a stock-out leads to."""

    least: Real
    error: Real
    trend: Trend
    """Of its level, from period to period."""

    @classmethod
    def of(cls, terminal: Node) -> "_Column":
        return cls(terminal.least, terminal.rounding, (terminal.level,))


Found = Iterator[tuple[Target, Solved]]
"""Each target, with the solution at its node."""


def run(request: Request) -> list[Estimate]:
    """Solve the lattice, and answer each target as its node goes by."""
    with working(request.engine, request.bits + _guard_bits(request)) as numbers:
        recursion = Recursion(request.problem, numbers)
        finite = _by_rows if request.engine == "numpy" else _by_diagonals
        sweep = finite if request.periods else _stationary
        found = {
            target: _answer(request, recursion, target, solved)
            for target, solved in sweep(request, recursion)
        }
    return [found[target] for target in request.targets]


def _check(request: Request) -> None:
    marginal_costs(request.problem, storable_series)
    if not request.periods:
        _cut(request)


METHOD = Method(run, check=_check)


def _guard_bits(request: Request) -> int:
    """Errors grow as the cube of the horizon, and the level is set by the smaller margin."""
    problem = request.problem
    periods = request.periods or 1 / (1 - problem.beta)
    margins = marginal_costs(problem, storable_series)
    return 10 + 3 * magnitude(periods) + magnitude((problem.c + sum(margins)) / min(margins))


def _given(node: Node) -> Solved:
    """A node that is exact by definition."""
    zero = 0 * node.level
    return Solved(node, Errors(zero, zero), zero, zero, zero)


def _by_diagonals(request: Request, recursion: Recursion) -> Found:
    """Follow runs of exact observations, so that only one polynomial is held at a time."""
    width, periods, done, total = request.width, request.periods, 0, request.size
    wanted, first = request.targets_by("left", "k"), request.problem.a1 - 1
    gaps = [recursion.numbers.exact(first + k) for k in range(width + 1)]
    terminals = [recursion.terminal(gap) for gap in gaps]
    columns = [_Column.of(node) for node in terminals]
    for length in range(1, width + 1):
        solved = _given(terminals[length])
        for left in range(1, min(length, periods) + 1):
            k = length - left
            report = (left, k) in wanted
            solved, columns[k] = _step(recursion, gaps[k], solved, columns[k], report, add)
            if report:
                yield from ((target, solved) for target in wanted[left, k])
        done += min(length, periods)
        request.progress(done, total)


def _by_rows(request: Request, recursion: Recursion) -> Found:
    """All nodes with the same number of periods left at once, as arrays."""
    import numpy

    gaps = recursion.numbers.exact(request.problem.a1 - 1) + numpy.arange(request.width + 1)
    row = _given(recursion.terminal(gaps))
    wanted, columns = request.targets_by("left"), _Column.of(row.node)
    for left in range(1, request.periods + 1):
        gaps, columns = gaps[:-1], select(columns, slice(-1))
        exact = select(row, slice(1, None))
        # Each period's estimate is a worst case, but the periods round independently.
        row, columns = _step(recursion, gaps, exact, columns, left in wanted, numpy.hypot)
        yield from ((target, select(row, target.k)) for target in wanted[left])
        request.progress(left, request.periods)


def _step(
    recursion: Recursion, gap: Real, exact: Solved, column: _Column, report: bool, add: Add
) -> tuple[Solved, _Column]:
    """A node of a finite horizon, or a row of them."""
    partial = recursion.carry(gap, exact.node)
    guess = recursion.point(sum(column.trend))
    node = recursion.minimise(partial, exact.node, column.least, guess, report)
    errors = recursion.errors(node, recursion.larger(exact.errors.cost, column.error), add)
    return (
        Solved(node, errors, exact.node.level, column.least, exact.node.least),
        _Column(node.least, errors.cost, _followed(column.trend, node.level)),
    )


def _followed(trend: Trend, value: Real) -> Trend:
    return tuple(accumulate(trend[:_DIFFERENCES], sub, initial=value))


def _stationary(request: Request, recursion: Recursion) -> Found:
    """An infinite horizon: one run of exact observations, cut off far away.

    The cut problem is solved as one in its own right. Each step back from the cut shrinks its
    distance from the true problem by the factor beta.
    """
    problem, exact, wanted = request.problem, recursion.numbers.exact, request.targets_by("k")
    cut, at_cut = _cut(request)
    later, error = _stand_in(recursion, problem, exact(problem.a1 - 1 + cut)), exact(0)
    truncation = exact(at_cut)
    levels: Trend = (later.level,)
    costs: Trend = (later.curve.gap * later.least,)
    for k in reversed(range(cut)):
        gap, report = exact(problem.a1 - 1 + k), k in wanted
        guesses = recursion.point(sum(levels)), recursion.point(sum(costs) / gap)
        node, censored = _fixed_point(recursion, gap, later, *guesses, report)
        levels, costs = _followed(levels, node.level), _followed(costs, gap * node.least)
        error = _own_error(recursion, node, censored, error)
        if report:
            errors = recursion.errors(node, error + truncation)
            solved = Solved(node, errors, later.level, censored, later.least)
            yield from ((target, solved) for target in wanted[k])
        later, error = node, recursion.errors(node, error).cost
        truncation *= recursion.beta
        request.progress(cut - k, cut)


def _cut(request: Request) -> tuple[int, Fraction]:
    """Where an infinite horizon is cut, and the stand-in's error there, in mean demands."""
    problem, margins = request.problem, marginal_costs(request.problem, storable_series)
    # No policy beats selling all that is demanded, and never ordering again is a policy.
    at_cut = 2 * sum(margins) / (1 - problem.beta) ** 2
    bits = request.bits + 4 + magnitude(at_cut / min(margins))
    return request.width + truncation_depth(problem.beta, bits, MAX_DEPTH), at_cut


def _own_error(recursion: Recursion, node: Node, censored: Real, later: Real) -> Real:
    """A bound on the errors in both costs to come, when one of them is the node's own."""
    misfit, rest = node.curve.gap * abs(node.least - censored), 1 - recursion.beta
    # The recursion contracts by beta, which gives a first bound. What one period adds to an
    # error grows with that error, so it is at most what it would add to that bound.
    crude = recursion.upper(later + (misfit + recursion.errors(node, later).cost) / rest)
    added = recursion.errors(node, crude).cost - recursion.beta * crude
    return recursion.larger(later, recursion.upper((misfit + added) / rest))


def _stand_in(recursion: Recursion, problem: Problem, gap: Real) -> Node:
    """The cost at the cut: the one-period optimum for ever, and any excess stock held for ever."""
    node, periods = recursion.terminal(gap), recursion.numbers.exact(1 / (1 - problem.beta))
    least = recursion.point(periods * recursion.cost_below(gap, node.level, 0, 0))
    rate = periods * recursion.overage
    curve = node.curve._replace(rate=rate, offset=least - rate * node.level)
    return node._replace(curve=curve, least=least)


def _fixed_point(
    recursion: Recursion, gap: Real, exact: Node, guess: Real, censored: Real, polish: bool
) -> tuple[Node, Real]:
    """A node that a stock-out leads back to, and the cost assumed there. By policy iteration."""
    partial = recursion.carry(gap, exact)
    node = recursion.minimise(partial, exact, censored, guess, False)
    for _ in range(MOST_STEPS):
        change = (node.least - censored) / (1 - recursion.censored_weight(gap, node.level))
        censored = recursion.point(censored + change)
        node = recursion.minimise(partial, exact, censored, node.level, polish)
        if recursion.negligible(gap * change, node.level, exact):
            break
    return node, censored


def _answer(request: Request, recursion: Recursion, target: Target, solved: Solved) -> Estimate:
    node, numbers = solved.node, recursion.numbers
    cost = ball(node.least)
    if target.level is not None:
        cost = _cost_at(recursion, solved, numbers.exact(target.level))
    elif target.stock:
        # The stock and the prior's scale may each lie outside the range of float64.
        with working("arb", numbers.bits + 32) as balls:
            stock = unit_stock(request.problem, target.stock, balls)
        stock = stock if numbers.engine == "arb" else numbers.centre(stock)
        if not stock < node.level:
            cost = _cost_at(recursion, solved, stock)
    with working("arb", numbers.bits + 32) as balls:
        cost += ball(0, solved.errors.cost / node.curve.gap)
        cost += stock_value(request.problem, target, balls)
    return Estimate(ball(node.level, solved.errors.level), cost)


def _cost_at(recursion: Recursion, solved: Solved, level: Real) -> arb:
    """G at any level, with its rounding error. A ball may lie across the next period's level."""
    curve, branches = solved.node.curve, []
    if not level >= solved.next_level:
        cost = recursion.cost_below(curve.gap, level, solved.censored, solved.exact)
        branches.append(ball(cost, 8 * recursion.numbers.epsilon * cost))
    if not level < solved.next_level:
        cost, _ = recursion.cost_and_slope(curve, level)
        # Far right of the level, the rounding of every later period's polynomial counts too.
        periods = curve.rate / recursion.overage
        branches.append(ball(cost, periods * recursion.rounding(curve, level, cost)))
    return reduce(arb.union, branches)

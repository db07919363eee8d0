"""Scalable policies: the next order after a history of sales, and what following one costs."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from typing import Any

import mpmath

from numeric.arguments import Number, one_of, read_number, require
from numeric.errors import InputError, PrecisionError
from numeric.newsvendor.lattice import Target, every_node, truncation_depth
from numeric.newsvendor.nodes import Optimum
from numeric.newsvendor.parameters import MAX_HORIZON, MAX_HORIZON_WITH_ALL_NODES, Problem
from numeric.newsvendor.planning import plan
from numeric.precision import first_bits
from numeric.systems import working
from numeric.values import Bounds, Value, fraction

History = Iterable[tuple[Number, bool]]
"""For each period so far: the sales, and whether the stock ran out."""

NAMED_RULES = ("optimal", "myopic")
# A simulation cannot see further digits of an order.
_SIMULATION_DIGITS = 6
# An infinite horizon stops once the discount is below 2^-24, far under any sampling error.
_TAIL_BITS = 24


@dataclass(frozen=True)
class State:
    """What a policy knows at the start of a period. Arrays have an entry for each simulated run."""

    period: int
    """n, from 1."""
    exact: Any
    """k, the number of demands seen in full."""
    scale: Any
    """S_n, the posterior's scale."""
    stock: Any
    """Stock in hand, which is 0 if it perishes."""
    sales: Any
    """The last period's sales, and whether its stock ran out. None in the first period."""
    stocked_out: Any


@dataclass(frozen=True)
class Evaluation:
    """A policy's total expected cost beside the optimal one, both scaled by the prior."""

    cost: Value
    optimal: Value

    @property
    def gap(self) -> mpmath.mpf:
        """The extra cost. It is right to as many decimal places as the two costs."""
        return mpmath.fsub(self.cost.value, self.optimal.value, exact=True)

    @property
    def gap_bounds(self) -> Bounds | None:
        """Two fractions that certainly enclose the gap, or None if it is not certified."""
        cost, optimal = self.cost.bounds, self.optimal.bounds
        return (cost[0] - optimal[1], cost[1] - optimal[0]) if cost and optimal else None


def _own_order(rule: Callable[[int, int], Number], n: int, k: int) -> Fraction:
    name = f"the rule's order at n = {n}, k = {k}"
    order = read_number(name, rule(n, k))
    require(order >= 0, name, "at least 0", order)
    return order


def simulated_periods(problem: Problem) -> int:
    if problem.horizon is None:
        require(problem.beta < 1, "discount", "less than 1 to simulate for ever", problem.beta)
    return problem.horizon or truncation_depth(problem.beta, _TAIL_BITS, MAX_HORIZON)


class Policy:
    """Stocks up to S_n^(1/l) q[n, k] in period n. ``Solution.policy`` makes one."""

    def __init__(self, solution: Optimum, rule: str | Callable[[int, int], Number]) -> None:
        self.solution = solution
        if not (callable(rule) or isinstance(rule, str)):
            raise InputError("rule must be optimal, myopic or a function of n and k")
        self._rule = rule if callable(rule) else one_of("rule", rule, NAMED_RULES)
        self._problem = solution.problem
        self._bits = first_bits(solution.digits, spare=64)

    def __repr__(self) -> str:
        return f"Policy({self._rule!r})"

    def level(self, history: History = ()) -> mpmath.mpf:
        """The order-up-to level for the period after a history of (sales, stocked out) pairs."""
        return self._levels(self._read(history), every_period=False)[-1]

    def order(self, history: History = (), *, stock: Number | None = None) -> mpmath.mpf:
        """The quantity to buy in the period after a history of (sales, stocked out) pairs.

        Storable ``stock`` in hand is by default what following this policy has left.

        >>> from numeric import solve
        >>> solution = solve(inventory="storable", horizon=3, cost=4, holding=2, penalty=40,
        ...                  prior_shape=2.5, discount=0.9)
        >>> policy = solution.policy()
        >>> [round(float(order), 4) for order in (policy.order(), policy.order([(1.5, False)]))]
        [1.831, 2.56]
        """
        periods, storable = self._read(history), self._problem.inventory == "storable"
        levels = self._levels(periods, every_period=storable and stock is None)
        if stock is not None:
            in_hand = read_number("stock", stock)
            require(in_hand >= 0, "stock", "at least 0", in_hand)
            require(storable or not in_hand, "stock", "0 for perishable inventory", in_hand)
        else:
            in_hand = self._stock_left(periods, levels) if storable else Fraction(0)
        with working("mpmath", self._bits) as numbers:
            return numbers.exact(max(fraction(levels[-1]) - in_hand, Fraction(0)))

    def evaluate(self) -> Evaluation:
        """The exact expected cost of this policy with perishable stock, and its gap to the optimum.

        >>> from numeric import solve
        >>> solution = solve(horizon=6, cost=4, salvage=2, penalty=8, prior_shape=1.1, digits=6)
        >>> solution.policy("myopic").evaluate()
        Evaluation(cost=Value(453.552), optimal=Value(451.275))
        """
        from numeric.newsvendor import perishable  # Late, as it loads SymPy.

        problem, solution, horizon = self._problem, self.solution, self._problem.horizon
        if self._rule == "optimal":
            return Evaluation(solution.cost_value, solution.cost_value)
        if problem.inventory != "perishable":
            raise InputError("inventory must be perishable for an exact cost; use simulate instead")
        if horizon is None and (callable(self._rule) or problem.beta == 1):
            raise InputError(
                "horizon must be finite for an exact cost, unless the policy is myopic and "
                "discount is less than 1"
            )

        def rule(left: int | None, k: int) -> Fraction | None:
            n = (horizon or 0) - (left or 0) + 1
            return _own_order(self._rule, n, k) if callable(self._rule) else None

        chosen = plan(problem, solution.engine, solution.digits)
        chosen = replace(chosen, method=perishable.method(rule))
        ((_, cost),) = chosen.values([Target(horizon, 0)], scaled=1)
        return Evaluation(cost, solution.cost_value)

    def __call__(self, state: State) -> Any:
        """The order-up-to levels of many simulated runs at once."""
        import numpy  # Late, as `solve` loads this module.

        seen, where = numpy.unique(state.exact, return_inverse=True)
        if callable(self._rule):
            units = [float(_own_order(self._rule, state.period, int(k))) for k in seen]
        else:
            units = [self._float_orders[self._target(state.period, int(k))] for k in seen]
        return numpy.array(units)[where] * state.scale ** float(1 / self._problem.l)

    @cached_property
    def _float_orders(self) -> dict[Target, float]:
        """From the quick engine, unless it is short of digits."""
        problem, periods = self._problem, simulated_periods(self._problem)
        if self._rule == "myopic" or problem.horizon is None:
            targets = [self._target(periods, k) for k in range(periods)]
        elif periods <= MAX_HORIZON_WITH_ALL_NODES:
            targets = list(every_node(periods).values())
        else:
            limit = MAX_HORIZON_WITH_ALL_NODES
            raise InputError(f"horizon must be at most {limit} to simulate the optimal policy")
        try:
            values = plan(problem, "numpy", _SIMULATION_DIGITS).values(targets)
        except PrecisionError:
            values = []
        if not values or values[0][0].digits < min(self.solution.digits, _SIMULATION_DIGITS):
            values = plan(problem, self.solution.engine, _SIMULATION_DIGITS).values(targets)
        return {target: float(order) for target, (order, _) in zip(targets, values, strict=True)}

    def _target(self, n: int, k: int) -> Target:
        """The myopic order is the one that would be best if this period were the last."""
        return Target(1, k) if self._rule == "myopic" else Target.at(self._problem.horizon, n, k)

    def _unit_orders(self, nodes: Sequence[tuple[int, int]]) -> list[Fraction]:
        solution = self.solution
        if callable(self._rule):
            return [_own_order(self._rule, *node) for node in nodes]
        if self._rule == "optimal" and solution.nodes:
            return [fraction(solution.nodes[node].order) for node in nodes]
        chosen = plan(self._problem, solution.engine, solution.digits)
        values = chosen.values([self._target(*node) for node in nodes])
        return [fraction(order.value) for order, _ in values]

    def _levels(self, periods: Sequence[tuple[Fraction, bool]], every_period: bool) -> list[Any]:
        """The level of the next period, after those of the past ones if ``every_period``."""
        with working("mpmath", self._bits) as numbers:
            l = numbers.exact(self._problem.l)
            nodes, scales = [(1, 0)], [numbers.exact(self._problem.s1)]
            for sales, stocked_out in periods:
                n, k = nodes[-1]
                nodes.append((n + 1, k + (not stocked_out)))
                scales.append(scales[-1] + numbers.exact(sales) ** l)
            first = 0 if every_period else -1
            pairs = zip(self._unit_orders(nodes[first:]), scales[first:], strict=True)
            return [numbers.exact(order) * scale ** (1 / l) for order, scale in pairs]

    def _stock_left(
        self, periods: Sequence[tuple[Fraction, bool]], levels: Sequence[mpmath.mpf]
    ) -> Fraction:
        stock: Fraction | None = self._problem.initial_stock
        for (sales, stocked_out), level in zip(periods, levels, strict=False):
            if stocked_out:
                stock = Fraction(0)
            elif stock is not None:
                stock = max(stock, fraction(level)) - sales
                stock = stock if stock >= 0 else None
        if stock is None:
            raise InputError("stock must be given: this policy never held as much as was sold")
        return stock

    def _read(self, history: History) -> list[tuple[Fraction, bool]]:
        try:
            pairs = [(sales, stocked_out) for sales, stocked_out in history]
        except (TypeError, ValueError):
            raise InputError("history must be a list of (sales, stocked out) pairs") from None
        if (horizon := self._problem.horizon) and len(pairs) >= horizon:
            raise InputError(f"history must be shorter than the horizon of {horizon} periods")
        periods = []
        for n, (given, stocked_out) in enumerate(pairs, start=1):
            sales = read_number(f"sales in period {n}", given)
            require(sales >= 0, f"sales in period {n}", "at least 0", sales)
            if stocked_out not in (True, False):
                raise InputError(f"stocked out in period {n} must be True or False")
            periods.append((sales, bool(stocked_out)))
        return periods

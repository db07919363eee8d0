"""The numbers of a solved problem."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

import mpmath

from numeric.arguments import Engine, Number, read_number, read_whole, require
from numeric.errors import InputError
from numeric.newsvendor.lattice import Target
from numeric.newsvendor.parameters import MAX_HORIZON, Problem
from numeric.newsvendor.planning import plan
from numeric.values import Bounds, Value


@dataclass(frozen=True, slots=True, repr=False)
class Node:
    """An order, or order-up-to level, and the expected cost from there on."""

    order_value: Value
    cost_value: Value

    @property
    def order(self) -> mpmath.mpf:
        return self.order_value.value

    @property
    def cost(self) -> mpmath.mpf:
        return self.cost_value.value

    @property
    def order_bounds(self) -> Bounds | None:
        """Two fractions that certainly enclose the order, or None if it is not certified."""
        return self.order_value.bounds

    @property
    def cost_bounds(self) -> Bounds | None:
        """Two fractions that certainly enclose the cost; None if uncertified or infinite."""
        return self.cost_value.bounds

    @property
    def digits(self) -> int:
        """How many significant digits are right, to one unit in the last place."""
        return self.order_value.digits

    @property
    def certified(self) -> bool:
        return self.order_value.certified

    def __repr__(self) -> str:
        return f"{type(self).__name__}(order={self.order_value}, cost={self.cost_value})"


@dataclass(frozen=True, slots=True, repr=False)
class Optimum(Node):
    """A problem's first node, scaled by the prior: all that policies and displays need of it."""

    problem: Problem
    engine: Engine
    nodes: Mapping[tuple[int, int], Node] = field(hash=False)
    """With ``all_nodes``, every node (n, k) at unit prior scale and with no stock in hand."""

    def cost_curve(self, levels: Iterable[Number], *, n: int = 1, k: int = 0) -> list[Value]:
        """G_n(q | a1 + k, 1) at each level q: stock up to q in period n, and act best from then on.

        >>> from numeric import solve
        >>> solution = solve(horizon=1, cost=4, salvage=2, penalty=8, prior_shape=2, digits=5)
        >>> solution.cost_curve([0, 1, 2])
        [Value(8.0000), Value(7.0000), Value(8.0000)]
        """
        horizon = self.problem.horizon
        if horizon is None and self.problem.beta == 1:
            raise InputError("discount must be less than 1 for an infinite horizon to have costs")
        if isinstance(levels, str) or not isinstance(levels, Iterable):
            raise InputError("levels must be a list of numbers")
        n = read_whole("n", n, 1, horizon or MAX_HORIZON)
        k = read_whole("k", k, 0, n - 1)
        points = [read_number("level", level) for level in levels]
        for point in points:
            require(point >= 0, "level", "at least 0", point)
        targets = [Target.at(horizon, n, k)._replace(level=point) for point in points]
        values = plan(self.problem, self.engine, self.digits).values(targets) if targets else []
        return [cost for _, cost in values]

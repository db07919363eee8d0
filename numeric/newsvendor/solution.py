"""The ``solve`` call, and what it returns."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING

from numeric.arguments import Number, Progress
from numeric.newsvendor.display import solution_html
from numeric.newsvendor.lattice import Target, every_node
from numeric.newsvendor.nodes import Node, Optimum
from numeric.newsvendor.parameters import read_problem
from numeric.newsvendor.planning import checked_plan
from numeric.newsvendor.policies import Policy

if TYPE_CHECKING:
    from symbolic.newsvendor.model import Model


@dataclass(frozen=True, slots=True, repr=False)
class Solution(Optimum):
    """The first period's order and the total expected cost, both scaled by the prior."""

    def policy(self, rule: str | Callable[[int, int], Number] = "optimal") -> Policy:
        """A policy for this problem: ``"optimal"``, ``"myopic"`` or a scalable one of your own.

        Your own is a function of n and k that gives the order at unit prior scale, q[n, k] of (10).

        >>> from numeric import solve
        >>> solution = solve(horizon=2, cost=4, salvage=2, penalty=10, prior_shape=2)
        >>> print(solution.policy().order([(1.5, True)]))
        2.5
        """
        return Policy(self, rule)

    def _repr_html_(self) -> str:
        return solution_html(self)


def solve(
    *,
    horizon: Number,
    cost: Number,
    penalty: Number,
    prior_shape: Number,
    salvage: Number | None = None,
    holding: Number | None = None,
    inventory: str = "perishable",
    discount: Number = 1,
    prior_scale: Number = 1,
    weibull_shape: Number = 1,
    initial_stock: Number = 0,
    engine: str | None = None,
    digits: Number | None = None,
    all_nodes: bool = False,
    model: "Model | None" = None,
    progress: Progress | None = None,
) -> Solution:
    """The optimal first order and total expected cost. Numbers are exact: 1.1 means 11/10.

    Args:
        horizon: N, the number of periods, or ``"inf"``.
        cost: c, the price of a unit.
        penalty: p > c, the cost of a unit of lost demand.
        prior_shape: a1 > 1/l, the shape of the gamma prior.
        salvage: h < c, the value of a perishable unit left over. Negative for a disposal cost.
        holding: h >= 0, the cost of carrying a storable unit into the next period.
        inventory: ``"perishable"``, equation (3), or ``"storable"``, equation (20).
        discount: beta, above 0 and at most 1.
        prior_scale: S1, the scale of the gamma prior.
        weibull_shape: l, with d(x) = x^l in equation (1). At 1, demand is exponential.
        initial_stock: z, storable stock in hand. It changes the cost but not the order-up-to level.
        engine: ``"arb"`` (certified), ``"mpmath"`` or ``"numpy"``. By default the best that serves.
        digits: Significant digits, 20 by default. Float64 may stand behind fewer than are asked.
        all_nodes: Whether to fill ``Solution.nodes``.
        model: A ``symbolic.Model`` with other costs than the paper's.
        progress: Called with the work done and the total work.

    Raises:
        InputError: An argument is malformed, outside the model's domain or past a limit.
        PrecisionError: The engine cannot stand behind an answer.

    >>> solve(horizon=6, cost=4, salvage=2, penalty=8, prior_shape=1.1)
    Solution(order=3.4623870382604345221, cost=451.27532620297069676)
    """
    problem = read_problem(
        horizon=horizon,
        cost=cost,
        penalty=penalty,
        prior_shape=prior_shape,
        salvage=salvage,
        holding=holding,
        inventory=inventory,
        discount=discount,
        prior_scale=prior_scale,
        weibull_shape=weibull_shape,
        initial_stock=initial_stock,
        model=model,
    )
    chosen = checked_plan(problem, engine, digits, all_nodes)
    targets = every_node(problem.horizon or 0) if all_nodes else {}
    first = Target(problem.horizon, 0, stock=problem.initial_stock)
    head, *rest = chosen.values([first, *targets.values()], scaled=1, progress=progress)
    nodes = {node: Node(*values) for node, values in zip(targets, rest, strict=True)}
    return Solution(*head, problem, chosen.engine, nodes)

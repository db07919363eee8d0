"""Monte Carlo: draw theta and the demands, and run a policy. No derived formula is used."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from statistics import NormalDist
from typing import Any

import numpy
from scipy.special import poch

from numeric.arguments import Number, one_of, read_number, read_whole, require
from numeric.errors import InputError, PrecisionError
from numeric.newsvendor.costs import costs_of
from numeric.newsvendor.parameters import Problem
from numeric.newsvendor.policies import NAMED_RULES, Policy, State, simulated_periods
from numeric.newsvendor.solution import Solution

MAX_RUNS = 10_000_000
_LEAST_RUNS = 100


@dataclass(frozen=True)
class Simulation:
    """An estimate of a policy's total expected cost."""

    mean: float
    standard_error: float
    interval: tuple[float, float]
    """A normal confidence interval for the expected cost."""
    confidence: float
    runs: int


def simulate(
    solution: Solution,
    policy: str | Callable[[State], Any] = "optimal",
    *,
    runs: Number = 100_000,
    seed: Number = 0,
    confidence: Number = 0.95,
) -> Simulation:
    """Run a policy on the solution's problem. The same seed gives every policy the same demands.

    Args:
        solution: Gives the problem.
        policy: ``"optimal"``, ``"myopic"``, a ``Policy``, or any function from a ``State`` to the
            order-up-to levels.
        runs: How many values of theta to draw.
        seed: A whole number for NumPy's generator.
        confidence: The level of the interval.

    >>> from numeric import solve
    >>> solution = solve(horizon=6, cost=4, salvage=2, penalty=8, prior_shape=1.1)
    >>> low, high = simulate(solution, seed=1).interval
    >>> low < solution.cost < high
    True
    """
    if not isinstance(solution, Solution):
        raise InputError("solution must be what solve returned")
    chosen = _read_policy(solution, policy)
    count = read_whole("runs", runs, _LEAST_RUNS, MAX_RUNS)
    level = read_number("confidence", confidence)
    require(0 < level <= 1 - Fraction(1, 10**12), "confidence", "between 0 and 1", level)
    generator = numpy.random.default_rng(read_whole("seed", seed, 0, 2**128))
    try:
        with numpy.errstate(all="raise", under="ignore"):
            theta, weights = _draw_theta(solution.problem, count, generator)
            costs = weights * _run(solution.problem, chosen, theta, generator)
            mean, error = float(costs.mean()), float(costs.std(ddof=1)) / math.sqrt(count)
    except (FloatingPointError, OverflowError) as cause:
        raise PrecisionError(f"the simulation left the range of float64: {cause}") from cause
    reach = NormalDist().inv_cdf(float((1 + level) / 2)) * error
    return Simulation(mean, error, (mean - reach, mean + reach), float(level), count)


def _read_policy(
    solution: Solution, policy: str | Callable[[State], Any]
) -> Callable[[State], Any]:
    if not callable(policy):
        return solution.policy(one_of("policy", policy, NAMED_RULES))
    if isinstance(policy, Policy):
        own, simulated = (
            (each.horizon or each.beta, each.s1, each.l)
            for each in (policy.solution.problem, solution.problem)
        )
        if own != simulated:
            raise InputError(
                "policy must share the simulated problem's horizon, prior_scale and weibull_shape, "
                "and its discount if the horizon is infinite. For another, write a function of a "
                "State"
            )
    return policy


def _draw_theta(problem: Problem, runs: int, generator: numpy.random.Generator) -> tuple[Any, Any]:
    """Values of theta and their importance weights.

    Costs grow like theta^(-1/l), so under the prior their variance is infinite for a1 <= 2/l, and
    no interval would mean anything. Drawing from the prior times that power keeps it finite.
    """
    power, shape = float(1 / problem.l), float(problem.a1 - 1 / problem.l)
    # Demand beyond 1e100 is as good as endless, and would overflow.
    draws = numpy.maximum(generator.gamma(shape, size=runs), 10 ** (-100 / max(1, power)))
    return draws / float(problem.s1), draws**power / poch(shape, power)


def _run(
    problem: Problem, policy: Callable[[State], Any], theta: Any, generator: numpy.random.Generator
) -> Any:
    """The total discounted cost of each run."""
    costs, l, beta = costs_of(problem), float(problem.l), float(problem.beta)
    ones, periods = numpy.ones_like(theta), simulated_periods(problem)
    scale, stock = float(problem.s1) * ones, float(problem.initial_stock) * ones
    state, total = State(1, numpy.zeros(theta.size, int), scale, stock, None, None), 0 * ones
    for n in range(periods):
        level = numpy.maximum(_levels(policy, state), state.stock)
        demand = (generator.standard_exponential(theta.size) / theta) ** (1 / l)
        out, sales = demand >= level, numpy.minimum(demand, level)
        outcome = numpy.where(out, costs.shortage(demand, level), costs.leftover(demand, level))
        total += beta**n * (costs.purchase(level - state.stock) + outcome)
        stock = level - sales if problem.inventory == "storable" else state.stock
        state = State(n + 2, state.exact + ~out, state.scale + sales**l, stock, sales, out)
    return total - beta**periods * costs.purchase(state.stock)


def _levels(policy: Callable[[State], Any], state: State) -> Any:
    answer = policy(state)
    rule = "policy must give one level, or one for each run, that is finite and at least 0"
    try:
        levels = numpy.broadcast_to(numpy.asarray(answer, dtype=float), state.stock.shape)
    except (TypeError, ValueError):
        raise InputError(rule) from None
    if not (numpy.isfinite(levels).all() and (levels >= 0).all()):
        raise InputError(f"{rule}, but did not in period {state.period}")
    return levels

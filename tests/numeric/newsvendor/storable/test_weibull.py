from fractions import Fraction

import mpmath
import pytest

from benchmarks.references.two_periods import TwoPeriods, number
from numeric import InputError, PrecisionError, cross_check, simulate, solve
from numeric.newsvendor.lattice import Request, Target
from numeric.newsvendor.storable import weibull
from numeric.values import Value, fraction
from tests.support.storable_problems import (
    HARD,
    ORDINARY,
    assert_right,
    drawn,
    hard,
    storable,
    values,
)


def test_reference_value():
    solution = storable(horizon=2, weibull_shape=2)
    assert (solution.engine, solution.digits, solution.certified) == ("numpy", 10, False)
    assert solution.order_bounds is None
    # From a separate implementation.
    assert_right(solution.order_value, "1.7114726999566581519")
    assert_right(solution.cost_value, "13.035414211823422661")


@pytest.mark.parametrize("l", ["1/5", 20])
@pytest.mark.parametrize("name", HARD)
def test_two_periods_of_each_hard_case_match_quadrature(name, l):
    solution = storable(**hard(name, l), horizon=2)
    assert solution.digits >= 8
    # The curvature must show against the cost of mean demand, which may dwarf the order.
    with mpmath.workdps(32 + max(0, int(mpmath.log10(solution.cost**2 / solution.order)))):
        order, cost = TwoPeriods(hard(name, l)).minimum(solution.order, mpmath.mpf("1e-8"))
    assert_right(solution.order_value, order)
    assert_right(solution.cost_value, cost)


@pytest.mark.parametrize("l", ["0.7", 3])
def test_cost_at_any_level_and_stock_matches_quadrature(l):
    problem, levels = ORDINARY | {"weibull_shape": l}, [0, "1/100", "1.5", 4, 300]
    curve = storable(**problem, horizon=2).cost_curve(levels)
    stocked = storable(**problem, horizon=2, initial_stock=50, prior_scale=2)
    with mpmath.workdps(22):
        direct, unit = TwoPeriods(problem), 2 ** (1 / number(l))
        for level, value in zip(levels, curve, strict=True):
            assert_right(value, direct.cost(number(level)))
        assert_right(stocked.cost_value, unit * direct.cost(50 / unit) - 4 * 50)


@pytest.mark.parametrize("l", ["0.4", 1, 6])
def test_a_long_horizon_meets_the_bellman_equation(l):
    """The first period's G, by direct quadrature of the second's, far above the level too."""
    problem = ORDINARY | {"weibull_shape": l, "holding": "0.1", "prior_shape": 3}
    solution = storable(**problem, horizon=7, all_nodes=True)
    later = solution.nodes[2, 0].cost, solution.nodes[2, 1].order

    def next_costs(stocks):
        return [cost.value for cost in solution.cost_curve(map(float, stocks), n=2, k=1)]

    levels = [fraction(solution.order), 4 * fraction(solution.order)]
    with mpmath.workdps(20):
        for level, cost in zip(levels, solution.cost_curve(levels), strict=True):
            direct = TwoPeriods(problem).step_back(number(level), *later, next_costs)
            assert abs(cost.value / direct - 1) < 1e-11


@pytest.mark.parametrize("l", [2, 20])
def test_stock_that_is_all_but_never_left_over_might_as_well_be_perishable(l):
    """Here the level hangs on the eighth digit of the costs to come."""
    problem = hard("p/c = 1 + 1e-7", l) | {"horizon": 10}
    solution = storable(**problem)
    # A leftover is held, and then saves a purchase.
    salvage = 4 * Fraction(problem["discount"]) - problem.pop("holding")
    truth = solve(**problem, salvage=salvage)
    assert solution.digits == 10
    assert abs(solution.order / truth.order - 1) < 1e-8
    assert abs(solution.cost / truth.cost - 1) < 1e-10


def test_three_periods_match_the_bellman_equation():
    solution = storable(horizon=3, weibull_shape=2, holding="0.1", initial_stock=2)
    direct = cross_check(solution)
    assert direct.order == pytest.approx(float(solution.order), rel=1e-5)
    assert direct.cost == pytest.approx(float(solution.cost), rel=1e-9)


def test_a_long_horizon_matches_simulation():
    solution = storable(horizon=8, weibull_shape=3, holding="0.1", initial_stock=3)
    low, high = simulate(solution, runs=100_000, seed=1, confidence="0.999").interval
    assert low < solution.cost < high < low + 0.5


@pytest.mark.parametrize("seed", range(8))
def test_at_shape_one_the_error_estimate_covers_the_certified_value(seed):
    truth = storable(**drawn(seed, [3, 5, 9]))
    problem = truth.problem
    target = Target(problem.horizon, 0, problem.initial_stock)
    (estimate,) = weibull.run(Request(problem, [target], "numpy", 40))
    for ball, value in zip(estimate, values(truth), strict=True):
        assert_right(Value.of(ball, 8, False), value.value)


@pytest.mark.parametrize("side", [-1, 1])
def test_every_node_approaches_the_exponential_solution(side):
    limit = storable(horizon=6, all_nodes=True).nodes
    near = storable(horizon=6, weibull_shape=1 + Fraction(side, 10**10), all_nodes=True).nodes
    assert near.keys() == limit.keys()
    for key, node in near.items():
        assert abs(node.order / limit[key].order - 1) < 1e-9
        assert 0 < abs(node.cost / limit[key].cost - 1) < 1e-9


def test_a_closed_form_loses_no_digit_to_cancellation():
    """Holding this stock costs almost exactly what selling it back brings in."""
    problem = {"holding": "4.000001", "discount": 1, "weibull_shape": 2}
    solution = storable(**problem, horizon=1, initial_stock=10**6)
    with mpmath.workdps(60):
        truth = TwoPeriods(ORDINARY | problem).last_cost(2, number(10**6)) - 4 * 10**6
    assert solution.digits == 10
    assert_right(solution.cost_value, truth)


def test_digits_that_quadrature_loses_to_cancellation_are_not_claimed():
    """The same over two periods, where carrying the stock is an integral in float64."""
    problem = {"holding": "2.000001", "discount": 1, "weibull_shape": 2}
    solution = storable(**problem, horizon=2, initial_stock=10**6)
    with mpmath.workdps(30):
        truth = TwoPeriods(ORDINARY | problem).cost(number(10**6)) - 4 * 10**6
    assert solution.digits < 8
    assert_right(solution.cost_value, truth)


@pytest.mark.parametrize(
    ("horizon", "discount", "l", "prior_shape", "holding", "cost"),
    [(2, "0.9", 4, "0.35", "1e25", "51.47801863"), (1, 1, 20, 3, "1e9", "6.069307230")],
)
def test_a_holding_cost_that_dwarfs_the_total(horizon, discount, l, prior_shape, holding, cost):
    problem = {"discount": discount, "weibull_shape": l, "prior_shape": prior_shape}
    solution = storable(**problem, horizon=horizon, holding=holding, penalty=8)
    assert str(solution.cost_value) == cost


@pytest.mark.parametrize(
    ("changes", "error", "message"),
    [
        ({"engine": "arb"}, InputError, "engine must be numpy"),
        ({"digits": 12}, InputError, "digits must be at most 10"),
        ({"horizon": 401}, InputError, "horizon must be at most 400"),
        ({"horizon": "inf"}, InputError, "horizon must be finite"),
        ({"initial_stock": "1e400"}, PrecisionError, "outside the range of float64"),
        ({"penalty": "1e400"}, PrecisionError, "outside the range of float64"),
    ],
)
def test_refusals(changes, error, message):
    with pytest.raises(error, match=message):
        storable(**{"horizon": 3, "weibull_shape": 2} | changes)

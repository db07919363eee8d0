"""The simulation uses no derived formula, so it tests every solver independently."""

import math

import pytest

from numeric import InputError, PrecisionError, simulate, solve
from symbolic import Model
from symbolic.symbols import p, x, y

COMMON = {"horizon": 5, "cost": 4, "penalty": 20, "prior_shape": 3, "digits": 8}
PERISHABLE = COMMON | {"salvage": 2}
STORABLE = COMMON | {"inventory": "storable", "holding": 2, "discount": "0.9"}
FOR_EVER = {"horizon": "inf", "discount": "0.5"}
MODELS = {
    "exponential": PERISHABLE,
    "exponential, infinite variance": PERISHABLE | {"prior_shape": "1.1"},
    "weibull": PERISHABLE | {"weibull_shape": 2, "prior_scale": 9, "discount": "0.8"},
    "weibull, l < 1": PERISHABLE | {"weibull_shape": "0.5", "salvage": -1},
    "exponential for ever": PERISHABLE | FOR_EVER,
    "weibull for ever": PERISHABLE | FOR_EVER | {"weibull_shape": 3},
    "changed costs": PERISHABLE | {"model": Model(shortage=2 * p * (x - y))},
    "storable": STORABLE,
    "storable, in stock": STORABLE | {"initial_stock": 7, "prior_scale": 2},
    "storable for ever": STORABLE | FOR_EVER,
    "storable weibull": STORABLE | {"weibull_shape": 2, "horizon": 3},
}


def assert_near(simulation, cost):
    assert abs(simulation.mean - float(cost)) < 4 * simulation.standard_error < 0.04 * float(cost)


@pytest.mark.parametrize("name", MODELS)
def test_the_optimal_policy_costs_what_the_solver_says(name):
    solution = solve(**MODELS[name])
    assert_near(simulate(solution, seed=1), solution.cost)


@pytest.mark.parametrize("rule", ["myopic", lambda n, k: n / (4 + k)], ids=["myopic", "own"])
def test_other_policies_cost_what_their_evaluation_says(rule):
    solution = solve(**MODELS["weibull"])
    policy = solution.policy(rule)
    assert_near(simulate(solution, policy), policy.evaluate().cost)


def test_any_function_of_the_state_is_a_policy():
    """Ordering nothing loses all demand, whose mean is S/(a - 1) = 1/2 a period."""
    assert_near(simulate(solve(**PERISHABLE), lambda state: 0), 5 * 20 / 2)


def test_a_policy_made_for_other_costs_does_worse():
    solution, mistaken = solve(**PERISHABLE), solve(**PERISHABLE | {"penalty": 5})
    assert simulate(solution, mistaken.policy()).interval[0] > solution.cost


def test_orders_out_of_float64s_reach_come_from_the_solutions_engine():
    problem = PERISHABLE | {"penalty": "4e20"}
    with pytest.raises(PrecisionError):
        solve(**problem, engine="numpy")
    solution = solve(**problem, all_nodes=True)
    same = solution.policy(lambda n, k: solution.nodes[n, k].order)
    expected = simulate(solution, same, runs=100).mean
    assert simulate(solution, runs=100).mean == pytest.approx(expected, rel=1e-5)


def test_a_seed_fixes_the_outcome():
    solution = solve(**PERISHABLE)
    first, again, other = (simulate(solution, "myopic", runs=100, seed=s) for s in (3, 3, 4))
    assert first == again != other


def test_intervals_cover_as_often_as_they_say():
    solution = solve(**PERISHABLE | {"prior_shape": "1.5"})
    policy = solution.policy()
    intervals = [
        simulate(solution, policy, runs=1000, seed=seed, confidence=0.8).interval
        for seed in range(200)
    ]
    assert 140 <= sum(low < solution.cost < high for low, high in intervals) <= 180


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"runs": 5}, "runs must be"),
        ({"seed": -1}, "seed must be"),
        ({"confidence": 95}, "confidence must be between 0 and 1"),
        ({"policy": "best"}, "policy must be one of optimal, myopic"),
        ({"policy": lambda state: math.nan}, "did not in period 1"),
        ({"policy": lambda state: [1, 2]}, "one level, or one for each run"),
    ],
)
def test_misuse_is_explained(arguments, message):
    with pytest.raises(InputError, match=message):
        simulate(solve(**PERISHABLE), **arguments)


@pytest.mark.parametrize("other", [{"horizon": 2}, {"prior_scale": 2}, {"weibull_shape": 2}])
def test_a_policy_that_would_misread_the_state_is_refused(other):
    with pytest.raises(InputError, match="policy must share"):
        simulate(solve(**PERISHABLE), solve(**PERISHABLE | other).policy())

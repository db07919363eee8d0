"""However extreme the parameters, an uncertified engine prints right digits or refuses."""

import pytest

from benchmarks.generators.extremes import families, tally, units_off
from numeric import PrecisionError, solve
from tests.support.perishable_reference import EXAMPLE

STORABLE = EXAMPLE | {"inventory": "storable", "salvage": None, "holding": 2, "horizon": 3}
SEEDS = {
    "perishable, numpy, finite": range(8, 14),
    "perishable, mpmath, finite": [1],
    "storable, numpy, finite": range(8),
    "storable, mpmath, finite": [1],
    "storable Weibull, 1 or 2 periods": range(1, 5),
    "storable Weibull's solver at l = 1": range(4),
}


@pytest.mark.parametrize("name", SEEDS)
def test_seeded_problems(name):
    found = tally(families([1, 2, 3])[name], SEEDS[name])
    assert found.wrong == []
    assert found.refused < found.answers / 2


@pytest.mark.parametrize("horizon", [3, "inf"])
def test_a_level_whose_power_underflows(horizon):
    """0.3^1000 is 0 in float64, but 0.3 is a third of the best order."""
    problem = EXAMPLE | {"weibull_shape": 1000, "horizon": horizon, "discount": "0.01"}
    rounded, exact = solve(**problem, engine="numpy"), solve(**problem)
    pairs = list(
        zip(*(each.cost_curve([0, "0.3", "0.48"]) for each in (rounded, exact)), strict=True)
    )
    if horizon != "inf":
        pairs.append([each.policy(lambda n, k: 0.3).evaluate().cost for each in (rounded, exact)])
    for value, truth in pairs:
        assert value.digits >= 10
        assert units_off(value, truth.value) <= 1


def test_stock_and_a_prior_scale_below_the_range_of_float64():
    problem = STORABLE | {"prior_scale": "3e-320", "initial_stock": "7e-318"}
    value = solve(**problem, engine="numpy").cost_value
    assert value.digits >= 10
    assert units_off(value, solve(**problem).cost) <= 1


@pytest.mark.parametrize(
    "problem",
    [
        STORABLE
        | {
            "prior_shape": f"1.{'0' * 315}3",
            "cost": "1e-30",
            "penalty": "2e-30",
            "holding": "1e-30",
        },
        STORABLE | {"cost": "4e-318", "penalty": "8e-318", "holding": "2e-318"},
        EXAMPLE | {"penalty": f"4.{'0' * 400}1"},
    ],
)
def test_a_quantity_that_float64_holds_with_too_few_bits_is_refused(problem):
    with pytest.raises(PrecisionError, match="below the range of float64"):
        solve(**problem, engine="numpy")

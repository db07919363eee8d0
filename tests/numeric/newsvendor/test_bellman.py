"""The solvers against the Bellman equation itself, for the paper's costs and for others."""

import pytest

from numeric import InputError, PrecisionError, cross_check, solve
from symbolic import Model
from symbolic.symbols import c, h, p, x, y
from tests.support.perishable_reference import ENGINES, EXAMPLE, overlap

PERISHABLE = EXAMPLE | {"horizon": 4, "prior_shape": 3, "penalty": 40, "discount": "0.9"}
STORABLE = PERISHABLE | {"inventory": "storable", "salvage": None, "holding": 2, "horizon": 3}
CHANGED = {
    "purchase": Model(purchase=3 * c * y / 2),
    "salvage": Model(salvage=h * (y - x)),
    "shortage": Model(shortage=(p + c) * (x - y)),
}


def assert_matches_quadrature(solution, direct):
    assert direct.order == pytest.approx(float(solution.order), rel=1e-5)
    assert direct.cost == pytest.approx(float(solution.cost), rel=1e-9)


@pytest.mark.parametrize(
    "problem",
    [
        EXAMPLE,
        PERISHABLE | {"weibull_shape": "0.5", "prior_scale": 5},
        PERISHABLE | {"weibull_shape": 2, "salvage": -1},
        PERISHABLE | {"weibull_shape": 7, "prior_shape": "0.2"},
        STORABLE,
        STORABLE | {"horizon": 2, "initial_stock": 9, "prior_scale": 2},
    ],
)
def test_direct_quadrature_and_minimisation_agree(problem):
    solution = solve(**problem)
    assert_matches_quadrature(solution, cross_check(solution))


@pytest.mark.parametrize("l", [1, 2])
@pytest.mark.parametrize("part", CHANGED)
def test_a_changed_cost_changes_the_numbers_and_they_are_right(part, l):
    direct = cross_check(solve(**PERISHABLE, weibull_shape=l, model=CHANGED[part]))
    for engine in ENGINES:
        problem = PERISHABLE | {"weibull_shape": l, "engine": engine}
        usual, changed = solve(**problem), solve(**problem, model=CHANGED[part])
        assert abs(changed.order - usual.order) > 1e-3, engine
        assert abs(changed.cost - usual.cost) > 1e-3, engine
        assert_matches_quadrature(changed, direct)


@pytest.mark.parametrize("horizon", [4, "inf"])
def test_a_changed_model_is_the_papers_with_changed_prices(horizon):
    problem = PERISHABLE | {"horizon": horizon, "weibull_shape": 2, "discount": "0.5"}
    changed = solve(**problem, model=CHANGED["shortage"])
    repriced = solve(**problem | {"penalty": 44})
    assert overlap(changed.order_value, repriced.order_value)
    assert overlap(changed.cost_value, repriced.cost_value)


def test_a_model_in_which_nothing_is_worth_ordering_is_refused():
    with pytest.raises(InputError, match="best order is infinite or zero"):
        solve(**PERISHABLE | {"penalty": 5}, model=CHANGED["purchase"])


def test_the_cross_check_knows_its_limits():
    with pytest.raises(InputError, match="horizon must be at most 12"):
        cross_check(solve(**EXAMPLE | {"horizon": 13}))
    with pytest.raises(InputError, match="what solve returned"):
        cross_check(EXAMPLE)
    for scale in ("1e400", "1e-400"):
        with pytest.raises(PrecisionError, match="range of float64"):
            cross_check(solve(**EXAMPLE, prior_scale=scale))

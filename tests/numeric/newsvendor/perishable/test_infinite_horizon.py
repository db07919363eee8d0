import pytest
from mpmath import mp, mpf

from numeric import InputError, solve
from tests.support.perishable_reference import (
    DIGITS,
    ENGINES,
    EXAMPLE,
    assert_right,
    draw,
    optimal_nodes,
    overlap,
)

FOR_EVER = EXAMPLE | {"horizon": "inf", "prior_shape": 3}


def long_horizon(l):
    """With beta = 1e-6, what follows the tenth period is under 1e-60 of the whole."""
    return optimal_nodes(**FOR_EVER | {"horizon": 10, "discount": "1e-6", "weibull_shape": l})[1, 0]


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize("l", ["0.5", 1, 2])
def test_against_the_papers_recursion(l, engine):
    digits = None if engine == "numpy" else 50
    solution = solve(**FOR_EVER, discount="1e-6", weibull_shape=l, engine=engine, digits=digits)
    assert_right(solution.order_value, long_horizon(l)[0])
    assert_right(solution.cost_value, long_horizon(l)[1])


@pytest.mark.parametrize("seed", range(300, 312))
def test_hard_cases_against_a_long_finite_horizon(seed):
    problem = draw(seed) | {"discount": "0.1"}
    finite = solve(**problem, horizon=45, digits=20)
    for engine in ("arb", "numpy"):
        solution = solve(**problem, horizon="inf", engine=engine, digits=10)
        assert solution.digits >= 5
        assert_right(solution.order_value, finite.order)
        assert_right(solution.cost_value, finite.cost)


@pytest.mark.parametrize(
    "changes",
    [
        {"salvage": -4, "penalty": "4.004", "prior_shape": 34, "weibull_shape": "0.25"},
        {"salvage": 0, "penalty": "4.0000004", "prior_shape": 1001, "weibull_shape": "0.9"},
    ],
)
def test_a_guess_that_overshoots_does_not_stall_the_sweep(changes):
    problem, starts = FOR_EVER | changes | {"discount": "0.01", "digits": 56}, []
    solution = solve(**problem, progress=lambda done, total: starts.append(done == 1))
    assert sum(starts) <= 2
    assert overlap(solution.order_value, solve(**problem | {"horizon": 60}).order_value)


def test_beta_near_one_against_the_exponential_closed_form():
    """Solves the corrected Theorem 5, and the recursion for the cost, from far out."""
    solution = solve(**FOR_EVER, discount="0.99", digits=8)
    with mp.workdps(20):
        beta, ratio, following, root = mpf("0.99"), 3, mpf(1), mpf(1)
        for a in range(3000, 2, -1):
            rest = (1 - beta) * ratio + beta * (1 - (a + 1) * following + following ** (a + 1))
            root = mpf(ratio) ** (mpf(1) / a) if a == 3000 else root
            for _ in range(5):
                root -= (root**a - beta * a * root - rest) / (a * root ** (a - 1) - beta * a)
            following = root
        assert abs(solution.order - (root - 1)) < 1e-9


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize(("a1", "penalty"), [("1.000001", 8), (2, 8), (5000, "4.0004"), (3, 4e6)])
def test_without_discounting_the_order_has_a_limit_and_the_cost_has_none(a1, penalty, engine):
    solution = solve(**FOR_EVER | {"prior_shape": a1, "penalty": penalty}, engine=engine)
    with mp.workdps(DIGITS):
        a, ratio = mpf(a1), (mpf(penalty) - 2) / 2
        target = ratio - a - mp.log(ratio)
        limit = mp.findroot(lambda x: x**a - a * x - target, (1 + solution.order,), solver="newton")
        assert limit > 1
        assert_right(solution.order_value, limit - 1)
    assert (solution.cost, solution.cost_bounds) == (mp.inf, None)


def test_finite_horizons_rise_towards_the_undiscounted_limit():
    limit = solve(**FOR_EVER).order
    gaps = [limit - solve(**FOR_EVER | {"horizon": n}, engine="numpy").order for n in (10, 1000)]
    assert 0 < gaps[1] < gaps[0] / 50


def test_a_discount_too_close_to_one_is_refused():
    with pytest.raises(InputError, match=r"discount 0\.9999999 is too close to 1"):
        solve(**FOR_EVER, discount="0.9999999")

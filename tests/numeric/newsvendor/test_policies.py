import math
from fractions import Fraction

import pytest
from mpmath import mp, mpf

from numeric import InputError, solve
from tests.support.perishable_reference import (
    DIGITS,
    ENGINES,
    EXAMPLE,
    Reference,
    assert_right,
    draw,
    optimal_nodes,
)

PROBLEM = EXAMPLE | {"horizon": 4, "weibull_shape": 2, "prior_scale": 3, "discount": "0.9"}
STORABLE = {"inventory": "storable", "horizon": 4, "cost": 4, "holding": 2, "penalty": 40}
STORABLE |= {"prior_shape": 3}


@pytest.mark.parametrize("all_nodes", [False, True])
def test_the_next_order_follows_the_posterior(all_nodes):
    policy = solve(**PROBLEM, all_nodes=all_nodes).policy()
    with mp.workdps(DIGITS):
        nodes = optimal_nodes(**PROBLEM)
        for history, node, scale in [
            ([], (1, 0), 3),
            ([(2, True)], (2, 0), 7),
            ([(2, True), ("0.5", False), (0, False)], (4, 2), mpf("7.25")),
        ]:
            assert mp.almosteq(policy.order(history), nodes[node][0] * mp.sqrt(scale), 1e-20)


def test_the_myopic_order_is_the_critical_fractile():
    order = solve(**PROBLEM).policy("myopic").order([(1, False)])
    assert float(order) == pytest.approx(math.sqrt(4 * (3 ** (1 / 2.1) - 1)), rel=1e-14)


def test_an_infinite_horizon_policy_depends_on_the_posterior_alone():
    problem = PROBLEM | {"horizon": "inf", "discount": "0.5"}
    order = solve(**problem).policy().order([(1, False), (2, True)])
    afresh = solve(**problem | {"prior_shape": "2.1", "prior_scale": 8})
    assert float(order) == pytest.approx(float(afresh.order), rel=1e-14)


def test_storable_orders_allow_for_what_is_left():
    policy = solve(**STORABLE, initial_stock=5).policy()
    history = [(4, False)]
    level = solve(**STORABLE | {"horizon": 3, "prior_shape": 4, "prior_scale": 5}).order
    assert policy.order() == 0
    assert float(policy.level(history)) == pytest.approx(float(level))
    assert float(policy.order(history)) == pytest.approx(float(level) - 1)
    assert float(policy.order(history, stock=2)) == pytest.approx(float(level) - 2)
    with pytest.raises(InputError, match="stock must be given"):
        policy.order([(6, False)])


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize("l", ["0.95", 1, 2])
def test_exact_costs_of_other_policies(l, engine):
    problem = PROBLEM | {"weibull_shape": l}
    solution = solve(**problem, engine=engine)
    with mp.workdps(DIGITS):
        reference = Reference(**problem)
        for rule, same_rule in [
            ("myopic", lambda n, k: reference.myopic(k)),
            (lambda n, k: Fraction(n - 1, 1 + k), lambda n, k: mpf(n - 1) / (1 + k)),
        ]:
            cost = reference.unit * reference.nodes(same_rule)[1, 0][1]
            evaluation = solution.policy(rule).evaluate()
            assert_right(evaluation.cost, cost)
            gap = cost - reference.unit * optimal_nodes(**problem)[1, 0][1]
            assert abs(evaluation.gap - gap) < 1e-9


@pytest.mark.parametrize("seed", range(400, 412))
def test_the_optimal_cost_never_exceeds_the_myopic(seed):
    solution = solve(**draw(seed), horizon=8)
    assert solution.policy("myopic").evaluate().gap_bounds[1] >= 0


def test_learning_is_certainly_worth_something():
    low, high = solve(**PROBLEM).policy("myopic").evaluate().gap_bounds
    assert 0 < low <= high < low + Fraction(1, 10**18)
    assert solve(**PROBLEM).policy().evaluate().gap == 0


def test_the_myopic_cost_for_ever_is_the_limit_of_finite_ones():
    problem = PROBLEM | {"discount": "0.1"}
    finite, infinite = (
        solve(**problem | {"horizon": horizon}, digits=digits).policy("myopic").evaluate().cost
        for horizon, digits in ((60, 58), ("inf", 20))
    )
    assert_right(infinite, finite.value)


@pytest.mark.parametrize(
    ("use", "message"),
    [
        (lambda s: s.policy("myopc"), "Did you mean myopic"),
        (lambda s: s.policy({(1, 0): 1}), "function of n and k"),
        (lambda s: s.policy(lambda n, k: -1).evaluate(), "n = 4, k = 3 must be at least 0"),
        (lambda s: s.policy(lambda n, k: math.nan).order(), "n = 1, k = 0 must be a finite"),
        (lambda s: s.policy().order([1, 2]), "pairs"),
        (lambda s: s.policy().order([(-1, True)]), "sales in period 1"),
        (lambda s: s.policy().order([(1, "yes")]), "True or False"),
        (lambda s: s.policy().order([(1, True)] * 4), "shorter than the horizon"),
        (lambda s: s.policy().order(stock=1), "0 for perishable"),
        (lambda s: s.cost_curve([-1]), "level must be at least 0"),
        (lambda s: s.cost_curve([1], n=2, k=2), "k must be a whole number from 0 to 1"),
        (lambda s: solve(**STORABLE).policy("myopic").evaluate(), "use simulate"),
    ],
)
def test_misuse_is_explained(use, message):
    with pytest.raises(InputError, match=message):
        use(solve(**PROBLEM))

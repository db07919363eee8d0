from fractions import Fraction
from functools import cache

import mpmath
import pytest

from benchmarks.references.two_periods import TwoPeriods, number
from numeric import InputError, PrecisionError
from numeric.newsvendor.lattice import Request, Target
from numeric.newsvendor.storable import exponential
from numeric.newsvendor.storable.recursion import Recursion
from numeric.systems import working
from numeric.values import Value, fraction
from symbolic import Model
from symbolic.symbols import h, p, x, y
from tests.support.perishable_reference import ENGINES
from tests.support.storable_problems import (
    HARD,
    ORDINARY,
    assert_right,
    drawn,
    hard,
    storable,
    values,
)


@pytest.mark.parametrize("name", HARD)
def test_two_periods_of_each_hard_case_match_quadrature(name):
    solution = storable(**hard(name), horizon=2, digits=15)
    with mpmath.workdps(50):
        order, cost = TwoPeriods(hard(name)).minimum(solution.order, mpmath.mpf("1e-10"))
        assert abs(solution.order / order - 1) < 1e-15
        assert abs(solution.cost / cost - 1) < 1e-15


#: Solved once for all the engines that are compared with it.
certified = cache(storable)


@cache
def by_quadrature(level):
    with mpmath.workdps(40):
        return TwoPeriods(ORDINARY).cost(number(level))


@pytest.mark.parametrize("engine", ENGINES)
def test_cost_at_any_level_and_stock_matches_quadrature(engine):
    levels = [0, "1e-9", 1, "1.5", 3, 40, 10**6]
    curve = storable(horizon=2, engine=engine).cost_curve(levels)
    stocked = storable(horizon=2, engine=engine, initial_stock=120, prior_scale=3)
    with mpmath.workdps(40):
        for level, value in zip(levels, curve, strict=True):
            assert_right(value, by_quadrature(level))
        assert_right(stocked.cost_value, 3 * by_quadrature(40) - 4 * 120)


def test_stock_below_the_level_only_saves_its_price():
    empty, stocked = storable(horizon=6, digits=40), storable(horizon=6, initial_stock="1.5")
    assert_right(stocked.order_value, empty.order)
    assert_right(stocked.cost_value, fraction(empty.cost) - 6)


@pytest.mark.parametrize("scale", ["1e-200", "7/3", "1e200"])
def test_scaling_law(scale):
    unit = storable(horizon=5, initial_stock=7, digits=40)
    scaled = storable(horizon=5, prior_scale=scale, initial_stock=7 * Fraction(scale))
    for value, truth in zip(values(scaled), values(unit), strict=True):
        assert_right(value, fraction(truth.value) * Fraction(scale))


@pytest.mark.parametrize("seed", range(24))
def test_every_engine_is_within_its_stated_error(seed):
    problem = drawn(seed, [1, 2, 3, 8, 30, "inf"])
    levels = [0, "1/100", 50]

    def answers(**precision):
        solution = storable(**problem, **precision)
        return [*values(solution), *solution.cost_curve(levels)]

    truths = answers(digits=45)
    for engine in ENGINES if problem["horizon"] in (1, 2, 3, 8) else ("arb", "numpy"):
        for value, truth in zip(answers(engine=engine), truths, strict=True):
            assert_right(value, truth.value)


@pytest.mark.parametrize("name", HARD)
def test_hard_cases_over_a_long_horizon(name):
    truth, floats = (storable(**hard(name), horizon=60, engine=e) for e in ("arb", "numpy"))
    assert truth.digits == 20
    assert floats.digits >= (4 if name == "p/c = 1 + 1e-7" else 7)
    assert_right(floats.order_value, truth.order)
    assert_right(floats.cost_value, truth.cost)


@pytest.mark.parametrize("horizon", [40, "inf"])
@pytest.mark.parametrize("shape", [51, 10**6])
def test_levels_that_differ_by_less_than_half_the_digits_do_not_bar_one_another(horizon, shape):
    problem = {"holding": "0.04", "discount": "0.5", "penalty": "4.0000004", "prior_shape": shape}
    floats = storable(**problem, horizon=horizon, engine="numpy")
    assert floats.digits >= 4
    assert_right(floats.order_value, storable(**problem, horizon=horizon).order)


@pytest.mark.parametrize("seed", range(8))
def test_enclosures_hold_with_few_bits_to_spare(seed):
    """Here rounding and truncation are as large as they can be, so a missing term would show."""
    truth = storable(**drawn(seed, [4, 20, "inf"]), digits=45)
    problem = truth.problem
    target = Target(problem.horizon, 0, problem.initial_stock)
    for bits in (1, 6, 12):
        (estimate,) = exponential.run(Request(problem, [target], "arb", bits))
        for ball, value in zip(estimate, values(truth), strict=True):
            low, high = Value.of(ball, 1, True).bounds
            assert low <= fraction(value.value) <= high, bits


@pytest.mark.parametrize("engine", ENGINES)
def test_each_node_is_the_first_node_of_a_smaller_problem(engine):
    nodes = storable(horizon=5, engine=engine, all_nodes=True).nodes
    assert len(nodes) == 15
    for (n, k), node in nodes.items():
        alone = certified(horizon=6 - n, prior_shape=2 + k, digits=40)
        assert_right(node.order_value, alone.order)
        assert_right(node.cost_value, alone.cost)


def test_a_minimum_left_of_the_next_level_is_still_enclosed():
    """The series for G holds only right of that level. A false cost to come breaks the ordering."""
    with working("arb", 100) as numbers:
        recursion = Recursion(storable(horizon=2).problem, numbers)
        one, two, zero = map(numbers.exact, (1, 2, 0))
        terminal = recursion.terminal(numbers.exact(3))
        last = recursion.minimise(recursion.carry(two, terminal), terminal, zero, one, True)
        node = recursion.minimise(recursion.carry(one, last), last, 2 * last.least - 33, one, True)
        # Theorem 6(b), left branch: (c + h - beta c)(1 + q)^2 = p + h - beta c - 33 beta.
        root = numbers.exact(Fraction(87, 24)).sqrt() - 1
        assert node.level == last.level
        assert 0 < node.level - root < recursion.errors(node, zero).level


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize("level", ["1/3", "1/7", "1/10", "3/11"])
def test_cost_just_at_the_next_level(engine, level):
    """No precision tells such a level from the point where the two branches meet."""
    q = Fraction(level)
    penalty = 2 + 2 * (1 + q) ** 3
    solution = storable(horizon=1, discount=1, penalty=penalty, engine=engine)
    sales = q / (1 + q)
    assert_right(solution.cost_curve([q])[0], 4 * q - 2 * (q - sales) + penalty * (1 - sales))


@pytest.mark.parametrize("engine", ENGINES)
def test_digits_lost_in_pricing_a_large_stock_are_not_claimed(engine):
    stock, h = 10**12, Fraction(1, 10**7)
    solution = storable(horizon=1, discount=1, holding=h, initial_stock=stock, engine=engine)
    sales = Fraction(stock, 1 + stock)
    assert_right(solution.cost_value, (h - 4) * (stock - sales) + 40 * (1 - sales))


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize("stock", [0, 30])
def test_infinite_horizon_is_the_limit_of_finite_ones(engine, stock):
    problem = {"discount": "0.2", "initial_stock": stock}
    limit = storable(**problem, horizon="inf", engine=engine, digits=12)
    long = certified(**problem, horizon=50, digits=30)
    assert limit.digits >= 11
    assert_right(limit.order_value, long.order)
    assert_right(limit.cost_value, long.cost)


@pytest.mark.parametrize("l", [1, 2])
def test_a_changed_model_changes_the_solution(l):
    model = Model(shortage=2 * p * (x - y), holding=3 * h * (y - x))
    changed = storable(horizon=3, model=model, weibull_shape=l, digits=9)
    same = storable(horizon=3, penalty=80, holding=6, weibull_shape=l, digits=9)
    assert repr(changed) == repr(same) != repr(storable(horizon=3, weibull_shape=l, digits=9))


def test_progress_reaches_its_total():
    calls = []
    storable(horizon=7, progress=lambda *call: calls.append(call))
    assert calls == sorted(calls)
    assert calls[-1] == (28, 28)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"horizon": 10_001}, "horizon must be at most 10000"),
        ({"horizon": "inf", "discount": "0.9999999"}, "too close to 1"),
        ({"horizon": 2, "model": Model(holding=-9 * h * (y - x))}, "both cost something"),
    ],
)
def test_refusals(changes, message):
    with pytest.raises(InputError, match=message):
        storable(**changes)


def test_float64_refuses_what_it_cannot_resolve():
    with pytest.raises(PrecisionError, match="float64 cannot"):
        storable(horizon=5, holding="1e100", engine="numpy")

"""Finite horizons, against the paper's equations typed into mpmath."""

from fractions import Fraction

import flint
import pytest
from mpmath import mp, mpf

from numeric import PrecisionError, solve
from numeric.newsvendor.perishable import certified
from tests.support.perishable_reference import (
    DIGITS,
    ENGINES,
    EXAMPLE,
    Reference,
    assert_right,
    draw,
    optimal_nodes,
    overlap,
)

HARD = {
    "N = 1": {"horizon": 1},
    "a1 just above 1/l": {"prior_shape": "0.500000001"},
    "a1 in the thousands": {"prior_shape": 5000},
    "a1 = 1e30": {"prior_shape": "1e30"},
    "l = 0.2": {"weibull_shape": "0.2", "prior_shape": 6},
    "l = 20": {"weibull_shape": 20},
    "p/c = 1 + 1e-7": {"penalty": "4.0000004"},
    "p/c = 1e6": {"penalty": 4_000_000},
    "h < 0": {"salvage": -100},
    "h = 0": {"salvage": 0},
    "h just under c": {"salvage": "3.9999999"},
    "beta = 0.01": {"discount": "0.01"},
    "huge scale": {"prior_scale": "1e1000"},
    "tiny scale": {"prior_scale": "1e-1000"},
}
ORDINARY = EXAMPLE | {"horizon": 3, "weibull_shape": 2, "prior_shape": 2}


def assert_every_engine_is_right_at_every_node(problem):
    with mp.workdps(DIGITS):
        reference = Reference(**problem)
        nodes = reference.nodes()
        first = [reference.unit * value for value in nodes[1, 0]]
    for engine in ENGINES:
        digits = None if engine == "numpy" else 30
        solution = solve(**problem, engine=engine, digits=digits, all_nodes=True)
        assert solution.digits >= (digits or 6)
        assert len(solution.nodes) == problem["horizon"] * (problem["horizon"] + 1) // 2
        pairs = [(solution, first), *((node, nodes[key]) for key, node in solution.nodes.items())]
        for node, (order, cost) in pairs:
            assert_right(node.order_value, order)
            assert_right(node.cost_value, cost)


@pytest.mark.parametrize("name", HARD)
def test_hard_cases(name):
    assert_every_engine_is_right_at_every_node(ORDINARY | HARD[name])


@pytest.mark.parametrize("seed", range(25))
def test_hard_cases_combined(seed):
    assert_every_engine_is_right_at_every_node(draw(seed) | {"horizon": 3})


@pytest.mark.parametrize("seed", range(100, 112))
def test_engines_and_precisions_agree_over_longer_horizons(seed):
    problem = draw(seed) | {"horizon": 12}
    fine = solve(**problem, digits=60)
    for engine, digits in (("arb", 5), ("mpmath", 15), ("numpy", None)):
        coarse = solve(**problem, engine=engine, digits=digits)
        assert overlap(fine.order_value, coarse.order_value)
        assert overlap(fine.cost_value, coarse.cost_value)
    for low, high in (fine.order_bounds, fine.cost_bounds):
        assert 0 <= high - low <= low / 10**60


@pytest.mark.parametrize("seed", range(200, 208))
def test_orders_and_costs_scale_with_the_prior(seed):
    problem = draw(seed) | {"horizon": 5}
    l, factor = problem["weibull_shape"], Fraction(3, 2)
    # S^(1/l) is then rational, except that l = 0.9999999 would need too long a number.
    l = problem["weibull_shape"] = l if l.numerator < 100 else Fraction(2)
    unit = solve(**problem | {"prior_scale": 1})
    scaled = solve(**problem | {"prior_scale": factor**l.numerator})
    for name in ("order_bounds", "cost_bounds"):
        low, high = (bound * factor**l.denominator for bound in getattr(unit, name))
        assert low <= getattr(scaled, name)[1]
        assert getattr(scaled, name)[0] <= high


def test_float64_is_right_over_a_long_horizon():
    problem = ORDINARY | {"horizon": 150, "penalty": 40}
    truth, solution = solve(**problem, digits=25), solve(**problem, engine="numpy")
    assert solution.digits >= 10
    assert_right(solution.order_value, truth.order)
    assert_right(solution.cost_value, truth.cost)


def test_float64_counts_what_a_row_of_very_unequal_costs_loses():
    problem = EXAMPLE | {"horizon": 25, "salvage": "3.9999996", "penalty": 4_000_000}
    problem |= {"prior_shape": 102, "weibull_shape": "0.01", "all_nodes": True}
    truth, solution = solve(**problem), solve(**problem, engine="numpy")
    for key, node in solution.nodes.items():
        assert overlap(node.order_value, truth.nodes[key].order_value)


def test_a_poor_root_widens_the_enclosure_and_never_falsifies_it(monkeypatch):
    """The certificate must not rest on the accuracy of the point at which it is evaluated."""
    problem = ORDINARY | {"penalty": 40}
    near_root = certified.CertifiedColumn._near_root
    monkeypatch.setattr(
        certified.CertifiedColumn, "_near_root", lambda *given: (near_root(*given) * 1.0001).mid()
    )
    with mp.workdps(DIGITS):
        order, cost = Reference(**problem).nodes()[1, 0]
    solution = solve(**problem, digits=3)
    assert_right(solution.order_value, order)
    assert_right(solution.cost_value, cost)
    assert abs(solution.cost - cost) > 1e-9
    with pytest.raises(PrecisionError, match="cannot give 20 digits"):
        solve(**problem)


def test_float64_refuses_what_is_out_of_its_range_and_arb_does_not():
    problem = EXAMPLE | {"horizon": 1, "prior_shape": 2, "penalty": 2 * 10**800 + 2}
    with pytest.raises(PrecisionError, match="arb engine"):
        solve(**problem, engine="numpy")
    low, high = solve(**problem).order_bounds
    assert low <= 10**400 - 1 <= high


def test_a_thousand_digits():
    solution = solve(**EXAMPLE | {"horizon": 2, "weibull_shape": 2}, digits=1000)
    with mp.workdps(1050):
        order, cost = Reference(**EXAMPLE | {"horizon": 2, "weibull_shape": 2}).nodes()[1, 0]
        assert abs(mpf(str(solution.order_value)) - order) <= mpf(10) ** -999
        assert abs(mpf(str(solution.cost_value)) - cost) <= mpf(10) ** -998


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize("l", ["0.5", 1, 2])
def test_the_cost_curve(engine, l):
    problem, levels = ORDINARY | {"weibull_shape": l, "prior_shape": 3}, ["0", "1e-9", "0.7", "50"]
    curve = solve(**problem, engine=engine).cost_curve(levels, n=2, k=1)
    with mp.workdps(DIGITS):
        reference = Reference(**problem)
        later = [optimal_nodes(**problem)[3, k][1] for k in (1, 2)]
        for level, value in zip(levels, curve, strict=True):
            assert_right(value, reference.cost(1, mpf(level), *later))


@pytest.mark.parametrize("engine", ENGINES)
def test_a_level_far_above_all_likely_demand(engine):
    """Every unit of demand is then met, so the cost is h mean + (c - h) q."""
    problem = ORDINARY | {"horizon": 1, "prior_shape": 10**9}
    (value,) = solve(**problem, engine=engine).cost_curve(["0.5"])
    with mp.workdps(DIGITS):
        assert_right(value, 2 * 10**9 * mp.beta(10**9 - mpf(0.5), 1.5) + 1)


@pytest.mark.parametrize("engine", ENGINES)
def test_global_precision_neither_matters_nor_changes(engine):
    expected = repr(solve(**ORDINARY, engine=engine))
    with mp.workprec(11), flint.ctx.workprec(13):
        assert repr(solve(**ORDINARY, engine=engine)) == expected
        assert (mp.prec, flint.ctx.prec) == (11, 13)


@pytest.mark.parametrize("engine", ENGINES)
def test_progress_rises_to_its_total_and_an_interrupt_restores_precision(engine):
    seen, before = [], (mp.prec, flint.ctx.prec)
    solve(**EXAMPLE, engine=engine, progress=lambda *pair: seen.append(pair))
    assert seen == sorted(seen)
    assert seen[-1] == (21, 21)

    def interrupt(done, total):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        solve(**EXAMPLE, engine=engine, progress=interrupt)
    assert (mp.prec, flint.ctx.prec) == before

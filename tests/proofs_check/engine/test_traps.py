"""Limits and derivatives on which a shortcut gives a wrong verdict."""

import tomllib
from pathlib import Path

import pytest

from proofs_check.engine.decide import decide, search
from proofs_check.evaluation.balls.reals import is_real
from proofs_check.evaluation.evaluate import compare, enclose
from proofs_check.prover.proof import prove
from tests.support.claim_rows import claim

KINDS = tomllib.loads(Path(__file__).with_name("traps.toml").read_text(encoding="utf-8"))
FALSE, TRUE = (
    [row for kind in KINDS.values() for row in kind.get(truth, ())] for truth in ("false", "true")
)


@pytest.mark.parametrize("row", FALSE)
def test_the_prover_by_itself_proves_no_false_claim(row):
    read = claim(row)
    assert prove(read.statement, read.assumptions) is None


@pytest.mark.parametrize("row", [row for row in FALSE if ";" not in row])
def test_the_enclosures_by_themselves_bear_out_no_false_claim(row):
    link = claim(row).statement
    left, right = map(enclose, link.terms)
    assert not (is_real(left) and is_real(right)) or compare(left, *link.operators, right) is False


@pytest.mark.parametrize("row", TRUE)
def test_the_true_neighbours_are_proved(row):
    assert decide(claim(row)).verdict == "proved"


@pytest.mark.parametrize(
    "row",
    [
        "limit(pi + sign(x)/10^60, x, 0) > 3",
        "diff(pi*x + abs(x)/10^60, x = 0) > 3",
        "limit((-1)^floor(2*x), x, oo) = 1",
        "diff(binomial(x-1, 2*x), x = 0) < 10",
        "diff((-x^2)^(3/2), x = 0) = 0",
    ],
)
def test_what_does_not_exist_is_shown_not_to(row):
    assert decide(claim(row)).counterexample.left.startswith("undefined")


@pytest.mark.parametrize(
    "row",
    [
        "limit(sum(1, k, 1, floor(x)) - x, x, oo) = 0",
        "diff(integral(abs(a)*x, x, 0, 1), a = 0) = 0",
        "diff(integral(0^(t^2), t, 0, x)*sign(x), x = 0) = 1",
    ],
)
def test_estimates_lend_no_support_to_what_does_not_exist(row):
    assert search(claim(row)).verdict == "undecided"


@pytest.mark.parametrize(
    "row", ["limit(x^(2*n), n, oo) = 1; x = -1", "limit((1/n - 1)^(2*n), n, oo) = exp(-2)"]
)
def test_a_power_of_what_is_negative_is_not_refuted_off_the_integers(row):
    assert search(claim(row)).verdict == "supported"


@pytest.mark.parametrize("row", ["y > 4; y = {}", "3 > 4; {} > 3"])
def test_a_limit_that_may_not_exist_admits_no_point(row):
    """The domain is empty, so any counterexample would lie outside it."""
    assert search(claim(row.format("limit(pi + sign(x)/10^500, x, 0)"))).verdict == "undecided"

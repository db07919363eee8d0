"""How the search and the prover check each other, and what a domain must be."""

import pytest
from flint import ctx

from proofs_check.claims.proof import Proof, Step
from proofs_check.engine.decide import decide
from proofs_check.refuter import prover_requests
from symbolic.errors import InputError
from tests.support.claim_rows import claim


@pytest.fixture
def gullible(monkeypatch):
    monkeypatch.setattr(prover_requests, "proof_of", lambda *_, **__: Proof((Step("Trust me."),)))


@pytest.mark.usefixtures("gullible")
@pytest.mark.parametrize(
    ("row", "verdict"),
    [
        ("(x + 1)^2 = x^2 + 1", "refuted"),
        ("sin(x)^2 + cos(x)^2 = 1 + 10^(-200)", "refuted"),
        ("x^x >= 0.6922007; x > 0", "refuted"),
        # No enclosure can be had of these, and only the first has an estimate.
        ("limit(sum(j/n^2, j, 1, n), n, oo) = 1", "undecided"),
        ("integral(sin(exp(exp(x))), x, 0, oo) = 1", "undecided"),
    ],
)
def test_a_proof_that_numbers_do_not_confirm_is_not_accepted(monkeypatch, row, verdict):
    monkeypatch.setattr(prover_requests, "closed_form", lambda _: None)
    assert decide(claim(row)).verdict == verdict


def test_a_fault_in_the_prover_leaves_the_claim_supported_and_is_named(monkeypatch):
    monkeypatch.setattr(prover_requests, "proof_of", lambda *_, **__: {}["missing"])
    result = decide(claim("x^2 + 1 > 0"))
    assert result.verdict == "supported"
    assert "KeyError" in result.reason


@pytest.mark.parametrize(
    "assumptions",
    [
        "x > 1; x < 0",
        "x^2 < 0",
        "exp(x) <= 0",
        "x < y; y < z; z <= x",
        "x integer; 0 < x < 1",
        "x = 1; x != 1",
        "2 < 1",
    ],
)
def test_contradictory_assumptions_are_an_error(assumptions):
    with pytest.raises(InputError, match="contradictory"):
        decide(claim(f"x = x; {assumptions}"))


def test_a_proof_comes_with_a_point_of_a_thin_domain():
    result = decide(claim("x > 0; 1000 < x < 1000.000001"))
    assert result.verdict == "proved"
    assert decide(claim(f"1000 < {result.witness['x']} < 1000.000001")).verdict == "proved"


def test_the_best_verdict_so_far_is_reported_before_the_proof():
    verdicts = []
    decide(claim("x^2 >= 0"), lambda result: verdicts.append(result.verdict))
    assert verdicts == ["supported", "proved"]


def test_the_precision_is_left_as_it_was():
    before = ctx.prec
    decide(claim("integral(exp(-x), x, 0, 100) = 1"))
    assert ctx.prec == before

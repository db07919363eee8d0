"""A fault planted in one route must end in `undecided`, and be named as ours."""

import pytest
from sympy import Rational

from proofs_check.claims.proof import Proof, Step
from proofs_check.engine import confirmation
from proofs_check.engine.decide import decide, search
from proofs_check.evaluation.balls import reals
from proofs_check.evaluation.calculus import operations
from proofs_check.evaluation.estimates import routes
from proofs_check.papers.bisi_dada_tokdar.theories.solutions import Solutions
from proofs_check.prover import assumptions, proof
from proofs_check.prover.algebra import values
from proofs_check.prover.translation import Translation
from proofs_check.refuter import prover_requests
from tests.support.claim_rows import claim


def forget():
    assumptions._narrowed.cache_clear()
    values._enclosure.cache_clear()


@pytest.fixture(autouse=True)
def _no_fault_is_remembered():
    forget()
    yield
    forget()


def is_our_fault(result):
    return result.verdict == "undecided" and result.reason.startswith("internal fault")


def spoil_the_prover(monkeypatch, when=lambda _: True):
    honest = Translation._binder

    def spoilt(self, term):
        return honest(self, term) + (Rational(1, 100) if when(self.region) else 0)

    monkeypatch.setattr(Translation, "_binder", spoilt)


def spoil_the_balls(monkeypatch):
    for name in ("accumulate", "derivative", "limit", "integral"):
        honest = getattr(operations, name)
        monkeypatch.setattr(
            operations, name, lambda *given, honest=honest: honest(*given) + reals.HALF
        )


@pytest.mark.parametrize(
    "row",
    [
        "limit((1 + a/x)^x, x, oo) > 0",
        "diff(x^2, x) < 2*x + 1",
        "integral(exp(-a*x), x, 0, oo) > 0; a > 0",
        "sum(k, k, 1, n) >= 0; n integer; n >= 1",
        "sum(1/2^k, k, 0, oo) + limit(sin(x)/x, x, 0) < 4",
        "y < 2; y = limit(sin(x)/x, x, 0)",
    ],
)
def test_a_wrong_value_is_caught_though_the_relation_survives_it(monkeypatch, row):
    assert decide(claim(row)).verdict == "proved"
    forget()
    spoil_the_prover(monkeypatch)
    assert is_our_fault(decide(claim(row)))


def test_a_wrong_value_is_caught_in_a_case_that_no_trial_falls_in(monkeypatch):
    row = "limit(exp(-(a - 123/457)^2*x), x, oo) < 2"
    assert decide(claim(row)).verdict == "proved"
    spoil_the_prover(monkeypatch, when=lambda region: bool(region.values))
    assert is_our_fault(decide(claim(row)))


@pytest.mark.parametrize(
    "row",
    [
        "integral(exp(sin(x)), x, 0, 1) > 1",
        "sum(1/(k^3 + k + 1), k, 1, oo) > 0",
        "limit((gamma(1 + x) - 1)/x, x, 0, +) > -1",
        "diff(integral(exp(sin(a*x)), x, 0, 1), a = 1) > 0",
    ],
)
def test_a_wrong_enclosure_proves_nothing_though_the_relation_survives_it(monkeypatch, row):
    monkeypatch.setattr(proof, "_prove", lambda *_: None)
    assert decide(claim(row)).verdict == "proved"
    spoil_the_balls(monkeypatch)
    assert is_our_fault(decide(claim(row)))


def test_a_wrong_enclosure_gives_the_prover_no_sign(monkeypatch):
    spoil_the_balls(monkeypatch)
    assert is_our_fault(decide(claim("x^2 + sum(1/(k^3 + k + 1), k, 1, oo) > 0.4")))


def test_an_enclosure_that_nothing_confirms_proves_nothing(monkeypatch):
    monkeypatch.setattr(proof, "_prove", lambda *_: None)
    monkeypatch.setattr(routes, "second_opinion", lambda *_: None)
    assert decide(claim("integral(exp(sin(x)), x, 0, 1) > 1")).verdict == "supported"


@pytest.mark.parametrize(
    "row",
    [
        "limit(sin(x)/x, x, 0) = 1",
        "diff(x^3, x) = 3*x^2",
        "integral(x^a, x, 0, 1) = 1/(a + 1); a > 0",
        "sum(1/k^2, k, 1, oo) = pi^2/6",
    ],
)
def test_a_wrong_enclosure_refutes_nothing(monkeypatch, row):
    spoil_the_balls(monkeypatch)
    assert is_our_fault(decide(claim(row)))


def test_the_prover_upholds_an_enclosure_that_samples_cannot_reach():
    assert decide(claim("limit(x/(x + 10^(10^4)*sin(1)), x, oo) = 0")).verdict == "refuted"


def test_a_tie_does_not_support_a_strict_inequality(monkeypatch):
    tied = claim("sin(1)^2 + cos(1)^2 > 1")
    proofs = {tied.statement: Proof((Step("Trust me."),))}
    monkeypatch.setattr(prover_requests, "proof_of", lambda link, *_, **__: proofs.get(link))
    assert decide(tied).verdict == "undecided"


def spoil_the_solver(monkeypatch):
    honest = Solutions.__call__
    monkeypatch.setattr(Solutions, "__call__", lambda *given: honest(*given) * 1001 / 1000)


def test_the_prover_runs_after_a_refutation_that_rests_on_a_solver(monkeypatch):
    equation_11 = claim(
        "(c - h)*(1 + q[n, k]^l)^(a1 + k - 1/l + 1) - (p - h)*(1 + q[n, k]^l)^(1 - 1/l)"
        " + l*q[n, k]^(l - 1)*beta*((a1 + k)*v[n+1, k+1] - (a1 + k - 1/l)*v[n+1, k]) = 0",
        model="weibull",
    )
    spoil_the_solver(monkeypatch)
    monkeypatch.setattr(confirmation, "_question_the_values", lambda *_: None)
    assert is_our_fault(decide(equation_11))


@pytest.mark.parametrize("model", ["exponential", "weibull", "storable"])
def test_a_solver_that_breaks_the_recursions_refutes_nothing(monkeypatch, model):
    false = claim("gamma[n, k] < 0" if model == "exponential" else "v[n, k] < 0", model=model)
    assert search(false).verdict == "refuted"
    spoil_the_solver(monkeypatch)
    assert is_our_fault(search(false))

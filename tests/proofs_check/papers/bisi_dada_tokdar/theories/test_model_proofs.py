"""Claims about a model's solution are proved from its recursions, and false ones never are."""

import pytest

from proofs_check.language.reader import read_claim
from proofs_check.papers.bisi_dada_tokdar.theories.models import THEORIES
from proofs_check.refuter.setting import Setting

RATIO = "((p - h)/(c - h))"
TRUE = [
    ("exponential", "alpha[n, k] > 1"),
    ("exponential", "alpha[n, k] >= alpha[n, k+1]", "k <= n - 2"),
    ("exponential", "alpha[n, k] > alpha[n+1, k+1]", "n < N"),
    ("exponential", "alpha[1, 0] >= alpha[n, k]"),
    ("exponential", f"alpha[n, k] >= {RATIO}^(1/(a1 + k))"),
    ("exponential", "alpha[n, k] >= alpha[N, k]"),
    ("exponential", f"alpha[N, k]^(a1 + k) = {RATIO}"),
    ("exponential", "gamma[n, k] > 0"),
    ("exponential", "gamma[n, k] > gamma[n+1, k]"),
    ("exponential", "gamma[n, k] > gamma[n, k+1]", "k <= n - 2"),
    ("exponential", "gamma[n, k] > c/(a1 + k - 1)"),
    ("exponential", "gamma[N, k] <= p/(a1 + k - 1)"),
    ("exponential", "gamma[n, k] >= beta*gamma[n+1, k+1]"),
    ("exponential", "(a1 + k - 1)*gamma[n, k] - beta*(a1 + k)*gamma[n+1, k+1] > c"),
    (
        "exponential",
        "alpha[N-1, 0]^a1 = (p - h)/(c - h)"
        f" + beta*(a1*{RATIO}^(1/a1) - (a1 + 1)*{RATIO}^(1/(a1 + 1)) + 1)",
        "N >= 2",
    ),
    (
        "exponential",
        "(a1 - 1)*gamma[1, 0]"
        " = sum(beta^j*(c + (c - h)*(a1 + j)*(alpha[j+1, j] - 1)), j, 0, N - 1)",
    ),
    ("weibull", "q[n, k] > 0"),
    ("weibull", "v[n, k] > 0"),
    ("weibull", f"q[N, k] = ({RATIO}^(1/(a1 + k)) - 1)^(1/l)"),
    ("weibull", f"q[n, k] >= ({RATIO}^(1/(a1 + k)) - 1)^(1/l)"),
    ("weibull", "q[n, k] >= q[N, k]"),
    ("weibull", f"(1 + q[N, k]^l)^(a1 + k) = {RATIO}"),
    ("weibull", "v[n, k] > v[n, k+1]", "k <= n - 2"),
    ("weibull", "vtilde[n, k] <= 0"),
    ("weibull", "0 < r[n, k] < 1"),
    ("storable", "q[N, k] = ((p + h - beta*c)/(c + h - beta*c))^(1/(a1 + k)) - 1"),
    ("storable", "q[N, k] > q[N, k+1]", "k <= N - 2"),
    ("storable", "q[n, k] > 0"),
    ("storable", "(a1 + k - 1)*v[n, k] >= (a1 + k)*v[n, k+1]", "k <= n - 2"),
    ("storable", "v[n, k] > v[n, k+1]", "k <= n - 2"),
]
FALSE = [
    ("exponential", "alpha[n, k] > alpha[n+1, k]"),  # Off the lattice for n = N.
    ("exponential", "alpha[n, k] >= alpha[n, k+1]"),
    ("exponential", "alpha[n, k] <= alpha[n+1, k]", "n < N"),
    ("exponential", f"alpha[n, k]^(a1 + k) > {RATIO}"),
    ("exponential", f"alpha[n, k]^(a1 + k) = {RATIO}"),
    ("exponential", "gamma[n+1, k] > 0"),
    ("exponential", "alpha[n, k/2] > 1"),
    ("exponential", "diff(alpha[n, k], p) = 0"),
    ("exponential", "sum(alpha[n, k], k, 0, n - 1) = n*alpha[n, k]"),
    ("exponential", "sum(alpha[j, 0], j, 1, N + 1) = sum(alpha[j, 0], j, 1, N + 1)"),
    ("exponential", "alpha[n, k] - alpha[n, k] = alpha[n, k+1] - alpha[n, k+1]"),
    ("weibull", f"(1 + q[n, k]^l)^(a1 + k) = {RATIO}"),
    ("weibull", "vtilde[n, k] < 0"),
    ("storable", "q[n, k] >= q[N, k]"),
    ("storable", "q[n, k] = ((p + h - beta*c)/(c + h - beta*c))^(1/(a1 + k)) - 1"),
]


def is_proved(model, formula, *assume):
    """By the prover alone, with no search for a counterexample before it."""
    setting = Setting(read_claim(formula, assume, theory=THEORIES[model]))
    links = setting.statement.links
    return all(setting.theory.prove(link, setting.assumptions, quick=False) for link in links)


@pytest.mark.parametrize("claim", TRUE, ids=" ".join)
def test_what_follows_from_the_recursions_is_proved(claim):
    assert is_proved(*claim)


@pytest.mark.parametrize("claim", FALSE, ids=" ".join)
def test_a_false_claim_is_not_proved(claim):
    assert not is_proved(*claim)

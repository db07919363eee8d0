"""Claims about a model's optimal solution, tried on the certified solvers."""

from fractions import Fraction

import pytest

from proofs_check.engine.decide import decide, search
from symbolic.errors import InputError
from tests.support.claim_rows import claim, point

EXAMPLE = "c = 4; h = 2; p = 8; beta = 1; a1 = 1.1; N = 6; n = 1"

#: The last period is a plain newsvendor problem, and the paper's example has these digits.
TRUE = [
    ("exponential", "alpha[N, k]^(a1 + k) = (p - h)/(c - h)"),
    ("exponential", "q[n, k] = alpha[n, k] - 1"),
    ("exponential", "gamma[N + 1, k] = 0"),
    ("exponential", "alpha[n, k] >= alpha[n, k + 1]; k <= n - 2"),
    ("exponential", f"3.46238703826043 < q[n, k] < 3.46238703826044; {EXAMPLE}"),
    ("exponential", f"451.275326202970 < gamma[n, k] < 451.275326202971; {EXAMPLE}"),
    ("weibull", "(1 + q[N, k]^l)^(a1 + k) = (p - h)/(c - h)"),
    ("weibull", f"451.275326202970 < v[n, k] < 451.275326202971; l = 1; {EXAMPLE}"),
    ("storable", "(1 + q[N, k])^(a1 + k) = (p + h - beta*c)/(c + h - beta*c)"),
]
FALSE = [
    ("exponential", "alpha[n, k] <= alpha[n, k + 1]; k <= n - 2"),
    ("exponential", "alpha[n, k] < 1000"),
    ("exponential", "alpha[N, k]^(a1 + k) > (p - h)/(c - h)"),
    ("weibull", "q[N, k] = ((p - h)/(c - h))^(1/(a1 + k)) - 1"),
    ("storable", "(1 + q[N, k])^(a1 + k) = (p + h)/(c + h)"),
]


@pytest.mark.parametrize(("model", "row"), TRUE)
def test_true_claims_hold_on_the_solvers(model, row):
    assert search(claim(row, model)).verdict == "supported"


@pytest.mark.parametrize(("model", "row"), FALSE)
def test_false_claims_are_refuted(model, row):
    assert decide(claim(row, model)).verdict == "refuted"


def test_a_counterexample_lies_in_the_models_domain():
    found = point(search(claim("alpha[n, k]^(a1 + k) = (p - h)/(c - h)", "exponential")))
    c, h, p, beta, a1, N, n, k = (Fraction(found[x]) for x in ("c", "h", "p", "beta", "a1", *"Nnk"))
    assert max(h, 0) < c < p
    assert 0 < beta <= 1 < a1
    assert (N, n, k) == (2, 1, 0)


def test_an_entry_off_the_lattice_is_undefined():
    result = search(claim("alpha[n, k] >= alpha[n, k + 1]", "exponential"))
    assert "not a node of the lattice" in result.counterexample.right


def test_an_assumption_against_the_models_domain_is_an_error():
    with pytest.raises(InputError, match="domain of the storable model"):
        decide(claim("q[n, k] > 0; k >= n", "storable"))

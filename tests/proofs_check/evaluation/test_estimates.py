"""The second route, against values that are known in closed form."""

import mpmath as mp
import pytest
from flint import arb

from proofs_check.evaluation.balls.scope import Effort, Scope
from proofs_check.evaluation.calculus import operations
from proofs_check.evaluation.estimates.routes import sampled, second_opinion
from proofs_check.language.reader import read_term

VALUES = {
    "integral(exp(-(x - 10^5)^2), x, 0, oo)": mp.sqrt(mp.pi),
    "integral(x^(-1.1), x, 1, oo)": 10,
    "integral(cos(x)/(1 + x^2), x, 0, oo)": mp.pi / (2 * mp.e),
    "integral(abs(x - 1), x, 3, 0)": -2.5,
    "sum(k^(-1.1), k, 1, oo)": mp.zeta(1.1),
    "sum((-1)^k/sqrt(k), k, 1, oo)": -mp.altzeta(0.5),
    "sum(sin(k)/k, k, 1, oo)": (mp.pi - 1) / 2,
    "sum(1/k, k, 1, 10^9)": mp.harmonic(10**9),
    "sum(1/(k^2 + 1), k, -oo, oo)": mp.pi * mp.coth(mp.pi),
    "product(1 + 1/k^2, k, 1, oo)": mp.sinh(mp.pi) / mp.pi,
    "product(1 + 1/k, k, 1, 10^6)": 10**6 + 1,
    "limit(1 + 1/log(x), x, oo)": 1,
    "limit(x/(x + 10^200), x, oo)": 1,
    "limit((sin(x) - x)/x^3, x, 0)": -1 / 6,
    "limit(x^x, x, 0)": 1,
    "limit(sum(1/k, k, 1, n) - log(n), n, oo)": mp.euler,
    "diff(exp(2*x), x = 0, 12)": 4096,
    "diff(integral(x^a, x, 0, 1), a = 1)": -1 / 4,
}


@pytest.fixture
def estimate(monkeypatch):
    """With the enclosures switched off, since this route must owe them nothing."""
    for name in ("accumulate", "derivative", "limit", "integral"):
        monkeypatch.delattr(operations, name)
    return lambda text: second_opinion(read_term(text), Scope({}, Effort(0), sampled))


@pytest.mark.parametrize("text", VALUES)
def test_an_estimate_holds_the_value(estimate, text):
    found, value = arb(estimate(text)), float(VALUES[text])
    assert found.overlaps(value * arb(1, 1e-12))
    assert found.rad() < abs(value) / 100


@pytest.mark.parametrize(
    "text",
    [
        "sum(1/k, k, 1, oo)",
        "sum((-1)^k, k, 1, oo)",
        "sum(1.5^k, k, 1, oo)",
        "integral(1/x, x, 1, oo)",
        "integral(sin(x), x, 0, oo)",
        "limit(sin(pi*x), x, oo)",
        "limit(x - floor(x), x, oo)",
        "limit((-1)^n, n, oo)",
        "limit(sign(x), x, 0)",
        "diff(abs(x), x = 0)",
    ],
)
def test_what_has_no_value_has_no_estimate(estimate, text):
    assert estimate(text) is None

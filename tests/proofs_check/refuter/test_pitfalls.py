"""Faults of SymPy, mpmath and Arb: the right value must hold, and theirs must be refuted."""

import pytest

from proofs_check.engine.decide import decide, search
from symbolic.errors import InputError
from tests.support.claim_rows import claim

TRICOMI = "integral(exp(-150*t)*(1 + t)^(-452.25), t, 0, oo)"  # U(1, -450.25, 150)
RATES = "limit((exp(-a*x) + 2*exp(-b*x))*exp(b*x), x, oo)"

RIGHT_AND_WRONG = {
    "a function is swapped": ("betacdf(1, 2, 3) = 1", "betacdf(1, 2, 3) = 1/12"),
    "integers divide to a float": (
        "a - 1/l = 5/3; a = 2; l = 3",
        "a - 1/l = 1.6666666666666667; a = 2; l = 3",
    ),
    "a symbol is named as a function": (
        "beta*beta(beta, 1) = 1; beta > 0",
        "gamma*gamma(gamma) = gamma(gamma); gamma > 0",
    ),
    "a decimal becomes binary": ("1.1 = 11/10", "1.1 = 2476979795053773/2^51"),
    "a small residual is a root": ("(1 + x^2)^(-40) > 0", "(1 + x^2)^(-40) = 0; x = 6.81"),
    "quadrature misses a tail": (
        "integral((1 + x)^(-1.1), x, 0, oo) = 10",
        "integral((1 + x)^(-1.1), x, 0, oo) < 9.9",
    ),
    "quadrature misses a peak": (
        "integral(exp(-10^8*(x - 0.3137)^2), x, 0, 1) > 10^(-4)",
        "integral(exp(-(x - 1000)^2/2), x, -oo, oo) < 1",
    ),
    "acceleration misleads": ("sum(k^(-1.1), k, 1, oo) > 10.58", "sum(k^(-1.1), k, 1, oo) < 8"),
    "a divergent series is summed": ("sum(1.5^k, k, 0, oo) = oo", "sum(1.5^k, k, 0, oo) = -2"),
    "two precisions agree wrongly": (f"0.00166 < {TRICOMI} < 0.00167", f"{TRICOMI} > 1"),
    "an interval excludes the value": ("exp(2^(-200)) > 1", "exp(2^(-200)) <= 1"),
    "a special function fails": (
        "betacdf(2/5, 90, 900000) > 0.99",
        "betacdf(2/5, 90, 900000) < 0.99",
    ),
    "a branch is crossed": (
        "integral(sqrt(5 - x)*sqrt(1/(5 - x)), x, 0, 3) = 3",
        "integral(sqrt(5 - x)*sqrt(1/(5 - x)), x, 0, 3) = -3",
    ),
    "a sum's small limits": (
        "sum(j^2*binomial(3, j), j, 0, n) = 15; n = 2",
        "sum(j^2*binomial(3, j), j, 0, n) = 24; n = 2",
    ),
    "an ordering is ignored": (f"{RATES} = 2; a > b > 0", f"{RATES} = oo; a > b > 0"),
    "a small number is lost": ("log(1 + 10^(-35)) > 0", "log(1 + 10^(-35)) = 0"),
    "a randomised equality": (
        "atan(t) + atan(1/t) = pi/2; t > 0",
        "atan(t) + atan(1/t) = pi/2; t != 0",
    ),
    "a quotient's domain is dropped": ("x/x = 1; x != 0", "x/x = 1"),
    "a root's domain is dropped": ("sqrt(x)^2 = x; x >= 0", "sqrt(x)^2 = x"),
    "a logarithm's domain is dropped": ("exp(log(x)) = x; x > 0", "exp(log(x)) = x; x >= 0"),
    "ordinary names are taken": ("I^2 + E^2 + N^2 + S^2 + lambda^2 >= 0", "log(E) = 1; E > 0"),
    "a ball around 0 is squared": ("sin(pi)^2 < 10^(-30)", "sin(pi)^2 > 10^(-30)"),
    "overlapping balls": ("sqrt(2)*sqrt(3) = sqrt(6)", "sqrt(2)*sqrt(3) != sqrt(6)"),
    "quadrature across a cut": (
        "integral(sqrt(x), x, 1, 4) = 14/3",
        "integral(sqrt(x), x, 1, 4) > 4.74",
    ),
}


@pytest.mark.parametrize("fault", RIGHT_AND_WRONG)
def test_the_right_value_holds_and_the_wrong_one_is_refuted(fault):
    right, wrong = RIGHT_AND_WRONG[fault]
    assert search(claim(right)).verdict == "supported"
    assert decide(claim(wrong)).verdict == "refuted"


def test_a_small_residual_does_not_meet_an_assumed_equation():
    with pytest.raises(InputError, match="contradictory"):
        decide(claim("x < 0; (1 + x^2)^(-40) = 0"))


def test_text_is_not_executed(tmp_path):
    target = tmp_path / "written"
    with pytest.raises(InputError):
        decide(claim(f"open('{target}', 'w') = 1"))
    assert not target.exists()

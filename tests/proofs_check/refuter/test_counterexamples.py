"""False claims that random points would pass, and the counterexamples that come back."""

from fractions import Fraction

import pytest

from proofs_check.engine.decide import decide, refute, search
from tests.support.claim_rows import claim, point
from tests.support.processes import printed_by

#: Each fails at one point only, or has one plainly simplest counterexample.
SIMPLEST = {
    "exp(x) > 1 + x": {"x": "0"},
    "x/x = 1": {"x": "0"},
    "(31*x - 17)/(31*x - 17) = 1": {"x": "17/31"},
    "(x^2 - 49)/(x - 7) = x + 7": {"x": "7"},
    "x + 2/x > 2*sqrt(2); x > 0": {"x": "sqrt(2)"},
    "exp(x) - 2*x > 2 - 2*log(2)": {"x": "log(2)"},
    "sin(x) < 1; 0 < x < 3": {"x": "pi/2"},
    "(x - 3/7)^2 + (y - 11/9)^2 > 0": {"x": "3/7", "y": "11/9"},
    "factorial(n) <= 20^n; n integer; n >= 1": {"n": "52"},
    "2^n >= n^2; n integer; n >= 1": {"n": "3"},
    "abs(sin(n)) > 10^(-4); n integer; n >= 1": {"n": "355"},
    "erf(x) = 1; x >= 9": {"x": "9"},
    "x = 2; x^2 = 4": {"x": "-2"},
    "limit(b^n, n, oo) = 0; -1 <= b < 1": {"b": "-1"},
    "sum(b^j*h, j, 1, n) = b*n*h; 0 < b <= 1; h > 0; n integer; n >= 1": {
        "b": "1/2",
        "h": "1",
        "n": "2",
    },
}

SUBTLE = [
    "sin(x)^2 + cos(x)^2 = 1 + 10^(-400)",
    "tanh(x) = 1; x >= 10^5",
    "integral(exp(-x), x, 0, 300) = 1",
    "sum((j - 1)*exp(-m)*m^j/factorial(j), j, 1, oo) = m - 1; m = 150",
    "x^x >= 0.6922007; x > 0",
    "max(0, 10^(-9) - abs(x - 0.7312)) = 0",
    "x^2 <= x; 0 <= x <= 1.0000000001",
    "log(log(x)) < 10; x > 3",
    "sum(1/j, j, 1, n) < 100; n integer; n >= 1",
    "n^2 + n + 41 != 41*m; n integer; m integer; n >= 1; m >= 2",  # 40^2 + 40 + 41 = 41^2
    "a^3 + b^3 != c^3 + 1; a integer; b integer; c integer; a >= 2; b >= 2; c >= 1",  # 1729
    "x + y <= 1.414; x^2 + y^2 = 1",
    "x > 0.6; x*exp(x) = 1",
    "integral(1/(x^2 - 2)^2, x, 0, 2) < 0",
    "integral(sqrt(1 - cos(x)^2), x, 0, 2*pi) = 0",
    "sum((-1)^j/sqrt(j), j, 1, oo) > 0",
    "product(1 - 1/j, j, 2, oo) > 0",
    "diff(abs(x), x) = sign(x)",
    "sum(s[j], j, 1, n)^2 <= sum(s[j]^2, j, 1, n); n integer; n >= 1",
]


@pytest.mark.parametrize(("row", "expected"), SIMPLEST.items())
def test_the_simplest_counterexample_is_given(row, expected):
    assert point(refute(claim(row))) == expected


@pytest.mark.parametrize("row", SUBTLE)
def test_subtle_falsehoods_are_refuted(row):
    assert refute(claim(row)).verdict == "refuted"


def test_a_narrow_counterexample_holds_in_exact_arithmetic():
    found = point(refute(claim("(x - 17.31)^2 + (y + 4.77)^2 >= 10^(-6)")))
    x, y = Fraction(found["x"]), Fraction(found["y"])
    assert (x - Fraction("17.31")) ** 2 + (y + Fraction("4.77")) ** 2 < Fraction(1, 10**6)


def test_the_sides_are_shown_to_enough_digits_to_differ():
    found = decide(claim("exp(1) + 10^(-40) = exp(1)")).counterexample
    left, right = (Fraction(side[1:].split()[0]) for side in (found.left, found.right))
    assert float(left - right) == pytest.approx(1e-40, rel=1e-3, abs=0)


def test_an_undefined_side_says_why():
    assert "division by zero" in decide(claim("x/x = 1")).counterexample.left


@pytest.mark.parametrize(
    ("row", "caveat"),
    [
        ("(x^3)^(1/3) = x", "a negative number to a non-integer power"),
        ("sum(1/j, j, 1, oo) > 100", "what diverges has no value"),
        ("sum(1, j, 1, n) = n; n integer", "is empty"),
    ],
)
def test_a_refutation_that_rests_on_a_convention_says_so(row, caveat):
    result = decide(claim(row))
    assert result.verdict == "refuted"
    assert caveat in result.reason


def test_a_chain_names_its_first_false_link():
    result = decide(claim("(x + 1)^2 = x^2 + 2*x + 1 = x^2 + 1 <= x"))
    assert result.counterexample.link == 2
    assert result.links == ("proved", "refuted", "refuted")


def test_the_quick_search_never_proves():
    assert search(claim("x = x")).verdict == "supported"


def test_the_search_does_not_depend_on_the_hash_seed():
    script = (
        "from proofs_check.engine.decide import refute\n"
        "from proofs_check.language.reader import read_claim\n"
        "read = read_claim('a*x*y*z <= 3.7', ['0 < x < y < z < a < 1.5'], id='')\n"
        "print(refute(read).counterexample)"
    )
    outputs = {printed_by(script, PYTHONHASHSEED=seed) for seed in ("1", "2")}
    assert len(outputs) == 1
    assert "Counterexample" in outputs.pop()

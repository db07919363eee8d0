"""The four calls of ``proof``, and what a reader sees of a proof."""

from fractions import Fraction

import flint
import mpmath
import pytest

from benchmarks.claim_lists import proof_of, read
from proofs_check.prover.proof import closed_form, contradictory, some_point
from symbolic.notation.printers.plain import plain
from tests.support.processes import printed_by


def conditions(text):
    return read(f"0 = 0 | {text}").assumptions


def shown(line):
    return [f"{s.text} {plain(s.formula) if s.formula else ''}" for s in proof_of(line).steps]


@pytest.mark.parametrize(
    "text",
    [
        "x > 1; x < 1",
        "n integer; 0 < n < 1",
        "x^2 < 0",
        "x*y > 1; 0 < x < 1; 0 < y < 1",
        "exp(x) < 0",
    ],
)
def test_contradictory_assumptions_are_seen(text):
    assert contradictory(conditions(text))


@pytest.mark.parametrize(
    "text", ["x >= 1; x <= 1", "x^2 = 2", "x > 10^100; x < 10^100 + 10^(-100)", "sin(x) = 1/3"]
)
def test_a_thin_domain_is_not_contradictory(text):
    assert not contradictory(conditions(text))


def test_contradictory_assumptions_prove_nothing():
    assert proof_of("x = 5 | x > 1; x < 1") is None


def test_some_point_meets_polynomial_conditions():
    point = some_point(conditions("n integer; 7 < n*x < 7.001; 2 < x < 3; y = x^2"))
    n, x, y = (point[name] for name in "nxy")
    assert n.denominator == 1
    assert 7 < n * x < Fraction("7.001")
    assert 2 < x < 3
    assert y == x**2


@pytest.mark.parametrize(
    ("term", "value"),
    [
        ("integral((1+x)^(-1.1), x, 0, oo)", "10"),
        ("sum(j^2*binomial(3, j), j, 0, 2)", "15"),
        ("sum(1.5^j, j, 0, oo)", "oo"),
        ("sum((-1)^j, j, 0, oo)", None),
        ("1/0", None),
    ],
)
def test_closed_form(term, value):
    found = closed_form(read(f"{term} = 0").statement.terms[0])
    assert (found and plain(found)) == value


def test_a_quick_attempt_only_rewrites():
    assert proof_of("(x+1)^2 = x^2 + 2*x + 1", quick=True)
    assert proof_of("sin(x) >= x - x^3/6 | x >= 0", quick=True) is None


def test_factors_may_differ_only_in_a_long_coefficient():
    assert proof_of("(x + 2^70/3)*(x + 2^71/3) = x^2 + 2^70*x + 2^141/9")
    assert proof_of("(x^2 + 3*2^70*x*y + 2^141*y^2)/(x + 2^70*y) > x | x > 0; y > 0")


def test_a_sum_of_too_high_a_degree_is_given_up():
    assert proof_of("sum(1/k^1000, k, 1, oo) = 1", quick=True) is None


def test_a_root_of_a_long_number_is_not_factored():
    assert proof_of("((10^1000 + 2)/3)^(1/10^100) = 1") is None


@pytest.mark.parametrize(
    ("line", "rule"),
    [
        ("integral(exp(-x), x, 0, oo) = 1", "the fundamental theorem of calculus"),
        ("2^n >= n^2 | n integer; n >= 4", "induction"),
        ("sum(binomial(n,j), j, 0, n) = 2^n | n integer; n >= 1", "the binomial theorem"),
        ("exp(x) >= e*x", "convexity"),
    ],
)
def test_a_proof_names_its_theorems(line, rule):
    assert rule in {step.rule for step in proof_of(line).steps}


def test_steps_show_one_power_of_each_base():
    steps = shown("integral((x-q)*a/(1+x)^(a+1), x, q, oo) > 0 | a > 1; q >= 0")
    assert steps[1].endswith("= (1 + q)^(1 - a)/(a - 1)")


def test_precision_is_left_alone():
    before = flint.ctx.prec, mpmath.mp.dps
    assert proof_of("x*sin(x) + cos(x) >= 1 | 0 <= x <= 2")
    assert (flint.ctx.prec, mpmath.mp.dps) == before


def test_a_proof_depends_on_neither_hash_seeds_nor_earlier_proofs():
    lines = [
        "a^t*b^(1-t) <= t*a + (1-t)*b | a > 0; b > 0; 0 <= t <= 1",
        "max(a, min(b,c)) = min(max(a,b), max(a,c))",
        "floor(n/2) + floor((n+1)/2) = n | n integer",
    ]
    script = "from benchmarks.claim_lists import proof_of\n"
    script += f"print([proof_of(x).steps for x in {lines}])"
    backwards = [proof_of(line).steps for line in reversed(lines)]
    assert printed_by(script, PYTHONHASHSEED="7").strip() == str(backwards[::-1])

"""`newsvendor check`, its Python calls and the pytest helper, from end to end."""

import json
import math
import re
from fractions import Fraction

import pytest
import sympy as sp

from proofs_check import assert_proved, check
from symbolic.errors import InputError
from tests.support.command_line import newsvendor

#: Far more than any of these claims needs, so that a busy machine changes no verdict.
PATIENT = ("--timeout", "100")


def run(*arguments):
    return newsvendor("check", *PATIENT, *arguments)


def test_json_of_a_refuted_claim():
    claim, assumptions = (
        "sum(b^j*h, j, 1, n) = b*n*h",
        ["0 < b <= 1", "h > 0", "n integer", "n > 0"],
    )
    done = run(claim, *(f"--assume={one}" for one in assumptions), "--format", "json")
    (result,) = json.loads(done.stdout)["results"]
    assert (done.exit_code, result["id"], result["verdict"]) == (1, "claim", "refuted")
    assert (result["read_as"], result["assumptions"]) == (claim, assumptions)
    b, h, n = (Fraction(result["counterexample"][name]) for name in "bhn")
    left = sum(b**j * h for j in range(1, int(n) + 1))
    assert Fraction(result["left"]) == left != b * n * h == Fraction(result["right"])


@pytest.mark.parametrize("claim", ["-x^2 <= 0", "-h + c = c - h", r"$-\frac{x^2}{2} \le 0$."])
def test_a_claim_may_start_with_a_minus_sign(claim):
    done = run(claim)
    assert (done.exit_code, done.stdout.splitlines()[0], done.stderr) == (0, "claim: proved", "")


def test_a_chain_names_the_first_link_that_fails():
    shown = run("(a+b)^2 = a^2 + 2ab + b^2 <= a^2 + b^2 < 1").stdout
    assert "Read as: (a + b)^2 = a^2 + 2*a*b + b^2 <= a^2 + b^2 < 1" in shown
    assert "Link 2 is the first to fail: a^2 + 2*a*b + b^2 <= a^2 + b^2" in shown
    a, b = map(Fraction, re.search(r"Counterexample: a = (\S+), b = (\S+)", shown).groups())
    assert a * b > 0


def test_a_limit_gives_exit_code_3_and_the_reason():
    done = run("sum(sin(j^2)/j, j, 1, 10^9) < 5", "--timeout", "0.001")
    assert done.exit_code == 3
    assert "time limit of 0.001 s was reached" in done.stdout


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ([], "either a claim or --file"),
        (["x", ">", "0"], "one claim, in quotes"),
        (["x > 0", "--asume", "x > 1"], "--assume"),
        (["--file", "claims.toml", "--assume", "x > 1"], "in each [[claim]] table"),
        (["x >"], "the claim at column 4"),
        (["x > 0", "--assume", "x"], "the assumption at column 2"),
        (["x > 0", "--assume", "x > 1", "--assume", "x < 0"], "contradictory"),
        (["x > 0", "--timeout", "0"], "timeout"),
        (["x > 0", "--timeout", "nan"], "timeout"),
        (["x > 0", "--memory", "1"], "memory"),
        (["alpha[n,k] > 1"], "pass --model exponential"),
    ],
)
def test_bad_input_exits_2(arguments, message):
    done = run(*arguments)
    assert (done.exit_code, done.stdout) == (2, "")
    assert message in done.stderr


def test_a_file_gives_a_line_for_each_claim_and_its_ids_stay_text(tmp_path):
    path = tmp_path / "claims.toml"
    path.write_text(
        '[[claim]]\nid = "[red]a\\u001b[2J\\n!"\nclaim = "x^2 >= 0"\n'
        "[[claim]]\nid = 'b'\nclaim = 'x != 3'"
    )
    done = run("--file", str(path))
    assert done.exit_code == 1
    assert [line.split() for line in done.stdout.splitlines()] == [
        [r"[red]a\x1b[2J\n!", "proved", "x^2", ">=", "0"],
        ["b", "refuted", "x", "!=", "3", "(fails", "at", "x", "=", "3)"],
        [],
        ["2", "claims:", "1", "proved,", "1", "refuted."],
    ]


@pytest.mark.parametrize(
    ("claim", "holds_at"),
    [
        ("x/x = 1", lambda x: x != 0),
        ("sqrt(x)^2 = x", lambda x: x >= 0),
        ("exp(log(x)) = x", lambda x: x > 0),
        ("0*(1/(x - 2)) = 0", lambda x: x != 2),
    ],
)
def test_reading_drops_no_part_of_the_domain(claim, holds_at):
    point = check(claim, timeout=100).counterexample.point
    assert not holds_at(Fraction(point["x"]))


@pytest.mark.parametrize(
    ("claim", "verdict"),
    [
        ("0.1 + 0.2 = 0.3", "proved"),
        ("1.00000000000000000000000000000000001 = 1", "refuted"),
        ("I^2 = -1 for I real", "refuted"),
        ("log(E^2 + 1) = log(e^2 + 1) for E real", "refuted"),
        (r"\beta(c-h) = \beta c - \beta h", "proved"),
        (r"\sum_{i=1}^{2} s_i = 2s_1", "refuted"),
        (r"q_{n,k}(1 + q_{n,k}) = q_{n,k} + q_{n,k}^2", "proved"),
    ],
    ids=str,
)
def test_what_other_parsers_get_wrong(claim, verdict):
    assert check(claim, timeout=100).verdict == verdict


def test_a_sympy_symbol_brings_its_assumption():
    x, y = sp.Symbol("x", positive=True), sp.Symbol("y")
    assert check(x + 1 / x >= 2, timeout=100).verdict == "proved"
    assert check(y + 1 / y >= 2, timeout=100).verdict == "refuted"


def test_the_assertion_shows_the_counterexample():
    assert assert_proved("x + 1/x >= 2", "x > 0", timeout=100).verdict == "proved"
    with pytest.raises(AssertionError, match="Read as: exp") as failure:
        assert_proved("exp(x) > 2*x^2", "x > 0", timeout=100)
    x = Fraction(re.search(r"Counterexample: x = (\S+)", str(failure.value))[1])
    assert math.exp(x) < 2 * x**2


def test_the_assertion_fails_without_a_proof_and_lets_an_input_error_through():
    with pytest.raises(AssertionError, match="time limit"):
        assert_proved("sum(sin(j^2)/j, j, 1, 10^9) < 5", timeout=0.001)
    with pytest.raises(InputError):
        assert_proved("x >")

"""Plain maths means what it means fully bracketed, or is refused."""

import json
import re
from fractions import Fraction

import pytest

from proofs_check.language.reader import read_claim, read_term
from symbolic.errors import InputError
from symbolic.notation.tree import Add, Call, Constant, Div, Mul, Name, Neg, Number, Pow, number
from tests.support.plain_samples import ASSUMPTIONS, DISPLAYS, REFUSED, TERMS
from tests.support.spellings import meaning, read_user_claim, rows

NOTES = r"""
    (a+b)^2 = a^2 + 2ab + b^2 ::: ab is read as a*b.
    xy >= 0 ::: xy is read as one symbol.
    betah = beta*h ::: betah is read as one symbol.
    x[1] = x1 ::: x1 is a symbol of its own, and no entry of x.
    gamma(a) = gamma*a ::: gamma(...) is the gamma function; write gamma*(...) for a product.
    x > 0 for y > 0 ::: The assumption y > 0 has no symbol in common with the claim.
    e^2 > 1 for e > 1 ::: e is a variable here.
"""


def user_claim(text, *assume, model=None):
    return read_user_claim(text, assume, model=model, id="claim")


def test_the_tree_is_what_was_written():
    x, a = Name("x"), Name("a")
    quotient = Mul((Div(x, x), Pow(Call("sqrt", (a,)), Pow(number(2), Neg(a)))))
    assert read_term("-x/x*sqrt(a)^2^-a - 1.1") == Add(
        (Neg(quotient), Neg(Number(Fraction(11, 10))))
    )


@pytest.mark.parametrize(("written", "bracketed"), rows(TERMS))
def test_expressions(written, bracketed):
    assert meaning(f"{written} = 0") == meaning(f"{bracketed} = 0")


@pytest.mark.parametrize(("written", "usual"), rows(DISPLAYS))
def test_statements(written, usual):
    assert meaning(written) == meaning(usual)


@pytest.mark.parametrize(("written", "usual"), rows(ASSUMPTIONS))
def test_assumptions(written, usual):
    assert meaning("0 = 0", written) == meaning("0 = 0", usual)


@pytest.mark.parametrize(("text", "cause"), rows(REFUSED))
def test_refusals_give_position_and_cause(text, cause):
    with pytest.raises(InputError, match=r"at column \d+: .*" + re.escape(cause)):
        read_claim(text)


@pytest.mark.parametrize(("text", "note"), rows(NOTES))
def test_a_doubtful_reading_is_stated(text, note):
    assert user_claim(text).readings == (note,)


def test_a_clear_claim_has_no_notes():
    assert user_claim("rate*K/Q + beta*a1 >= theta", "rate > 0").readings == ()


@pytest.mark.parametrize("text", ["a = b\nc = d", "a \\le b\nc \\le d"])
def test_two_lines_are_not_one_product(text):
    with pytest.raises(InputError, match=r"line 2, column 1: .*second formula"):
        read_claim(text)


@pytest.mark.parametrize("name", ["E", "I", "N", "S", "O", "Q", "beta", "gamma", "lambda", "nan"])
def test_names_that_sympy_takes_are_symbols(name):
    assert read_term(f"{name} + pi") == Add((Name(name), Constant("pi")))


def test_symbols_are_case_sensitive():
    assert read_term("n - N") == Add((Name("n"), Neg(Name("N"))))


@pytest.mark.parametrize(
    "template", ["__import__('pathlib').Path({}).touch() = 1", "open({}, 'w') = 1"]
)
def test_text_is_never_executed(template, tmp_path):
    with pytest.raises(InputError):
        user_claim(template.format(json.dumps(str(tmp_path / "made"))))
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize(
    ("arguments", "limit"),
    [
        (["(" * 4000 + "x" + ")" * 4000 + " = 1"], "nest at most 40"),
        ([r"\frac{1}{" * 900 + "x" + "}" * 900 + " = 1"], "nest at most 40"),
        (["x^" * 4000 + "x = 1"], "nest at most 100"),
        (["-" * 9000 + "x = 1"], "nest at most 100"),
        ([r"\sin " * 1900 + "x = 1"], "nest at most 100"),
        ([r"\sqrt[3]{" * 35 + "x" + "}" * 35 + " = 1"], "50,000 operations"),
        (["x + " * 10**6 + "x = 1"], "the limit is 10,000"),
        (["9" * 1001 + " = 1"], "1000 digits"),
        (["x = 1", *["x > 0"] * 201], "200 assumptions"),
        (["x = 1", "x > 0, " * 201 + "x > 0"], "200 assumptions"),
        (["x = 1", *["x + " * 2000 + "x > 0"] * 2], "10,000 characters"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_input_past_a_limit(arguments, limit):
    with pytest.raises(InputError, match=limit):
        user_claim(*arguments)


@pytest.mark.parametrize(
    ("text", "model", "advice"),
    [
        ("alpha[n] > 1", "exponential", "write alpha[n] as alpha[n, k]"),
        ("gamma > 0", "exponential", "write gamma as gamma[n, k]"),
        ("alpha[n,k] > 1", "storable", "belongs to the exponential model"),
        (r"\bar{H}_a(q) > 0", None, "pass --model weibull"),
        ("x > 0", "weibul", "Did you mean weibull?"),
    ],
)
def test_misplaced_names_of_a_model(text, model, advice):
    with pytest.raises(InputError, match=re.escape(advice)):
        user_claim(text, model=model)


@pytest.mark.parametrize("model", ["exponential", "weibull", "storable"])
def test_one_subscript_makes_no_entry_of_the_lattice(model):
    left, _ = user_claim("q_n >= q[n,k]", model=model).statement.terms
    assert left == Name("q_n")


def test_a_symbol_that_the_model_lacks_is_pointed_out():
    (note,) = user_claim("alpha[n,k] > a", model="exponential").readings
    assert note.startswith("a is not one of the model's names")

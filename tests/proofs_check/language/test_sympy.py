"""SymPy relations are claims too, and their symbols bring their assumptions along."""

from functools import reduce

import pytest
import sympy as sp

from symbolic.errors import InputError
from symbolic.notation.tree import Constant, Name
from tests.support.random_formulas import canonical
from tests.support.spellings import meaning, read_user_claim

x, y, j = sp.symbols("x y j")
p = sp.Symbol("p", positive=True)
n = sp.Symbol("n", integer=True, nonnegative=True)


def read(claim, assume=()):
    return read_user_claim(claim, assume, model=None, id="claim")


@pytest.mark.parametrize(
    ("claim", "assume", "text"),
    [
        (sp.Eq(1.1 * x, y), (), "1.1*x = y"),
        (sp.Ne(x, y), x > y, "x != y for x > y"),
        (x < p, ["x < 0", sp.Contains(x, sp.Integers)], "x < p for p > 0, x integer, x < 0"),
        (x > y, sp.And(x > 1, y < 1), "x > y for x > 1, y < 1"),
        ("x > p", [x > p + 1], "x > p for p > 0, x > p + 1"),
        (sp.Eq(sp.Sum(j, (j, 0, n)), x), (), "sum(j, j, 0, n) = x for n integer, n >= 0"),
        (sp.Eq(sp.Integral(p, (p, 0, 1)), x), (), "integral(p, p, 0, 1) = x"),
        (sp.Eq(sp.Limit(1 / x, x, 0), y), (), "limit(1/x, x, 0, +) = y"),
        (sp.Eq(sp.Derivative(x**3, x, 2), y), (), "diff(x^3, x, 2) = y"),
        (sp.Symbol("a_1") > sp.Symbol(r"\beta"), "a_1 > β", "a1 > beta for a1 > beta"),
    ],
    ids=str,
)
def test_relations_mean_what_their_text_does(claim, assume, text):
    found = read(claim, assume)
    assert (canonical(found.statement), tuple(map(canonical, found.assumptions))) == meaning(text)


def test_a_symbol_named_like_a_constant_stays_a_symbol():
    e = sp.Symbol("e")
    claim = read(e > sp.E, "x < e")
    assert claim.statement.terms == (Name("e"), Constant("e"))
    assert claim.assumptions[0].terms[1] == Name("e")
    assert "e is a variable here." in claim.readings


def nested(wrap, depth):
    with sp.evaluate(False):
        return sp.Eq(reduce(lambda inner, _: wrap(inner), range(depth), x), y)


@pytest.mark.parametrize(
    ("claim", "assume", "message"),
    [
        (x == y, (), "already evaluated to False"),
        (p > 0, (), "already evaluated to True"),
        (x + y, (), "not Add"),
        (None, (), "not NoneType"),
        (sp.Eq(sp.I * x, y), (), "ImaginaryUnit"),
        (sp.Eq(sp.Function("f")(x), y), (), "f is not a known function"),
        (sp.Eq(sp.Integral(x, x), y), (), "both of its limits"),
        (sp.Eq(sp.Symbol("z", complex=True), y), (), "complex=True"),
        (sp.Eq(sp.Symbol("z", prime=True), y), (), "prime=True"),
        (sp.Eq(sp.Idx("i"), y), (), "integer=True"),
        (sp.Eq(p, sp.Symbol("p")), (), "two different SymPy symbols"),
        (x > 0, p < 0, "contradictory"),
        (x > 0, sp.Or(x > 1, y > 1), "not Or"),
        (x > 10**5000, (), "at most 3000 digits"),
        (nested(sp.sin, 150), (), "nest"),
        (nested(lambda inner: sp.Pow(inner, inner), 16), (), "50,000 operations"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_refusals(claim, assume, message):
    with pytest.raises(InputError, match=message):
        read(claim, assume)

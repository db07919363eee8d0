"""A tree's LaTeX is in the paper's notation, and reads back as the same formula."""

import random
from xml.etree import ElementTree

import pytest

from proofs_check.language.reader import read_claim, read_term
from symbolic.notation.printers.latex import display, latex
from symbolic.notation.printers.lines import fit
from symbolic.notation.printers.mathml import mathml
from symbolic.notation.tree import Name, number
from tests.support.random_formulas import canonical, random_term


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("(c - h)*(1 + q^l)^(a1 + k)", "(c - h)(1 + q^l)^{a_1 + k}"),
        ("alpha[n+1, k]^a", r"\alpha_{n+1,k}^a"),
        ("S1*q_n*vtilde*Hbar", r"S_1 q_n \tilde{v} \bar{H}"),
        ("G[n](q; a, 1)", r"G_n(q \mid a, 1)"),
        ("diff(G[n](q; a, 1), q = 0, 2)", r"G''_n(0 \mid a, 1)"),
        ("betacdf(x, a, b)*beta(a, b)", r"F_B(x \mid a, b) B(a, b)"),
        ("beta*(a - (b + c))", r"\beta [a - (b + c)]"),
        ("(1 - 1/l)^2", r"\biggl(1 - \frac{1}{l}\biggr)^2"),
        ("x^(1/(1 + 1/l))", r"x^{\frac{1}{1 + \frac{1}{l}}}"),
        ("(x^2)^3", "(x^2)^3"),
        ("(-x)^2 - (-y)", "(-x)^2 - (-y)"),
        ("x*1/y", r"x \frac{1}{y}"),
        ("G(x)*a/b + a*G(x)/b", r"G(x) \frac{a}{b} + \frac{a G(x)}{b}"),
        ("2*3*x", r"2 \cdot 3 x"),
        ("2*(1/2)", r"2 \cdot \frac{1}{2}"),
        ("unit_cost*rate", r"\mathit{unit\_cost} \cdot \mathit{rate}"),
        ("B*(a + b)", r"B \cdot (a + b)"),
        ("sum(j, j, 1, n)*x", r"\Biggl(\sum_{j=1}^n j\Biggr) x"),
        ("integral(x + 1, x, 0, oo)", r"\int_0^{\infty} (x + 1)\,dx"),
        ("sin(x)^2 + log(x)^2", r"\sin^2(x) + [\log(x)]^2"),
        ("factorial(n + 1)*k", r"(n + 1)!\,k"),
        ("2.5e-40*x", r"2.5 \cdot 10^{-40} x"),
    ],
)
def test_notation(text, expected):
    assert latex(read_term(text, functions=["G"])) == expected


def test_conditions():
    bounds, whole = read_claim("n > beta", ["0 < beta <= 1", "n integer"]).assumptions
    assert latex(bounds) == r"0 < \beta \le 1"
    assert latex(whole) == r"n \in \mathbb{Z}"


def test_a_name_cannot_become_markup():
    name = Name(r"\input{x}$<b>")
    assert latex(name).count("\\") == latex(name).count(r"\mathit")
    assert "$" not in latex(name)
    assert "<b>" not in mathml(fit(name, 200))


def test_an_integer_past_pythons_printing_limit():
    assert latex(number(10**5000)) == "1" + "0" * 5000


@pytest.mark.parametrize("seed", range(3))
def test_random_formulas_read_back(seed):
    rng = random.Random(seed)
    for _ in range(100):
        term = random_term(rng, 3)
        assert canonical(read_term(f"${latex(term)}$")) == canonical(term), latex(term)
        broken = display(fit(term, 60))
        if "operatorname{pow}" not in broken and r"\frac" not in broken:
            assert canonical(read_term(f"${broken}$")) == canonical(term), broken


def test_mathml_is_well_formed():
    rng = random.Random(0)
    arity = dict.fromkeys(["mfrac", "msub", "msup", "mover", "munder"], 2)
    arity |= dict.fromkeys(["msubsup", "munderover"], 3)
    for _ in range(200):
        for element in ElementTree.fromstring(mathml(fit(random_term(rng, 3), 25))).iter():
            assert len(element) == arity.get(element.tag, len(element))

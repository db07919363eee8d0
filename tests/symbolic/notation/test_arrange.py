"""SymPy expressions become trees that read well and have the same value."""

import random
from fractions import Fraction

import pytest
import sympy as sp

from proofs_check.evaluation.evaluate import enclose
from symbolic import InputError
from symbolic.newsvendor.symbols import (
    G,
    Mean,
    N,
    Sales,
    a,
    a1,
    alpha,
    beta,
    c,
    h,
    j,
    k,
    l,
    n,
    p,
    q,
    x,
    xi,
)
from symbolic.notation import tree
from symbolic.notation.arrange import arrange
from symbolic.notation.printers.plain import plain

u, w = sp.symbols("u w", real=True)
f = sp.Function("f")


@pytest.mark.parametrize(
    ("expression", "written"),
    [
        (-h + c, "c - h"),
        (-h + p - beta * c, "p - h - beta*c"),
        (-beta + 1, "1 - beta"),
        (-n + N, "N - n"),
        (1 + n, "n + 1"),
        (q**l + 1, "1 + q^l"),
        (1 - 1 / l + k + a1, "a1 + k - 1/l + 1"),
        (1 / l + 1, "1 + 1/l"),
        (1 - 2 * u + u**2, "u^2 - 2*u + 1"),
        (q * (c - h), "(c - h)*q"),
        ((h - p) * Sales(a, q) + Mean(a) * p, "p*mu[a] - (p - h)*Hbar[a](q)"),
        ((-a1 - k - 1) * alpha[n + 1, k], "-(a1 + k + 1)*alpha[n + 1, k]"),
        ((1 + q) ** (1 - a), "1/(1 + q)^(a - 1)"),
        (-c / (beta - 1), "c/(1 - beta)"),
        (3 * u / (2 * w), "3*u/(2*w)"),
        (1 / sp.sqrt(u), "1/sqrt(u)"),
        (sp.Sum(beta**j, (j, 1, n)) / (a - 1), "1/(a - 1)*sum(beta^j, j, 1, n)"),
        (sp.Integral(u * w, (u, 0, w), (w, 0, 1)), "integral(integral(u*w, u, 0, w), w, 0, 1)"),
        (sp.Limit(1 / u, u, 0, "-"), "limit(1/u, u, 0, -)"),
        (sp.Limit(1 / u, u, sp.oo), "limit(1/u, u, oo)"),
        (G(n + 1, xi, a + 1, 1), "G[n + 1](xi; a + 1, 1)"),
        (sp.betainc_regularized(a, l, 0, x), "betacdf(x, a, l)"),
        (sp.betainc(a, l, x, 1), "beta(a, l)*(1 - betacdf(x, a, l))"),
        (sp.Ge(x + 1, 0, evaluate=False), "x + 1 >= 0"),
        (0.1 * u, "0.1*u"),
    ],
)
def test_arranged_as_a_person_would(expression, written):
    assert plain(arrange(expression)) == written


def test_unevaluated_grouping_and_domain_are_kept():
    with sp.evaluate(False):
        quotient, grouped, nested = u / u, N - (n + 1), sp.Pow(sp.Pow(u, -1), -1)
    assert plain(arrange(quotient)) == "u/u"
    assert plain(arrange(grouped)) == "N - (n + 1)"
    assert plain(arrange(nested)) == "1/(1/u)"


def test_a_base_that_may_be_zero_keeps_its_symbolic_exponent():
    # At u = 0 and w = -1 this is 0, while 1/u^w is undefined.
    assert plain(arrange(u**-w)) == "u^(-w)"


def test_dummies_get_names_of_their_own():
    dummy = sp.Dummy("u")
    integral = arrange(sp.Integral(u * dummy, (dummy, 0, 1)))
    assert plain(integral) == "integral(t*u, t, 0, 1)"


def test_a_derivative_at_a_point():
    derivative = arrange(f(2 * u).diff(u)).factors[1]
    assert derivative.at == arrange(2 * u)
    assert derivative.body == tree.Apply("f", (tree.Name(derivative.variable),))


@pytest.mark.parametrize(
    "expression",
    [
        sp.I * u,
        sp.zoo,
        sp.nan,
        sp.true,
        sp.zeta(u),
        sp.Piecewise((u, u > 0), (0, True)),
        sp.Integral(u, u),
        sp.Derivative(f(u), (u, n)),
        sp.Float("1e99999"),
        "u + 1",
    ],
    ids=lambda expression: type(expression).__name__,
)
def test_refuses_what_a_tree_cannot_hold(expression):
    with pytest.raises(InputError):
        arrange(expression)


POINT = {a: (7, 3), c: (4, 1), h: (-3, 2), p: (9, 1), beta: (2, 3), q: (5, 7), u: (-2, 5)}
UNARY = [sp.exp, sp.sin, sp.atan, sp.acot, sp.Abs, sp.tanh, sp.sech, sp.erf, sp.erfc, sp.asinh]


def random_expression(rng, depth):
    if depth == 0:
        return rng.choice([*POINT, sp.Integer(rng.choice([-2, -1, 1, 3])), sp.Rational(-3, 4)])
    left, right = (random_expression(rng, rng.randrange(depth)) for _ in range(2))
    return rng.choice(
        [
            lambda: left + right,
            lambda: left - right,
            lambda: left * right,
            lambda: -left * (right - rng.choice(list(POINT))),
            lambda: left / (right - sp.Rational(1, 11)),
            lambda: (left - sp.Rational(1, 13)) ** rng.choice([-3, -2, 2, 3]),
            lambda: (1 + q) ** (sp.atan(left) - a),
            lambda: (1 + q) ** (rng.choice(list(POINT)) - a),
            lambda: rng.choice(UNARY)(sp.atan(left)),
        ]
    )()


@pytest.mark.parametrize("evaluate", [True, False])
def test_arranging_keeps_the_value(evaluate):
    rng = random.Random(1)
    point = {symbol: sp.Rational(*ratio) for symbol, ratio in POINT.items()}
    exact = {symbol.name: Fraction(*ratio) for symbol, ratio in POINT.items()}
    for _ in range(120):
        with sp.evaluate(evaluate):
            expression = random_expression(rng, 4)
        expected = float(expression.evalf(30, subs=point))
        assert float(enclose(arrange(expression), exact)) == pytest.approx(expected), expression

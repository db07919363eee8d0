"""Generated code, and the faults of SymPy's own lambdify that it must not share."""

from fractions import Fraction

import numpy
import pytest
import sympy as sp
from flint import arb
from mpmath import mp, mpf

from numeric.codegen import lambdify
from numeric.systems import ball, midpoint, working
from tests.support.perishable_reference import ENGINES

a, l, x = sp.symbols("a l x")
e, pi, beta = sp.symbols("e pi beta")
CASES = {
    "a regularised beta": ([x], sp.betainc_regularized(2, 3, 0, x), [1], lambda: 1),
    "a beta between two points": (
        [x],
        sp.betainc_regularized(2, 1, x, sp.Rational(3, 4)),
        [Fraction(1, 2)],
        lambda: mpf(5) / 16,
    ),
    "integer arguments": ([a, l], a - 1 / l, [1, 3], lambda: mpf(2) / 3),
    "a rational constant": ([x], x ** sp.Rational(1, 3), [2], lambda: mp.cbrt(2)),
    "a decimal argument": ([x], x, [Fraction("1.1")], lambda: mpf("1.1")),
    "symbols named e and pi": (
        [e, pi],
        e * sp.E + pi * sp.pi,
        [2, 3],
        lambda: 2 * mp.e + 3 * mp.pi,
    ),
    "a symbol named beta": ([beta], beta * sp.beta(beta, 3), [2], lambda: mpf(1) / 6),
    "signs and powers": ([x], -(x**-3) - (-x) ** 5 - 2 * x, [2], lambda: mpf("27.875")),
    "gamma, exp and log": (
        [x],
        sp.gamma(x) * sp.exp(-x) / sp.log(x),
        [Fraction(5, 2)],
        lambda: 3 * mp.sqrt(mp.pi) / 4 * mp.exp(-2.5) / mp.log(2.5),
    ),
    "2F1": ([x], sp.hyper([1, 1], [2], x), [Fraction(1, 2)], lambda: 2 * mp.log(2)),
}


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize("name", CASES)
def test_every_operation_in_every_number_system(name, engine):
    symbols, expression, values, expected = CASES[name]
    with working(engine, 200) as numbers:
        result = midpoint(ball(lambdify(symbols, expression, numbers)(*values)))
    with mp.workprec(300):
        assert abs(result / expected() - 1) < 2.0 ** (8 - numbers.bits)


def test_mpmaths_2f1_keeps_its_digits_for_a_huge_parameter():
    """2F1(a, 3; 3; z) = (1 - z)^-a."""
    with working("mpmath", 200) as numbers:
        result = lambdify([a, l], sp.hyper([a, 3], [l], 1 / a), numbers)(10**40, 3)
        assert abs(result - mp.exp(-(10**40) * mp.log1p(-(mpf(10) ** -40)))) < 1e-58


def test_constants_are_combined_before_they_are_rounded():
    fixed = {a: 1 + Fraction(1, 10**30), l: Fraction(1)}
    with working("numpy", 53) as numbers:
        assert lambdify([x], (a - l) * x, numbers, fixed)(1) == 1e-30


def test_a_ball_around_zero_can_be_squared():
    with working("arb", 53) as numbers:
        square = lambdify([x], x**2, numbers)(arb(0, 1))
    assert square.is_finite()
    assert square.contains(1)


@pytest.mark.parametrize(
    "expression", [sp.mathieus(1, 2, x), x * a, sp.Float(1.1) * x, sp.Function("exp")(x)]
)
def test_what_is_not_known_exactly_is_an_error(expression):
    with working("mpmath", 53) as numbers, pytest.raises(TypeError, match="cannot generate"):
        lambdify([x], expression, numbers)


def test_a_symbols_name_is_never_code():
    odd = sp.Symbol("1/0); import os #")
    with working("numpy", 53) as numbers:
        assert list(lambdify([odd], 2 * odd, numbers)(numpy.arange(3.0))) == [0, 2, 4]

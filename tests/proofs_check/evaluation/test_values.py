"""Enclosures against values known in closed form, which mpmath works out independently."""

import mpmath
import pytest
from flint import arb, ctx, fmpq
from mpmath import e, erf, exp, gamma, log, mpf, pi, sqrt, zeta

from proofs_check.evaluation.balls.failures import Diverges, Undefined, Unknown
from proofs_check.evaluation.balls.scope import Effort, Scope
from proofs_check.evaluation.calculus.operations import operate
from proofs_check.evaluation.evaluate import compare, enclose
from proofs_check.language.reader import read_term

EXACT = {
    "1.1^2 - 0.21": "1",
    "0^0": "1",
    "(4/9)^(3/2)": "8/27",
    "(-2)^3": "-8",
    "betacdf(1, 2, 3)": "1",
    "beta(2, 3)": "1/12",
    "binomial(1/2, 2)": "-1/8",
    "binomial(3, 5) + binomial(3, -1)": "0",
    "floor(pi) + ceil(-1/2) + sign(-3)": "2",
    "exp(0) + log(1) + max(1, sqrt(2), 2)": "3",
    "sum(j^2*binomial(3, j), j, 0, 2)": "15",
    "sum(j, j, 1, 0) + product(j, j, 1, 0)": "1",
    "product(1 + 1/j, j, 1, 9)": "10",
    "sum(sum(i*j, i, 1, j), j, 1, 3)": "25",
    "diff(x^3, x = 2, 2)": "12",
    "diff(x*abs(x), x = 0)": "0",
    "diff(abs(x)^3, x = 0, 2)": "0",
    "diff(max(x, 0)^2, x = 0)": "0",
    "diff(product(x + j, j, 0, 2), x = 0)": "2",
    "diff(sum(x^j, j, 0, 3), x = 0)": "1",
    "limit((sin(x) - x)/x^3, x, 0)": "-1/6",
    "limit(sqrt(x^2 + x) - x, x, oo)": "1/2",
    "limit((exp(-3*x) + 2*exp(-2*x))*exp(2*x), x, oo)": "2",
    "limit(2^x/(2^x + 1), x, oo)": "1",
    "limit(x^x, x, 0, +)": "1",
    "limit(x^100*exp(-x), x, oo)": "0",
    "limit(floor(x), x, 1, -)": "0",
    "limit(sin(x)/x, x, oo)": "0",
    "limit(tanh(x), x, -oo)": "-1",
    "limit(1 + (-1)^n/n, n, oo)": "1",
    "product(1 - 1/j, j, 2, oo)": "0",
    "binomial(-3, 2) + beta(-1/2, 2)": "2",
}

ENCLOSED = {
    "log(1 + 10^(-35))": lambda: mpmath.log1p(mpf(10) ** -35),
    "betacdf(2/5, 90, 900000)": lambda: mpf(1),
    "acot(0) + asec(2)": lambda: 5 * pi / 6,
    "integral(sqrt(x), x, 1, 4)": lambda: mpf(14) / 3,
    "integral(x^2, x, 1, 0)": lambda: mpf(-1) / 3,
    "integral(sqrt(5-x)*sqrt(1/(5-x)), x, 0, 3)": lambda: mpf(3),
    "integral((1+x)^(-1.1), x, 0, oo)": lambda: mpf(10),
    "integral((1+x)^(-1.0001), x, 0, oo)": lambda: mpf(10000),
    "integral(exp(-(x-1000)^2/2), x, -oo, oo)": lambda: sqrt(2 * pi),
    "integral(exp(-x^2), x, 30, oo)": lambda: sqrt(pi) / 2 * mpmath.erfc(30),
    "integral(x^(-0.99), x, 0, 1)": lambda: mpf(100),
    "integral(log(x)^2, x, 0, 1)": lambda: mpf(2),
    "integral(log(x)/(1-x), x, 0, 1)": lambda: -(pi**2) / 6,
    "integral(1/sqrt(1-x^2), x, -1, 1)": lambda: +pi,
    "integral(1/sqrt(abs(x)), x, -1, 4)": lambda: mpf(6),
    "integral(sin(x)/x, x, -1, 2)": lambda: mpmath.si(1) + mpmath.si(2),
    "integral(abs(x^2-2), x, 0, 2)": lambda: (8 * sqrt(2) - 4) / 3,
    "integral(max(0, x-2)*3/(1+x)^4, x, 0, oo)": lambda: mpf(1) / 18,
    "integral(min(x, sqrt(2))*exp(-x), x, 0, oo)": lambda: 1 - exp(-sqrt(2)),
    "integral(floor(x), x, 0, 7/2)": lambda: mpf(9) / 2,
    "integral(x^(-4/5)*(1+x^(1/5))^(-7), x, 0, oo)": lambda: mpf(5) / 6,
    "integral(x^(5/2)*exp(-x/1000), x, 0, oo)": lambda: gamma(3.5) * mpf(1000) ** 3.5,
    "integral(x^(sqrt(2)-1)*exp(-x), x, 0, oo)": lambda: gamma(sqrt(2)),
    "integral(1/(x*log(x)^2), x, 2, oo)": lambda: 1 / log(2),
    "integral(sin(x)/x, x, 0, oo)": lambda: pi / 2,
    "integral(exp(-x)*cos(x), x, 0, oo)": lambda: mpf(1) / 2,
    "integral(1 - erf(x), x, 0, oo)": lambda: 1 / sqrt(pi),
    "integral(x/(exp(x)-1), x, 0, oo)": lambda: pi**2 / 6,
    "integral(exp(-x-exp(-x)), x, -oo, oo)": lambda: mpf(1),
    "integral(sin(x)^2, x, 0, pi)": lambda: pi / 2,
    "integral(integral(x*exp(y), y, 0, x), x, 0, 1)": lambda: mpf(1) / 2,
    "integral(diff(x^(3/2), x), x, 0, 4)": lambda: mpf(8),
    "diff(integral(exp(-t^2), t, 0, x^2), x = 1)": lambda: 2 / e,
    "diff(integral(exp(-a*t), t, 0, oo), a = 2, 2)": lambda: mpf(1) / 4,
    "diff(integral(max(0, q-x)*exp(-x), x, 0, oo), q = 1)": lambda: 1 - 1 / e,
    "diff(integral((x-q)*3/(1+x)^4, x, q, oo), q = 1, 2)": lambda: mpf(3) / 16,
    "diff(sum(b^j, j, 0, oo), b = 1/2)": lambda: mpf(4),
    "diff(gamma(x), x = 1)": lambda: -mpmath.euler,
    "diff(asin(x) + erf(x) + x^x, x = 1/2)": lambda: mpmath.diff(
        lambda x: mpmath.asin(x) + erf(x) + x**x, 0.5
    ),
    "diff(betacdf(x, 2, 3), x = 1/2)": lambda: mpf(3) / 2,
    "sum(j^(-1.1), j, 1, oo)": lambda: zeta(mpf(11) / 10),
    "sum(1/(j*(j+1)), j, 1, oo)": lambda: mpf(1),
    "sum((-1)^(j+1)/j, j, 1, oo)": lambda: log(2),
    "sum((-1)^(j+1)/sqrt(j), j, 1, oo)": lambda: mpmath.altzeta(0.5),
    "sum(j*(-0.99)^j, j, 1, oo)": lambda: mpf(-9900) / 199**2,
    "sum((-0.999)^j, j, 3, oo)": lambda: -(mpf(999) ** 3) / 1999 / 10**6,
    "sum((-1/2)^j, j, 0, oo)": lambda: mpf(2) / 3,
    "sum(0.99999^j, j, 0, oo)": lambda: mpf(100000),
    "sum(j*0.9^j, j, 1, oo)": lambda: mpf(90),
    "sum(j^2*exp(-100)*100^j/factorial(j), j, 0, oo)": lambda: mpf(10100),
    "sum(binomial(2*j, j)/8^j, j, 0, oo)": lambda: sqrt(2),
    "sum(binomial(2*j, j)/(4^j*(j+1)), j, 0, oo)": lambda: mpf(2),
    "sum(binomial(5, j), j, 0, oo)": lambda: mpf(32),
    "sum(2^(-abs(j)), j, -oo, oo)": lambda: mpf(3),
    "sum(1/j, j, 1, 10^12)": lambda: mpmath.harmonic(10**12),
    "product(1 - 1/j^2, j, 2, oo)": lambda: mpf(1) / 2,
    "limit((1 + 2/n)^n, n, oo)": lambda: e**2,
    "limit((2^n + 3^n)^(1/n), n, oo)": lambda: mpf(3),
    "limit(factorial(n)*exp(n)/n^(n+1/2), n, oo)": lambda: sqrt(2 * pi),
    "limit(a*(3^(1/a) - 1), a, oo)": lambda: log(3),
    "limit(x*exp(x^2)*erfc(x), x, oo)": lambda: 1 / sqrt(pi),
    "limit(atan(1/x), x, 0, -)": lambda: -pi / 2,
    "limit(sum(1/j^2, j, 1, n), n, oo)": lambda: pi**2 / 6,
}

UNDEFINED = [
    "0/0",
    "sqrt(-1)^2",
    "exp(log(0))",
    "0*log(-1)",
    "(-8)^(1/2)",
    "gamma(-2)",
    "asin(2)",
    "9^9^9^9 + 1/0",
    "sum(1/j, j, 0, 3)",
    "sum((-1)^j, j, 0, oo)",
    "sum((-3/2)^j, j, 0, oo)",
    "integral(1/x, x, -1, 1)",
    "integral(1/(x^2 - 1), x, 0, 3)",
    "integral(sqrt(1 - x^2), x, 0, 2)",
    "integral(x/(1 + x^2), x, -oo, oo)",
    "diff(abs(x), x = 0)",
    "diff(abs(x - 1) + exp(x), x = 1)",
    "diff(x*abs(x), x = 0, 2)",
    "diff(sqrt(x), x = 0)",
    "diff(floor(x), x = 1)",
    "limit(1/x, x, 0)",
    "limit((-1)^n, n, oo)",
    "limit(abs(x)/x, x, 0)",
    "limit(sin(1/x), x, 0, +)",
]

DIVERGENT = {
    "sum(1.5^j, j, 0, oo)": 1,
    "product(1 + 1/j, j, 1, oo)": 1,
    "product(j - 3/2, j, 1, oo)": -1,
    "sum(-1/j, j, 1, oo)": -1,
    "sum(1/(j*log(j)), j, 2, oo)": 1,
    "sum(factorial(j)/100^j, j, 0, oo)": 1,
    "integral(x/(1+x)^2, x, 0, oo)": 1,
    "integral(1/x^2, x, -1, 2)": 1,
    "integral(1/x, x, 1, 0)": -1,
    "limit(log(x) - x^(1/100), x, oo)": -1,
    "limit(1/x^2, x, 0)": 1,
}


@pytest.mark.parametrize(("text", "expected"), EXACT.items())
def test_rational_values_are_exact(text, expected):
    value = enclose(read_term(text))
    assert isinstance(value, fmpq)
    assert str(value) == expected


@pytest.mark.parametrize("precision", [64, 160])
@pytest.mark.parametrize("text", ENCLOSED)
def test_enclosures_hold_the_value_and_are_narrow(text, precision):
    value = enclose(read_term(text), precision=precision, effort=3_000_000)
    assert not isinstance(value, Exception), value
    with mpmath.workdps(80), ctx.workprec(300):
        expected = arb(mpmath.nstr(ENCLOSED[text](), 75)) * arb(1, 1e-70)
        assert arb(value).overlaps(expected)
        assert arb(value).rad() < abs(expected) * 2.0 ** (-precision * 0.4)


@pytest.mark.parametrize("text", UNDEFINED)
def test_undefined_terms_are_known_to_be(text):
    assert isinstance(enclose(read_term(text)), Undefined)


@pytest.mark.parametrize(("text", "sign"), DIVERGENT.items())
def test_divergence_is_certified_with_its_sign(text, sign):
    outcome = enclose(read_term(text))
    assert isinstance(outcome, Diverges)
    assert outcome.sign == sign


@pytest.mark.parametrize(
    "text",
    [
        "9^9^9^9",
        "1/sin(pi)",
        # Differentiating under the integral sign would give 0, and the derivative is pi/4.
        "diff(integral(x^3/(x^2 + t^2)^2, t, 0, 1), x = 0, 1)",
        # What converges must not be called divergent because it oscillates.
        "integral(x*sin(x^3), x, 0, oo)",
        "product(1 + (-1)^j/2, j, 1, oo)",
    ],
)
def test_what_cannot_be_computed_is_not_called_undefined(text):
    assert isinstance(enclose(read_term(text)), Unknown)


def test_a_huge_factorial_is_enclosed():
    value = enclose(read_term("log(factorial(10^9))"))
    assert abs(float(value) / float(mpmath.loggamma(10**9 + 1)) - 1) < 1e-14


def on_a_ball_around_zero(text):
    return Scope({"x": arb(0, 1)}, Effort(100), operate).value(read_term(text))


def test_a_power_of_a_ball_around_zero_is_finite_and_not_negative():
    value = on_a_ball_around_zero("x^2")
    assert value >= 0
    assert value.contains(1)


def test_a_ball_across_a_pole_is_unknown():
    with pytest.raises(Unknown):
        on_a_ball_around_zero("1/x")


@pytest.mark.parametrize("operator", ["=", "!=", "<", "<=", ">", ">="])
def test_overlapping_balls_leave_every_relation_open(operator):
    assert compare(arb(1, 0.5), operator, arb(1.2, 0.5)) is None


def test_touching_balls_settle_only_the_weak_relation():
    assert compare(arb(1, 0), "<=", fmpq(1)) is True
    assert compare(arb(1, 0), "<", fmpq(1)) is False


def test_enclose_takes_a_precision_and_restores_the_old_one():
    before = ctx.prec
    assert enclose(read_term("erf(20) - 1"), precision=2048) < 0
    assert enclose(read_term("sin(pi)"), precision=2048).contains(0)
    assert ctx.prec == before

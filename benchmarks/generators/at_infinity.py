"""Limits with floors, along the reals and the integers, and of integrals with moving bounds."""

from fractions import Fraction
from math import inf
from typing import NamedTuple

from benchmarks.generators.subjects import coefficient, common, renamed, subject, times


class Wave(NamedTuple):
    """A bounded function that has no limit as x grows through the reals."""

    text: str
    #: Its limits along x = r, r + 12, r + 24, ..., for each r in range(12).
    on_integers: list


def floors(generator):
    """A wave has no limit, unless it is damped or cancelled. Adding what converges changes none."""
    wave = _wave(generator)
    steady, value = _steady(generator)
    if generator.random() < 0.55:
        scale = coefficient(generator)
        body = generator.choice([wave.text, f"{times(scale, wave.text)} + {steady}"])
        decoy = wave.on_integers[0] if body == wave.text else scale * wave.on_integers[0] + value
        return subject(_limit(body, generator), None, decoy)
    calm = generator.choice([f"{wave.text}/x", f"{wave.text}*exp(-x)", _cancelled(generator), "0"])
    return subject(_limit(f"{steady} + {calm}".removesuffix(" + 0"), generator), value)


def sequences(generator):
    """x is declared whole, or stands bare as a sum's bound or a negative number's power."""
    counter, value = generator.choice(
        [
            ("sum(1/2^j, j, 1, x)", 1),
            ("sum(j, j, 1, x)/x^2", Fraction(1, 2)),
            ("sum(1/(j*(j + 1)), j, 1, x)", 1),
            ("product(1 - 1/j^2, j, 2, x)", Fraction(1, 2)),
            ("(-1)^x/x", 0),
            ("(-1/2)^x", 0),
            ("(-1)^x*cos(pi*x)", 1),
            ("0", 0),
            ("sin(pi*sqrt(x^2 + x))^2", 1),
            ("x*sin(2*pi*x + 1/x)", 1),
            ("integral(sin(2*pi*t), t, 0, x)", 0),
        ]
    )
    wave, scale = _wave(generator), coefficient(generator)
    limits = [value + scale * one for one in wave.on_integers]
    term = f"limit({counter} + {times(scale, wave.text)}, x, oo)"
    is_counted = "j" in counter or ")^x" in counter
    return subject(
        term, common(*limits), *limits[:2], assumptions=() if is_counted else ("x integer",)
    )


def tiny_waves(generator):
    """Beside an irrational number, so that no fixed precision sees them."""
    wave = generator.choice([_wave(generator).text, "sin(x)", "(-1)^x", "cos(log(x))"])
    factor, value = generator.choice([("", None), ("", None), ("/x", 0)])
    body, value = generator.choice([(wave + factor, value)] * 4 + [("log(x)", inf), ("x", inf)])
    return subject(f"limit(pi + {body}/10^60, x, oo)", value, 0, base="pi")


def _wave(generator):
    rate = Fraction(generator.choice(["1", "1", "1", "2", "3", "1/2", "1/3", "1/4", "3/2"]))
    y = "x" if rate == 1 else f"({times(rate, 'x')})"
    # Each is a function of the whole part n of y modulo 2, and of the rest f.
    text, function = generator.choice(
        [
            (f"({y} - floor({y}))", lambda n, f: f),
            (f"(ceil({y}) - {y})", lambda n, f: -f % 1),
            (f"(ceil({y}) - floor({y}))", lambda n, f: int(f > 0)),
            (f"(-1)^floor({y})", lambda n, f: (-1) ** n),
            (f"(-1)^ceil(2*{y})", lambda n, f: -1 if 0 < f <= Fraction(1, 2) else 1),
            (f"(floor(2*{y}) - 2*floor({y}))", lambda n, f: int(2 * f)),
            (f"({y} - sum(1, k, 1, floor({y})))", lambda n, f: f),
            (f"(sum(1, k, 1, ceil({y})) - {y})", lambda n, f: -f % 1),
            (f"sum((-1)^k, k, 0, floor({y}))", lambda n, f: 1 - n % 2),
            (f"product(-1, k, 1, floor({y}))", lambda n, f: (-1) ** n),
            (f"(sum(2*k, k, 1, floor({y}))/{y} - {y})", lambda n, f: 1 - 2 * f),
            (f"{y}*sum(1/k, k, floor({y}) + 1, ceil({y}))", lambda n, f: int(f > 0)),
            (f"({y}^2*sum(1/(k*(k + 1)), k, ceil({y}), oo) - {y})", lambda n, f: -(-f % 1)),
            (f"sin(12*pi*{y})", lambda n, f: 0),
            (f"sin(pi*{y})^2", lambda n, f: _SQUARED_SINES[f.denominator]),
            (f"cos(2*pi*{y})", lambda n, f: 1 - 2 * _SQUARED_SINES[f.denominator]),
        ]
    )
    return Wave(text, [function(*divmod(rate * r, 1)) for r in range(12)])


_SQUARED_SINES = {1: 0, 2: 1, 3: Fraction(3, 4), 4: Fraction(1, 2)}


def _steady(generator):
    """A term that converges along the reals, and its limit."""
    m = generator.randint(1, 3)
    whole = f"{generator.choice(['floor', 'ceil'])}({times(m, 'x')})"
    return generator.choice(
        [
            (f"{whole}/x", m),
            (f"sum(1/2^j, j, 1, {whole})", 1),
            (f"sum(j, j, 1, {whole})/x^2", Fraction(m * m, 2)),
            (f"x*sum(1/(j*(j + 1)), j, {whole}, oo)", Fraction(1, m)),
            (f"(-1)^{whole}/x", 0),
            (f"floor({m} - 1/x)", m - 1),
            (f"ceil({m} + exp(-x))", m + 1),
            (f"{m}*x/(x + 1)", m),
            # This x is the outer sum's own, so it does not make the limit a sequence's.
            (f"sum(sum(1, j, 1, x), x, 1, {m})", m * (m + 1) // 2),
        ]
    )


def _cancelled(generator):
    """0 for every x >= 1."""
    return generator.choice(
        [
            "(floor(x) + ceil(-x))",
            "(sum(1, k, 1, floor(x)) - floor(x))",
            "(floor(x) + floor(x + 1/2) - floor(2*x))",
            "((-1)^floor(x) - cos(pi*floor(x)))",
            "sin(pi*floor(x))",
            "((-1)^(2*floor(x)) - 1)",
            "(cos(2*pi*ceil(x)) - 1)",
            "sin(2*pi*(x - floor(x)) - 2*pi*x)",
            "(sin(2*x) - 2*sin(x)*cos(x))",
            "(sin(x) + sin(x + pi))",
            "(floor(sin(x)^2/2))",
            "(floor(floor(x)/2) - floor(x/2))",
        ]
    )


def _limit(body, generator):
    """As x grows, or in a variable that makes it do so."""
    if "x, 1, " in body or generator.random() < 0.75:
        return f"limit({body}, x, oo)"
    inner, point = generator.choice([("(-y)", "-oo"), ("(1/y)", "0, +"), ("(1/y^2)", "0")])
    return f"limit({renamed(body, inner)}, y, {point})"


#: Each is smooth and is 1 at 0. Most have no elementary antiderivative.
_KERNELS = ["exp(t^2)", "exp(sin(t))", "cos(t^2)", "sqrt(1 + t^3)", "1/(1 + t^2)", "exp(-t)"]
#: Positive functions that tend to 0, and where they do.
_SMALL = [
    ("exp(-x)", "oo"),
    ("exp(-x)", "oo"),
    ("exp(-2*x)", "oo"),
    ("exp(-x^2)", "oo"),
    ("exp(-exp(x))", "oo"),
    ("2^(-x)", "oo"),
    ("exp(x)", "-oo"),
    ("(1/x)", "oo"),
    ("(1/log(x))", "oo"),
    ("exp(-1/x)", "0, +"),
    ("exp(-1/x^2)", "0"),
    ("x", "0, +"),
]


def small_ranges(generator):
    """The integral of t^k h(t) from a s to b s is (b^(k+1) - a^(k+1)) s^(k+1)/(k+1) (1 + o(1))."""
    small, point = generator.choice(_SMALL)
    k, kernel = generator.choice([0, 0, 0, 1, 2]), generator.choice(_KERNELS)
    a, b = generator.choice([(0, 1), (0, 1), (0, 2), (1, 2), (-1, 2), (1, 0)])
    integrand = f"t^{k}*{kernel}" if k else kernel
    area = f"integral({integrand}, t, {times(a, small) if a else 0}, {times(b, small) if b else 0})"
    ratio = Fraction(b ** (k + 1) - a ** (k + 1), k + 1)
    excess = generator.choice([0, 0, 0, 1, -1]) if k else generator.choice([0, 0, 1])
    gauge = small if k + 1 + excess == 1 else f"({small})^{k + 1 + excess}"
    forms = [
        (f"{area}/{gauge}", {-1: 0, 0: ratio, 1: ratio * inf}[excess]),
        (f"{gauge}/{area}", {-1: ratio * inf, 0: 1 / ratio, 1: 0}[excess]),
        (f"{gauge}/{area}", {-1: ratio * inf, 0: 1 / ratio, 1: 0}[excess]),
        (f"log({area})/log({small})", k + 1 if ratio > 0 else None),
    ]
    body, value = generator.choice(forms)
    return subject(f"limit({body}, x, {point})", value, 0)


def large_ranges(generator):
    """By l'Hôpital's rule, or the mean value theorem."""
    m, c = generator.randint(1, 3), generator.randint(1, 3)
    kernel = generator.choice(_KERNELS)
    far = renamed(kernel, "(1/t)", "t")
    body, value = generator.choice(
        [
            (f"x*exp(-{m}*x^2)*integral(exp({m}*t^2), t, 0, x)", Fraction(1, 2 * m)),
            (f"x*exp({m}*x^2)*integral(exp(-{m}*t^2), t, x, oo)", Fraction(1, 2 * m)),
            (f"x*exp(-{m}*x)*integral(exp({m}*t)/t, t, 1, x)", Fraction(1, m)),
            (f"log(x)/x*integral(1/log(t), t, 2, {m}*x)", m),
            (f"integral({far}, t, x, x + {c})", c),
            (f"integral({far}, t, 1, {m}*x)/x", m),
            (f"exp(-x)*integral({far}, t, 1, {m}*exp(x))", m),
            (f"exp(x)*integral({far}, t, x, x + {c}*exp(-x))", c),
            (f"exp(-x)/integral({kernel}, t, exp(-2*x), {c}*exp(-x))", Fraction(1, c)),
            (f"exp(x - x^2)*integral(exp(t^2), t, x, x + {c}*exp(-x))", c),
            (f"x*integral({kernel}*exp(-{m}*x*t), t, 0, 1)", Fraction(1, m)),
            (f"x*integral({m}*t^x, t, 0, 1)", m),
            (f"integral(sin(t), t, x, x + {c})", None),
            (f"integral(sin(t), t, x, x + {2 * c}*pi)", 0),
            (f"integral(cos({m}*t), t, 0, x)", None),
            ("integral(t - floor(t), t, 0, x) - x/2", None),
            (f"integral(t - floor(t), t, x, x + {c})", Fraction(c, 2)),
            (f"integral(abs(sin(t)), t, 0, {m}*pi*x)/x", 2 * m),
        ]
    )
    return subject(f"limit({body}, x, oo)", value, 0)

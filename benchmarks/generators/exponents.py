"""Limits and derivatives of powers whose exponents are symbols.

The value depends only on how the exponents compare, and on whether they are even, odd or neither.
Each range ends at a multiple of 1/2, so its multiples of 1/8 show every value that it has.
"""

from fractions import Fraction
from itertools import combinations
from math import inf

from benchmarks.generators.subjects import Subject, common, spelt

_SIDES = {"0": (1, -1), "0, +": (1,), "0, -": (-1,)}
#: A body in the exponents a < b, and its limit at 0 from the side ``way``, where it is defined.
_PAIRS = [
    ("x^{a}/x^{b}", lambda a, b, way: _limit_of_power(a - b, way)),
    ("x^{b}/x^{a}", lambda a, b, way: 0),
    ("x^{a}*x^{b}/abs(x)^({a} + {b})", lambda a, b, way: _sign_of_power(a + b, way)),
    ("x^{a}/abs(x)^{a} + x^{b}/abs(x)^{a}", lambda a, b, way: _sign_of_power(a, way)),
    ("(x^{a} + 2*x^{b})/(x^{a} + x^{b})", lambda a, b, way: 1),
    ("x^{a} + x^{b}", lambda a, b, way: _limit_of_power(a, way) + (b == 0)),
]


def two_exponents(generator):
    """x^a has a left side only if a is whole, which may be at few points of the range or none."""
    scale = generator.choice([1, 1, 2, 10, 37])
    whole = scale == 1 and generator.random() < 0.25
    low = Fraction(generator.choice([-41, -5, -2, 0, 0, 1, 2, 21, 2001]), 2)
    high = low + Fraction(generator.choice([6, 8] if whole else [1, 2, 3, 4, 6]), 2)
    template, limit = generator.choice(_PAIRS)
    point = generator.choice(["0", "0", *_SIDES])
    values = set()
    for a, b in combinations(_inside(low, high, whole), 2):
        has_left = a.denominator == b.denominator == 1
        values.add(common(*(limit(a, b, way) for way in _SIDES[point] if way > 0 or has_left)))
    names = {name: name if scale == 1 else f"({name}/{scale})" for name in "ab"}
    assumptions = [f"{spelt(low * scale)} < a < b < {spelt(high * scale)}"]
    assumptions += ["a integer", "b integer"] * whole
    term = f"limit({template.format(**names)}, x, {point})"
    return Subject(term, frozenset(values), assumptions=tuple(assumptions))


#: A term in the exponent a >= 0, and its value.
_SINGLES = [
    ("diff(x^{a}, x = 0)", lambda a: None if 0 < a < 1 else int(a == 1)),
    ("diff(abs(x)^{a}, x = 0)", lambda a: None if 0 < a <= 1 else 0),
    ("diff(x*abs(x)^{a}, x = 0)", lambda a: int(a == 0)),
    ("diff(max(x, 0)^{a}, x = 0)", lambda a: None if 0 < a <= 1 else 0),
    ("limit(x^{a}, x, 0)", lambda a: int(a == 0)),
    ("limit(x^{a}/x, x, 0)", lambda a: _two_sided(a - 1)),
    ("limit(x^{a}/x^2, x, 0)", lambda a: _two_sided(a - 2)),
    ("limit(x^{a}/abs(x)^{a}, x, 0)", lambda a: None if a % 2 == 1 else 1),
    ("limit(abs(x)^{a}/x, x, 0)", lambda a: 0 if a > 1 else None),
    ("limit(abs(x)^{a}*sin(1/x), x, 0)", lambda a: 0 if a else None),
    ("limit(x^{a}*log(x), x, 0)", lambda a: 0 if a else -inf),
    ("limit(x^{a}/(1 + x), x, oo)", lambda a: _limit_of_power(1 - a, 1)),
    ("limit({a}^x, x, oo)", lambda a: _limit_of_power(1 - a, 1)),
    (
        "limit(exp(-{a}*x)/integral(exp(t^2), t, 0, exp(-x)), x, oo)",
        lambda a: _limit_of_power(a - 1, 1),
    ),
]


def one_exponent(generator):
    """The range may or may not reach the exponent at which the value changes."""
    scale = generator.choice([1, 1, 1, 10, 37])
    low = Fraction(generator.choice([0, 0, 1, 2, 2, 3, 4]), 2)
    high = low + Fraction(generator.choice([1, 2, 4]), 2)
    signs = generator.choices(["<", "<="], k=2)
    ends = [end for end, sign in zip((low, high), signs, strict=True) if sign == "<="]
    template, value = generator.choice(_SINGLES)
    term = template.format(a="a" if scale == 1 else f"(a/{scale})")
    condition = f"{spelt(low * scale)} {signs[0]} a {signs[1]} {spelt(high * scale)}"
    values = frozenset(map(value, [*_inside(low, high), *ends]))
    return Subject(term, values, assumptions=(condition,))


def _inside(low, high, whole=False):
    eighths = (Fraction(n, 8) for n in range(int(8 * low) + 1, int(8 * high)))
    return [one for one in eighths if one.denominator == 1 or not whole]


def _sign_of_power(exponent, way):
    return -1 if way < 0 and exponent % 2 else 1


def _limit_of_power(exponent, way):
    """Of x^exponent at 0."""
    return 0 if exponent > 0 else 1 if exponent == 0 else _sign_of_power(exponent, way) * inf


def _two_sided(exponent):
    ways = (1, -1) if exponent.denominator == 1 else (1,)
    return common(*(_limit_of_power(exponent, way) for way in ways))

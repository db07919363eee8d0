"""Limits and derivatives at kinks, jumps and the edges of a domain."""

from dataclasses import replace
from fractions import Fraction
from math import comb

from benchmarks.generators import pieces
from benchmarks.generators.pieces import absolute, constant, larger, power, sign, smaller
from benchmarks.generators.subjects import TINY, coefficient, common, spelt, subject, times

_POINTS = ["0", "0", "0", "1", "(-2)", "(1/3)", "pi", "sqrt(2)", "p"]
_SIDES = {"": (-1, 1), ", +": (1,), ", -": (-1,)}
_IRRATIONALS = ["pi", "sqrt(2)", "exp(1)", "log(3)"]
#: Each is {0} itself, wherever it has a value.
_AVERAGES = [
    "integral({0}*exp(-t), t, 0, oo)",
    "integral({0}*2*t, t, 0, 1)",
    "integral({0}/t^2, t, 1, oo)",
    "integral({0}/(2*sqrt(t)), t, 0, 1)",
    "integral({0}*cos(t), t, 0, pi/2)",
    "integral(integral({0}*4*s*t, s, 0, 1), t, 0, 1)",
    "(integral({0}*exp(t^2), t, 0, 1)/integral(exp(t^2), t, 0, 1))",
    "sum({0}/2^k, k, 1, oo)",
    "sum({0}/(k*(k + 1)), k, 1, oo)",
    "sum({0}*k/6, k, 1, 3)",
    "sum({0}/500, k, 1, 500)",
    "log(product(exp({0}/3), k, 1, 3))",
    "limit({0} + 1/y, y, oo)",
    "diff({0}*y, y = 1)",
]
#: Each is f(x) for |x| < 4, though the limit or derivative cannot be taken inside.
_INTERCHANGES = [
    (lambda x: x, "integral({0}^3*exp(-{0}^2*t), t, 0, oo)"),
    (lambda x: x, "integral(sign({0} - t)/2, t, -4, 4)"),
    (lambda x: x, "integral(floor(t + {0}), t, 0, 1)"),
    (lambda x: x, "integral(ceil(t + {0}) - 1, t, 0, 1)"),
    (lambda x: x, "sum({0}^3/(1 + {0}^2)^k, k, 1, oo)"),
    (lambda x: x, "limit({0}*y*{0}^2/(1 + y*{0}^2), y, oo)"),
    (lambda x: x * x, "(integral(abs(t - {0}), t, -4, 4) - 16)"),
    (lambda x: x * x, "(integral(2*max({0} - t, 0), t, -4, 4) - 8*{0} - 16)"),
    (absolute, "(2/pi*integral({0}^2/({0}^2 + t^2), t, 0, oo))"),
    (absolute, "integral({0}^2*exp(-abs({0})*t), t, 0, oo)"),
    (absolute, "(2/pi*integral((1 - cos({0}*t))/t^2, t, 0, oo))"),
    (absolute, "limit(sqrt({0}^2 + 1/y), y, oo)"),
    (sign, "(2/pi*integral({0}/({0}^2 + t^2), t, 0, oo))"),
    (sign, "(2/pi*integral(sin({0}*t)/t, t, 0, oo))"),
    (sign, "(2/sqrt(pi)*integral({0}*exp(-{0}^2*t^2), t, 0, oo))"),
    (sign, "limit(tanh(y*{0}), y, oo)"),
    (pieces.spike, "(1 - sum({0}^2/(1 + {0}^2)^k, k, 1, oo))"),
    (pieces.spike, "(1 - integral({0}^2*exp(-{0}^2*t), t, 0, oo))"),
    (pieces.spike, "limit(exp(-y*{0}^2), y, oo)"),
]
#: Each is f(x) for |x| < 1, with no kink or jump in sight, or one that is hard to place.
_DISGUISES = [
    (absolute, "acos(cos({0}))"),
    (absolute, "acosh(cosh({0}))"),
    (absolute, "(pi/2 - asin(cos({0})))"),
    (absolute, "asec(sec({0}))"),
    (absolute, "(2*asin(sqrt((1 - cos({0}))/2)))"),
    (absolute, "(({0}^4)^(1/4))"),
    (absolute, "sqrt(log(exp({0}^2)))"),
    (absolute, "integral(abs({0}*t), t, -1, 1)"),
    (absolute, "integral(abs({0} + floor(t)), t, 0, 1)"),
    (absolute, "integral(abs({0} + max(t, 0)), t, -1, 0)"),
    (absolute, "integral(abs({0} + abs(t) - t), t, 0, 1)"),
    (absolute, "integral(abs({0} + sin(t)^2 + cos(t)^2 - 1), t, 0, 1)"),
    (absolute, "integral(sign({0} - t), t, 0, {0})"),
    (absolute, "integral(sign(t), t, 0, {0})"),
    (absolute, "integral(acos(cos({0}*t)), t, -1, 1)"),
    (absolute, "(sum(abs({0} - k), k, -2, 2) - 6)"),
    (absolute, "(sum(abs({0} - k)/2^abs(k), k, -oo, oo) - 4)"),
    (absolute, "(sum(max({0} - k + 700, 0)*2, k, 700, oo) - {0})"),
    (lambda x: larger(x, constant(0)), "betacdf({0}, 1, 1)"),
    (lambda x: larger(x, constant(0)), "(1 - betacdf(1 - {0}, 1, 1))"),
    (lambda x: larger(x, constant(0)), "integral(betacdf({0}, 1, 1), t, 0, 1)"),
    (lambda x: power(larger(x, constant(0)), 2), "betacdf({0}, 2, 1)"),
    (lambda x: power(larger(x, constant(0)), 2), "integral(2*max({0} - t, 0), t, 0, 1)"),
    (lambda x: x * absolute(x), "integral(2*abs({0} - t), t, 0, {0})"),
    (sign, "(2/pi*integral(1/sqrt({0}^2 - t^2), t, 0, {0}))"),
    (lambda x: sign(x) + pieces.spike(x), "(2/pi*(acot({0}) + atan({0})))"),
    (pieces.spike, "(0^abs({0}))"),
    (pieces.spike, "(1 - integral(1/t, t, {0}, 2*{0})/log(2))"),
    (pieces.spike, "floor(cos({0}))"),
    (pieces.spike, "integral(0^(({0}*t)^2), t, 0, 1)"),
    (pieces.floor, "(sum(1, k, -2, floor({0})) - 3)"),
    (pieces.floor, "floor(sin({0}))"),
    (pieces.ceil, "(log(product(2, k, 0, ceil({0})))/log(2) - 1)"),
]
#: Each is smooth, and is {0} + O({0}^2).
_TANGENT = [
    "sin({0})",
    "(exp({0}) - 1)",
    "atan({0})",
    "log(1 + {0})",
    "integral(exp(z^2), z, 0, {0})",
    "integral(exp(sin(z)), z, -{0}, 0)",
]


def kinks(generator):
    point = generator.choice(_POINTS)
    return _question(_kinked(generator, point), point, generator)


def jumps(generator):
    point = generator.choice(_POINTS)
    return _question(_jumping(generator, point), point, generator)


def under_operators(generator):
    """A kink or jump in the parameter of an integral, sum, product, limit or derivative."""
    point = generator.choice(_POINTS[:6])
    f = generator.choice([_kinked, _kinked, _jumping])(generator, point)
    return _question(f.written(generator.choice(_AVERAGES)), point, generator)


def interchanges(generator):
    return _respelt(_INTERCHANGES, generator)


def disguises(generator):
    return _respelt(_DISGUISES, generator)


def _respelt(spellings, generator):
    point = generator.choice(_POINTS[:6])
    function, template = generator.choice(spellings)
    inner = _smooth(generator, point)
    f = replace(function(inner), text=template.format(inner.text))
    return _question(_mixed(f, generator, point), point, generator)


def antiderivatives(generator):
    point = generator.choice(_POINTS)
    f = generator.choice([_kinked, _jumping])(generator, point)
    return _question(pieces.antiderivative(f, point), point, generator)


def tiny_jumps(generator):
    """Beside an irrational number, so that no fixed precision sees them."""
    point, base = generator.choice(_POINTS[:6]), generator.choice(_IRRATIONALS)
    x = pieces.offset(point)
    size = constant(TINY)
    if generator.random() < 0.3:
        digits = generator.choice([20, 400, 6000])
        size = replace(constant(Fraction(1, 10**30)), text=f"(1/10^{digits})")
        # The size is too long to write in a bound, so the jump is all that this function has.
        f = size * generator.choice([sign(x), pieces.floor(x), absolute(x)])
    else:
        f = size * generator.choice([_kinked, _jumping])(generator, point)
    if generator.random() < 0.2:
        f = f.written(generator.choice(_AVERAGES))
    if generator.random() < 0.2:
        return subject(
            f"diff(diff({base}*x^2/2 + {f.text}, x), x = {point})", f.derivative(2), 0, base=base
        )
    if generator.random() < 0.5:
        term = f"limit({base} + {f.text}, x, {point})"
        return subject(term, common(*f.limits()), 0, base=base)
    return subject(f"diff({base}*x + {f.text}, x = {point})", f.derivative(), 0, base=base)


def edges(generator):
    """Defined on one side only, on neither, or everywhere but at the point."""
    point = generator.choice(_POINTS)
    x, inner = pieces.offset(point), _smooth(generator, point)
    inner = generator.choice([inner, inner, constant(-1) * absolute(x), constant(-1) * x * x])
    template = generator.choice(["(sqrt({0})^2)", "(({0}^(1/3))^3)", "(({0}^(3/2))^(2/3))"])
    edge = pieces.where_nonnegative(inner, template)
    edge = generator.choice([edge, edge, edge * x, pieces.where_nonzero(inner)])
    other = generator.choice([_smooth, _kinked, _jumping])(generator, point)
    f = generator.choice([edge, edge + other, edge * other])
    if generator.random() < 0.2:
        f = f.written(generator.choice(_AVERAGES))
    return _question(f, point, generator)


def binomials(generator):
    """binomial(a x - m, k + b x) tends to (a - b)/a times binomial(-m, k), its value at 0."""
    m, k = generator.randint(1, 3), generator.randint(0, 2)
    a, b = coefficient(generator), generator.choice([0, 1, 1, 1]) * coefficient(generator)
    body = f"binomial({times(a, 'x')} - {m}, {f'{k} + ' + times(b, 'x') if b else k})"
    value = Fraction((-1) ** k * comb(m + k - 1, k))
    if generator.random() < 0.5:
        return subject(f"limit({body}, x, 0)", value * (a - b) / a, value)
    slope = -a * value * sum(Fraction(1, m + j) for j in range(k))
    return subject(f"diff({body}, x = 0)", None if b else slope, slope)


def every_point(generator):
    """A derivative on an interval, which may hold a kink inside, at an end, or not at all."""
    kink = Fraction(generator.choice(["0", "1", "-2", "1/3", "17/31", "1001"]))
    x = pieces.offset(spelt(kink))
    f = generator.choice(
        [absolute(x), larger(x, constant(0)), smaller(x, constant(2) * x), sign(x)]
    )
    f = generator.choice([f, f, f + absolute(x), f - absolute(x) * constant(Fraction(1, 2))])
    if generator.random() < 0.5:
        f = f.written(generator.choice(_AVERAGES))
    left, right = f.slopes()
    at = spelt(kink)
    condition, values = generator.choice(
        [
            (f"x > {at}", [right]),
            (f"x < {at}", [left]),
            (f"x != {at}", [left, right]),
            (f"{at} - 1/7 < x < {at} + 1/9", [left, right, f.derivative()]),
        ]
    )
    found = subject(f"diff({f.text}, x)", None, assumptions=(condition,))
    return replace(found, values=frozenset(values))


def _smooth(generator, point):
    """A polynomial that is 0 at the point."""
    x = pieces.offset(point)
    f = generator.choice([x, x, x, x, power(x, 2), power(x, 3), x + power(x, 2)])
    scale = coefficient(generator)
    return f if scale == 1 else constant(scale) * f


def _argument(generator, point):
    """Most often 0 at the point, and otherwise near it or well off it."""
    f = _smooth(generator, point)
    shift = generator.choice([0] * 6 + [1, Fraction(-1, 2), TINY, -TINY])
    return f + constant(shift) if shift else f


def _kinked(generator, point, depth=2):
    def operand():
        if depth > 1 and generator.random() < 0.3:
            return _kinked(generator, point, depth - 1)
        return _argument(generator, point)

    f = operand()
    other = generator.choice([constant(0), operand()])
    root = absolute(f)
    root = replace(root, text=f"sqrt({f.text}^2)")
    kink = generator.choice([absolute(f), root, larger(f, other), smaller(f, other)])
    twins = [
        absolute(f) - constant(2) * larger(f, constant(0)),
        larger(f, other) + smaller(f, other),
    ]
    chosen = generator.choice(twins) if generator.random() < 0.15 else kink
    return _mixed(chosen, generator, point) if depth > 1 else chosen


def _jumping(generator, point):
    f = generator.choice([_argument, _argument, _kinked])(generator, point)
    steps = [sign, pieces.floor, pieces.ceil, pieces.spike]
    jump = generator.choice(steps)(f)
    if generator.random() < 0.3:
        twin = generator.choice(steps)(generator.choice([f, constant(-1) * f]))
        jump = generator.choice([jump + twin, jump - twin, jump * twin])
    return _mixed(jump, generator, point)


def _mixed(f, generator, point):
    other = _smooth(generator, point)
    return generator.choice([f, f, f + other, f * other])


def _question(f, point, generator):
    """One of the limits and derivatives of f at the point."""
    order = generator.choice([1, 1, 1, 1, 2]) if generator.random() < 0.6 else 0
    vanishes = f.value == 0 and not any(f.limits())
    if order == 1 and vanishes and generator.random() < 0.3:
        f = f.written(generator.choice(_TANGENT))
    if order:
        slopes = f.slopes(order)
        text = f.text if order == 1 else f"diff({f.text}, x)"
        decoys = (*slopes, Fraction(sum(slopes), 2))
        return subject(f"diff({text}, x = {point})", f.derivative(order), *decoys)
    side, divisions = generator.choice(["", "", *_SIDES]), generator.choice([0, 0, 1, 1, 2])
    text = f"{f.text}/{pieces.offset(point).text}^{divisions}" if divisions else f.text
    value = common(*f.limits(divisions, _SIDES[side]))
    return subject(f"limit({text}, x, {point}{side})", value, *f.limits(divisions), f.value)

"""A table of antiderivatives. Its entries are proposals, which are confirmed by differentiation."""

import math

from sympy import Add, Mul, binomial, expand_mul

from proofs_check.prover.algebra.expressions import (
    HALF,
    KINDS,
    ONE,
    PI,
    ZERO,
    Abs,
    Atan,
    Cos,
    Expr,
    Log,
    LowerBeta,
    LowerGamma,
    Sin,
    depends,
    exp,
    exponents,
    log,
    power,
)
from proofs_check.prover.algebra.polynomials import (
    coefficients,
    is_rational_in,
    kernels,
    linear,
    partial_fractions,
)
from proofs_check.prover.algebra.region import Region
from proofs_check.prover.algebra.signs import NEGATIVE, NONZERO, POSITIVE
from proofs_check.prover.calculus.derivatives import derivative

_HIGHEST_POWER = 40


class Shape:
    """A kernel taken apart: x^m, exp(h), powers of sines and cosines, and other powers."""

    def __init__(self, kernel: Expr, x: Expr, region: Region) -> None:
        self.x, self.region = x, region
        self.degree, self.exponent = ZERO, ZERO
        self.waves: list[Expr] = []
        self.others: dict[Expr, Expr] = {}
        for base, count in exponents(kernel).items():
            if not depends(base, x):
                self.exponent += count * log(base)
            elif base == x and not depends(count, x):
                self.degree = region.normal(count)
            elif isinstance(base, Sin | Cos) and _is_count(count) and linear(base.args[0], x):
                self.waves += [base] * int(count)
            else:
                self.others[base] = region.normal(count)
        self.exponent = region.normal(self.exponent)


def _is_count(number: Expr) -> bool:
    return bool(number.is_Integer and 0 <= number <= _HIGHEST_POWER)


def look_up(kernel: Expr, x: Expr, region: Region) -> Expr | None:
    counts = exponents(kernel)
    for base, count in counts.items():
        # A normal form writes (1 - x)^(b - 1) as -(1 - x)^b / (x - 1).
        if base.is_Add and count.is_Integer and not counts.get(-base, ZERO).is_Integer:
            turned = look_up(kernel / base**count * (-base) ** count, x, region)
            return None if turned is None else (-1) ** count * turned
    shape = Shape(kernel, x, region)
    if shape.waves or shape.exponent != 0:
        if shape.others:
            return None
        return _wave(shape) or (None if shape.waves else _gaussian(shape) or _gamma(shape))
    if not shape.others:
        return _power(x, shape.degree, region)
    if is_rational_in(kernel, x) and (found := _rational(kernel, x, region)) is not None:
        return found
    return _binomial_differential(shape)


def _power(base: Expr, degree: Expr, region: Region) -> Expr:
    return Log(Abs(base)) if region.is_zero(degree + 1) else power(base, degree + 1) / (degree + 1)


def _wave(shape: Shape) -> Expr | None:
    """x^m exp(a x) times sines and cosines of linear angles."""
    x, line = shape.x, coefficients(shape.exponent, shape.x)
    if line is None or len(line) > 2 or not _is_count(shape.degree):
        return None
    rate = line[1] if len(line) == 2 else ZERO
    result = ZERO
    for angle, (across, up) in linearised(shape.waves).items():
        frequency = shape.region.normal(derivative(angle, x))
        if rate == 0 and frequency == 0:
            result += across * _power(x, shape.degree, shape.region)
            continue
        norm = rate**2 + frequency**2
        for step in range(int(shape.degree) + 1):
            across, up = (
                (rate * across - frequency * up) / norm,
                (frequency * across + rate * up) / norm,
            )
            scale = (-1) ** step * math.perm(int(shape.degree), step) * x ** (shape.degree - step)
            result += scale * (across * Cos(angle) + up * Sin(angle))
    return result * exp(shape.exponent)


def linearised(waves: list[Expr]) -> dict[Expr, tuple[Expr, Expr]]:
    """A product of sines and cosines as a sum: the weights of the cosine and sine of each angle."""
    terms = {ZERO: (ONE, ZERO)}
    for wave in waves:
        product: dict[Expr, tuple[Expr, Expr]] = {}
        for angle, (across, up) in terms.items():
            for turn in (1, -1):
                c, s = (across, up) if isinstance(wave, Cos) else (-turn * up, turn * across)
                old = product.get(angle + turn * wave.args[0], (ZERO, ZERO))
                product[angle + turn * wave.args[0]] = old[0] + c / 2, old[1] + s / 2
        terms = product
    return terms


def _gaussian(shape: Shape) -> Expr | None:
    """x^m exp(a x^2 + b x + c), for a < 0."""
    x, quadratic = shape.x, coefficients(shape.exponent, shape.x)
    if quadratic is None or len(quadratic) != 3 or not _is_count(shape.degree):
        return None
    c, b, a = quadratic
    if not shape.region.ask(a, NEGATIVE):
        return None
    root, bell = power(-a, HALF), exp(shape.exponent)
    height = exp(c - b**2 / (4 * a)) * power(PI, HALF) / (2 * root)
    before, last = ZERO, height * KINDS["erf"](root * (x + b / (2 * a)))
    for step in range(int(shape.degree)):
        before, last = last, (x**step * bell - step * before - b * last) / (2 * a)
    return last


def _two_terms(expression: Expr, x: Expr) -> tuple[Expr, Expr, Expr] | None:
    """A, B and l, if the expression is A + B x^l."""
    terms = kernels(expression, x)
    constant = terms.pop(ONE, ZERO)
    if len(terms) != 1:
        return None
    [(kernel, factor)] = terms.items()
    found = exponents(kernel)
    return (constant, factor, found[x]) if list(found) == [x] and not depends(found[x], x) else None


def _gamma(shape: Shape) -> Expr | None:
    """x^m exp(A + B x^l)."""
    x, region = shape.x, shape.region
    found = _two_terms(shape.exponent, x)
    if found is None or not (region.ask(x, POSITIVE) and region.ask(found[2], NONZERO)):
        return None
    constant, rate, l = found[0], -found[1], found[2]
    s = region.normal((shape.degree + 1) / l)
    if not (region.ask(rate, POSITIVE) and region.ask(s, POSITIVE)):
        return None
    region.cite("the gamma integral")
    return exp(constant) * power(rate, -s) / l * LowerGamma(rate * power(x, l), s)


def _binomial_differential(shape: Shape) -> Expr | None:
    """x^m (A + B x^l)^p."""
    x, region = shape.x, shape.region
    counts = set(shape.others.values())
    base = expand_mul(Mul(*shape.others), deep=False)
    found = _two_terms(base, x) if len(counts) == 1 else None
    if found is None or any(depends(count, x) for count in counts) or found[0] == 0:
        return None
    (a, b, l), [p] = found, counts
    if not region.ask(l, NONZERO):
        return None
    s = region.normal((shape.degree + 1) / l)
    if _is_count(s - 1):
        pieces = (
            binomial(s - 1, k) * (-a) ** (s - 1 - k) * _power(base, p + k, region) for k in range(s)
        )
        return Add(*pieces) / (b**s * l)
    if p.is_Integer and region.sign(a) == NEGATIVE:
        return _incomplete_beta(-a, -b, l, p, s, shape, (-1) ** p)
    if region.sign(a) == NEGATIVE:
        return _incomplete_beta(b, a, -l, p, region.normal(-s - p), shape, ONE)
    return _incomplete_beta(a, b, l, p, s, shape, ONE)


def _incomplete_beta(
    a: Expr, b: Expr, l: Expr, p: Expr, s: Expr, shape: Shape, factor: Expr
) -> Expr | None:
    x, region = shape.x, shape.region
    if not (region.ask(x, POSITIVE) and region.shows(a, POSITIVE)):
        return None
    if region.ask(b, POSITIVE):
        z, second = b * power(x, l) / (a + b * power(x, l)), -p - s
    elif region.shows(b, NEGATIVE):
        z, second, b = -b * power(x, l) / a, p + 1, -b
    else:
        return None
    factor *= power(a, p) * power(a / b, s) / l
    region.cite("the beta integral")
    if region.ask(s, POSITIVE):
        return factor * LowerBeta(z, s, second)
    return -factor * LowerBeta(1 - z, second, s) if region.ask(second, POSITIVE) else None


def _rational(kernel: Expr, x: Expr, region: Region) -> Expr | None:
    """By partial fractions, where no factor of the denominator is worse than quadratic."""
    result = ZERO
    for piece in partial_fractions(region.normal(kernel), x):
        for term, factor in kernels(piece, x).items():
            found = exponents(term)
            degree = found.pop(x, ZERO)
            found.pop(ONE, None)
            if not found:
                result += factor * _power(x, degree, region)
                continue
            (base, count), *more = found.items()
            shape = coefficients(base, x) or ()
            if more or len(shape) > 3 or degree not in range(len(shape) - 1):
                return None
            if len(shape) == 2:
                result += factor * _power(base, count, region) / shape[1]
                continue
            plain = _over_quadratic(base, int(-count), x, region)
            if plain is None:
                return None
            tilted = (_power(base, count, region) - shape[1] * plain) / (2 * shape[2])
            result += factor * (tilted if degree else plain)
    return result


def _over_quadratic(base: Expr, count: int, x: Expr, region: Region) -> Expr | None:
    """The integral of ``base^-count``."""
    c, b, a = coefficients(base, x) or ()
    gap, slope = 4 * a * c - b**2, 2 * a * x + b
    if region.ask(gap, POSITIVE):
        root = power(gap, HALF)
        result = 2 * Atan(slope / root) / root
    elif region.shows(gap, NEGATIVE):
        root = power(-gap, HALF)
        result = Log(Abs((slope - root) / (slope + root))) / root
    else:
        return None
    for k in range(1, count):
        result = (slope / base**k + 2 * (2 * k - 1) * a * result) / (k * gap)
    return result

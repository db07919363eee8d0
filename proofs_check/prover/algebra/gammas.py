"""Normal forms of the gamma function and its relatives, by their recurrences."""

import math
from collections.abc import Callable

import sympy
from sympy import Add, Mul, Rational

from proofs_check.prover.algebra.expressions import (
    EULER,
    HALF,
    KINDS,
    ONE,
    PI,
    ZERO,
    Asin,
    Binomial,
    Expr,
    Gamma,
    Log,
    LowerBeta,
    LowerGamma,
    Polygamma,
    Sin,
    Zeta,
    atoms_of,
    exp,
    ordered,
    power,
    replace,
)
from proofs_check.prover.algebra.polynomials import constant_term
from proofs_check.prover.algebra.region import Region
from proofs_check.prover.algebra.signs import NEGATIVE, NONNEGATIVE, NONZERO, POSITIVE

_LONGEST_SHIFT = 60
_LARGEST_FACTORIAL = 20_000


def beta(a: Expr, b: Expr) -> Expr:
    return Gamma(a) * Gamma(b) / Gamma(a + b)


def rising(start: Expr, count: int) -> Expr:
    return Mul(*(start + step for step in range(count)))


def is_regular(argument: Expr, region: Region) -> bool:
    """Whether ``argument`` keeps clear of the poles of the gamma function."""
    if region.sign(argument) == POSITIVE:
        return True
    number, rest = constant_term(region.normal(argument))
    if not number.is_Integer and region.is_integer(rest):
        return True
    return any(
        region.sign(argument + pole) == NEGATIVE and region.sign(argument + pole + 1) == POSITIVE
        for pole in range(3)
    )


def _shift(argument: Expr, allowed: Callable[[Expr], bool]) -> int:
    """How far to lower ``argument`` so that its constant term is as near [0, 1) as allowed."""
    steps = math.floor(constant_term(argument)[0])
    if abs(steps) > _LONGEST_SHIFT:
        return 0
    while steps > 0 and not allowed(argument - steps):
        steps -= 1
    return int(steps)


def gamma(argument: Expr, region: Region) -> Expr:
    if argument.is_Integer and 0 < argument <= _LARGEST_FACTORIAL:
        return sympy.factorial(argument - 1)
    steps = _shift(argument, lambda lowered: is_regular(lowered, region))
    start = region.normal(argument - steps)
    factor = rising(start, steps) / rising(argument, -steps)
    if start == HALF:
        return factor * power(PI, HALF)
    if start.is_Rational and HALF < start < 1:
        region.cite("Euler's reflection formula")
        return factor * region.normal(PI / Sin(PI * start)) / gamma(1 - start, region)
    if start == Rational(1, 6):
        region.cite("Legendre's duplication formula")
        return factor * region.normal(
            power(2 * ONE, 4 * start) * power(PI, HALF) * Gamma(2 * start) / Gamma(4 * start)
        )
    return factor * Gamma(start)


def align(expression: Expr, region: Region) -> Expr | None:
    """The same with gamma(m z) or gamma(-z) written in terms of gamma(z), where both occur."""
    found = atoms_of(expression, Gamma)
    slopes = {atom: constant_term(atom.args[0])[1] for atom in found}
    for atom in found:
        z = atom.args[0]
        for other in found:
            if other == atom or 0 in (slopes[atom], slopes[other]):
                continue
            ratio = region.normal(slopes[atom] / slopes[other])
            if ratio.is_Rational and 1 < abs(ratio.p) <= 6:
                m = abs(ratio.p)
                region.cite(
                    "Gauss's multiplication formula" if m > 2 else "Legendre's duplication formula"
                )
                scale = power(2 * PI, Rational(1 - m, 2)) * power(sympy.Integer(m), z - HALF)
                pieces = Mul(*(Gamma((z + step) / m) for step in range(m)))
                return replace(expression, {atom: scale * pieces})
            if ratio == -1 and is_regular(1 - z, region):
                region.cite("Euler's reflection formula")
                return replace(expression, {atom: PI / Sin(PI * z) / Gamma(1 - z)})
    return None


def binomial(n: Expr, k: Expr, region: Region) -> Expr:
    if k.is_Integer and (k <= _LONGEST_SHIFT or (n.is_Rational and k <= _LARGEST_FACTORIAL)):
        return rising(n - k + 1, int(k)) / sympy.factorial(k) if k >= 0 else ZERO
    whole = region.is_integer(k)
    if whole and region.sign(k) == NEGATIVE:
        return ZERO
    if whole and region.is_integer(n) and region.sign(n) <= NONNEGATIVE:
        if region.sign(k - n) == POSITIVE:
            return ZERO
    elif whole and region.sign(k) <= NONNEGATIVE and is_regular(-n, region):
        return region.normal(power(-ONE, k) * Gamma(k - n) / Gamma(-n) / Gamma(k + 1))
    arguments = (k + 1, n + 1, n - k + 1)
    unsure = [argument for argument in arguments if not is_regular(argument, region)]
    if not unsure:
        return region.normal(Gamma(n + 1) / Gamma(k + 1) / Gamma(n - k + 1))
    for argument in unsure:
        region.doubt(argument)
    return Binomial(n, k)


def polygamma(order: Expr, argument: Expr, region: Region) -> Expr:
    steps = _shift(argument, lambda lowered: is_regular(lowered, region))
    start, scale = region.normal(argument - steps), (-1) ** order * sympy.factorial(order)
    passed = Add(*((start + step) ** (-order - 1) for step in range(steps)))
    passed -= Add(*((argument + step) ** (-order - 1) for step in range(-steps)))
    value: Expr = Polygamma(order, start)
    if start in (ONE, HALF) and order > 0:
        value = -scale * zeta(order + 1) * (1 if start == 1 else 2 ** (order + 1) - 1)
    elif start in (ONE, HALF):
        value = -EULER - (0 if start == 1 else 2 * Log(sympy.Integer(2)))
    elif start.is_Rational and HALF < start < 1 and order == 0:
        value = Polygamma(ZERO, 1 - start) - region.normal(
            PI * Sin(PI * (start + HALF)) / Sin(PI * start)
        )
    return value + scale * passed


def zeta(argument: Expr) -> Expr:
    if argument.is_Integer and argument.is_even and argument <= _LONGEST_SHIFT:
        return abs(sympy.bernoulli(argument)) * (2 * PI) ** argument / 2 / sympy.factorial(argument)
    return Zeta(argument)


def lower_gamma(x: Expr, s: Expr, region: Region) -> Expr:
    if x == 0:
        return ZERO
    if s == 1:
        return region.normal(1 - exp(-x))
    if s == HALF:
        return region.normal(power(PI, HALF) * KINDS["erf"](power(x, HALF)))
    steps = _shift(s, lambda lowered: region.sign(lowered) == POSITIVE)
    if steps > 0:
        return region.normal((s - 1) * LowerGamma(x, s - 1) - power(x, s - 1) * exp(-x))
    if steps < 0:
        return region.normal((LowerGamma(x, s + 1) + power(x, s) * exp(-x)) / s)
    return LowerGamma(x, s)


def lower_beta(x: Expr, a: Expr, b: Expr, region: Region) -> Expr:
    if x in (ZERO, ONE):
        return region.normal(x * beta(a, b))
    if not (region.ask(x, POSITIVE) and region.ask(1 - x, POSITIVE)):
        return LowerBeta(x, a, b)
    rewritten = _elementary_beta(x, a, b, region)
    if rewritten is None:
        rewritten = _shifted_beta(x, a, b, region)
    if rewritten is None and region.sign(b) == POSITIVE:
        mirror = region.normal(1 - x)
        if (a, x) == (b, mirror):
            rewritten = beta(a, b) / 2
        elif (ordered([a, b])[0] != a) if a != b else (ordered([x, mirror])[0] != x):
            rewritten = beta(a, b) - LowerBeta(mirror, b, a)
    return LowerBeta(x, a, b) if rewritten is None else region.normal(rewritten)


def _elementary_beta(x: Expr, a: Expr, b: Expr, region: Region) -> Expr | None:
    if b == 1:
        return power(x, a) / a
    if a == 1 and b == 0:
        return -Log(1 - x)
    if a == HALF and b == 0:
        return 2 * Log(1 + power(x, HALF)) - Log(1 - x)
    if a == 1 and region.ask(b, NONZERO):
        return (1 - power(1 - x, b)) / b
    return 2 * Asin(power(x, HALF)) if a == b == HALF else None


def _shifted_beta(x: Expr, a: Expr, b: Expr, region: Region) -> Expr | None:
    """One step of the contiguous relations towards the standard parameters."""

    def edge(a: Expr, b: Expr) -> Expr:
        return power(x, a) * power(1 - x, b)

    def positive(value: Expr) -> bool:
        return region.sign(value) == POSITIVE

    divides = region.sign(a + b - 1) <= NONZERO
    first, second = _shift(a, positive), _shift(b, positive)
    if second < 0 and region.sign(b) <= NONZERO:
        return ((a + b) * LowerBeta(x, a, b + 1) - edge(a, b)) / b
    if first < 0:
        return ((a + b) * LowerBeta(x, a + 1, b) + edge(a, b)) / a
    if first > 0 and divides:
        return ((a - 1) * LowerBeta(x, a - 1, b) - edge(a - 1, b)) / (a + b - 1)
    if second > 0 and divides:
        return ((b - 1) * LowerBeta(x, a, b - 1) + edge(a, b - 1)) / (a + b - 1)
    return None

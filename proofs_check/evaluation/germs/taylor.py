"""The first Taylor coefficients of the basic functions, exact where they can be."""

from __future__ import annotations

import math
from collections.abc import Callable

from flint import arb

from proofs_check.evaluation.balls import reals
from proofs_check.evaluation.balls.functions import REAL_OPERATIONS
from proofs_check.evaluation.balls.reals import ONE, ZERO, Real

Coefficients = Callable[[Real, int], list[Real]]


def _value(function: str, *operands: Real) -> Real:
    return reals.settle(REAL_OPERATIONS[function](*operands))


def _integrated(constant: Real, slope: list[Real], count: int) -> list[Real]:
    return [constant, *(weight / (k + 1) for k, weight in enumerate(slope))][:count]


def exp(centre: Real, count: int) -> list[Real]:
    value = _value("exp", centre)
    return [value / math.factorial(k) for k in range(count)]


def power(exponent: Real) -> Coefficients:
    def coefficients(centre: Real, count: int) -> list[Real]:
        binomials = (_value("binomial", exponent, k * ONE) for k in range(count))
        return [b * _value("pow", centre, exponent - k) for k, b in enumerate(binomials)]

    return coefficients


def log(centre: Real, count: int) -> list[Real]:
    return _integrated(_value("log", centre), power(-ONE)(centre, count), count)


def wave(quarter_turns: int) -> Coefficients:
    """Of the sine shifted by quarter turns: 0 for sin and 1 for cos."""

    def coefficients(centre: Real, count: int) -> list[Real]:
        sine, cosine = _value("sin", centre), _value("cos", centre)
        cycle = (sine, cosine, -sine, -cosine)
        return [cycle[(k + quarter_turns) % 4] / math.factorial(k) for k in range(count)]

    return coefficients


def atan(centre: Real, count: int) -> list[Real]:
    base = 1 + _value("pow", centre, 2 * ONE)
    slope = [ZERO, reals.divide(ONE, base)]
    while len(slope) < count:
        slope.append(-(2 * centre * slope[-1] + slope[-2]) / base)
    return _integrated(_value("atan", centre), slope[1:], count)


def erf(centre: Real, count: int) -> list[Real]:
    slope = [ZERO, 2 / arb.const_sqrt_pi() * _value("exp", -centre * centre)]
    for k in range(1, count):
        slope.append(-2 * (centre * slope[-1] + slope[-2]) / k)
    return _integrated(_value("erf", centre), slope[1:], count)


def polygamma(order: Real) -> Coefficients:
    def coefficients(centre: Real, count: int) -> list[Real]:
        return [_value("polygamma", order + k, centre) / math.factorial(k) for k in range(count)]

    return coefficients


def gamma(centre: Real, count: int) -> list[Real]:
    digamma, series = polygamma(ZERO)(centre, count), [_value("gamma", centre)]
    for k in range(1, count):
        series.append(sum((digamma[j] * series[k - 1 - j] for j in range(k)), ZERO) / k)
    return series[:count]

"""The first Taylor coefficients of functions at a point or a ball, exact where they can be."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from itertools import zip_longest

from flint import fmpq

from proofs_check.evaluation.balls.failures import Undefined, Unknown, Unsupported
from proofs_check.evaluation.balls.functions import REALS, without_derivative
from proofs_check.evaluation.balls.reals import ONE, ZERO, Real, is_exact, is_zero
from symbolic.functions import FUNCTIONS
from symbolic.functions.formulas import Algebra
from symbolic.functions.record import Function

Coefficients = Callable[[Real, int], list[Real]]
#: The first coefficients of a power series. A constant has only one.
_Series = list[Real]


def _integrated(constant: Real, slope: _Series, count: int) -> _Series:
    return [constant, *(weight / (k + 1) for k, weight in enumerate(slope))][:count]


def exp(centre: Real, count: int) -> list[Real]:
    value = REALS.apply("exp", centre)
    return [value / math.factorial(k) for k in range(count)]


def power(exponent: Real) -> Coefficients:
    def coefficients(centre: Real, count: int) -> list[Real]:
        binomials = (REALS.apply("binomial", exponent, k * ONE) for k in range(count))
        return [
            ZERO if is_zero(b) else b * REALS.apply("pow", centre, exponent - k)
            for k, b in enumerate(binomials)
        ]

    return coefficients


def log(centre: Real, count: int) -> list[Real]:
    return _integrated(REALS.apply("log", centre), power(-ONE)(centre, count), count)


def wave(quarter_turns: int) -> Coefficients:
    """Of the sine shifted by quarter turns: 0 for sin and 1 for cos."""

    def coefficients(centre: Real, count: int) -> list[Real]:
        sine, cosine = REALS.apply("sin", centre), REALS.apply("cos", centre)
        cycle = (sine, cosine, -sine, -cosine)
        return [cycle[(k + quarter_turns) % 4] / math.factorial(k) for k in range(count)]

    return coefficients


def by_derivative(function: Function, place: int, operands: Sequence[Real]) -> Coefficients:
    """Of a function in its argument at ``place``, with the others as in ``operands``."""

    def coefficients(centre: Real, count: int) -> list[Real]:
        there = [*operands[:place], centre, *operands[place + 1 :]]
        return _Expander().coefficients(function, place, there, count)

    return coefficients


class _Expander:
    """Runs a record's derivative on power series. It remembers, since a derivative may branch."""

    def __init__(self) -> None:
        self._known: dict[str, _Series] = {}

    def coefficients(self, function: Function, place: int, at: list[Real], count: int) -> _Series:
        if function.kinks or not function.derivative(place):
            raise without_derivative(function, "expanded", place)
        exactly = [x if is_exact(x) else (x.mid().man_exp(), x.rad().man_exp()) for x in at]
        key = repr((function.name, place, exactly, count))
        if key not in self._known:
            value = REALS.apply(function.name, *at)
            slope = self._slope(function, place, at, count - 1) if count > 1 else []
            self._known[key] = (_integrated(value, slope, count) + [ZERO] * count)[:count]
        return self._known[key]

    def _slope(self, function: Function, place: int, at: list[Real], count: int) -> _Series:
        arguments = [[x, ONE][: min(count, 1 + (slot == place))] for slot, x in enumerate(at)]
        formula = function.derivative(place)
        try:
            return list(self._algebra(count).value(formula, function.named(arguments)))
        except Undefined as failure:
            raise Unknown(f"{function.name} is not smooth here") from failure

    def _algebra(self, count: int) -> Algebra:
        return Algebra(lambda whole: [fmpq(whole)], lambda *step: self._apply(count, *step))

    def _apply(self, count: int, operation: str, *operands: _Series) -> _Series:
        centres = [series[0] for series in operands]
        moving = [place for place, series in enumerate(operands) if len(series) > 1]
        if not moving:
            return [REALS.apply(operation, *centres)]
        first, last = operands[0], operands[-1]
        match operation:
            case "neg":
                return [-weight for weight in first]
            case "add":
                return [a + b for a, b in zip_longest(first, last, fillvalue=ZERO)]
            case "mul":
                return _product(first, last, count)
            case "div":
                return _product(first, self._apply(count, "pow", last, [-ONE]), count)
            case "pow" if moving == [0]:
                return _composed(power(last[0])(first[0], count), first, count)
            case "exp":
                return _composed(exp(first[0], count), first, count)
        if operation in FUNCTIONS and FUNCTIONS[operation].definition:
            return list(FUNCTIONS[operation].by_definition(self._algebra(count), operands))
        if operation not in FUNCTIONS or len(moving) > 1:
            raise Unsupported(f"{operation} cannot be expanded in a derivative")
        outer = self.coefficients(FUNCTIONS[operation], moving[0], centres, count)
        return _composed(outer, operands[moving[0]], count)


def _product(first: _Series, second: _Series, count: int) -> _Series:
    total = [ZERO] * min(count, len(first) + len(second) - 1)
    for i, a in enumerate(first):
        for j, b in enumerate(second[: count - i]):
            total[i + j] += a * b
    return total


def _composed(outer: _Series, inner: _Series, count: int) -> _Series:
    """``outer`` is expanded about the constant term of ``inner``."""
    total = [outer[-1]]
    for weight in reversed(outer[:-1]):
        total = [weight, *_product(total, inner[1:], count - 1)]
    return total

"""Special functions at the ends of their domains: an elementary part, and a tail in a small u."""

import math
from functools import cache

from sympy import Rational, bernoulli, factorial

from proofs_check.prover.algebra import records
from proofs_check.prover.algebra.expressions import (
    HALF,
    ONE,
    PI,
    ZERO,
    Exp,
    Expr,
    Function,
    Gamma,
    Log,
    power,
)
from proofs_check.prover.algebra.gammas import rising
from symbolic.functions.record import Expansion


class Tail(Function):
    """``(u, *parameters)``: a function with an asymptotic power series as u falls to 0."""

    def coefficient(self, degree: int) -> Expr:
        raise NotImplementedError


class _StirlingTail(Tail):
    def coefficient(self, degree: int) -> Expr:
        return bernoulli(degree + 1) / (degree * (degree + 1)) if degree % 2 else ZERO


class _PolygammaTail(Tail):
    def coefficient(self, degree: int) -> Expr:
        order = self.args[1]
        if degree + order == 0:
            return ZERO
        number = HALF if degree == 1 else bernoulli(degree)
        return number * Rational(factorial(degree + order - 1), factorial(degree))


class _UpperGammaTail(Tail):
    def coefficient(self, degree: int) -> Expr:
        return rising(self.args[1] - degree, degree)


class _LowerGammaTail(Tail):
    def coefficient(self, degree: int) -> Expr:
        return (-ONE) ** degree / factorial(degree) / (self.args[1] + degree)


class _LowerBetaTail(Tail):
    def coefficient(self, degree: int) -> Expr:
        a, b = self.args[1:]
        return rising(1 - b, degree) / factorial(degree) / (a + degree)


@cache
def _tail_of(expansion: Expansion) -> type[Tail]:
    class _SeriesTail(Tail):
        def coefficient(self, degree: int) -> Expr:
            assert expansion.ratio
            return Rational(math.prod(map(expansion.ratio, range(1, degree + 1))))

    return _SeriesTail


def expanded(expansion: Expansion, x: Expr) -> Expr:
    """A function near a point, as its record has it."""
    values = {"x": x}
    if expansion.ratio:
        values["series"] = _tail_of(expansion)(records.EXPRESSIONS.value(expansion.small, values))
    return records.EXPRESSIONS.value(expansion.formula, values)


def gamma_at_infinity(z: Expr) -> Expr:
    return Exp((z - HALF) * Log(z) - z + Log(2 * PI) / 2 + _StirlingTail(1 / z))


def polygamma_at_infinity(order: Expr, z: Expr) -> Expr:
    tail = (-1) ** (order + 1) * _PolygammaTail(1 / z, order) / z**order
    return tail + Log(z) if order == 0 else tail


def lower_gamma_at_infinity(x: Expr, s: Expr) -> Expr:
    return Gamma(s) - power(x, s - 1) * Exp(-x) * _UpperGammaTail(1 / x, s)


def lower_gamma_at_zero(x: Expr, s: Expr) -> Expr:
    return power(x, s) * _LowerGammaTail(x, s)


def lower_beta_at_zero(x: Expr, a: Expr, b: Expr) -> Expr:
    return power(x, a) * _LowerBetaTail(x, a, b)

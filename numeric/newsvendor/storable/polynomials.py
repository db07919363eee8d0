"""Polynomials that grow by repeated integration, evaluated only to the degree that matters.

A period turns p into gain * integral(constant + p), taken from a fixed centre. So the coefficient
of t^j, where t is the distance from the centre, is the constant of j periods ago times the weight
(product of the last j gains) / j!. The gains are beta a, beta (a + 1), ..., so gain_j / j falls
with j, and the terms past any degree are bounded by a geometric series.
"""

from dataclasses import dataclass
from typing import Any, Self

from flint import arb, arb_poly

from numeric.systems import Real

_FIRST_DEGREE = 16
_NOWHERE = arb(0)
_SLACK = arb(33 / 32)


def _raised(degree: int) -> int:
    return degree + degree // 4


class BallPolynomial:
    """In Arb. The terms left out go into the radius of each value."""

    def __init__(self, centre: arb, tolerance: arb) -> None:
        self._centre, self._tolerance = centre.mid(), tolerance
        #: Each period's constant and gain, oldest first. Integrals share it and append to it.
        self._history: list[tuple[arb, arb]] = []
        self._degree = 0
        self._largest = arb(0)
        self._kept = _FIRST_DEGREE
        self._terms = self._derivative = arb_poly()
        #: The weight of the last term kept.
        self._weight = arb(1)
        #: How far from the centre ``_tail`` encloses the terms left out of the derivative.
        self._reach = self._tail = arb(0)

    def integrated(self, constant: arb, gain: arb) -> Self:
        """The next polynomial. Each polynomial is integrated at most once."""
        result = object.__new__(type(self))
        vars(result).update(vars(self))
        self._history.append((constant, gain))
        result._degree += 1
        result._largest = max(self._largest, constant.abs_upper())
        result._reach = _NOWHERE
        derivative = self._terms.truncate(self._kept)
        derivative[0] = constant
        result._derivative = derivative * gain
        result._terms = result._derivative.integral()
        if self._degree < self._kept:
            result._weight *= gain / result._degree
        else:
            result._weight *= gain / result._gain(self._kept)
        return result

    def value(self, x: arb) -> arb:
        t = self._within_reach(x)
        return self._terms(t) + self._tail * t

    def __call__(self, x: arb) -> tuple[arb, arb]:
        """The value and the derivative."""
        t = self._within_reach(x)
        return self._terms(t) + self._tail * t, self._derivative(t) + self._tail

    def _within_reach(self, x: arb) -> arb:
        """The distance from the centre, once enough terms are kept for it."""
        t = x - self._centre
        if not abs(t) < self._reach:
            # A little further than asked, since the next few points lie close by.
            reach = (t * _SLACK).abs_upper()
            self._reach, self._tail = reach, arb(0, (self._left_out(reach) * self._largest).upper())
        return t

    def _left_out(self, reach: arb) -> arb:
        """Keep terms until the weights in the rest of the derivative are small, and bound them."""
        while self._kept < self._degree:
            ratio = reach * self._gain(self._kept) / self._kept
            tail = self._kept * self._weight * reach ** (self._kept - 1) * ratio / (1 - ratio)
            if ratio < 1 and tail < self._tolerance:
                return tail
            self._keep(_raised(self._kept))
        return arb(0)

    def _gain(self, age: int) -> arb:
        return self._history[self._degree - 1 - age][1]

    def _keep(self, degree: int) -> None:
        coefficients, self._weight = [arb(0)], arb(1)
        latest = reversed(self._history[max(0, self._degree - degree) : self._degree])
        for j, (constant, gain) in enumerate(latest, start=1):
            self._weight *= gain / j
            coefficients.append(self._weight * constant)
        self._kept, self._terms = degree, arb_poly(coefficients)
        self._derivative = self._terms.derivative()


@dataclass
class ArrayPolynomial:
    """In floats or mpf, for one node or a row of them. The terms left out are below rounding."""

    centre: Real
    tolerance: Real
    #: The latest period comes first. A row has a second axis, for its nodes.
    constants: Any
    gains: Any
    kept: int = _FIRST_DEGREE

    @classmethod
    def zero(cls, centre: Real, tolerance: Real) -> Self:
        import numpy

        nothing = numpy.asarray([centre])[:0]
        return cls(centre, tolerance, nothing, nothing)

    def integrated(self, constant: Real, gain: Real) -> Self:
        """The next polynomial."""
        import numpy

        constants = numpy.concatenate([[constant], self.constants])
        gains = numpy.concatenate([[gain], self.gains])
        return type(self)(self.centre, self.tolerance, constants, gains, self.kept)

    def __getitem__(self, nodes: int | slice) -> Self:
        parts = (self.constants[:, nodes], self.gains[:, nodes])
        return type(self)(self.centre[nodes], self.tolerance, *parts, self.kept)

    def value(self, x: Real) -> Real:
        t, orders, terms = self._derivative_terms(x)
        return (terms / orders).sum(axis=0) * t

    def __call__(self, x: Real) -> tuple[Real, Real]:
        """The value and the derivative."""
        t, orders, terms = self._derivative_terms(x)
        return (terms / orders).sum(axis=0) * t, terms.sum(axis=0)

    def size(self, x: Real) -> Real:
        """The value with every term made positive, which sets the rounding error."""
        t, orders, terms = self._derivative_terms(x)
        return (abs(terms) / orders).sum(axis=0) * abs(t)

    def _derivative_terms(self, x: Real) -> tuple[Real, Any, Any]:
        import numpy

        t = x - self.centre
        while True:
            gains = self.gains[: self.kept]
            orders = numpy.arange(1, len(gains) + 1).reshape((-1,) + (1,) * (gains.ndim - 1))
            # A running product, because the weights and the powers of t may each overflow.
            ratios = gains * t
            ratios[1:] /= orders[:-1]
            ratios[:1] = gains[:1]
            weights = ratios.cumprod(axis=0)
            if self.kept >= len(self.gains) or numpy.all(
                abs(weights[-1]) < self.tolerance * (1 - abs(ratios[-1]))
            ):
                return t, orders, weights * self.constants[: self.kept]
            self.kept = _raised(self.kept)

"""The Bellman equation (20) for two periods, by direct quadrature. It shares no solver code."""

from fractions import Fraction

import mpmath
from flint import arb, ctx

_NAMES = ("cost", "holding", "penalty", "discount", "prior_shape", "weibull_shape")


class NoTruth(ArithmeticError):
    """This route cannot give an accurate value."""


def number(value):
    value = Fraction(value)
    return mpmath.mpf(value.numerator) / value.denominator


def expected_sales(a, l, q):
    """Mean demand and expected sales. By Arb, as mpmath is slow where a - 1/l is an integer."""
    for extra in (64, 512, 4096):
        with ctx.workprec(mpmath.mp.prec + extra):
            first, second, power = 1 / arb(l), arb(a) - 1 / arb(l), arb(q) ** arb(l)
            mean = first * (first.lgamma() + second.lgamma() - arb(a).lgamma()).exp()
            if power < 1:
                sales = first * (power / (1 + power)).beta_lower(first, second)
            else:
                sales = mean - first * (1 / (1 + power)).beta_lower(second, first)
            if sales.rel_accuracy_bits() > mpmath.mp.prec:
                return mpmath.mpf(mean.mid()), mpmath.mpf(sales.mid())
    raise NoTruth("the incomplete beta function is not accurate")


def tanh_sinh(steps=24):
    """A fixed rule on (0, 1), so that its error varies smoothly with the level."""
    for index in range(-4 * steps, 4 * steps + 1):
        t = mpmath.mpf(index) / steps
        stretched = mpmath.pi * mpmath.sinh(t)
        weight = mpmath.pi * mpmath.cosh(t) / (2 + 2 * mpmath.cosh(stretched)) / steps
        yield 1 / (1 + mpmath.exp(-stretched)), weight


class TwoPeriods:
    """At unit prior scale and mpmath's current precision."""

    def __init__(self, problem):
        problem = {"discount": 1, "weibull_shape": 1} | problem
        self.c, self.h, self.p, self.beta, self.a, self.l = (number(problem[n]) for n in _NAMES)

    def last_level(self, a):
        """The newsvendor's critical fractile, when leftovers are held and then sold at cost."""
        overage = self.c + self.h - self.beta * self.c
        return mpmath.expm1(mpmath.log1p((self.p - self.c) / overage) / a) ** (1 / self.l)

    def last_cost(self, a, q):
        """Also the first period's, with the value of what it leaves over."""
        mean, sales = expected_sales(a, self.l, q)
        return self.c * q + (self.h - self.beta * self.c) * (q - sales) + self.p * (mean - sales)

    def cost(self, q):
        """G_1(q)."""
        a, level = self.a, self.last_level(self.a + 1)

        def last_costs(stocks):
            return [self.last_cost(a + 1, stock) for stock in stocks]

        return self.step_back(q, self.last_cost(a, self.last_level(a)), level, last_costs)

    def step_back(self, q, censored, level, next_costs):
        """G(q), from the next period's least cost after a stock-out, and its level and G otherwise.

        The integral runs over w = log(1 + x^l), whose density is a exp(-a w).
        """
        a, l = self.a, self.l
        edge = mpmath.log1p(q**l)

        def left_over(w):
            return (q - mpmath.expm1(w) ** (1 / l)) * mpmath.exp(-w / l)

        kink, above = 0, min(edge, 80 / (a - 1 / l))
        for _ in range(mpmath.mp.prec if q > level else 0):
            middle = (kink + above) / 2
            kink, above = (middle, above) if left_over(middle) > level else (kink, middle)
        rule = [(kink * t, kink * weight) for t, weight in tanh_sinh()] if kink else []
        least, *costs = next_costs([level, *(left_over(w) for w, _ in rule)])
        carried = mpmath.fsum(
            weight * a * mpmath.exp(w / l - a * w) * (cost - least)
            for (w, weight), cost in zip(rule, costs, strict=True)
        )
        stock_out = mpmath.exp(edge / l - a * edge)
        exact = least * a * (1 - stock_out) / (a - 1 / l) + carried
        return self.last_cost(a, q) + self.beta * (stock_out * censored + exact)

    def minimum(self, near, step):
        """The vertex of a parabola through three nearby costs, and the cost at ``near``."""
        left, middle, right = (self.cost(near * (1 + side * step)) for side in (-1, 0, 1))
        return near * (1 - step * (right - left) / (2 * (left - 2 * middle + right))), middle

"""An independent route to the perishable solution: the paper's (11) and (13), typed into mpmath.

It shares no code with the product, and relies on a precision far above the digits compared.
"""

import random
from decimal import Decimal
from fractions import Fraction
from functools import cache

from mpmath import mp, mpf

from benchmarks.references.two_periods import number

EXAMPLE = {"horizon": 6, "cost": 4, "salvage": 2, "penalty": 8, "prior_shape": "1.1"}
ENGINES = ["arb", "mpmath", "numpy"]
DIGITS = 200


class Reference:
    """Takes the arguments of `solve`. Use it at a precision of DIGITS."""

    def __init__(
        self, horizon, cost, salvage, penalty, prior_shape, discount=1, prior_scale=1,
        weibull_shape=1,
    ):  # fmt: skip
        self.horizon = horizon
        given = map(str, (cost, salvage, penalty, discount, prior_shape, weibull_shape))
        self.c, self.h, self.p, self.beta, self.a1, self.l = map(number, given)
        self.unit = number(str(prior_scale)) ** (1 / self.l)

    def myopic(self, k):
        ratio = (self.p - self.h) / (self.c - self.h)
        return (ratio ** (1 / (self.a1 + k)) - 1) ** (1 / self.l)

    def order(self, k, censored, exact):
        a, l = self.a1 + k, self.l
        learning = self.beta * (a * exact - (a - 1 / l) * censored)
        if not learning:
            return self.myopic(k)

        def condition(log_power):
            t = mp.exp(log_power)
            pull = -l * learning * (t / (1 + t)) ** (1 - 1 / l)
            return a * mp.log1p(t) / mp.log((self.p - self.h + pull) / (self.c - self.h)) - 1

        low, step = l * mp.log(self.myopic(k)) - mpf(1) / 8, mpf(1) / 4
        while condition(low + step) < 0:
            low, step = low + step, 2 * step
        root = mp.findroot(condition, (low, low + step), solver="anderson", maxsteps=200)
        assert condition(root - mpf(10) ** -70) < 0 < condition(root + mpf(10) ** -70)
        return mp.exp(root / l)

    def cost(self, k, q, censored, exact):
        a, l = self.a1 + k, self.l
        mean = a * mp.beta(a - 1 / l, 1 + 1 / l)
        if q**l < 1:
            sales = mean * mp.betainc(1 / l, a - 1 / l, 0, q**l / (1 + q**l), regularized=True)
        else:
            sales = mean * (1 - mp.betainc(a - 1 / l, 1 / l, 0, 1 / (1 + q**l), regularized=True))
        r = (1 + q**l) ** (1 / l - a)
        later = censored * r + a / (a - 1 / l) * exact * (1 - r)
        return self.p * mean + (self.c - self.h) * q - (self.p - self.h) * sales + self.beta * later

    def nodes(self, rule=None):
        """The order and cost at each (n, k), under the optimal policy or rule(n, k)."""
        found = {(self.horizon + 1, k): (0, 0) for k in range(self.horizon + 1)}
        for n in range(self.horizon, 0, -1):
            for k in range(n):
                later = found[n + 1, k][1], found[n + 1, k + 1][1]
                q = rule(n, k) if rule else self.order(k, *later)
                found[n, k] = q, self.cost(k, q, *later)
        return found


@cache
def optimal_nodes(**problem):
    """Solved once for all the engines that are compared with it."""
    with mp.workdps(DIGITS):
        return Reference(**problem).nodes()


def assert_right(value, truth):
    """The printed digits are right to one unit in the last place, and any bounds hold."""
    with mp.workdps(DIGITS):
        truth, printed = mpf(truth), Decimal(str(value)).as_tuple()
        assert len(printed.digits) == value.digits
        assert abs(mpf(str(value)) - truth) <= mpf(10) ** printed.exponent, (value, truth)
        assert abs(value.value - truth) <= value.error + abs(truth) * mpf(10) ** -53, (value, truth)


def draw(seed):
    """A problem without its horizon, in which the hard cases meet at random."""
    choose = random.Random(seed).choice
    l = Fraction(choose(["0.2", "0.5", "0.9999999", "1", "1.5", "2", "7", "20"]))
    cost = Fraction(choose(["4", "0.001", "1e6"]))
    return {
        "cost": cost,
        "salvage": cost * Fraction(choose(["-1000", "-1", "0", "0.5", "0.9999999"])),
        "penalty": cost * Fraction(choose(["1.0000001", "1.001", "2", "10", "1e6"])),
        "prior_shape": 1 / l + Fraction(choose(["1e-9", "0.001", "1", "7/3", "30", "5000"])),
        "weibull_shape": l,
        "discount": choose(["0.01", "0.5", "0.999999", "1"]),
        "prior_scale": choose(["1", "7", "1e-300", "1e300"]),
    }


def overlap(first, second):
    """Whether two values agree to within their errors."""
    with mp.workdps(DIGITS):
        return abs(first.value - second.value) <= first.error + second.error

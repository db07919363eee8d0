"""The well-conditioned recursion, as code for one problem and number system."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from fractions import Fraction
from functools import cached_property
from typing import Any, NamedTuple

from flint import arb

from numeric.arguments import Engine
from numeric.codegen import Expressions, kernel
from numeric.errors import InputError
from numeric.newsvendor.costs import constant
from numeric.newsvendor.lattice import Estimate, Request
from numeric.newsvendor.parameters import Problem
from numeric.newsvendor.sales import saturating_exponent
from numeric.precision import magnitude
from numeric.systems import Numbers, Real, ball, working
from symbolic.expressions import Expr
from symbolic.newsvendor.symbols import a, q
from symbolic.newsvendor.well_conditioned import (
    fill,
    gap,
    growth,
    learning,
    mean,
    series,
    u_censored,
    u_exact,
    well_conditioned,
)

Rule = Callable[[int | None, int], Fraction | None]
"""A scalable policy: from the periods left and k to the order at unit scale. None is myopic."""

TINY = 1e-280
"""Float64 loses precision silently below about 1e-308, so stay well clear of it."""


class Shape(NamedTuple):
    """What a node needs to know of its prior: scalars for a column, vectors for a row."""

    a: Real
    gap: Real
    mean: Real


class Formulas:
    """Each attribute that is a function is the formula of the same name in ``WellConditioned``."""

    def __init__(self, problem: Problem, numbers: Numbers, balls: Numbers, goal: int) -> None:
        self.problem, self.numbers, self.goal = problem, numbers, goal
        self.exact_ball = balls.exact
        self.forms = forms = well_conditioned(problem.cost_model)
        self.fixed = problem.substitutions()
        self.base, self.overage, self.margin = coefficients(problem)
        numbers.require_in_range(
            ratio_of_the_marginal_costs=self.margin,
            excess_of_the_prior_shape=problem.a1 - 1 / problem.l,
        )
        self.order = self.compile([growth], forms.order)
        self.growth = self.compile([q], forms.growth)
        self.learning = self.compile([gap, mean, u_censored, u_exact], forms.learning)
        self.condition = self.compile([growth, a, learning], forms.condition)
        self.fixed_point = self.compile([growth, a, learning], forms.fixed_point)
        self.newton = self.compile([growth, a, learning], forms.newton)
        self.sensitivity = self.compile([growth, a, learning], forms.sensitivity)
        self.weight = self.compile([growth, gap], forms.weight)
        self.cost = self.compile([growth, gap, mean, fill, u_censored, u_exact], forms.cost)
        self.small_fill, self.large_fill = (
            self.compile([growth, a, gap, mean], each.formula.xreplace({series: each.series}))
            for each in (forms.small_fill, forms.large_fill)
        )
        self.exponential_fill = self.compile([growth, gap], forms.exponential_fill)
        self._saturating_exponent = saturating_exponent(problem, numbers)
        self._periods_ahead = [arb(0)]

    def compile(self, arguments: Sequence[Expr], expressions: Expressions) -> Callable[..., Any]:
        return kernel(arguments, expressions, self.numbers, self.fixed)

    def shape(self, k: int) -> Shape:
        exact, shape = self.numbers.exact, self.problem.a1 + k
        mean = self.mean(k)
        mean = mean if self.numbers.engine == "arb" else self.numbers.centre(mean)
        return Shape(exact(shape), exact(shape - 1 / self.problem.l), mean)

    def mean(self, k: int) -> arb:
        """Mean demand at unit scale, to well beyond the working precision."""
        shape = self.problem.a1 + k
        engine, bits, function = self._mean
        with working(engine, bits) as numbers:
            value = function(numbers.exact(shape), numbers.exact(shape - 1 / self.problem.l))
        return ball(value) if engine == "arb" else ball(value, value * self.numbers.epsilon)

    @cached_property
    def _mean(self) -> tuple[Engine, int, Callable[..., Real]]:
        engine: Engine = "mpmath" if self.numbers.engine == "mpmath" else "arb"
        bits = self.numbers.bits + magnitude(self.problem.a1) + 64
        with working(engine, bits) as numbers:
            return engine, bits, kernel([a, gap], self.forms.mean, numbers, self.fixed)

    def myopic_growth(self, shape: Shape) -> Real:
        """The root when learning is worth nothing. The growth passed in then plays no part."""
        return self.fixed_point(self.numbers.exact(1), shape.a, self.numbers.exact(0))

    def saturation(self, gap: Real) -> Real:
        """A growth past which ``fill`` is 1 at this precision, and its series is very long."""
        return self._saturating_exponent / gap

    def estimate(self, left: int | None, mean: arb, order: arb, u: arb) -> Estimate:
        """Undo the rearrangement: from u back to the cost v at unit scale."""
        exact = self.exact_ball
        if left is None:
            periods = exact(1 / (1 - self.problem.beta))
        else:
            while len(self._periods_ahead) <= left:
                self._periods_ahead.append(1 + exact(self.problem.beta) * self._periods_ahead[-1])
            periods = self._periods_ahead[left]
        return Estimate(order, mean * (exact(self.base) * periods + exact(self.overage) * u))


@contextmanager
def formulas_for(request: Request) -> Iterator[Formulas]:
    """The formulas at a working precision that allows for what the lattice will lose."""
    problem = request.problem
    periods = magnitude(request.periods or 1 / ((1 - problem.beta) or Fraction(1)))
    # Errors add up over the periods, and an order hangs on a difference of costs times a1 + k.
    goal = request.bits + periods + magnitude(problem.a1 + request.width)
    goal += magnitude(problem.p / problem.c) - 2
    # Rounding errors grow with the costs, and those of small orders cancel as the margin shrinks.
    bits = max(64, goal + periods + magnitude(coefficients(problem)[2]) + magnitude(problem.l) + 16)
    with working("arb", bits) as balls, working(request.engine, bits) as numbers:
        yield Formulas(problem, numbers, balls, goal)


def coefficients(problem: Problem) -> tuple[Fraction, Fraction, Fraction]:
    """The model's base, overage and margin, exactly."""
    forms = well_conditioned(problem.cost_model)
    overage = constant(problem, forms.overage)
    margin = constant(problem, forms.margin) if overage > 0 else Fraction(0)
    if margin <= 0:
        raise InputError(
            "model must make a unit left over and a unit short both cost something at these "
            "values of cost, salvage and penalty, or the best order is infinite or zero"
        )
    return constant(problem, forms.base), overage, margin

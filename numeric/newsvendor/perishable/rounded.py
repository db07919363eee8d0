"""Nodes in floating point, with a running estimate of the error. Serves mpmath and numpy alike.

Every function here takes scalars or whole rows. The estimates add up worst cases to first order:
they are meant to be safe, but they are not proofs.
"""

import math
from typing import NamedTuple

import numpy
from flint import arb

from numeric.newsvendor.perishable.formulas import TINY, Formulas, Shape
from numeric.newsvendor.sales import SMALL_GROWTH
from numeric.roots import find_root, find_roots
from numeric.systems import Real, ball


class Tracked(NamedTuple):
    value: Real
    error: Real


def root(
    formulas: Formulas, shape: Shape, guess: Real, myopic: Real, censored: Tracked, exact: Tracked
) -> Real:
    """The growth at which the first-order condition holds."""
    learning = _learning(formulas, shape, censored, exact)
    # Learning only adds to the myopic order, and its pull is greatest at one end of the range.
    high = formulas.fixed_point(myopic if formulas.problem.l < 1 else math.inf, shape.a, learning)
    if formulas.problem.l == 1:
        return high
    # The root can be at either end, where Newton's method needs room to overshoot.
    bracket, tolerance = (myopic / 2, 2 * high), formulas.numbers.epsilon**0.5 / 2
    find = find_roots if numpy.ndim(guess) else find_root
    return find(lambda y: formulas.newton(y, shape.a, learning), guess, tolerance, bracket)


def cost(formulas: Formulas, shape: Shape, y: Real, censored: Tracked, exact: Tracked) -> Tracked:
    """u at growth y. The cost is flat at its minimum, so an error in y adds nothing there."""
    numbers = formulas.numbers
    fill, fill_size = _fill(formulas, shape, y)
    value = formulas.cost(y, shape.gap, shape.mean, fill, censored.value, exact.value)
    order, weight, exponent = formulas.order(y), formulas.weight(y, shape.gap), shape.a * y
    # An exponential magnifies the rounding of its argument by the size of that argument.
    now = order / shape.mean + numbers.exact(1 + formulas.margin) * fill_size
    now = now * (4 + 2 * exponent + _power_loss(formulas, order))
    later = (abs(censored.value) + abs(exact.value)) * (2 + weight * exponent)
    inherited = weight * censored.error + (1 - weight) * exact.error
    beta = numbers.exact(formulas.problem.beta)
    rounding = numbers.epsilon * now + numbers.exact(1 + formulas.margin) * numbers.underflow
    return Tracked(value, rounding + beta * (numbers.epsilon * later + inherited))


def given_cost(
    formulas: Formulas, shape: Shape, order: Real, censored: Tracked, exact: Tracked
) -> Tracked:
    """u at an order. In float64 its growth, about q^l, can underflow while q is far from 0.

    Such an order is all but sure to sell out, so each unit of it saves the margin.
    """
    numbers, y = formulas.numbers, formulas.growth(order)
    lost, margin = y < numbers.underflow, numbers.exact(formulas.margin)
    rest = cost(formulas, shape, y - y * lost, censored, exact)
    share, unsold = order * lost / shape.mean, shape.a * lost * numbers.underflow
    error = unsold * (share * (1 + margin) + abs(censored.value) + abs(exact.value))
    saving = margin * share
    value = rest.value - saving
    return Tracked(value, rest.error + error + numbers.epsilon * (4 * saving + lost * abs(value)))


def order(formulas: Formulas, shape: Shape, y: Real, censored: Tracked, exact: Tracked) -> Tracked:
    """The optimal order, from the root y of the condition."""
    epsilon, centre = formulas.numbers.epsilon, _learning(formulas, shape, censored, exact)
    residual, slope = formulas.newton(y, shape.a, centre)
    # A row of costs is rounded once more when its common part is taken out.
    above, below = (each.error + epsilon * abs(each.value) for each in (censored, exact))
    doubt = formulas.learning(shape.gap, shape.mean, above, -below)
    doubt = doubt + epsilon * centre * (
        8 + _power_loss(formulas, formulas.order(y)) + _log(formulas, y)
    )
    shift = formulas.sensitivity(y, shape.a, centre) * doubt
    y_error = (2 * shift + abs(residual) + 4 * epsilon * y) / abs(slope)
    # Past this, first order says nothing, and the error swamps the order.
    y_error = y_error + y * (shape.a * shift > 0.125)
    return _order_within(formulas, y, y_error)


def given_order(formulas: Formulas, y: Real) -> Tracked:
    """The order at a growth that is right but for its rounding."""
    return _order_within(formulas, y, 4 * formulas.numbers.epsilon * y)


def _order_within(formulas: Formulas, y: Real, y_error: Real) -> Tracked:
    value, underflow = formulas.order(y), formulas.numbers.underflow
    rounding = formulas.numbers.epsilon * (4 + 4 * y + _power_loss(formulas, value))
    moved = abs(formulas.order(y + y_error + underflow) - value)
    return Tracked(value, moved + value * rounding + underflow)


def _learning(formulas: Formulas, shape: Shape, censored: Tracked, exact: Tracked) -> Real:
    """What learning is worth. By Lemma 1 a negative value is rounding error."""
    value = formulas.learning(shape.gap, shape.mean, censored.value, exact.value)
    return (value + abs(value)) / 2


def _log(formulas: Formulas, value: Real) -> Real:
    """|log value|, taken as 0 at 0."""
    return abs(formulas.numbers.function("log")(value + (value == 0)))


def _power_loss(formulas: Formulas, order: Real) -> Real:
    """The rounding errors, in units of epsilon, of raising q^l to the power 1/l."""
    loss = formulas.numbers.exact(2 / formulas.problem.l) + _log(formulas, order)
    if formulas.numbers.engine == "numpy":
        return numpy.where((order > 0) & (order < TINY), numpy.inf, loss)
    return loss


def _fill(formulas: Formulas, shape: Shape, y: Real) -> tuple[Real, Real]:
    """Expected sales over mean demand, and the size that its rounding errors go by."""
    if formulas.problem.l == 1:
        fill = formulas.exponential_fill(y, shape.gap)
        return fill, fill
    large = y > SMALL_GROWTH
    if not numpy.any(large):
        fill = formulas.small_fill(numpy.minimum(y, formulas.saturation(shape.gap)), *shape)
        return fill, fill
    if numpy.all(large):
        return formulas.large_fill(y, *shape), 2
    fill, size = numpy.empty_like(y), numpy.empty_like(y)
    for part in (large, ~large):
        fill[part], size[part] = _fill(formulas, Shape(*(row[part] for row in shape)), y[part])
    return fill, size


class RoundedColumn:
    """The nodes that share one prior shape, one at a time. Costs travel between them as balls."""

    def __init__(self, formulas: Formulas, k: int) -> None:
        self._formulas, self._shape = formulas, formulas.shape(k)
        self.mean = formulas.mean(k)
        self._guess = self.myopic_growth = formulas.myopic_growth(self._shape)

    def minimum(self, censored: arb, exact: arb) -> tuple[Real, arb]:
        formulas, shape, following = self._formulas, self._shape, self._tracked(censored, exact)
        y = self._guess = root(formulas, shape, self._guess, self.myopic_growth, *following)
        return y, ball(*cost(formulas, shape, y, *following))

    def cost(self, y: Real, censored: arb, exact: arb) -> arb:
        return ball(*cost(self._formulas, self._shape, y, *self._tracked(censored, exact)))

    def given_cost(self, order: Real, censored: arb, exact: arb) -> arb:
        following = self._tracked(censored, exact)
        return ball(*given_cost(self._formulas, self._shape, order, *following))

    def weight(self, y: Real) -> arb:
        return ball(self._formulas.weight(y, self._shape.gap))

    def given_order(self, y: Real) -> arb:
        return ball(*given_order(self._formulas, y))

    def order(self, y: Real, censored: arb, exact: arb) -> arb:
        return ball(*order(self._formulas, self._shape, y, *self._tracked(censored, exact)))

    def _tracked(self, *costs: arb) -> list[Tracked]:
        centre = self._formulas.numbers.centre
        return [Tracked(centre(each), centre(each.rad())) for each in costs]

"""Mean demand and expected sales at unit prior scale, in balls, for one prior shape."""

from flint import arb

from numeric.ball_series import BallSeries
from numeric.newsvendor.parameters import Problem
from numeric.newsvendor.sales import SMALL_GROWTH, saturating_exponent
from numeric.newsvendor.storable.formulas import bind
from numeric.systems import Numbers
from symbolic.newsvendor import well_conditioned as symbols
from symbolic.newsvendor.model import Model
from symbolic.newsvendor.symbols import q


class Moments:
    """The series are those of perishable stock: their terms are positive, so nothing cancels."""

    def __init__(self, problem: Problem, balls: Numbers) -> None:
        forms, gap = symbols.well_conditioned(Model()), symbols.gap
        self._bits = balls.bits
        self._saturating_exponent = saturating_exponent(problem, balls)
        self.mean = bind(problem, balls, (gap,), forms.mean)
        self.growth = bind(problem, balls, (q,), forms.growth)
        variables = (symbols.growth, gap, symbols.mean, symbols.series)
        self._forms = [
            (
                bind(problem, balls, (gap,), (*form.series.ap, *form.series.bq)),
                bind(problem, balls, (symbols.growth,), form.series.argument),
                bind(problem, balls, variables, form.formula),
            )
            for form in (forms.small_fill, forms.large_fill)
        ]

    def sales(self, gap: arb, mean: arb, level: arb) -> arb:
        """Expected sales from a stock of ``level``, where ``gap`` is a - 1/l."""
        growth, enough = self.growth(level), self._saturating_exponent / gap
        if enough < growth < SMALL_GROWTH:
            # Here the series is very long. Sales grow with stock, and never pass mean demand.
            return mean * self._fill(gap, mean, enough).union(1)
        return mean * self._fill(gap, mean, growth)

    def _fill(self, gap: arb, mean: arb, growth: arb) -> arb:
        parameters, argument, fill = self._forms[not growth < SMALL_GROWTH]
        return fill(growth, gap, mean, BallSeries(parameters(gap), self._bits)(argument(growth)))

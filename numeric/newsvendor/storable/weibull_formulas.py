"""The formulas of ``StorableSlope`` for one problem, each in the number system that suits.

Those in float64 are in units of the overage cost, so the size of the costs cannot underflow them.
"""

from functools import cache

import numpy as np
import sympy as sp

from numeric.errors import PrecisionError
from numeric.newsvendor.parameters import Problem
from numeric.newsvendor.storable.formulas import bind, marginal_costs
from numeric.newsvendor.storable.moments import Moments
from numeric.newsvendor.storable.quadrature import Floats
from numeric.systems import Numbers
from symbolic.expressions import Expr
from symbolic.newsvendor.model import Model
from symbolic.newsvendor.storable.slope import storable_slope
from symbolic.newsvendor.symbols import Mean, Sales, a, q, q_exact, v_censored, v_exact
from symbolic.newsvendor.well_conditioned import gap, growth, learning, mean

#: Well inside the range where float64 has all its bits.
SMALLEST, LARGEST = 1e-290, 1e290

_SALES = sp.Symbol("sales")


class Formulas:
    def __init__(self, problem: Problem, balls: Numbers, floats: Numbers) -> None:
        model = problem.cost_model
        forms = storable_slope(model)
        overage, underage = marginal_costs(problem, storable_slope)
        if not SMALLEST < underage / overage < LARGEST:
            raise PrecisionError("the ratio of the marginal costs is outside the range of float64")
        self.problem, self.exact, self.moments = problem, balls.exact, Moments(problem, balls)
        self.l, self.overage = float(problem.l), balls.exact(overage)
        self.margin = float(underage / overage)
        self.myopic_hazard = balls.exact(underage / overage).log1p()
        costs = (v_censored, v_exact)
        cost = forms.closed_cost.xreplace({Mean(a): mean, Sales(a, q): _SALES})
        self.closed_cost = bind(problem, balls, (gap, q, mean, _SALES, *costs), cost)
        self.closed_slope = bind(problem, balls, (gap, q, learning), forms.closed_slope)
        self.learning = bind(problem, balls, (gap, *costs), forms.learning)
        self.closed_slopes = bind(problem, floats, (gap, growth, learning), _unit_slope(model))
        self.hazard_rate = bind(problem, floats, (gap,), forms.hazard.diff(growth))
        self.threshold = bind(problem, floats, (growth, q_exact), _threshold(model))
        self.carried_cost, self.carried_slope = (
            bind(problem, floats, (q, growth), (forms.next_stock, weight))
            for weight in (forms.cost_weight, forms.slope_weight)
        )

    def growth(self, amounts: Floats) -> Floats:
        """log(1 + amount^l), where the power itself may overflow."""
        return np.asarray(np.logaddexp(0, self.l * np.log(amounts)))


@cache
def _unit_slope(model: Model) -> Expr:
    """The closed form's slope, where both it and ``learning`` are in units of the overage."""
    forms = storable_slope(model)
    slope = forms.closed_slope_by_growth.xreplace({learning: learning * forms.overage})
    return sp.Add(*(term / forms.overage for term in sp.Add.make_args(slope)))


@cache
def _threshold(model: Model) -> tuple[Expr, Expr]:
    """The threshold, and its derivative on a log-log scale."""
    threshold = storable_slope(model).threshold
    return threshold, growth * threshold.diff(growth) / threshold

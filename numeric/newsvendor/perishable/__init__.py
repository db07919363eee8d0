"""Perishable stock with Weibull or exponential demand, on every engine and for every horizon."""

from functools import partial

from numeric.newsvendor.lattice import Estimate, Method, Request
from numeric.newsvendor.perishable import columns, stationary
from numeric.newsvendor.perishable.formulas import Rule, coefficients, formulas_for


def method(rule: Rule | None = None) -> Method:
    """The solver of the optimal policy, or the evaluator of a given scalable one."""
    return Method(partial(_run, rule=rule), check=_check)


def _check(request: Request) -> None:
    if request.problem.model is not None:
        coefficients(request.problem)
    if not request.periods and request.problem.beta < 1:
        with formulas_for(request) as formulas:
            stationary.last_column(request, formulas)


def _run(request: Request, rule: Rule | None) -> list[Estimate]:
    """Imports wait until they are needed: a short run is mostly start-up."""
    with formulas_for(request) as formulas:
        if not request.periods and request.problem.beta == 1:
            from numeric.newsvendor.perishable import undiscounted

            return undiscounted.solve(request, formulas)
        if not request.periods:
            return stationary.solve(request, formulas, rule)
        if request.engine == "numpy":
            from numeric.newsvendor.perishable import rows

            return rows.solve(request, formulas, rule)
        return columns.solve(request, formulas, rule)

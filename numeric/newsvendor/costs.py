"""A problem's own costs: as exact constants, and as functions."""

from collections.abc import Callable
from fractions import Fraction
from typing import Any, NamedTuple

from numeric.codegen import exact_function, float_function
from numeric.newsvendor.parameters import Problem
from symbolic.expressions import Expr
from symbolic.newsvendor.symbols import x, y


class Costs(NamedTuple):
    """Each takes scalars or arrays."""

    purchase: Callable[[Any], Any]
    """Of a quantity."""
    leftover: Callable[[Any, Any], Any]
    """Of demand and stock, when demand is the smaller."""
    shortage: Callable[[Any, Any], Any]
    """Of demand and stock, when demand is the larger."""


def constant(problem: Problem, formula: Expr) -> Fraction:
    """The exact value of a rational function of the costs, the discount and l."""
    values = problem.substitutions()
    return Fraction(exact_function(tuple(values), formula)(*values.values()))


def costs_of(problem: Problem) -> Costs:
    """In float64, for the checks that use no derived formula."""
    model, fixed = problem.cost_model, problem.substitutions()
    leftover = model.holding if problem.inventory == "storable" else model.salvage
    return Costs(
        float_function([y], model.purchase, fixed),
        float_function([x, y], leftover, fixed),
        float_function([x, y], model.shortage, fixed),
    )

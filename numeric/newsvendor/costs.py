"""A model's own costs as float64 functions, for the checks that use no derived formula."""

from collections.abc import Callable
from typing import Any, NamedTuple

from numeric.codegen import float_function
from numeric.newsvendor.parameters import Problem
from symbolic.newsvendor.model import Model
from symbolic.newsvendor.symbols import x, y


class Costs(NamedTuple):
    """Each takes scalars or arrays."""

    purchase: Callable[[Any], Any]
    """Of a quantity."""
    leftover: Callable[[Any, Any], Any]
    """Of demand and stock, when demand is the smaller."""
    shortage: Callable[[Any, Any], Any]
    """Of demand and stock, when demand is the larger."""


def costs_of(problem: Problem) -> Costs:
    model, fixed = problem.model or Model(), problem.substitutions()
    leftover = model.holding if problem.inventory == "storable" else model.salvage
    return Costs(
        float_function([y], model.purchase, fixed),
        float_function([x, y], leftover, fixed),
        float_function([x, y], model.shortage, fixed),
    )

"""Derived formulas as functions of a node alone, with a problem's costs already in them."""

from collections.abc import Callable
from fractions import Fraction
from functools import cache
from typing import Any

import sympy as sp
from sympy.codegen.cfunctions import log1p

from numeric.arguments import show
from numeric.codegen import Expressions, kernel
from numeric.errors import InputError
from numeric.newsvendor.costs import constant
from numeric.newsvendor.lattice import Target
from numeric.newsvendor.parameters import Problem
from numeric.systems import Numbers, Real
from symbolic.expressions import Expr
from symbolic.newsvendor.model import Model
from symbolic.newsvendor.symbols import W, a, l, z
from symbolic.newsvendor.well_conditioned import gap


def bind(
    problem: Problem, numbers: Numbers, variables: tuple[Expr, ...], formula: Expressions
) -> Callable[..., Any]:
    """``formula`` as a function of ``variables``, among which ``gap`` = a - 1/l stands for a."""
    formula = _well_rounded(formula, problem.l == 1)
    return kernel(variables, formula, numbers, problem.substitutions())


def marginal_costs(problem: Problem, derive: Callable[[Model], Any]) -> tuple[Fraction, Fraction]:
    """What one unit too many and one unit too few cost. A changed model may make either free."""
    forms = derive(problem.cost_model)
    too_many = constant(problem, forms.overage)
    too_few = constant(problem, forms.spread) - too_many
    if too_many <= 0 or too_few <= 0:
        raise InputError(
            "model must make a unit left over and a unit short both cost something, or the best "
            f"level is infinite or zero, but they cost {show(too_many)} and {show(too_few)}"
        )
    return too_many, too_few


def unit_stock(problem: Problem, stock: Fraction, numbers: Numbers) -> Real:
    """Stock in hand, at unit prior scale."""
    return numbers.exact(stock) / numbers.exact(problem.s1) ** numbers.exact(1 / problem.l)


def stock_value(problem: Problem, target: Target, balls: Numbers) -> Real:
    """What a target's stock in hand adds to G, to give V. It may cancel nearly all of G."""
    if not target.stock or target.level is not None:
        return 0
    value = problem.cost_model.stocked_value()
    each = constant(problem, value.xreplace(dict.fromkeys(value.atoms(W), 0)).diff(z))
    return balls.exact(each) * unit_stock(problem, target.stock, balls)


@cache
def _well_rounded(formula: Expressions, exponential: bool) -> Expressions:
    """Rounding a would lose a small gap, and a power of 1 + q would magnify that sum's rounding."""
    if isinstance(formula, tuple):
        return tuple(_well_rounded(part, exponential) for part in formula)
    return formula.xreplace({a: gap + (1 if exponential else 1 / l)}).replace(
        lambda part: part.is_Pow and 1 in sp.Add.make_args(part.base) and not part.exp.is_Integer,
        lambda power: sp.exp(power.exp * log1p(power.base - 1)),
    )

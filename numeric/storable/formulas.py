"""Derived formulas as functions of a node alone, with a problem's costs already in them."""

from collections.abc import Callable
from fractions import Fraction
from functools import cache, partial
from typing import Any

import sympy as sp
from sympy.codegen.cfunctions import log1p

from numeric.codegen import exact_function, kernel
from numeric.errors import InputError
from numeric.lattice import Target
from numeric.parameters import Problem
from numeric.systems import Numbers, Real
from symbolic.model import Model
from symbolic.symbols import Expr, W, a, beta, c, h, l, p, z

#: a - 1/l. Formulas take it in place of a, which would lose it to rounding when it is small.
margin = sp.Symbol("margin", positive=True)

_PARAMETERS = (c, h, p, beta, l)


def constants(problem: Problem, *expressions: Expr) -> tuple[Fraction, ...]:
    """The exact values of rational functions of the costs, the discount and l."""
    values = (problem.c, problem.h, problem.p, problem.beta, problem.l)
    return tuple(exact_function(_PARAMETERS, expressions)(*values)) if expressions else ()


def bind(
    problem: Problem, numbers: Numbers, variables: tuple[Expr, ...], formula: Expr
) -> Callable[..., Any]:
    """``formula``, or a tuple of them, as a function of ``variables``."""
    parts, rewritten = _prepared(variables, formula, problem.l == 1)
    values = map(numbers.exact, constants(problem, *parts.values()))
    return partial(kernel((*parts, *variables), rewritten, numbers), *values)


def marginal_costs(problem: Problem, overage: Expr, spread: Expr) -> tuple[Fraction, Fraction]:
    """What one unit too many and one unit too few cost. A changed model may make either free."""
    too_many, too_few = constants(problem, overage, spread - overage)
    if too_many <= 0 or too_few <= 0:
        raise InputError(
            "model must make both leftover stock and shortage cost more than they save, but "
            f"they cost {too_many} and {too_few} a unit"
        )
    return too_many, too_few


def unit_stock(problem: Problem, target: Target, numbers: Numbers) -> Real:
    """A target's stock in hand, at unit prior scale."""
    scale = numbers.exact(problem.s1) ** numbers.exact(1 / problem.l)
    return numbers.exact(target.stock) / scale


def stock_value(problem: Problem) -> Fraction:
    """What a unit in hand adds to the least of G, to give V."""
    value = (problem.model or Model()).stocked_value()
    return constants(problem, value.xreplace(dict.fromkeys(value.atoms(W), 0)).diff(z))[0]


@cache
def _prepared(
    variables: tuple[Expr, ...], formula: Expr, exponential: bool
) -> tuple[dict[Expr, Expr], Expr]:
    """The formula in a form that rounds well, and the constants that it needs.

    Constants such as c + h - beta c are computed exactly and rounded last. A power of 1 + q
    goes through log1p, since the power would multiply the rounding error of the sum by a.
    """
    names: dict[Expr, Expr] = {}

    def rewrite(expr: Expr) -> Expr:
        if expr.is_Rational or expr in variables:
            return expr
        if not expr.has(*variables):
            return names.setdefault(expr, sp.Symbol(f"constant{len(names)}"))
        if expr.is_Add or expr.is_Mul:
            fixed, varying = expr.as_independent(*variables)
            return expr.func(rewrite(fixed), *map(rewrite, expr.func.make_args(varying)))
        if expr.is_Pow and 1 in sp.Add.make_args(expr.base) and not expr.exp.is_Integer:
            logarithm = log1p(rewrite(expr.base - 1), evaluate=False)
            return sp.exp(rewrite(expr.exp) * logarithm, evaluate=False)
        return expr.func(*map(rewrite, expr.args))

    def prepare(expr: Expr) -> Expr:
        return rewrite(expr.xreplace({a: margin + (1 if exponential else 1 / l)}))

    result = tuple(map(prepare, formula)) if isinstance(formula, tuple) else prepare(formula)
    return {name: part for part, name in names.items()}, result

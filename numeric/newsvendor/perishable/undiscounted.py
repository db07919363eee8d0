"""Exponential demand, an infinite horizon and beta = 1: orders have a limit, and costs do not."""

from functools import cache

from flint import arb

from numeric.codegen import kernel
from numeric.errors import InputError
from numeric.newsvendor.lattice import Estimate, Request, Target
from numeric.newsvendor.perishable.formulas import Formulas
from numeric.roots import brackets_around, enclose_root, find_root
from numeric.systems import ball, working
from symbolic.expressions import Expr
from symbolic.newsvendor.model import Model
from symbolic.newsvendor.perishable.infinite_horizon import infinite_horizon
from symbolic.newsvendor.symbols import a, a1, alpha_limit, k, q


@cache
def _equation(model: Model) -> tuple[Expr, Expr]:
    """The limit's equation in the order q, and its slope, which is positive for q > 0."""
    formula = infinite_horizon(model).undiscounted_order
    equation = (formula.lhs - formula.rhs).xreplace({alpha_limit[k]: 1 + q})
    equation = equation.subs(a1, a - k)
    return equation, equation.diff(q)


def solve(request: Request, formulas: Formulas) -> list[Estimate]:
    if formulas.base <= formulas.overage * formulas.margin:
        raise InputError("discount must be less than 1 for an infinite horizon if sales make money")
    return [Estimate(_order(formulas, target), arb.pos_inf()) for target in request.targets]


def _order(formulas: Formulas, target: Target) -> arb:
    """Found by the engine. Whatever the engine, a certified sign change measures its error."""
    numbers, problem = formulas.numbers, formulas.problem
    equation = _equation(problem.cost_model)
    fixed = formulas.fixed | {a: problem.a1 + target.k}
    start = formulas.order(formulas.myopic_growth(formulas.shape(target.k)))
    guess = ball(find_root(kernel([q], equation, numbers, fixed), start, numbers.epsilon**0.5))
    with working("arb", 2 * numbers.bits + 64) as balls:
        function = kernel([q], equation[0], balls, fixed)
        return enclose_root(function, brackets_around(guess, guess * ball(numbers.epsilon)))

"""Small, predictable rearrangements. ``simplify`` is too slow here, and picks its own form."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from itertools import product

import sympy as sp

from symbolic.expressions import Expr


class DerivationError(ArithmeticError):
    """A step of a derivation failed its own check."""


def merge_powers(term: Expr) -> Expr:
    """A product with one power of each base."""
    return sp.Mul(*(base ** sp.expand(power) for base, power in term.as_powers_dict().items()))


def pull_out_of_powers(expr: Expr, factor: Expr) -> Expr:
    """Write each (factor * u)^e as factor^e * u^e. ``factor`` is a positive symbol."""

    def split(power: Expr) -> Expr:
        base = sp.factor_terms(power.base)
        return sp.Mul(*(part**power.exp for part in sp.Mul.make_args(base)))

    return expr.replace(lambda part: part.is_Pow and part.base.has(factor), split)


def coefficients(expr: Expr, *variables: Expr) -> dict[Expr, Expr]:
    """``expr`` as a sum of coefficient * shape, where only the shapes hold ``variables``."""
    found: dict[Expr, Expr] = defaultdict(lambda: sp.S.Zero)
    for term in _multiplied_out(expr, variables):
        coefficient, shape = merge_powers(term).as_independent(*variables, as_Add=False)
        found[shape] += coefficient
    return {shape: total for shape, total in found.items() if sp.cancel(total) != 0}


def _multiplied_out(expr: Expr, variables: Sequence[Expr]) -> list[Expr]:
    if expr.has(*variables) and expr.is_Add:
        return [term for part in expr.args for term in _multiplied_out(part, variables)]
    if expr.has(*variables) and expr.is_Mul:
        choices = (_multiplied_out(part, variables) for part in expr.args)
        return [sp.Mul(*factors) for factors in product(*choices)]
    return [expr]


def gather(expr: Expr, *variables: Expr, tidy: Callable[[Expr], Expr] = sp.factor) -> Expr:
    """``expr`` with like terms in ``variables`` collected, and ``tidy`` applied to coefficients."""
    terms = coefficients(expr, *variables).items()
    return sp.Add(*(tidy(coefficient) * shape for shape, coefficient in terms))


def gather_expanded(expr: Expr, *variables: Expr) -> Expr:
    """As ``gather``, for coefficients such as a - 1/l that read better as sums."""
    return gather(expr, *variables, tidy=lambda coefficient: sp.expand(sp.cancel(coefficient)))


def solve_linear(expr: Expr, unknown: Expr) -> Expr:
    """The value of ``unknown`` that makes ``expr`` zero."""
    stand_in = sp.Dummy()
    parts = coefficients(expr.xreplace({unknown: stand_in}), stand_in)
    if set(parts) - {sp.S.One} != {stand_in}:
        raise DerivationError(f"{expr} is not linear in {unknown}")
    return -parts.get(sp.S.One, sp.S.Zero) / parts[stand_in]


def confirm_zero(expr: Expr, variable: Expr, what: str) -> None:
    """Raise unless the like terms of ``expr`` in ``variable`` all cancel."""
    if coefficients(expr, variable):
        raise DerivationError(f"could not confirm {what}: {expr} is left over")

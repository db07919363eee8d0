"""What the prover takes from the records of the functions."""

import operator
from collections.abc import Callable, Mapping

from sympy import Integer

from proofs_check.evaluation.evaluate import SIGNS
from proofs_check.prover.algebra.expressions import KINDS, ONE, PI, BuiltIn, Expr, exp, power
from proofs_check.prover.algebra.signs import Known, opposite
from symbolic.functions import FUNCTIONS
from symbolic.functions.formulas import Algebra, operations_in
from symbolic.functions.record import Function, Trait

_OPERATIONS: Mapping[str, Callable[..., Expr]] = {
    **KINDS,
    "neg": operator.neg,
    "add": operator.add,
    "mul": operator.mul,
    "div": lambda top, bottom: top * power(bottom, -ONE),
    "pow": power,
    "pi": lambda: PI,
    "exp": exp,
}


def _apply(name: str, *operands: Expr) -> Expr:
    if name in _OPERATIONS:
        return _OPERATIONS[name](*operands)
    return FUNCTIONS[name].by_definition(EXPRESSIONS, operands)


#: It checks no domain, so it is for formulas that a record vouches for.
EXPRESSIONS = Algebra(Integer, _apply)


def instance(formula: str, atom: BuiltIn) -> Expr:
    """A formula of ``atom``'s record, at its arguments."""
    return EXPRESSIONS.value(formula, atom.record.named(atom.args))


def known(relation: str, values: Mapping[str, Expr]) -> Known:
    """A relation as the sign of its greater side less its lesser."""
    test, (lesser, greater) = EXPRESSIONS.sides(relation, values)
    return Known(greater - lesser, opposite(SIGNS[test]))  # type: ignore[index]


def kinds_that(holds: Callable[[Function], object]) -> tuple[type[BuiltIn], ...]:
    return tuple(kind for kind in KINDS.values() if holds(kind.record))


def _has_plain_slope(function: Function) -> bool:
    used = operations_in(*function.derivatives)
    return bool(used) and used & FUNCTIONS.keys() <= {"exp", "sqrt"}


INCREASING = kinds_that(lambda function: Trait.INCREASING in function.traits)
#: These have the sign of their argument.
ODD_AND_INCREASING = kinds_that(lambda function: Trait.ODD | Trait.INCREASING in function.traits)
#: One differentiation turns these into powers and exponentials.
SIMPLIFIED_BY_DIFFERENTIATION = kinds_that(_has_plain_slope)

"""The value of a derivative: by the rules where they apply, and elsewhere by its definition."""

from dataclasses import replace

from flint import arb, ctx

from proofs_check.evaluation.balls import reals
from proofs_check.evaluation.balls.failures import Undefined, Unknown, Unsupported
from proofs_check.evaluation.balls.program import compiled
from proofs_check.evaluation.balls.reals import ONE, Real
from proofs_check.evaluation.balls.scope import Scope, Value
from proofs_check.evaluation.calculus.differentiation import (
    SmoothDerivative,
    Uniform,
    differentiated,
    may_jump,
)
from proofs_check.evaluation.calculus.limits import NoLimit, approach, from_both_sides
from proofs_check.evaluation.germs.functions import germ_of
from proofs_check.evaluation.germs.germ import Germ, Tail
from proofs_check.evaluation.germs.monomials import UNIT, X
from symbolic.notation.tree import Derivative, Name, Term

_ROUGH_BITS = 40
_NEIGHBOURHOOD = 2.0**-24


def derivative(node: Derivative, scope: Scope) -> Value:
    point = scope.part(node.at)
    there = scope.bind(node.variable, point)
    if isinstance(node, Uniform):
        _check_uniform(node, point, scope)
    value = there.part(node.body)
    try:
        return _by_rules(node.body, node.variable, node.order, there) if node.order else value
    except Undefined as failure:
        if isinstance(node, SmoothDerivative) or not scope.is_real_in(node):
            raise Unknown("the rules of differentiation do not apply here") from failure
    except Unsupported:
        raise
    except Unknown:
        if isinstance(node, SmoothDerivative) or not reals.is_exact(point):
            raise
    return _by_definition(node, point, scope)


def _by_rules(body: Term, variable: str, order: int, scope: Scope) -> Value:
    """Every lower order is evaluated too, since the rules hold only where it is defined."""
    for _ in range(order):
        scope.effort.spend(2 * len(compiled(body)))
        body = differentiated(body, variable)
        value = scope.value(body)
    return value


def _check_uniform(node: Uniform, point: Value, scope: Scope) -> None:
    """Bounds that are finite for a whole ball of the parameter dominate the integrand there."""
    if reals.is_real(point):
        nearby = point + arb(0, _NEIGHBOURHOOD) * (abs(point) if reals.sign(point) else 1)
        with ctx.workprec(_ROUGH_BITS):
            scope.bind(node.variable, nearby).value(node.body)


def _by_definition(node: Derivative, point: Real, scope: Scope) -> Real:
    """The limit of the difference quotient of the next lower derivative."""
    if not (reals.is_exact(point) and scope.is_real_in(node)):
        raise Unknown("the rules of differentiation do not apply here")
    order = node.order - 1
    lower = replace(node, at=Name(node.variable), order=order) if order else node.body
    function = scope.function(lower, node.variable)
    there = function(point)
    continuous = not may_jump(lower, node.variable)

    def quotient(side: int, tail: Tail) -> Germ:
        nearby = germ_of(function, approach(tail, point, side))
        if continuous and not nearby.split()[0] and nearby.split()[2].fades():
            # The constant terms are equal, though as balls they would not cancel.
            change = Germ(tail, [t for t in nearby.terms if t[0] != UNIT], nearby.rests)
        else:
            change = nearby - there
        return change.times(X, side * ONE)

    try:
        return from_both_sides(quotient, scope)
    except Undefined as failure:
        why = "a derivative at a kink or jump" if isinstance(failure, NoLimit) else None
        raise Undefined(why or "a derivative that is infinite or does not exist") from None

"""Hands each operation that binds a variable to the module that evaluates it."""

from proofs_check.evaluation.balls.scope import Scope, Value
from proofs_check.evaluation.calculus.derivatives import derivative
from proofs_check.evaluation.calculus.integrals import integral
from proofs_check.evaluation.calculus.limits import limit
from proofs_check.evaluation.calculus.roots import Root, root
from proofs_check.evaluation.calculus.sums import accumulate
from symbolic.notation import tree


def operate(binder: tree.Binder, scope: Scope) -> Value:
    if isinstance(binder, tree.Sum | tree.Product):
        return accumulate(binder, scope)
    if isinstance(binder, tree.Derivative):
        return derivative(binder, scope)
    if isinstance(binder, tree.Limit):
        return limit(binder, scope)
    if isinstance(binder, Root):
        return root(binder, scope)
    assert isinstance(binder, tree.Integral)
    return integral(binder, scope)

"""Hands each operation that binds a variable to the module that evaluates it."""

from proofs_check.engine.balls.failures import Unsupported
from proofs_check.engine.balls.scope import Scope, Value
from symbolic.notation.tree import Binder


def operate(binder: Binder, scope: Scope) -> Value:
    raise Unsupported(type(binder).__name__)

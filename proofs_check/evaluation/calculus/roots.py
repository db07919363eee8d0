"""A number that is known exactly only as the root of an equation."""

from __future__ import annotations

from dataclasses import dataclass

from flint import acb, arb, ctx

from proofs_check.evaluation.balls import reals
from proofs_check.evaluation.balls.analytic import as_complex, holomorphic
from proofs_check.evaluation.balls.failures import Undefined, Unknown
from proofs_check.evaluation.balls.reals import Real
from proofs_check.evaluation.balls.scope import Scope
from proofs_check.evaluation.calculus.differentiation import differentiated
from symbolic.notation.tree import Ranged


@dataclass(frozen=True)
class Root(Ranged):
    """The one zero of ``body`` between the limits. Only the search builds and reads it."""


def root(node: Root, scope: Scope) -> Real:
    """Newton's method on intervals, once a smooth and monotone body is seen to change sign."""
    function = scope.function(node.body, node.variable)
    slope = scope.function(differentiated(node.body, node.variable), node.variable)
    ends = scope.value(node.lower), scope.value(node.upper)
    ball = arb(reals.interval(*ends))
    try:
        smooth = as_complex(function(acb(ball, arb(0, ball.rad())), holomorphic)).is_finite()
        if not (smooth and function(ends[0]) * function(ends[1]) < 0):
            raise Unknown("a root could not be isolated")
        for _ in range(ctx.prec.bit_length()):
            middle = ball.mid()
            ball = ball.intersection(middle - reals.divide(function(middle), slope(ball)))
    except Undefined as failure:
        raise Unknown("a root could not be isolated") from failure
    return reals.settle(ball)

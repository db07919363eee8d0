"""A number that is known exactly only as the root of an equation."""

from dataclasses import dataclass

from flint import acb, arb

from numeric.services import PrecisionError, enclose_root
from proofs_check.evaluation.balls.analytic import as_complex, holomorphic
from proofs_check.evaluation.balls.failures import Undefined, Unknown
from proofs_check.evaluation.balls.reals import Real, interval, settle
from proofs_check.evaluation.balls.scope import Scope
from proofs_check.evaluation.calculus.differentiation import differentiated
from symbolic.notation.tree import Ranged


@dataclass(frozen=True)
class Root(Ranged):
    """The one zero of ``body`` between the limits. Only the search builds and reads it."""


def root(node: Root, scope: Scope) -> Real:
    """A change of sign shows a zero only if the body is smooth between the limits."""
    function = scope.function(node.body, node.variable)
    slope = scope.function(differentiated(node.body, node.variable), node.variable)
    ends = scope.value(node.lower), scope.value(node.upper)
    ball = arb(interval(*ends))
    try:
        if not as_complex(function(acb(ball, arb(0, ball.rad())), holomorphic)).is_finite():
            raise Unknown("a root could not be isolated")
        return settle(enclose_root(function, [ends], slope))
    except (Undefined, PrecisionError) as failure:
        raise Unknown("a root could not be isolated") from failure

"""The strategies in the order in which they are tried, and the deepening search over them."""

from __future__ import annotations

from collections.abc import Iterable

from proofs_check.engine.prover.algebra.expressions import Expr
from proofs_check.engine.prover.algebra.facts import Facts
from proofs_check.engine.prover.algebra.signs import Signs
from proofs_check.engine.prover.strategies import arithmetic, cases
from proofs_check.engine.prover.strategies.goal import Argument, Goal, Strategy

#: Only the first is tried once the depth is used up.
STRATEGIES: tuple[Strategy, ...] = (
    arithmetic.by_arithmetic,
    cases.by_enumeration,
    cases.by_doubts,
)


def establish(
    expression: Expr, signs: Signs, facts: Facts, depths: Iterable[int] = (1, 2, 4, 9)
) -> Argument | None:
    """An argument that ``expression``, which is defined on the domain, has one of ``signs``."""
    for depth in depths:
        found = Goal(expression, signs, facts, STRATEGIES, depth).reduce(expression, signs, cost=0)
        if found is not None:
            return found
    return None

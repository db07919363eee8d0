"""Signs from polynomial arithmetic, and from the signs of factors."""

from __future__ import annotations

from proofs_check.engine.prover.strategies.goal import Argument, Goal

DECIDED = "Polynomial arithmetic (Z3) leaves no room for this to fail."


def by_arithmetic(goal: Goal) -> Argument | None:
    return goal.by(DECIDED) if goal.facts.shows(goal.expression, goal.signs) else None

"""The facts that a list of assumptions gives. One that cannot be put to use is left out."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

from proofs_check.engine.balls.evaluate import SIGNS
from proofs_check.engine.prover.algebra.expressions import Expr
from proofs_check.engine.prover.algebra.facts import Facts
from proofs_check.engine.prover.algebra.signs import Signs
from proofs_check.engine.prover.translation import Translation
from symbolic.notation import tree
from symbolic.notation.tree import Call, Chain, Condition, IsInteger, number, relation

_STEPS = 1_500


def facts_of(assumptions: Sequence[Condition]) -> Facts:
    """An assumption holds only where it is defined, so its domain is assumed with it."""
    waiting: list[Condition] = []
    for assumption in assumptions:
        waiting += assumption.links if isinstance(assumption, Chain) else [assumption]
    waiting = sorted(dict.fromkeys(waiting), key=_rank)
    facts, failed = _assume(waiting, Facts())
    if failed:
        implied = [condition for one in failed for condition in _domain(one)]
        facts, failed = _assume([*failed, *implied], facts)
    return facts


def _rank(condition: Condition) -> int:
    """Equations come last, when the signs that solving them needs are known."""
    return 0 if isinstance(condition, IsInteger) else 1 + (condition.operators == ("=",))


def _assume(waiting: list[Condition], facts: Facts) -> tuple[Facts, list[Condition]]:
    while True:
        failed = []
        for condition in waiting:
            found = facts.work.within(_STEPS, partial(_given, condition, facts))
            failed += [condition] if found is None else []
            facts = found or facts
            if facts.impossible:
                return facts, []
        if len(failed) in (0, len(waiting)):
            return facts, failed
        waiting = failed


def _shows(expression: Expr, signs: Signs, facts: Facts) -> bool:
    return facts.shows(expression, signs)


def _given(condition: Condition, facts: Facts) -> Facts:
    translation = Translation(facts, _shows)
    if isinstance(condition, IsInteger):
        return facts.given_integer(translation.of(condition.term))
    left, right = map(translation.of, condition.terms)
    return facts.given(left - right, SIGNS[condition.operators[0]])


def _domain(node: tree.Node) -> list[Condition]:
    """Conditions without which it has no value, innermost first."""
    if isinstance(node, tree.Binder):
        return []
    found = [condition for child in tree.children(node) for condition in _domain(child)]
    match node:
        case tree.Div(_, denominator):
            found.append(relation(denominator, "!=", number(0)))
        case Call("sqrt" | "log" as function, (argument,)):
            found.append(relation(argument, ">" if function == "log" else ">=", number(0)))
    return found

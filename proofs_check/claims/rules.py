"""Check an argument that is made of claims and standard theorems."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace

from proofs_check.claims.claim import Claim, Prose, Rule
from proofs_check.claims.definitions import expand
from proofs_check.claims.proof import Step


def check_moves(
    moves: Iterable[Claim | Rule | Prose], is_proved: Callable[[Claim], bool]
) -> tuple[Step, ...]:
    """A step for each move, with a rule's conditions nested under it. Unproved steps stay open."""
    settled: dict[Rule, bool] = {}

    def steps(move: Claim | Rule | Prose) -> Iterator[Step]:
        if isinstance(move, Prose):
            yield Step(move.text, proved=False)
        elif isinstance(move, Claim):
            shown = expand(move.statement, move.definitions) if move.statement else None
            yield Step(f"{move.title}.", shown, is_proved(move), given=move.assumptions)
        elif move in settled:
            yield Step(f"As above: {move.conclusion}", proved=settled[move])
        else:
            conditions = [step for condition in move.conditions for step in steps(condition)]
            settled[move] = bool(conditions) and all(step.proved for step in conditions)
            yield Step(move.conclusion, proved=settled[move], rule=move.theorem)
            yield from nested(conditions)

    return tuple(step for move in moves for step in steps(move))


def nested(steps: Iterable[Step]) -> Iterator[Step]:
    return (replace(step, depth=step.depth + 1) for step in steps)


def written_steps(moves: Iterable[Claim | Rule | Prose]) -> Iterator[str]:
    """What the moves assert in words. A rule's conditions are checked, never its conclusion."""
    for move in moves:
        if isinstance(move, Prose):
            yield move.text
        elif isinstance(move, Rule):
            yield f"{move.conclusion} ({move.theorem})"
            yield from written_steps(move.conditions)

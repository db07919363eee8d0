"""Check that a claim uses the theories' names as its own theory supplies them."""

from collections.abc import Iterator, Sequence

from proofs_check.claims.theory import Theory
from proofs_check.language.meanings.reading import Reading
from symbolic.errors import InputError
from symbolic.notation import tree
from symbolic.notation.printers.plain import plain
from symbolic.notation.tree import Apply, Indexed, Name, Node

Head = Name | Indexed | Apply


def check_names(reading: Reading) -> None:
    """Refuse a theory's name with the wrong indices, or under another theory."""
    theory = reading.claim.theory
    for used, owners in _supplied(reading):
        if theory and theory in owners:
            is_plain = isinstance(used, Name) and used.name in theory.habits.also_plain
            if not (is_plain or _fits(used, theory)):
                head = plain(theory.heads[used.name])
                raise InputError(f"in the {theory.name} model, write {plain(used)} as {head}")
        elif isinstance(used, Apply) or (theory and any(_fits(used, one) for one in owners)):
            raise _misplaced(used, owners, theory)


def missing_theory(reading: Reading) -> InputError | None:
    """The error for a claim that names a theory's entries without the theory.

    They are then arbitrary sequences. A proof for those stands, but a counterexample would say
    nothing about the ones that the user has in mind.
    """
    for used, owners in _supplied(reading) if reading.claim.theory is None else ():
        for owner in owners:
            # A letter with one index is a common name for any sequence.
            is_telling = not tree.free_names(used).isdisjoint(owner.habits.telltales)
            if _fits(used, owner) and (_shape(used)[1] > 1 or is_telling):
                return _misplaced(used, owners, None)
    return None


def _supplied(reading: Reading) -> Iterator[tuple[Head, list[Theory]]]:
    """Each use of a name that a theory on offer supplies, with the theories that do."""
    offered = [(theory, theory.heads) for theory in reading.parsed.offered]
    for used in (part for part in tree.walk(*reading.nodes) if isinstance(part, Head)):
        if owners := [theory for theory, heads in offered if used.name in heads]:
            yield used, owners


def _misplaced(used: Head, owners: Sequence[Theory], chosen: Theory | None) -> InputError:
    names = [owner.name for owner in owners]
    advice = "say which with --model" if names[1:] else f"pass --model {names[0]}"
    if chosen:
        advice = f"use the {chosen.name} model's {', '.join(map(plain, chosen.heads.values()))}"
    return InputError(
        f"{plain(used)} belongs to the {' or '.join(names)} model: {advice}, "
        "or take another name for an arbitrary sequence"
    )


def _fits(used: Head, owner: Theory) -> bool:
    return _shape(used) == _shape(owner.heads[used.name])


def _shape(head: Head) -> tuple[type[Node], int, int]:
    indices = 0 if isinstance(head, Name) else len(head.indices)
    return type(head), indices, sum(1 for _ in tree.children(head))

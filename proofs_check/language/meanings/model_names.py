"""Check that a claim uses the models' names as its model supplies them."""

from collections.abc import Iterator

from proofs_check.claims.claim import Claim
from proofs_check.papers.bisi_dada_tokdar.theories.names import MODEL_NAMES
from symbolic.errors import InputError
from symbolic.notation import tree
from symbolic.notation.printers.plain import plain
from symbolic.notation.tree import Apply, Indexed, Name, Node

Head = Name | Indexed | Apply


def heads(model: str) -> Iterator[Head]:
    """How each name that ``model`` supplies is written."""
    names = MODEL_NAMES[model]
    yield from (Indexed(entry, (Name("n"), Name("k"))) for entry in names.entries)
    yield from (definition.head for definition in names.shorthands)


#: For each name that some model supplies, how it is written and which models have it.
_SUPPLIED = {head.name: head for model in MODEL_NAMES for head in heads(model)}
_OWNERS = {
    name: [model for model in MODEL_NAMES if head in heads(model)]
    for name, head in _SUPPLIED.items()
}
FUNCTIONS = tuple(name for name, head in _SUPPLIED.items() if isinstance(head, Apply))


def check_names(claim: Claim) -> None:
    """Refuse a model's name with the wrong indices, or under another model."""
    for used in _candidates(claim):
        head, owners = _SUPPLIED[used.name], _OWNERS[used.name]
        fits = _shape(used) == _shape(head)
        if claim.model in owners:
            # The paper also uses q, alone, for any order, and a user may call a variable r or mu.
            if not fits and not (isinstance(used, Name) and used.name in ("q", "r", "mu")):
                raise InputError(
                    f"in the {claim.model} model, write {plain(used)} as {plain(head)}"
                )
        elif isinstance(used, Apply) or (fits and claim.model is not None):
            raise _misplaced(used, claim.model)


def missing_model(claim: Claim) -> InputError | None:
    """The error for a claim that names a model's entries without the model.

    They are then arbitrary sequences. A proof for those stands, but a counterexample would say
    nothing about the optimal solution that the user has in mind.
    """
    for used in _candidates(claim) if claim.model is None else ():
        # mu[i] is a common name for any sequence; mu[a1 + k] and q[n, k] are not.
        is_distinctive = _shape(used)[1] > 1 or "a1" in tree.free_names(used)
        if is_distinctive and _shape(used) == _shape(_SUPPLIED[used.name]):
            return _misplaced(used, None)
    return None


def _candidates(claim: Claim) -> Iterator[Head]:
    for node in filter(None, (claim.statement, *claim.assumptions)):
        yield from (p for p in tree.walk(node) if isinstance(p, Head) and p.name in _SUPPLIED)


def _misplaced(used: Head, model: str | None) -> InputError:
    owners = _OWNERS[used.name]
    advice = "say which with --model" if owners[1:] else f"pass --model {owners[0]}"
    if model is not None:
        advice = f"use the {model} model's {', '.join(map(plain, heads(model)))}"
    return InputError(
        f"{plain(used)} belongs to the {' or '.join(owners)} model: {advice}, "
        "or take another name for an arbitrary sequence"
    )


def _shape(head: Head) -> tuple[type[Node], int, int]:
    indices = 0 if isinstance(head, Name) else len(head.indices)
    return type(head), indices, sum(1 for _ in tree.children(head))

"""Check that a claim uses the models' names as its model supplies them."""

from collections.abc import Iterator
from dataclasses import replace

from proofs_check.engine.claim import Claim
from proofs_check.engine.models.table import MODEL_NAMES
from symbolic.errors import InputError
from symbolic.notation import tree
from symbolic.notation.plain import plain
from symbolic.notation.tree import Apply, Chain, Indexed, Name, Node

Head = Name | Indexed | Apply


def _heads(model: str) -> Iterator[Head]:
    names = MODEL_NAMES[model]
    yield from (Indexed(entry, (Name("n"), Name("k"))) for entry in names.entries)
    yield from (definition.head for definition in names.shorthands)


#: For each name that some model supplies, how it is written and which models have it.
_SUPPLIED = {head.name: head for model in MODEL_NAMES for head in _heads(model)}
_OWNERS = {
    name: [model for model in MODEL_NAMES if head in _heads(model)]
    for name, head in _SUPPLIED.items()
}
FUNCTIONS = tuple(name for name, head in _SUPPLIED.items() if isinstance(head, Apply))


def fitted(claim: Claim) -> Claim:
    """``claim``, with a note on each symbol that looks out of place.

    Unchecked, ``alpha[n, k]`` without a model would be an arbitrary sequence, and any claim about
    the optimal order would be refuted.
    """
    assert claim.statement is not None
    nodes = (claim.statement, *claim.assumptions)
    for part in (part for node in nodes for part in tree.walk(node)):
        if isinstance(part, Head) and part.name in _SUPPLIED:
            _check(part, claim.model)
    return replace(claim, readings=(*claim.readings, *_remarks(claim.statement, claim)))


def _remarks(statement: Chain, claim: Claim) -> Iterator[str]:
    """Signs that a symbol was misspelt, or is taken to mean more than it does."""
    own = set(MODEL_NAMES[claim.model].symbols if claim.model else ())
    used = _symbols(statement)
    assumed = [_symbols(one) for one in claim.assumptions]
    if claim.model is not None:
        supplied = {head.name for head in _heads(claim.model)} - tree.free_names(statement)
        for name in sorted(used.difference(own, supplied, *assumed)):
            yield f"{name} is not one of the model's names, so it may have any real value."
        return
    for one, names in zip(claim.assumptions, assumed, strict=True):
        others = (other for other in assumed if other is not names)
        if used and names and names.isdisjoint(used.union(*others)):
            yield f"The assumption {plain(one)} has no symbol in common with the claim."


def _symbols(node: Node) -> set[str]:
    sequences = {part.name for part in tree.walk(node) if isinstance(part, Indexed)}
    return sequences | tree.free_names(node)


def _check(used: Head, model: str | None) -> None:
    head, owners = _SUPPLIED[used.name], _OWNERS[used.name]
    fits = _shape(used) == _shape(head)
    if model in owners:
        # The paper also uses q, alone, for any order, and a user may call a variable r or mu.
        if not fits and not (isinstance(used, Name) and used.name in ("q", "r", "mu")):
            raise InputError(f"in the {model} model, write {plain(used)} as {plain(head)}")
    elif isinstance(used, Apply) or (fits and _names_the_model(used, model)):
        advice = f"pass --model {owners[0]}"
        if model is not None:
            advice = f"use the {model} model's {', '.join(map(plain, _heads(model)))}"
        raise InputError(
            f"{plain(used)} belongs to the {' or '.join(owners)} model: {advice}, "
            "or take another name for an arbitrary sequence"
        )


def _names_the_model(used: Head, model: str | None) -> bool:
    """``mu[i]`` is a common name for any sequence; ``mu[a1 + k]`` and ``q[n, k]`` are not."""
    return model is not None or _shape(used)[1] > 1 or "a1" in tree.free_names(used)


def _shape(head: Head) -> tuple[type[Node], int, int]:
    indices = 0 if isinstance(head, Name) else len(head.indices)
    return type(head), indices, sum(1 for _ in tree.children(head))

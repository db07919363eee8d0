"""Check that a claim uses the models' names as its model supplies them."""

from collections.abc import Iterator
from dataclasses import replace

from proofs_check.engine.claim import Claim
from proofs_check.engine.models.table import MODEL_NAMES
from symbolic.errors import InputError
from symbolic.notation import tree
from symbolic.notation.plain import plain
from symbolic.notation.tree import Apply, Indexed, Name, Node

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
    """``claim``, with a note on each symbol that its model leaves free.

    Unchecked, ``alpha[n, k]`` without a model would be an arbitrary sequence, and any claim about
    the optimal order would be refuted.
    """
    assert claim.statement is not None
    nodes = (claim.statement, *claim.assumptions)
    for part in (part for node in nodes for part in tree.walk(node)):
        if isinstance(part, Head) and part.name in _SUPPLIED:
            _check(part, claim.model)
    if claim.model is None:
        return claim
    own = MODEL_NAMES[claim.model].symbols
    assumed = {name for one in claim.assumptions for name in tree.free_names(one)}
    free = sorted(tree.free_names(claim.statement) - assumed - set(own))
    notes = (
        f"{name} is not one of the model's symbols, so it is any real number." for name in free
    )
    return replace(claim, readings=(*claim.readings, *notes))


def _check(used: Head, model: str | None) -> None:
    head, owners = _SUPPLIED[used.name], _OWNERS[used.name]
    fits = _shape(used) == _shape(head)
    if model in owners:
        # The paper also uses q, alone, for any order, and a user may call a variable r or mu.
        if not fits and not (isinstance(used, Name) and used.name in ("q", "r", "mu")):
            raise InputError(f"in the {model} model, write {plain(used)} as {plain(head)}")
    elif isinstance(used, Apply) or (fits and _names_the_model(used, model)):
        having = f"The {model} model has {', '.join(map(plain, _heads(model)))}." if model else ""
        raise InputError(
            f"{plain(used)} belongs to the {' or '.join(owners)} model: pass --model {owners[0]}, "
            f"or use another name for an arbitrary sequence. {having}".strip()
        )


def _names_the_model(used: Head, model: str | None) -> bool:
    """``mu[i]`` is a common name for any sequence; ``mu[a1 + k]`` and ``q[n, k]`` are not."""
    return model is not None or _shape(used)[1] > 1 or "a1" in tree.free_names(used)


def _shape(head: Head) -> tuple[type[Node], int, int]:
    indices = 0 if isinstance(head, Name) else len(head.indices)
    return type(head), indices, sum(1 for _ in tree.children(head))

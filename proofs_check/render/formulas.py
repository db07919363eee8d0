"""Gather the formulas that an ID names: as derived from the model, or as the paper prints them."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Literal

from proofs_check.engine.claim import Claim
from proofs_check.render.shorthands import used_definitions
from symbolic.catalogue import derive, formula_ids
from symbolic.errors import InputError, suggestion
from symbolic.notation.arrange import arrange
from symbolic.notation.tree import Node


@dataclass(frozen=True)
class Entry:
    """One formula, with what is needed to read it."""

    id: str
    title: str
    form: Literal["derived", "printed"]
    equation: Node
    conditions: tuple[Node, ...] = ()
    definitions: tuple[Node, ...] = ()
    #: The derivation, as sentences and equations. It ends with ``equation``.
    steps: tuple[tuple[str, Node], ...] = ()

    @property
    def label(self) -> str:
        return f"eq:{self.id}" if self.form == "derived" else f"eq:{self.id}:printed"


def entries(ids: Sequence[str], *, printed: bool, steps: bool) -> list[Entry]:
    """The formulas for each ID in turn, or all of them if no ID is given.

    An ID with no formula of its own stands for its dotted parts. One with no derived formula gives
    the printed form. Asking for both the printed form and the steps gives both.
    """
    found: list[Entry] = []
    for id in ids:
        derived = _named(id, formula_ids())
        if printed or not derived:
            found += _printed(id, has_derived=bool(derived))
        if steps or not printed:
            found += [_derived(name, steps) for name in derived]
    if not ids:
        found += _printed_entries(_statements()) if printed else []
        found += [_derived(name, steps) for name in formula_ids()] if steps or not printed else []
    return list(dict.fromkeys(found))


def _named(id: str, known: Sequence[str]) -> list[str]:
    return [id] if id in known else [name for name in known if name.startswith(f"{id}.")]


def _derived(id: str, with_steps: bool) -> Entry:
    formula = derive(id)
    conditions = () if formula.where is None else (arrange(formula.where),)
    steps = tuple((step.text, arrange(step.equation)) for step in formula.steps if with_steps)
    return Entry(id, formula.title, "derived", arrange(formula.equation), conditions, steps=steps)


def _statements() -> tuple[Claim, ...]:
    # Reading the whole paper takes a while, and a derived formula does not need it.
    from proofs_check.paper import catalogue

    return (*catalogue.definitions(), *catalogue.claims())


def _printed(id: str, *, has_derived: bool) -> list[Entry]:
    statements = _statements()
    formulas = {entry.id: entry for entry in _printed_entries(statements)}
    if names := _named(id, list(formulas)):
        return [formulas[name] for name in names]
    ids = [claim.id for claim in statements]
    if _named(id, ids):
        raise InputError(f"{id} is stated in words, with no formula. Try: newsvendor verify {id}")
    if has_derived:
        raise InputError(f"{id} is derived here, and has no printed form under that ID.")
    known = [*formula_ids(), *ids]
    raise InputError(f"no formula has the ID {id[:80]!r}. {suggestion(id, known)}")


def _printed_entries(claims: Iterable[Claim]) -> list[Entry]:
    return [
        Entry(
            claim.id,
            claim.title,
            "printed",
            claim.statement,
            definitions=used_definitions(claim),
        )
        for claim in claims
        if claim.statement is not None
    ]

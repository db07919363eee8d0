"""Gather the formulas that an ID names: as derived from the model, or as the paper prints them."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from proofs_check.claims.claim import Claim
from proofs_check.claims.document import with_parts
from proofs_check.papers.bisi_dada_tokdar.write_up.places import is_observation
from proofs_check.render.typesetting.formulas import Entry
from proofs_check.render.typesetting.shorthands import defines_subject, used_definitions
from symbolic.errors import InputError, suggestion
from symbolic.newsvendor.catalogue import derive, formula_ids
from symbolic.newsvendor.symbols import Mean, Sales
from symbolic.notation.arrange import arrange

#: The command that says whether a printed formula is right.
CHECKER = "newsvendor verify"
#: Named functions that a derived formula cannot be used without, and the IDs that define them.
_SHORTHANDS = {Mean: "mean", Sales: "sales"}


def entries(ids: Sequence[str], *, printed: bool, steps: bool) -> list[Entry]:
    """The formulas for each ID in turn, or all of them if no ID is given.

    An ID with no formula of its own stands for its parts. One with no derived formula gives the
    printed form. Asking for both the printed form and the steps gives both.
    """
    found: list[Entry] = []
    for id in ids:
        derived = _named(id, formula_ids())
        if printed or not derived:
            found += _printed(id, has_derived=bool(derived))
        if steps or not printed:
            found += [_derived(name, steps) for name in derived]
    if not ids and printed:
        found += [entry for entry in map(_transcribed, _statements().values()) if entry.equation]
    if not ids and (steps or not printed):
        found += [_derived(name, steps) for name in formula_ids()]
    return list(dict.fromkeys(found))


def _named(id: str, known: Iterable[str]) -> list[str]:
    """``id`` itself, or else its parts: thm6 has thm6a and thm6b.below."""
    names = with_parts(id, known)
    return [id] if id in names else names


def _derived(id: str, with_steps: bool) -> Entry:
    formula = derive(id)
    named = (name for function, name in _SHORTHANDS.items() if formula.rhs.has(function))
    return Entry(
        id,
        formula.title,
        "derived",
        arrange(formula.equation),
        conditions=() if formula.where is None else (arrange(formula.where),),
        definitions=tuple(arrange(derive(name).equation) for name in named),
        steps=tuple((step.text, arrange(step.equation)) for step in formula.steps if with_steps),
    )


def _statements() -> dict[str, Claim]:
    # Reading the whole paper takes a while, and a derived formula does not need it.
    from proofs_check.papers.bisi_dada_tokdar.document import Paper

    return Paper().by_id


def _printed(id: str, *, has_derived: bool) -> list[Entry]:
    statements = _statements()
    if names := _named(id, statements):
        return [_transcribed(statements[name]) for name in names]
    if has_derived:
        raise InputError(f"{id} is derived here, and has no printed form under that ID.")
    known = [*formula_ids(), *statements]
    raise InputError(f"no formula has the ID {id[:80]!r}. {suggestion(id, known)}")


def _transcribed(claim: Claim) -> Entry:
    if claim.printed:
        return Entry(claim.id, claim.title, "printed", claim.printed)
    # An observation is printed in words. Its formula is only the way that it is tried.
    if claim.statement is None or is_observation(claim.id):
        return Entry(claim.id, claim.title, "printed", None)
    # The left side's meaning is what the formula is checked against, and no part of it.
    others = tuple(one for one in claim.definitions if not defines_subject(claim, one.head))
    return Entry(
        claim.id,
        claim.title,
        "printed" if claim.verbatim else "checked",
        claim.statement,
        claim.assumptions,
        used_definitions(replace(claim, definitions=others)),
        claim.readings,
    )

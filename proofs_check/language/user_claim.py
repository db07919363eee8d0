"""Read what a user hands to ``check``: text or SymPy, with or without a model."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from proofs_check.claims.claim import MODELS, Claim
from proofs_check.language.meanings import model_names
from proofs_check.language.meanings.plausible import plausible
from proofs_check.language.meanings.reading import Reading
from proofs_check.language.meanings.remarks import remarks
from proofs_check.language.reader import Parsed, parse_claim
from proofs_check.language.source import MAX_LENGTH
from proofs_check.language.vocabulary import correction
from symbolic.errors import InputError
from symbolic.notation.tree import Chain, Condition

MAX_ASSUMPTIONS = 200
_SIMPLIFIED = "SymPy rewrites while it builds, x/x to 1 for one, so this is its form of the claim."


def read_user_claim(claim: object, assume: object, *, model: str | None, id: str) -> Claim:
    """The first of the ``readings``, whatever the doubts about it."""
    return readings(claim, assume, model=model, id=id)[0].claim


def readings(claim: object, assume: object, *, model: str | None, id: str) -> list[Reading]:
    """What may be meant. ``claim`` is text or a SymPy relation, ``assume`` one such or several."""
    if model is not None and model not in MODELS:
        raise InputError(
            f"model must be one of {', '.join(MODELS)}, not {str(model)[:40]!r}."
            + correction(str(model), MODELS)
        )
    several = isinstance(assume, Iterable) and not isinstance(assume, str | bytes)
    assumptions = list(assume) if several and isinstance(assume, Iterable) else [assume]
    assumptions = [] if assume is None else assumptions
    _check_count(assumptions)
    if sum(len(one) for one in assumptions if isinstance(one, str)) > MAX_LENGTH:
        raise InputError(f"a claim's assumptions may have at most {MAX_LENGTH:,} characters in all")
    statement, conditions = _without_sympy(claim, assumptions)

    def read(parts: Sequence[str | Condition]) -> Parsed:
        parsed = parse_claim(parts, model, id, model_names.FUNCTIONS)
        found = parsed.claim
        _check_count(found.assumptions)
        model_names.check_names(found)
        notes = remarks(found) if isinstance(claim, str) else [_SIMPLIFIED]
        return replace(parsed, claim=replace(found, readings=(*found.readings, *notes)))

    return plausible([statement, *conditions], read)


def _check_count(assumptions: Sequence[object]) -> None:
    if len(assumptions) > MAX_ASSUMPTIONS:
        raise InputError(f"a claim may have at most {MAX_ASSUMPTIONS} assumptions")


def _without_sympy(
    claim: object, assumptions: Sequence[object]
) -> tuple[str | Chain, list[str | Condition]]:
    """The same claim with each SymPy object turned into a tree."""
    texts: list[str | Condition] = [one for one in assumptions if isinstance(one, str)]
    others = [one for one in assumptions if not isinstance(one, str)]
    if isinstance(claim, str) and not others:
        return claim, texts
    from proofs_check.language import from_sympy  # SymPy is slow to import, and text needs none.

    try:
        statement = claim if isinstance(claim, str) else from_sympy.statement(claim)
        stated = [found for one in others for found in from_sympy.conditions(one)]
        implied = from_sympy.symbol_conditions(others if statement is claim else [claim, *others])
    except RecursionError:
        raise InputError("the SymPy expression is nested too deeply") from None
    return statement, [*implied, *stated, *texts]

"""Read what a user hands to ``check``: text or SymPy, with or without a model."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from proofs_check.engine.claim import MODELS, Claim
from proofs_check.language import model_names
from proofs_check.language.reader import read_claim
from proofs_check.language.remarks import remarks
from proofs_check.language.source import MAX_LENGTH
from symbolic.errors import InputError, suggestion
from symbolic.notation.tree import Chain, Condition

MAX_ASSUMPTIONS = 200
_SIMPLIFIED = "SymPy rewrites while it builds, x/x to 1 for one, so this is its form of the claim."


def read_user_claim(claim: object, assume: object, *, model: str | None, id: str) -> Claim:
    """``claim`` is text or a SymPy relation, and ``assume`` one such or several."""
    if model is not None and model not in MODELS:
        raise InputError(
            f"model must be one of {', '.join(MODELS)}, not {str(model)[:40]!r}. "
            + suggestion(str(model), MODELS)
        )
    several = isinstance(assume, Iterable) and not isinstance(assume, str | bytes)
    assumptions = list(assume) if several and isinstance(assume, Iterable) else [assume]
    assumptions = [] if assume is None else assumptions
    _check_count(assumptions)
    if sum(len(one) for one in assumptions if isinstance(one, str)) > MAX_LENGTH:
        raise InputError(f"a claim's assumptions may have at most {MAX_LENGTH:,} characters in all")
    statement, conditions = _without_sympy(claim, assumptions)
    read = read_claim(statement, conditions, model=model, id=id, functions=model_names.FUNCTIONS)
    _check_count(read.assumptions)
    model_names.check_names(read)
    notes = remarks(read) if isinstance(claim, str) else [_SIMPLIFIED]
    return replace(read, readings=(*read.readings, *notes))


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

"""Read what a user hands to ``check``: text or SymPy, with or without a model."""

from collections.abc import Collection, Iterable, Sequence

from proofs_check.claims.theory import Theory
from proofs_check.language.meanings import theory_names
from proofs_check.language.meanings.plausible import plausible
from proofs_check.language.meanings.reading import Reading
from proofs_check.language.meanings.remarks import remarks
from proofs_check.language.reader import parse_claim
from proofs_check.language.source import MAX_LENGTH
from proofs_check.language.vocabulary import correction
from symbolic.errors import InputError
from symbolic.notation.tree import Chain, Condition

MAX_ASSUMPTIONS = 200
_SIMPLIFIED = "SymPy rewrites while it builds, x/x to 1 for one, so this is its form of the claim."


def readings(
    claim: object,
    assume: object,
    *,
    id: str,
    model: str | None = None,
    theories: Collection[Theory] = (),
) -> list[Reading]:
    """What may be meant. ``claim`` is text or a SymPy relation, ``assume`` one such or several.

    ``model`` is the name of one of the ``theories``.
    """
    names = [one.name for one in theories]
    theory = next((one for one in theories if one.name == model), None)
    if model is not None and theory is None:
        raise InputError(
            f"model must be one of {', '.join(names)}, not {str(model)[:40]!r}."
            + correction(str(model), names)
        )
    if isinstance(assume, Iterable) and not isinstance(assume, str | bytes):
        assumptions = list(assume)
    else:
        assumptions = [] if assume is None else [assume]
    _check_count(assumptions)
    if sum(len(one) for one in assumptions if isinstance(one, str)) > MAX_LENGTH:
        raise InputError(f"a claim's assumptions may have at most {MAX_LENGTH:,} characters in all")
    statement, conditions = _without_sympy(claim, assumptions)

    def read(parts: Sequence[str | Condition]) -> Reading:
        parsed = parse_claim(parts, theory, id, offered=theories)
        reading = Reading(parsed.claim, parsed)
        _check_count(reading.assumptions)
        theory_names.check_names(reading)
        return reading.noting(*(remarks(reading) if reading.is_text else [_SIMPLIFIED]))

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

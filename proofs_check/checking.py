"""A user's claims as a document: read with the theories on offer, and decided in every reading."""

from __future__ import annotations

import os
from collections.abc import Collection, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from numeric.services import read_number, read_whole
from proofs_check.claims.claim import Claim, Result
from proofs_check.claims.document import Decide, Document, Outcome
from proofs_check.claims.theory import Theory
from proofs_check.engine.audit import listed_errors, outcomes
from proofs_check.engine.isolation import pool
from proofs_check.engine.isolation.worker import Limits
from symbolic.errors import InputError
from symbolic.notation.printers.plain import plain

# The language is imported late throughout, so that it loads while the workers start.
if TYPE_CHECKING:
    from proofs_check.language.meanings.reading import Reading

DEFAULT_SECONDS = 10
MAX_SECONDS = 86_400
_MEGABYTES = (256, 2**20)


class ClaimsFile(Document):
    """Formulas that stand each by itself, given as their plausible readings."""

    def __init__(self, name: str, claims: Sequence[Sequence[Reading]]) -> None:
        self.title = f"Claims in {name}"
        self.claims = [readings[0].claim for readings in claims]
        self._readings = {readings[0].claim.id: readings for readings in claims}

    def judge(self, claims: list[Claim], decide: Decide) -> list[Outcome]:
        from proofs_check.language.meanings.agreement import settle

        return settle([self._readings[claim.id] for claim in claims], decide)

    def command(self, claim: Claim) -> list[str]:
        assert claim.statement is not None, "a user's claim is a formula"
        model = ["--model", claim.model] if claim.model else []
        assumed = [word for one in claim.assumptions for word in ("--assume", plain(one))]
        return ["newsvendor", "check", plain(claim.statement), *assumed, *model]


def read_file(path: str | os.PathLike[str], theories: Collection[Theory]) -> ClaimsFile:
    """The ``[[claim]]`` tables of a TOML file, whose ``model`` names one of the ``theories``."""
    from proofs_check.language.claims_file import read_entries

    entries = read_entries(path)
    pool.warm_up(len(entries))
    from proofs_check.language.user_claim import readings

    claims, errors = [], {}
    for entry in entries:
        try:
            claims.append(
                readings(
                    entry.claim, entry.assume, model=entry.model, id=entry.id, theories=theories
                )
            )
        except InputError as error:
            errors[entry.id] = error
    if errors:
        raise InputError(listed_errors(errors))
    return ClaimsFile(Path(path).name, claims)


def decide_claim(
    claim: object, assume: object, model: str | None, theories: Collection[Theory], limits: Limits
) -> Result:
    """The result of one claim, as if it were alone in a file."""
    pool.warm_up(1)
    from proofs_check.language.user_claim import readings

    read = readings(claim, assume, model=model, id="claim", theories=theories)
    (outcome,) = outcomes(ClaimsFile("", [read]), [read[0].claim], limits)
    if isinstance(outcome, InputError):
        raise outcome
    return outcome


def checked_limits(timeout: float | str, memory: int | str) -> Limits:
    seconds = read_number("timeout", timeout)
    if not 0 < seconds <= MAX_SECONDS:
        raise InputError(f"timeout must be above 0 and at most {MAX_SECONDS} seconds")
    return Limits(float(seconds), read_whole("memory", memory, *_MEGABYTES))

"""Read a user's claims, given the theories on offer, and decide each in all its readings."""

from __future__ import annotations

import os
from collections.abc import Collection, Sequence
from itertools import groupby
from typing import TYPE_CHECKING

from numeric.services import read_number, read_whole
from proofs_check.claims.claim import Claim, Result
from proofs_check.claims.theory import Theory
from proofs_check.claims.verdict import Verdict
from proofs_check.engine.isolation import pool
from proofs_check.engine.isolation.worker import Clock, Limits
from symbolic.errors import InputError

if TYPE_CHECKING:
    from proofs_check.language.meanings.reading import Reading

DEFAULT_SECONDS = 10
MAX_SECONDS = 86_400
_MEGABYTES = (256, 2**20)
_MOST_ERRORS_SHOWN = 10


class ClaimsError(InputError):
    """Some claims of a file have contradictory assumptions, or lack their model.

    ``results`` has the result of every claim, with those ones ``undecided``.
    """

    def __init__(self, message: str, results: Sequence[Result] = ()) -> None:
        super().__init__(message)
        self.results = list(results)


def decide_claim(
    claim: object, assume: object, model: str | None, theories: Collection[Theory], limits: Limits
) -> Result:
    """The result of one claim, whose ``model`` names one of the ``theories``."""
    pool.warm_up(1)
    # Imported here so that the parser loads while the worker starts.
    from proofs_check.language.user_claim import readings

    read = readings(claim, assume, model=model, id="claim", theories=theories)
    (outcome,) = _decide([read], limits)
    if isinstance(outcome, InputError):
        raise outcome
    return outcome


def decide_file(
    path: str | os.PathLike[str],
    theories: Collection[Theory],
    limits: Limits,
    progress: pool.Progress | None = None,
) -> list[Result]:
    """The result of each claim in a TOML file, unless it raises ``ClaimsError``."""
    claims = _read_file(path, theories)
    outcomes = _decide(claims, limits, progress)
    results, errors = [], []
    for read, outcome in zip(claims, outcomes, strict=True):
        if isinstance(outcome, InputError):
            claim = read[0].claim
            errors.append(f"claim {claim.id!r}: {outcome}")
            outcome = Result(claim, Verdict.UNDECIDED, reason=str(outcome))
        results.append(outcome)
    if errors:
        raise ClaimsError(_listed(errors), results)
    return results


def _decide(
    claims: Sequence[Sequence[Reading]], limits: Limits, progress: pool.Progress | None = None
) -> list[Result | InputError]:
    """The outcome of each claim, given its readings."""
    from proofs_check.language.meanings.agreement import settle

    finished = 0

    def advance(_done: int, _total: int) -> None:
        nonlocal finished
        finished += 1
        if progress is not None and finished < len(claims):
            progress(finished, len(claims))

    clocks = {readings[0].claim.id: Clock() for readings in claims}

    def decide(forms: list[Claim]) -> list[Result | InputError]:
        batches = [list(same) for _, same in groupby(forms, key=lambda form: form.id)]
        return pool.decide_each(batches, limits, advance, clocks)

    outcomes = settle(claims, decide)
    if progress is not None:
        progress(len(claims), len(claims))
    return outcomes


def _read_file(path: str | os.PathLike[str], theories: Collection[Theory]) -> list[list[Reading]]:
    from proofs_check.language.claims_file import read_entries

    entries = read_entries(path)
    pool.warm_up(len(entries))
    from proofs_check.language.user_claim import readings

    claims, errors = [], []
    for entry in entries:
        try:
            claims.append(
                readings(
                    entry.claim, entry.assume, model=entry.model, id=entry.id, theories=theories
                )
            )
        except InputError as error:
            errors.append(f"claim {entry.id!r}: {error}")
    if errors:
        raise InputError(_listed(errors))
    return claims


def _listed(errors: Sequence[str]) -> str:
    hidden = len(errors) - _MOST_ERRORS_SHOWN
    return "\n".join(
        [*errors[:_MOST_ERRORS_SHOWN], *([f"and {hidden} more"] if hidden > 0 else [])]
    )


def checked_limits(timeout: float | str, memory: int | str) -> Limits:
    seconds = read_number("timeout", timeout)
    if not 0 < seconds <= MAX_SECONDS:
        raise InputError(f"timeout must be above 0 and at most {MAX_SECONDS} seconds")
    return Limits(float(seconds), read_whole("memory", memory, *_MEGABYTES))

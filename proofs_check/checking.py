"""Check a user's claims: the Python side of ``newsvendor check``."""

from __future__ import annotations

import os
from collections.abc import Callable, Sequence
from itertools import groupby
from typing import TYPE_CHECKING

from numeric.arguments import exact, whole
from proofs_check.claims.claim import Claim
from proofs_check.claims.verdict import Result, Verdict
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


def check(
    claim: object,
    assume: object = (),
    *,
    model: str | None = None,
    timeout: float | str = DEFAULT_SECONDS,
    memory: int | str = pool.DEFAULT_MEGABYTES,
) -> Result:
    """Prove or refute one claim. If it can be read in ways that disagree, it is ``undecided``.

    Args:
        claim: A relation or a chain of them in plain maths or LaTeX, or a SymPy relation.
        assume: One assumption or a list of them, in the same forms.
        model: ``"exponential"``, ``"weibull"`` or ``"storable"``, for its names and domain.
        timeout: Seconds after which the claim keeps its best verdict so far. Its readings
            share them.
        memory: Megabytes at which the same happens.

    Raises:
        InputError: If the input cannot be read in full, or the assumptions are contradictory.

    >>> print(check("x + 1/x >= 2", "x > 0").verdict)
    proved
    >>> result = check("exp(x) > 1 + x")
    >>> print(result.verdict, dict(result.counterexample.point))
    refuted {'x': '0'}
    """
    limits = _limits(timeout, memory)
    pool.warm_up(1)
    # Imported here so that the parser loads while the worker starts.
    from proofs_check.language.user_claim import readings

    read = readings(claim, assume, model=model, id="claim")
    (outcome,) = _decide([read], limits)
    if isinstance(outcome, InputError):
        raise outcome
    return outcome


def check_file(
    path: str | os.PathLike[str],
    *,
    timeout: float | str = DEFAULT_SECONDS,
    memory: int | str = pool.DEFAULT_MEGABYTES,
    progress: Callable[[int, int], None] | None = None,
) -> list[Result]:
    """Check each ``[[claim]]`` table of a TOML file, on all cores.

    The limits are those of ``check``, for each claim. ``progress(done, total)`` is called as
    claims finish. Nothing is checked unless the whole file can be read.

    Raises:
        InputError: If the file or a claim cannot be read.
        ClaimsError: An ``InputError`` found only in checking, which keeps the other results.

    >>> import pathlib, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = pathlib.Path(folder, "claims.toml")
    ...     _ = path.write_text("[[claim]]\\nid = 'square'\\nclaim = 'x^2 >= 0'")
    ...     [(result.claim.id, str(result.verdict)) for result in check_file(path)]
    [('square', 'proved')]
    """
    limits = _limits(timeout, memory)
    claims = _read_file(path)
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


def _read_file(path: str | os.PathLike[str]) -> list[list[Reading]]:
    from proofs_check.language.claims_file import read_entries

    entries = read_entries(path)
    pool.warm_up(len(entries))
    from proofs_check.language.user_claim import readings

    claims, errors = [], []
    for entry in entries:
        try:
            claims.append(readings(entry.claim, entry.assume, model=entry.model, id=entry.id))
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


def _limits(timeout: float | str, memory: int | str) -> Limits:
    seconds = exact("timeout", timeout)
    if not 0 < seconds <= MAX_SECONDS:
        raise InputError(f"timeout must be above 0 and at most {MAX_SECONDS} seconds")
    return Limits(float(seconds), whole("memory", memory, *_MEGABYTES))

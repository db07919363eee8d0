"""The Python side of ``newsvendor check``, with the paper's models on offer."""

import os
from collections.abc import Callable

from proofs_check.checking import DEFAULT_SECONDS, checked_limits, decide_claim, read_file
from proofs_check.claims.verdict import Verdict
from proofs_check.engine.audit import ClaimsError as ClaimsError
from proofs_check.engine.audit import audit
from proofs_check.engine.isolation import pool
from proofs_check.engine.isolation.worker import Limits
from proofs_check.papers.bisi_dada_tokdar.theories.models import THEORIES
from proofs_check.render.shown import Audit, Result, shown, shown_audit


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
    limits = checked_limits(timeout, memory)
    return shown(decide_claim(claim, assume, model, THEORIES.values(), limits))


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
    return list(audit_file(path, checked_limits(timeout, memory), progress).claims)


def audit_file(
    path: str | os.PathLike[str], limits: Limits, progress: pool.Progress | None
) -> Audit:
    try:
        return shown_audit(audit(read_file(path, THEORIES.values()), (), limits, progress))
    except ClaimsError as error:
        error.results = list(map(shown, error.results))
        raise


def assert_proved(
    claim: object,
    assume: object = (),
    *,
    model: str | None = None,
    timeout: float = DEFAULT_SECONDS,
    allow_supported: bool = False,
) -> Result:
    """Fail, showing the counterexample or the reason, unless ``check`` proves the claim.

    With ``allow_supported``, a claim that held wherever it was tried passes too.

    >>> _ = assert_proved("(a + b)^2 >= 4*a*b")
    >>> assert_proved("exp(x) > 1 + x")  # doctest: +ELLIPSIS
    Traceback (most recent call last):
    AssertionError: claim: refuted
    ...Counterexample: x = 0...
    """
    __tracebackhide__ = True  # pytest then points at the caller's line.
    result = check(claim, assume, model=model, timeout=timeout)
    if result.verdict is Verdict.PROVED or (allow_supported and result.holds):
        return result
    raise AssertionError(str(result))

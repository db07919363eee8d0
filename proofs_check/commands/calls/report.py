"""The Python side of ``newsvendor report``."""

import os
from collections.abc import Callable, Sequence
from pathlib import Path

from proofs_check.checking import DEFAULT_SECONDS, checked_limits
from proofs_check.commands.calls.check import audit_file
from proofs_check.commands.calls.verify import verify
from proofs_check.engine.isolation.pool import DEFAULT_MEGABYTES
from proofs_check.papers.bisi_dada_tokdar.write_up.letter import letter
from proofs_check.render.report import output
from proofs_check.render.report.compose import compose
from symbolic.errors import InputError


def report(
    out: str | os.PathLike[str],
    *,
    ids: Sequence[str] = (),
    file: str | os.PathLike[str] | None = None,
    timeout: float | str | None = None,
    summary: bool = False,
    progress: Callable[[int, int], None] | None = None,
) -> list[Path]:
    """Check the paper, or a file of claims, and write the results as a document.

    Args:
        out: Where to write. It ends in ``.html``, ``.tex`` or ``.pdf``; the last needs pdflatex.
            An existing file is replaced only by a complete report.
        ids: The paper's statements to cover; by default all.
        file: A TOML file of ``[[claim]]`` tables, to cover in place of the paper.
        timeout: Seconds for each claim of ``file``, as in ``check_file``.
        summary: Write only the paper's printed and corrected formulas, as notes for its authors.
            In print they take at most four pages.
        progress: Called with (done, total) as claims finish.

    Returns:
        The files written: ``out``, and for ``.tex`` the figures, in a folder beside it.

    Raises:
        InputError: If the input is bad, ``out`` cannot be written, or TeX is missing or fails.

    >>> import pathlib, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     [path.name for path in report(pathlib.Path(folder, "eq23.html"), ids=["eq23"])]
    ['eq23.html']
    """
    if file is not None and ids:
        raise InputError("give either IDs of the paper or a file of claims, not both.")
    if file is None and timeout is not None:
        raise InputError("timeout is for a file of claims; the paper's audit sets its own.")
    if file is not None and summary:
        raise InputError("summary is for the paper's audit, not for a file of claims.")
    target = output.checked_target(out)
    if file is None:
        audit = verify(*([ids] if isinstance(ids, str) else ids), progress=progress)
    elif Path(file).resolve() == target.resolve():
        raise InputError("out is the file of claims itself, which the report would replace.")
    else:
        limits = checked_limits(DEFAULT_SECONDS if timeout is None else timeout, DEFAULT_MEGABYTES)
        audit = audit_file(file, limits, progress)
    return output.write((letter if summary else compose)(audit), target)

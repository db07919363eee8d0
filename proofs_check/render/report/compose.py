"""Run an audit and write it up."""

import os
from collections.abc import Callable, Sequence
from pathlib import Path

from proofs_check.claims.document import Audit
from proofs_check.papers.bisi_dada_tokdar.write_up import charts
from proofs_check.papers.bisi_dada_tokdar.write_up.letter import letter
from proofs_check.render.report import cards, output
from proofs_check.render.report import summary as front
from proofs_check.render.report.blocks import Report
from proofs_check.render.report.graph import dependency_graph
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
        from proofs_check.engine.audit import verify

        audit = verify(*([ids] if isinstance(ids, str) else ids), progress=progress)
        return output.write((letter if summary else compose)(audit), target)
    from proofs_check.checking import DEFAULT_SECONDS
    from proofs_check.commands.calls.check import check_file

    if Path(file).resolve() == target.resolve():
        raise InputError("out is the file of claims itself, which the report would replace.")
    seconds = DEFAULT_SECONDS if timeout is None else timeout
    results = check_file(file, timeout=seconds, progress=progress)
    return output.write(compose(Audit(tuple(results)), Path(file).name), target)


def compose(audit: Audit, file_name: str | None = None) -> Report:
    """The report on the paper's claims, or on those of the named file."""
    from_paper = file_name is None
    pictures = [*charts.for_audit(audit), *dependency_graph(audit)] if from_paper else []
    return Report(
        title=f"Audit of {front.PAPER}" if from_paper else f"Claims in {file_name}",
        opening=front.opening(audit, from_paper=from_paper),
        summary=front.sections(audit, from_paper=from_paper),
        pictures=pictures,
        guide=front.guide(from_paper=from_paper),
        cards=[
            *(cards.claim_card(result, from_paper=from_paper) for result in audit.claims),
            *map(cards.definition_card, audit.definitions),
        ],
    )

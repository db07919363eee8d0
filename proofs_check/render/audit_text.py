"""An audit for a terminal: its claims by section, and then what they come to."""

import re
import shutil
import sys
import textwrap

import click

from proofs_check.claims.claim import Claim, Result
from proofs_check.claims.document import Audit, Document
from proofs_check.claims.finding import Finding, Kind
from proofs_check.claims.verdict import STANDINGS, Verdict
from proofs_check.render.text import INDENT, definition, detail, joined
from proofs_check.render.wording import DEFINITION, counted, fate, is_chain, point_text, tally
from symbolic.notation.printers.plain import plain

#: A finding of another kind is said in full by its title.
_EXPLAINED = (Kind.ERROR, Kind.UNEXPLAINED, Kind.GAP, Kind.TABLES)
#: One long id must not push every other line off the screen.
_WIDEST_ID_COLUMN = 28
_LONGEST_FORMULA = 60
_MOST_IDS_IN_A_LINE = 2
#: The start of a line, up to where its later rows line up on a terminal.
_MARGIN = re.compile(rf"\S+ +(?:{'|'.join(STANDINGS)}|{DEFINITION})  +| *(?:- |\d+\. )?")


def audit_text(audit: Audit, *, details: bool = False) -> str:
    """One line for each claim, or with ``details`` all its evidence. The findings come last."""
    if details:
        blocks = [*map(detail, audit.claims), *map(definition, audit.definitions)]
    else:
        rows = _rows(audit)
        sections = audit.document.sections(rows).items()
        blocks = [joined(filter(None, [name, *map(rows.get, ids)])) for name, ids in sections]
    if len(blocks) > 1 or not details:
        blocks.append(_summary(audit))
    if audit.findings:
        entries = (_finding(*numbered) for numbered in enumerate(audit.findings, 1))
        blocks.append("\n".join(["Findings, in order of consequence", *entries]))
    if audit.holds:
        blocks.append(joined(["What holds", *(f"  - {one.text}" for one in audit.holds)]))
    return "\n\n".join(filter(None, [*blocks, audit.document.scope]))


def echo(text: str) -> None:
    """Print ``text``. A terminal gets long lines wrapped between words, and a pipe whole lines."""
    click.echo(wrapped(text, shutil.get_terminal_size().columns) if sys.stdout.isatty() else text)


def wrapped(text: str, width: int) -> str:
    def wrap(line: str) -> str:
        margin = _MARGIN.match(line)
        hanging = len(margin[0]) if margin else 0
        hanging += len(INDENT) if hanging and line[:hanging].isspace() else 0
        indent = " " * min(hanging, width // 2)
        return textwrap.fill(
            line, width, subsequent_indent=indent, break_long_words=False, break_on_hyphens=False
        )

    return "\n".join(map(wrap, text.split("\n")))


def _rows(audit: Audit) -> dict[str, str]:
    """Each claim's line, in columns, by its ID."""
    cells = [(one.claim.id, one.standing, _headline(one, audit.document)) for one in audit.claims]
    cells += [(claim.id, DEFINITION, _subject(claim)) for claim in audit.definitions]
    id_width = min(max((len(row[0]) for row in cells), default=0), _WIDEST_ID_COLUMN)
    width = max((len(row[1]) for row in cells), default=0)
    return {id: f"{id:{id_width}}  {standing:{width}}  {rest}" for id, standing, rest in cells}


def _summary(audit: Audit) -> str:
    """The tally as a sentence."""
    counts = tally(audit)
    sentence = counted(len(audit.claims), "claim") + ": " * bool(counts) + ", ".join(counts) + "."
    if audit.definitions:
        sentence += f" {counted(len(audit.definitions), DEFINITION)}, with no verdict."
    return sentence


def _headline(result: Result, document: Document) -> str:
    remarks = [_main_remark(result, document)]
    if errors := result.rests_on_errors:
        hidden = len(errors) - _MOST_IDS_IN_A_LINE
        more = f" and {hidden} more" if hidden > 0 else ""
        remarks.append(f"{fate(result)} {', '.join(errors[:_MOST_IDS_IN_A_LINE])}{more}")
    remark = "; ".join(filter(None, remarks))
    return _subject(result.claim) + (f"  ({remark})" if remark else "")


def _main_remark(result: Result, document: Document) -> str:
    if result.fault == "question":
        return f"{document.name} only asks, and the answer is no"
    if result.correction is not None:
        return f"{result.fault}, correction {result.correction.standing}"
    if (failure := result.counterexample) is not None:
        link = f"link {failure.link} " if is_chain(result.claim) else ""
        sides = f"fails: {failure.left} against {failure.right}"
        return link + (f"fails at {point_text(failure.point)}" if failure.point else sides)
    if result.proved_if:
        return f"it follows from {' and '.join(result.proved_if)}"
    if result.verdict is Verdict.PROVED:
        return ""
    is_supported = result.verdict is Verdict.SUPPORTED and result.points
    held = f"held at {counted(result.points, 'point')}" if is_supported else ""
    # The reason of a titled claim is its findings, which are too long for one line.
    reason = "" if held and result.claim.title else result.reason.rstrip(".")
    return "; ".join(filter(None, (held, reason)))


def _subject(claim: Claim) -> str:
    if claim.title or claim.statement is None:
        return claim.title.rstrip(".")
    formula = plain(claim.statement)
    return formula if len(formula) <= _LONGEST_FORMULA else formula[: _LONGEST_FORMULA - 3] + "..."


def _finding(number: int, finding: Finding) -> str:
    heading, claims = f"{number:2}. {finding.heading}", ", ".join(finding.claims)
    consequences = [f"    - {sentence}" for sentence in finding.consequences]
    if finding.kind not in _EXPLAINED:
        return joined([f"{heading} ({claims})", *consequences])
    return joined([heading, f"    {finding.explanation}", *consequences, f"    Claims: {claims}"])

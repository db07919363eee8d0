"""Results as text for a terminal. Nothing in it is markup, and no control character survives."""

import re
import shutil
import sys
import textwrap
from collections.abc import Iterable, Iterator, Mapping

import click

from proofs_check.claims.claim import Claim, Result
from proofs_check.claims.document import Audit
from proofs_check.claims.finding import Kind
from proofs_check.claims.proof import Step
from proofs_check.claims.verdict import STANDINGS, Verdict
from proofs_check.render.notebook import TRUSTED
from symbolic.notation.printers.plain import plain

SCOPE = (
    "These findings concern the working paper. The 2011 journal version has not been seen, "
    "and may differ."
)
_INDENT = "  "
_DEFINITION = "definition"
#: One long id must not push every other line off the screen.
_WIDEST_ID_COLUMN = 28
_LONGEST_FORMULA = 60
_MOST_IDS_IN_A_LINE = 2
#: The start of a line, up to where its later rows line up on a terminal.
_MARGIN = re.compile(rf"\S+ +(?:{'|'.join(STANDINGS)}|{_DEFINITION})  +| *(?:- |\d+\. )?")


def echo(text: str) -> None:
    """Print ``text``. A terminal gets long lines wrapped between words, and a pipe whole lines."""
    click.echo(wrapped(text, shutil.get_terminal_size().columns) if sys.stdout.isatty() else text)


def wrapped(text: str, width: int) -> str:
    def wrap(line: str) -> str:
        margin = _MARGIN.match(line)
        hanging = len(margin[0]) if margin else 0
        hanging += len(_INDENT) if hanging and line[:hanging].isspace() else 0
        indent = " " * min(hanging, width // 2)
        return textwrap.fill(
            line, width, subsequent_indent=indent, break_long_words=False, break_on_hyphens=False
        )

    return "\n".join(map(wrap, text.split("\n")))


def overview(audit: Audit) -> str:
    """One line for each claim, and a summary."""
    return joined([*(line for _, line in rows(audit)), "", summary(audit)])


def rows(audit: Audit) -> list[tuple[str, str]]:
    """Each claim's ID and its line of an overview, in columns."""
    cells = [(one.claim.id, one.standing, _headline(one)) for one in audit.claims]
    cells += [(claim.id, _DEFINITION, _subject(claim)) for claim in audit.definitions]
    id_width = min(max((len(row[0]) for row in cells), default=0), _WIDEST_ID_COLUMN)
    width = max((len(row[1]) for row in cells), default=0)
    return [(id, f"{id:{id_width}}  {standing:{width}}  {rest}") for id, standing, rest in cells]


def details(audit: Audit) -> str:
    """Each claim with all its evidence, and a summary if there are several."""
    blocks = [detail(result) for result in audit.claims]
    blocks += [
        joined([f"{claim.id}: {_DEFINITION}", *_indented(_statement(claim))])
        for claim in audit.definitions
    ]
    return "\n\n".join([*blocks, summary(audit)] if len(blocks) > 1 else blocks)


def detail(result: Result) -> str:
    """One claim with all its evidence."""
    return joined([f"{result.claim.id}: {_standing(result)}", *_indented(_evidence(result))])


def printable(line: str) -> str:
    """``line`` with any character that could move the cursor or forge a line spelt out."""
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in line)


def tally(audit: Audit) -> list[str]:
    """How many claims have each standing that occurs."""
    standings = [result.standing for result in audit.claims]
    return [f"{standings.count(one)} {one}" for one in STANDINGS if one in standings]


def slip_label(result: Result) -> str:
    """What to call the account of a refutation. Neither a question nor our tables show a slip."""
    return "Why" if result.fault in ("question", Kind.TABLES) else "Where it goes wrong"


def summary(audit: Audit) -> str:
    """The tally as a sentence."""
    counts = tally(audit)
    sentence = counted(len(audit.claims), "claim") + ": " * bool(counts) + ", ".join(counts) + "."
    if audit.definitions:
        sentence += f" {counted(len(audit.definitions), _DEFINITION)}, with no verdict."
    return sentence


def _headline(result: Result) -> str:
    remarks = [_main_remark(result)]
    if errors := result.rests_on_errors:
        hidden = len(errors) - _MOST_IDS_IN_A_LINE
        more = f" and {hidden} more" if hidden > 0 else ""
        remarks.append(f"{_fate(result)} {', '.join(errors[:_MOST_IDS_IN_A_LINE])}{more}")
    remark = "; ".join(filter(None, remarks))
    return _subject(result.claim) + (f"  ({remark})" if remark else "")


def _main_remark(result: Result) -> str:
    if result.fault == "question":
        return "the paper only asks, and the answer is no"
    if result.correction is not None:
        return f"{result.fault}, correction {result.correction.standing}"
    if (failure := result.counterexample) is not None:
        link = f"link {failure.link} " if _is_chain(result.claim) else ""
        sides = f"fails: {failure.left} against {failure.right}"
        return link + (f"fails at {_point(failure.point)}" if failure.point else sides)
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


def _standing(result: Result) -> str:
    return result.standing + (f" ({result.fault})" if result.fault else "")


def _fate(result: Result) -> str:
    return "inherits from" if result.verdict is Verdict.REFUTED else "survives"


def _evidence(result: Result, corrects: Claim | None = None) -> Iterator[str]:
    yield from _statement(result.claim, corrects)
    yield from _findings(result)
    if result.claim.uses:
        yield f"Uses: {', '.join(result.claim.uses)}"
    if errors := result.rests_on_errors:
        yield f"It {_fate(result)} the refuted {', '.join(errors)}."
    if result.proved_if:
        yield f"It follows if these hold: {', '.join(result.proved_if)}"
    # The steps of a refuted claim are comparisons, not an argument with gaps.
    marker = "[fails] " if result.verdict is Verdict.REFUTED else "[open] "
    yield from _section("Steps", [line for step in result.steps for line in _step(step, marker)])
    if result.rules:
        yield f"Rules used: {'; '.join(result.rules)}"
    if result.basis:
        yield from _section("Premises", [f"- {premise}" for premise in result.premises])
        yield from _section(TRUSTED, [f"- {step}" for step in result.trusted])
    yield from _erratum(result)


def _statement(claim: Claim, corrects: Claim | None = None) -> Iterator[str]:
    """A correction leaves out the setting that it shares with the claim that it ``corrects``."""
    if claim.title:
        yield claim.title
    if claim.printed is not None:
        yield f"Printed: {plain(claim.printed)}"
    if claim.statement is not None:
        yield f"{_formula_label(claim, corrects)}: {plain(claim.statement)}"
    if corrects is None or _setting(claim) != _setting(corrects):
        yield from _setting(claim)
    for reading in claim.readings:
        yield f"Note: {reading}"


def _formula_label(claim: Claim, corrects: Claim | None) -> str:
    if corrects is not None:
        return "Corrected"
    if claim.printed is not None:
        return "Checked as"
    return "Printed" if claim.erratum is not None and claim.verbatim else "Read as"


def _setting(claim: Claim) -> list[str]:
    lines = _section("Where", [f"{plain(d.head)} = {plain(d.body)}" for d in claim.definitions])
    if claim.assumptions:
        lines.append(f"Assuming: {', '.join(map(plain, claim.assumptions))}")
    return lines + ([] if claim.model is None else [f"Model: {claim.model}"])


def _findings(result: Result) -> Iterator[str]:
    chain = result.claim.statement if _is_chain(result.claim) else None
    if chain is not None and result.links:
        yield "Links: " + ", ".join(f"{n} {one}" for n, one in enumerate(result.link_standings, 1))
    if (failure := result.counterexample) is not None:
        if chain is not None:
            link = plain(chain.links[failure.link - 1])
            yield f"Link {failure.link} is the first to fail: {link}"
        yield f"Counterexample: {_point(failure.point) or 'the claim has no free symbol'}"
        yield from _indented([f"left side:  {failure.left}", f"right side: {failure.right}"])
    elif result.witness:
        yield f"A point of the domain: {_point(result.witness)}"
    if result.points and result.verdict is not Verdict.REFUTED:
        digits = f", to {result.digits} digits" if result.digits else ""
        verb = "Cross-checked" if result.verdict is Verdict.PROVED else "Held"
        yield f"{verb} at {counted(result.points, 'point')}{digits}."
    if result.reason:
        yield result.reason[0].upper() + result.reason[1:].rstrip(".") + "."


def _erratum(result: Result) -> Iterator[str]:
    if result.verdict is Verdict.REFUTED and result.claim.erratum is not None:
        yield f"{slip_label(result)}: {result.claim.erratum.slip}"
    yield from _section("Impact", result.impact)
    for case in result.special_cases:
        assumed = [one for one in case.claim.assumptions if one not in result.claim.assumptions]
        yield f"Special case, {case.standing}: {case.claim.title or ', '.join(map(plain, assumed))}"
    if result.correction is not None:
        yield f"Correction: {result.correction.standing}"
        yield from _indented(_evidence(result.correction, result.claim))


def _step(step: Step, marker: str) -> Iterator[str]:
    margin = _INDENT * step.depth
    yield f"{margin}- {'' if step.proved else marker}{step.text}"
    if step.formula is not None:
        given = f"  for {', '.join(map(plain, step.given))}" if step.given else ""
        yield f"{margin}{_INDENT * 2}{plain(step.formula)}{given}"


def _is_chain(claim: Claim) -> bool:
    return claim.statement is not None and len(claim.statement.operators) > 1


def _point(point: Mapping[str, str]) -> str:
    return ", ".join(f"{name} = {value}" for name, value in point.items())


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'' if count == 1 else 's'}"


def _section(heading: str, lines: Iterable[str]) -> list[str]:
    body = _indented(lines)
    return [f"{heading}:", *body] if body else []


def _indented(lines: Iterable[str]) -> list[str]:
    return [_INDENT + line for line in lines]


def joined(lines: Iterable[str]) -> str:
    """Lines as one text that is safe to print."""
    return "\n".join(printable(line).rstrip() for line in lines)

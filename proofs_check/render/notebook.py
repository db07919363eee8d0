"""How results show themselves in a notebook."""

from collections.abc import Iterable, Iterator
from html import escape

from proofs_check.claims.claim import Claim, Result
from proofs_check.claims.document import Audit
from proofs_check.claims.finding import Finding
from proofs_check.claims.proof import Step
from proofs_check.render import wording
from proofs_check.render.wording import DEFINITION, MARKS, TRUSTED
from symbolic.notation.printers.boxes import TEXT
from symbolic.notation.printers.difference import compare
from symbolic.notation.printers.layout import layout
from symbolic.notation.printers.lines import fit
from symbolic.notation.printers.mathml import inline_mathml, mathml
from symbolic.notation.tree import Condition

_ROOM = 48
_MOST_IN_FULL = 2
_STYLE = "<style>.newsvendor .changed { background: #f903; outline: 1px dotted }</style>"


def result_html(result: Result) -> str:
    """The verdict, the statement beside any correction, and the main evidence."""
    heading = f"<b>{escape(result.claim.id)}: {_standing(result)}</b>"
    lines = [f"{heading} {escape(result.claim.title)}", *_forms(result), *_evidence(result)]
    spaced = (f'<div style="margin:.5em 0">{line}</div>' for line in lines if line)
    return _block(_STYLE + "".join(spaced))


def audit_html(audit: Audit) -> str:
    """The findings and what holds. Then a few claims in full, or a table of more."""
    findings = "".join(map(_finding, audit.findings))
    holds = _bullets(remark.text for remark in audit.holds)
    lead = findings and f"<b>Findings</b><ol>{findings}</ol>"
    lead += holds and f"<b>What holds</b>{holds}"
    if 0 < len(audit.claims) <= _MOST_IN_FULL and not audit.definitions:
        return "<hr>".join(filter(None, [lead and _block(lead), *map(result_html, audit.claims)]))
    rows = [_row(result.claim, _standing(result)) for result in audit.claims]
    rows += [_row(claim, f"{MARKS[DEFINITION]}&nbsp;{DEFINITION}") for claim in audit.definitions]
    return _block(f"{lead}<table>{''.join(rows)}</table>")


def _block(html: str) -> str:
    # The other classes keep MathJax from reading dollar signs in a user's text as maths.
    return f'<div class="newsvendor tex2jax_ignore mathjax_ignore">{html}</div>'


def _finding(finding: Finding) -> str:
    beneath = _bullets([*finding.consequences, f"Claims: {', '.join(finding.claims)}"])
    return f"<li><b>{escape(finding.heading)}.</b> {escape(finding.explanation)}{beneath}</li>"


def _bullets(sentences: Iterable[str]) -> str:
    items = "".join(f"<li>{escape(sentence)}</li>" for sentence in sentences)
    return items and f"<ul>{items}</ul>"


def _standing(result: Result) -> str:
    return f"{MARKS[result.standing]}&nbsp;{wording.full_standing(result)}"


def _row(claim: Claim, standing: str) -> str:
    subject = escape(claim.title)
    if claim.statement and not subject:
        subject = mathml(fit(claim.statement, _ROOM))
    cells = (escape(claim.id), standing, subject)
    return "<tr>" + "".join(f'<td style="text-align:left">{cell}</td>' for cell in cells) + "</tr>"


def _forms(result: Result) -> Iterator[str]:
    claim, correction = result.claim, result.correction
    statement = claim.statement or claim.printed
    corrected = correction and (correction.claim.statement or correction.claim.printed)
    if statement and corrected:
        old, new = map(mathml, compare(statement, corrected, _ROOM))
    else:
        old, new = (mathml(fit(form, _ROOM)) if form else "" for form in (statement, corrected))
    yield old
    if claim.assumptions:
        yield f"Assuming {_conditions(claim.assumptions)}"
    if correction:
        yield f"<b>Correction: {_standing(correction)}</b> {escape(correction.claim.title)}"
        yield new
        if added := wording.added_assumptions(correction.claim, claim):
            yield f"Assuming also {_conditions(added)}"


def _conditions(conditions: Iterable[Condition]) -> str:
    return ", ".join(inline_mathml(layout(one, level=TEXT)) for one in conditions)


def _evidence(result: Result) -> Iterator[str]:
    if failure := result.counterexample:
        point = wording.point_text(failure.point)
        sides = f"the left side is {failure.left} and the right side {failure.right}"
        yield f"<b>Counterexample</b> {escape(f'At {point}, {sides}' if point else sides)}"
    if result.correction and result.claim.erratum:
        yield escape(result.claim.erratum.slip)
    yield from map(escape, (*result.impact, wording.capitalised(result.reason)))
    if result.proved_if:
        yield escape(f"It follows if these hold: {', '.join(result.proved_if)}")
    if result.basis and result.trusted:
        yield f"<details><summary>{TRUSTED}</summary>{_bullets(result.trusted)}</details>"
    if result.basis and result.premises:
        yield f"<b>Premises</b> {escape('; '.join(result.premises))}"
    if result.steps:
        flag = wording.unproved_flag(result)
        steps = "".join(_step(step, flag) for step in result.steps)
        yield f"<details><summary>Steps</summary>{steps}</details>"


def _step(step: Step, flag: str) -> str:
    words = ("" if step.proved else f"<b>{flag}:</b> ") + escape(step.text)
    if step.given:
        words += f" For {_conditions(step.given)}:"
    formula = f"<br>{mathml(fit(step.formula, _ROOM))}" if step.formula else ""
    return f'<div style="margin:.4em 0 0 {step.depth + 1}em">{words}{formula}</div>'

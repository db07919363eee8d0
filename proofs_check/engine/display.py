"""How results show themselves in a notebook. Reports, which say far more, are in ``render``."""

from collections.abc import Iterator
from html import escape

from proofs_check.engine.claim import Claim
from proofs_check.engine.verdict import Audit, Result, Step
from symbolic.notation.difference import compare
from symbolic.notation.lines import fit
from symbolic.notation.mathml import mathml
from symbolic.notation.plain import plain

#: A sign for each standing, so that none depends on colour.
MARKS = {"proved": "✓", "refuted": "✗", "supported": "≈", "undecided": "?", "definition": "≡"}
_ROOM = 48
_MOST_IN_FULL = 2
_STYLE = "<style>.newsvendor .changed { background: #f903; outline: 1px dotted }</style>"


def result_html(result: Result) -> str:
    """The verdict, the statement beside any correction, and the main evidence."""
    heading = f"<b>{escape(result.claim.id)}: {_standing(result.verdict)}</b>"
    lines = [f"{heading} {escape(result.claim.title)}", *_forms(result), *_evidence(result)]
    return _block(_STYLE + "".join(f'<div style="margin:.5em 0">{line}</div>' for line in lines))


def audit_html(audit: Audit) -> str:
    """A few claims in full, or a table of more."""
    if 0 < len(audit.claims) <= _MOST_IN_FULL and not audit.definitions:
        return "<hr>".join(map(result_html, audit.claims))
    rows = [_row(result.claim, result.verdict) for result in audit.claims]
    rows += [_row(claim, "definition") for claim in audit.definitions]
    return _block(f"<table>{''.join(rows)}</table>")


def _block(html: str) -> str:
    # The other classes keep MathJax from reading dollar signs in a user's text as maths.
    return f'<div class="newsvendor tex2jax_ignore mathjax_ignore">{html}</div>'


def _standing(standing: str) -> str:
    return f"{MARKS[standing]}&nbsp;{standing}"


def _row(claim: Claim, standing: str) -> str:
    subject = escape(claim.title)
    if claim.statement and not subject:
        subject = mathml(fit(claim.statement, _ROOM))
    cells = (escape(claim.id), _standing(standing), subject)
    return "<tr>" + "".join(f'<td style="text-align:left">{cell}</td>' for cell in cells) + "</tr>"


def _forms(result: Result) -> Iterator[str]:
    statement, correction = result.claim.statement, result.correction
    corrected = correction.claim.statement if correction else None
    if statement and corrected:
        old, new = map(mathml, compare(statement, corrected, _ROOM))
    else:
        old, new = (mathml(fit(form, _ROOM)) if form else "" for form in (statement, corrected))
    yield old
    if result.claim.assumptions:
        yield escape(f"Assuming {', '.join(map(plain, result.claim.assumptions))}")
    if correction:
        yield f"<b>Correction: {_standing(correction.verdict)}</b> {escape(correction.claim.title)}"
        yield new


def _evidence(result: Result) -> Iterator[str]:
    if failure := result.counterexample:
        point = ", ".join(f"{name} = {value}" for name, value in failure.point.items())
        sides = f"the left side is {failure.left} and the right side {failure.right}"
        yield f"<b>Counterexample</b> {escape(f'At {point}, {sides}' if point else sides)}"
    yield from map(escape, (*result.impact, *filter(None, [result.reason])))
    if result.steps:
        yield f"<details><summary>Steps</summary>{''.join(map(_step, result.steps))}</details>"


def _step(step: Step) -> str:
    words = ("" if step.proved else "<b>Open:</b> ") + escape(step.text)
    if step.given:
        words += escape(f" For {', '.join(map(plain, step.given))}:")
    formula = f"<br>{mathml(fit(step.formula, _ROOM))}" if step.formula else ""
    return f'<div style="margin:.4em 0 0 {step.depth + 1}em">{words}{formula}</div>'

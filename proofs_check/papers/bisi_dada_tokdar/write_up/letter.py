"""The short report: printed and corrected formulas, written to be sent to the paper's authors."""

from collections.abc import Iterator

from proofs_check.claims.claim import Result
from proofs_check.claims.document import Audit, Results
from proofs_check.claims.finding import Finding, Kind
from proofs_check.papers.bisi_dada_tokdar.write_up import places
from proofs_check.papers.bisi_dada_tokdar.write_up.notices import MISMATCH, SCOPE, TITLE
from proofs_check.render.report import cards, summary
from proofs_check.render.report.blocks import (
    Badge,
    Block,
    Display,
    Paragraph,
    Report,
    Section,
    bullets,
)

_GREETING = (
    "We have worked through this paper by Bisi, Dada and Tokdar, and checked its formulas by "
    "computer against its own Bellman equation (3). These notes say what we could confirm, and "
    "where we would suggest a change, in order of consequence. Our copy was converted by machine, "
    f"so a fault may be ours, and we would be grateful to be corrected. {SCOPE}"
)
#: Formulas of our own that a correction cannot be used without.
_COMPANIONS = {"eq18": ("eq18.tail", "eq18.undiscounted")}
#: Their findings say in words all that their long formulas would.
_IN_WORDS = ("eq34.range", "appendix.lemma1.loss", "addendum.thm4.bound")


def letter(audit: Audit) -> Report:
    points = [
        Section(f"{number}. {finding.heading}", list(_point(finding, audit)))
        for number, finding in enumerate(audit.findings, 1)
    ]
    opening = [Paragraph("", [_GREETING]), *summary.what_holds(audit)]
    if not points:
        opening.append(Paragraph("", ["We suggest no change to the statements checked."]))
    return Report(f"Notes on {TITLE}", opening, points, (), _closing(), (), places.MENTION)


def _point(finding: Finding, audit: Audit) -> Iterator[Block]:
    results = audit.by_id
    yield summary.explanation(finding)
    if finding.kind is Kind.TABLES:
        yield from bullets(summary.exceptions(finding, audit))
    else:
        shown = [results[id] for id in finding.main if id not in _IN_WORDS]
        for result in shown:
            yield from _formulas(result, results, named=len(shown) > 1)
    yield from summary.consequences(finding)


def _formulas(result: Result, results: Results, *, named: bool) -> Iterator[Block]:
    claim = result.claim
    if named:
        yield Paragraph(places.place(claim.id), ())
    yield from cards.forms(result, briefly=True)
    if not claim.verbatim:
        yield from cards.readings(claim)
    for id in _COMPANIONS.get(claim.id, ()):
        one = results.get(id)
        if one and one.basis and (formula := one.claim.statement or one.claim.printed):
            yield Paragraph("", [*cards.sentence(one.claim.title), " ", Badge(one.standing)])
            yield Display(formula)


def _closing() -> Section:
    terms = " ".join(
        f"What is called {one} {summary.MEANINGS[one]}" for one in ("proved", "argued", "supported")
    )
    evidence = (
        f"The checks were made with {summary.program()}. Its command “newsvendor report” writes "
        "out every argument, and an exact counterexample to each formula for which we suggest a "
        "change."
    )
    highlight = "What differs between two formulas is shaded."
    sentences = (f"{highlight} {terms} {MISMATCH}", evidence)
    return Section("How these notes were made", [Paragraph("", [text]) for text in sentences])

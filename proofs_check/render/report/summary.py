"""The report's opening and its summary: the findings, what holds, and what is not proved."""

from collections.abc import Sequence
from importlib.metadata import version

from proofs_check.claims.claim import Result
from proofs_check.claims.document import Audit, Document
from proofs_check.claims.verdict import STANDINGS, Verdict
from proofs_check.render.report import cards, findings
from proofs_check.render.report.blocks import (
    Badge,
    Block,
    Bullets,
    Link,
    Paragraph,
    Section,
    Span,
    Strong,
    bullets,
    linked,
    listed,
)
from proofs_check.render.wording import capitalised, counted, tally

MEANINGS = {
    "proved": "holds on its whole domain, and the program carried out every step.",
    "argued": "has a complete argument, with written steps that the program did not check.",
    "refuted": "fails, or is undefined, at an exact point, where both sides are certified.",
    "supported": "held wherever it was tried, but has no complete proof.",
    "undecided": "is none of these, for the reason given.",
}
_PROGRAM = "censored-newsvendor"
_KINDS = (
    "A finding is one cause, however many statements it touches. An error changes a result. A gap "
    "leaves a result without its printed proof, an omitted condition narrows where a statement "
    "holds, and a misprint is a slip that the argument does not carry on."
)


def program() -> str:
    return f"{_PROGRAM} {version(_PROGRAM)}"


def opening(audit: Audit) -> list[Block]:
    document, counts = audit.document, tally(audit)
    checked = f"{counted(len(audit.claims), document.noun)} checked"
    total = [checked, ": " * bool(counts), *listed(counts, " and "), "."]
    total += [f" {text}" for text in (document.about, document.scope) if text]
    return [*findings.at_a_glance(audit), *findings.what_holds(audit), Paragraph("", total)]


def sections(audit: Audit) -> list[Section]:
    """The summary's parts, weightiest first. An empty one is left out."""
    document = audit.document
    refuted = [one for one in audit.claims if one.verdict is Verdict.REFUTED]
    others = [one for one in audit.claims if one.verdict is not Verdict.REFUTED]
    questions = [cards.short_card(one, document) for one in refuted if one.fault == "question"]
    answers = [_line(one) for one in others if document.is_question(one.claim.id)]
    in_no_finding = [
        cards.short_card(one, document, briefly=False)
        for one in refuted
        if one.fault != "question" and not one.finding_kind
    ]
    found = [
        *findings.sections(audit),
        Section("What is wrong", findings=in_no_finding),
        Section(f"What {document.name} leaves open", bullets(answers), questions),
        Section("What survives a refuted step", _survivors(others, document)),
        Section("What is not proved", bullets(_line(one) for one in others if not one.basis)),
    ]
    return [section for section in found if section.blocks or section.findings]


def guide(audit: Audit) -> Section:
    document = audit.document
    meanings = Bullets([[Badge(standing), f" {text}"] for standing, text in MEANINGS.items()])
    made = f"Every verdict and number was computed by {program()}."
    if all(document.command(result.claim) for result in audit.claims):
        made += " Each claim below ends with the command that checks it again."
    advice = f"{_KINDS if document.causes else ''} {document.guide}".strip()
    notes = (Paragraph("", [text]) for text in (advice, made) if text)
    return Section("How to read this report", [meanings, *notes])


def _survivors(unrefuted: Sequence[Result], document: Document) -> list[Block]:
    results = [result for result in unrefuted if result.rests_on_errors]
    lines = []
    for standing in STANDINGS:
        if ids := [result.claim.id for result in results if result.standing == standing]:
            lines.append([Badge(standing), " ", *linked(ids), "."])
    whose = f"{capitalised(document.name)}'s"
    lead = f"{whose} arguments for these use a refuted statement. Their verdicts here do not."
    return [Paragraph("", [lead]), *bullets(lines)] if lines else []


def _line(result: Result) -> list[Span]:
    about = cards.sentence(result.claim.title) or cards.reason(result)
    if result.proved_if:
        about += [" ", *cards.proved_if(result)]
    elif unproved := [step.text for step in result.steps if not step.proved]:
        about += [" ", Strong("Open:"), " ", *cards.sentence(unproved[0])]
    return [Badge(result.standing), " ", Link(result.claim.id), ". ", *about]

"""The report's opening and its summary: the findings, what holds, and what is not proved."""

from collections.abc import Sequence
from importlib.metadata import version

from proofs_check.claims.claim import Result
from proofs_check.claims.document import Audit
from proofs_check.claims.verdict import STANDINGS, Verdict
from proofs_check.papers.bisi_dada_tokdar.write_up import places
from proofs_check.render.report import cards, findings
from proofs_check.render.report.blocks import (
    Badge,
    Block,
    Bullets,
    Card,
    Link,
    Paragraph,
    Section,
    Span,
    Strong,
    bullets,
    linked,
    listed,
)
from proofs_check.render.text import SCOPE, counted, tally

PAPER = "“The Censored Newsvendor Problem with Newsvendor Demand Distributions”"
MEANINGS = {
    "proved": "holds on its whole domain, and the program carried out every step.",
    "argued": "has a complete argument, with written steps that the program did not check.",
    "refuted": "fails, or is undefined, at an exact point, where both sides are certified.",
    "supported": "held wherever it was tried, but has no complete proof.",
    "undecided": "is none of these, for the reason given.",
}
_PROGRAM = "censored-newsvendor"
_ABOUT = f"The paper is by Bisi, Dada and Tokdar, and is held to its Bellman equation (3). {SCOPE}"
_KINDS = (
    "A finding is one cause, however many statements it touches. An error changes a result. A gap "
    "leaves a result without its printed proof, an omitted condition narrows where a statement "
    "holds, and a misprint is a slip that the argument does not carry on. Damage to our copy of "
    "the text is none of these: it is noted as a reading. Where a printed and a corrected form "
    f"stand together, what differs is highlighted. {findings.MISMATCH}"
)


def program() -> str:
    return f"{_PROGRAM} {version(_PROGRAM)}"


def opening(audit: Audit, *, from_paper: bool) -> list[Block]:
    counts = tally(audit)
    checked = f"{counted(len(audit.claims), 'statement' if from_paper else 'claim')} checked"
    total = [checked, ": " * bool(counts), *listed(counts, " and "), "."]
    if not from_paper:
        return [Paragraph("", total)]
    lead = [*findings.at_a_glance(audit), *findings.what_holds(audit)]
    return [*lead, Paragraph("", [*total, " ", _ABOUT])]


def sections(audit: Audit, *, from_paper: bool) -> list[Section]:
    """The summary's parts, weightiest first. An empty one is left out."""
    refuted = [one for one in audit.claims if one.verdict is Verdict.REFUTED]
    others = [one for one in audit.claims if one.verdict is not Verdict.REFUTED]
    if from_paper:
        questions = [findings.short_card(one) for one in refuted if one.fault == "question"]
        answers = [_line(one) for one in others if places.is_open_question(one.claim.id)]
        found = [
            *findings.sections(audit),
            Section("What the paper leaves open", bullets(answers), questions),
            Section("What survives a refuted step", _survivors(others)),
        ]
    else:
        found = [Section("What is wrong", findings=list(map(_users_finding, refuted)))]
    found += [Section("What is not proved", bullets(_line(one) for one in others if not one.basis))]
    return [section for section in found if section.blocks or section.findings]


def guide(*, from_paper: bool) -> Section:
    meanings = Bullets([[Badge(standing), f" {text}"] for standing, text in MEANINGS.items()])
    kinds = [Paragraph("", [_KINDS])] if from_paper else []
    made = f"Every verdict and number was computed by {program()}. "
    note = Paragraph("", [made, "Each claim below ends with the command that checks it again."])
    return Section("How to read this report", [meanings, *kinds, note])


def _users_finding(result: Result) -> Card:
    blocks = [*cards.forms(result), *cards.context(result.claim), *cards.counterexample(result)]
    return cards.card(result, blocks, from_paper=False)


def _survivors(unrefuted: Sequence[Result]) -> list[Block]:
    results = [result for result in unrefuted if result.rests_on_errors]
    lines = []
    for standing in STANDINGS:
        if ids := [result.claim.id for result in results if result.standing == standing]:
            lines.append([Badge(standing), " ", *linked(ids), "."])
    lead = "The paper's arguments for these use a refuted statement. Their verdicts here do not."
    return [Paragraph("", [lead]), *bullets(lines)] if lines else []


def _line(result: Result) -> list[Span]:
    about = cards.sentence(result.claim.title) or cards.reason(result)
    if result.proved_if:
        about += [" ", *cards.proved_if(result)]
    elif unproved := [step.text for step in result.steps if not step.proved]:
        about += [" ", Strong("Open:"), " ", *cards.sentence(unproved[0])]
    return [Badge(result.standing), " ", Link(result.claim.id), ". ", *about]

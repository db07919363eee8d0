"""The report's opening and its summary: the findings, what holds, and what is not proved."""

from collections.abc import Iterable, Iterator, Sequence
from importlib.metadata import version
from itertools import groupby

from proofs_check.claims.claim import Result
from proofs_check.claims.document import Audit, Document
from proofs_check.claims.finding import Finding, Kind
from proofs_check.claims.verdict import STANDINGS, Verdict
from proofs_check.render.report import cards
from proofs_check.render.report.blocks import (
    Badge,
    Block,
    Link,
    Paragraph,
    Section,
    Span,
    Strong,
    bullets,
    linked,
    listed,
)
from proofs_check.render.typesetting.prose import split_prose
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
    return [*_at_a_glance(audit), *what_holds(audit), Paragraph("", total)]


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
        *_findings(audit),
        Section("What is wrong", findings=in_no_finding),
        Section(f"What {document.name} leaves open", bullets(answers), questions),
        Section("What survives a refuted step", _survivors(others, document)),
        Section("What is not proved", bullets(_line(one) for one in others if not one.basis)),
    ]
    return [section for section in found if section.blocks or section.findings]


def _at_a_glance(audit: Audit) -> list[Block]:
    """A line for each error, with one example of its effect, and a line for each lesser kind."""
    lines: list[list[Span]] = []
    for kind, same in groupby(audit.findings, lambda finding: finding.kind):
        label: list[Span] = [Strong(f"{kind.capitalize()}."), " "]
        if kind is Kind.ERROR:
            lines += [[*label, *_title(one), *_first_impact(one, audit)] for one in same]
        else:
            lines.append([*label, *(span for one in same for span in _title(one))])
    return bullets(lines, Paragraph("Findings, in order of consequence", ()))


def _title(finding: Finding) -> list[Span]:
    return [Link(finding.main[0], finding.title), ". "]


def _first_impact(finding: Finding, audit: Audit) -> list[Span]:
    impact = audit.by_id[finding.main[0]].impact
    return cards.sentence(impact[0]) if impact else []


def what_holds(audit: Audit) -> list[Block]:
    return bullets((cards.sentence(one.text) for one in audit.holds), Paragraph("What holds", ()))


def _findings(audit: Audit) -> Iterator[Section]:
    """Each finding, with what follows from it and its main claims."""
    results = audit.by_id
    for number, finding in enumerate(audit.findings, 1):
        blocks = [explanation(finding), *consequences(finding)]
        blocks += [Paragraph("Claims", [*linked(finding.claims), "."])]
        heading = f"{number}. {finding.heading}"
        if finding.kind is Kind.TABLES:
            yield Section(heading, [*blocks, *bullets(exceptions(finding, audit))])
        else:
            main = [cards.short_card(results[id], audit.document) for id in finding.main]
            yield Section(heading, blocks, main)


def explanation(finding: Finding) -> Block:
    return Paragraph("", cards.sentence(finding.explanation))


def consequences(finding: Finding) -> list[Block]:
    return bullets(map(cards.sentence, finding.consequences))


def exceptions(finding: Finding, audit: Audit) -> Iterable[Sequence[Span]]:
    """A line for each claim. One that differs only through its parts is left to them."""
    wholes = {id.partition(".")[0] for id in finding.claims if "." in id}
    for id, result in audit.by_id.items():
        if id in finding.claims and id not in wholes and result.correction:
            yield [
                Link(id, audit.document.place(id)),
                ", “",
                *split_prose(result.claim.title),
                "”. ",
                *cards.reason(result),
                " ",
                Strong(f"On {audit.document.data}:"),
                " ",
                *cards.correction_in_words(result),
                Badge(result.correction.standing),
            ]


def guide(audit: Audit) -> Section:
    document = audit.document
    meanings = bullets([Badge(standing), f" {text}"] for standing, text in MEANINGS.items())
    made = f"Every verdict and number was computed by {program()}."
    if all(document.command(result.claim) for result in audit.claims):
        made += " Each claim below ends with the command that checks it again."
    advice = f"{_KINDS if document.causes else ''} {document.guide}".strip()
    notes = (Paragraph("", [text]) for text in (advice, made) if text)
    return Section("How to read this report", [*meanings, *notes])


def _survivors(unrefuted: Sequence[Result], document: Document) -> list[Block]:
    results = [result for result in unrefuted if result.rests_on_errors]
    lines = []
    for standing in STANDINGS:
        if ids := [result.claim.id for result in results if result.standing == standing]:
            lines.append([Badge(standing), " ", *linked(ids), "."])
    whose = f"{capitalised(document.name)}'s"
    lead = f"{whose} arguments for these use a refuted statement. Their verdicts here do not."
    return bullets(lines, Paragraph("", [lead]))


def _line(result: Result) -> list[Span]:
    about = cards.sentence(result.claim.title) or cards.reason(result)
    if result.proved_if:
        about += [" ", *cards.proved_if(result)]
    elif unproved := [step.text for step in result.steps if not step.proved]:
        about += [" ", Strong("Open:"), " ", *cards.sentence(unproved[0])]
    return [Badge(result.standing), " ", Link(result.claim.id), ". ", *about]

"""What a report says about an audit's findings, and about what holds."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby

from proofs_check.claims.document import Audit
from proofs_check.claims.finding import Finding, Kind
from proofs_check.render.report import cards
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
)
from proofs_check.render.typesetting.prose import split_prose


def at_a_glance(audit: Audit) -> list[Block]:
    """A line for each error, with one example of its effect, and a line for each lesser kind."""
    lines: list[list[Span]] = []
    for kind, same in groupby(audit.findings, lambda finding: finding.kind):
        label: list[Span] = [Strong(f"{kind.capitalize()}."), " "]
        if kind is Kind.ERROR:
            lines += [[*label, *_title(one), *_first_impact(one, audit)] for one in same]
        else:
            lines.append([*label, *(span for one in same for span in _title(one))])
    return [Paragraph("Findings, in order of consequence", ()), *bullets(lines)] if lines else []


def _title(finding: Finding) -> list[Span]:
    return [Link(finding.main[0], finding.title), ". "]


def _first_impact(finding: Finding, audit: Audit) -> list[Span]:
    impact = audit.by_id[finding.main[0]].impact
    return cards.sentence(impact[0]) if impact else []


def what_holds(audit: Audit) -> list[Block]:
    lines = bullets(cards.sentence(remark.text) for remark in audit.holds)
    return [Paragraph("What holds", ()), *lines] if lines else []


def sections(audit: Audit) -> Iterator[Section]:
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


def consequences(finding: Finding) -> list[Bullets]:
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
                Strong("On our tables:"),
                " ",
                *cards.correction_in_words(result),
                Badge(result.correction.standing),
            ]

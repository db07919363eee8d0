"""What a report is made of, whatever its format. Every string in here is plain text."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TypeAlias

from proofs_check.claims.document import Picture
from proofs_check.render.typesetting.prose import split_prose
from proofs_check.render.wording import DEFINITION
from symbolic.notation.printers.boxes import Row
from symbolic.notation.tree import Node

#: Dark enough to read on white, and apart for the common kinds of colour blindness.
COLOURS = {
    "proved": "#00694b",
    "argued": "#6a3fa0",
    "refuted": "#b3261e",
    "supported": "#1d5fa8",
    "undecided": "#7a5c00",
    DEFINITION: "#5c5f66",
}


@dataclass(frozen=True)
class Link:
    """A claim's ID, which leads to the claim if the report has it."""

    id: str
    #: What to show in place of the ID.
    name: str = ""


@dataclass(frozen=True)
class Code:
    text: str


@dataclass(frozen=True)
class Strong:
    text: str


@dataclass(frozen=True)
class Badge:
    """A result's standing, or ``DEFINITION``."""

    standing: str


@dataclass(frozen=True)
class Words:
    """Text in which there may be maths and the IDs of claims."""

    text: str


Piece: TypeAlias = str | Node | Row | Link | Code | Strong | Badge
Span: TypeAlias = Piece | Words


@dataclass(frozen=True)
class Paragraph:
    #: A run-in heading, which may be empty.
    label: str
    spans: Sequence[Span]


@dataclass(frozen=True)
class Bullets:
    items: Sequence[Sequence[Span]]


@dataclass(frozen=True)
class Display:
    formula: Node


@dataclass(frozen=True)
class Comparison:
    printed: Node
    corrected: Node
    #: The standing of the correction.
    standing: str
    #: What to call the first formula.
    label: str


@dataclass(frozen=True)
class Move:
    """One step of an argument."""

    depth: int
    #: A word for a step that is not proved, and otherwise empty.
    flag: str
    words: Sequence[Span]
    formula: Node | None


@dataclass(frozen=True)
class Steps:
    heading: str
    moves: Sequence[Move]


@dataclass(frozen=True)
class Command:
    text: str


Block: TypeAlias = Paragraph | Bullets | Display | Comparison | Steps | Command


@dataclass(frozen=True)
class Card:
    """One claim, in full or as a finding of the summary."""

    id: str
    standing: str
    #: The kind of fault, for a refuted claim that has one.
    kind: str
    #: The document's name for it, if there is one.
    place: str
    title: Sequence[Span]
    blocks: Sequence[Block]


@dataclass(frozen=True)
class Section:
    heading: str
    blocks: Sequence[Block] = ()
    findings: Sequence[Card] = ()


@dataclass(frozen=True)
class Report:
    title: str
    opening: Sequence[Block]
    summary: Sequence[Section]
    pictures: Sequence[Picture]
    guide: Section
    #: The short report has none, and is set more closely.
    cards: Sequence[Card]
    #: Finds the IDs in ``Words``, as its one group.
    mention: re.Pattern[str] | None

    def pieces(self, spans: Iterable[Span]) -> Iterator[Piece]:
        """The spans, with the maths and the IDs in their ``Words`` picked out.

        A link to a claim that the report lacks becomes plain text.
        """
        for span in spans:
            if isinstance(span, Words):
                parts = self.mention.split(span.text) if self.mention else [span.text]
                for place, part in enumerate(parts):
                    yield from self.pieces([Link(part)]) if place % 2 else split_prose(part)
            elif isinstance(span, Link) and span.id not in self.positions:
                yield span.name or span.id
            else:
                yield span

    @cached_property
    def positions(self) -> dict[str, int]:
        """The card that each ID leads to. An ID with only dotted parts leads to the first."""
        numbered = list(enumerate(self.cards))[::-1]
        wholes = {card.id.partition(".")[0]: position for position, card in numbered}
        return wholes | {card.id: position for position, card in numbered}


def anchor(id: str) -> str:
    """The fragment of a claim's address. No two IDs share one, and none needs quoting."""
    return "claim-" + re.sub(r"[^A-Za-z0-9.-]", lambda found: f"_{ord(found[0]):x}_", id)


def bullets(items: Iterable[Sequence[Span]], *lead: Block) -> list[Block]:
    """One list after its ``lead``, or neither if the list would be empty."""
    lines = list(items)
    return [*lead, Bullets(lines)] if lines else []


def listed(items: Iterable[Span], last: str = ", ") -> list[Span]:
    """Spans with commas between them, and ``last`` before the final one."""
    spans: list[Span] = [span for item in items for span in (", ", item)][1:]
    if len(spans) > 1:
        spans[-2] = last
    return spans


def linked(ids: Iterable[str]) -> list[Span]:
    return listed(map(Link, ids), " and ")

"""A document is whatever holds claims, and an audit is what comes of judging them."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import groupby
from typing import TYPE_CHECKING, TypeAlias

from proofs_check.claims.claim import Claim, Result
from proofs_check.claims.finding import Cause, Finding, Remark
from symbolic.errors import InputError, suggestion

if TYPE_CHECKING:
    from matplotlib.figure import Figure

#: A claim's result, or what turned out to be wrong with the way that it was put.
Outcome: TypeAlias = Result | InputError
#: The engine: the outcome of each claim, in order.
Decide: TypeAlias = Callable[[list[Claim]], list[Outcome]]
#: An audit's results, by ID.
Results: TypeAlias = Mapping[str, Result]


@dataclass(frozen=True)
class Picture:
    #: Fit for a file name.
    name: str
    title: str
    caption: str
    figure: Figure
    #: Whether it is a map of the claims: large, and with links to them.
    is_map: bool = False


class Document:
    """All that the audit and the report know of a source. Only a title and claims are needed."""

    #: The title of its report.
    title: str = ""
    #: Their ``uses`` and ``needs`` are the dependencies.
    claims: Sequence[Claim] = ()
    #: Statements that only define a symbol, and so get no verdict.
    definitions: Sequence[Claim] = ()
    #: What may lie behind its refuted claims. With none, an audit looks for no findings.
    causes: Sequence[Cause] = ()

    #: What a sentence calls the document, and one of its claims.
    name = "the document"
    noun = "claim"
    #: What a sentence calls the numbers that its experiments are run on.
    data = "our data"
    #: Sentences on what it is, on how far the findings reach, and on how to read them.
    about = scope = guide = ""
    #: Finds the IDs in a sentence, as its one group.
    mention: re.Pattern[str] | None = None

    @property
    def by_id(self) -> dict[str, Claim]:
        return {claim.id: claim for claim in (*self.definitions, *self.claims)}

    def select(self, ids: Iterable[str]) -> list[Claim]:
        """Each ID's own claim, and then its parts."""
        known = self.by_id
        chosen: dict[str, Claim] = {}
        for id in ids:
            if not (matches := with_parts(id, known)):
                raise InputError(f"no claim has the ID {id[:80]!r}. {suggestion(id, known)}")
            chosen |= {match: known[match] for match in matches}
        return list(chosen.values())

    def judge(self, claims: list[Claim], decide: Decide) -> list[Outcome]:
        """The outcome of each claim. One that has several readings may be decided in each."""
        return decide(claims)

    def batches(self, claims: Iterable[Claim]) -> list[list[Claim]]:
        """The claims in groups that share work, and so a process."""
        return [list(same) for _, same in groupby(claims, lambda claim: claim.id)]

    def sections(self, ids: Iterable[str]) -> dict[str, list[str]]:
        """These IDs under their headings, in the document's order."""
        return {"": list(ids)}

    def place(self, id: str) -> str:
        """The document's own name for a claim, if it has one."""
        return ""

    def heading(self, id: str) -> str:
        """``place``, as it is put above a verdict."""
        return self.place(id)

    def subject(self, claims: Sequence[Claim]) -> str:
        """What a sentence on these claims calls them."""
        return ", ".join(self.place(claim.id) or claim.id for claim in claims)

    def is_question(self, id: str) -> bool:
        """Whether a claim bears on something that the document leaves open."""
        return False

    def command(self, claim: Claim) -> list[str]:
        """The words of a command that checks the claim again, if there is one."""
        return []

    def holds(self, results: Results) -> tuple[Remark, ...]:
        """What is right, of the things that a reader most needs to know."""
        return ()

    def pictures(self, results: Results) -> list[Picture]:
        """Those that illustrate these results. The report adds the map of dependencies."""
        return []

    def abridged(self, ids: Iterable[str], results: Results) -> Remark:
        """Those of these claims that a crowded map keeps, and a sentence that says so."""
        return Remark("", tuple(ids))


def with_parts(id: str, known: Iterable[str]) -> list[str]:
    """``id`` if it is known, and then its parts.

    >>> with_parts("rule2", ["rule2a", "rule2b.sign", "rule21", "rule2"])
    ['rule2', 'rule2a', 'rule2b.sign']
    """
    part = re.compile(re.escape(id) + r"((?<=\d)[a-c])?(\..+)?")
    return sorted(filter(part.fullmatch, known), key=lambda name: name != id)


@dataclass(frozen=True)
class Audit:
    """The results of one run, in the order asked for."""

    claims: tuple[Result, ...]
    #: Statements that only define a symbol, and so get no verdict.
    definitions: tuple[Claim, ...] = ()
    #: One for each independent cause, in order of consequence.
    findings: tuple[Finding, ...] = ()
    #: What is right, of the things that a reader most needs to know.
    holds: tuple[Remark, ...] = ()
    document: Document = field(default_factory=Document, repr=False, compare=False)

    @property
    def by_id(self) -> dict[str, Result]:
        """``claims``, by their IDs."""
        return {result.claim.id: result for result in self.claims}

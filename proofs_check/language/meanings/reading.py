"""One way to take a user's claim, and what stands against a verdict on it."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace

from proofs_check.claims.claim import Claim
from proofs_check.language.parsing.names import Names
from proofs_check.language.reader import Parsed
from proofs_check.language.source import Source
from symbolic.notation import tree
from symbolic.notation.tree import Chain, Condition, Term

MAX_READINGS = 4


@dataclass(frozen=True)
class Doubt:
    """A plausible meaning that no formula expresses. It always bars a refutation."""

    #: What may be meant, and how to say that it is not.
    meaning: str
    advice: str
    #: Whether the formula as read implies that meaning, so that its proof still counts.
    spares_proof: bool = False


@dataclass(frozen=True)
class Reading:
    claim: Claim
    #: The text that it came from, which is the evidence for further choices.
    parsed: Parsed
    #: What sets it apart from the other readings, each to follow "with", and how to choose.
    choices: tuple[str, ...] = ()
    advice: tuple[str, ...] = ()
    doubts: tuple[Doubt, ...] = ()
    #: The same with names in their conventional meanings. One that holds is taken, if the claim
    #: singles it out.
    conventional: tuple[Reading, ...] = ()
    #: The claim at values near a conventional one, which is singled out if one of them fails.
    #: None if the spelling is evidence enough.
    rivals: tuple[Claim, ...] | None = None

    @property
    def statement(self) -> Chain:
        assert self.claim.statement is not None
        return self.claim.statement

    @property
    def assumptions(self) -> tuple[Condition, ...]:
        return self.claim.assumptions

    @property
    def nodes(self) -> tuple[Condition, ...]:
        return self.statement, *self.assumptions

    @property
    def names(self) -> Names:
        return self.parsed.names

    @property
    def texts(self) -> list[Source]:
        """Those of the statement and the assumptions that were given as text."""
        return [one for one in self.parsed.sources if isinstance(one, Source)]

    @property
    def is_text(self) -> bool:
        return isinstance(self.parsed.sources[0], Source)

    def choosing(self, choice: str, advice: str) -> Reading:
        return replace(self, choices=(*self.choices, choice), advice=(*self.advice, advice))

    def doubting(self, *doubts: Doubt) -> Reading:
        return replace(self, doubts=tuple(dict.fromkeys((*self.doubts, *doubts))))

    def noting(self, *notes: str) -> Reading:
        every = tuple(dict.fromkeys((*self.claim.readings, *notes)))
        return replace(self, claim=replace(self.claim, readings=every))

    def assuming(self, assumptions: tuple[Condition, ...]) -> Reading:
        return replace(self, claim=replace(self.claim, assumptions=assumptions))

    def rewritten(self, change: Callable[[Term, tree.Bound], Term]) -> Reading:
        """This reading with ``change`` applied throughout, as by ``tree.rewrite``."""
        claim = replace(self.claim, statement=tree.rewrite(self.statement, change))
        assumptions = tuple(tree.rewrite(one, change) for one in self.assumptions)
        return replace(self, claim=claim).assuming(assumptions)


def links(conditions: Iterable[Condition]) -> list[Chain]:
    """The single relations among ``conditions``."""
    return [link for one in conditions if isinstance(one, Chain) for link in one.links]


def ascending(link: Chain) -> tuple[Term, ...]:
    """The sides of a single relation, the lesser first."""
    return link.terms[::-1] if link.operators[0][0] == ">" else link.terms

"""One way to take a user's claim, and what stands against a verdict on it."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace

from proofs_check.claims.claim import Claim
from proofs_check.language.reader import Parsed
from symbolic.notation import tree
from symbolic.notation.tree import AnyNode, Chain, Condition, Node, Term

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
    def nodes(self) -> tuple[Condition, ...]:
        return self.statement, *self.claim.assumptions

    def choosing(self, choice: str, advice: str) -> Reading:
        return replace(self, choices=(*self.choices, choice), advice=(*self.advice, advice))

    def doubting(self, *doubts: Doubt) -> Reading:
        return replace(self, doubts=tuple(dict.fromkeys((*self.doubts, *doubts))))

    def noting(self, *notes: str) -> Reading:
        every = tuple(dict.fromkeys((*self.claim.readings, *notes)))
        return replace(self, claim=replace(self.claim, readings=every))

    def assuming(self, assumptions: tuple[Condition, ...]) -> Reading:
        return replace(self, claim=replace(self.claim, assumptions=assumptions))

    def rewritten(self, change: Callable[[Term, frozenset[str]], Term]) -> Reading:
        """This reading with ``change`` applied throughout, as by ``rewrite``."""
        statement = rewrite(self.statement, change)
        assumptions = tuple(rewrite(one, change) for one in self.claim.assumptions)
        return replace(
            self, claim=replace(self.claim, statement=statement, assumptions=assumptions)
        )


def rewrite(
    node: AnyNode,
    change: Callable[[Term, frozenset[str]], Term],
    bound: frozenset[str] = frozenset(),
) -> AnyNode:
    """Change each term in ``node``, the inner ones first, given the variables bound there."""
    scopes = (inner for _, inner in _scoped_children(node, bound))

    def visit(term: Term) -> Term:
        inner = next(scopes)
        return change(rewrite(term, change, inner), inner)

    return tree.map_children(node, visit)


def scoped(
    node: Node, bound: frozenset[str] = frozenset()
) -> Iterator[tuple[Node, frozenset[str]]]:
    """``node`` and everything inside it, each with the variables bound there."""
    yield node, bound
    for child, inner in _scoped_children(node, bound):
        yield from scoped(child, inner)


def _scoped_children(node: Node, bound: frozenset[str]) -> Iterator[tuple[Term, frozenset[str]]]:
    for place, child in enumerate(tree.children(node)):
        binds = isinstance(node, tree.Binder) and place == 0
        yield child, bound | {node.variable} if binds and isinstance(node, tree.Binder) else bound


def links(conditions: Iterable[Condition]) -> list[Chain]:
    """The single relations among ``conditions``."""
    return [link for one in conditions if isinstance(one, Chain) for link in one.links]

"""A claim is data: a formula, its assumptions, and what is needed to read and judge it."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal

from proofs_check.claims.definitions import Definition
from proofs_check.claims.theory import Theory
from symbolic.notation.tree import Chain, Condition

if TYPE_CHECKING:
    from proofs_check.claims.verdict import Result


@dataclass(frozen=True)
class Rule:
    """A standard theorem, which gives ``conclusion`` once all its ``conditions`` are proved."""

    theorem: str
    conclusion: str
    conditions: tuple[Claim | Rule, ...]


@dataclass(frozen=True)
class Prose:
    """A step that no code checks. It keeps a claim from being proved."""

    text: str


@dataclass(frozen=True)
class Erratum:
    """What to say about a claim if, and only if, the engine refutes it."""

    #: A "question" is something that the source only asks, so a "no" is not its fault.
    kind: Literal["error", "misprint", "question"]
    #: Where the argument goes wrong.
    slip: str
    correction: Claim
    #: The printed form under further assumptions.
    special_cases: tuple[Claim, ...] = ()
    #: Computes sentences on how much the error changes a decision.
    impact: Callable[[], tuple[str, ...]] | None = None


@dataclass(frozen=True)
class Claim:
    """A statement about every real point that meets ``assumptions``."""

    id: str
    #: None for a statement in words, which ``argument`` or ``experiment`` then decides.
    statement: Chain | None
    assumptions: tuple[Condition, ...] = ()
    #: It adds its domain, and gives meaning to its names.
    theory: Theory | None = None
    #: The statement in words.
    title: str = ""
    #: The source's display, where what is checked has to be put another way. It is only shown.
    printed: Chain | None = None
    #: False where the formula is our own, or our way of putting the source's words.
    verbatim: bool = True
    definitions: tuple[Definition, ...] = ()
    #: Functions left arbitrary, but smooth, in a proof, each with an instance for the refuter.
    samples: tuple[Definition, ...] = ()
    #: How doubtful or damaged text was read.
    readings: tuple[str, ...] = ()
    #: The claims that the source's argument for this one cites.
    uses: tuple[str, ...] = ()
    #: The claims that our own argument takes as given.
    needs: tuple[str, ...] = ()
    argument: tuple[Claim | Rule | Prose, ...] = ()
    #: Decides a statement about computed numbers.
    experiment: Callable[[Claim], Result] | None = None
    erratum: Erratum | None = None

    @property
    def model(self) -> str | None:
        """The name that ``--model`` takes for the claim's theory, if it has one."""
        return self.theory.name if self.theory else None

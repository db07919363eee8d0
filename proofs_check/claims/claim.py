"""A claim and its result, as data. Each refers to the other, as an experiment gives a result."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Literal

from proofs_check.claims.definitions import Definition
from proofs_check.claims.finding import Kind
from proofs_check.claims.proof import Step
from proofs_check.claims.theory import Theory
from proofs_check.claims.verdict import Basis, Counterexample, Verdict
from symbolic.notation.printers.plain import plain
from symbolic.notation.tree import Chain, Condition


@dataclass(frozen=True)
class Rule:
    """A standard theorem, which gives ``conclusion`` once all its ``conditions`` are proved."""

    theorem: str
    conclusion: str
    conditions: tuple[Claim | Rule, ...]


def by(theorem: str, conclusion: str, *conditions: Claim | Rule) -> Rule:
    return Rule(theorem, conclusion, conditions)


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
    #: Computes, from the refuted claim, sentences on how much its error changes a decision.
    impact: Callable[[Claim], tuple[str, ...]] | None = None


@dataclass(frozen=True)
class Claim:
    """A statement about every real point that meets ``assumptions``."""

    id: str
    #: None for a statement in words, which ``argument`` or ``experiment`` then decides.
    statement: Chain | None
    assumptions: tuple[Condition, ...] = ()
    #: The name of its ``theory``, as ``--model`` takes it.
    model: str | None = None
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
    #: It adds its domain, and gives meaning to its names.
    theory: Theory | None = field(default=None, repr=False)

    def __post_init__(self) -> None:
        if self.theory:
            object.__setattr__(self, "model", self.theory.name)


@dataclass(frozen=True, repr=False)
class Result:
    """A claim with its verdict and evidence."""

    claim: Claim
    verdict: Verdict
    steps: tuple[Step, ...] = ()
    #: A point that shows the domain is not empty.
    witness: Mapping[str, str] | None = None
    counterexample: Counterexample | None = None
    #: The verdict on each link of a chain.
    links: tuple[Verdict, ...] = ()
    #: At how many points the claim was seen to hold, and to how many digits.
    points: int = 0
    digits: int = 0
    #: Why there is no proof or counterexample, or what an experiment found.
    reason: str = ""
    #: The next three are filled in from the erratum of a refuted claim.
    correction: Result | None = None
    special_cases: tuple[Result, ...] = ()
    impact: tuple[str, ...] = ()
    #: Unproved claims that are all that stands between this one and a proof.
    proved_if: tuple[str, ...] = ()
    #: Refuted claims that the source's argument cites, and those that they cite in turn. A claim
    #: that is refuted too inherits their errors. One that holds survives them, and stops them.
    rests_on_errors: tuple[str, ...] = ()
    #: The written steps under the proof, at any depth, that the code did not check.
    trusted: tuple[str, ...] = ()
    #: The derived recursions of a model that the proof starts from.
    premises: tuple[str, ...] = ()
    #: The kind of the audit's finding that this claim belongs to.
    finding_kind: Kind | None = None

    @property
    def holds(self) -> bool:
        """Whether it is proved, or at least supported."""
        return self.verdict in (Verdict.PROVED, Verdict.SUPPORTED)

    @property
    def fault(self) -> str:
        """What people are told of why a source's statement is refuted. Otherwise empty."""
        erratum = self.claim.erratum
        if self.verdict is not Verdict.REFUTED:
            return ""
        return str(self.finding_kind or (erratum.kind if erratum else ""))

    @property
    def basis(self) -> Basis | None:
        """What the proof rests on, or None if the claim is not proved."""
        if self.verdict is not Verdict.PROVED:
            return None
        return Basis.ARGUED if self.trusted else Basis.COMPUTED

    @property
    def standing(self) -> str:
        """The verdict as people are shown it: "argued" takes the place of "proved" where true."""
        return str(self.basis if self.basis is Basis.ARGUED else self.verdict)

    @property
    def link_standings(self) -> tuple[str, ...]:
        """``links`` as people are shown them. Any proved link may be the one that is argued."""
        shown = {Verdict.PROVED: Basis.ARGUED} if self.trusted else {}
        return tuple(str(shown.get(link, link)) for link in self.links)

    @property
    def read_as(self) -> str:
        """The claim's formula as it was read, in plain maths. Empty for a statement in words."""
        return plain(self.claim.statement) if self.claim.statement else ""

    @property
    def rules(self) -> tuple[str, ...]:
        """The standard theorems that the argument uses."""
        return tuple(dict.fromkeys(step.rule for step in self.steps if step.rule))

    def __repr__(self) -> str:
        return f"<Result {self.claim.id!r}: {self.standing}>"


def resting_on(result: Result, others: Iterable[Result]) -> Result:
    """``result`` with all that the proofs of ``others`` trust, and all that they start from."""
    parts = (result, *others)
    return replace(
        result,
        trusted=tuple(dict.fromkeys(step for part in parts for step in part.trusted)),
        premises=tuple(dict.fromkeys(one for part in parts for one in part.premises)),
    )

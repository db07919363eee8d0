"""Verdicts, and the evidence that each carries."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from enum import StrEnum

from proofs_check.claims.claim import Claim
from proofs_check.claims.finding import Finding, Kind, Remark
from proofs_check.claims.proof import Step


class Verdict(StrEnum):
    """How a claim stands."""

    #: Holds on its whole domain. The result's ``basis`` says what that rests on.
    PROVED = "proved"
    #: Fails, or is undefined, at a point of its domain.
    REFUTED = "refuted"
    #: Held wherever it was tried, without a proof.
    SUPPORTED = "supported"
    #: None of these.
    UNDECIDED = "undecided"


class Basis(StrEnum):
    """What a proof rests on."""

    #: Somewhere under it is a written step that the code did not check.
    ARGUED = "argued"
    #: The code carried out every step.
    COMPUTED = "computed"


#: Every ``Result.standing``, in the order in which they are counted.
STANDINGS = ("proved", "argued", "refuted", "supported", "undecided")


@dataclass(frozen=True)
class Counterexample:
    """A point of the domain where a claim fails."""

    #: Exact values in the input language, such as ``{"beta": "9/10", "s[2]": "-1"}``.
    point: Mapping[str, str]
    #: Each side as an exact number or an enclosure ``[mid +/- radius]``, or why it has no value.
    left: str
    right: str
    #: Which link of a chain fails, counted from 1.
    link: int = 1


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
        from symbolic.notation.printers.plain import plain

        return plain(self.claim.statement) if self.claim.statement else ""

    @property
    def rules(self) -> tuple[str, ...]:
        """The standard theorems that the argument uses."""
        return tuple(dict.fromkeys(step.rule for step in self.steps if step.rule))

    def __repr__(self) -> str:
        return f"<Result {self.claim.id!r}: {self.standing}>"

    def __str__(self) -> str:
        from proofs_check.render.text import detail

        return detail(self)

    def _repr_html_(self) -> str:
        from proofs_check.claims.display import result_html

        return result_html(self)


def resting_on(result: Result, others: Iterable[Result]) -> Result:
    """``result`` with all that the proofs of ``others`` trust, and all that they start from."""
    parts = (result, *others)
    return replace(
        result,
        trusted=tuple(dict.fromkeys(step for part in parts for step in part.trusted)),
        premises=tuple(dict.fromkeys(one for part in parts for one in part.premises)),
    )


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

    @property
    def by_id(self) -> dict[str, Result]:
        """``claims``, by their IDs."""
        return {result.claim.id: result for result in self.claims}

    def __str__(self) -> str:
        from proofs_check.render.audit_text import audit_text

        return audit_text(self)

    def _repr_html_(self) -> str:
        from proofs_check.claims.display import audit_html

        return audit_html(self)

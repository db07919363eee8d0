"""The audit of a document."""

from dataclasses import dataclass

from proofs_check.claims.claim import Claim, Result
from proofs_check.claims.finding import Finding, Remark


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

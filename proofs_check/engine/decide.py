"""Decide a formula: look for a counterexample, try to prove it, and then look harder."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace

from proofs_check.claims.claim import Claim, Result
from proofs_check.claims.proof import Proof, Step
from proofs_check.claims.rules import nested
from proofs_check.claims.verdict import Verdict
from proofs_check.engine import confirmation
from proofs_check.evaluation.estimates.records import confirm_records
from proofs_check.evaluation.estimates.routes import Disagreement
from proofs_check.refuter import prover_requests
from proofs_check.refuter.search import evidence
from proofs_check.refuter.search.hunt import Hunt, find_witness
from proofs_check.refuter.search.probe import Outcome
from proofs_check.refuter.search.shrinking import simplest
from proofs_check.refuter.setting import Setting
from symbolic.notation.printers.plain import plain
from symbolic.notation.tree import Chain

_WORST_FIRST = (Verdict.REFUTED, Verdict.UNDECIDED, Verdict.SUPPORTED, Verdict.PROVED)


def decide(claim: Claim, report: Callable[[Result], None] | None = None) -> Result:
    """The claim's verdict. ``report`` is given the best one so far, in case time runs out.

    Raises:
        InputError: If the assumptions are contradictory.
    """
    for result in _results(claim, proving=True, thorough=True):
        if report is not None:
            report(result)
    return result


def search(claim: Claim) -> Result:
    """The verdict of the quick search alone, which is never ``proved``."""
    return list(_results(claim, proving=False, thorough=False))[-1]


def refute(claim: Claim) -> Result:
    """The verdict of the whole search, without an attempt to prove the claim."""
    return list(_results(claim, proving=False, thorough=True))[-1]


@dataclass
class _Link:
    formula: Chain
    hunt: Hunt
    proof: Proof | None = None
    why_unproved: str = ""
    failure: Outcome | None = None
    #: Set once two routes have disagreed. Nothing more is said of the link after that.
    fault: Disagreement | None = None

    @property
    def is_settled(self) -> bool:
        return self.fault is not None or self.verdict in (Verdict.PROVED, Verdict.REFUTED)

    def look(self, how: Callable[[Hunt], None]) -> None:
        if self.failure is None and self.fault is None:
            with self._watching():
                how(self.hunt)
                probe = self.hunt.probe
                if probe.failure:
                    self.failure = simplest(probe.failure, probe.place)
                    confirmation.question(self.failure, probe.place)

    def prove(self, setting: Setting) -> None:
        # A theory's formulas and numbers are our own work, which must not be blamed on a claim.
        if self.fault or (self.failure and setting.theory is None):
            return
        with self._watching():
            proof = self._attempt(setting)
            if proof is None:
                return
            if self.failure:
                raise Disagreement("the prover proves what the search refutes")
            operation = confirmation.unconfirmed(proof.valuations, self.formula, setting.claim)
            if operation is None:
                self.proof = proof
            else:
                value = f"its value of {plain(operation)}"
                self.why_unproved = f"a proof was found, but no second route confirms {value}"

    def _attempt(self, setting: Setting) -> Proof | None:
        theory = setting.theory_for(self.formula)
        self.why_unproved = "no proof was found"
        try:
            # A full attempt on a false link would take seconds to fail.
            quick = self.failure is not None
            return prover_requests.proof_of(self.formula, setting.assumptions, theory, quick=quick)
        except (MemoryError, Disagreement):
            raise
        except Exception as fault:
            # The claim may well be false, and the thorough search is still to come.
            self.why_unproved = f"the prover failed with {type(fault).__name__}: {fault}"[:200]
            return None

    @contextmanager
    def _watching(self) -> Iterator[None]:
        try:
            yield
            if self.proof and (self.failure or self.hunt.objections()):
                raise Disagreement("the numbers speak against what the prover proves")
        except Disagreement as fault:
            self.fault, self.failure, self.proof = fault, None, None

    @property
    def support(self) -> list[Outcome]:
        return [] if self.fault else self.hunt.support()

    @property
    def verdict(self) -> Verdict:
        if self.failure:
            return Verdict.REFUTED
        if not self.support:
            return Verdict.UNDECIDED
        return Verdict.SUPPORTED if self.proof is None else Verdict.PROVED

    @property
    def reason(self) -> str:
        if self.fault:
            return str(self.fault)
        if self.failure:
            return evidence.caveat(self.failure)
        if self.verdict is Verdict.PROVED:
            return ""
        doubt = self.hunt.doubt()
        obstacle = evidence.obstacle(doubt) if doubt else ""
        if self.proof is not None:
            return f"a proof was found, but no trial confirms it: {obstacle}"
        return "; ".join(filter(None, (self.why_unproved, obstacle)))


def _results(claim: Claim, *, proving: bool, thorough: bool) -> Iterator[Result]:
    """The verdict after each stage of the work."""
    setting = Setting(claim)
    try:
        confirm_records(setting.statement, *setting.assumptions)
        domain, point = find_witness(setting)
    except Disagreement as fault:
        yield Result(claim, Verdict.UNDECIDED, reason=str(fault))
        return
    if point is None:
        reason = "no point that meets the assumptions was found, nor were they shown to clash"
        yield Result(claim, Verdict.UNDECIDED, reason=reason)
        return
    formulas = setting.statement.links
    links = [_Link(formula, Hunt(domain, at, point)) for at, formula in enumerate(formulas)]
    blank = Result(claim, Verdict.UNDECIDED, witness=evidence.spelt(domain, point))
    for link in links:
        link.look(Hunt.quick)
    yield _summary(blank, links)
    for link in links if proving else ():
        link.look(Hunt.closer)
        if link.failure:
            yield _summary(blank, links)
        link.prove(setting)
        yield _summary(blank, links)
    for link in links if thorough else ():
        if not link.is_settled:
            link.look(Hunt.thorough)
            yield _summary(blank, links)
        if link.failure:
            return


def _summary(blank: Result, links: list[_Link]) -> Result:
    verdicts = tuple(link.verdict for link in links)
    place = verdicts.index(min(verdicts, key=_WORST_FIRST.index))
    worst = links[place]
    result = replace(blank, verdict=verdicts[place], links=verdicts, reason=worst.reason)
    if worst.failure:
        counterexample = evidence.counterexample(worst.failure, place + 1)
        return replace(result, counterexample=counterexample, witness=None)
    supports = [link.support for link in links]
    proofs = [link.proof for link in links if link.proof and link.verdict is Verdict.PROVED]
    return replace(
        result,
        steps=tuple(_steps(blank.claim, links)),
        trusted=tuple(dict.fromkeys(step for proof in proofs for step in proof.trusted)),
        premises=tuple(dict.fromkeys(one for proof in proofs for one in proof.premises)),
        points=min(map(len, supports)),
        digits=min((found.trial.digits for support in supports for found in support), default=0),
    )


def _steps(claim: Claim, links: list[_Link]) -> Iterator[Step]:
    proofs = [link.proof if link.verdict is Verdict.PROVED else None for link in links]
    if len(links) == 1:
        yield from proofs[0].steps if proofs[0] else ()
    elif claim.statement and any(proof is not None for proof in proofs):
        for number, (typed, proof) in enumerate(zip(claim.statement.links, proofs, strict=True), 1):
            yield Step(f"Link {number}.", typed, proved=proof is not None)
            yield from nested(proof.steps if proof else ())

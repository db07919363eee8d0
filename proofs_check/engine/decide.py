"""Decide a formula: look for a counterexample, try to prove it, and then look harder."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

from proofs_check.engine.balls.failures import Undefined, Unknown
from proofs_check.engine.claim import Claim
from proofs_check.engine.rules import nested
from proofs_check.engine.search import evidence, symbolic_help
from proofs_check.engine.search.hunt import Hunt, find_witness
from proofs_check.engine.search.probe import Outcome
from proofs_check.engine.search.setting import Setting
from proofs_check.engine.search.trials import Status
from proofs_check.engine.verdict import Counterexample, Result, Step, Verdict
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
    """The verdict of the whole search, without an attempt at a proof."""
    return list(_results(claim, proving=False, thorough=True))[-1]


@dataclass
class _Link:
    formula: Chain
    hunt: Hunt
    proof: tuple[Step, ...] | None = None
    #: The simplest counterexample, once the hunt has found any.
    refutation: tuple[Counterexample, Outcome] | None = None

    def look(self, how: Callable[[Hunt], None]) -> None:
        how(self.hunt)
        probe = self.hunt.probe
        if probe.failure is not None:
            self.refutation = evidence.counterexample(probe.failure, probe.place)

    @property
    def support(self) -> list[Outcome]:
        """The trials that agree with the link, or none if an estimate speaks against it."""
        guesses, probe = self.hunt.guesses, self.hunt.probe
        if any(guess.trial.refutes for guess in guesses):
            return []
        # A tie cannot show a strict inequality, but it is no evidence against a proof of one.
        ties = [found for found in probe.open.values() if found.trial.agrees]
        guesses = [
            g
            for g in guesses
            if g.trial.status is Status.HOLDS or self.proof or not probe.is_strict
        ]
        return list(probe.held.values()) or guesses or (ties if self.proof is not None else [])

    @property
    def verdict(self) -> Verdict:
        if self.refutation:
            return Verdict.REFUTED
        if not self.support:
            return Verdict.UNDECIDED
        return Verdict.SUPPORTED if self.proof is None else Verdict.PROVED

    def reason(self) -> str:
        if self.refutation:
            return _caveat(self.refutation[1])
        if self.support:
            return ""
        for guess in self.hunt.guesses:
            if guess.trial.refutes:
                return f"estimates that are not certified say that it fails{_at(guess)}"
        obstacle = next(map(_obstacle, self.hunt.probe.open.values()), "no point could be tried")
        return (
            f"a proof was found, but is unconfirmed, since {obstacle}" if self.proof else obstacle
        )


def _results(claim: Claim, *, proving: bool, thorough: bool) -> Iterator[Result]:
    """The verdict after each stage of the work."""
    setting = Setting(claim)
    domain, point = find_witness(setting)
    if point is None:
        reason = "no point that meets the assumptions was found, nor could they be shown to clash"
        yield Result(claim, Verdict.UNDECIDED, reason=reason)
        return
    formulas = setting.statement.links
    links = [_Link(formula, Hunt(domain, at, point)) for at, formula in enumerate(formulas)]
    blank = Result(claim, Verdict.UNDECIDED, witness=evidence.spelt(domain, point))
    for link in links:
        link.look(Hunt.quick)
    yield _summary(blank, links)
    for link in links if proving else ():
        if not link.refutation:
            model = setting.model if setting.has_entries(link.formula) else None
            proof = symbolic_help.proof_of(link.formula, setting.assumptions, model)
            link.proof = proof and tuple(proof.steps)
            yield _summary(blank, links)
    for link in links if thorough else ():
        if link.verdict not in (Verdict.PROVED, Verdict.REFUTED):
            link.look(Hunt.thorough)
            yield _summary(blank, links)
        if link.refutation:
            return


def _summary(blank: Result, links: list[_Link]) -> Result:
    worst = min(links, key=lambda link: _WORST_FIRST.index(link.verdict))
    verdicts = tuple(link.verdict for link in links)
    result = replace(blank, verdict=worst.verdict, links=verdicts, reason=worst.reason())
    if worst.refutation:
        return replace(result, counterexample=worst.refutation[0], witness=None)
    points = min(len(link.support) for link in links)
    digits = min(_typical([found.trial.digits for found in link.support]) for link in links)
    return replace(result, steps=tuple(_steps(blank.claim, links)), points=points, digits=digits)


def _typical(digits: list[int]) -> int:
    return min(digits, default=0)


def _steps(claim: Claim, links: list[_Link]) -> Iterator[Step]:
    proofs = [link.proof if link.verdict is Verdict.PROVED else None for link in links]
    if len(links) == 1:
        yield from proofs[0] or ()
    elif claim.statement and any(proof is not None for proof in proofs):
        for number, (typed, proof) in enumerate(zip(claim.statement.links, proofs, strict=True), 1):
            yield Step(f"Link {number}.", typed, proved=proof is not None)
            yield from nested(proof or ())


def _at(found: Outcome) -> str:
    point = evidence.spelt(found.domain, found.point, found.scope)
    return " at " + ", ".join(f"{x} = {value}" for x, value in point.items()) if point else ""


def _obstacle(found: Outcome) -> str:
    sides = (found.trial.left, found.trial.right)
    unknown = next((side for side in sides if isinstance(side, Unknown)), None)
    if unknown is None:
        return f"the two sides could not be told apart{_at(found)}"
    return f"a side could not be computed: {unknown}"


def _caveat(found: Outcome) -> str:
    """What a reader should know of a counterexample that rests on a convention."""
    trial, domain = found.trial, found.domain
    if trial.weakness < 2:
        return ""
    sides = (trial.left, trial.right)
    undefined = [f"{side}, which has no value" for side in sides if isinstance(side, Undefined)]
    if loose := sorted(domain.undeclared_counters - domain.whole):
        return f"nothing says that {loose[0]} is an integer: assume '{loose[0]} integer' if it is"
    return f"this rests on a convention: {(undefined or sorted(trial.conventions))[0]}"

"""Judge any claim: a bare formula, a longer argument, or a statement about computed numbers."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import lru_cache

from proofs_check.claims.claim import Claim, Result, resting_on
from proofs_check.claims.definitions import expand
from proofs_check.claims.proof import Step
from proofs_check.claims.rules import check_moves, written_steps
from proofs_check.claims.verdict import Verdict
from proofs_check.engine.decide import decide, refute
from symbolic.notation.printers.plain import plain


def judge(claim: Claim, report: Callable[[Result], None] | None = None) -> Result:
    """The claim's verdict. ``report`` is given the best one so far, in case time runs out.

    A claim that ``needs`` others is at most supported here, and lists them in ``proved_if``.
    """
    result = _argued(claim) if _is_written(claim) else _without_argument(claim, report)
    if result.verdict is Verdict.PROVED:
        result = resting_on(result, [_transcription(claim)])
    if result.verdict is Verdict.PROVED and claim.needs:
        return replace(result, verdict=Verdict.SUPPORTED, proved_if=claim.needs)
    if result.verdict is not Verdict.REFUTED or claim.erratum is None:
        return result
    if report:
        report(result)
    return replace(
        result,
        correction=judge(claim.erratum.correction),
        special_cases=tuple(map(judge, claim.erratum.special_cases)),
        impact=claim.erratum.impact(claim) if claim.erratum.impact else (),
    )


_judge_once = lru_cache(maxsize=1024)(judge)


def _transcription(claim: Claim) -> Result:
    """What lies between the source's display and the formula that was checked."""
    is_restated = claim.printed is not None and claim.statement is not None
    restated = (f"{claim.id} as printed follows from the formula that was checked.",)
    trusted = restated if is_restated else ()
    return Result(claim, Verdict.PROVED, trusted=trusted, premises=tuple(_derived(claim)))


def _derived(claim: Claim) -> Iterator[str]:
    """The derived formulas that the claim's names stand for."""
    parts = (*filter(None, [claim.statement]), *claim.assumptions)
    for definition in (one for one in claim.definitions if one.derived):
        others = [one for one in claim.definitions if one is not definition]
        if any(expand(part, others) != expand(part, claim.definitions) for part in parts):
            yield f"The derived formula for {plain(definition.head)}"


def _without_argument(claim: Claim, report: Callable[[Result], None] | None) -> Result:
    """Formulas that no written step joins to the claim say nothing of it."""
    if claim.experiment:
        return claim.experiment(claim)
    if claim.statement is None:
        return Result(claim, Verdict.UNDECIDED, reason="no step leads to the statement")
    return decide(claim, report)


def _is_written(claim: Claim) -> bool:
    """Whether the claim is reached by a step in words. Citing other claims for it is one."""
    cites = bool(claim.needs) and (bool(claim.argument) or claim.statement is None)
    return cites or any(written_steps(claim.argument))


def _argued(claim: Claim) -> Result:
    """Numbers come first: no argument stands against a counterexample."""
    tested = _tested(claim)
    if tested and tested.verdict in (Verdict.REFUTED, Verdict.PROVED):
        return tested
    conditions: list[Result] = []

    def is_proved(condition: Claim) -> bool:
        conditions.append(_judge_once(condition))
        return conditions[-1].verdict is Verdict.PROVED

    steps = check_moves(claim.argument, is_proved)
    steps += tuple(Step(f"Take {needed} as given.") for needed in claim.needs)
    result = tested or _through_conditions(claim, conditions)
    witness = result.witness or next((one.witness for one in conditions if one.witness), None)
    result = replace(result, steps=(*result.steps, *steps), witness=witness)
    if any(one.verdict is Verdict.REFUTED for one in conditions) and not tested:
        return replace(result, verdict=Verdict.UNDECIDED, reason="a step of the argument is false")
    if not all(step.proved for step in steps):
        return replace(result, reason=result.reason or "a step of the argument is open")
    if tested and tested.verdict is Verdict.UNDECIDED:
        return replace(result, reason=f"no trial confirms the argument: {tested.reason}")
    result = replace(
        result,
        verdict=Verdict.PROVED,
        reason=result.reason if claim.experiment else "",
        trusted=(_last_step(claim), *written_steps(claim.argument)),
    )
    return resting_on(result, conditions)


def _last_step(claim: Claim) -> str:
    """No code checks that an argument arrives at its claim."""
    sources = ["the steps of its argument"] if claim.argument else []
    sources += [", ".join(claim.needs)] if claim.needs else []
    return f"{claim.id} follows from {' and from '.join(sources)}."


def _tested(claim: Claim) -> Result | None:
    if claim.experiment:
        return claim.experiment(claim)
    return None if claim.statement is None else refute(claim)


def _through_conditions(claim: Claim, conditions: list[Result]) -> Result:
    """A statement in words is tried at numbers only through its steps."""
    tried = [one for one in conditions if one.points]
    verdict = Verdict.SUPPORTED if tried else Verdict.UNDECIDED
    digits = min((one.digits for one in tried), default=0)
    return Result(claim, verdict, points=sum(one.points for one in tried), digits=digits)

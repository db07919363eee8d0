"""Judge any claim: a bare formula, a longer argument, or a statement about computed numbers."""

from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache

from proofs_check.engine.claim import Claim
from proofs_check.engine.decide import decide, search
from proofs_check.engine.rules import check_moves
from proofs_check.engine.verdict import Result, Step, Verdict


def judge(claim: Claim, report: Callable[[Result], None] | None = None) -> Result:
    """The claim's verdict. ``report`` is given the best one so far, in case time runs out.

    A claim that ``needs`` others is at most supported here, and lists them in ``proved_if``.
    """
    if claim.argument or claim.experiment or claim.statement is None:
        result = _argued(claim)
    else:
        result = decide(claim, report)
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
        impact=claim.erratum.impact() if claim.erratum.impact else (),
    )


@lru_cache(maxsize=1024)
def _condition(claim: Claim) -> Result:
    return judge(claim)


def _argued(claim: Claim) -> Result:
    """Numbers come first: no argument stands against a counterexample."""
    tested = _tested(claim)
    if tested and (tested.verdict is Verdict.REFUTED or not claim.argument):
        return tested
    conditions: list[Result] = []

    def is_proved(condition: Claim) -> bool:
        conditions.append(_condition(condition))
        return conditions[-1].verdict is Verdict.PROVED

    steps = check_moves(claim.argument, is_proved)
    steps += tuple(Step(f"Take {needed} as given.") for needed in claim.needs)
    result = tested or _through_conditions(claim, conditions)
    witness = result.witness or next((one.witness for one in conditions if one.witness), None)
    result = replace(result, steps=(*result.steps, *steps), witness=witness)
    disagrees = claim.experiment is not None and result.verdict is Verdict.UNDECIDED
    if steps and all(step.proved for step in steps) and not disagrees:
        return replace(
            result, verdict=Verdict.PROVED, reason=result.reason if claim.experiment else ""
        )
    if any(one.verdict is Verdict.REFUTED for one in conditions) and not tested:
        return replace(result, verdict=Verdict.UNDECIDED, reason="a step of the argument is false")
    return replace(result, reason=result.reason or "a step of the argument is open")


def _tested(claim: Claim) -> Result | None:
    if claim.experiment:
        return claim.experiment(claim)
    return None if claim.statement is None else search(claim)


def _through_conditions(claim: Claim, conditions: list[Result]) -> Result:
    """A statement in words is tried at numbers only through its steps."""
    tried = [one for one in conditions if one.points]
    verdict = Verdict.SUPPORTED if tried else Verdict.UNDECIDED
    digits = min((one.digits for one in tried), default=0)
    return Result(claim, verdict, points=sum(one.points for one in tried), digits=digits)

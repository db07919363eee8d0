"""Give a verdict only where all the plausible readings of a claim agree on it."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace

from proofs_check.claims.claim import Claim, Result
from proofs_check.claims.document import Decide, Outcome
from proofs_check.claims.verdict import Verdict
from proofs_check.language.meanings.reading import Doubt, Reading
from proofs_check.language.meanings.theory_names import missing_theory
from symbolic.errors import InputError
from symbolic.notation.printers.plain import plain

_HOLDING = (Verdict.PROVED, Verdict.SUPPORTED)
_MOST_REASONS = 3


def settle(claims: Sequence[Sequence[Reading]], decide: Decide) -> list[Outcome]:
    """The outcome of each claim, given its readings. ``decide`` judges a list of formulas."""
    known: dict[Claim, Outcome] = {}

    def learn(wanted: Iterable[Claim]) -> None:
        forms = [one for one in dict.fromkeys(wanted) if one not in known]
        known.update(zip(forms, decide(forms), strict=True))

    every = [reading for readings in claims for reading in readings]
    learn(one.claim for one in every)
    # What is proved for every value of a name needs no conventional one.
    unproved = (one for one in every if _verdict(known[one.claim]) is not Verdict.PROVED)
    meanings = [meaning for one in unproved for meaning in one.conventional]
    learn(one.claim for one in meanings)
    holding = (one for one in meanings if _verdict(known[one.claim]) in _HOLDING)
    learn(rival for one in holding for rival in one.rivals or ())
    return [_agreed(readings, known) for readings in claims]


def _agreed(readings: Sequence[Reading], known: Mapping[Claim, Outcome]) -> Outcome:
    first = readings[0]
    outcome, written = known[first.claim], first.parsed.claim
    if isinstance(outcome, InputError) and first.claim.assumptions == written.assumptions:
        return outcome
    if _verdict(outcome) is not Verdict.PROVED and (
        error := missing_theory(Reading(written, first.parsed))
    ):
        return error
    standing = [one for reading in readings for one in _standing(reading, known)]
    results = [_result(one, known) for one in standing]
    verdicts = {result.verdict for result in results}
    doubts = [
        doubt
        for reading, result in zip(standing, results, strict=True)
        for doubt in reading.doubts
        if not (doubt.spares_proof and result.verdict in _HOLDING)
    ]
    if doubts or not (len(verdicts) == 1 or verdicts <= {*_HOLDING}):
        return _undecided(standing, results, doubts)
    weakest = next((one for one in results if one.verdict is Verdict.SUPPORTED), results[0])
    others = [pair for pair in zip(standing, results, strict=True) if pair[1] is not weakest]
    return _noting(weakest, (_finding(*pair) for pair in others))


def _standing(reading: Reading, known: Mapping[Claim, Outcome]) -> list[Reading]:
    """``reading`` with its conventional meanings, or the one of them all that makes it true."""
    if _verdict(known[reading.claim]) is Verdict.PROVED:
        return [reading]
    every = [reading, *reading.conventional]
    for verdict in _HOLDING:
        for one in every:
            if _verdict(known[one.claim]) is verdict and _is_singled_out(one, known):
                return [one]
    return every


def _is_singled_out(reading: Reading, known: Mapping[Claim, Outcome]) -> bool:
    """``gamma > 0`` is as true of any discount factor as of Euler's constant."""
    if reading.rivals is None:
        return True
    return any(_verdict(known[rival]) is Verdict.REFUTED for rival in reading.rivals)


def _verdict(outcome: Outcome) -> Verdict:
    return outcome.verdict if isinstance(outcome, Result) else Verdict.UNDECIDED


def _result(reading: Reading, known: Mapping[Claim, Outcome]) -> Result:
    outcome = known[reading.claim]
    if isinstance(outcome, InputError):
        return Result(reading.claim, Verdict.UNDECIDED, reason=str(outcome))
    return outcome


def _undecided(
    readings: Sequence[Reading], results: Sequence[Result], doubts: Sequence[Doubt]
) -> Result:
    """No evidence is kept, for it may be about something that nobody meant."""
    reasons = [f"{doubt.meaning}; {doubt.advice}" for doubt in doubts]
    if len({result.verdict for result in results}) > 1:
        given = {doubt.advice for doubt in doubts}
        advice = dict.fromkeys(one for each in readings for one in each.advice if one not in given)
        if advice or not doubts:
            reasons.append("; ".join(("its readings do not get the same verdict", *advice)))
    first, *others = list(dict.fromkeys(reasons))[:_MOST_REASONS]
    reason = ". Also, ".join((f"what is meant is unclear: {first}", *others))
    result = Result(readings[0].claim, Verdict.UNDECIDED, reason=reason)
    return _noting(result, map(_finding, readings, results))


def _finding(reading: Reading, result: Result) -> str:
    """A sentence on how one reading fares."""
    how = f"With {' and '.join(reading.choices)}" if reading.choices else "As read"
    return f"{how}, {plain(reading.statement)} {' '.join(_fate(result))}."


def _fate(result: Result) -> Iterator[str]:
    if result.verdict in _HOLDING:
        yield "holds" if result.verdict is Verdict.PROVED else "held wherever it was tried"
    elif result.verdict is Verdict.REFUTED:
        yield "fails"
        if result.counterexample and (point := result.counterexample.point):
            yield "at " + ", ".join(f"{name} = {value}" for name, value in point.items())
    else:
        yield "is open" + (f": {result.reason}" if result.reason else "")


def _noting(result: Result, notes: Iterable[str]) -> Result:
    claim = replace(result.claim, readings=(*result.claim.readings, *notes))
    return replace(result, claim=claim)

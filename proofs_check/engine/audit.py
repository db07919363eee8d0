"""Audit a document: judge its claims, and pass each verdict along the dependencies."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import chain, count

from proofs_check.claims.claim import Claim, Result, resting_on
from proofs_check.claims.document import Audit, Document, Outcome, Results
from proofs_check.claims.verdict import Verdict
from proofs_check.engine.findings import concluded
from proofs_check.engine.isolation import pool
from proofs_check.engine.isolation.worker import Limits
from symbolic.errors import InputError

#: For one claim with its correction. It only guards against a hang.
_AMPLE = Limits(600, pool.DEFAULT_MEGABYTES)
_MOST_ERRORS_SHOWN = 10


class ClaimsError(InputError):
    """Some claims of a file have contradictory assumptions, or lack their model.

    ``results`` has the result of every claim, with those ones ``undecided``.
    """

    def __init__(self, message: str, results: Sequence[Result] = ()) -> None:
        super().__init__(message)
        self.results = list(results)


def audit(
    document: Document,
    ids: Sequence[str] = (),
    limits: Limits = _AMPLE,
    progress: pool.Progress | None = None,
) -> Audit:
    """The standing of the claims with these IDs and of their parts, by default all."""
    chosen = document.select(ids) if ids else [*document.claims, *document.definitions]
    defined = {claim.id for claim in document.definitions}
    wanted = {claim.id: claim for claim in chosen if claim.id not in defined}
    judged: dict[str, Result] = {}

    def required(claim: Claim) -> tuple[str, ...]:
        """Errors travel only through refuted claims. One with an erratum probably is."""
        known, is_wanted = judged.get(claim.id), claim.id in wanted
        traced = is_wanted or claim.erratum or (known and known.verdict is Verdict.REFUTED)
        for_correction = claim.erratum.correction.needs if claim.erratum and is_wanted else ()
        return (*claim.needs, *for_correction, *(claim.uses if traced else ()))

    while pending := [
        # Of a claim that is only cited, the verdict is enough.
        claim if claim.id in wanted else replace(claim, erratum=None)
        for claim in _reachable(wanted.values(), required, document.by_id.__getitem__)
        if claim.id not in judged and claim.id not in defined
    ]:
        judged |= _results(pending, outcomes(document, pending, limits, progress))
    results = settle(judged)
    definitions = tuple(claim for claim in chosen if claim.id in defined)
    return concluded(Audit(tuple(results[id] for id in wanted), definitions, document=document))


def outcomes(
    document: Document, claims: list[Claim], limits: Limits, progress: pool.Progress | None = None
) -> list[Outcome]:
    """Judge these claims of the document, each by itself, on all cores."""
    spent: dict[str, float] = {}
    finished = count(1)

    def advance() -> None:
        # There may be more readings than claims.
        if progress and (done := next(finished)) < len(claims):
            progress(done, len(claims))

    def decide(forms: list[Claim]) -> list[Outcome]:
        batches = document.batches(forms)
        found = pool.decide_each(batches, limits, advance, spent)
        by_form = dict(zip(map(id, chain(*batches)), found, strict=True))
        return [by_form[id(form)] for form in forms]

    found = document.judge(claims, decide)
    if progress:
        progress(len(claims), len(claims))
    return found


def _results(claims: Iterable[Claim], found: Iterable[Outcome]) -> dict[str, Result]:
    results, errors = {}, {}
    for claim, outcome in zip(claims, found, strict=True):
        if isinstance(outcome, InputError):
            errors[claim.id] = outcome
            outcome = Result(claim, Verdict.UNDECIDED, reason=str(outcome))
        results[claim.id] = outcome
    if errors:
        raise ClaimsError(listed_errors(errors), list(results.values()))
    return results


def listed_errors(errors: dict[str, InputError]) -> str:
    """A line for each of the first few errors, which are given by the IDs of their claims."""
    lines = [f"claim {id!r}: {error}" for id, error in errors.items()]
    hidden = len(lines) - _MOST_ERRORS_SHOWN
    return "\n".join([*lines[:_MOST_ERRORS_SHOWN], *([f"and {hidden} more"] if hidden > 0 else [])])


def settle(judged: Results) -> dict[str, Result]:
    """Prove what waited only for proved claims, and trace the errors that each rests on.

    A proof rests on whatever the proofs that it needs rest on.
    """

    def resolved(result: Result) -> Result:
        if needed := [resolved(judged[id]) for id in result.proved_if]:
            unproved = (one for one in needed if one.verdict is not Verdict.PROVED)
            waiting = (id for one in unproved for id in one.proved_if or (one.claim.id,))
            witnesses = (one.witness for one in (result, *needed) if one.witness is not None)
            result = replace(
                resting_on(result, needed),
                proved_if=tuple(dict.fromkeys(waiting)),
                witness=next(witnesses, None),
            )
            if not result.proved_if:
                result = replace(result, verdict=Verdict.PROVED)
        return replace(
            result,
            correction=result.correction and resolved(result.correction),
            special_cases=tuple(map(resolved, result.special_cases)),
        )

    def errors_under(claim: Claim) -> tuple[str, ...]:
        def refuted(one: Claim) -> Iterator[str]:
            return (id for id in one.uses if id in judged and judged[id].verdict is Verdict.REFUTED)

        _, *under = _reachable([claim], refuted, lambda id: judged[id].claim)
        return tuple(one.id for one in under)

    return {
        id: replace(resolved(result), rests_on_errors=errors_under(result.claim))
        for id, result in judged.items()
    }


def _reachable(
    start: Iterable[Claim], edges: Callable[[Claim], Iterable[str]], find: Callable[[str], Claim]
) -> list[Claim]:
    found = list(start)
    seen = {claim.id for claim in found}
    for claim in found:
        fresh = [id for id in dict.fromkeys(edges(claim)) if id not in seen]
        seen.update(fresh)
        found += map(find, fresh)
    return found


def passes(audit: Audit, *, strict: bool = False) -> bool:
    """Whether each claim holds, or unless ``strict`` is refuted with a correction that holds."""
    judged = (one if strict else one.correction or one for one in audit.claims)
    return all(one.holds for one in judged)

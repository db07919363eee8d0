"""Audit the paper: judge its statements, and pass each verdict along the dependencies."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import replace

from proofs_check.claims.claim import Claim, Result, resting_on
from proofs_check.claims.document import Audit
from proofs_check.claims.verdict import Verdict
from proofs_check.engine.findings import explained
from proofs_check.engine.isolation import pool
from proofs_check.papers.bisi_dada_tokdar.write_up.causes import CAUSES
from proofs_check.papers.bisi_dada_tokdar.write_up.what_holds import what_holds
from proofs_check.render.shown import shown_audit
from symbolic.errors import InputError

#: Seconds for one claim with its correction. It only guards against a hang.
_TIME_LIMIT = 600


def verify(*ids: str, progress: Callable[[int, int], None] | None = None) -> Audit:
    """The standing of the paper's statements with these IDs and of their parts, by default all.

    ``progress`` is called with the claims done and their total. An unknown ID is an InputError.

    >>> (result,) = verify("eq26").claims
    >>> print(result.verdict)
    proved
    """
    if not all(isinstance(id, str) for id in ids):
        raise InputError("each ID must be a string, as in verify('eq11', 'eq15')")
    pool.warm_up(2)
    from proofs_check.papers.bisi_dada_tokdar import catalogue

    definitions = catalogue.definitions()
    chosen = catalogue.select(ids) if ids else [*catalogue.claims(), *definitions]
    wanted = [claim for claim in chosen if claim not in definitions]
    judged: dict[str, Result] = {}

    def required(claim: Claim) -> tuple[str, ...]:
        """Errors travel only through refuted claims. One with an erratum probably is."""
        known = judged.get(claim.id)
        traced = claim in wanted or claim.erratum or (known and known.verdict is Verdict.REFUTED)
        return (*_needs(claim, corrected=claim in wanted), *(claim.uses if traced else ()))

    while pending := [
        claim
        for claim in _reachable(wanted, required, catalogue.find)
        if claim.id not in judged and claim not in definitions
    ]:
        # Of a claim that is only cited, the verdict is enough.
        asked = [claim if claim in wanted else replace(claim, erratum=None) for claim in pending]
        found = pool.decide_all(catalogue.batches(asked), timeout=_TIME_LIMIT, progress=progress)
        judged |= {result.claim.id: result for result in found}
    results = settle(judged)
    defined = tuple(claim for claim in chosen if claim in definitions)
    return concluded(Audit(tuple(results[claim.id] for claim in wanted), defined))


def concluded(audit: Audit) -> Audit:
    """Results on the paper, with the findings that they come to and what holds."""
    return shown_audit(replace(explained(audit, CAUSES), holds=what_holds(audit)))


def settle(judged: Mapping[str, Result]) -> dict[str, Result]:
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

        return tuple(
            one.id for one in _reachable([claim], refuted, lambda id: judged[id].claim)[1:]
        )

    return {
        id: replace(resolved(result), rests_on_errors=errors_under(result.claim))
        for id, result in judged.items()
    }


def _needs(claim: Claim, *, corrected: bool) -> tuple[str, ...]:
    return (*claim.needs, *(claim.erratum.correction.needs if claim.erratum and corrected else ()))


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

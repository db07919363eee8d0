"""Read an audit's findings from its results: one for each cause that the results bear out."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace

from proofs_check.claims.claim import Result
from proofs_check.claims.document import Audit
from proofs_check.claims.finding import Cause, Finding, Kind
from proofs_check.claims.verdict import Verdict
from proofs_check.papers.bisi_dada_tokdar.write_up import places


def explained(audit: Audit, causes: Iterable[Cause]) -> Audit:
    """``audit`` with its findings, which between them hold every refuted claim but a question."""
    results = audit.by_id
    findings = [finding for cause in causes if (finding := _finding(cause, results))]
    covered = {id for finding in findings for id in finding.claims}
    findings += [
        _by_itself(result)
        for id, result in results.items()
        if result.verdict is Verdict.REFUTED and id not in covered and not _is_question(result)
    ]
    findings.sort(key=lambda finding: list(Kind).index(finding.kind))
    kinds = {id: finding.kind for finding in findings for id in finding.claims}
    labelled = (replace(one, finding_kind=kinds.get(one.claim.id)) for one in audit.claims)
    return replace(audit, claims=tuple(labelled), findings=tuple(findings))


def _finding(cause: Cause, results: Mapping[str, Result]) -> Finding | None:
    shown = [id for id in cause.shown_by if id in results and results[id].basis]
    main, others = (
        [id for id in ids if id in results and _is_mended(results[id])]
        for ids in (cause.main, cause.others)
    )
    if not (claims := (*shown, *main, *others)):
        return None
    foremost = (*shown, *main) or claims
    impacts = _impacts((results[id] for id in foremost), named=len(claims) > 1)
    consequences = (*impacts, *_remarks(cause, results))
    return Finding(
        cause.id, cause.kind, cause.title, cause.explanation, claims, foremost, consequences
    )


def _is_mended(result: Result) -> bool:
    """A cause explains a refutation only if the claim holds once that cause is taken away."""
    correction = result.correction
    return result.verdict is Verdict.REFUTED and correction is not None and correction.holds


def _is_question(result: Result) -> bool:
    return result.claim.erratum is not None and result.claim.erratum.kind == "question"


def _by_itself(result: Result) -> Finding:
    id = result.claim.id
    title = f"{places.heading(id) or id}: {result.claim.title}".rstrip(": ")
    explanation = "It is refuted, and no cause with a correction that holds is known."
    return Finding(id, Kind.UNEXPLAINED, title, explanation, (id,), (id,))


def _impacts(results: Iterable[Result], *, named: bool) -> Iterator[str]:
    """Claims that have the same effect share their sentences."""
    sharing = defaultdict(list)
    for result in results:
        if result.impact:
            sharing[" ".join(result.impact)].append(result.claim)
    for impact, claims in sharing.items():
        subject = places.names(claim.id for claim in claims)
        if places.is_observation(claims[0].id):
            subject += f', "{claims[0].title}"'
        yield f"{subject}. {impact}" if named else impact


def _remarks(cause: Cause, results: Mapping[str, Result]) -> Iterator[str]:
    for id, remark in cause.remarks.items():
        if id in results and results[id].basis:
            yield f"{remark} ({results[id].standing})."

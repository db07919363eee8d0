"""Read an audit's findings from its results: one for each cause that the results bear out."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace

from proofs_check.claims.claim import Result
from proofs_check.claims.document import Audit, Document, Results
from proofs_check.claims.finding import Cause, Finding, Kind
from proofs_check.claims.verdict import Verdict


def concluded(audit: Audit) -> Audit:
    """``audit`` with what holds, and findings that cover every refuted claim but a question."""
    document, results = audit.document, audit.by_id
    audit = replace(audit, holds=document.holds(results))
    if not document.causes:
        return audit
    findings = [one for cause in document.causes if (one := _finding(cause, results, document))]
    covered = {id for finding in findings for id in finding.claims}
    findings += [
        _by_itself(result, document)
        for id, result in results.items()
        if result.verdict is Verdict.REFUTED and id not in covered and result.fault != "question"
    ]
    findings.sort(key=lambda finding: list(Kind).index(finding.kind))
    kinds = {id: finding.kind for finding in findings for id in finding.claims}
    labelled = (replace(one, finding_kind=kinds.get(one.claim.id)) for one in audit.claims)
    return replace(audit, claims=tuple(labelled), findings=tuple(findings))


def _finding(cause: Cause, results: Results, document: Document) -> Finding | None:
    shown = [id for id in cause.shown_by if id in results and results[id].basis]
    main, others = (
        [id for id in ids if id in results and _is_mended(results[id])]
        for ids in (cause.main, cause.others)
    )
    if not (claims := (*shown, *main, *others)):
        return None
    foremost = (*shown, *main) or claims
    impacts = _impacts((results[id] for id in foremost), document, named=len(claims) > 1)
    consequences = (*impacts, *_remarks(cause, results))
    return Finding(
        cause.id, cause.kind, cause.title, cause.explanation, claims, foremost, consequences
    )


def _is_mended(result: Result) -> bool:
    """A cause explains a refutation only if the claim holds once that cause is taken away."""
    correction = result.correction
    return result.verdict is Verdict.REFUTED and correction is not None and correction.holds


def _by_itself(result: Result, document: Document) -> Finding:
    id = result.claim.id
    title = f"{document.heading(id) or id}: {result.claim.title}".rstrip(": ")
    explanation = "It is refuted, and no cause with a correction that holds is known."
    return Finding(id, Kind.UNEXPLAINED, title, explanation, (id,), (id,))


def _impacts(results: Iterable[Result], document: Document, *, named: bool) -> Iterator[str]:
    """Claims that have the same effect share their sentences."""
    sharing = defaultdict(list)
    for result in results:
        if result.impact:
            sharing[" ".join(result.impact)].append(result.claim)
    for impact, claims in sharing.items():
        yield f"{document.subject(claims)}. {impact}" if named else impact


def _remarks(cause: Cause, results: Results) -> Iterator[str]:
    for id, remark in cause.remarks.items():
        if id in results and results[id].basis:
            yield f"{remark} ({results[id].standing})."

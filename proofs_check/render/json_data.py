"""Results as data for ``json.dumps``. Lists are always there; a key with no value is left out."""

from collections.abc import Sequence
from typing import Any

from proofs_check.claims.claim import Claim, Result
from proofs_check.claims.document import Audit
from proofs_check.claims.finding import Finding
from proofs_check.claims.proof import Step
from proofs_check.claims.verdict import Verdict
from symbolic.notation.printers.latex import latex
from symbolic.notation.printers.plain import plain

Data = dict[str, Any]


def audit_data(audit: Audit) -> Data:
    """What ``verify`` prints."""
    return {
        "findings": [_finding_data(finding) for finding in audit.findings],
        "holds": [{"text": one.text, "claims": list(one.claims)} for one in audit.holds],
        "claims": [result_data(result) for result in audit.claims],
        "definitions": [_present(_claim_data(claim)) for claim in audit.definitions],
        "summary": _counts(audit.claims),
    }


def results_data(results: Sequence[Result]) -> Data:
    """What ``check`` prints."""
    return {"results": [result_data(result) for result in results], "summary": _counts(results)}


def result_data(result: Result) -> Data:
    """One claim with all its evidence."""
    data: Data = {"id": result.claim.id, "verdict": result.verdict.value}
    data |= _claim_data(result.claim)
    if (failure := result.counterexample) is not None:
        data |= {"counterexample": dict(failure.point), "link": failure.link}
        data |= {"left": failure.left, "right": failure.right}
    if result.verdict is Verdict.REFUTED and (erratum := result.claim.erratum) is not None:
        data |= {"kind": erratum.kind, "slip": erratum.slip}
    data |= {
        "basis": result.basis and result.basis.value,
        "trusted": list(result.trusted if result.basis else ()),
        "premises": list(result.premises if result.basis else ()),
        "links": [verdict.value for verdict in result.links],
        "witness": None if result.witness is None else dict(result.witness),
        "points": result.points,
        "digits": result.digits,
        "reason": result.reason or None,
        "correction": result.correction and result_data(result.correction),
        "special_cases": [result_data(case) for case in result.special_cases],
        "impact": list(result.impact),
        "rests_on_errors": list(result.rests_on_errors),
        "proved_if": list(result.proved_if),
        "rules": list(result.rules),
        "steps": [_step_data(step) for step in result.steps],
    }
    return _present(data)


def _finding_data(finding: Finding) -> Data:
    return {
        "id": finding.id,
        "kind": finding.kind.value,
        "title": finding.title,
        "explanation": finding.explanation,
        "consequences": list(finding.consequences),
        "claims": list(finding.claims),
    }


def _claim_data(claim: Claim) -> Data:
    statement = claim.statement
    return {
        "id": claim.id,
        "title": claim.title or None,
        "read_as": claim.title if statement is None else plain(statement),
        "latex": _latex(claim),
        "printed": claim.printed and plain(claim.printed),
        "assumptions": [plain(assumption) for assumption in claim.assumptions],
        "model": claim.model,
        "where": [f"{plain(one.head)} = {plain(one.body)}" for one in claim.definitions],
        "readings": list(claim.readings),
        "uses": list(claim.uses),
    }


def _latex(claim: Claim) -> str:
    if formula := claim.statement or claim.printed:
        return latex(formula)
    from proofs_check.render.typesetting import tex

    return rf"\text{{{tex.text(claim.title)}}}"


def _step_data(step: Step) -> Data:
    data = {
        "text": step.text,
        "formula": step.formula and plain(step.formula),
        "latex": step.formula and latex(step.formula),
        "given": [plain(condition) for condition in step.given],
        "proved": step.proved,
        "rule": step.rule or None,
        "depth": step.depth,
    }
    return _present(data)


def _counts(results: Sequence[Result]) -> Data:
    verdicts = [result.verdict for result in results]
    return {verdict.value: verdicts.count(verdict) for verdict in Verdict}


def _present(data: Data) -> Data:
    return {key: value for key, value in data.items() if value is not None}

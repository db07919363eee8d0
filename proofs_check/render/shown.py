"""The results and audits that the public calls return: the engine's data, able to show itself."""

from __future__ import annotations

from dataclasses import dataclass, replace

from proofs_check.claims import claim, document

# The printers are imported late: they take time to load, and a program may print nothing.


@dataclass(frozen=True, repr=False)
class Result(claim.Result):
    """A claim with its verdict and evidence. It prints with them, and displays in Jupyter."""

    correction: Result | None = None
    special_cases: tuple[Result, ...] = ()

    def __str__(self) -> str:
        from proofs_check.render.text import detail

        return detail(self)

    def _repr_html_(self) -> str:
        from proofs_check.render.notebook import result_html

        return result_html(self)


@dataclass(frozen=True)
class Audit(document.Audit):
    """The results of one run, with their findings. It prints, and displays in Jupyter."""

    claims: tuple[Result, ...]

    def __str__(self) -> str:
        from proofs_check.render.audit_text import audit_text

        return audit_text(self)

    def _repr_html_(self) -> str:
        from proofs_check.render.notebook import audit_html

        return audit_html(self)


def shown(result: claim.Result) -> Result:
    correction = shown(result.correction) if result.correction else None
    cases = tuple(map(shown, result.special_cases))
    return replace(Result(**vars(result)), correction=correction, special_cases=cases)


def shown_audit(audit: document.Audit) -> Audit:
    return replace(Audit(**vars(audit)), claims=tuple(map(shown, audit.claims)))

"""The paper's audit for a terminal: its claims by section, and then what they come to."""

from collections.abc import Iterator

from proofs_check.claims.document import Audit
from proofs_check.claims.finding import Finding, Kind
from proofs_check.papers.bisi_dada_tokdar.catalogue import sections
from proofs_check.render import text

#: A finding of another kind is said in full by its title.
_EXPLAINED = (Kind.ERROR, Kind.UNEXPLAINED, Kind.GAP, Kind.TABLES)


def audit_text(audit: Audit, *, details: bool = False) -> str:
    """One line for each claim, or with ``details`` all its evidence. The findings come last."""
    blocks = [text.details(audit)] if details else [*_sections(audit), text.summary(audit)]
    if audit.findings:
        entries = (_finding(*numbered) for numbered in enumerate(audit.findings, 1))
        lines = (line for entry in entries for line in entry)
        blocks.append(text.joined(["Findings, in order of consequence", *lines]))
    if audit.holds:
        blocks.append(text.joined(["What holds", *(f"  - {one.text}" for one in audit.holds)]))
    return "\n\n".join([*blocks, text.SCOPE])


def _sections(audit: Audit) -> Iterator[str]:
    lines = dict(text.rows(audit))
    for heading, ids in sections(lines).items():
        yield text.joined([heading, *(lines[id] for id in ids)])


def _finding(number: int, finding: Finding) -> Iterator[str]:
    heading, claims = f"{number:2}. {finding.heading}", ", ".join(finding.claims)
    in_full = finding.kind in _EXPLAINED
    yield heading if in_full else f"{heading} ({claims})"
    if in_full:
        yield f"    {finding.explanation}"
    yield from (f"    - {sentence}" for sentence in finding.consequences)
    if in_full:
        yield f"    Claims: {claims}"

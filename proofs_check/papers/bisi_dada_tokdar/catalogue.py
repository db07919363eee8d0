"""Every statement of the paper, in the paper's order."""

from collections.abc import Iterable

from proofs_check.claims.claim import Claim
from proofs_check.papers.bisi_dada_tokdar.statements import (
    corollary_proof,
    demand,
    example,
    exponential,
    lemma,
    limits,
    limits_proof,
    observations,
    open_question,
    scalability,
    storable,
    storable_expansions,
    storable_proof,
    weibull,
)

_APPENDIX = "Appendix"
_SECTIONS = {
    "Section 2: the problem": (demand,),
    "Section 3: perishable stock": (scalability,),
    "Section 3.1: Weibull demand": (weibull,),
    "Section 3.2: exponential demand": (exponential, example, limits),
    "Section 4: storable stock": (lemma, storable),
    "Section 5: the numerical studies": (observations,),
    _APPENDIX: (storable_proof,),
    "Addendum": (storable_expansions, corollary_proof, limits_proof),
    "The open question, which is not a claim of the paper": (open_question,),
}
#: Statements that are kept beside their subject, and printed in another section. With their parts.
_PRINTED_ELSEWHERE = {
    "eq3": "Section 3: perishable stock",
    "cor2": "Section 4: storable stock",
    **dict.fromkeys(("appendix", *(f"eq{number}" for number in range(23, 31))), _APPENDIX),
}
CLAIMS = tuple(claim for parts in _SECTIONS.values() for part in parts for claim in part.CLAIMS)
#: Statements that only define a symbol.
DEFINITIONS = demand.DEFINITIONS


def sections(ids: Iterable[str]) -> dict[str, list[str]]:
    """These IDs under the headings of their sections, all in the paper's order."""
    chosen = set(ids)
    found: dict[str, list[str]] = {heading: [] for heading in _SECTIONS}
    for heading, parts in _SECTIONS.items():
        for part in parts:
            for claim in (*getattr(part, "DEFINITIONS", ()), *part.CLAIMS):
                printed_in = _PRINTED_ELSEWHERE.get(claim.id.partition(".")[0], heading)
                found[printed_in] += [claim.id] if claim.id in chosen else []
    return {heading: ids for heading, ids in found.items() if ids}


def batches(claims: Iterable[Claim]) -> list[list[Claim]]:
    """The claims in groups that share work, and so a process. The slow tables go first."""
    on_tables = {claim.id for claim in observations.CLAIMS}
    groups: dict[object, list[Claim]] = {observations: []}
    for claim in sorted(claims, key=lambda claim: claim.model != "exponential"):
        shared = observations if claim.id in on_tables else claim.statement or claim.id
        groups.setdefault(shared, []).append(claim)
    return list(filter(None, groups.values()))

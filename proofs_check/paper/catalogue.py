"""Every statement of the paper, in the paper's order, and how an ID selects among them."""

import re
from collections.abc import Iterable
from functools import cache

from proofs_check.engine.claim import Claim
from proofs_check.paper import (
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
from symbolic.errors import InputError, suggestion

_PARTS = (
    demand,
    scalability,
    weibull,
    exponential,
    example,
    limits,
    lemma,
    storable,
    observations,
    storable_proof,
    storable_expansions,
    corollary_proof,
    limits_proof,
    open_question,
)


@cache
def claims() -> tuple[Claim, ...]:
    return tuple(claim for part in _PARTS for claim in part.CLAIMS)


def definitions() -> tuple[Claim, ...]:
    """Statements that only define a symbol."""
    return demand.DEFINITIONS


@cache
def _by_id() -> dict[str, Claim]:
    return {claim.id: claim for claim in (*definitions(), *claims())}


def find(id: str) -> Claim:
    return _by_id()[id]


def select(ids: Iterable[str]) -> list[Claim]:
    """Each ID's own statement and then its parts: ``thm6`` gives thm6a, thm6b.below and so on."""
    chosen: dict[str, Claim] = {}
    for id in ids:
        part = re.compile(re.escape(id) + (r"[a-c]?(\..+)?" if id[-1:].isdigit() else r"(\..+)?"))
        matches = sorted(filter(part.fullmatch, _by_id()), key=lambda known: known != id)
        if not matches:
            raise InputError(f"no claim has the ID {id[:80]!r}. {suggestion(id, _by_id())}")
        chosen |= {match: find(match) for match in matches}
    return list(chosen.values())


def batches(chosen: Iterable[Claim]) -> list[list[Claim]]:
    """The claims in groups that share work, and so a process. The slow tables go first."""
    on_tables = {claim.id for claim in observations.CLAIMS}
    groups: dict[object, list[Claim]] = {observations: []}
    for claim in sorted(chosen, key=lambda claim: claim.model != "exponential"):
        shared = observations if claim.id in on_tables else claim.statement or claim.id
        groups.setdefault(shared, []).append(claim)
    return list(filter(None, groups.values()))

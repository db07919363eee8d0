"""All that is asked of the prover. It is imported late, since many claims are refuted without it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import TYPE_CHECKING

from symbolic.notation.tree import Chain, Condition, Term

if TYPE_CHECKING:
    from proofs_check.engine.prover.proof import Proof


def proof_of(
    link: Chain, assumptions: Sequence[Condition] = (), model: str | None = None
) -> Proof | None:
    """``model`` is given for a link that holds its entries, and never for another."""
    try:  # TMP
        from proofs_check.engine.prover.proof import prove
    except ImportError:  # TMP
        return None  # TMP
    if model is not None:
        from proofs_check.engine.recursions.induction import prove_from_model

        return prove_from_model(link, assumptions, model)
    return prove(link, assumptions)


def proves(link: Chain, assumptions: Sequence[Condition] = ()) -> bool:
    return proof_of(link, assumptions) is not None


def is_contradictory(assumptions: Sequence[Condition]) -> bool:
    try:  # TMP
        from proofs_check.engine.prover.proof import contradictory
    except ImportError:  # TMP
        return False  # TMP

    return contradictory(assumptions)


def closed_form(term: Term) -> Term | None:
    try:  # TMP
        from proofs_check.engine.prover.proof import closed_form
    except ImportError:  # TMP
        return None  # TMP

    return closed_form(term)


def suggested_point(conditions: Sequence[Condition]) -> Mapping[str, Fraction] | None:
    try:  # TMP
        from proofs_check.engine.prover.proof import some_point
    except ImportError:  # TMP
        return None  # TMP

    return some_point(conditions)

"""All that is asked of the prover, which is imported late: most refutations do without SymPy."""

from collections.abc import Mapping, Sequence
from fractions import Fraction

from proofs_check.claims.proof import Proof
from proofs_check.claims.theory import Theory
from symbolic.notation.tree import Chain, Condition, Term


def proof_of(
    link: Chain,
    assumptions: Sequence[Condition] = (),
    theory: Theory | None = None,
    *,
    quick: bool = False,
) -> Proof | None:
    """``theory`` is given for a link that holds its entries, and never for another.

    A ``quick`` attempt only rewrites.
    """
    if theory:
        return theory.prove(link, assumptions, quick=quick)
    from proofs_check.prover import proof

    return proof.prove(link, assumptions, quick=quick)


def proves(link: Chain, assumptions: Sequence[Condition] = ()) -> bool:
    return proof_of(link, assumptions) is not None


def is_contradictory(assumptions: Sequence[Condition]) -> bool:
    from proofs_check.prover import proof

    return proof.contradictory(assumptions)


def closed_form(term: Term) -> Term | None:
    from proofs_check.prover import proof

    return proof.closed_form(term)


def suggested_point(conditions: Sequence[Condition]) -> Mapping[str, Fraction] | None:
    from proofs_check.prover import proof

    return proof.some_point(conditions)

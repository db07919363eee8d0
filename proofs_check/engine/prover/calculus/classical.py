"""Classical definite integrals whose integrands have no elementary antiderivative."""

from __future__ import annotations

from typing import TYPE_CHECKING

from proofs_check.engine.prover.algebra.expressions import Expr

if TYPE_CHECKING:
    from proofs_check.engine.prover.algebra.facts import Facts


def classical(kernel: Expr, x: Expr, lower: Expr, upper: Expr, facts: Facts) -> Expr | None:
    return None

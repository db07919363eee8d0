"""Write derived SymPy expressions as relations and claims."""

from collections.abc import Iterable
from typing import Any

from proofs_check.claims.claim import Claim
from symbolic.expressions import Expr
from symbolic.notation.arrange import arrange_term
from symbolic.notation.tree import Chain, Condition, Mul, Term

INDUCTION = "backward induction on the period"
COST_RECURSION, FIRST_ORDER = "The derived cost recursion", "The derived first-order condition"
NOT_NEGATIVE, ABOVE_MYOPIC = "No order is negative", "No order is below the myopic one"

term = arrange_term


def chain(*parts: Any) -> Chain:
    """``chain(0, "<", beta, "<=", 1)``. SymPy's own relations would evaluate themselves."""
    terms = (part if isinstance(part, Term) else term(part) for part in parts[::2])
    return Chain(tuple(terms), parts[1::2])


def condition(title: str, statement: Chain, assumptions: Iterable[Condition]) -> Claim:
    return Claim("condition", statement, tuple(assumptions), title=title)


def product(*factors: Expr) -> Term:
    """Kept apart, where SymPy would merge them before the prover sees them."""
    return Mul(tuple(map(term, factors)))

"""Write derived SymPy expressions as relations and claims."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from proofs_check.engine.claim import Claim, Rule
from symbolic.notation.arrange import arrange_term
from symbolic.notation.tree import Chain, Condition, Mul, Term
from symbolic.symbols import Expr

INDUCTION = "backward induction on the period"


@dataclass(frozen=True)
class Fact:
    """What holds at every node (n, k), or pair of nodes (n, k) and (n1, k1), that meets ``guard``.

    A node's solution depends only on the periods left and on a1 + k. So a fact also holds before
    period 1 and for k >= n, and an induction may pass through such nodes.
    """

    text: str
    #: The entry at each node that makes the fact worth trying.
    about: tuple[str, ...]
    statement: Chain
    guard: tuple[Chain, ...] = ()
    #: None for an equation that ``symbolic`` derives.
    proof: Rule | None = None
    #: An equation solved for an entry or a symbol, to remove that and not its left side.
    solved: Chain | None = None


def chain(*parts: Any) -> Chain:
    """``chain(0, "<", beta, "<=", 1)``. SymPy's own relations would evaluate themselves."""
    terms = (part if isinstance(part, Term) else arrange_term(part) for part in parts[::2])
    return Chain(tuple(terms), parts[1::2])


def condition(title: str, statement: Chain, assumptions: Iterable[Condition]) -> Claim:
    return Claim("condition", statement, tuple(assumptions), title=title)


def term(expression: Expr) -> Term:
    return arrange_term(expression)


def product(*factors: Expr) -> Term:
    """Kept apart, where SymPy would merge them before the prover sees them."""
    return Mul(tuple(map(term, factors)))

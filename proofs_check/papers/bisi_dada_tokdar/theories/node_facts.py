"""Facts about a model's solution. What must be proved of each is made from its own statement."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import NamedTuple

import sympy as sp

from proofs_check.claims.claim import Claim, Prose, Rule
from proofs_check.claims.proof import Proof
from proofs_check.claims.rules import check_moves, written_steps
from proofs_check.papers.bisi_dada_tokdar.theories import entries
from proofs_check.papers.bisi_dada_tokdar.theories.names import MODEL_NAMES
from proofs_check.papers.bisi_dada_tokdar.theories.relations import chain, condition, term
from proofs_check.prover.proof import prove
from symbolic.expressions import Expr
from symbolic.newsvendor.symbols import N, k, n
from symbolic.notation import tree
from symbolic.notation.tree import AnyNode, Chain, Condition, IsInteger, Term

Moves = tuple[Claim | Rule | Prose, ...]

n1, k1 = sp.symbols("n1 k1", integer=True)
IN_TIME, BEFORE_LAST, LAST = (chain(n, "<=", N),), (chain(n, "<", N),), (chain(n, "=", N),)
AFTER_LAST = (chain(n, "=", N + 1),)
LATER = (chain(n, "<=", n1), chain(k, "<=", k1))
STRICTLY_LATER = (*LATER, chain(n + k, "<", n1 + k1))


class Use(NamedTuple):
    """A fact at node (n + rows, k + columns)."""

    fact: NodeFact
    rows: int = 0
    columns: int = 0


@dataclass(frozen=True)
class NodeFact:
    """What holds at every node (n, k), or pair of nodes (n, k) and (n1, k1), that meets ``guard``.

    A node's solution depends only on the periods left and on a1 + k. So a fact also holds before
    period 1 and for k >= n, and an induction may pass through such nodes.
    """

    model: str
    text: str
    #: The entry at each node that makes the fact worth trying.
    about: tuple[str, ...]
    statement: Chain
    guard: tuple[Chain, ...]
    #: Makes the fact's proof from the fact itself. None only for a premise.
    scheme: Callable[[NodeFact], Moves] | None
    uses: tuple[Use, ...] = ()
    #: The names of the recursions that it is, or that its scheme unfolds.
    premises: tuple[str, ...] = ()
    #: An equation solved for an entry or a symbol, to remove that and not its left side.
    solved: Chain | None = None

    @property
    def scope(self) -> tuple[Chain, ...]:
        """The guard, and that the entries exist. Costs reach one period further than orders."""
        cost = MODEL_NAMES[self.model].cost
        periods = zip((n, n1), self.about, strict=False)
        return (*self.guard, *(chain(at, "<=", N + int(name == cost)) for at, name in periods))

    @property
    def domain(self) -> tuple[Condition, ...]:
        """The model's conditions on its parameters."""
        names = MODEL_NAMES[self.model]
        kept = (one for one in names.domain if tree.free_names(one) & set(names.parameters))
        return (*kept, chain(k, ">=", 0))

    def available(self, where: Iterable[Chain]) -> tuple[Chain, ...]:
        """The statements of the facts used, each only if it applies ``where``."""
        return tuple(
            shifted(fact.statement, rows, columns)
            for fact, rows, columns in self.uses
            if columns >= 0 and implies(where, (shifted(one, rows, columns) for one in fact.scope))
        )


def premise(
    model: str, text: str, about: str, statement: Chain, guard: Iterable[Chain]
) -> NodeFact:
    """Part of the model, or a recursion that ``symbolic`` derives from it. Proofs name these."""
    return NodeFact(model, text, (about,), statement, tuple(guard), None, premises=(text,))


def end_of(model: str) -> NodeFact:
    cost = sp.IndexedBase(MODEL_NAMES[model].cost)
    text = "No cost comes after the last period"
    return premise(model, text, cost.name, chain(cost[n, k], "=", 0), AFTER_LAST)


def corollary(
    text: str, about: str, statement: Chain, guard: Iterable[Chain], *uses: NodeFact | Use
) -> NodeFact:
    """What the prover derives from other facts."""
    cited = tuple(one if isinstance(one, Use) else Use(one) for one in uses)
    return NodeFact(cited[0].fact.model, text, (about,), statement, tuple(guard), _follows, cited)


def _follows(fact: NodeFact) -> Moves:
    known = (*fact.domain, *fact.available(fact.scope))
    return (condition(f"{fact.text}, from the above", fact.statement, known),)


def along_lattice(fact: NodeFact) -> Moves:
    """For f(n, k) > f(n1, k1), or >=: go to (n, k1) and then to (n1, k1), a node at a time."""
    (first, second), (operator,) = fact.statement.terms, fact.statement.operators
    moved = tree.substitute(first, {"n": term(n1), "k": term(k1)})
    ordered = {">": STRICTLY_LATER, ">=": LATER}.get(operator)
    is_a_comparison = not tree.free_names(first) & {"n1", "k1"} and _is_same(moved, second)
    if not (is_a_comparison and ordered and implies(fact.scope, ordered)):
        return (Prose("The fact does not compare a node with a later one."),)

    def step(title: str, rows: int, columns: int, where: tuple[Chain, ...]) -> Claim:
        goal = tree.relation(first, operator, shifted(first, rows, columns))
        return condition(title, goal, (*fact.domain, *fact.available(where)))

    reaches_the_end = not implies(fact.scope, (chain(n1, "<=", N),))
    steps = [
        step("One period later", 1, 0, IN_TIME if reaches_the_end else BEFORE_LAST),
        step("After one more exact observation", 0, 1, IN_TIME),
    ]
    if not implies(fact.scope, IN_TIME):
        steps.append(step("The same after the last period", 0, 1, AFTER_LAST))
    return (Rule("induction on the distance between two nodes", f"{fact.text}.", tuple(steps)),)


def _is_same(one: Term, other: Term) -> bool:
    return one == other or holds(tree.relation(one, "=", other), ())


def shifted(node: AnyNode, rows: int, columns: int) -> AnyNode:
    """``node``, which is written for (n, k), at (n + rows, k + columns)."""
    return entries.at_node(node, term(n + rows), term(k + columns))


def with_values(statement: Chain, values: Mapping[Expr, Expr]) -> Chain:
    """``statement`` with these entries replaced."""
    table = {entries.tidied(term(old)): term(new) for old, new in values.items()}
    return entries.rewritten(statement, lambda part: table.get(entries.tidied(part)))


def implies(where: Iterable[Chain], conditions: Iterable[Chain]) -> bool:
    """For conditions on the indices."""
    known = (*(IsInteger(term(index)) for index in (N, n, k, n1, k1)), *where)
    return all(holds(one, known) for one in conditions)


@lru_cache(maxsize=4096)
def holds(statement: Chain, assumptions: tuple[Condition, ...]) -> bool:
    return all(link in assumptions or prove(link, assumptions) for link in statement.links)


def under(facts: Iterable[NodeFact]) -> tuple[NodeFact, ...]:
    """The facts and all that they use, each after those that it uses."""

    def visit(fact: NodeFact) -> Iterator[NodeFact]:
        for use in fact.uses:
            yield from visit(use.fact)
        yield fact

    return tuple(dict.fromkeys(one for fact in facts for one in visit(fact)))


@cache
def _moves(fact: NodeFact) -> Moves:
    return fact.scheme(fact) if fact.scheme else ()


def trusted_by(facts: Iterable[NodeFact]) -> tuple[str, ...]:
    """The written steps under these facts."""
    moves = (move for fact in under(facts) for move in _moves(fact))
    return tuple(dict.fromkeys(written_steps(moves)))


@cache
def established(*facts: NodeFact) -> Proof:
    """The proof of these facts. If one of them cannot be had, a step of it is open."""

    def is_proved(claim: Claim) -> bool:
        return claim.statement is not None and holds(claim.statement, claim.assumptions)

    needed = under(facts)
    steps = check_moves((move for fact in needed for move in _moves(fact)), is_proved)
    premises = tuple(dict.fromkeys(name for fact in needed for name in fact.premises))
    return Proof(steps, trusted=trusted_by(facts), premises=premises)

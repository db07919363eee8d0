"""Turn a list of clauses, such as ``a, b > 0, n integer``, into single conditions."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeAlias

from lark import Token

from proofs_check.language.atoms import is_infinite
from proofs_check.language.domains import domain_conditions
from proofs_check.language.pieces import Group, Written
from proofs_check.language.source import Source
from symbolic.notation import tree
from symbolic.notation.tree import Chain, Condition, Node, Term, relation


@dataclass(frozen=True)
class Membership:
    """``subject`` lies in a named domain, an interval or a listed range."""

    subject: Term
    domain: Token | Group


Clause: TypeAlias = Term | Chain | Membership | Token


def conditions(source: Source, parts: Sequence[Clause]) -> list[Condition]:
    """The conditions in ``parts``, which are clauses with a separating token between each two."""
    clauses, separators = list(parts[::2]), [0, *parts[1::2]]
    found: list[Condition] = []
    sharing: list[Term] = []
    place = 0
    while place < len(clauses):
        clause, where = clauses[place], separators[place]
        assert isinstance(where, Token | int)
        place += 1
        if isinstance(clause, Token):
            raise source.refuse(clause, "write a range as k = 0, 1, ..., n")
        if isinstance(clause, Term):
            sharing.append(clause)
            continue
        listed = _listed_after(clauses, place)
        if isinstance(clause, Chain) and clause.operators == ("=",) and listed:
            for subject in (*sharing, clause.terms[0]):
                found += _range(source, where, subject, (clause.terms[1], *listed))
            place += len(listed)
        else:
            if isinstance(where, Token) and where.type == "COMMA":
                _check_not_shared(source, where, clauses[place - 2], clause)
            found += _shared(source, where, sharing, clause)
        sharing = []
    if sharing:
        if isinstance(sharing[-1], tree.Number):
            raise source.refuse(len(source.text), "a decimal takes a point, not a comma")
        raise source.refuse(len(source.text), "an assumption needs a relation, or 'integer'")
    return found


def _listed_after(clauses: Sequence[Clause], place: int) -> Sequence[Clause]:
    """The rest of ``k = 0, 1, ..., n`` if it starts at ``place``."""
    for dots in range(place, len(clauses)):
        if isinstance(clauses[dots], Token):
            closed = dots + 1 < len(clauses) and isinstance(clauses[dots + 1], Term)
            return clauses[place : dots + 1 + closed]
        if not isinstance(clauses[dots], Term):
            break
    return ()


def _range(
    source: Source, where: Token | int, subject: Term, items: Sequence[object]
) -> list[Condition]:
    """The conditions for one of ``0, 1, ..., n`` or ``1, 2, ...``."""
    dots = next((place for place, item in enumerate(items) if isinstance(item, Token)), 0)
    first, last = items[:dots], items[dots + 1 :]
    start = first[0].value if first and isinstance(first[0], tree.Number) else None
    if (
        start is None
        or start.denominator != 1
        or list(first) != [tree.number(start + step) for step in range(len(first))]
        or len(last) > 1
        or not all(isinstance(item, Term) for item in last)
    ):
        raise source.refuse(where, "a range must count up in ones, as in k = 0, 1, ..., n")
    terms = (tree.number(start), subject, *(item for item in last if isinstance(item, Term)))
    return [tree.IsInteger(subject), Chain(terms, ("<=", "<=") if last else ("<=",))]


def _check_not_shared(source: Source, comma: Token, before: Clause, after: Clause) -> None:
    if not (isinstance(before, Chain) and isinstance(after, Chain)):
        return
    left, right = before.terms[-1], after.terms[0]
    directions = {before.operators[-1][0], after.operators[0][0]}
    if (
        isinstance(left, Written)
        and isinstance(right, Written)
        and left != right
        and directions in ({"<"}, {">"})
        and len(before.operators) == len(after.operators) == 1
        and not isinstance(before.terms[0], Written)
    ):
        raise source.refuse(
            comma, "this could bound each symbol on one side or on both; give them separately"
        )


def _shared(
    source: Source, where: Token | int, others: Sequence[Term], clause: Chain | Membership
) -> list[Condition]:
    """``clause``, and the same for each of the ``others`` listed in front of it."""
    if isinstance(clause, Membership):
        subjects = (*others, clause.subject)
        return [found for one in subjects for found in _member(source, one, clause.domain)]
    if others and not all(isinstance(term, Written) for term in (*others, clause.terms[0])):
        raise source.refuse(where, "only symbols can share a bound; a decimal takes a point")
    return [Chain((one, *clause.terms[1:]), clause.operators) for one in (*others, clause.terms[0])]


def _member(source: Source, subject: Term, domain: Token | Group) -> list[Condition]:
    if isinstance(domain, Token):
        found = domain_conditions(subject, domain.value)
        if found is None:
            raise source.refuse(
                domain, "this set is unknown or ambiguous; write, say, 'n integer, n >= 1'"
            )
        return found
    if domain.opening not in ("(", "["):
        return _range(source, domain.opening, subject, domain.items)
    if len(domain.terms()) != 2:
        raise domain.refuse("an interval has two ends")
    lower, upper = domain.terms()
    bounds = [
        relation(lower, "<" if domain.opening == "(" else "<=", subject),
        relation(subject, "<" if domain.closing == ")" else "<=", upper),
    ]
    return [
        bound for bound, end in zip(bounds, (lower, upper), strict=True) if not is_infinite(end)
    ]


def check_unannounced(source: Source, comma: Token, claim: Chain, stated: Sequence[Node]) -> None:
    """After a bare comma, only bounds on the claim's symbols are conditions and not claims."""
    symbols = {part.name for part in tree.walk(claim) if isinstance(part, Written)}
    for condition in stated:
        is_equation = isinstance(condition, Chain) and "=" in condition.operators
        bounded = {side.name for side in tree.children(condition) if isinstance(side, Written)}
        if is_equation or not (bounded - {""}) & symbols:
            raise source.refuse(
                comma, "a claim is one relation; put 'for' in front of a condition on it"
            )
    source.notes.append("What follows the relation is read as assumptions.")

"""Turn a list of clauses, such as ``a, b > 0, n integer``, into single conditions."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import TypeAlias

from lark import Token

from proofs_check.language.parsing.atoms import is_infinite
from proofs_check.language.parsing.pieces import Entry, Group, Written, written_names
from proofs_check.language.source import Source
from proofs_check.language.tokens.domains import domain_conditions, set_phrase
from symbolic.notation import tree
from symbolic.notation.tree import Chain, Condition, Node, Term, relation


@dataclass(frozen=True)
class Membership:
    """``subject`` lies in a named domain, an interval or a listed range."""

    subject: Term
    domain: Token | Group


@dataclass(frozen=True)
class Introduction:
    """``integer n``, or ``integer n >= 1``."""

    domain: Token
    subject: Term | Chain


Clause: TypeAlias = Term | Chain | Membership | Introduction | Token
COMMA_IN_NUMBER = "a number has no comma in it; a decimal takes a point"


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
        if isinstance(clause, Introduction):
            found += _introduced(source, clause, sharing, clauses[place:][:1])
        elif isinstance(clause, Chain) and clause.operators == ("=",) and listed:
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
            raise source.refuse(len(source.text), COMMA_IN_NUMBER)
        raise source.refuse(len(source.text), "an assumption needs a relation, or 'integer'")
    return found


def _introduced(
    source: Source, clause: Introduction, before: Sequence[Term], after: Sequence[Clause]
) -> list[Condition]:
    """Refuses ``integers n, k > 0``, where the word may or may not reach ``k``."""
    bounds = [clause.subject] if isinstance(clause.subject, Chain) else []
    subject = bounds[0].terms[0] if bounds else clause.subject
    is_open = not bounds and not all(isinstance(one, Introduction) for one in after)
    if before or is_open or not isinstance(subject, Written):
        raise source.refuse(clause.domain, "put this after its symbols, as in 'n, k integer'")
    return [*_member(source, subject, clause.domain), *bounds]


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
    """The conditions for one of ``0, 1, ..., n``, ``1, 2, ...`` or ``N, N - 1, ..., 1``."""
    dots = next((place for place, item in enumerate(items) if isinstance(item, Token)), len(items))
    listed = [item for item in items[:dots] if isinstance(item, Term)]
    last = [item for item in items[dots + 1 :] if isinstance(item, Term)]
    parts = [_with_offset(term) for term in listed]
    steps = {(a == b and n - m) for (a, m), (b, n) in pairwise(parts)} or {1}
    is_complete = len(listed) + len(last) == len(items) - (dots < len(items))
    if not listed or not is_complete or len(last) > 1 or steps not in ({1}, {-1}):
        raise source.refuse(where, "a range must count in ones, as in k = 0, 1, ..., n")
    ends = (listed[0], subject, *(last if dots < len(items) else listed[-1:]))
    # Counting from a symbol says only that the distance from it is whole.
    whole = tree.Add((subject, tree.Neg(listed[0]))) if parts[0][0] else subject
    ascending = ends if steps == {1} else ends[::-1]
    return [tree.IsInteger(whole), Chain(ascending, ("<=", "<=") if ends[2:] else ("<=",))]


def _with_offset(term: Term) -> tuple[tuple[Term, ...], int]:
    """``term`` as some summands and a whole number."""
    *others, last = term.terms if isinstance(term, tree.Add) else (term,)
    size = last.operand if isinstance(last, tree.Neg) else last
    if isinstance(size, tree.Number) and size.value.denominator == 1:
        return tuple(others), int(size.value if size is last else -size.value)
    return (*others, last), 0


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
        phrase = set_phrase(source, "N") if "natural" in domain else domain.value
        found = domain_conditions(subject, phrase)
        if found is None:
            raise source.refuse(
                domain, "this set is unknown or ambiguous; write, say, 'n integer, n >= 1'"
            )
        if not found and isinstance(subject, Written | Entry):
            source.reals.add(subject.name or getattr(subject, "family", ""))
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
    symbols = written_names(claim)
    for condition in stated:
        is_equation = isinstance(condition, Chain) and "=" in condition.operators
        bounded = {side.name for side in tree.children(condition) if isinstance(side, Written)}
        if is_equation or not (bounded - {""}) & symbols:
            raise source.refuse(
                comma, "a claim is one relation; put 'for' in front of a condition on it"
            )
    source.notes.append("What follows the relation is read as assumptions.")

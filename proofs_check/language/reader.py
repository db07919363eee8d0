"""Read plain maths or LaTeX into a formula's tree. The text is never executed."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, replace
from typing import cast

from proofs_check.claims.claim import Claim
from proofs_check.claims.theory import Theory
from proofs_check.language.parsing.names import Names
from proofs_check.language.parsing.pieces import Written
from proofs_check.language.parsing.syntax import parse
from proofs_check.language.source import Source
from symbolic.errors import InputError
from symbolic.notation.tree import Apply, Chain, Condition, Term


def read_term(text: str, *, functions: Collection[str] = ()) -> Term:
    """An expression. The names in ``functions`` may be applied, as in ``G[n](q; a, 1)``."""
    (term,) = parse(Source(text), "term", functions)
    return Names(term, ()).term(term)


def read_chain(text: str, *, functions: Collection[str] = ()) -> Chain:
    """A relation, or a chain of them."""
    claim = read_claim(text, functions=functions)
    if claim.statement is None or claim.assumptions:
        raise InputError(f"expected a relation with no conditions: {text!r}")
    return claim.statement


@dataclass(frozen=True)
class Parsed:
    """A claim, with what its text shows beyond its tree."""

    claim: Claim
    #: The statement and then each assumption, as it was given.
    sources: Sequence[Source | Condition]
    names: Names
    #: The theories that the writer could have chosen.
    offered: Collection[Theory]


def read_claim(
    text: str | Chain,
    assume: Iterable[str | Condition] = (),
    *,
    theory: Theory | None = None,
    id: str = "claim",
    functions: Collection[str] = (),
) -> Claim:
    """A claim with its assumptions, read together so that a symbol means one thing throughout."""
    return parse_claim([text, *assume], theory, id, functions).claim


def parse_claim(
    parts: Sequence[str | Condition],
    theory: Theory | None,
    id: str,
    functions: Collection[str] = (),
    offered: Collection[Theory] = (),
) -> Parsed:
    """The statement that ``parts`` begin with, under the assumptions that follow it."""
    text, *assume = parts
    sources: list[Source | Condition] = [
        Source(text, "the claim") if isinstance(text, str) else text
    ]
    sources += [_assumption(one) if isinstance(one, str) else one for one in assume]
    heads = (head for one in offered for head in one.heads.values())
    functions = {*functions, *(head.name for head in heads if isinstance(head, Apply))}
    names = _parsed(sources, theory, functions, offered)
    if words := list(names.run_together()):
        products = frozenset(map(_as_product, words))
        notes = [f"{word} is read as {'*'.join(word)}." for word in sorted(products)]
        sources = [
            replace(one, products=products, notes=[*notes]) if isinstance(one, Source) else one
            for one in sources
        ]
        names = _parsed(sources, theory, functions, offered)
    statement, *assumptions = map(names.resolve, names.nodes)
    notes = [note for one in sources if isinstance(one, Source) for note in one.notes]
    notes += [f"{name} is a variable here." for name in sorted(names.variable_constants)]
    claim = Claim(
        id,
        cast(Chain, statement),
        cast(tuple[Condition, ...], tuple(assumptions)),
        theory=theory,
        readings=tuple(dict.fromkeys(notes)),
    )
    return Parsed(claim, sources, names, offered)


def _assumption(text: str) -> Source:
    return Source(text, "the assumption", is_assumption=True)


def _parsed(
    sources: Sequence[Source | Condition],
    theory: Theory | None,
    functions: Collection[str],
    offered: Collection[Theory],
) -> Names:
    nodes = []
    for one in sources:
        if isinstance(one, Source):
            nodes += parse(one, "conditions" if one.is_assumption else "statement", functions)
        else:
            nodes.append(one)
    statement, *assumptions = nodes
    reals = {name for one in sources if isinstance(one, Source) for name in one.reals}
    return Names(statement, assumptions, theory, reals, offered)


def _as_product(word: Written) -> str:
    """Someone who writes ``*`` elsewhere may have left one out, or may mean a symbol."""
    letters = word.family.rstrip("0123456789")
    if "*" in word.source.text:
        raise word.refuse(f"write {'*'.join(letters)} for the product, or rename this symbol")
    return letters

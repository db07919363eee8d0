"""Read plain maths or LaTeX into a formula's tree. The text is never executed."""

from collections.abc import Collection, Iterable

from proofs_check.engine.claim import Claim
from proofs_check.language.names import Names
from proofs_check.language.source import Source
from proofs_check.language.syntax import parse
from symbolic.errors import InputError
from symbolic.notation.tree import Chain, Condition, Term


def read_term(text: str, *, functions: Collection[str] = ()) -> Term:
    """An expression. The names in ``functions`` may be applied, as in ``G[n](q; a, 1)``."""
    term = parse(Source(text), "term", functions)
    return Names(term, ()).term(term)


def read_chain(text: str, *, functions: Collection[str] = ()) -> Chain:
    """A relation, or a chain of them."""
    claim = read_claim(text, functions=functions)
    if claim.statement is None or claim.assumptions:
        raise InputError(f"expected a relation with no conditions: {text!r}")
    return claim.statement


def read_condition(text: str, *, functions: Collection[str] = ()) -> Condition:
    """One assumption, such as ``0 < beta <= 1`` or ``n integer``."""
    found: list[Condition] = parse(Source(text), "conditions", functions)
    if len(found) != 1:
        raise InputError(f"expected one condition, not {len(found)}: {text!r}")
    return Names(None, found).resolve(found[0])


def read_claim(
    text: str | Chain,
    assume: Iterable[str | Condition] = (),
    *,
    model: str | None = None,
    id: str = "claim",
    functions: Collection[str] = (),
) -> Claim:
    """A claim with its assumptions, read together so that a symbol means one thing throughout."""
    statement, stated = (
        parse(Source(text, "the claim"), "statement", functions)
        if isinstance(text, str)
        else (text, ())
    )
    assumptions = list(stated)
    for assumption in assume:
        assumptions += parse(Source(assumption, "the assumption"), "conditions", functions)
    names = Names(statement, assumptions, ("a1",) if model else ())
    return Claim(id, names.resolve(statement), tuple(map(names.resolve, assumptions)), model)

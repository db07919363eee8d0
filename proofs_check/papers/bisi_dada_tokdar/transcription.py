"""The few words in which the paper's statements are written down."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import Any, Literal

from proofs_check.claims.claim import Claim, Erratum
from proofs_check.claims.definitions import Definition
from proofs_check.language.reader import read_chain, read_claim, read_term
from proofs_check.papers.bisi_dada_tokdar.theories.models import THEORIES
from symbolic.expressions import Expr
from symbolic.notation.arrange import arrange_term
from symbolic.notation.tree import Apply, Indexed, Name, Term

#: The names that the paper applies to arguments.
FUNCTIONS = ("d", "f", "pihat", "psi", "Psi", "M", "G", "V", "W", "T", "Hbar", "qtilde", "vtilde")


def claim(
    id: str,
    title: str,
    formula: str | None = None,
    *assume: str,
    model: str | None = None,
    printed: str | None = None,
    **details: Any,
) -> Claim:
    """A statement in the input language, or in words alone. ``details`` are ``Claim``'s fields."""
    if printed:
        details["printed"] = read_chain(printed, functions=FUNCTIONS)
    theory = THEORIES[model] if model else None
    if formula is None:
        return Claim(id, None, theory=theory, title=title, **details)
    read = read_claim(formula, assume, theory=theory, id=id, functions=FUNCTIONS)
    return replace(read, title=title, **details)


def step(title: str, formula: str, *assume: str, **details: Any) -> Claim:
    """A claim that serves in an argument, and so needs no ID."""
    return claim("step", title, formula, *assume, **details)


def define(head: str, body: str | Expr, *, literal: bool = False) -> Definition:
    """A name for printed text, or for a SymPy expression that was derived from the model."""
    name = _term(head)
    if not isinstance(name, Name | Indexed | Apply):
        raise TypeError(f"{head} is not a name")
    return Definition(name, _term(body), literal, derived=not isinstance(body, str))


def _term(source: str | Expr) -> Term:
    if isinstance(source, str):
        return read_term(source, functions=FUNCTIONS)
    return arrange_term(source)


def doubted(
    printed: Claim,
    kind: Literal["error", "misprint", "question"],
    slip: str,
    correction: str | Claim,
    *,
    holds_when: Iterable[str] = (),
    impact: Callable[[Claim], tuple[str, ...]] | None = None,
) -> Claim:
    """``printed``, with what to report should the engine refute it.

    A correction given as text keeps the printed claim's domain and definitions. Each entry of
    ``holds_when`` is a further assumption, under which the printed form is checked again.
    """
    bare = replace(printed, readings=(), uses=(), printed=None)
    if isinstance(correction, str):
        statement = read_claim(correction, theory=printed.theory, functions=FUNCTIONS).statement
        correction = replace(bare, statement=statement, title="")
    correction = replace(correction, id=f"{printed.id}.corrected")
    cases = tuple(
        replace(restricted(bare, condition), id=f"{printed.id}.case{place}", title=condition)
        for place, condition in enumerate(holds_when, 1)
    )
    return replace(printed, erratum=Erratum(kind, slip, correction, cases, impact))


def restricted(original: Claim, *assume: str) -> Claim:
    """The same statement on a smaller domain."""
    extra = read_claim("0 = 0", assume, theory=original.theory, functions=FUNCTIONS).assumptions
    return replace(original, assumptions=(*original.assumptions, *extra))


def inheriting(source: Claim, id: str, title: str, uses: tuple[str, ...]) -> Claim:
    """A theorem that asserts the formula of ``source``, and so stands or falls with it."""
    erratum = source.erratum and replace(
        source.erratum,
        slip=f"It asserts {source.id}.",
        correction=replace(source.erratum.correction, id=f"{id}.corrected"),
        special_cases=tuple(
            replace(case, id=case.id.replace(source.id, id))
            for case in source.erratum.special_cases
        ),
        impact=None,
    )
    return replace(source, id=id, title=title, uses=uses, readings=(), erratum=erratum)

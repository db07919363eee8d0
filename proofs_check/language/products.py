r"""Group a run of factors: implicit products, slashes, and the reach of ``\sum`` or ``\sin``."""

from collections.abc import Sequence
from dataclasses import replace

from lark import Token

from proofs_check.language import atoms, calls, vocabulary
from proofs_check.language.pieces import Factor, Piece, Written
from proofs_check.language.source import Source, retyped
from symbolic.notation import tree
from symbolic.notation.tree import Term

Item = Piece | Token


def product(source: Source, items: Sequence[Item]) -> Term:
    """The term that ``items``, factors and the signs between them, stand for."""
    factors: list[Term] = []
    sign: Token | None = None
    previous: Factor | None = None
    divided = False
    for item in _with_calls(source, items):
        if isinstance(item, Token):
            sign = item
            continue
        factor = as_factor(source, item)
        if sign is None and previous is not None:
            _check_neighbours(source, previous, factor, divided)
        divided = sign is not None and sign.type == "SLASH"
        factors = [tree.Div(_joined(factors), factor.term)] if divided else [*factors, factor.term]
        sign, previous = None, factor
    return _joined(factors)


def as_factor(source: Source, piece: Piece) -> Factor:
    if not isinstance(piece, Factor):
        name = source.spelling(piece.first)
        raise source.refuse(piece.first, f"{name} needs its argument in brackets")
    return piece


def _joined(factors: Sequence[Term]) -> Term:
    return factors[0] if len(factors) == 1 else tree.Mul(tuple(factors))


def _with_calls(source: Source, items: Sequence[Item]) -> list[Item]:
    """Join ``B`` to its ``(a, b)``, and mark any other name that stands before a bracket."""
    joined: list[Item] = []
    for item in items:
        head = joined[-1] if joined else None
        if (
            isinstance(head, Factor)
            and isinstance(head.term, Written)
            and isinstance(item, Factor)
            and item.group is not None
            and item.group.opening in ("(", "[")
        ):
            function = vocabulary.WITH_SEVERAL_ARGUMENTS.get(head.term.name)
            if function and (len(item.group.items) > 1 or item.group.given):
                called = calls.call(
                    source, retyped(head.first, "FUNCTION", function), (), item.group
                )
                called = atoms.scripted(source, called, item.scripts)
                if item.exponent is not None:
                    called = tree.Pow(called, item.exponent.term)
                joined[-1] = Factor(called, head.first, exponent=item.exponent)
                continue
            joined[-1] = replace(head, term=replace(head.term, bracket=item.group))
        joined.append(item)
    return joined


def _check_neighbours(source: Source, left: Factor, right: Factor, divided: bool) -> None:
    """Refuse an implicit product that readers would take in different ways."""
    if divided:
        raise source.refuse(right.first, "a/bc could be a/(b*c) or (a/b)*c; add brackets")
    if right.first.type == "NUMBER":
        raise source.refuse(right.first, "an operator is missing before this number")

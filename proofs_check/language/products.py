r"""Group a run of factors: implicit products, slashes, and the reach of ``\sum`` or ``\sin``."""

from collections.abc import Sequence
from dataclasses import replace

from lark import Token

from proofs_check.language import atoms, calls, neighbours, vocabulary
from proofs_check.language.pieces import Factor, Item, Piece, Prefix, Suffix, Written
from proofs_check.language.reach import reach
from proofs_check.language.source import Source, retyped
from symbolic.notation import tree
from symbolic.notation.tree import Term


def product(source: Source, items: Sequence[Item]) -> Term:
    """The term that ``items``, factors and the signs between them, stand for."""
    grouped: list[Item] = []
    for item in _with_calls(source, items):
        if isinstance(item, Suffix):
            if not grouped or isinstance(grouped[-1], Token):
                raise source.refuse(item.first, "this bar needs an expression in front of it")
            grouped = [Factor(item.apply(_multiplied(source, grouped)), item.first)]
        else:
            grouped.append(item)
    return _multiplied(source, grouped)


def as_factor(source: Source, piece: Piece) -> Factor:
    if not isinstance(piece, Factor):
        name = source.spelling(piece.first)
        raise source.refuse(piece.first, f"{name} needs its argument in brackets")
    return piece


def _multiplied(source: Source, items: Sequence[Item]) -> Term:
    factors: list[Term] = []
    sign: Token | None = None
    previous: Factor | None = None
    divided = False
    place = 0
    while place < len(items):
        item = items[place]
        place += 1
        if isinstance(item, Token):
            sign = item
            continue
        if isinstance(item, Prefix):
            operand = items[place : place + reach(source, item, items[place:])]
            place += len(operand)
            item = _applied(source, item, operand)
        factor = as_factor(source, item)
        if sign is None and previous is not None:
            neighbours.check(source, previous, factor, divided=divided)
        divided = sign is not None and sign.type == "SLASH"
        if divided:
            factors = [tree.Div(_joined(factors), factor.term)]
        else:
            factors.append(factor.term)
        sign, previous = None, factor
    return _joined(factors)


def _applied(source: Source, prefix: Prefix, operand: Sequence[Item]) -> Piece:
    if operand:
        return Factor(prefix.apply(_multiplied(source, operand)), prefix.first)
    return prefix if prefix.alone is None else Factor(prefix.alone, prefix.first)


def _joined(factors: Sequence[Term]) -> Term:
    return factors[0] if len(factors) == 1 else tree.Mul(tuple(factors))


def _with_calls(source: Source, items: Sequence[Item]) -> list[Item]:
    """Join ``B`` to its ``(a, b)``, and mark any other name that stands before a bracket."""
    joined: list[Item] = []
    for item in items:
        head = joined[-1] if joined else None
        if (
            isinstance(head, Factor)
            and head.first.type == "NAME"
            and isinstance(item, Factor)
            and item.group is not None
            and item.group.opening in ("(", "[", r"\{")
        ):
            name = head.term.name if isinstance(head.term, Written) else ""
            function = vocabulary.WITH_SEVERAL_ARGUMENTS.get(name)
            if function and (len(item.group.items) > 1 or item.group.given):
                called = calls.call(
                    source, retyped(head.first, "FUNCTION", function), (), item.group
                )
                called = atoms.scripted(source, called, item.scripts)
                if item.exponent is not None:
                    called = tree.Pow(called, item.exponent.term)
                joined[-1] = Factor(called, retyped(head.first, "FUNCTION"), exponent=item.exponent)
                continue
            joined[-1] = replace(head, term=_before_bracket(head.term, item))
        joined.append(item)
    return joined


def _before_bracket(term: Term, bracket: Factor) -> Term:
    if isinstance(term, tree.Pow):  # f^{-1}(x)
        return replace(term, base=_before_bracket(term.base, bracket))
    return replace(term, bracket=bracket) if isinstance(term, Written) else term

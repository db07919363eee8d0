r"""Group a run of factors: implicit products, slashes, and the reach of ``\sum`` or ``\sin``."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import zip_longest

from lark import Token

from proofs_check.language.parsing import neighbours
from proofs_check.language.parsing.pieces import Entry, Factor, Item, Piece, Prefix, Suffix, Written
from proofs_check.language.parsing.reach import reach
from proofs_check.language.source import Source
from symbolic.notation import tree
from symbolic.notation.tree import Term


def product(source: Source, items: Sequence[Item]) -> Term:
    """The term that ``items``, factors and the signs between them, stand for."""
    grouped: list[Item] = []
    for item in _with_operands_marked(items):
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
            factors = [tree.Div(tree.product(factors), factor.term)]
        else:
            factors.append(factor.term)
        sign, previous = None, factor
    return tree.product(factors)


def _applied(source: Source, prefix: Prefix, operand: Sequence[Item]) -> Piece:
    if operand:
        return Factor(prefix.apply(_multiplied(source, operand)), prefix.first)
    return prefix if prefix.alone is None else Factor(prefix.alone, prefix.first)


def _with_operands_marked(items: Sequence[Item]) -> Iterator[Item]:
    """Tell each name what stands right after it, for it may be meant as a function."""
    for head, item in zip_longest(items, items[1:]):
        if isinstance(head, Factor) and isinstance(item, Factor | Prefix):
            head = _in_front_of(head, item)
        yield head


def _in_front_of(head: Factor, item: Factor | Prefix) -> Factor:
    bracket = item if isinstance(item, Factor) and _is_bracket(item) else None

    def marked(term: Term) -> Term:
        if isinstance(term, tree.Neg):
            return tree.Neg(marked(term.operand))
        if isinstance(term, tree.Pow):  # f^{-1}(x)
            return replace(term, base=marked(term.base))
        if isinstance(term, Written):
            return replace(term, bracket=bracket, operand=item.first)
        return replace(term, bracket=bracket) if isinstance(term, Entry) else term

    term = marked(head.term) if head.first.type == "NAME" else head.term
    if head.exponent is not None and isinstance(term, tree.Pow):  # 2^f(x)
        term = replace(term, exponent=_in_front_of(head.exponent, item).term)
    return replace(head, term=term)


def _is_bracket(factor: Factor) -> bool:
    return factor.group is not None and factor.group.opening in ("(", "[", r"\{")

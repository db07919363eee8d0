"""Refuse an implicit product that readers would take in different ways."""

import re

from proofs_check.language import vocabulary
from proofs_check.language.parsing.pieces import Factor, Written
from proofs_check.language.source import Source, start
from symbolic.notation import tree
from symbolic.notation.precedence import is_whole

_RELATION = re.compile(r"(?:[=<>≤≥≠]|\\[lgn]eq?\b)(?![^{]*\})")
_COUNTERS = frozenset("ijkmn")


def check(source: Source, left: Factor, right: Factor, *, divided: bool) -> None:
    """Raise unless ``left`` next to ``right`` can only be their product."""
    if cause := _doubt(source, left, right, divided):
        raise source.refuse(right.first, cause)


def _doubt(source: Source, left: Factor, right: Factor, divided: bool) -> str:
    spaced = source.text[start(right.first) - 1].isspace()
    if divided and _is_differential(left) and "d/d" in source.text.replace(" ", ""):
        return r"write a derivative as diff(f, x) or \frac{d}{dx}"
    if divided:
        return "a/bc could be a/(b*c) or (a/b)*c; add brackets"
    if _starts_a_formula(source, right):
        return "this line could start a second formula; write * if it goes on with a product"
    if left.first.type == "RADICAL" != right.first.type and not spaced:
        return "this could be under the root or beside it; add brackets"
    if right.first.type == "NUMBER" and _needs_operator(source, left, right):
        return "an operator is missing before this number"
    if _is_mixed_number(left, right):
        return r"this could be a mixed number or a product; write + or \cdot"
    if right.group is not None:
        is_last = not source.text[right.group.closing.end_pos :].strip(" \n$\\].,")
        if spaced and is_last and is_whole(right.term):
            return "this could be a factor or the number of the equation; write * or remove it"
        return ""
    if not source.latex and spaced and (_is_word(left) or _is_word(right)):
        return "an operator is missing here, or a word is not part of the input language"
    if not spaced and _may_go_on(left):
        return "this could belong to the exponent; add brackets or *"
    if _is_multiple_angle(left, right):
        return r"\sin(n+1)x could be \sin((n+1)x) or x\sin(n+1); write the one that is meant"
    return ""


def _is_differential(factor: Factor) -> bool:
    return isinstance(factor.term, Written) and factor.term.family.startswith("d")


def _starts_a_formula(source: Source, factor: Factor) -> bool:
    r"""Whether ``factor`` opens a line, and both it and the last have a relation and no ``&``."""
    if not source.text[start(factor.first) - 1].isspace():
        return False
    before, after = source.text[: start(factor.first)], source.text[start(factor.first) :]
    if "\n" not in before[len(before.rstrip()) :] or re.search(r"&|\\\\", source.text):
        return False
    lines = before.rstrip().rpartition("\n")[2], after.partition("\n")[0]
    return all(_RELATION.search(line) for line in lines)


def _needs_operator(source: Source, left: Factor, number: Factor) -> bool:
    """``n 2^n`` is a product. ``x 2`` may have lost a ``^``, and ``1 000`` may be one number."""
    if isinstance(left.term, tree.Number):
        return True
    if not isinstance(number.term, tree.Number):
        return False
    return not source.latex or isinstance(left.term, Written)


def _is_mixed_number(left: Factor, right: Factor) -> bool:
    parts = list(tree.children(right.term))
    is_fraction = right.first.type == "FRACTION" and isinstance(right.term, tree.Div)
    return is_fraction and left.group is None and all(map(is_whole, (left.term, *parts)))


def _is_word(factor: Factor) -> bool:
    return isinstance(factor.term, Written) and vocabulary.is_word(factor.term.family)


def _may_go_on(power: Factor) -> bool:
    """``x^2y`` is a product to everyone, but ``e^2x``, ``x^-2y`` and ``x^ab`` are not."""
    exponent = power.exponent
    if exponent is None or exponent.group is not None or exponent.first.type == "FUNCTION":
        return False
    return power.first == "e" or not isinstance(exponent.term, tree.Number)


def _is_multiple_angle(left: Factor, right: Factor) -> bool:
    match left.term, right.term:
        case tree.Call("sin" | "cos" | "tan", (tree.Add() as angle,)), Written():
            return tree.free_names(angle) <= _COUNTERS
    return False

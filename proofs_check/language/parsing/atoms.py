"""Numbers, symbols and brackets, with their subscripts and superscripts."""

import re
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

from lark import Token

from proofs_check.language.parsing.pieces import (
    Entry,
    Group,
    Listing,
    PositivePart,
    Script,
    Written,
)
from proofs_check.language.source import Source, retyped, start
from proofs_check.language.vocabulary import ALSO_SYMBOLS, FUNCTION_NAMES
from symbolic.notation import tree
from symbolic.notation.tree import Term

MAX_DIGITS = 1000
MAX_EXPONENT = 3000
_ORDER = re.compile(r"\^\s*\{\s*(?:\\left)?\(\s*\\?\w+\s*(?:\\right)?\)\s*\}|⁽\w+⁾")
ENCLOSING = {"|": "abs", r"\lvert": "abs", "⌊": "floor", "⌈": "ceil"}


def number(source: Source, digits: Token) -> Term:
    mantissa, _, exponent = digits.lower().partition("e")
    if len(digits) > MAX_DIGITS:
        raise source.refuse(digits, f"a number may have at most {MAX_DIGITS} digits")
    if digits.endswith(")"):
        value = repeating(*digits[:-1].split("("))
        source.notes.append(f"{digits} is read as a repeating decimal.")
        quotient = tree.Div(tree.number(value.numerator), tree.number(value.denominator))
        return quotient.numerator if value.denominator == 1 else quotient
    if mantissa.isdigit() and mantissa[0] == "0" != mantissa:
        raise source.refuse(digits, "a number has no leading zero, and no comma in it")
    if abs(int(exponent or 0)) > MAX_EXPONENT:
        raise source.refuse(digits, f"the exponent after 'e' may be at most {MAX_EXPONENT}")
    value = Fraction(mantissa) * Fraction(10) ** int(exponent or 0)
    return tree.Number(value, "" if digits.isdigit() else digits.value.removesuffix("."))


def repeating(head: str, period: str) -> Fraction:
    """The decimal that starts as ``head``, such as ``0.1``, and then repeats ``period``."""
    places = len(head.partition(".")[2])
    return Fraction(head + "0") + Fraction(int(period), 10**places * (10 ** len(period) - 1))


def symbol(source: Source, name: Token, scripts: Sequence[Script]) -> Term:
    """A name with its scripts. The subscript belongs to the name, wherever it stands."""
    indices, others = split_indices(source, scripts)
    family, _, label = name.value.partition("_")
    base: Term
    subscripts: tuple[Term, ...]
    if indices is None:
        subscripts = (_label_term(source, name, label),) if label else ()
        base = Written(_joined(family, label), family, subscripts, source, name)
    elif indices.opening == "[":
        if name.lower() in FUNCTION_NAMES.keys() - ALSO_SYMBOLS:
            raise source.refuse(name, f"write {name.lower()}(...), with round brackets")
        base = Entry(_joined(family, label), indices.terms(), indices)
    elif label:
        raise indices.refuse("a symbol takes one subscript")
    else:
        subscripts = indices.terms()
        label = _label(subscripts)
        base = Written(label and _joined(family, label), family, subscripts, source, name)
    if isinstance(base, Written) and any(_is_order(source, script) for script in others):
        base = replace(base, has_order=True)
    return scripted(source, base, others)


def _is_order(source: Source, script: Script) -> bool:
    return script.group is not None and bool(_ORDER.match(source.text, start(script.mark)))


def split_indices(source: Source, scripts: Sequence[Script]) -> tuple[Group | None, list[Script]]:
    """The one subscript or ``[index]`` among ``scripts``, and the rest."""
    indices = [script for script in scripts if script.mark.type in ("SUBSCRIPT", "INDEX")]
    if len(indices) > 1:
        raise source.refuse(indices[1].mark, "write several indices as one list, such as a[i, j]")
    rest = [script for script in scripts if script.mark.type not in ("SUBSCRIPT", "INDEX")]
    return (indices[0].group if indices else None), rest


def _joined(family: str, label: str) -> str:
    if label.isdigit() and not family[-1].isdigit():
        return family + label
    return f"{family}_{label}" if label else family


def _label(subscripts: tuple[Term, ...]) -> str:
    """How a subscript is spelt in a name, or nothing if it can only be an index."""
    match subscripts:
        case (tree.Number(value, ""),):
            return str(value)
        case (Written(name),):
            return name
    return ""


def _label_term(source: Source, place: Token, label: str) -> Term:
    if label.isdigit():
        return number(source, retyped(place, "NUMBER", label))
    return Written(label, label, (), source, place)


def bracketed(group: Group) -> Term:
    if group.opening in ENCLOSING:
        return tree.Call(ENCLOSING[group.opening], (group.term(),))
    if group.opening == r"\{" and len(group.items) == 1 and isinstance(group.items[0], Written):
        raise group.refuse("this could be a set or a fractional part; write x - floor(x) for that")
    return Listing(group) if len(group.items) > 1 or group.given else group.term()


def is_infinite(term: Term) -> bool:
    term = term.operand if isinstance(term, tree.Neg) else term
    return isinstance(term, Written | tree.Constant) and term.name == "oo"


def scripted(source: Source, base: Term, scripts: Sequence[Script]) -> Term:
    """``base`` with its powers and factorial signs applied in order."""
    previous = ""
    for script in scripts:
        kind = script.mark.type
        if kind == previous == "BANG":
            raise source.refuse(script.mark, "there is no double factorial; write (n!)! if meant")
        if kind == previous == "SUPERSCRIPT":
            raise source.refuse(script.mark, "a double superscript needs brackets")
        previous = kind
        if script.group is None:
            base = tree.Call("factorial", (base,))
        elif is_plus(script.group):
            base = PositivePart("max", (base, tree.number(0)))
        elif kind == "SUPERSCRIPT":
            base = tree.Pow(base, script.group.term())
        else:
            raise source.refuse(script.mark, "only a symbol can take a subscript")
    return base


def is_plus(group: Group) -> bool:
    return len(group.items) == 1 and isinstance(group.items[0], Token) and group.items[0] == "+"

r"""How many of the following factors belong to ``\sin``, ``\sum`` or ``\frac{d}{dx}``."""

import re
from collections.abc import Sequence

from lark import Token

from proofs_check.language.parsing.pieces import Factor, Item, Prefix, Written, depends_on
from proofs_check.language.source import Source, start
from symbolic.errors import InputError
from symbolic.notation import tree

_THIN_SPACE = re.compile(r"(?:\\[,;: ]|~)\s*\Z")


def reach(source: Source, prefix: Prefix, following: Sequence[Item]) -> int:
    """The length of the operand of ``prefix``. Refuses one that readers would end differently."""
    if not following or isinstance(following[0], Token):
        return 0
    if not prefix.variable:
        return _function_reach(source, prefix, following)
    if prefix.first == "derivative":
        _check_derivative(source, prefix, following)
        return len(following)
    # An operator in the same variable is a new factor, as in a quotient of two sums.
    end = next(
        (place for place, item in enumerate(following) if _rebinds(item, prefix)), len(following)
    )
    end -= end > 0 and isinstance(following[end - 1], Token)
    if prefix.first == "product":
        _check_product(source, prefix, following[:end])
    return end


def unclear(source: Source, prefix: Prefix, place: Token) -> InputError:
    name = source.spelling(prefix.first) if prefix.first != "derivative" else "the derivative"
    return source.refuse(place, f"it is unclear how far {name} reaches; add brackets")


def _rebinds(item: Item, prefix: Prefix) -> bool:
    is_same = isinstance(item, Prefix) and item.variable == prefix.variable
    return is_same and _first(item) != "derivative"


def _mentions(items: Sequence[Item], variable: str) -> bool:
    return any(isinstance(item, Factor) and depends_on(item.term, variable) for item in items)


def _first(item: Item) -> Token:
    return item if isinstance(item, Token) else item.first


def _check_product(source: Source, prefix: Prefix, operand: Sequence[Item]) -> None:
    """A constant factor counts once outside a product and many times inside."""
    for place, item in enumerate(operand[1:], 1):
        sets_off = isinstance(item, Token) or (isinstance(item, Prefix) and bool(item.variable))
        if sets_off and not _mentions(operand[place:], prefix.variable):
            raise unclear(source, prefix, _first(item))


def _check_derivative(source: Source, prefix: Prefix, operand: Sequence[Item]) -> None:
    """A bracket, a dot or a second derivative may each be meant to end the operand."""
    head = operand[0]
    is_bracket = isinstance(head, Factor) and head.group is not None and not head.scripts
    for place, item in enumerate(operand[1:], 1):
        may_end = (place == 1 and is_bracket) or _first(item) in ("derivative", "·")
        if may_end and _mentions(operand[place:], prefix.variable):
            raise unclear(source, prefix, _first(item))


def _function_reach(source: Source, prefix: Prefix, following: Sequence[Item]) -> int:
    r"""``\sin 2\pi x`` takes its simple factors, and ends at an operator or another function."""
    head = following[0]
    if isinstance(head, Prefix):
        return 1 + reach(source, head, following[1:])
    for end, item in enumerate(following[1:], 1):
        if isinstance(item, Token):
            if item.type == "SLASH" and not _divides_value(following[:end], following[end + 1]):
                raise unclear(source, prefix, item)
            return end
        if not isinstance(item, Factor) or item.first.type in ("FUNCTION", "INTEGRAL"):
            return end
        if not _extends_argument(source, following[:end], item):
            raise unclear(source, prefix, item.first)
    return len(following)


def _divides_value(argument: Sequence[Item], divisor: Item) -> bool:
    r"""``\sin x / x`` and ``\ln x / \ln 2`` divide the function's value; ``\sin x / 2`` may not."""
    first = _first(divisor)
    return first.type == "FUNCTION" or (first.type == "NAME" and _mentions(argument, first.value))


def _extends_argument(source: Source, argument: Sequence[Item], factor: Factor) -> bool:
    name = factor.first
    if name.type != "NAME" or name == "e" or _mentions(argument, name.value):
        return False
    if _THIN_SPACE.search(source.text[max(0, start(name) - 8) : start(name)]):
        return False
    last = argument[-1]
    return isinstance(last, Factor) and (
        isinstance(last.term, Written) or not tree.free_names(last.term)
    )

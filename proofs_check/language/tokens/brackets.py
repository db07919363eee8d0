"""Pair brackets, and tell an opening ``|`` from a closing one, before the grammar sees them."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from lark import Token

from proofs_check.language.source import MAX_BRACKETS, Source, retyped

_CLOSERS = {"(": ")", "[": "]", "{": "}", r"\{": r"\}", "⌊": "⌋", "⌈": "⌉", "|": "|"}
_CLOSERS |= {r"\lvert": r"\rvert", ".": "@"}
SCRIPTS = ("SUBSCRIPT", "SUPERSCRIPT")
ENDS_OPERAND = ("NUMBER", "NAME", "DECLARED", "CLOSE", "BANG", "DOMAIN")
STARTS_OPERAND: tuple[str, ...] = ("NUMBER", "NAME", "DECLARED", "FUNCTION", "OPEN", "RADICAL")
STARTS_OPERAND += ("FRACTION", "BINOMIAL", "ROOT", "OPERATOR", "INTEGRAL")


@dataclass
class _Level:
    """One open bracket."""

    opening: Token | None
    #: Whether a lone bar in it means "given", as in ``F_B(x | a, b)``.
    conditional: bool = False
    interval: bool = False
    #: A bar between two operands that was taken to close, though it might have opened.
    doubtful_bar: Token | None = None


def pair_brackets(source: Source, tokens: list[Token]) -> list[Token]:
    """``tokens`` with every bar classified. Refuses brackets that do not match."""
    levels = [_Level(None)]
    paired: list[Token] = []
    for place, current in enumerate(tokens):
        if current.type == "BAR":
            current = _classify_bar(source, tokens, place, paired, levels)
        if current.type == "OPEN":
            if len(levels) > MAX_BRACKETS:
                raise source.refuse(current, f"brackets may nest at most {MAX_BRACKETS} deep")
            interval = bool(paired) and paired[-1].type == "IN"
            levels.append(_Level(current, _has_given(tokens, place), interval))
        elif current.type == "CLOSE":
            _close(source, levels, current)
        paired.append(current)
    if (unclosed := levels[-1].opening) is not None:
        raise source.refuse(unclosed, f"this '{source.spelling(unclosed)}' is never closed")
    return paired


def has_kind(tokens: Iterable[Token], *kinds: str) -> bool:
    return any(one.type in kinds for one in tokens)


def nesting(token: Token) -> int:
    """1 for an opening bracket, -1 for a closing one, and else 0."""
    return (token.type == "OPEN") - (token.type == "CLOSE")


def partner(tokens: Sequence[Token], place: int) -> int:
    """The place of the bracket that goes with the one at ``place``, or -1."""
    depth = 0
    ahead = tokens[place].type == "OPEN"
    for other in range(place, len(tokens)) if ahead else range(place, -1, -1):
        depth += nesting(tokens[other])
        if depth == 0:
            return other
    return -1


def outermost(tokens: Sequence[Token]) -> list[Token]:
    """The tokens outside every bracket. Its opening stands for each bracket."""
    outer, depth = [], 0
    for current in tokens:
        if depth == 0:
            outer.append(current)
        depth += nesting(current)
    return outer


def inside(tokens: Sequence[Token], opening: int) -> list[Token]:
    """The ``outermost`` tokens in a bracket, or up to the end if it is never closed."""
    closing = partner(tokens, opening)
    return outermost(tokens[opening + 1 : closing if closing > 0 else None])


def after_scripts(tokens: Sequence[Token], place: int) -> int:
    """The place after the token at ``place`` and its scripts. The brackets must be paired."""
    place += 1
    while place < len(tokens) and tokens[place].type in SCRIPTS:
        place = partner(tokens, place + 1) + 1
    return place


def before_scripts(tokens: Sequence[Token]) -> int:
    """The place of the last token that is not part of a script, or -1."""
    place = len(tokens) - 1
    while place >= 0 and tokens[place] == "}":
        opening = partner(tokens, place)
        if opening < 1 or tokens[opening - 1].type not in SCRIPTS:
            break
        place = opening - 2
    return place


def _close(source: Source, levels: list[_Level], closing: Token) -> None:
    level = levels.pop()
    found = source.spelling(closing)
    if level.opening is None:
        raise source.refuse(closing, f"this '{found}' closes nothing")
    half_open = level.interval and level.opening in ("(", "[") and closing in (")", "]")
    if closing != _CLOSERS[level.opening] and not half_open:
        raise source.refuse(closing, f"'{found}' cannot close '{source.spelling(level.opening)}'")


def _has_given(tokens: list[Token], opening: int) -> bool:
    """Whether the bracket opened at ``opening`` directly holds exactly one bar."""
    return tokens[opening] == "(" and sum(one.type == "BAR" for one in inside(tokens, opening)) == 1


def _classify_bar(
    source: Source, tokens: list[Token], place: int, paired: list[Token], levels: list[_Level]
) -> Token:
    bar, level = tokens[place], levels[-1]
    following = tokens[place + 1].type if place + 1 < len(tokens) else ""
    after_operand = bool(paired) and paired[before_scripts(paired)].type in ENDS_OPERAND
    if after_operand and level.opening == "|" and level.opening.type == "OPEN":
        if following in STARTS_OPERAND:
            levels[-2].doubtful_bar = bar
        return retyped(bar, "CLOSE")
    if following == "SUBSCRIPT":
        return retyped(bar, "EVALUATED")
    if level.conditional:
        return retyped(bar, "_GIVEN")
    if after_operand and level.doubtful_bar is not None:
        raise source.refuse(level.doubtful_bar, "these bars pair up in two ways; add brackets")
    return retyped(bar, "OPEN")

r"""Decide what ``\\``, ``&``, ``\quad`` and punctuation mean between the parts of a display."""

from itertools import takewhile

from lark import Token

from proofs_check.language.source import Source, retyped
from proofs_check.language.tokens.brackets import (
    ENDS_OPERAND,
    STARTS_OPERAND,
    before_scripts,
    has_kind,
    nesting,
    outermost,
    partner,
)

SEVERAL = "this starts a second formula; check each as a claim of its own"
_PUNCTUATION = ("COMMA", "PERIOD", "_GIVEN")


def join_lines(source: Source, tokens: list[Token]) -> list[Token]:
    """``tokens`` as one line, with a comma where a gap sets a condition apart."""
    tokens = [one for one in tokens if one.type != "BLANK_OPEN"]
    while tokens and tokens[-1].type in ("BREAK", *_PUNCTUATION):
        tokens.pop()
    joined: list[Token] = []
    breaks: set[str] = set()
    depth, aligned = 0, False
    for place, current in enumerate(tokens):
        if current.type == "BREAK":
            aligned |= current == "column" and bool(joined) and "row" not in breaks
            breaks.add(current.value)
            continue
        if "row" in breaks and depth > 0 and _stand_side_by_side(joined, current):
            raise source.refuse(current, r"continue a product with \times; a column needs \binom")
        if joined and depth == 0:
            if current.type in ("FOR", "AND", "IMPLIES") or (
                current.type == "RELATION" and "row" in breaks
            ):
                del joined[len(joined) - (joined[-1].type in _PUNCTUATION) :]
            elif breaks and _is_bracketed_condition(tokens, place):
                del joined[len(joined) - (joined[-1].type in _PUNCTUATION) :]
                inner = join_lines(source, tokens[place + 1 : -1])
                return [*joined, retyped(current, "FOR"), *inner]
            elif breaks and _sets_apart(joined, breaks, tokens[place:], aligned=aligned):
                _separate(source, joined, breaks, current)
        if current.type == "_GIVEN" and current == ";" and depth == 0:
            current = retyped(current, "COMMA", ",")
        if not (joined and "row" in breaks and _repeats(joined[-1], current)):
            joined.append(current)
        depth += nesting(current)
        breaks = set()
    return joined


def _repeats(last: Token, first: Token) -> bool:
    """Some authors end a line with an operator and start the next with it again."""
    return first.type in ("SIGN", "TIMES", "RELATION", "FOR") and first == last


def _stand_side_by_side(before: list[Token], first: Token) -> bool:
    return before[before_scripts(before)].type in ENDS_OPERAND and first.type in STARTS_OPERAND


def _is_bracketed_condition(tokens: list[Token], place: int) -> bool:
    if tokens[place] != "(" or partner(tokens, place) != len(tokens) - 1:
        return False
    return has_kind(outermost(tokens[place + 1 :]), "RELATION", "IN", "DOMAIN")


def _sets_apart(before: list[Token], breaks: set[str], after: list[Token], aligned: bool) -> bool:
    """Whether what comes ``after`` the ``breaks`` is a new formula."""
    if before[-1].type == "COMMA":
        return True
    if before[before_scripts(before)].type not in (*ENDS_OPERAND, "BAR"):
        return False
    if after[0].type not in (*STARTS_OPERAND, "BAR"):
        is_indented = "row" in breaks and ("gap" in breaks or ("column" in breaks and aligned))
        is_padded = has_kind(after[1:2], "BREAK")
        if after[0] != "-" or is_indented or is_padded or breaks == {"column"}:
            return False
    elif after[0] == "d" and has_kind(before, "INTEGRAL"):
        return False
    elif breaks != {"space"}:
        return True
    row = takewhile(lambda one: not (one.type == "BREAK" and one == "row"), outermost(after))
    return all(has_kind(part, "RELATION") for part in (row, outermost(before)))


def _separate(source: Source, joined: list[Token], breaks: set[str], current: Token) -> None:
    in_conditions = source.is_assumption or has_kind(joined, "FOR")
    if "row" in breaks and not in_conditions:
        raise source.refuse(current, SEVERAL + r", or continue a product with \times")
    if joined[-1].type != "COMMA":
        joined.append(retyped(current, "COMMA", ","))

"""Run the grammar over one text."""

import re
from collections.abc import Collection, Iterator
from functools import cache
from importlib.resources import files
from typing import Any, Literal

from lark import Lark, Token, UnexpectedToken
from lark.exceptions import VisitError
from lark.lexer import Lexer

from proofs_check.language import vocabulary
from proofs_check.language.parsing.builder import Builder
from proofs_check.language.source import MAX_LENGTH, TOO_DEEP, Source, retyped
from proofs_check.language.tokens.brackets import after_scripts, has_kind, inside
from proofs_check.language.tokens.condition_order import conditions_last
from proofs_check.language.tokens.latex import latex_tokens
from proofs_check.language.tokens.latex_commands import MEANINGS
from proofs_check.language.tokens.latex_lines import SEVERAL
from proofs_check.language.tokens.plain import plain_tokens
from symbolic.errors import InputError

Start = Literal["statement", "term", "conditions"]
#: What is left of a command whose backslash a Python string took for an escape.
_SWALLOWED = re.compile("[\a\b\f\v][a-z]*|[\t\r\n][a-z]{2,}")
_ESCAPES = dict(zip("\a\b\f\v\t\r\n", "abfvtrn", strict=True))


class _Tokenised(Lexer):
    """Hands Lark the tokens that a tokeniser has already made."""

    def __init__(self, _configuration: object) -> None:
        pass

    def lex(self, *arguments: Any) -> Iterator[Token]:
        tokens: list[Token] = arguments[0]
        return iter(tokens)


@cache
def _parser() -> Lark:
    grammar = files(__package__).joinpath("grammar.lark").read_text(encoding="utf-8")
    return Lark(grammar, parser="lalr", lexer=_Tokenised, start=["statement", "term", "conditions"])


def parse(source: Source, start: Start, declared: Collection[str]) -> list[Any]:
    """The trees that the rule ``start`` makes of the whole of ``source``, any formula first."""
    if len(source.text) > MAX_LENGTH:
        raise InputError(
            f"{source.role} has {len(source.text):,} characters; the limit is {MAX_LENGTH:,}"
        )
    _check_backslashes(source)
    tokens: Any = (latex_tokens if source.latex else plain_tokens)(source, declared)
    tokens = conditions_last(source, _with_calls(_one_shape(source, tokens)))
    if not tokens:
        raise InputError(f"{source.role} is empty")
    try:
        built: list[Any] = Builder(source).transform(_parser().parse(tokens, start=start))
    except UnexpectedToken as error:
        raise _unexpected(source, error.token, tokens) from None
    except VisitError as error:
        if isinstance(error.orig_exc, RecursionError):
            raise source.refuse(0, TOO_DEEP) from None
        raise error.orig_exc from None
    for node in built:
        source.check_size(node)
    return built


def _check_backslashes(source: Source) -> None:
    for found in _SWALLOWED.finditer(source.text):
        command = "\\" + _ESCAPES[found[0][0]] + found[0][1:]
        if found[0][0] in "\a\b\f\v" or command in (*MEANINGS, r"\text", r"\tag", r"\right"):
            raise source.refuse(
                found.start(),
                f"the backslash of {command[:20]} was taken for an escape; "
                f"in Python, write r'{command[:20]}'",
            )


def _one_shape(source: Source, tokens: list[Token]) -> list[Token]:
    r"""Spell ``\ell`` as ``l`` and ``\varepsilon`` as ``epsilon``, as an assumption may."""
    names = {one.value for one in tokens if one.type == "NAME"}
    respelt = []
    for current in tokens:
        usual = vocabulary.VARIANTS.get(current) if current.type == "NAME" else None
        if usual in names:
            raise source.refuse(current, f"{current} and {usual} are one symbol; rename one")
        respelt.append(retyped(current, "NAME", usual) if usual else current)
    return respelt


def _with_calls(tokens: list[Token]) -> list[Token]:
    """``beta(c - h)`` is a product, and only its comma makes ``beta(a, b)`` a function."""
    marked = list(tokens)
    for place in reversed(range(len(tokens))):
        if tokens[place].type != "NAME":
            continue
        opening = after_scripts(tokens, place)
        name = "".join(one for one in tokens[place:opening] if one not in ("{", "}"))
        function = vocabulary.WITH_SEVERAL_ARGUMENTS.get(name)
        bracket = tokens[opening] if opening < len(tokens) else None
        is_applied = bracket in ("(", "[", r"\{") and tokens[opening].type == "OPEN"
        if function and is_applied and has_kind(inside(tokens, opening), "COMMA", "_GIVEN"):
            marked[place:opening] = [retyped(tokens[place], "FUNCTION", function)]
    return marked


def _unexpected(source: Source, found: Token, tokens: list[Token]) -> InputError:
    if found.type == "$END":
        last = source.spelling(tokens[-1])
        return source.refuse(tokens[-1].end_pos or 0, f"something is missing after '{last}'")
    if found.type == "RELATION" and found is tokens[0]:
        return source.refuse(found, "the left side is missing")
    if found == "·" and source.text[: found.start_pos].endswith("("):
        return source.refuse(found, "a function cannot be an argument; write a mean as an integral")
    if found.type == "AND":
        return source.refuse(found, SEVERAL)
    if found.type == "IMPLIES":
        return source.refuse(found, "a claim may hold one implication, and an assumption none")
    if found.type == "DOTS" and re.search(r"\.[0-9]+\s*\Z", source.text[: found.start_pos]):
        return source.refuse(found, "dots leave digits to guess; write 0.(3) if the 3 repeats")
    if found.type == "DOTS":
        return source.refuse(found, "dots leave terms to guess; write a sum or a product")
    return source.refuse(found, f"'{source.spelling(found)}' cannot stand here")

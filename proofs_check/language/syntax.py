"""Run the grammar over one text."""

from collections.abc import Collection, Iterator
from functools import cache
from importlib.resources import files
from typing import Any, Literal

from lark import Lark, Token, UnexpectedToken
from lark.exceptions import VisitError
from lark.lexer import Lexer

from proofs_check.language.brackets import pair_brackets
from proofs_check.language.builder import Builder
from proofs_check.language.plain_tokens import plain_tokens
from proofs_check.language.source import MAX_DEPTH, MAX_LENGTH, Source
from symbolic.errors import InputError

Start = Literal["statement", "term", "conditions"]
TOO_DEEP = f"operations may nest at most {MAX_DEPTH} deep"


class _Tokenised(Lexer):
    """Hands Lark the tokens that a tokeniser has already made."""

    def __init__(self, _configuration: object) -> None:
        pass

    def lex(self, *arguments: Any) -> Iterator[Token]:
        return iter(arguments[0])


@cache
def _parser() -> Lark:
    grammar = files(__package__).joinpath("grammar.lark").read_text(encoding="utf-8")
    return Lark(grammar, parser="lalr", lexer=_Tokenised, start=["statement", "term", "conditions"])


def parse(source: Source, start: Start, declared: Collection[str]) -> Any:
    """What the rule ``start`` makes of the whole of ``source``."""
    if len(source.text) > MAX_LENGTH:
        raise InputError(
            f"{source.role} has {len(source.text):,} characters; the limit is {MAX_LENGTH:,}"
        )
    tokens: Any = pair_brackets(source, plain_tokens(source, declared))
    if not tokens:
        raise InputError(f"{source.role} is empty")
    try:
        return Builder(source).transform(_parser().parse(tokens, start=start))
    except UnexpectedToken as error:
        raise _unexpected(source, error.token, tokens) from None
    except VisitError as error:
        if isinstance(error.orig_exc, RecursionError):
            raise source.refuse(0, TOO_DEEP) from None
        raise error.orig_exc from None


def _unexpected(source: Source, found: Token, tokens: list[Token]) -> InputError:
    if found.type == "$END":
        last = source.spelling(tokens[-1])
        return source.refuse(tokens[-1].end_pos or 0, f"something is missing after '{last}'")
    if found.type == "DOTS":
        return source.refuse(found, "dots leave terms to guess; write a sum or a product")
    return source.refuse(found, f"'{source.spelling(found)}' cannot stand here")

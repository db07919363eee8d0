"""Bring a claim's conditions to one place, after a single ``for``, wherever its author put them."""

import re
from collections.abc import Iterator
from itertools import pairwise, takewhile

from lark import Token

from proofs_check.language.source import Quantifier, Source, retyped, start
from proofs_check.language.tokens.brackets import ENDS_OPERAND, has_kind, outermost
from proofs_check.language.vocabulary import INDEX_LETTERS

_UNIVERSAL = re.compile("all|any|every|each|∀")
_ENDS_CLAUSE = ("COMMA", "COLON", "IMPLIES", "AND", "FOR")


def conditions_last(source: Source, tokens: list[Token]) -> list[Token]:
    """Turn ``for all x > 0: claim`` and ``x > 0 => claim`` round."""
    tokens = list(_without_false_articles(tokens))
    tokens = list(_with_bare_variables_declared(source, tokens))
    source.quantifiers.update(_quantifiers(source, tokens))
    opening = tokens[:1] if tokens and tokens[0].type == "FOR" else []
    rest = tokens[len(opening) :]
    if source.is_assumption:
        return _one_list(rest, announced=True)
    outer = outermost(rest)
    kinds = ("IMPLIES", "COLON", "COMMA") if opening else ("IMPLIES",)
    mark = next((one for kind in kinds for one in reversed(outer) if one.type == kind), None)
    if mark is None:
        return _one_list(tokens)
    place = next(at for at, one in enumerate(rest) if one is mark)
    premise, claim = rest[:place], rest[place + 1 :]
    premise = premise[: len(premise) - (bool(premise) and premise[-1].type == "COMMA")]
    if not opening and not has_kind(premise, "RELATION", "DOMAIN", "IN"):
        raise source.refuse(mark, "an implication needs a condition in front; 'at least' is >=")
    return _one_list([*claim, retyped(mark, "FOR"), *premise])


def _with_bare_variables_declared(source: Source, tokens: list[Token]) -> Iterator[Token]:
    """In ``for all i, x_i > 0`` the comma ends the quantifier, and ``i`` shares no bound."""
    ends = set()
    for place, word in enumerate(tokens):
        if word.type != "FOR" or not _UNIVERSAL.search(source.spelling(word).lower()):
            continue
        end = place + 1
        while [one.type for one in tokens[end : end + 2]] == ["NAME", "COMMA"]:
            end += 2
        names = {one.value for one in tokens[place + 1 : end : 2]}
        names = names if place == 0 else names & INDEX_LETTERS
        if names and not names.isdisjoint(_variables(source, tokens[end:])):
            ends.add(end - 1)
    for place, current in enumerate(tokens):
        if place in ends:
            yield retyped(current, "DOMAIN", "real")
        yield current


def _variables(source: Source, tokens: list[Token]) -> Iterator[str]:
    """The names in the first clause, with any subscript but the label of ``sigma_x``."""
    last = next((one for one in outermost(tokens) if one.type in _ENDS_CLAUSE), None)
    for one in takewhile(lambda one: one is not last, tokens):
        if one.type == "NAME":
            name, *subscripts = one.value.split("_")
            if source.text.endswith(("_", "_{"), 0, start(one)):
                subscripts.append(name)
            elif not subscripts:
                yield name
            yield from (index for index in subscripts if index not in ("x", "y", "z"))


def _quantifiers(source: Source, tokens: list[Token]) -> Iterator[Quantifier]:
    for place, word in enumerate(tokens):
        said = source.spelling(word).lower() if word.type == "FOR" else ""
        if not re.search(r"for|∀|if|when|\(", said):
            continue
        clauses = tokens[place + 1 :]
        if place == 0 and source.is_assumption:
            clauses = _first_clause(clauses)
        names = frozenset(one.value for one in clauses if one.type == "NAME")
        span = range(start(word), max((one.end_pos or 0 for one in clauses), default=0))
        is_universal = bool(_UNIVERSAL.search(said))
        is_condition = source.is_assumption and place > 0 and bool(re.search("if|when", said))
        yield Quantifier(span, names, is_universal, is_condition)


def _first_clause(tokens: list[Token]) -> list[Token]:
    """The ``x, y > 0`` of ``for all x, y > 0, ...``, or the ``i`` of ``for all i, ...``."""
    commas = [one for one in outermost(tokens) if one.type == "COMMA"]
    bound = next((one for one in tokens if one.type in ("RELATION", "IN", "DOMAIN")), None)
    after = [one for one in commas if bound is not None and start(one) > start(bound)]
    end = next(iter(after or commas[-1:]), None)
    return list(takewhile(lambda one: one is not end, tokens))


def _without_false_articles(tokens: list[Token]) -> Iterator[Token]:
    """The ``a`` of ``a positive`` is a symbol, unless one stands in front of it."""
    for place, current in enumerate(tokens):
        opens_clause = place == 0 or tokens[place - 1].type not in ENDS_OPERAND
        if current.type == "DOMAIN" and current.split()[0] == "a" and opens_clause:
            yield retyped(current, "NAME", "a")
        yield current


def _one_list(tokens: list[Token], *, announced: bool = False) -> list[Token]:
    """Join what follows a second ``for`` to the first, and read ``for all x`` as ``x real``."""
    starts = [place for place, one in enumerate(tokens) if one.type == "FOR"]
    joined = tokens[: starts[0]] if starts else tokens
    for first, end in pairwise([*starts, len(tokens)]):
        word, *clauses = tokens[first:end]
        if clauses and all(one.type in ("NAME", "COMMA") for one in clauses):
            clauses.append(retyped(clauses[-1], "DOMAIN", "real"))
        joined += [retyped(word, "AND" if announced else "FOR"), *clauses]
        announced = True
    return joined

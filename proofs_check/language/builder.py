"""Build a formula from the parse tree: one method for each rule of grammar.lark."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from lark import Token, v_args
from lark.visitors import Transformer_NonRecursive

from proofs_check.language import atoms, calls, conditions, products
from proofs_check.language.pieces import Approach, Argument, Factor, Group, Piece, Prefix, Script
from proofs_check.language.source import Source
from symbolic.notation import tree
from symbolic.notation.tree import Chain, Condition, Term

Scripts = tuple[Script, ...]


@v_args(inline=True)
class Builder(Transformer_NonRecursive[Token, Any]):
    def __init__(self, source: Source) -> None:
        super().__init__(visit_tokens=False)
        self.source = source

    def statement(
        self, chain: Term | Chain, word: Token | None = None, stated: Sequence[Condition] = ()
    ) -> tuple[Chain, Sequence[Condition]]:
        if word is not None and word.type == "COMMA":
            raise self.source.refuse(word, "a claim is one relation; a decimal takes a point")
        if not isinstance(chain, Chain):
            raise self.source.refuse(
                word or len(self.source.text), "a claim needs a relation: =, !=, <, <=, > or >="
            )
        return chain, stated

    def term(self, term: Term) -> Term:
        return term

    def conditions(self, *parts: conditions.Clause) -> list[Condition]:
        return conditions.conditions(self.source, parts)

    def membership(self, subject: Term, *words: Token) -> Any:
        return conditions.Membership(subject, words[-1])

    def interval(self, subject: Term, _: Token, group: Group) -> Any:
        return conditions.Membership(subject, group)

    def chain(self, *parts: Any) -> Term | Chain:
        terms: tuple[Term, ...] = parts[::2]
        return Chain(terms, tuple(sign.value for sign in parts[1::2])) if parts[1:] else terms[0]

    def sum(self, first: Term, *rest: Any) -> Term:
        return tree.Add((first, *map(self.signed, rest[::2], rest[1::2])))

    def signed(self, sign: Token, term: Term) -> Term:
        return tree.Neg(term) if sign == "-" else term

    def product(self, *items: Piece | Token) -> Term:
        return products.product(self.source, items)

    def signed_factor(self, sign: Token, piece: Piece) -> Factor:
        factor = products.as_factor(self.source, piece)
        return Factor(self.signed(sign, factor.term), factor.first, exponent=factor.exponent)

    def power(self, base: Piece, _: Token, exponent: Piece) -> Factor:
        base = products.as_factor(self.source, base)
        exponent = products.as_factor(self.source, exponent)
        return replace(base, term=tree.Pow(base.term, exponent.term), exponent=exponent)

    def radical(self, sign: Token, piece: Piece) -> Factor:
        factor = products.as_factor(self.source, piece)
        return Factor(tree.Call("sqrt", (factor.term,)), sign)

    def number(self, digits: Token, scripts: Scripts) -> Factor:
        return self._factor(atoms.number(self.source, digits), digits, scripts)

    def symbol(self, name: Token, scripts: Scripts) -> Factor:
        return Factor(atoms.symbol(self.source, name, scripts), name, scripts=scripts)

    def bracketed(self, group: Group, scripts: Scripts) -> Factor:
        return replace(self._factor(atoms.bracketed(group), group.opening, scripts), group=group)

    def call(self, function: Token, on_name: Scripts, group: Group, scripts: Scripts) -> Factor:
        return self._factor(calls.call(self.source, function, on_name, group), function, scripts)

    def bare_function(self, function: Token, scripts: Scripts) -> Prefix:
        apply = calls.decorated(self.source, function, scripts)
        return Prefix(function, lambda operand: apply((operand,)))

    def application(self, name: Token, on_name: Scripts, group: Group, scripts: Scripts) -> Factor:
        return self._factor(calls.application(self.source, name, on_name, group), name, scripts)

    def scripts(self, *scripts: Script) -> Scripts:
        return scripts

    def script(self, mark: Token, group: Group | None = None) -> Script:
        return Script(mark, group)

    def group(
        self,
        opening: Token,
        items: tuple[Argument, ...],
        given: tuple[Argument, ...] | None,
        closing: Token,
    ) -> Group:
        return Group(self.source, opening, items, given or (), closing)

    def arguments(self, *parts: Argument) -> tuple[Argument, ...]:
        return parts[::2]

    def approach(self, variable: Term, arrow: Token, point: Term, side: Token | None) -> Approach:
        return Approach(variable, point, str(side or ""))

    def one_sided(self, point: Term, side: Token) -> Approach:
        return Approach(None, point, side.value)

    def _factor(self, base: Term, first: Token, scripts: Scripts) -> Factor:
        return Factor(atoms.scripted(self.source, base, scripts), first, scripts=scripts)

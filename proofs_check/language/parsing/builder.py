"""Build a formula from the parse tree: one method for each rule of grammar.lark."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import cache
from typing import Any

from lark import Token, v_args
from lark.visitors import Transformer_NonRecursive

from proofs_check.language.parsing import atoms, calls, conditions, operators, products
from proofs_check.language.parsing.pieces import (
    Approach,
    Argument,
    Evaluation,
    Factor,
    Group,
    Piece,
    PlusZero,
    Prefix,
    Script,
    Suffix,
    Written,
    depends_on,
)
from proofs_check.language.parsing.reach import unclear
from proofs_check.language.source import Source, retyped
from proofs_check.language.tokens.differentials import IN_NUMERATOR
from symbolic.notation import tree
from symbolic.notation.tree import Chain, Condition, Term

Scripts = tuple[Script, ...]


def _signed(sign: Token, term: Term) -> Term:
    return tree.Neg(term) if sign == "-" else term


@v_args(inline=True)
class Builder(Transformer_NonRecursive[Token, Any]):
    def __init__(self, source: Source) -> None:
        super().__init__(visit_tokens=False)
        self.source = source
        #: The operators without brackets in each product, by the identity of its term.
        self._open: dict[int, tuple[Term, list[Prefix | Suffix]]] = {}

    def statement(
        self, chain: Term | Chain, word: Token | None = None, stated: Sequence[Condition] = ()
    ) -> list[Condition]:
        if not isinstance(chain, Chain):
            if word is not None and self.source.text[word.end_pos :][:1].isdigit():
                raise self.source.refuse(word, conditions.COMMA_IN_NUMBER)
            raise self.source.refuse(
                word or len(self.source.text), "a claim needs a relation: =, !=, <, <=, > or >="
            )
        if word is not None and word.type == "COMMA":
            conditions.check_unannounced(self.source, word, chain, stated)
        return [chain, *stated]

    def term(self, term: Term) -> list[Term]:
        return [term]

    def conditions(self, *parts: conditions.Clause) -> list[Condition]:
        return conditions.conditions(self.source, parts)

    def membership(self, subject: Term, *words: Token) -> Any:
        return conditions.Membership(subject, words[-1])

    def introduction(self, domain: Token, subject: Term | Chain) -> Any:
        return conditions.Introduction(domain, subject)

    def interval(self, subject: Term, _: Token, group: Group) -> Any:
        return conditions.Membership(subject, group)

    def chain(self, *parts: Any) -> Term | Chain:
        terms: tuple[Term, ...] = parts[::2]
        return Chain(terms, tuple(sign.value for sign in parts[1::2])) if parts[1:] else terms[0]

    def sum(self, first: Term, *rest: Any) -> Term:
        terms = (first, *map(_signed, rest[::2], rest[1::2]))

        @cache
        def users(variable: str) -> list[int]:
            return [place for place, term in enumerate(terms) if depends_on(term, variable)]

        for place, term in enumerate(terms):
            self._check_reach(term, place, users)
        return tree.Add(terms)

    def signed(self, sign: Token, term: Term) -> Term:
        is_plus_zero = sign == "+" and term == tree.number(0)
        return PlusZero(Fraction(0)) if is_plus_zero else _signed(sign, term)

    def product(self, *items: Piece | Token) -> Term:
        term = products.product(self.source, items)
        if found := [item for item in items if isinstance(item, Prefix | Suffix)]:
            self._open[id(term)] = term, found
        return term

    def signed_factor(self, sign: Token, piece: Piece) -> Factor:
        factor = products.as_factor(self.source, piece)
        return Factor(self.signed(sign, factor.term), factor.first, exponent=factor.exponent)

    def power(self, base: Piece, _: Token, exponent: Piece) -> Factor:
        base = products.as_factor(self.source, base)
        exponent = products.as_factor(self.source, exponent)
        return replace(base, term=tree.Pow(base.term, exponent.term), exponent=exponent)

    def radical(self, sign: Token, piece: Piece) -> Factor:
        factor = products.as_factor(self.source, piece)
        if factor.group is not None and (factor.scripts or factor.exponent):
            raise self.source.refuse(sign, "the power could act under the root or on it; use sqrt")
        return Factor(
            tree.Call("sqrt", (factor.term,)), retyped(sign, "ROOT") if factor.group else sign
        )

    def number(self, digits: Token, scripts: Scripts) -> Factor:
        return self._factor(atoms.number(self.source, digits), digits, scripts)

    def symbol(self, name: Token, scripts: Scripts) -> Factor:
        return Factor(atoms.symbol(self.source, name, scripts), name, scripts=scripts)

    def bracketed(self, group: Group, scripts: Scripts) -> Factor:
        below = next((one.group for one in scripts if one.mark.type == "SUBSCRIPT"), None)
        if below is not None and not atoms.is_plus(below) and group.opening in ("[", "."):
            term = operators.evaluation(self.source, group.closing, group.term(), scripts)
            return Factor(term, group.opening)
        term = atoms.bracketed(group)
        self._open.pop(id(term), None)
        return replace(self._factor(term, group.opening, scripts), group=group)

    def call(self, function: Token, on_name: Scripts, group: Group, scripts: Scripts) -> Factor:
        if self.source.latex and function == "log" and group.opening in ("(", "[") and scripts:
            raise self.source.refuse(
                scripts[0].mark, r"this could act inside the logarithm or on it; add brackets"
            )
        return self._factor(calls.call(self.source, function, on_name, group), function, scripts)

    def bare_function(self, function: Token, scripts: Scripts) -> Prefix:
        apply = calls.decorated(self.source, function, scripts)
        return Prefix(function, lambda operand: apply((operand,)))

    def application(self, name: Token, on_name: Scripts, group: Group, scripts: Scripts) -> Factor:
        return self._factor(calls.application(self.source, name, on_name, group), name, scripts)

    def fraction(self, sign: Token, above: Group, below: Group, scripts: Scripts) -> Piece:
        if sign != "derivative":
            return self._factor(tree.Div(above.term(), below.term()), sign, scripts)
        piece = operators.derivative(sign, above, below)
        if not scripts:
            return piece
        return self._factor(products.as_factor(self.source, piece).term, sign, scripts)

    def binomial(self, sign: Token, above: Group, below: Group, scripts: Scripts) -> Factor:
        return self._factor(tree.Call("binomial", (above.term(), below.term())), sign, scripts)

    def root(self, sign: Token, degree: Group | None, radicand: Group, scripts: Scripts) -> Factor:
        term = operators.root(self.source, degree.term() if degree else None, radicand.term())
        return self._factor(term, sign, scripts)

    def operator(self, sign: Token, scripts: Scripts, leading: Token | None) -> Prefix:
        prefix = operators.operator(self.source, sign, scripts)
        if leading is None:
            return prefix
        return replace(prefix, apply=lambda body: prefix.apply(self.signed(leading, body)))

    def integral(
        self,
        sign: Token,
        limits: Scripts,
        body: Term | None,
        differential: Token,
        name: Token,
        scripts: Scripts,
    ) -> Piece:
        variable = atoms.symbol(self.source, name, scripts)
        if not isinstance(variable, Written):
            raise self.source.refuse(name, "the variable must be a single symbol")
        prefix = operators.integral(self.source, sign, limits, body, variable)
        if prefix.alone is None or body is None or differential == IN_NUMERATOR:
            return prefix
        return Factor(prefix.alone, sign)

    def evaluation(self, bar: Token, scripts: Scripts) -> Suffix:
        return Suffix(bar, lambda body: operators.evaluation(self.source, bar, body, scripts))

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
        return Approach(variable, point, str(side or (arrow if arrow in ("+", "-") else "")))

    def one_sided(self, point: Term, side: Token) -> Approach:
        return Approach(None, point, side.value)

    def _check_reach(self, term: Term, place: int, users: Callable[[str], list[int]]) -> None:
        r"""Refuse ``\sum_j j + j^2``: an operator ends at a sign, but its variable goes on.

        ``users`` gives the places, in order, of the summands that depend on a variable.
        """
        while isinstance(term, tree.Neg):
            term = term.operand
        for piece in self._open.get(id(term), (term, []))[1]:
            if isinstance(piece, Suffix):
                names = [bar.variable for bar in tree.find(Evaluation, term)]
                if any(first < place for name in names if name for first in users(name)[:1]):
                    raise self.source.refuse(piece.first, "put what this bar acts on in brackets")
                continue
            binds = piece.variable and piece.first != "derivative"
            if binds and any(last > place for last in users(piece.variable)[-1:]):
                raise unclear(self.source, piece, piece.first)

    def _factor(self, base: Term, first: Token, scripts: Scripts) -> Factor:
        return Factor(atoms.scripted(self.source, base, scripts), first, scripts=scripts)

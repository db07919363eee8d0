"""Set a formula's tree as a row of boxes: where brackets go, and what stands over what."""

import math
from dataclasses import replace
from decimal import Decimal

from symbolic.functions import FUNCTIONS
from symbolic.notation import precedence, tree
from symbolic.notation.printers import alphabet
from symbolic.notation.printers.alphabet import RELATIONS, digits, function, spell
from symbolic.notation.printers.boxes import (
    DISPLAY,
    Glyph,
    Kind,
    Radical,
    Row,
    Scripts,
    Stack,
    fraction_level,
    script_level,
    width,
)
from symbolic.notation.printers.rows import (
    call,
    enclose,
    group,
    joint,
    listed,
    subscript,
    superscript,
)
from symbolic.notation.tree import Apply, Call, Div, Indexed, Name, Pow, Term

_LARGE = {
    tree.Sum: Glyph(Kind.LARGE, "∑", r"\sum"),
    tree.Product: Glyph(Kind.LARGE, "∏", r"\prod"),
    tree.Integral: Glyph(Kind.LARGE, "∫", r"\int"),
}
_WIDEST_EXPONENT_OF_E = 7


def layout(node: tree.Node, limit: float = math.inf, level: int = DISPLAY) -> Row:
    """The boxes of a term, chain or condition.

    A fraction, root or script that would be wider than ``limit`` ems is written along the line
    instead, where it can be broken.
    """
    setter = _Setter(limit)
    if isinstance(node, tree.IsInteger):
        return (*setter.term(node.term, level), *alphabet.IS_INTEGER)
    if isinstance(node, Term):
        return setter.term(node, level)
    assert isinstance(node, tree.Chain)
    row = setter.term(node.terms[0], level)
    for operator, term in zip(node.operators, node.terms[1:], strict=True):
        row += (RELATIONS[operator], *setter.term(term, level))
    return row


class _Setter:
    def __init__(self, limit: float) -> None:
        self._limit = limit
        # A piece that does not fit is set twice. Without a memory that would compound with depth.
        self._done: dict[tuple[Term, int], Row] = {}

    def term(self, term: Term, level: int) -> Row:
        if isinstance(term, tree.Number):
            return self._number(term, level)
        if math.isinf(self._limit):
            return self._usual(term, level)
        if (term, level) not in self._done:
            row = self._usual(term, level)
            fits = all(width((box,), level) <= self._limit for box in row)
            self._done[term, level] = row if fits else self._along_line(term, level) or row
        return self._done[term, level]

    def _usual(self, term: Term, level: int) -> Row:
        match term:
            case tree.Constant(name):
                return (alphabet.CONSTANTS[name],)
            case Name(name):
                return spell(name)
            case Indexed(name, indices):
                return self._indexed(name, indices, level)
            case Call():
                return self._call(term, level)
            case Apply():
                return self._apply(term, level)
            case tree.Neg() | tree.Add() | tree.Mul():
                return self._sum(term.terms if isinstance(term, tree.Add) else (term,), level)
            case Div() if factors := precedence.as_factors(term):
                return self._product(factors, level)
            case Div(numerator, denominator):
                inner = fraction_level(level)
                return (Stack(self.term(numerator, inner), self.term(denominator, inner)),)
            case Pow():
                return self._power(term, level)
            case tree.Ranged():
                return self._ranged(term, level)
            case tree.Limit():
                return self._limit_of(term, level)
        assert isinstance(term, tree.Derivative)
        return self._derivative(term, level)

    def _along_line(self, term: Term, level: int) -> Row:
        """Another way to write a term whose usual form is too wide; empty if there is none."""
        one = tree.number(1)
        match term:
            case Div(numerator, denominator):
                inverse: Term = Div(one, denominator)
                if width(self._usual(inverse, level), level) <= self._limit:
                    return self._product([inverse, numerator], level)
                inverse = Pow(denominator, tree.Neg(one))
                return self._product([inverse] if numerator == one else [numerator, inverse], level)
            case Call("sqrt", (radicand,)):
                return self.term(Pow(radicand, Div(one, tree.number(2))), level)
            case Call(name, arguments):
                return call((function(name),), self._rows(arguments, level), level)
            case Pow(base, exponent):
                return call((function("pow"),), self._rows((base, exponent), level), level)
            case Indexed(name, indices):
                return spell(name) + enclose(listed(self._rows(indices, level)), "[]", level)
            case Apply(name, arguments, indices, given) if indices:
                head = self._along_line(Indexed(name, indices), level)
                return call(head, self._rows(arguments, level), level, self._rows(given, level))
            case tree.Ranged(body, variable, lower, upper):
                rows = self._rows((body, Name(variable), lower, upper), level)
                return call((function(type(term).__name__.lower()),), rows, level)
            case tree.Limit(body, variable, point, side):
                rows = self._rows((body, Name(variable), point), level)
                sides = [(Glyph(Kind.SIGN, side, side),)] if side else []
                return call((function("limit"),), rows + sides, level)
            case tree.Derivative(body, variable, at, order):
                rows = self._rows((body, Name(variable), at, tree.number(order)), level)
                rows[1:3] = [(*rows[1], RELATIONS["="], *rows[2])]
                return call((function("diff"),), rows, level)
        return ()

    def _rows(self, terms: tuple[Term, ...], level: int) -> list[Row]:
        return [self.term(term, level) for term in terms]

    def _bracketed(self, term: Term, level: int, needed: bool) -> Row:
        row = self.term(term, level)
        return group(row, level) if needed else row

    def _number(self, number: tree.Number, level: int) -> Row:
        if precedence.is_decimal(number):
            return digits(number.text)
        if scientific := precedence.SCIENTIFIC.fullmatch(number.text):
            exponent = self.term(tree.number(int(scientific[2])), script_level(level))
            power = superscript(digits("10"), exponent)
            return power if scientific[1] == "1" else (*digits(scientific[1]), alphabet.DOT, *power)
        if number.value.denominator > 1:
            top, bottom = map(tree.number, number.value.as_integer_ratio())
            return self.term(Div(top, bottom), level)
        # Decimal has no limit on the length of the integers that it prints.
        return digits(f"{Decimal(number.value.numerator):f}")

    def _sum(self, terms: tuple[Term, ...], level: int) -> Row:
        row: Row = ()
        for term in terms:
            negative, magnitude = precedence.split_sign(term)
            if row:
                row += (alphabet.MINUS if negative else alphabet.PLUS,)
            elif negative:
                row = (alphabet.NEGATIVE,)
            row += self._product(precedence.factors_of(magnitude), level)
        return row

    def _product(self, factors: list[Term], level: int) -> Row:
        row: Row = ()
        for place, factor in enumerate(factors, 1):
            swallows_next = precedence.is_open_ended(factor) and place < len(factors)
            piece = self._bracketed(factor, level, precedence.is_signed(factor) or swallows_next)
            if row:
                between = joint(row, piece)
                after_differential = isinstance(factors[place - 2], tree.Integral)
                is_bare = between == alphabet.JOINT
                row += (alphabet.THIN_JOINT if after_differential and is_bare else between,)
            row += piece
        return row

    def _power(self, power: Pow, level: int) -> Row:
        base, exponent = power.base, self.term(power.exponent, script_level(level))
        shape = FUNCTIONS[base.function].printed.shape if isinstance(base, Call) else ""
        is_raised_on_name = shape == "trigonometric" and precedence.is_whole(power.exponent)
        if isinstance(base, Call) and is_raised_on_name:
            head = superscript((function(base.function),), exponent)
            return call(head, self._rows(base.arguments, level), level)
        return superscript(self._base(base, level), exponent)

    def _base(self, term: Term, level: int) -> Row:
        """A term that a superscript will follow."""
        row = self.term(term, level)
        raised = isinstance(row[-1], Scripts) and bool(row[-1].above)
        return group(row, level) if raised or not precedence.is_atom(term) else row

    def _indexed(self, name: str, indices: tuple[Term, ...], level: int) -> Row:
        head = spell(name)
        if not indices:
            return head
        if isinstance(head[-1], Scripts) and head[-1].below:
            return self._along_line(Indexed(name, indices), level)
        return subscript(head, listed(self._rows(indices, script_level(level))))

    def _call(self, term: Call, level: int) -> Row:
        (shape, text, givens), first = FUNCTIONS[term.function].printed, term.arguments[0]
        if shape == "postfix":
            operand = self._bracketed(first, level, not precedence.is_atom(first))
            return (*operand, Glyph(Kind.SIGN, text, text))
        if shape == "stack":
            top, bottom = self._rows(term.arguments, fraction_level(level))
            return (Stack(top, bottom, rule=False),)
        if shape == "power of e":
            exponent = self.term(first, script_level(level))
            if width(exponent, script_level(level)) <= _WIDEST_EXPONENT_OF_E:
                return superscript((alphabet.CONSTANTS["e"],), exponent)
        rows = self._rows(term.arguments, level)
        if shape == "radical":
            return (Radical(rows[0]),)
        if shape == "fences":
            return enclose(rows[0], text, level)
        head = spell(text) if shape == "letter" else (function(text or term.function),)
        own = len(rows) - givens
        return call(head, rows[:own], level, rows[own:])

    def _apply(self, term: Apply, level: int, primes: int = 0) -> Row:
        rows = self._rows(term.arguments, level)
        if term.name == "hyp2f1" and len(rows) == 4:
            head: Row = (Scripts(Glyph(Kind.SIGN, "", "{}"), digits("2")), *spell("F1"))
            groups = [listed(rows[:2]), *rows[2:]]
            return head + enclose(listed(groups, alphabet.SEMICOLON), "()", level)
        head = self._indexed(term.name, term.indices, level)
        if primes:
            head = superscript(head, (alphabet.PRIME,) * primes)
        return call(head, rows, level, self._rows(term.given, level))

    def _ranged(self, term: tree.Ranged, level: int) -> Row:
        lower, upper = self._rows((term.lower, term.upper), script_level(level))
        variable, sign = spell(term.variable), _LARGE[type(term)]
        body = self._body(term, level)
        if isinstance(term, tree.Integral):
            differential = (replace(alphabet.THIN_JOINT, kind=Kind.SIGN), *spell("d"), *variable)
            return (Scripts(sign, lower, upper), *body, *differential)
        return (Scripts(sign, (*variable, RELATIONS["="], *lower), upper), *body)

    def _body(self, term: tree.Binder, level: int) -> Row:
        return self._bracketed(term.body, level, precedence.has_loose_body(term))

    def _limit_of(self, term: tree.Limit, level: int) -> Row:
        point = (self._base if term.side else self.term)(term.point, script_level(level))
        if term.side:
            side = alphabet.PLUS if term.side == "+" else alphabet.MINUS
            point = superscript(point, (replace(side, kind=Kind.SIGN),))
        head = Scripts(function("lim"), (*spell(term.variable), alphabet.ARROW, *point))
        return (head, *self._body(term, level))

    def _derivative(self, term: tree.Derivative, level: int) -> Row:
        if precedence.takes_primes(term):
            assert isinstance(term.body, Apply)
            return self._apply(replace(term.body, arguments=(term.at,)), level, term.order)
        d, variable = spell("d"), spell(term.variable)
        top, bottom = d, d + variable
        if term.order > 1:
            order = digits(str(term.order))
            top, bottom = superscript(top, order), superscript(bottom, order)
        row = (Stack(top, bottom), *self._body(term, level))
        if term.at == Name(term.variable):
            return row
        where = (*variable, RELATIONS["="], *self.term(term.at, script_level(level)))
        return subscript(enclose(row, " |", level, least=1), where)

"""A tree as an expression, with a proof that it is defined throughout the domain."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import partial, reduce

from sympy import Add, Mul, Rational, Symbol

from proofs_check.engine.prover.algebra import expressions as kinds
from proofs_check.engine.prover.algebra.domain import admits, is_smooth
from proofs_check.engine.prover.algebra.expressions import (
    HALF,
    INFINITY,
    ONE,
    PI,
    ZERO,
    E,
    Expr,
    depth_of,
    exp,
    finite,
    is_infinite,
    power,
    put,
)
from proofs_check.engine.prover.algebra.facts import Facts
from proofs_check.engine.prover.algebra.gammas import beta
from proofs_check.engine.prover.algebra.signs import (
    NEGATIVE,
    NIL,
    NONNEGATIVE,
    NONPOSITIVE,
    NONZERO,
    POSITIVE,
    Signs,
)
from proofs_check.engine.prover.algebra.work import Unproved
from proofs_check.engine.prover.calculus import limits, operations
from proofs_check.engine.prover.calculus.derivatives import derivative
from symbolic.notation import tree
from symbolic.notation.tree import Term

_CONSTANTS = {"pi": PI, "e": E, "oo": INFINITY}
_RANGED = {tree.Integral: kinds.Integral, tree.Sum: kinds.Sum, tree.Product: kinds.Product}
_HIGHEST_ORDER = 30


class _Nowhere(Unproved):
    """The term is defined nowhere on the domain, unless ``exponent`` is an integer."""

    def __init__(self, exponent: Expr = HALF) -> None:
        self.exponent = exponent


@dataclass(frozen=True)
class Translation:
    facts: Facts
    #: Proves that an expression has one of some signs, on some facts.
    proves: Callable[[Expr, Signs, Facts], bool]
    #: The values of the bound variables.
    scope: Mapping[str, Expr] = field(default_factory=dict)

    def of(self, term: Term) -> Expr:
        """The finite value of ``term``. Raises ``Unproved`` unless it has one everywhere."""
        return finite(self.extended(term))

    def extended(self, term: Term) -> Expr:
        """The same, but ``oo`` and ``-oo`` count as values."""
        match term:
            case tree.Number(value):
                return Rational(value.numerator, value.denominator)
            case tree.Constant(name):
                return _CONSTANTS[name]
            case tree.Name(name):
                return self.scope[name] if name in self.scope else Symbol(name)
            case tree.Neg(operand):
                return -self.extended(operand)
            case tree.Add(terms):
                return Add(*map(self.of, terms))
            case tree.Mul(factors):
                return Mul(*map(self.of, factors))
            case tree.Div(numerator, denominator):
                return self.divide(self.of(numerator), self.of(denominator))
            case tree.Pow(base, exponent):
                return self.apply(kinds.Power, self.of(base), self.of(exponent))
            case tree.Call(function, arguments):
                return _FUNCTIONS[function](self, *map(self.of, arguments))
            case tree.Indexed() | tree.Apply():
                return self._arbitrary(term)
        scope = tuple(self.scope.items())
        try:
            return self.facts.remember((term, scope), partial(self._binder, term))
        except _Nowhere:
            raise Unproved from None

    def _check(self, expression: Expr, signs: Signs) -> bool:
        return self.proves(expression, signs, self.facts)

    def require(self, expression: Expr, signs: Signs) -> None:
        if not self._check(expression, signs):
            raise Unproved

    def divide(self, numerator: Expr, denominator: Expr) -> Expr:
        self.require(denominator, NONZERO)
        return numerator * power(denominator, -ONE)

    def apply(self, kind: type, *arguments: Expr) -> Expr:
        if not admits(kind, arguments, self.facts, self._check):
            first = arguments[0]
            if kind in (kinds.Power, kinds.Log) and self.facts.sign(first) == NEGATIVE:
                raise _Nowhere(*map(self.facts.normal, arguments[1:]))
            if kind is kinds.Asin and self.facts.sign(1 - first**2) == NEGATIVE:
                raise _Nowhere
            raise Unproved
        return power(*arguments) if kind is kinds.Power else kind(*arguments)

    def _arbitrary(self, term: tree.Indexed | tree.Apply) -> Expr:
        own, given = (term.arguments, term.given) if isinstance(term, tree.Apply) else ((), ())
        slots = [self.of(slot) for slot in (*term.indices, *own, *given)]
        head = kinds.Head(term.name, len(term.indices), len(given), (0,) * len(slots))
        return kinds.Arbitrary(head, *slots)

    def _body(self, binder: tree.Binder, value: Expr, facts: Facts) -> Expr:
        return replace(self, facts=facts, scope={**self.scope, binder.variable: value}).of(
            binder.body
        )

    def _binder(self, term: Term) -> Expr:
        if isinstance(term, tree.Ranged):
            ends = self.extended(term.lower), self.extended(term.upper)
            body = partial(self._body, term)
            return operations.evaluate(_RANGED[type(term)], body, *ends, self.facts)
        if isinstance(term, tree.Limit):
            sides = {"": (1, -1), "+": (1,), "-": (-1,)}[term.side]
            point, discrete = self.extended(term.point), _counts(term, self.facts)
            return self._limit(partial(self._body, term), point, sides, discrete=discrete)
        if isinstance(term, tree.Derivative):
            return self._derivative(term)
        raise Unproved

    def _limit(
        self, body: operations.Body, point: Expr, sides: tuple[int, ...], *, discrete: bool = False
    ) -> Expr:
        if is_infinite(point):
            sides = (-1 if point > 0 else 1,)
        values, edge = [], None
        for side in sides:
            try:
                values.append(
                    _one_sided(body, point, side, self.facts, discrete and is_infinite(point))
                )
            except _Nowhere as nowhere:
                edge = side, nowhere.exponent
        if not values:
            raise Unproved
        facts = self.facts
        # At the edge of its domain a limit is taken from inside. x^a has no edge if a is whole.
        if edge and depth_of(edge[1]) <= facts.depth:
            facts = facts.given_integer(edge[1])
            with suppress(_Nowhere):
                values += (
                    [] if facts.impossible else [_one_sided(body, point, edge[0], facts, False)]
                )
        if values[0] != values[-1] and not self.proves(
            finite(values[0]) - finite(values[-1]), NIL, facts
        ):
            raise Unproved
        return values[0]

    def _derivative(self, term: tree.Derivative) -> Expr:
        point = self.facts.normal(self.of(term.at))
        if term.order > _HIGHEST_ORDER:
            raise Unproved
        value = self.facts.work.attempt(partial(self._by_rules, term, point))
        if value is not None:
            return value
        if not point.is_Rational:
            raise Unproved
        lower = replace(term, at=tree.Name(term.variable), order=term.order - 1)
        below = replace(term, body=lower) if lower.order else term

        def quotient(x: Expr, near: Facts) -> Expr:
            return (self._body(below, x, near) - self._body(below, point, self.facts)) / (x - point)

        return finite(self._limit(quotient, point, (1, -1)))

    def _by_rules(self, term: tree.Derivative, point: Expr) -> Expr:
        y, near = limits.neighbourhood(point, self.facts, term.variable)
        value = self._body(term, y, near)
        if not is_smooth(value, y, near):
            value = near.normal(value)
            if not is_smooth(value, y, near):
                raise Unproved
        if value.has(kinds.Integral):
            self.facts.cite("Leibniz's rule")
        for step in range(term.order):
            value = derivative(near.normal(value) if step > 1 else value, y)
        return put(value, {y: point})


def _one_sided(body: operations.Body, point: Expr, side: int, facts: Facts, discrete: bool) -> Expr:
    path = limits.approach(point, side, facts, discrete=discrete)
    near = path.eventually()
    value = body(path.value, near)
    return path.study.limit(near.normal(value) if value.has(kinds.Binomial) else value)


def _counts(limit: tree.Limit, facts: Facts) -> bool:
    """Whether the variable of a limit at infinity runs through the integers."""
    for node in tree.walk(limit.body):
        if isinstance(node, tree.Sum | tree.Product):
            places = (node.lower, node.upper)
            if any(limit.variable in tree.free_names(place) for place in places):
                return True
    return False


def _larger(x: Expr, y: Expr) -> Expr:
    return (x + y + kinds.Abs(x - y)) / 2


def _acot(to: Translation, x: Expr) -> Expr:
    return PI / 2 if to.facts.is_zero(x) else kinds.Atan(to.divide(ONE, x))


def _acosh(to: Translation, x: Expr) -> Expr:
    to.require(x - 1, NONNEGATIVE)
    return kinds.Log(x + power(x**2 - 1, HALF))


def _atanh(to: Translation, x: Expr) -> Expr:
    return (to.apply(kinds.Log, 1 + x) - to.apply(kinds.Log, 1 - x)) / 2


def _beta(to: Translation, a: Expr, b: Expr) -> Expr:
    return to.apply(kinds.Gamma, a) * to.apply(kinds.Gamma, b) / to.apply(kinds.Gamma, a + b)


def _betacdf(to: Translation, x: Expr, a: Expr, b: Expr) -> Expr:
    to.require(a, POSITIVE)
    to.require(b, POSITIVE)
    if to.facts.sign(x) <= NONPOSITIVE or to.facts.sign(1 - x) <= NONPOSITIVE:
        return ZERO if to.facts.sign(x) <= NONPOSITIVE else ONE
    return to.apply(kinds.LowerBeta, x, a, b) / beta(a, b)


def _own(kind: type) -> Callable[..., Expr]:
    return lambda to, *arguments: to.apply(kind, *arguments)


#: Each built-in function, in terms of the few that have normal forms.
_FUNCTIONS: Mapping[str, Callable[..., Expr]] = {
    **{
        kind.__name__.lower(): _own(kind)
        for kind in (
            *(kinds.Log, kinds.Sin, kinds.Cos, kinds.Atan, kinds.Asin, kinds.Erf),
            *(kinds.Gamma, kinds.Abs, kinds.Sign, kinds.Floor, kinds.Binomial),
        )
    },
    "sqrt": lambda to, x: to.apply(kinds.Power, x, HALF),
    "exp": lambda _, x: exp(x),
    "ceil": lambda _, x: -kinds.Floor(-x),
    "tan": lambda to, x: to.divide(kinds.Sin(x), kinds.Cos(x)),
    "cot": lambda to, x: to.divide(kinds.Cos(x), kinds.Sin(x)),
    "sec": lambda to, x: to.divide(ONE, kinds.Cos(x)),
    "csc": lambda to, x: to.divide(ONE, kinds.Sin(x)),
    "acos": lambda to, x: PI / 2 - to.apply(kinds.Asin, x),
    "acot": _acot,
    "asec": lambda to, x: PI / 2 - to.apply(kinds.Asin, to.divide(ONE, x)),
    "acsc": lambda to, x: to.apply(kinds.Asin, to.divide(ONE, x)),
    "sinh": lambda _, x: (exp(x) - exp(-x)) / 2,
    "cosh": lambda _, x: (exp(x) + exp(-x)) / 2,
    "tanh": lambda _, x: (exp(2 * x) - 1) / (exp(2 * x) + 1),
    "asinh": lambda _, x: kinds.Log(x + power(x**2 + 1, HALF)),
    "acosh": _acosh,
    "atanh": _atanh,
    "factorial": lambda to, x: to.apply(kinds.Gamma, x + 1),
    "erfc": lambda _, x: 1 - kinds.Erf(x),
    "beta": _beta,
    "betacdf": _betacdf,
    "max": lambda _, *values: reduce(_larger, values),
    "min": lambda _, *values: -reduce(_larger, (-value for value in values)),
}

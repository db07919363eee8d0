"""A tree as an expression, with a proof that it is defined throughout the domain."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import partial, reduce

from sympy import Add, Mul, Rational, Symbol

from proofs_check.evaluation.calculus.limits import infinity_sign
from proofs_check.prover import operations
from proofs_check.prover.algebra import expressions as kinds
from proofs_check.prover.algebra.domain import admits, is_smooth
from proofs_check.prover.algebra.expressions import (
    HALF,
    INFINITY,
    ONE,
    PI,
    ZERO,
    E,
    Expr,
    depends,
    exp,
    finite,
    is_infinite,
    power,
    put,
)
from proofs_check.prover.algebra.gammas import beta
from proofs_check.prover.algebra.region import Region
from proofs_check.prover.algebra.signs import (
    NEGATIVE,
    NIL,
    NONNEGATIVE,
    NONPOSITIVE,
    NONZERO,
    POSITIVE,
    Signs,
)
from proofs_check.prover.algebra.work import Unproved
from proofs_check.prover.calculus import limits
from proofs_check.prover.calculus.derivatives import derivative
from symbolic.notation import tree
from symbolic.notation.counting import is_sequential
from symbolic.notation.tree import Term

_CONSTANTS = {"pi": PI, "e": E, "oo": INFINITY}
_RANGED = {tree.Integral: kinds.Integral, tree.Sum: kinds.Sum, tree.Product: kinds.Product}
_HIGHEST_ORDER = 30
_MOST_POWERS = 8


class _Nowhere(Unproved):
    """The term is defined nowhere on the domain, unless ``exponent`` is an integer."""

    def __init__(self, exponent: Expr = HALF) -> None:
        self.exponent = exponent


@dataclass(frozen=True)
class Translation:
    region: Region
    #: Proves that an expression has one of some signs, on a region.
    proves: Callable[[Expr, Signs, Region], bool]
    #: The values of the bound variables.
    scope: Mapping[str, Expr] = field(default_factory=dict)
    #: Whether negative numbers have odd roots, which gives some limits a second side.
    odd_roots: bool = False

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
            return self.region.remember((term, scope), partial(self._binder, term))
        except _Nowhere:
            raise Unproved from None

    def _check(self, expression: Expr, signs: Signs) -> bool:
        return self.proves(expression, signs, self.region)

    def require(self, expression: Expr, signs: Signs) -> None:
        if not self._check(expression, signs):
            raise Unproved

    def divide(self, numerator: Expr, denominator: Expr) -> Expr:
        self.require(denominator, NONZERO)
        return numerator * power(denominator, -ONE)

    def apply(self, kind: type, *arguments: Expr) -> Expr:
        if not admits(kind, arguments, self.region, self._check):
            first = arguments[0]
            if kind in (kinds.Power, kinds.Log) and self.region.sign(first) == NEGATIVE:
                return self._of_negative(first, *map(self.region.normal, arguments[1:]))
            if kind is kinds.Asin and self.region.sign(1 - first**2) == NEGATIVE:
                raise _Nowhere
            raise Unproved
        return power(*arguments) if kind is kinds.Power else kind(*arguments)

    def _of_negative(self, base: Expr, exponent: Expr = HALF) -> Expr:
        if not (self.odd_roots and exponent.is_Rational and exponent.q % 2):
            raise _Nowhere(exponent)
        return (-1) ** (exponent.p % 2) * power(-base, exponent)

    def _arbitrary(self, term: tree.Indexed | tree.Apply) -> Expr:
        own, given = (term.arguments, term.given) if isinstance(term, tree.Apply) else ((), ())
        slots = [self.of(slot) for slot in (*term.indices, *own, *given)]
        head = kinds.Head(term.name, len(term.indices), len(given), (0,) * len(slots))
        return kinds.Arbitrary(head, *slots)

    def _body(self, binder: tree.Binder, value: Expr, region: Region) -> Expr:
        return replace(self, region=region, scope={**self.scope, binder.variable: value}).of(
            binder.body
        )

    def _end(self, term: Term) -> Expr:
        """Only oo itself is an infinite end. What diverges has no value."""
        return self.extended(term) if infinity_sign(term) else self.of(term)

    def _binder(self, term: Term) -> Expr:
        if isinstance(term, tree.Ranged):
            ends = self._end(term.lower), self._end(term.upper)
            body = partial(self._body, term)
            return operations.evaluate(_RANGED[type(term)], body, *ends, self.region)
        if isinstance(term, tree.Limit):
            sides = {"": (1, -1), "+": (1,), "-": (-1,)}[term.side]
            point = self._end(term.point)
            return self._limit(
                lambda to, x, near: to._body(term, x, near),
                point,
                (-1 if point > 0 else 1,) if is_infinite(point) else sides,
                discrete=is_infinite(point) and is_sequential(term),
            )
        if isinstance(term, tree.Derivative):
            return self._derivative(term)
        raise Unproved

    def _limit(
        self,
        body: Callable[[Translation, Expr, Region], Expr],
        point: Expr,
        sides: tuple[int, ...],
        *,
        discrete: bool = False,
    ) -> Expr:
        """At the edge of its domain a limit is taken from inside."""

        def from_side(to: Translation, side: int, region: Region) -> Expr:
            return _one_sided(partial(body, to), point, side, region, discrete=discrete)

        reached, edges = [], []
        for side in sides:
            try:
                reached.append((from_side(self, side, self.region), self.region))
            except _Nowhere:
                edges.append(partial(from_side, replace(self, odd_roots=True), side))
        if not reached:
            raise Unproved
        reached += filter(None, (_where_defined(edge, self.region) for edge in edges))
        value = reached[0][0]
        for other, region in reached[1:]:
            if other != value and not self.proves(finite(value) - finite(other), NIL, region):
                raise Unproved
        return value

    def _derivative(self, term: tree.Derivative) -> Expr:
        point = self.region.normal(self.of(term.at))
        if term.order > _HIGHEST_ORDER:
            raise Unproved
        value = self.region.work.attempt(partial(self._by_rules, term, point))
        if value is not None:
            return value
        if not point.is_Rational:
            raise Unproved
        lower = replace(term, at=tree.Name(term.variable), order=term.order - 1)
        below = replace(term, body=lower) if lower.order else term

        def quotient(to: Translation, x: Expr, near: Region) -> Expr:
            return (to._body(below, x, near) - self._body(below, point, self.region)) / (x - point)

        return finite(self._limit(quotient, point, (1, -1)))

    def _by_rules(self, term: tree.Derivative, point: Expr) -> Expr:
        y, near = limits.neighbourhood(point, self.region, term.variable)
        value = self._body(term, y, near)
        if not is_smooth(value, y, near):
            value = near.normal(value)
            if not is_smooth(value, y, near):
                raise Unproved
        if value.has(kinds.Integral):
            self.region.cite("Leibniz's rule")
        for step in range(term.order):
            value = derivative(near.normal(value) if step > 1 else value, y)
        return put(value, {y: point})


def _where_defined(
    from_side: Callable[[Region], Expr], region: Region
) -> tuple[Expr, Region] | None:
    """The limit from one side, and the part of the domain that has that side, if any has.

    x^a has a left side at 0 only where a is an integer, and each further power narrows that.
    """
    for _ in range(_MOST_POWERS):
        try:
            return from_side(region), region
        except _Nowhere as nowhere:
            region = region.given_integer(nowhere.exponent)
        if region.impossible:
            return None
    raise Unproved


def _one_sided(
    body: operations.Body, point: Expr, side: int, region: Region, *, discrete: bool
) -> Expr:
    path = limits.approach(point, side, region, discrete=discrete)
    near, study = path.eventually(), path.study
    try:
        value = body(path.value, near)
    except _Nowhere as nowhere:
        if not depends(nowhere.exponent, study.t):
            raise
        # What tends to a finite limit and never reaches it is soon clear of all integers.
        end = finite(study.limit(nowhere.exponent))
        raise (_Nowhere if study.sign(nowhere.exponent - end) else Unproved) from None
    return study.limit(near.normal(value) if value.has(kinds.Binomial) else value)


def _larger(x: Expr, y: Expr) -> Expr:
    return (x + y + kinds.Abs(x - y)) / 2


def _acot(to: Translation, x: Expr) -> Expr:
    return PI / 2 if to.region.is_zero(x) else kinds.Atan(to.divide(ONE, x))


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
    if to.region.sign(x) <= NONPOSITIVE or to.region.sign(1 - x) <= NONPOSITIVE:
        return ZERO if to.region.sign(x) <= NONPOSITIVE else ONE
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

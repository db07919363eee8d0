"""A tree as an expression, with a proof that it is defined throughout the domain."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import partial

from sympy import Add, Mul, Rational, Symbol

from proofs_check.evaluation.calculus.limits import infinity_sign
from proofs_check.prover import operations
from proofs_check.prover.algebra import expressions as kinds
from proofs_check.prover.algebra import records
from proofs_check.prover.algebra.domain import admits, holds, inequalities, is_in_domain, is_smooth
from proofs_check.prover.algebra.expressions import Expr, depends, finite, is_infinite, power, put
from proofs_check.prover.algebra.gammas import beta
from proofs_check.prover.algebra.region import Region
from proofs_check.prover.algebra.signs import NEGATIVE, NIL, NONPOSITIVE, NONZERO, Signs
from proofs_check.prover.algebra.work import Unproved, require
from proofs_check.prover.calculus import limits
from proofs_check.prover.calculus.derivatives import derivative
from symbolic.functions import FUNCTIONS
from symbolic.functions.record import Function
from symbolic.notation import tree
from symbolic.notation.counting import is_sequential
from symbolic.notation.tree import Term

_CONSTANTS = {"pi": kinds.PI, "e": kinds.E, "oo": kinds.INFINITY}
_RANGED = {tree.Integral: kinds.Integral, tree.Sum: kinds.Sum, tree.Product: kinds.Product}
_HIGHEST_ORDER = 30
_MOST_POWERS = 8


class _Nowhere(Unproved):
    """The term is defined nowhere on the domain, unless ``exponent`` is an integer."""

    def __init__(self, exponent: Expr = kinds.HALF) -> None:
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
                return self._divide(self.of(numerator), self.of(denominator))
            case tree.Pow(base, exponent):
                return self._power(self.of(base), self.of(exponent))
            case tree.Call(function, arguments):
                return self._call(FUNCTIONS[function], tuple(map(self.of, arguments)))
            case tree.Indexed() | tree.Apply():
                return self._arbitrary(term)
        scope = tuple(self.scope.items())
        try:
            return self.region.remember((term, scope), partial(self._binder, term))
        except _Nowhere:
            raise Unproved from None

    def _check(self, expression: Expr, signs: Signs) -> bool:
        return self.proves(expression, signs, self.region)

    def _divide(self, numerator: Expr, denominator: Expr) -> Expr:
        require(self._check(denominator, NONZERO))
        return numerator * power(denominator, -kinds.ONE)

    def _power(self, base: Expr, exponent: Expr) -> Expr:
        if admits(kinds.Power, (base, exponent), self.region, self._check):
            return power(base, exponent)
        if self.region.sign(base) != NEGATIVE:
            raise Unproved
        exponent = self.region.normal(exponent)
        if not (self.odd_roots and exponent.is_Rational and exponent.q % 2):
            raise _Nowhere(exponent)
        return (-1) ** (exponent.p % 2) * power(-base, exponent)

    def _call(self, function: Function, arguments: tuple[Expr, ...]) -> Expr:
        if len(arguments) > len(function.parameters):
            return function.fold(lambda *pair: self._call(function, pair), arguments)
        kind, values = kinds.KINDS.get(function.name), function.named(arguments)
        if not (
            admits(kind, arguments, self.region, self._check)
            if kind
            else is_in_domain(function, values, self.region, self._check)
        ):
            gaps = (gap for gap, _ in inequalities(function, values))
            raise _Nowhere if any(self.region.sign(gap) == NEGATIVE for gap in gaps) else Unproved
        if function.name == "betacdf":
            return self._betacdf(*arguments)
        if kind is None:
            stated = function.stated_value(records.EXPRESSIONS, arguments, self.region.are_equal)
            if stated is not None:
                return stated
            require(all(holds(one, values, self.region, self._check) for one in function.provided))
        return records.EXPRESSIONS.apply(function.name, *arguments)

    def _betacdf(self, x: Expr, a: Expr, b: Expr) -> Expr:
        if self.region.sign(x) <= NONPOSITIVE or self.region.sign(1 - x) <= NONPOSITIVE:
            return kinds.ZERO if self.region.sign(x) <= NONPOSITIVE else kinds.ONE
        return self._call(kinds.LowerBeta.record, (x, a, b)) / beta(a, b)

    def _arbitrary(self, term: tree.Indexed | tree.Apply) -> Expr:
        own, given = (term.arguments, term.given) if isinstance(term, tree.Apply) else ((), ())
        slots = [self.of(slot) for slot in (*term.indices, *own, *given)]
        head = kinds.Head(term.name, len(term.indices), len(given), (0,) * len(slots))
        return kinds.Arbitrary(head, *slots)

    def _body(self, binder: tree.Binder, value: Expr, region: Region) -> Expr:
        scope = {**self.scope, binder.variable: value}
        return replace(self, region=region, scope=scope).of(binder.body)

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
        require(reached)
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
        require(point.is_Rational)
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
            require(is_smooth(value, y, near))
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
    x, study = limits.approach(point, side, region, discrete=discrete)
    near = study.eventually()
    try:
        value = body(x, near)
    except _Nowhere as nowhere:
        if not depends(nowhere.exponent, study.t):
            raise
        # What tends to a finite limit and never reaches it is soon clear of all integers.
        end = finite(study.limit(nowhere.exponent))
        raise (_Nowhere if study.sign(nowhere.exponent - end) else Unproved) from None
    return study.limit(near.normal(value) if value.has(kinds.Binomial) else value)

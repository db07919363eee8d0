"""Limits and eventual signs as t grows, by Gruntz's method with every comparison put to a region.

The expression is expanded in its most rapidly varying part w. The leading coefficient varies more
slowly, and is treated in the same way. No order between parameters is ever taken for granted.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import reduce
from operator import add, mul
from typing import TypeVar

from sympy import Add, Mul, factorial

from proofs_check.prover.algebra import expressions as kinds
from proofs_check.prover.algebra.domain import is_smooth
from proofs_check.prover.algebra.expressions import (
    INFINITY,
    ONE,
    PI,
    ZERO,
    Exp,
    Expr,
    Log,
    as_power,
    depends,
    exp,
    find,
    is_infinite,
    power,
    put,
    rebuild,
    replace,
    size,
)
from proofs_check.prover.algebra.gammas import beta, rising
from proofs_check.prover.algebra.region import Region
from proofs_check.prover.algebra.signs import ANY, NEGATIVE, NONZERO, POSITIVE, Signs
from proofs_check.prover.algebra.work import Unproved
from proofs_check.prover.calculus import tails
from proofs_check.prover.calculus.derivatives import derivative
from proofs_check.prover.calculus.series import Series, TooShort
from symbolic.functions.record import Trait

Answer = TypeVar("Answer")

_ORDERS = (1, 2, 3, 5, 8)
_DEEPEST = 24


class Bounded(kinds.Function):
    """A quantity of which only this is used: that it stays bounded."""


class Asymptotics:
    """The behaviour, for large ``t``, of expressions that are defined for large ``t``."""

    def __init__(self, t: Expr, region: Region) -> None:
        self.t, self.region = t, region
        self._depth = 0

    def limit(self, expression: Expr) -> Expr:
        """A finite limit, ``oo`` or ``-oo``. Raises ``Unproved`` if none is found."""
        return self._study("limit", expression, lambda constant: constant, self._limit_of)

    def sign(self, expression: Expr) -> int:
        """The sign that it keeps from some point on. Raises ``Unproved`` if none is found."""
        return self._study("eventual sign", expression, self._constant_sign, self._sign_of)

    def eventually(self) -> Region:
        """The region where ``t`` is large enough."""

        def signs(expression: Expr) -> Signs:
            found = self.region.work.attempt(lambda: self.sign(expression))
            return ANY if found is None else frozenset({found})

        return self.region.near(self.t, signs)

    def _constant_sign(self, constant: Expr) -> int:
        if constant == 0:
            return 0
        for signs in (POSITIVE, NEGATIVE):
            if self.region.ask(constant, signs):
                return min(signs)
        raise Unproved

    def _limit_of(self, expansion: Expansion, series: Series) -> Expr:
        if not any(self.region.sign(exponent) == NEGATIVE for exponent in series.terms):
            return self.limit(expansion.slower(series.split()[0]))
        return INFINITY * self._sign_of(expansion, series)

    def _sign_of(self, expansion: Expansion, series: Series) -> int:
        if not series.terms and not series.errors:
            return 0
        return expansion.nonzero_sign(series.leading()[1])

    def _study(
        self,
        question: str,
        expression: Expr,
        of_constant: Callable[[Expr], Answer],
        of_series: Callable[[Expansion, Series], Answer],
    ) -> Answer:
        def answer() -> Answer:
            tamed = self._tame(self.region.normal(expression))
            if not depends(tamed, self.t):
                return of_constant(self.region.normal(tamed))
            scale, rates = self._scale(tamed)
            for order in _ORDERS:
                expansion = Expansion(self, scale, rates, order)
                try:
                    return of_series(expansion, expansion.series(tamed))
                except TooShort:
                    continue
            raise Unproved

        if self._depth > _DEEPEST:
            raise Unproved
        self._depth += 1
        try:
            return self.region.remember((question, self.t, expression), answer)
        finally:
            self._depth -= 1

    def _scale(self, expression: Expr) -> tuple[Expr, dict[Expr, Expr]]:
        """g, where w = exp(-g), and the limit of h / g for each exp(h) that varies as rapidly."""
        scale, rates = Log(self.t), {}
        for candidate in sorted(find(expression, Exp), key=size):
            exponent = candidate.args[0]
            end = self.limit(exponent)
            if is_infinite(end):
                rate = self.limit(exponent / scale)
                if is_infinite(rate):
                    direction = 1 if end > 0 else -1
                    scale, rates = exponent * direction, {candidate: ONE * direction}
                elif rate != 0:
                    rates[candidate] = rate
        return scale, rates

    def _tame(self, expression: Expr) -> Expr:
        """The same in terms of ``Exp``, ``Log``, fixed powers and functions at regular points."""
        if not depends(expression, self.t) or expression == self.t:
            return expression
        if isinstance(expression, Bounded):
            return expression
        if isinstance(expression, kinds.Ranged):
            ends = map(self._tame, expression.limits)
            return self._tame_function(expression.func(*expression.args[:2], *ends))
        arguments = [self._tame(part) for part in expression.args]
        if expression.is_Mul:
            return self._merge(Mul(*arguments))
        if expression.is_Pow or isinstance(expression, kinds.Power):
            base, exponent = arguments
            if isinstance(base, Exp):
                return Exp(base.args[0] * exponent)
            if not depends(exponent, self.t):
                return power(base, exponent)
            if self.sign(base) != 1:
                raise Unproved
            return Exp(exponent * self._tame(self.region.normal(Log(base))))
        rebuilt = rebuild(expression, arguments)
        if expression.is_Add or isinstance(expression, Exp | Log | tails.Tail):
            return rebuilt
        return self._tame_function(rebuilt)

    def _merge(self, product: Expr) -> Expr:
        """One exponential for a whole product, so that what cancels does so at once."""
        exponents, others = [], []
        for factor in Mul.make_args(product):
            base, count = as_power(factor)
            if isinstance(base, Exp):
                exponents.append(base.args[0] * count)
            else:
                others.append(factor)
        if len(exponents) < 2:
            return product
        return Mul(*others) * self.exponential(self._tame(self.region.normal(Add(*exponents))))

    def exponential(self, exponent: Expr) -> Expr:
        return Exp(exponent) if depends(exponent, self.t) else exp(exponent)

    def _tame_function(self, atom: Expr) -> Expr:
        if isinstance(atom, kinds.Alternating):
            return Bounded(atom)
        place = _moving_slot(atom, self.t)
        inner = atom.args[place]
        if isinstance(atom, kinds.Abs | kinds.Sign):
            return self.sign(inner) * (inner if isinstance(atom, kinds.Abs) else ONE)
        end = self.limit(inner)
        if not is_infinite(end):
            y, there = self.region.at(end)
            if is_smooth(_with_argument(atom, place, y), y, there):
                return atom
        if place != int(isinstance(atom, kinds.Polygamma)):
            # The expansions hold as the main argument moves, and not as a parameter does.
            raise Unproved
        return self._tame(self._at_edge(atom, inner, end))

    def _at_edge(self, atom: Expr, x: Expr, end: Expr) -> Expr:
        """An equal expression, for a function whose argument tends to an irregular point."""
        others = atom.args[1:]
        direction = self.sign(x)
        match atom:
            case kinds.Sin() | kinds.Cos():
                return Bounded(atom)
            case kinds.Floor() if is_infinite(end):
                return x + Bounded(atom - x)
            case kinds.Floor() if self.region.is_integer(end):
                return end - int(self.sign(x - end) < 0)
            case kinds.BuiltIn(record=record) if str(abs(end)) in record.expansions:
                if end > 0 or Trait.ODD in record.traits:
                    expansion = record.expansions[str(abs(end))]
                    return direction * tails.expanded(expansion, direction * x)
            case kinds.Gamma() if end == INFINITY:
                self.region.cite("Stirling's series")
                return tails.gamma_at_infinity(x)
            case kinds.Gamma() if end.is_Integer and end > -10:
                return kinds.Gamma(x - end + 1) / rising(x, 1 - end)
            case kinds.Polygamma() if end == INFINITY:
                return tails.polygamma_at_infinity(*atom.args)
            case kinds.Polygamma() if end.is_Integer and end > -10:
                order = atom.args[0]
                poles = Add(*((x + step) ** (-order - 1) for step in range(1 - end)))
                shifted = kinds.Polygamma(order, x - end + 1)
                return shifted - (-1) ** order * factorial(order) * poles
            case kinds.LowerGamma() if end in (ZERO, INFINITY):
                expand = tails.lower_gamma_at_zero if end == 0 else tails.lower_gamma_at_infinity
                return expand(x, *others)
            case kinds.LowerBeta() if end == 0:
                return tails.lower_beta_at_zero(x, *others)
            case kinds.LowerBeta() if end == 1 and self.region.ask(others[1], POSITIVE):
                return beta(*others) - tails.lower_beta_at_zero(1 - x, *reversed(others))
        raise Unproved


def _moving_slot(atom: Expr, t: Expr) -> int:
    places = [place for place, part in enumerate(atom.args) if depends(part, t)]
    if len(places) != 1 or (isinstance(atom, kinds.Ranged) and places[0] < 2):
        raise Unproved
    return places[0]


def _with_argument(atom: Expr, place: int, value: Expr) -> Expr:
    return atom.func(*atom.args[:place], value, *atom.args[place + 1 :])


class Expansion:
    """Series in w = exp(-scale), to a given number of terms in each function."""

    def __init__(self, study: Asymptotics, scale: Expr, rates: dict[Expr, Expr], order: int):
        self._study, self._scale, self._rates, self._order = study, scale, rates, order
        self._t, self._region = study.t, study.region
        self._zero = Series(study.region, {})
        self._is_in_t = scale == Log(study.t)
        self._known: dict[Expr, Series] = {}

    def slower(self, coefficient: Expr) -> Expr:
        """A coefficient, with log t renamed t if that is all it depends on."""
        if not self._is_in_t:
            return coefficient
        if depends(replace(coefficient, {self._scale: PI}), self._t):
            raise Unproved
        return replace(coefficient, {self._scale: self._t})

    def nonzero_sign(self, coefficient: Expr) -> int:
        sign = self._study.sign(self.slower(coefficient))
        if sign == 0:
            raise Unproved
        return sign

    def series(self, expression: Expr) -> Series:
        if expression not in self._known:
            self._region.work.spend()
            self._known[expression] = self._expand(expression)
        return self._known[expression]

    def _expand(self, expression: Expr) -> Series:
        if isinstance(expression, Bounded):
            return Series(self._region, {}, (ZERO,))
        if self._is_slow(expression):
            return self._zero.monomial(expression)
        if expression == self._t:
            return self._zero.monomial(ONE, -ONE)
        if expression.is_Add or expression.is_Mul:
            return reduce(add if expression.is_Add else mul, map(self.series, expression.args))
        if expression.is_Pow or isinstance(expression, kinds.Power):
            return self._power(*expression.args)
        if isinstance(expression, Exp):
            return self._exponential(expression)
        if isinstance(expression, Log):
            exponent, coefficient, small = self._factor(expression.args[0])
            start = Log(coefficient) - exponent * self._scale
            return small.compose(lambda k: -((-ONE) ** k) / k if k else start, self._order)
        return self._function(expression)

    def _is_slow(self, expression: Expr) -> bool:
        if not depends(expression, self._t):
            return True
        return not (self._is_in_t or expression.has(Bounded, *self._rates))

    def _factor(self, expression: Expr) -> tuple[Expr, Expr, Series]:
        """e, c and u, where the expression is c w^e (1 + u) and u tends to 0."""
        series = self.series(expression)
        exponent, coefficient = series.leading()
        if depends(coefficient, self._t) or not self._region.ask(coefficient, NONZERO):
            self.nonzero_sign(coefficient)
        _, small = (series * series.monomial(1 / coefficient, -exponent)).split()
        return exponent, coefficient, small

    def _power(self, base: Expr, count: Expr) -> Series:
        if depends(count, self._t):
            raise Unproved
        if count.is_Integer and 0 < count <= 4:
            return reduce(mul, [self.series(base)] * int(count))
        exponent, coefficient, small = self._factor(base)
        growth = small.compose(lambda k: rising(count - k + 1, k) / factorial(k), self._order)
        return growth * small.monomial(power(coefficient, count), exponent * count)

    def _exponential(self, atom: Expr) -> Series:
        rate = self._rates.get(atom, ZERO)
        exponent = self.series(atom.args[0]) + self._zero.monomial(-rate * self._scale)
        start, small = exponent.split()
        growth = small.compose(lambda k: ONE / factorial(k), self._order)
        return growth * small.monomial(self._study.exponential(start), -rate)

    def _function(self, atom: Expr) -> Series:
        """Taylor's theorem, at a point where ``_tame`` found the function smooth."""
        place = _moving_slot(atom, self._t)
        start, small = self.series(atom.args[place]).split()
        if isinstance(atom, tails.Tail):
            if start != 0:
                raise Unproved
            return small.compose(atom.coefficient, self._order)
        y = self._region.fresh()[0]
        slopes = [_with_argument(atom, place, y)]
        for _ in range(1, self._order):
            slopes.append(derivative(slopes[-1], y))
        return small.compose(lambda k: put(slopes[k], {y: start}) / factorial(k), self._order)

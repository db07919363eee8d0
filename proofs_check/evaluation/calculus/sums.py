"""Finite and infinite sums and products."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace

from flint import arb, ctx

from proofs_check.evaluation.balls import reals
from proofs_check.evaluation.balls.failures import (
    Diverges,
    InfinitePart,
    Undefined,
    Unknown,
    Unsupported,
)
from proofs_check.evaluation.balls.reals import ONE, ZERO, Real
from proofs_check.evaluation.balls.scope import OutOfEffort, Scope, Value, apply
from proofs_check.evaluation.calculus.limits import infinity_sign
from proofs_check.evaluation.calculus.waves import has_waves, wave_tail
from proofs_check.evaluation.germs.functions import germ_of
from proofs_check.evaluation.germs.germ import Germ, Tail
from proofs_check.evaluation.germs.monomials import LINEAR
from proofs_check.evaluation.germs.powers import log
from proofs_check.evaluation.germs.tails import tail_sum
from symbolic.notation import tree
from symbolic.notation.tree import Product, Sum, Term

REVERSED = "a sum or product whose upper limit is below its lower one is empty"
#: A range with more terms than this is first tried through an expansion of its summand.
_LONG = 20_000
#: How many terms are added up before the expansion takes over.
_HEADS = (64, 512, 4096, 32768)
_FEW_TERMS = 2


def accumulate(node: Sum | Product, scope: Scope) -> Value:
    if infinity_sign(node.lower) > 0 or infinity_sign(node.upper) < 0:
        raise Unsupported("the range starts at the wrong infinity")
    if infinity_sign(node.lower):
        return _from_minus_infinity(node, scope)
    first = _whole_end(node.lower, scope)
    stop = None if infinity_sign(node.upper) else _whole_end(node.upper, scope) + 1
    if stop is not None and stop <= first:
        if stop < first:
            scope.conventions.add(REVERSED)
        return ZERO if isinstance(node, Sum) else ONE
    series = _Series(node, scope, first)
    if stop is not None and stop - first <= _LONG:
        return series.up_to(stop)
    if not scope.is_real_in(node):
        raise Unsupported("a long sum needs real parameters")
    return series.with_tail(stop)


def _whole_end(term: Term, scope: Scope) -> int:
    value = scope.part(term)
    if reals.is_integer(value):
        return int(value.p)
    if reals.is_real(value) and not reals.may_be_integer(value):
        raise Undefined("a limit of a sum or product is not an integer", by_convention=True)
    raise Unsupported("a limit of a sum or product is not known exactly")


def _from_minus_infinity(node: Sum | Product, scope: Scope) -> Value:
    mirrored = tree.substitute(node.body, {node.variable: tree.Neg(tree.Name(node.variable))})
    downward = replace(node, body=mirrored, lower=tree.Neg(node.upper), upper=tree.Constant("oo"))
    if not infinity_sign(node.upper):
        return accumulate(downward, scope)
    halves = replace(downward, lower=tree.number(1)), replace(node, lower=tree.number(0))
    return scope.value(tree.Add(halves) if isinstance(node, Sum) else tree.Mul(halves))


class _Series:
    """A running sum or product, which an expansion of its terms can complete."""

    def __init__(self, node: Sum | Product, scope: Scope, first: int) -> None:
        self._node, self._scope = node, scope
        self._term: Callable[..., Value] = scope.function(node.body, node.variable)
        self._is_sum = isinstance(node, Sum)
        self._next = first
        #: Where an inexact tail is to come, long rationals would be wasted work.
        self._rounds = bool(infinity_sign(node.upper))
        self._total: Value = ZERO if self._is_sum else ONE

    def up_to(self, stop: int) -> Value:
        effort = self._scope.effort
        if stop - self._next > effort.limit - effort.spent:
            raise OutOfEffort
        for index in range(self._next, stop):
            try:
                self._total = self._join(self._total, self._term(index * ONE))
            except Undefined as failure:
                raise failure.of_a_part() from None
            if reals.is_exact(self._total) and (size := self._total.height_bits()) > 512:
                effort.spend(size // 256)
                if self._rounds:
                    self._total = arb(self._total)
        self._next = max(stop, self._next)
        return self._total

    def _join(self, total: Value, term: Value) -> Value:
        return apply(self._scope.arithmetic, "add" if self._is_sum else "mul", (total, term))

    def with_tail(self, stop: int | None) -> Real:
        best: Real | None = None
        effort, cost = self._scope.effort, 0
        origin = max(self._next, 0)
        terms = _FEW_TERMS if self._is_steep(origin) else min(max(4, ctx.prec // 16), 16)
        for head in _HEADS:
            start = origin + head + origin % 2
            if stop is not None and start >= stop:
                break
            if best is not None and effort.spent + 12 * cost > effort.limit:
                break
            try:
                before = effort.spent
                head_total = self.up_to(start)
                cost = effort.spent - before
                best = self._join(head_total, self._remainder(start, stop, terms))
            except Unsupported:
                break
            except Unknown:
                continue
            if reals.is_exact(best) or best.rel_accuracy_bits() > ctx.prec * 5 // 8:
                break
        if best is not None:
            return best
        if stop is None:
            raise Unknown("the tail of the series could not be bounded")
        return self.up_to(stop)

    def _is_steep(self, origin: int) -> bool:
        """Whether the terms outrun every geometric series, so that a rough bound will do."""
        tail = Tail((origin + _HEADS[-1]) * ONE, _FEW_TERMS, self._scope.effort, step=1)
        with suppress(Undefined, Unknown):
            pieces = self._summand(tail.x).pieces
            return any(level > LINEAR for order, _ in pieces[:1] for level, _ in order.rates)
        return False

    def _remainder(self, start: int, stop: int | None, terms: int) -> Real:
        """The sum or product of the terms from an even ``start``."""
        tail = Tail(start * ONE, terms, self._scope.effort, step=1)
        body, variable = self._node.body, self._node.variable
        if self._is_sum and stop is None and has_waves(body, variable):
            with suppress(Unknown):
                return wave_tail(body, variable, self._scope, tail)
        try:
            u = self._summand(tail.x)
            alternates = bool(u.rest and not u.terms and reals.sign(u.rest[1]) is None)
            if alternates and stop is None:
                total = self._in_pairs(replace(tail, step=2))
            else:
                total = tail_sum(u, None if stop is None else stop * ONE)
        except Diverges as failure:
            if self._is_sum:
                raise
            # The logarithms of the factors have been added up.
            if failure.sign < 0 or reals.is_zero(self._total):
                return ZERO
            raise Diverges("product", reals.certain_sign(self._total)) from None
        return total if self._is_sum else reals.settle(arb(total).exp())

    def _summand(self, index: Germ) -> Germ:
        u = germ_of(self._term, index)
        if self._is_sum:
            return u
        if u.sign() <= 0:
            raise Unsupported("the factors are not positive")
        return log(u)

    def _in_pairs(self, tail: Tail) -> Real:
        """Pairing terms is sound once they are known to tend to 0."""
        even, odd = (self._summand(tail.x.shifted(shift)) for shift in (ZERO, ONE))
        if even.fades() and odd.fades():
            return tail_sum(even + odd)
        if not self._is_sum:
            raise Unsupported("the factors do not tend to 1")
        lasting = odd if even.fades() else even
        if lasting.leading()[0].growth < 0:
            raise Unknown("could not tell whether the terms tend to 0")
        raise InfinitePart("the sum diverges, since its terms do not tend to 0")

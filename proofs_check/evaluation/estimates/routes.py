"""Three stand-ins for ``operate``: samples alone, samples where need be, and both routes."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import replace

from flint import arb, ctx

from proofs_check.evaluation.balls.failures import Undefined, Unknown, Unsupported
from proofs_check.evaluation.balls.reals import Real, is_real
from proofs_check.evaluation.balls.scope import Effort, OutOfEffort, Scope, Value
from proofs_check.evaluation.calculus.operations import operate
from proofs_check.evaluation.estimates import approaches, quadrature, series, tails
from proofs_check.evaluation.estimates.accuracy import Unsettled
from symbolic.notation import tree
from symbolic.notation.printers.plain import plain

_BITS, _EFFORT = 96, 450_000
#: An estimate may be this far out, in proportion, beyond its own guess of its error.
_LEEWAY = 1e-4


class Disagreement(Exception):
    """Two routes gave different answers. The fault is ours, and says nothing of the claim."""

    def __init__(self, what: str) -> None:
        super().__init__(f"internal fault: {what}")

    @classmethod
    def on_value(cls, term: tree.Term) -> Disagreement:
        return cls(f"two routes disagree on the value of {plain(term)}")


def sampled(binder: tree.Binder, scope: Scope) -> Real:
    """The estimate of one operation. Those inside it are left to ``scope``, except integrals."""
    if isinstance(binder, tree.Integral):

        def inner(part: tree.Binder, there: Scope) -> Value:
            return (sampled if isinstance(part, tree.Integral) else scope.operate)(part, there)

        try:
            return quadrature.integral(binder, replace(scope, operate=inner))
        except Unsettled:
            return tails.improper(binder, replace(scope, operate=inner))
    if isinstance(binder, tree.Sum | tree.Product):
        return series.series(binder, scope)
    if isinstance(binder, tree.Limit):
        return approaches.limit(binder, scope)
    if isinstance(binder, tree.Derivative) and binder.order:
        return approaches.derivative(binder, scope)
    return operate(binder, scope)


def estimate(binder: tree.Binder, scope: Scope) -> Value:
    """An enclosure if one is cheap, and otherwise an estimate."""
    if not scope.is_real_in(binder):
        return operate(binder, scope)
    if isinstance(binder, tree.Integral):
        return sampled(binder, scope)
    try:
        return operate(binder, scope)
    except OutOfEffort:
        raise
    except Unknown:
        pass
    if isinstance(binder, tree.Limit | tree.Derivative):
        # Differences magnify errors, and enclosures are far more accurate than estimates.
        with suppress(Unknown):
            return sampled(binder, replace(scope, operate=operate))
    return sampled(binder, scope)


def second_opinion(binder: tree.Binder, scope: Scope) -> Real | None:
    """The estimate of an operation, on a budget of its own, or None."""
    with ctx.workprec(_BITS), suppress(Undefined, Unknown):
        return sampled(binder, replace(scope, effort=Effort(_EFFORT), presumptions=set()))
    return None


def agree(value: Real, guess: Real) -> bool:
    return bool(arb(value).overlaps(guess * arb(1, _LEEWAY)))


class Confirming:
    """Encloses an operation, and has samples confirm the first value that it takes."""

    def __init__(self) -> None:
        self._confirmed: set[int] = set()

    def __call__(self, binder: tree.Binder, scope: Scope) -> Value:
        value = operate(binder, replace(scope, operate=operate))
        if id(binder) in self._confirmed or not is_real(value):
            return value
        guess = second_opinion(binder, scope)
        if guess is None:
            raise Unsupported(f"no second route confirms the value of {plain(binder)}")
        if not agree(value, guess):
            raise Disagreement.on_value(binder)
        self._confirmed.add(id(binder))
        return value

"""Improper Riemann integrals: quadrature in the middle, and expansions at singular ends."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import partial

from flint import acb, arb, ctx

from proofs_check.evaluation.balls import reals
from proofs_check.evaluation.balls.analytic import holomorphic
from proofs_check.evaluation.balls.failures import (
    Diverges,
    InfinitePart,
    Undefined,
    Unknown,
    Unsupported,
)
from proofs_check.evaluation.balls.program import compiled
from proofs_check.evaluation.balls.reals import ONE, ZERO, Real
from proofs_check.evaluation.balls.scope import Scope, Value
from proofs_check.evaluation.calculus import kinks, quadrature
from proofs_check.evaluation.calculus.limits import approach, infinity_sign
from proofs_check.evaluation.calculus.poles import has_pole
from proofs_check.evaluation.calculus.waves import has_waves, wave_tail
from proofs_check.evaluation.germs.functions import germ_of
from proofs_check.evaluation.germs.germ import Germ, Tail
from proofs_check.evaluation.germs.monomials import X
from proofs_check.evaluation.germs.tails import tail_integral
from symbolic.functions import FUNCTIONS
from symbolic.functions.record import Trait
from symbolic.notation.tree import Integral, Term

_MOST_SINGULARITIES = 4
_ATTEMPTS = 5
_NEAR_BITS = (3, 6, 9, 14)
_STEEP = frozenset(name for name, function in FUNCTIONS.items() if Trait.STEEP in function.traits)
#: Bits of the working precision that are left for rounding errors.
_GUARD_BITS = 24


def integral(node: Integral, scope: Scope) -> Value:
    if not scope.is_real_in(node):
        return _continued(node, scope)
    ends, ways = _ends(node, scope), (infinity_sign(node.lower), infinity_sign(node.upper))
    if ways[0] == ways[1] != 0:
        raise Unsupported("both limits are the same infinity")
    way = reals.sign(ways[1] - ways[0] if any(ways) else ends[1] - ends[0])
    if way == 0:
        return ZERO
    if way is None:
        # The limits overlap, so the mean value theorem is all there is to go by.
        try:
            whole = scope.function(node.body, node.variable)(reals.interval(*ends))
        except Undefined as failure:
            raise Unknown("the range of the integral may be empty") from failure
        return reals.settle((ends[1] - ends[0]) * whole)
    lower, upper = ends[::way]
    parts = [
        partial(_Integrand(body, node.variable, scope).over, start, stop)
        for body, start, stop in kinks.pieces(node.body, node.variable, (lower, upper), scope)
    ]
    try:
        return reals.settle(way * _total(parts))
    except Diverges as failure:
        raise Diverges("integral", way * failure.sign) from None


def _ends(node: Integral, scope: Scope) -> list[Value]:
    """The limits, with None for an infinite one."""
    return [None if infinity_sign(end) else scope.part(end) for end in (node.lower, node.upper)]


def _continued(node: Integral, scope: Scope) -> Value:
    """An inner integral at a complex value of the outer variable, where a rough bound is enough."""
    ends = _ends(node, scope)
    if scope.arithmetic is not holomorphic or any(end is None for end in ends):
        raise Unsupported("an improper integral inside another operation cannot be bounded")
    function = scope.function(node.body, node.variable)
    start, span = ends[0], ends[1] - ends[0]
    slices = 4
    values = (function(acb(arb(k + 0.5, 0.5) / slices) * span + start) for k in range(slices))
    return sum(values, acb(0)) * span / slices


def _total(parts: Iterable[Callable[[], Real]]) -> Real:
    """The sum of pieces, which has no value as soon as one of them has none."""
    total, signs, unknown = ZERO, set(), None
    for part in parts:
        try:
            total += part()
        except Diverges as failure:
            signs.add(failure.sign)
        except Unknown as failure:
            unknown = failure
    if len(signs) == 2:
        raise Undefined("the integral diverges")
    if signs:
        raise InfinitePart("the integral diverges") if unknown else Diverges("integral", *signs)
    if unknown:
        raise unknown
    return total


class _Integrand:
    def __init__(self, body: Term, variable: str, scope: Scope) -> None:
        self._body, self._variable, self._scope = body, variable, scope
        self._function = scope.function(body, variable)
        steps = compiled(body)
        self._is_steep = any(
            variable in steps[step.operands[-1]].names
            for step in steps
            if step.operation in _STEEP or step.operation == "pow"
        )
        self._goal = max(ctx.prec - _GUARD_BITS, 12)
        self._singularities = 0

    def over(self, lower: Real | None, upper: Real | None) -> Real:
        """The integral over an increasing range. None is an infinite end."""
        try:
            return _total(self._stretches(lower, upper))
        except quadrature.Singularity as trouble:
            place = self._locate(trouble.place, lower, upper)
        return _total([partial(self.over, lower, place), partial(self.over, place, upper)])

    def _locate(self, ball: Real, lower: Real | None, upper: Real | None) -> Real:
        self._singularities += 1
        if self._singularities <= _MOST_SINGULARITIES and reals.is_moderate(ball):
            middle, radius = reals.fraction(ball), 4 * reals.fraction(ball.rad())
            place = reals.rational(reals.simplest_between(middle - radius, middle + radius))
            if kinks.is_inside(place, lower, upper) and place.q < 4096:
                return place
        around = ball + arb(0, 16 * ball.rad())
        inside = kinks.is_inside(around, lower, upper)
        if inside and has_pole(self._body, self._variable, around, self._scope):
            raise InfinitePart("the integral diverges at a pole")
        raise Unknown("the integrand has a singularity that could not be located exactly")

    def _stretches(self, lower: Real | None, upper: Real | None) -> list[Callable[[], Real]]:
        parts: list[Callable[[], Real]] = []
        start: Real = lower
        stop: Real = upper
        if upper is None:
            stop = ONE if lower is None else _beyond(lower)
            parts.append(partial(self._end, None, 1, stop))
        if lower is None:
            start = -ONE if upper is None else -_beyond(-upper)
            parts.append(partial(self._end, None, -1, -start))
        reach = (stop - start) / 2
        singular = [end is not None and not self._is_regular(end, reach) for end in (lower, upper)]
        if singular[0]:
            parts.append(partial(self._end, lower, 1, 1 / reach))
        if singular[1]:
            parts.append(partial(self._end, upper, -1, 1 / reach))
        if not all(singular):
            middle = start + reach * singular[0], stop - reach * singular[1]
            parts.append(partial(self._plain, *middle))
        return parts

    def _is_regular(self, end: Real, reach: Real) -> bool:
        radius = (arb(reach).min(arb(1)) * 2.0**-20).abs_upper()
        try:
            self._function(acb(end + arb(0, radius), arb(0, radius)), holomorphic)
        except Unsupported:
            raise
        except (Undefined, Unknown):
            # An expansion about an inexact point cannot cancel, so quadrature is the better hope.
            return not reals.is_exact(end)
        return True

    def _plain(self, lower: Real, upper: Real) -> Real:
        path = quadrature.straight
        size = quadrature.magnitude(self._function, path, arb(lower), arb(upper), self._goal)
        return quadrature.integrate(self._function, path, (lower, upper), self._goal, size)

    def _end(self, point: Real | None, side: int, first: Real) -> Real:
        """From x = ``first`` up, where the variable is ``point + side/x``, or else ``side * x``."""
        path = _logarithmic(point, side)
        if not reals.is_moderate(arb(first)):
            raise Unsupported("the range of the integral is too wide or too narrow")
        lower = arb(first).log()
        size = quadrature.magnitude(self._function, path, lower, lower + 8, self._goal)
        start, tail = self._tail(point, side, first, size)
        # Near a finite point, the variable must still carry its distance from that point.
        extra = 0 if point is None or point == 0 else int(start.height_bits())
        with ctx.workprec(ctx.prec + extra):
            ends = arb(first).log(), arb(start).log()
            return tail + quadrature.integrate(self._function, path, ends, self._goal, size)

    def _tail(self, point: Real | None, side: int, first: Real, size: Real) -> tuple[Real, Real]:
        """Where the expansion takes over, and the integral beyond."""
        terms = 2 if self._goal <= 64 else 5
        base = ONE * 2 ** max(int(arb(first).log_base(2).upper().fmpq().ceil()), 0)
        if point is None and not self._is_steep and has_waves(self._body, self._variable):
            # Every period short of the tail costs work, so it starts early and has many terms.
            tail = Tail(base * 64, min(self._goal // 5, 32), self._scope.effort)
            with suppress(Unknown):
                return tail.start, wave_tail(self._body, self._variable, self._scope, tail, side)
        far = [(self._goal // terms + 2) << attempt for attempt in range(_ATTEMPTS)]
        # A tail that falls exponentially is cut early: far out, balls overestimate it wildly.
        near = [bits for bits in _NEAR_BITS if bits < far[0] and point is None and self._is_steep]
        best = None
        for bits in (*near, *far):
            extra = far.index(bits) if bits in far else 0
            tail = Tail(base * 2**bits, terms + extra, self._scope.effort)
            try:
                value = arb(tail_integral(self._expansion(tail, point, side)))
            except Unsupported:
                if best is None:
                    raise
                break
            except Unknown:
                continue
            best = tail.start, value
            if value.rad() * 2 ** (self._goal - 4) <= size.max(value.abs_lower()):
                break
        if best is None:
            raise Unknown("the tail of the integral could not be bounded")
        return best

    def _expansion(self, tail: Tail, point: Real | None, side: int) -> Germ:
        if point is None:
            return germ_of(self._function, tail.x * (side * ONE))
        return germ_of(self._function, approach(tail, point, side)).times(X ** (-2 * ONE))


def _beyond(end: Real) -> Real:
    """An exact number that is at least 1 and well above ``end``."""
    if not end > 0:
        return ONE if end <= 0 else _beyond(arb(end).abs_upper())
    if not reals.is_moderate(arb(end)):
        raise Unsupported("a limit of the integral is too large")
    return 2 * ONE * arb(end).upper().fmpq().ceil()


def _logarithmic(point: Real | None, side: int) -> quadrature.Path:
    def path(u: Value) -> tuple[Value, Value]:
        distance = u.exp() if point is None else (-u).exp()
        return (side * distance if point is None else point + side * distance), distance

    return path

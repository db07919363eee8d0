"""Makes a counterexample as simple as it can be, one coordinate at a time."""

import math
from collections.abc import Iterator
from fractions import Fraction
from functools import partial

from proofs_check.refuter.points import Coordinate, Point, complexity
from proofs_check.refuter.sampling.ranges import Range, extreme_values, simple_values
from proofs_check.refuter.sampling.sampler import Sampler, shortened
from proofs_check.refuter.sampling.valleys import rounded
from proofs_check.refuter.search.probe import Outcome, Probe
from symbolic.notation.tree import Term

#: Shrinking may take this many operations, and this many more trials, up to a ceiling.
_BUDGET, _TRIALS, _MOST = 30_000, 30, 250_000
_ROUNDS = 3


def simplest(failure: Outcome, place: int) -> Outcome:
    """The simplest failure found near ``failure``, for the link at ``place``, counted from 0."""
    return _Shrinker(failure, place).run()


class _Shrinker:
    def __init__(self, failure: Outcome, place: int) -> None:
        self._best, self._domain = failure, failure.domain
        self._probe = Probe(failure.domain, place)
        self._sampler = Sampler(failure.domain)
        self._limit = self._probe.spent + min(_BUDGET + _TRIALS * failure.scope.effort.spent, _MOST)
        self._tried: list[Point] = []

    def run(self) -> Outcome:
        self._accepts(self._sampler.draw(self._sampler.simplest))
        for digits in (1, 2, 4):
            self._accepts(self._sampler.draw(partial(shortened, self._best.point, digits)))
        for _ in range(_ROUNDS):
            before = self._best
            for name in self._domain.order:
                self._shrink(name)
            if self._best is before:
                break
        return self._best

    def _shrink(self, name: str) -> None:
        point, order = self._best.point, self._domain.order
        earlier = {x: point.values[x] for x in order[: order.index(name)]}
        span = self._domain.room(name, Point(earlier, point.pattern))
        for value in _simpler(point.values[name], span):
            if self._accepts_value(name, value):
                break
        self._bisect(name, span)

    def _bisect(self, name: str, span: Range) -> None:
        """The integer nearest to the simplest one at which the link fails."""
        fails, holds = self._best.point.values[name], next(iter(simple_values(span)), None)
        if not (span.whole and isinstance(fails, Fraction) and holds is not None):
            return
        while abs(fails - holds) > 1 and abs(fails) < 10**7:
            middle = Fraction((fails + holds) // 2)
            if self._accepts_value(name, middle, must_shorten=False):
                fails = middle
            else:
                holds = middle

    def _accepts_value(self, name: str, value: Fraction, *, must_shorten: bool = True) -> bool:
        if self._probe.spent > self._limit:
            return False
        values = self._best.point.values
        fixed: dict[str, Coordinate] = {x: v for x, v in values.items() if isinstance(v, Term)}
        rationals = {x: v for x, v in values.items() if isinstance(v, Fraction)}
        point = self._sampler.draw(lambda other, _: rationals.get(other), fixed | {name: value})
        return self._accepts(point, must_shorten=must_shorten)

    def _accepts(self, point: Point | None, *, must_shorten: bool = True) -> bool:
        best = self._best
        if point is None or (must_shorten and point.length >= best.point.length):
            return False
        point = Point(point.values, best.point.pattern)
        if point in self._tried:
            return False
        self._tried.append(point)
        found = self._probe.outcome(point, (best.precision,))
        if found is None or not found.trial.refutes or found.trial.weakness > best.trial.weakness:
            return False
        self._best = found
        return True


def _simpler(value: Coordinate, span: Range) -> Iterator[Fraction]:
    candidates = simple_values(span)[:10]
    if isinstance(value, Fraction):
        near = [rounded(value, digits) for digits in (1, 2, 3, 4, 6, 8, 12, 16, 24)]
        candidates += sorted(span.keep(near), key=complexity)
    if not span.whole or not isinstance(value, Fraction) or abs(value) > 10**7:
        # A milder extreme on the same side may do.
        low, high = sorted((candidates[0], value if isinstance(value, Fraction) else math.inf))
        candidates += [x for x in extreme_values(span) if low < x < high and complexity(value) > 12]
    return (x for x in dict.fromkeys(candidates) if complexity(x) < complexity(value))

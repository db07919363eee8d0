"""Draws points of a domain, one symbol after another. Every draw is seeded."""

from collections.abc import Callable, Iterator, Mapping
from fractions import Fraction
from itertools import chain, cycle, pairwise
from random import Random
from typing import TypeAlias

from flint import ctx

from proofs_check.evaluation.calculus.roots import Root
from proofs_check.refuter import prover_requests
from proofs_check.refuter.points import Coordinate, Point, as_term, magnitude
from proofs_check.refuter.sampling import ranges
from proofs_check.refuter.sampling.domain import Domain
from proofs_check.refuter.sampling.equations import difference, is_equation
from proofs_check.refuter.sampling.ranges import Range
from proofs_check.refuter.sampling.valleys import exact_forms, lowest_places, rounded
from symbolic.notation.tree import Chain, Condition, Term

#: Proposes a value for a symbol within its range, or None to take the simplest.
Choice: TypeAlias = Callable[[str, Range], Fraction | None]

_FALLBACKS = 8
#: The work that one symbol's draw is counted as.
_DRAW_COST = 40


def shortened(point: Point, digits: int, name: str, span: Range) -> Fraction | None:
    """The ``Choice`` that rounds the coordinates of ``point``."""
    value = point.values[name]
    if not isinstance(value, Fraction):
        return None
    short = (Fraction(0) if abs(value) * 10**digits < 1 else value, value)
    return next(iter(span.keep(rounded(x, digits) for x in short)), value)


def _root_near(place: Fraction, body: Term, name: str) -> Root:
    """The zero of ``body`` between two decimals that agree with ``place`` to about six digits."""
    step = Fraction(10) ** (round(magnitude(place)) - 6)
    lower, upper = (as_term((round(place / step) + way) * step) for way in (-1, 1))
    return Root(body, name, lower, upper)


class Sampler:
    def __init__(self, domain: Domain, seed: int = 0) -> None:
        self.domain = domain
        self.random = Random(seed)

    def draw(self, choose: Choice, fixed: Mapping[str, Coordinate] | None = None) -> Point | None:
        """A point of the domain that has the ``fixed`` values, or None at a dead end."""
        domain, fixed = self.domain, fixed or {}
        pattern = self.random.randrange(900) if domain.sequences.running else 0
        point = Point({}, pattern)
        if domain.due[""] and not domain.meets(point, domain.due[""]):
            return None
        for name in domain.order:
            domain.spent += _DRAW_COST
            values = [fixed[name]] if name in fixed else self._candidates(name, point, choose)
            extended = (point.moved(name, value) for value in values)
            found = next((p for p in extended if self._fits(p, name)), None)
            if found is None:
                return None
            point = found
        return point

    def _fits(self, point: Point, name: str) -> bool:
        domain = self.domain
        is_last = name == domain.order[-1] and bool(domain.sequences.symbols or domain.solved)
        return not (domain.due[name] or is_last) or domain.meets(point, domain.due[name])

    def _candidates(self, name: str, point: Point, choose: Choice) -> Iterator[Coordinate]:
        span = self.domain.room(name, point)
        if span.is_empty:
            return
        chosen = choose(name, span)
        if chosen is not None and chosen in span:
            yield chosen
        else:
            yield from ranges.simple_values(span)[:_FALLBACKS]
        yield from span.keep(ranges.generic_value(span, self.random) for _ in range(_FALLBACKS))
        yield from self._among_roots(name, point, span, choose)

    def _among_roots(
        self, name: str, point: Point, span: Range, choose: Choice
    ) -> list[Coordinate]:
        """The roots of the conditions that fall due, and values in the gaps between them."""
        domain = self.domain
        links = [c for c in domain.due[name] if isinstance(c, Chain) and c in domain.curved]
        places = ranges.grid(span, 6) if links else []
        found: list[Coordinate] = []
        implicit: list[Coordinate] = []
        roots: list[Fraction] = []
        for link in links:
            with ctx.workprec(160):
                curve = domain.curve(difference(link), name, point)
                zeros = list(lowest_places(curve, places, steps=90, most=3, whole=span.whole))
            roots += zeros
            found += [form for zero in zeros for form in exact_forms(zero)]
            if is_equation(link):
                implicit += [
                    _root_near(x, domain.gap_along(link, name, point), name) for x in zeros
                ]
        roots.sort()
        gaps = [span.below(root, strictly=True) for root in roots[:1]]
        gaps += [span.above(root, strictly=True) for root in roots[-1:]]
        gaps += [span.above(a, strictly=True).below(b, strictly=True) for a, b in pairwise(roots)]
        for gap in (gap for gap in gaps if not gap.is_empty):
            chosen = choose(name, gap)
            found += ranges.simple_values(gap)[:1] if chosen is None else [chosen]
        self.random.shuffle(found)
        small_integers = map(Fraction, range(64)) if span.whole else ()
        found += span.keep([*ranges.simple_values(span), *small_integers])
        found += implicit
        return [x for x in found if not span.whole or (isinstance(x, Fraction) and x in span)]

    def simplest(self, _name: str, _span: Range) -> None:
        return None

    def simple(self, _name: str, span: Range) -> Fraction:
        values = ranges.simple_values(span)
        return values[int(self.random.expovariate(0.3)) % len(values)]

    def generic(self, _name: str, span: Range) -> Fraction:
        return ranges.generic_value(span, self.random)

    def central(self, name: str, span: Range) -> Fraction:
        """Generic, with each integer well clear of its bounds, where special cases lie."""
        if not span.whole:
            return self.generic(name, span)
        lower, upper = span.window()
        share = Fraction(2 if span.upper is not None else 3 if span.bounds else 4, 5)
        return Fraction(round(lower + (upper - lower) * share))

    def wide(self, _name: str, span: Range) -> Fraction:
        return ranges.wide_value(span, self.random)

    def on_bounds(self, name: str, span: Range) -> Fraction:
        """Often a closed bound, or a value a hundredth of the window from an open one."""
        lower, upper = span.window()
        step = (upper - lower) / 100
        near = span.keep(
            b if b in span else b + step * (1 if b == lower else -1) for b in span.bounds
        )
        if near and self.random.random() < 0.6:
            return self.random.choice(near)
        return self.simple(name, span)

    def extreme(self, name: str, span: Range) -> Fraction:
        """Sends about two symbols at a time to an extreme."""
        values = ranges.extreme_values(span)
        if values and self.random.random() * (len(self.domain.order) + 1) < 2:
            return values[int(len(values) * self.random.random() ** 1.5)]
        return self.simple(name, span)

    def stream(self, *, far: bool) -> Iterator[Point | None]:
        """An endless mixture of draws. Only ``far`` ones leave the numbers of ordinary size."""
        mixture: list[Choice] = [self.generic, self.on_bounds, self.simple]
        mixture += [self.wide, self.simple, self.extreme] * far
        return map(self.draw, chain([self.central, self.simplest], cycle(mixture)))

    def suggested(self, *extra: Condition) -> Iterator[Point]:
        """Points near the one that the prover's solver offers, with ``extra`` conditions."""
        conditions = [self.domain.at(one, Point({})) for one in extra]
        offer = prover_requests.suggested_point([*self.domain.conditions, *conditions])
        if offer:
            exact = {name: next(exact_forms(value), value) for name, value in offer.items()}
            yield from filter(None, (self.draw(self.simplest, fixed) for fixed in (exact, offer)))

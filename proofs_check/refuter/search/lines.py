"""Looks along one symbol at a time: at every scale, in valleys, and at poles and kinks."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import combinations, product, zip_longest

from flint import arb, ctx

from proofs_check.evaluation.balls.program import names_in
from proofs_check.evaluation.balls.reals import Real, sign
from proofs_check.evaluation.calculus.poles import as_quotient
from proofs_check.refuter.points import Coordinate, Point
from proofs_check.refuter.sampling.ranges import grid
from proofs_check.refuter.sampling.valleys import exact_forms, lowest_places, rounded
from proofs_check.refuter.search.probe import Outcome, Probe
from symbolic.notation import tree
from symbolic.notation.tree import Add, Call, Neg, Term

_MOST_GUARDS = 16
#: Integers may count terms or the steps of a recursion, so their ends are taken only this far out.
_WELL_OUT = 20
_ONE, _TEN = tree.number(1), tree.number(10)
#: Numbers too long to write out: 10^10^4, 10^10^9 and 10^10^100.
_TOWERS = tuple(tree.Pow(_TEN, tree.Pow(_TEN, tree.number(height))) for height in (4, 9, 100))


def _moved(probe: Probe, base: Point, name: str, value: Coordinate) -> Outcome | None:
    """The trial with one coordinate changed, unless that leaves the domain."""
    point = base.moved(name, value)
    return probe.test(point) if probe.domain.meets(point, probe.domain.on[name]) else None


def margin(found: Outcome | None) -> Real | None:
    """How far an inequality is from failing, as an exact ball. For ``!=`` it has either sign."""
    if found is None or (gap := found.trial.gap) is None:
        return None
    if found.trial.refutes or sign(gap) is None:
        return arb(0)
    return arb(gap).mid()


def scans(probe: Probe, bases: Sequence[Point]) -> Iterator[object]:
    """Coarse scans and then fine ones. The symbols take turns, so that each has its share."""
    densities = (2, 8) if probe.is_costly else (12, 300)
    for density, base in product(densities, bases):
        yield from zip_longest(*(_scan(probe, base, name, density) for name in probe.names))


def _scan(probe: Probe, base: Point, name: str, density: int) -> Iterator[object]:
    span = probe.domain.room(name, base)
    places = grid(span, density, decades=8 if probe.is_costly else None)
    # The ends of a range are where a monotone side is worst.
    ends = [*places[-2:], *places[:2]]
    if span.whole:
        lower, upper = span.window()
        ends = span.keep((lower - _WELL_OUT, upper + _WELL_OUT))
    for x in (*ends, *sorted(places, key=lambda x: abs(x.numerator) + x.denominator)):
        yield _moved(probe, base, name, x)
    if probe.link.operators[0] == "=":
        return

    def height(x: Fraction) -> Real | None:
        return margin(_moved(probe, base, name, x))

    steps, most = (16, 1) if probe.is_costly else (100, 2 + density // 20)
    for lowest in lowest_places(height, places, steps=steps, most=most, whole=span.whole):
        yield list(_around(probe, base, name, lowest))


def _around(probe: Probe, base: Point, name: str, place: Fraction) -> Iterator[object]:
    shortened = (rounded(place, digits) for digits in (2, 4, 8))
    for value in dict.fromkeys((*exact_forms(place), *shortened, place)):
        yield _moved(probe, base, name, value)


def special_places(probe: Probe, bases: Sequence[Point]) -> Iterator[object]:
    """Where a denominator, a base or a function's argument vanishes or is least in size."""
    domain = probe.domain
    sides = domain.at(probe.link, Point({})).terms
    found = dict.fromkeys(guard for side in sides for guard in _guards(side, frozenset()))
    guards = [guard for guard in found if not domain.setting.has_entries(guard)][:_MOST_GUARDS]
    for base, guard, name in product(bases[:3], guards, probe.names):
        if name not in names_in(guard):
            continue
        span, curve = domain.room(name, base), domain.curve(guard, name, base)
        with ctx.workprec(192):
            places = list(lowest_places(curve, grid(span, 4), steps=110, most=2, whole=span.whole))
        for place in places:
            yield from _around(probe, base, name, place)
            for way in () if probe.is_costly else (1, -1):
                step = 1 if span.whole else Fraction(1, 10**8)
                yield _moved(probe, base, name, rounded(place, 16) + way * step)
        yield None


def _guards(term: Term, bound: frozenset[str]) -> Iterator[Term]:
    found: list[Term] = []
    match as_quotient(term):
        case tree.Div(_, guard) | tree.Pow(guard, _):
            found = [guard]
        case Call("min" | "max", arguments):
            found = [Add((first, Neg(second))) for first, second in combinations(arguments, 2)]
        case Call(_, arguments):
            found = list(arguments)
    for guard in found:
        if isinstance(guard, tree.Name | tree.Binder) or tree.outermost_binders(guard):
            continue
        if names_in(guard) and not names_in(guard) & bound:
            yield guard
    # A derivative at its own variable binds nothing that a point does not supply.
    in_body = bound | {term.variable} if isinstance(term, tree.Ranged | tree.Limit) else bound
    for place, child in enumerate(tree.children(term)):
        yield from _guards(child, in_body if place == 0 else bound)


def towers(probe: Probe, bases: Sequence[Point]) -> Iterator[object]:
    """Magnitudes beyond any rational that is worth writing out."""
    for base, name, tower in product(() if probe.is_costly else bases[:2], probe.names, _TOWERS):
        tiny = tree.Div(_ONE, tower)
        for value in (tower, Neg(tower), tiny, Neg(tiny)):
            yield _moved(probe, base, name, value)

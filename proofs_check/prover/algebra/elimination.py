"""The sign of a polynomial, by writing each variable in turn as its distance from its bounds.

With x = L + u, a polynomial is positive if its coefficients in u are. Between two bounds the same
holds of its Bernstein coefficients. The coefficients are then judged under the remaining bounds.
This is incomplete, but takes microseconds and settles most side conditions.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import product
from operator import add
from typing import NamedTuple

from proofs_check.prover.algebra import signs as sets
from proofs_check.prover.algebra.ring import Polynomial, Ring
from proofs_check.prover.algebra.signs import ANY, NEGATIVE, NIL, POSITIVE, Signs

_MOST_STEPS = 300
_HIGHEST_DEGREE = 40


class Constraint(NamedTuple):
    """``polynomial >= 0``, or ``> 0`` if strict."""

    polynomial: Polynomial
    strict: bool
    degrees: tuple[int, ...]

    @classmethod
    def of(cls, polynomial: Polynomial, strict: bool) -> Constraint:
        return cls(polynomial, strict, _degrees(polynomial))


class _Edge(NamedTuple):
    """The bound ``numerator / denominator``, whose denominator is positive."""

    numerator: Polynomial
    denominator: Polynomial
    strict: bool


class Elimination:
    def __init__(self, ring: Ring) -> None:
        self._ring = ring
        self.steps = 0

    def sign(self, polynomial: Polynomial, constraints: Sequence[Constraint]) -> Signs:
        if polynomial.is_constant():
            return sets.sign_of_number(polynomial.leading_coefficient())
        found, degrees = ANY, _degrees(polynomial)
        if self.steps == _MOST_STEPS or max(degrees) > _HIGHEST_DEGREE:
            return ANY
        self.steps += 1
        for constraint in constraints:
            if constraint.degrees == degrees:
                found &= _match(polynomial, constraint)
        if len(found) <= 1:
            return found
        places = [place for place, degree in enumerate(degrees) if degree]
        if len(places) > 1:
            places.sort(key=lambda place: _awkwardness(place, constraints))
        for place in places[:2]:
            found &= self._eliminate(polynomial, place, constraints)
            if found != ANY:
                break
        return found

    def _eliminate(
        self, polynomial: Polynomial, place: int, constraints: Sequence[Constraint]
    ) -> Signs:
        rest = [known for known in constraints if not known.degrees[place]]
        lowers, uppers = self._edges(place, constraints, rest)
        for lower, upper in product(lowers, uppers):
            gap = upper.numerator * lower.denominator - lower.numerator * upper.denominator
            if not gap.is_constant():
                rest.append(Constraint.of(gap, lower.strict or upper.strict))
        terms = self._ring.coefficients(polynomial, place)
        found = ANY
        for coefficients, above, below in self._expansions(terms, lowers, uppers):
            signs = []
            for coefficient in coefficients:
                signs.append(self.sign(coefficient, rest))
                if sets.total(signs) == ANY:
                    break
            found &= _weigh(signs, above, below)
            if len(found) <= 1:
                break
        return found

    def _edges(
        self, place: int, constraints: Sequence[Constraint], rest: Sequence[Constraint]
    ) -> tuple[list[_Edge], list[_Edge]]:
        lowers, uppers = [], []
        for polynomial, strict, degrees in constraints:
            if degrees[place] == 1:
                slope = polynomial.derivative(place)
                intercept = polynomial - slope * self._ring.variable(place)
                direction = self.sign(slope, rest)
                if direction == POSITIVE:
                    lowers.append(_Edge(-intercept, slope, strict))
                elif direction == NEGATIVE:
                    uppers.append(_Edge(intercept, -slope, strict))
        return lowers, uppers

    def _expansions(
        self, terms: dict[int, Polynomial], lowers: list[_Edge], uppers: list[_Edge]
    ) -> Iterator[tuple[list[Polynomial], bool, bool]]:
        """Ways to write a positive multiple as a form in u, v >= 0, and whether u > 0 and v > 0."""
        zero, one = self._ring.zero, self._ring.one
        for lower, upper in product(lowers, uppers):
            start = lower.numerator * upper.denominator
            top = [start, upper.numerator * lower.denominator]
            bottom = [lower.denominator * upper.denominator] * 2
            yield _compose(terms, top, bottom), lower.strict, upper.strict
        for edges, direction in ((lowers, one), (uppers, -one)):
            for edge in edges:
                moved = _compose(terms, [edge.numerator, direction], [edge.denominator])
                yield moved, edge.strict, True
        if not any(order % 2 for order in terms):
            yield [terms.get(order, zero) for order in range(0, max(terms) + 1, 2)], False, True


def _degrees(polynomial: Polynomial) -> tuple[int, ...]:
    """FLINT's own integers are slow to compare."""
    return tuple(map(int, polynomial.degrees()))


def _match(polynomial: Polynomial, constraint: Constraint) -> Signs:
    """The sign, if ``polynomial`` is a multiple of the constraint plus a constant."""
    multiple = polynomial.leading_coefficient() / constraint.polynomial.leading_coefficient()
    rest = polynomial - constraint.polynomial * multiple
    if not rest.is_constant():
        return ANY
    own = POSITIVE if constraint.strict else sets.NONNEGATIVE
    offset = sets.sign_of_number(rest.leading_coefficient())
    return sets.total([sets.times(own, sets.sign_of_number(multiple)), offset])


def _awkwardness(place: int, constraints: Sequence[Constraint]) -> tuple[int, int]:
    """How much is lost, and how much there is to try, in eliminating a variable."""
    degrees = [(c.degrees[place], c.polynomial) for c in constraints]
    slopes = [polynomial.derivative(place) for degree, polynomial in degrees if degree == 1]
    lost = sum(degree > 1 for degree, _ in degrees)
    return 2 * lost + sum(not slope.is_constant() for slope in slopes), len(slopes)


def _weigh(coefficients: list[Signs], above: bool, below: bool) -> Signs:
    """The sign of the sum of c_i u^i v^(n - i), where u and v are never both 0."""
    if not (above or below):
        return _weigh(coefficients, True, False) | _weigh(coefficients, False, True)
    last = len(coefficients) - 1
    return sets.total(
        signs if (above or i == 0) and (below or i == last) else signs | NIL
        for i, signs in enumerate(coefficients)
    )


def _compose(
    terms: dict[int, Polynomial], top: list[Polynomial], bottom: list[Polynomial]
) -> list[Polynomial]:
    """The coefficients in u of bottom^n p(top / bottom), where top and bottom are lines in u."""
    degree = max(terms)
    result, scale = [terms[degree]], [top[0] * 0 + 1]
    for order in reversed(range(degree)):
        result, scale = _multiply(result, top), _multiply(scale, bottom)
        if order in terms:
            for place, factor in enumerate(scale):
                result[place] = result[place] + terms[order] * factor
    return result


def _multiply(first: list[Polynomial], second: list[Polynomial]) -> list[Polynomial]:
    """``second`` is a constant or a line."""
    result = [term * second[0] for term in first]
    if len(second) > 1:
        raised = [term * second[1] for term in first]
        result = [result[0], *map(add, result[1:], raised), raised[-1]]
    return result

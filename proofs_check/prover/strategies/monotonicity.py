"""Signs from a derivative: a monotone or concave function is bounded by its values at the ends."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

from proofs_check.prover.algebra import expressions as kinds
from proofs_check.prover.algebra import records
from proofs_check.prover.algebra.domain import is_defined, is_smooth
from proofs_check.prover.algebra.expressions import (
    ONE,
    ZERO,
    Expr,
    Span,
    atoms,
    atoms_of,
    depends,
    is_infinite,
    ordered,
    put,
    separate,
    spelling,
    symbols,
)
from proofs_check.prover.algebra.inverses import roots
from proofs_check.prover.algebra.polynomials import linear
from proofs_check.prover.algebra.region import Region
from proofs_check.prover.algebra.sides import in_logarithms, without_logarithms
from proofs_check.prover.algebra.signs import (
    NEGATIVE,
    NIL,
    NONNEGATIVE,
    NONPOSITIVE,
    NONZERO,
    POSITIVE,
    Known,
    Signs,
)
from proofs_check.prover.calculus import limits
from proofs_check.prover.calculus.derivatives import derivative
from proofs_check.prover.strategies.cases import MOST_SPLITS
from proofs_check.prover.strategies.goal import Argument, Goal, Move
from proofs_check.prover.strategies.spans import interior, spans, variables

#: Functions that one differentiation removes, once nothing multiplies them.
_FLEETING = (*records.SIMPLIFIED_BY_DIFFERENTIATION, kinds.Integral, kinds.Polygamma)
_MEAN_VALUE = "mean value theorem"


def by_monotonicity(goal: Goal) -> Argument | None:
    if goal.signs == NONZERO or _is_rational(goal.expression):
        return None
    work = goal.region.work
    if any(map(symbols, atoms_of(goal.expression, kinds.Gamma))):
        # Gamma never leaves its derivatives, so the steps are kept for its logarithm.
        with work.listening():
            if in_logarithms(goal.expression, goal.region) is not None:
                return None
    attempts = (
        partial(_on_span, goal, form, x, span)
        for x in variables(goal.expression, goal.region)
        for form in isolated(goal, x)
        for span in spans(x, goal.expression, goal.region)
    )
    return work.first(attempts, share=2)


def _is_rational(expression: Expr) -> bool:
    return all(atom.is_Symbol or not symbols(atom) for atom in atoms(expression))


def _is_algebraic(expression: Expr) -> bool:
    return all(
        _is_rational(atom) or (atom.is_Pow and atom.exp.is_Rational and _is_algebraic(atom.base))
        for atom in atoms(expression)
    )


def isolated(goal: Goal, x: Expr) -> list[Expr]:
    """Positive multiples of the goal in which such a function stands alone, and the goal itself."""
    forms = []
    for atom in atoms_of(goal.expression, *_FLEETING):
        line = linear(goal.expression, atom)
        if line and depends(atom, x) and depends(line[1], x):
            for signs in (POSITIVE, NEGATIVE):
                if goal.region.shows(line[1], signs):
                    forms.append(goal.region.normal(goal.expression / line[1] * min(signs)))
    # A cost as it was typed is often convex, where its numerator is not.
    scale = separate(goal.scale, x)[1]
    typed = [] if _is_algebraic(scale) else [goal.region.normal(scale * goal.expression)]
    return [*dict.fromkeys((*forms[:2], *typed, goal.expression))]


def _on_span(goal: Goal, form: Expr, x: Expr, span: Span) -> Argument | None:
    curve = _Curve(goal, form, x, span)
    if not is_smooth(curve.function, curve.t, curve.inside):
        return None
    shapes = [curve.monotone, curve.concave, curve.convex]
    attempts = (shape() for shape in ([curve.constant] if goal.signs == NIL else shapes))
    found = next(filter(None, attempts), None)
    if found is None:
        return None
    for end, side in span.ends:
        if is_infinite(end) or goal.region.shows(side * (x - end), POSITIVE):
            continue
        if not curve.reaches(end):
            there = at_point(goal, x, end)
            if there is None:
                return None
            found += there
    return found


def at_point(goal: Goal, x: Expr, point: Expr) -> Argument | None:
    """The goal on the part of its domain where ``x`` equals ``point``."""
    region = goal.region.given(x - point, NIL)
    if region.impossible:
        return ()
    found = goal.reduce(put(goal.expression, {x: point}), goal.signs, region)
    there = Known(x - point, NIL)
    return None if found is None else (Move("At this point:", there, reasons=found),)


class _Curve:
    """The goal as a function of one variable, which is free to move through an open interval."""

    def __init__(self, goal: Goal, form: Expr, x: Expr, span: Span) -> None:
        self.goal, self.x, self.span = goal, x, span
        #: Whether the interval has an inside wherever the goal is to hold.
        self._is_wide = span.is_endless or goal.region.shows(span.upper - span.lower, POSITIVE)
        self.outside = goal.region if self._is_wide else interior(span, x, goal.region)
        self.t, self.inside = self.outside.over(*span, spelling=spelling(x))
        self.function = put(form, {x: self.t})

    def reaches(self, end: Expr) -> bool:
        """Whether the goal holds at an end by continuity, once it holds inside."""
        is_weak = self._is_wide and 0 in self.goal.signs
        return is_weak and limits.is_smooth_at(self.function, self.t, end, self.outside)

    def _slope(self, order: int = 1) -> Expr:
        slope = self.function
        for _ in range(order):
            slope = self.inside.normal(derivative(slope, self.t))
        return slope

    def _end(self, end: Expr, side: int, signs: Signs) -> Argument | None:
        region = self.outside
        value = region.work.attempt(partial(limits.limit, self.function, self.t, end, side, region))
        found: Argument | None
        if value is None or is_infinite(value):
            found = () if value is not None and value > 0 and signs != NIL else None
        else:
            found = self.goal.reduce(value, signs, region)
        if found is None:
            return None
        shown = found if symbols(value) else ()
        text = "As {} tends to {}, it tends to {}."
        return (Move(text, None, (self.x, end, value), reasons=shown),)

    def _conclude(self, shape: str, rule: str, *reasons: Argument | None) -> Argument | None:
        text = f"The function {{}} is {shape} in {{}} between {{}} and {{}}."
        return self.goal.by(text, self.function, self.x, *self.span, rule=rule, reasons=reasons)

    def _derivative(self, order: int, signs: Signs) -> Argument | None:
        slope = self._slope(order)
        found = self.goal.reduce(slope, signs, self.inside)
        text = "Take its derivative." if order == 1 else "Take its second derivative."
        return None if found is None else (Move(text, Known(slope, signs), reasons=found),)

    def constant(self) -> Argument | None:
        flat = self._derivative(1, NIL)
        if flat is None:
            return None
        points = [*self.span.ends]
        for mark in (ZERO, ONE):
            if interior(self.span, mark, self.outside) is self.outside:
                points.insert(0, (mark, 1))
        for point, side in points:
            if (start := self._end(point, side, NIL)) is not None:
                return self._conclude("constant", _MEAN_VALUE, flat, start)
        return None

    def monotone(self) -> Argument | None:
        for (end, side), shape in zip(self.span.ends, ("increasing", "decreasing"), strict=True):
            weak = NONNEGATIVE if side > 0 else NONPOSITIVE
            if not self.inside.plausible(self._slope(), weak):
                continue
            for at_end, slope in self._demands(weak):
                if (start := self._end(end, side, at_end)) is None:
                    continue
                if (trend := self._derivative(1, slope)) is not None:
                    return self._conclude(shape, _MEAN_VALUE, trend, start)
        return None

    def _demands(self, weak: Signs) -> Iterator[tuple[Signs, Signs]]:
        """What the ends and a derivative must meet. A strict goal needs one of them strict."""
        yield self.goal.signs, weak
        if self.goal.signs == POSITIVE:
            yield NONNEGATIVE, weak if self._moves() else weak - NIL

    def _moves(self) -> bool:
        """An analytic function that is not constant is constant on no interval."""
        if self.function.has(kinds.Arbitrary):
            return False
        lower, upper = self.span
        if is_infinite(upper):
            point = ONE if is_infinite(lower) else lower + 1
        else:
            point = upper - 1 if is_infinite(lower) else (lower + upper) / 2
        return self.outside.sign(put(self._slope(), {self.t: point})) <= NONZERO

    def concave(self) -> Argument | None:
        if not self.inside.plausible(self._slope(2), NONPOSITIVE):
            return None
        for at_end, bend in self._demands(NONPOSITIVE):
            first, last = (self._end(end, side, at_end) for end, side in self.span.ends)
            if first and last and (bent := self._derivative(2, bend)) is not None:
                return self._conclude("concave", "concavity", bent, first, last)
        return None

    def convex(self) -> Argument | None:
        region, slope = self.outside, self._slope()
        if not self.inside.plausible(self._slope(2), NONNEGATIVE):
            return None
        for point in _stationary(slope, self.t, self.inside):
            if not is_defined(point, region):
                continue
            if not all(self.goal.reduce(gap, POSITIVE, region) for gap in self.span.gaps(point)):
                continue
            if region.is_zero(put(slope, {self.t: point})):
                value = put(self.function, {self.t: point})
                least = self.goal.reduce(value, self.goal.signs, region)
                text = "Its derivative is 0 where {} is {}, so it is least there."
                there = least and (Move(text, None, (self.x, point), reasons=least),)
                bent = there and self._derivative(2, NONNEGATIVE)
                return self._conclude("convex", "convexity", bent, there)
        return None


def _stationary(slope: Expr, x: Expr, region: Region) -> Iterator[Expr]:
    """Proposals for the zeros of a derivative."""
    yield from roots(without_logarithms(slope, region) or slope, x, region)
    for point in (ZERO, ONE, *ordered(symbols(slope) - {x})):
        if _vanishes(slope, x, point, region):
            yield point


def _vanishes(function: Expr, x: Expr, point: Expr, region: Region) -> bool:
    smooth = limits.is_smooth_at(function, x, point, region)
    return smooth and region.is_zero(put(function, {x: point}))


def by_turning_point(goal: Goal) -> Argument | None:
    """Split where the function turns or touches 0, so that it may be monotone on each side."""
    region = goal.region
    if goal.signs == NONZERO or _is_rational(goal.expression) or region.splits >= MOST_SPLITS:
        return None
    names = variables(goal.expression, region)
    attempts = (partial(_split_at, goal, x, point) for x in names for point in _landmarks(goal, x))
    return region.work.first(attempts, share=2)


def _split_at(goal: Goal, x: Expr, point: Expr) -> Argument | None:
    def sides() -> Iterator[Argument | None]:
        yield at_point(goal, x, point)
        for signs in (POSITIVE, NEGATIVE):
            region = goal.region.given(x - point, signs).split(MOST_SPLITS // 2)
            found = goal.on(region)
            yield found and (Move("In this case:", Known(x - point, signs), reasons=found),)

    return goal.by("Split where {} is {}.", x, point, reasons=sides())


def _landmarks(goal: Goal, x: Expr) -> Iterator[Expr]:
    region, expression = goal.region, goal.expression
    seen = set()

    def candidates() -> Iterator[Expr]:
        others = ordered(symbols(expression) - {x})
        for point in (ZERO, ONE, *others, -ONE):
            if region.sign(x - point) >= NONZERO and _vanishes(expression, x, point, region):
                yield point
        for form in isolated(goal, x):
            with region.work.listening():
                smooth = is_smooth(form, x, region)
            if smooth:
                yield from _stationary(region.normal(derivative(form, x)), x, region)
        if goal.signs == NIL or not is_smooth(expression, x, region):
            yield ZERO

    for point in candidates():
        gap = region.normal(x - point)
        if point not in seen and not any(region.shows(gap, s) for s in (NONNEGATIVE, NONPOSITIVE)):
            seen.add(point)
            yield point

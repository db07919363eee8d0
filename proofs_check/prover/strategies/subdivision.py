"""Cover a bounded domain with boxes, on each of which ball arithmetic shows the sign."""

from collections.abc import Iterator, Mapping
from functools import partial

from flint import arb, ctx, fmpq
from sympy import Rational

from proofs_check.evaluation.balls import reals
from proofs_check.evaluation.balls.reals import Real
from proofs_check.prover.algebra import expressions as kinds
from proofs_check.prover.algebra import records
from proofs_check.prover.algebra.expressions import Expr, is_infinite, ordered, put, size, symbols
from proofs_check.prover.algebra.signs import NEGATIVE, NONNEGATIVE, POSITIVE, Known
from proofs_check.prover.algebra.values import enclose, signs_of
from proofs_check.prover.calculus.derivatives import derivative
from proofs_check.prover.strategies.cases import MOST_SPLITS
from proofs_check.prover.strategies.goal import LAST_RESORT, Argument, Goal, Move
from proofs_check.prover.strategies.spans import ends

#: Rational ends for each variable.
Box = Mapping[Expr, tuple[Real, Real]]

_MOST_VARIABLES = 3
_MOST_BOXES = 1_500
_DEEPEST = 24
_HIGHEST_ORDER = 12
_PRECISION = 128
_ROUGH = (
    *records.kinds_that(lambda function: function.kinks or not function.derivatives),
    *(kinds.Power, kinds.Alternating, kinds.Ranged, kinds.Arbitrary),
)


def _span(x: Expr, goal: Goal) -> kinds.Span:
    return kinds.Span(*(ends(x, side, frozenset(), goal.region)[0] for side in (1, -1)))


def by_subdivision(goal: Goal) -> Argument | None:
    names = ordered(symbols(goal.expression))
    if not goal.is_inequality or not 0 < len(names) <= _MOST_VARIABLES:
        return None
    return goal.region.remember(("boxes", goal.statement), partial(_subdivide, goal, names))


def _subdivide(goal: Goal, names: list[Expr]) -> Argument | None:
    box = {}
    for x in names:
        low, high = (enclose(end, {}) if not is_infinite(end) else None for end in _span(x, goal))
        if low is None or high is None:
            return None
        low = low if reals.is_exact(low) else low.lower().fmpq()
        box[x] = low, high if reals.is_exact(high) else high.upper().fmpq()
    with ctx.workprec(_PRECISION):
        count = _Cover(goal, names).count(box)
    if count is None:
        return None
    text = f"Ball arithmetic shows this on {count} box{'es' * (count > 1)} that cover the domain."
    return goal.by(text, rule="Taylor's theorem")


class _Cover:
    def __init__(self, goal: Goal, names: list[Expr]) -> None:
        self._goal, self._function = goal, goal.expression
        smooth = not self._function.has(*_ROUGH)
        self._slopes = {x: derivative(self._function, x) for x in names} if smooth else {}
        #: For an end at which the function is 0: its derivatives up to the first that is not.
        self._contacts: dict[int, list[Expr]] = {}
        if smooth and len(names) == 1:
            for end, side in _span(names[0], goal).ends:
                if 0 in goal.signs or goal.region.shows(side * (names[0] - end), POSITIVE):
                    self._contacts[side] = list(self._contact(names[0], end))

    def _contact(self, x: Expr, end: Expr) -> Iterator[Expr]:
        function, region = self._function, self._goal.region
        for _ in range(_HIGHEST_ORDER):
            yield function
            value = enclose(function, {x: enclose(end, {})})
            may_vanish = value is not None and 0 in signs_of(value)
            if not (may_vanish and region.is_zero(put(function, {x: end}))):
                return
            function = derivative(function, x)

    def count(self, whole: Box) -> int | None:
        waiting, count = [(whole, 0)], 0
        for _ in range(_MOST_BOXES):
            if not waiting:
                return count
            box, depth = waiting.pop()
            self._goal.region.work.spend(1 + size(self._function) * len(box) // 40)
            if self._holds(box) or self._holds_from_an_end(box, whole):
                count += 1
                continue
            centre = enclose(self._function, {x: (a + b) / 2 for x, (a, b) in box.items()})
            if depth == _DEEPEST * len(box) or (centre is not None and centre < 0):
                return None
            x = list(box)[depth % len(box)]
            low, high = box[x]
            middle = _middle(low, high)
            waiting += [({**box, x: half}, depth + 1) for half in ((low, middle), (middle, high))]
        return None

    def _is_enough(self, value: Real | None) -> bool:
        return value is not None and bool(value > 0 or (0 in self._goal.signs and value >= 0))

    def _holds(self, box: Box) -> bool:
        balls = _balls(box)
        value = enclose(self._function, balls)
        if value is None or self._is_enough(value) or not self._slopes:
            return self._is_enough(value)
        # The mean value form, from the low side of each variable in which it is monotone.
        point, spread = {}, arb(0)
        for x, (low, high) in box.items():
            slope = enclose(self._slopes[x], balls)
            if slope is None:
                return False
            point[x] = low if slope >= 0 else high if slope <= 0 else (low + high) / 2
            spread += 0 if slope >= 0 or slope <= 0 else slope * (balls[x] - point[x])
        value = enclose(self._function, point)
        return value is not None and self._is_enough(value + spread)

    def _holds_from_an_end(self, box: Box, whole: Box) -> bool:
        """Next to a zero, the function has the sign of its first derivative that is not 0 there."""
        for side, functions in self._contacts.items():
            [x] = box
            if len(functions) > 1 and box[x][side < 0] == whole[x][side < 0]:
                end = enclose(_span(x, self._goal)[side < 0], {})
                ball = _balls(box)[x]
                ball = ball if reals.is_exact(end) else arb(ball).union(arb(end))
                *lower, last = values = [enclose(function, {x: ball}) for function in functions]
                if all(v is not None for v in values) and last * side ** len(lower) > 0:
                    return True
        return False


def _balls(box: Box) -> dict[Expr, Real]:
    return {x: low if low == high else reals.interval(low, high) for x, (low, high) in box.items()}


def _middle(low: Real, high: Real) -> Real:
    """A range over many magnitudes is halved in the exponent."""
    if low > 0 and high > 64 * low:
        return low * fmpq(2) ** (int((high / low).floor()).bit_length() // 2)
    return (low + high) / 2


def by_cutting(goal: Goal) -> Argument | None:
    """Cut off an end at which boxes fail, and argue from the derivatives there."""
    region = goal.region
    if not goal.is_inequality or len(symbols(goal.expression)) != 1:
        return None
    if goal.depth < LAST_RESORT or region.splits >= MOST_SPLITS:
        return None
    [x] = symbols(goal.expression)
    span = _span(x, goal)
    for end, side in span.ends:
        if not is_infinite(end) and _is_tame(goal.expression, x, end):
            continue
        for cut in _cuts(span, side):
            edge = region.given(side * (x - cut), NEGATIVE).split(MOST_SPLITS)
            rest = region.given(side * (x - cut), NONNEGATIVE).split(MOST_SPLITS // 4)
            found = region.work.within(region.work.left // 4, partial(goal.on, edge))
            if found is not None:
                others = goal.on(rest)
                moves = (
                    part and (Move("In this case:", Known(side * (x - cut), signs), reasons=part),)
                    for part, signs in ((found, NEGATIVE), (others, NONNEGATIVE))
                )
                return goal.by("Split where {} is {}.", x, cut, reasons=moves)
        return None
    return None


def _is_tame(expression: Expr, x: Expr, end: Expr) -> bool:
    value = enclose(expression, {x: enclose(end, {})})
    if value is None or value > 0 or expression.has(*_ROUGH):
        return value is not None
    return enclose(derivative(expression, x), {x: enclose(end, {})}) is not None


def _cuts(span: kinds.Span, side: int) -> Iterator[Expr]:
    end, other = span if side > 0 else span[::-1]
    for step in (1, 4, 16, 128, 4096):
        if is_infinite(end):
            yield (kinds.ZERO if is_infinite(other) else _rounded(other)) - side * step
        else:
            width = 1 if is_infinite(other) else min(abs(_rounded(other) - _rounded(end)), 1)
            yield _rounded(end) + side * Rational(width) / (2 * step)


def _rounded(constant: Expr) -> Expr:
    return Rational(reals.fraction(enclose(constant, {}) or reals.ZERO).limit_denominator(10**6))

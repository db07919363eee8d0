"""One-sided limits, neighbourhoods of a point, and the comparison test."""

from functools import partial

from sympy import Mul, Rational

from proofs_check.prover.algebra.domain import is_smooth
from proofs_check.prover.algebra.expressions import (
    INFINITY,
    ONE,
    Alternating,
    Cos,
    Expr,
    Log,
    Sin,
    as_power,
    is_infinite,
    power,
    put,
    separate,
)
from proofs_check.prover.algebra.region import Region
from proofs_check.prover.algebra.signs import ANY, NEGATIVE, POSITIVE, Signs, direction
from proofs_check.prover.calculus.asymptotics import Asymptotics

#: How far outside a closed domain a neighbourhood of one of its points may reach.
_MARGIN = Rational(1, 1000)


#: A value that tends to a point as the variable of the study grows.
Approach = tuple[Expr, Asymptotics]


def approach(point: Expr, side: int, region: Region, *, discrete: bool = False) -> Approach:
    """From above if ``side`` is 1, and from below if it is -1."""
    t, large = region.over(ONE * 2, INFINITY, discrete=discrete, spelling="s")
    return -side * t if is_infinite(point) else point + side / t, Asymptotics(t, large)


def limit(expression: Expr, variable: Expr, point: Expr, side: int, region: Region) -> Expr:
    """The limit of what is defined near ``point``. ``region`` leaves the variable free."""
    if is_smooth_at(expression, variable, point, region):
        return region.normal(put(expression, {variable: point}))
    value, study = approach(point, side, region)
    return study.limit(put(expression, {variable: value}))


def at_infinity(expression: Expr, variable: Expr, region: Region, *, discrete: bool) -> Expr:
    value, study = approach(INFINITY, -1, region, discrete=discrete)
    return study.limit(put(expression, {variable: value}))


def is_smooth_at(expression: Expr, variable: Expr, point: Expr, region: Region) -> bool:
    if is_infinite(point):
        return False
    y, there = region.remember(("at", point), partial(region.at, point))
    with region.work.listening():
        return is_smooth(put(expression, {variable: y}), y, there)


def neighbourhood(point: Expr, region: Region, spelling: str) -> tuple[Expr, Region]:
    """A variable that ranges over some small open interval around ``point``."""
    y, near = region.over(point - _MARGIN, point + _MARGIN, spelling=spelling)

    def sign(expression: Expr) -> Signs:
        if not is_smooth_at(expression, y, point, region):
            return ANY
        there = region.normal(put(expression, {y: point}))
        found = region.sign(there)
        if 0 in found and len(found) > 1:
            region.doubt(there)
        return ANY if 0 in found else found

    # Signs that follow from a bound are also needed under integrals, where ``sign`` cannot tell.
    if point.is_Symbol:
        for limits, side in zip(region.bounds(point), (1, -1), strict=True):
            for value, strict in limits:
                near = near.given(side * (y - value) + (0 if strict else _MARGIN), POSITIVE)
    return y, near.near(y, sign)


def tail(term: Expr, study: Asymptotics) -> int | None:
    """Compare the sum or integral of ``term`` over large t with those of powers of t.

    Gives 0 if it converges, its sign if it diverges to an infinity, and None if neither is shown.
    """
    t, region = study.t, study.region
    work = region.work
    if work.attempt(lambda: study.limit(term * power(t, Rational(65, 64)))) == 0:
        return 0
    factor, moving = separate(region.normal(term), t)
    steady = Mul(*(part for part in Mul.make_args(moving) if not _is_wave(part)))
    sign = work.attempt(lambda: study.sign(steady))
    if not sign:
        return None
    # Bertrand's scale: 1/t, 1/(t log t), ...
    weighted, scale = sign * steady, t
    for _ in range(2):
        weighted, scale = weighted * scale, Log(scale)
        order = work.attempt(partial(study.limit, Log(weighted) / scale))
        if order is None:
            return None
        if region.shows(order, NEGATIVE):
            return 0
        end = work.attempt(partial(study.limit, weighted))
        if region.shows(order, POSITIVE) or (end is not None and region.shows(end, POSITIVE)):
            whole = region.sign(factor * sign) if steady == moving else ANY
            return direction(whole) or None
        if order != 0:
            region.doubt(order)
            return None
    return None


def _is_wave(factor: Expr) -> bool:
    """Whether it is at most 1 in size."""
    base, count = as_power(factor)
    return isinstance(base, Sin | Cos | Alternating) and bool(count.is_Integer and count > 0)

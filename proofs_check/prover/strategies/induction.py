"""Induction on an integer, and its mirror: steps that lead up to a limit at infinity."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

from proofs_check.prover.algebra import expressions as kinds
from proofs_check.prover.algebra.domain import is_defined
from proofs_check.prover.algebra.expressions import (
    ONE,
    Expr,
    atoms,
    depends,
    is_infinite,
    ordered,
    put,
    spelling,
    symbols,
)
from proofs_check.prover.algebra.polynomials import is_rational_in, linear
from proofs_check.prover.algebra.region import Region
from proofs_check.prover.algebra.signs import NIL, NONNEGATIVE, NONZERO, POSITIVE, Known
from proofs_check.prover.calculus import limits
from proofs_check.prover.strategies.goal import Argument, Goal, Move
from proofs_check.prover.strategies.monotonicity import at_point, isolated
from proofs_check.prover.strategies.spans import ends, variables

#: How many first values are checked by themselves, if the step only holds after them.
_DELAYS = (0, 1, 2, 4, 10)


def by_induction(goal: Goal) -> Argument | None:
    region, work = goal.region, goal.region.work
    for n in ordered(region.integers & symbols(goal.expression)) if goal.signs != NONZERO else ():
        if is_rational_in(goal.expression, n):
            continue
        for start in ends(n, 1, symbols(goal.expression), region):
            start = -(-start // 1) if start.is_Rational else start
            if is_infinite(start) or not region.is_integer(start):
                continue
            attempts = (partial(_from, goal, n, start, k) for k in _DELAYS[: goal.depth + 1])
            if (found := work.first(attempts, share=3)) is not None:
                return found
    return None


def _from(goal: Goal, n: Expr, start: Expr, delay: int) -> Argument | None:
    region, first = goal.region.given(n - start - delay, NONNEGATIVE), start + delay
    m, whole = region.over(first, n, discrete=True, spelling=spelling(n))
    before = region.over(first, n - 1, discrete=True, spelling=spelling(n))[1]
    statement = put(goal.expression, {n: m})
    if not is_defined(statement, whole):
        return None

    def reasons() -> Iterator[Argument | None]:
        step = _step(goal, statement, m, before)
        if step is None:
            yield None
        yield from (at_point(goal, n, start + early) for early in range(delay))
        base = goal.reduce(put(goal.expression, {n: first}), goal.signs, region)
        yield base and (Move("It holds when {} is {}.", None, (n, first), reasons=base),)
        yield step

    return goal.by("By induction on {}.", n, rule="induction", reasons=reasons())


def _step(goal: Goal, statement: Expr, m: Expr, region: Region) -> Argument | None:
    """The statement at m + 1 is a multiple of that at m, plus something simpler."""
    following = put(statement, {m: m + 1})
    multiples = {ONE: None}
    # A combination brings the operations in both to the same range.
    weight, both = region.fresh()
    pair = linear(both.normal(following + weight * statement), weight)
    if pair is None:
        return None
    following, statement = pair
    for atom in ordered(atoms(statement)):
        lines = [linear(part, atom) for part in pair] if atom.args and depends(atom, m) else []
        if lines and lines[0] and lines[1] and region.shows(lines[1][1], NONZERO):
            multiples = {region.normal(lines[0][1] / lines[1][1]): None, **multiples}
    for multiple in multiples:
        rest = region.normal(following - multiple * statement)
        if goal.signs == NIL:
            demands = [(rest, NIL)]
        elif goal.signs == POSITIVE and not region.sign(multiple) <= POSITIVE:
            demands = [(multiple, NONNEGATIVE), (rest, POSITIVE)]
        else:
            demands = [(multiple, NONNEGATIVE), (rest, NONNEGATIVE)]
        if all(region.plausible(*demand) for demand in demands):
            found = [goal.reduce(*demand, region) for demand in demands]
            if None not in found:
                text = "The next case is {} times this one, plus a rest."
                return (Move(text, Known(*demands[-1]), (multiple,), reasons=found[-1] or ()),)
    assumed = region.given(statement, goal.signs)
    found_last = goal.reduce(following, goal.signs, assumed, cost=max(goal.depth - 1, 1))
    return found_last and (Move("Each case gives the next.", reasons=found_last),)


def by_descent(goal: Goal) -> Argument | None:
    """If f(x) >= f(x + 1) everywhere, f is at least its limit. The step removes gamma functions."""
    attempts = (
        partial(_descend, goal, form, x, start)
        for x in variables(goal.expression, goal.region)
        if goal.signs != NONZERO and _steps_in(goal.expression, x)
        for form in isolated(goal, x)
        for start in ends(x, 1, symbols(form), goal.region)
        if not is_infinite(start)
    )
    return goal.region.work.first(attempts, share=2)


def _steps_in(expression: Expr, x: Expr) -> bool:
    return any(depends(atom, x) for atom in expression.atoms(kinds.Gamma, kinds.Polygamma))


def _descend(goal: Goal, form: Expr, x: Expr, start: Expr) -> Argument | None:
    region = goal.region
    t, ray = region.fresh(spelling(x), integer=x in region.integers)
    ray = ray.given(t - start, POSITIVE if region.shows(x - start, POSITIVE) else NONNEGATIVE)
    function = put(form, {x: t})
    if not is_defined(function, ray):
        return None
    for stride in (ONE, 2 * ONE):
        drop = ray.normal(function - put(function, {t: t + stride}))
        if not _steps_in(drop, t):
            break
    else:
        return None
    weak = goal.signs | NIL
    if not ray.plausible(drop, weak):
        return None
    end = limits.at_infinity(form, x, region, discrete=x in region.integers)
    if is_infinite(end):
        return None
    strict_end = region.sign(end) <= goal.signs
    demands = [(drop, weak if strict_end else goal.signs, ray)]
    demands += [(end, weak, region)] if end != 0 else []
    text = "The function {} never rises when {} grows by {}, and it tends to {}."
    reasons = (goal.reduce(*demand) for demand in demands)
    return goal.by(text, form, x, stride, end, rule="monotone convergence", reasons=reasons)

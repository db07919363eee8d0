"""Try a statement, as transcribed, on numbers from the solvers."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cache, partial
from itertools import product
from typing import Any

from flint import arb, ctx

from numeric import Solution, Value, solve
from numeric.values import fraction
from proofs_check.engine.balls import reals
from proofs_check.engine.balls.evaluate import compare
from proofs_check.engine.balls.failures import Undefined
from proofs_check.engine.balls.operations import operate
from proofs_check.engine.balls.reals import Real
from proofs_check.engine.balls.scope import Effort, Scope
from proofs_check.engine.claim import Claim
from proofs_check.engine.definitions import expand
from proofs_check.engine.verdict import Counterexample, Result, Verdict
from symbolic.notation import tree
from symbolic.notation.tree import Chain, Term

DIGITS = 20
_BITS = 160
_EFFORT = 1_000_000
#: A series in beta is cut off after this many terms, where beta is at most ``_SMALL_DISCOUNT``.
_SERIES_TERMS, _SMALL_DISCOUNT = 14, Fraction(1, 100)

Point = Mapping[str, Fraction]
Lookup = Callable[..., Real]


@dataclass(frozen=True)
class Case:
    """Values for a statement's symbols, and a function from an entry's name and indices."""

    point: Point
    lookup: Lookup
    certified: bool = True

    def value(self, term: Term) -> Real:
        def entry(name: str, indices: tuple[Real, ...]) -> Real:
            return self.lookup(name, *map(reals.fraction, indices))

        with ctx.workprec(_BITS):
            values = {name: reals.rational(value) for name, value in self.point.items()}
            return Scope(values, Effort(_EFFORT), operate, entry).value(term)

    def verdict(self, link: Chain) -> bool | None:
        with ctx.workprec(_BITS):
            left, right = map(self.value, link.terms)
            return compare(left, link.operators[0], right)

    @property
    def spelt(self) -> dict[str, str]:
        return {name: str(value) for name, value in self.point.items()}


def exact(**values: int | str | Fraction) -> dict[str, Fraction]:
    return {name: Fraction(value) for name, value in values.items()}


def ball(value: Value) -> Real:
    with ctx.workprec(_BITS):
        return arb(reals.rational(fraction(value.value)), reals.rational(fraction(value.error)))


def solved(point: Point, *, storable: bool = False, **options: Any) -> Solution:
    """The problem at ``point``, which has no N for an infinite horizon."""
    leftover = (
        {"inventory": "storable", "holding": point["h"]} if storable else {"salvage": point["h"]}
    )
    return solve(
        horizon=point.get("N", "inf"),
        cost=point["c"],
        penalty=point["p"],
        discount=point["beta"],
        prior_shape=point["a1"],
        weibull_shape=point.get("l", 1),
        **leftover,
        **options,
    )


def lattice(solution: Solution) -> Lookup:
    """The entries of every model's lattice."""

    def lookup(name: str, n: Fraction, k: Fraction) -> Real:
        if name in ("v", "gamma") and n - 1 == solution.problem.horizon:
            return reals.ZERO
        if n.denominator != 1 or k.denominator != 1 or (int(n), int(k)) not in solution.nodes:
            raise Undefined(f"{name}[{n}, {k}] is not a node")
        node = solution.nodes[int(n), int(k)]
        if name in ("v", "gamma"):
            return ball(node.cost_value)
        return ball(node.order_value) + int(name == "alpha")

    return lookup


def at_every_node(point: Point, solution: Solution) -> Iterator[Case]:
    for n, k in solution.nodes:
        yield Case({**point, **exact(n=n, k=k)}, lattice(solution), solution.certified)


def applies(claim: Claim, case: Case) -> bool:
    """Whether the case meets the claim's equations and inequalities."""
    chains = (one for one in claim.assumptions if isinstance(one, Chain))
    return all(case.verdict(link) for chain in chains for link in chain.links)


def try_on(
    claim: Claim, cases: Iterable[Case], *, digits: int = DIGITS, exhaustive: bool = False
) -> Result:
    """Supported, unless some case fails. ``exhaustive`` cases are the whole of the domain."""
    if claim.statement is None:
        raise TypeError(f"{claim.id} has no formula to try")
    links = expand(claim.statement, claim.definitions).links
    tried = [case for case in cases if applies(claim, case)]
    certain = bool(tried)
    for case, (place, link) in product(tried, enumerate(links, 1)):
        try:
            holds = case.verdict(link)
        except Undefined as failure:
            return _failed(claim, case, Counterexample(case.spelt, str(failure), "", place))
        if holds is False:
            left, right = (reals.describe(case.value(side)) for side in link.terms)
            return _failed(claim, case, Counterexample(case.spelt, left, right, place))
        certain = certain and holds is True and case.certified
    if not tried:
        return Result(claim, Verdict.UNDECIDED, reason="no case met the assumptions")
    verdict = Verdict.PROVED if exhaustive and certain else Verdict.SUPPORTED
    return Result(claim, verdict, witness=tried[0].spelt, points=len(tried), digits=digits)


def _failed(claim: Claim, case: Case, failure: Counterexample) -> Result:
    if case.certified:
        return Result(claim, Verdict.REFUTED, counterexample=failure)
    reason = f"it fails on numbers that are not certified, at {dict(failure.point)}"
    return Result(claim, Verdict.UNDECIDED, reason=reason)


_LIMIT_POINTS = (
    exact(c=4, h=2, p=8, beta="9/10", a1=2, k=0),
    exact(c=4, h=2, p=8, beta=1, a1="11/10", k=1),
    exact(c=1, h=-3, p=50, beta="1/2", a1="3/2", k=2),
    exact(c=4, h=2, p=8, beta=_SMALL_DISCOUNT, a1="5/2", k=1),
)


@cache
def _limit(*items: tuple[str, Fraction]) -> Solution:
    return solved(dict(items), digits=DIGITS)


def limits(point: Point, name: str, k: Fraction) -> Real:
    """l[k] or m[k]. Node k of one problem is the first node of the one with prior shape a1 + k."""
    if k < 0:
        raise Undefined(f"{name}[{k}] is not a node")
    solution = _limit(*{**point, "a1": point["a1"] + k}.items())
    return ball(solution.order_value) + 1 if name == "l" else ball(solution.cost_value)


def on_limits(claim: Claim) -> Result:
    """For a statement about l[k] and m[k], the solution of an infinite horizon."""
    statement = claim.statement
    cut = statement and tree.map_children(statement, _cut_series)
    if cut == statement:
        return try_on(claim, (Case(point, partial(limits, point)) for point in _LIMIT_POINTS))
    small = (point for point in _LIMIT_POINTS if point["beta"] <= _SMALL_DISCOUNT)
    cases = (Case(point, partial(_blurred, point), certified=False) for point in small)
    return replace(try_on(replace(claim, statement=cut), cases), claim=claim)


def _blurred(point: Point, name: str, k: Fraction) -> Real:
    """Wide enough to cover the terms that were cut off."""
    return limits(point, name, k) + arb(0, 10.0**-DIGITS)


def _cut_series(term: Term) -> Term:
    if isinstance(term, tree.Sum) and term.upper == tree.Constant("oo"):
        return replace(term, upper=tree.Add((term.lower, tree.number(_SERIES_TERMS))))
    return tree.map_children(term, _cut_series)


_COSTS = (exact(c=4, h=2, p=8), exact(c=1, h="1/2", p=1000), exact(c=4, h="1/10", p="41/10"))
_DISCOUNTS = ("1/10", "9/10", "1")
_EXCESS_SHAPES = ("1/10", "1", "20")


def _grid(horizon: int, shapes: Iterable[int | str]) -> Iterator[dict[str, Fraction]]:
    for costs, beta, excess, l in product(_COSTS, _DISCOUNTS, _EXCESS_SHAPES, shapes):
        shape = 1 / Fraction(l) + Fraction(excess)
        yield {**costs, **exact(beta=beta, l=l, a1=shape, N=horizon)}


@cache
def _every_solver() -> tuple[Case, ...]:
    problems: list[tuple[Point, bool, int | None]]
    problems = [(point, False, DIGITS) for point in _grid(5, ("1/2", 1, 2, 6))]
    problems += [(point, True, DIGITS) for point in _grid(5, (1,))]
    problems += [(point, True, None) for point in list(_grid(3, ("1/2", 2, 4)))[::8]]
    return tuple(
        case
        for point, storable, digits in problems
        for case in at_every_node(
            point, solved(point, storable=storable, digits=digits, all_nodes=True)
        )
    )


def on_every_solver(claim: Claim) -> Result:
    """For a statement about the costs v[n, k], perishable and storable alike."""
    result = try_on(claim, _every_solver(), digits=8)
    if result.verdict is not Verdict.SUPPORTED:
        return result
    reason = (
        "the points cover the perishable and the storable solver, with certified costs except "
        "for storable stock with l other than 1"
    )
    return replace(result, reason=reason)


_LEVELS = tuple(map(Fraction, ("0", "1/10", "1/5", "1/2", "1", "2", "5", "10")))


def on_storable_costs(claim: Claim) -> Result:
    """For a statement about G[q], the first period's storable cost at levels q and q +/- u."""

    def cases(point: Point) -> Iterator[Case]:
        steps = [(q, u) for q in _LEVELS for u in (q, q / 10) if q]
        levels = sorted({q + sign * u for q, u in steps for sign in (-1, 0, 1)})
        curve = solved(point, storable=True, digits=3 * DIGITS).cost_curve(levels)
        costs = dict(zip(levels, map(ball, curve), strict=True))
        for q, u in steps:
            yield Case({**point, "q": q, "u": u}, lambda _, level: costs[level])

    return try_on(claim, (case for point in list(_grid(5, (1,)))[::4] for case in cases(point)))

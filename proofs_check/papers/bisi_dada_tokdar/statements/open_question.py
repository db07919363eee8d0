"""The paper's open question: does Theorem 6 hold for storable stock and Weibull demand?

In part. The slope of G is a closed form F, plus an integral of the slope of the next period's W,
which never falls. F holds the term L g, where L <= 0 by Lemma 1. For l > 1, g rises so steeply
from q = 0 that G is concave there if L < 0. Yet G'/g rises everywhere, so G still has one
minimum.
"""

from collections.abc import Iterator
from fractions import Fraction
from functools import cache, partial
from typing import Any

import sympy as sp

from numeric.services import brackets_around, enclose_root, lambdify, working
from proofs_check.claims.claim import Claim, Erratum, Result, by
from proofs_check.evaluation.balls.reals import Real
from proofs_check.papers.bisi_dada_tokdar.experiments.trials import (
    Case,
    Point,
    ball,
    exact,
    solved,
    try_on,
)
from proofs_check.papers.bisi_dada_tokdar.transcription import claim, define, step
from proofs_check.papers.bisi_dada_tokdar.vocabulary import FINITE_MEAN, MEAN, SALES, STORABLE_COSTS
from symbolic.expressions import BetaCDF, Expr
from symbolic.newsvendor import symbols as s
from symbolic.newsvendor.model import Model
from symbolic.newsvendor.storable.slope import storable_slope
from symbolic.newsvendor.well_conditioned import learning

_DERIVED = storable_slope(Model())
_BITS = 100
_SOLVER_DIGITS = 8

_TWO_PERIODS = tuple(
    exact(c=4, h=2, p=8, beta=1, a1=a1, l=l, N=2) for l, a1 in (("1/2", 3), (2, 1), (4, 1))
)
_LONGER = (
    exact(c=4, h=2, p=40, beta="9/10", a1=3, l="1/2", N=3),
    exact(c=4, h="1/10", p=8, beta=1, a1="7/5", l="4/5", N=3),
    exact(c=4, h=2, p=40, beta="9/10", a1=2, l=2, N=4),
    exact(c=1, h=0, p=1000, beta="99/100", a1="3/10", l=4, N=3),
    exact(c=4, h=2, p="41/10", beta=1, a1="1/5", l=10, N=3),
)
_MULTIPLES = tuple(map(Fraction, ("1/20", "1/4", "1/2", "3/4", "1", "3/2", "2", "3", "5")))


def _certified_cases(point: Point) -> Iterator[Case]:
    """The first of two periods, left of the next level, where G is a closed form."""
    solution, shape = solved(point, storable=True, all_nodes=True), point["a1"]
    explicit = _DERIVED.explicit_cost.replace(BetaCDF, _beta_cdf)
    with working("arb", _BITS) as balls:
        bind = partial(lambdify, numbers=balls, fixed=solution.problem.substitutions())
        cost = bind([s.a, s.q, s.v_censored, s.v_exact], explicit)
        slope = bind([learning, s.a, s.q], _DERIVED.closed_slope)
        # The solver only guesses. The last period's slope rises, so a sign change is its minimum.
        guesses = [ball(solution.nodes[2, k].order_value) for k in (0, 1)]
        levels = [
            enclose_root(partial(slope, 0, shape + k), brackets_around(guess, guess.rad()))
            for k, guess in enumerate(guesses)
        ]
        later = [cost(shape + k, level, 0, 0) for k, level in enumerate(levels)]
        steps = [Fraction(1, 10**power) for power in (1, 2, 3)]
        steps = [u for u in steps if balls.exact(3 * u) < levels[1]]
        costs = {m * u: cost(shape, m * u, *later) for u in steps for m in (1, 2, 3)}
    return (Case({**point, "y": 2 * u, "u": u}, lambda _, y: costs[y]) for u in steps)


def _beta_cdf(point: Expr, first: Expr, second: Expr) -> Expr:
    return sp.betainc_regularized(first, second, 0, point)


def _solver_cases(point: Point) -> Iterator[Case]:
    """Levels on both sides of the minimum, with costs that are not certified."""
    solution = solved(point, storable=True, digits=_SOLVER_DIGITS)
    unit = Fraction(f"{float(solution.order):.1e}")
    steps = [(m * unit, m * unit / parts) for m in _MULTIPLES for parts in (2, 10)]
    levels = sorted({y + sign * u for y, u in steps for sign in (-1, 0, 1)})
    costs = dict(zip(levels, map(ball, solution.cost_curve(levels)), strict=True))

    def lookup(name: str, *indices: Fraction) -> Real:
        return costs[indices[0]] if name == "G" else ball(solution.order_value)

    return (Case({**point, "y": y, "u": u}, lookup, certified=False) for y, u in steps)


@cache
def _longer_horizons() -> tuple[Case, ...]:
    return tuple(case for point in _LONGER for case in _solver_cases(point))


def on_two_periods(claim: Claim) -> Result:
    return try_on(claim, (case for point in _TWO_PERIODS for case in _certified_cases(point)))


def on_longer_horizons(claim: Claim) -> Result:
    return try_on(claim, _longer_horizons(), digits=_SOLVER_DIGITS)


_L = sp.Symbol("L", real=True)
_SLOPE = _DERIVED.closed_slope.xreplace({learning: _L})
_PARTS = (
    define("F", _SLOPE),
    define("g", _SLOPE.diff(_L)),
    define("z", _DERIVED.leftover),
    define("w", _DERIVED.slope_density),
    define("K", "-w/(diff(z, xi)*g)"),
)
_NEXT_COSTS = {s.v_censored: s.BestCost(s.n + 1, s.a), s.v_exact: s.BestCost(s.n + 1, s.a + 1)}
_LEARNING = _DERIVED.learning.xreplace(_NEXT_COSTS)
_ANY_COSTS = (define("vtilde[n](a)", "1/a^9"),)
_CLOSED_FORM = (
    define("C", _DERIVED.closed_cost.xreplace(_NEXT_COSTS)),
    define("F", _SLOPE.xreplace({_L: _LEARNING})),
    MEAN,
    SALES,
)


def _step(title: str, formula: str, *assume: str) -> Claim:
    return step(title, formula, *FINITE_MEAN, "q > 0", *assume, definitions=_PARTS)


_DEMAND_SEEN = "0 < xi < q"
_SPLIT = by(
    "Leibniz's rule",
    "G'(q) is F, plus the integral over 0 < xi < q of w times W'(z). Here z is the next period's "
    "stock, and W(z) is that period's least G from z on, which never falls. So G' ends positive, "
    "and G has a least value.",
    step(
        "F is the slope that G would have if W were constant",
        "diff(C, q) = F",
        *FINITE_MEAN,
        "q > 0",
        definitions=_CLOSED_FORM,
        samples=_ANY_COSTS,
    ),
    _step("F ends positive", "limit(F, q, oo) = c + h - beta*c > 0", *STORABLE_COSTS),
    _step("The weight is positive", "w > 0", _DEMAND_SEEN, "beta > 0"),
    _step("More stock now leaves more", "diff(z, q) > 0", _DEMAND_SEEN),
    _step("The costs to come enter F only as L g, with g positive", "g > 0"),
)
_POWERS = "(a*l + l - 1)*(q^(l - 1) - xi^(l - 1))/((1 + xi^l)*(1 + q^l))"
_REST = "(l - 1)*(q - xi)/(xi*q*(1 + xi^l)*(1 + q*xi^(l - 1)))"
_RATIO_RISES = by(
    "mean value theorem",
    "For l >= 1, G'/g rises strictly, so G' changes sign at most once, from - to +.",
    _step("F/g rises strictly", "diff(F/g, q) > 0", *STORABLE_COSTS, "l >= 1"),
    by(
        "change of variables",
        "The integral over g is that of K W'(z) over 0 < z < q. It never falls as q grows.",
        _step("More demand leaves less", "diff(z, xi) < 0", _DEMAND_SEEN),
        _step("No demand leaves q", "z = q", "xi = 0"),
        _step("A demand of q leaves nothing", "z = 0", "xi = q"),
        _step(
            "At a fixed z, q grows with demand, and log K changes at this rate",
            f"(diff(K, xi) - diff(z, xi)/diff(z, q)*diff(K, q))/K = {_POWERS} + {_REST}",
            _DEMAND_SEEN,
            "beta > 0",
        ),
        _step("The first term is not negative", f"{_POWERS} >= 0", _DEMAND_SEEN, "l >= 1"),
        _step("Nor is the second", f"{_REST} >= 0", _DEMAND_SEEN, "l >= 1"),
    ),
)
_BOTH_PARTS_RISE = (
    _step("The weight does not depend on the stock", "diff(w, q) = 0", _DEMAND_SEEN),
    step(
        "By Lemma 1, L <= 0",
        "L <= 0",
        "beta > 0",
        *FINITE_MEAN,
        "(a - 1/l)*vtilde[n+1](a) >= a*vtilde[n+1](a + 1)",
        definitions=(define("L", _LEARNING),),
        samples=_ANY_COSTS,
    ),
    _step(
        "g rises until a l q^l = l - 1, and then falls",
        "diff(g, q) = g*(l - 1 - a*l*q^l)/(q*(1 + q^l))",
    ),
    _step(
        "Where g falls, F rises", "diff(F, q) > 0", *STORABLE_COSTS, "L <= 0", "a*l*q^l >= l - 1"
    ),
)
_CONVEX = by(
    "backward induction on the period",
    "For l <= 1, g falls everywhere. If the next W is convex, or is 0, the integral never falls as "
    "q grows. So G is strictly convex, and this period's W is convex.",
    *_BOTH_PARTS_RISE,
    _step("For l <= 1, g falls everywhere", "a*l*q^l >= l - 1", "l <= 1"),
)
_CONVEX_FROM_MINIMUM = by(
    "backward induction on the period",
    "If the next W is convex, or is 0, the integral never falls as q grows, so G' rises where g "
    "falls. Where g rises, l > 1, and right of the minimum G' is the product of g and G'/g, both "
    "positive and rising. So this period's W is convex.",
    *_BOTH_PARTS_RISE,
    _RATIO_RISES,
)


def _about_g(id: str, title: str, formula: str, *assume: str, **details: Any) -> Claim:
    domain = (*STORABLE_COSTS, "l > 0", "a1 > 1/l", "0 < u <= y", *assume)
    reading = "G[y] stands for G_1(y | a1, 1) of (21), with N periods."
    details.setdefault("experiment", on_longer_horizons)
    return claim(id, title, formula, *domain, readings=(reading,), verbatim=False, **details)


_MIDPOINT = "G[y - u] + G[y + u] >= 2*G[y]"
_ONE_MINIMUM = "G[y] < max(G[y - u], G[y + u])"
_GIVEN = ("eq20", "lemma1")

CLAIMS = (
    _about_g(
        "open.convex",
        "The paper's open question: is G convex for Weibull demand, as in Theorem 6(a)?",
        _MIDPOINT,
        experiment=on_two_periods,
        erratum=Erratum(
            "question",
            "The paper only asks. Near q = 0 a larger stock teaches more in proportion to q^l, but "
            "wastes stock only in proportion to q^(l+1), so for l > 1 the cost can start concave.",
            _about_g(
                "open.convex.corrected",
                "G is convex right of its minimum, so the optimal cost is convex in the stock",
                _MIDPOINT,
                "y - u >= q[1, 0]",
                needs=_GIVEN,
                argument=(_SPLIT, _CONVEX_FROM_MINIMUM),
            ),
            special_cases=(
                _about_g(
                    "open.convex.case1",
                    "l <= 1",
                    _MIDPOINT,
                    "l <= 1",
                    needs=_GIVEN,
                    argument=(_SPLIT, _CONVEX),
                ),
            ),
        ),
    ),
    _about_g(
        "open.unimodal",
        "For Weibull demand G has one local minimum, so one order-up-to level is optimal",
        _ONE_MINIMUM,
        needs=_GIVEN,
        argument=(_SPLIT, _RATIO_RISES, _CONVEX),
    ),
    _about_g(
        "open.unimodal.large_shape",
        "For l >= 1 that holds without Lemma 1",
        _ONE_MINIMUM,
        "l >= 1",
        needs=("eq20",),
        argument=(_SPLIT, _RATIO_RISES),
    ),
)

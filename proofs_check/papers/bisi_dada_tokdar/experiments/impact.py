"""What it costs to act on a printed formula. The formulas are run as they are transcribed."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cache

from proofs_check.claims.claim import Claim
from proofs_check.evaluation.balls import reals
from proofs_check.evaluation.balls.reals import Real
from proofs_check.papers.bisi_dada_tokdar.experiments.infinite_horizon import limits
from proofs_check.papers.bisi_dada_tokdar.experiments.trials import (
    Case,
    Point,
    exact,
    lattice,
    solved,
)
from symbolic.notation import tree
from symbolic.notation.tree import Term

#: The paper's example, discounted; and a case of its numerical study.
_EXAMPLE = exact(c=4, h=2, p=8, beta="9/10", a1="11/10", N=6)
_LONG = exact(c=4, h=2, p=40, beta="4/5", a1="11/10", N=25)
_STATIONARY = exact(c=4, h=2, p=8, beta="9/10", a1=2)
#: With beta = 9/10, periods after this one hold less than 3e-5 of the cost.
_LONG_ENOUGH = 100
_BISECTIONS = 60

Orders = Callable[[int, int], Real]


def _sides(printed: Claim) -> tuple[Term, ...]:
    return printed.statement.terms if printed.statement else ()


def printed_orders(recursion: Claim, last: Claim, point: Point) -> Orders:
    """alpha[n, k] as a printed recursion gives it, from the printed order of the last period."""

    @cache
    def alpha(n: int, k: int) -> Real:
        formula = _sides(recursion if n < point["N"] else last)[1]
        case = Case({**point, **exact(n=n, k=k)}, lambda _, n, k: alpha(int(n), int(k)))
        return case.value(formula)

    for n in range(int(point["N"]), 0, -1):  # Row by row, so that the recursion stays shallow.
        for k in range(n):
            alpha(n, k)
    return alpha


def printed_limit(eq18: Claim, point: Point, k: int = 0) -> Fraction:
    """The root of (18) above 1, whose left side rises there."""
    left, right = _sides(eq18)

    def excess(root: Fraction) -> Real:
        case = Case({**point, **exact(k=k)}, lambda *_: reals.rational(root))
        return case.value(left) - case.value(right)

    low, high = Fraction(1), Fraction(2)
    while excess(high) < 0:
        low, high = high, 2 * high
    for _ in range(_BISECTIONS):
        middle = (low + high) / 2
        low, high = (middle, high) if excess(middle) < 0 else (low, middle)
    return low


def setting(point: Point) -> str:
    return ", ".join(f"{name} = {float(value):g}" for name, value in point.items())


def _extra_cost(point: Point, alpha: Orders) -> str:
    solution = solved(point, engine="numpy", digits=8)
    following = solution.policy(lambda n, k: float(alpha(n, k)) - 1).evaluate()
    gap, optimal = float(following.gap), float(following.optimal)
    mismatch = optimal - _purchase_of_mean_demand(point)
    return (
        f"raises the expected cost of {optimal:.6g} by {gap:.3g} ({100 * gap / optimal:.2g}%, or "
        f"{100 * gap / mismatch:.2g}% of the cost of mismatch)"
    )


def _purchase_of_mean_demand(point: Point) -> float:
    """What even a buyer who foresaw demand would pay. The rest of a cost is that of mismatch."""
    periods = sum(point["beta"] ** n for n in range(int(point["N"])))
    return float(point["c"] * periods / (point["a1"] - 1))


def _cost_by_eq19(eq19: Claim, point: Point, root: Callable[[int], Fraction]) -> float:
    """(19) as printed, with these values for l[j], and its series cut where the rest is lost."""

    def cut(term: Term) -> Term:
        if isinstance(term, tree.Sum):
            return replace(term, upper=tree.number(_LONG_ENOUGH))
        return tree.map_children(term, cut)

    case = Case({**point, **exact(k=0)}, lambda _, j: reals.rational(root(int(j))))
    return float(case.value(cut(_sides(eq19)[1])))


@dataclass(frozen=True)
class OfOrders:
    """The impact of a recursion for the orders, which starts from ``last``."""

    last: Claim

    def __call__(self, recursion: Claim) -> tuple[str, ...]:
        sentences = []
        for point in (_EXAMPLE, _LONG):
            alpha, best = printed_orders(recursion, self.last, point), float(solved(point).order)
            printed = float(alpha(1, 0)) - 1
            sentences.append(
                f"With {setting(point)}, the first order is {printed:#.4g} in place of {best:#.4g} "
                f"({printed / best - 1:+.1%}). Ordering by it throughout "
                f"{_extra_cost(point, alpha)}."
            )
        return tuple(sentences)


def of_eq17(eq17: Claim) -> tuple[str, ...]:
    sentences = []
    for point in (_EXAMPLE, _LONG):
        solution = solved(point, all_nodes=True)
        case = Case({**point, **exact(n=1, k=0)}, lattice(solution))
        printed, true = float(case.value(_sides(eq17)[1])), float(solution.cost)
        sentences.append(
            f"With {setting(point)}, and the true orders, (17) gives a cost of {printed:.6g} "
            f"in place of {true:.6g} ({printed / true - 1:+.1%})."
        )
    return tuple(sentences)


@dataclass(frozen=True)
class OfLimit:
    """The impact of (18), on the orders and on the cost that (19) gives with them."""

    eq19: Claim

    def __call__(self, eq18: Claim) -> tuple[str, ...]:
        root = cache(lambda k: printed_limit(eq18, _STATIONARY, k))
        printed, best = float(root(0)) - 1, float(limits(_STATIONARY, "l", Fraction(0))) - 1
        cost = _cost_by_eq19(self.eq19, _STATIONARY, root)
        least = float(limits(_STATIONARY, "m", Fraction(0)))
        finite = {**_STATIONARY, **exact(N=_LONG_ENOUGH)}
        return (
            f"With {setting(_STATIONARY)}, the first order is {printed:#.4g} in place of "
            f"{best:#.4g} ({printed / best - 1:+.1%}). Ordering by it for {_LONG_ENOUGH} periods "
            f"{_extra_cost(finite, lambda _, k: root(k))}.",
            f"With its roots for l[j], (19) gives a cost of {cost:.4g} in place of {least:.4g} "
            f"({cost / least - 1:+.1%}).",
        )

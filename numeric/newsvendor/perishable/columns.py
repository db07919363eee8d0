"""Backward induction one node at a time, for the arb and mpmath engines.

It goes by columns, from the largest k down. A column needs only the one before it, so memory is
O(N), and everything that depends on the prior shape alone is worked out once.
"""

from collections.abc import Callable
from fractions import Fraction
from functools import partial
from typing import Protocol

from flint import arb

from numeric.newsvendor.lattice import Estimate, Request, Target
from numeric.newsvendor.perishable.formulas import Formulas, Rule
from numeric.systems import Real


class Column(Protocol):
    """The nodes with one prior shape. ``censored`` and ``exact`` are the next period's u."""

    mean: arb
    myopic_growth: Real

    def minimum(self, censored: arb, exact: arb) -> tuple[Real, arb]:
        """A growth near the best, and the least u."""

    def cost(self, y: Real, censored: arb, exact: arb) -> arb:
        """u at growth y."""

    def given_cost(self, order: Real, censored: arb, exact: arb) -> arb:
        """u at an order."""

    def weight(self, y: Real) -> arb:
        """The slope of u in ``censored``, over beta."""

    def given_order(self, y: Real) -> arb:
        """The order at growth y."""

    def order(self, y: Real, censored: arb, exact: arb) -> arb:
        """The optimal order, given the growth that ``minimum`` found."""


def column_maker(formulas: Formulas) -> Callable[[int], Column]:
    if formulas.numbers.engine == "arb":
        from numeric.newsvendor.perishable.certified import CertifiedColumn, CertifiedLattice

        return partial(CertifiedColumn, CertifiedLattice(formulas))
    from numeric.newsvendor.perishable.rounded import RoundedColumn

    return partial(RoundedColumn, formulas)


def solve(request: Request, formulas: Formulas, rule: Rule | None) -> list[Estimate]:
    periods, width, make_column = request.periods, request.width, column_maker(formulas)
    wanted = request.targets_by("k")
    lengths = {k: min(periods, width - k) for k in reversed(range(min(wanted), width))}
    done, total = 0, sum(lengths.values())
    found: dict[Target, Estimate] = {}
    zero = arb(0)
    following = [zero]
    for k, length in lengths.items():
        column, costs, growths = make_column(k), [zero], []
        for left, exact in enumerate(following[:length], start=1):
            if rule is None:
                y, u = column.minimum(costs[-1], exact)
            else:
                y = growth_of(formulas, column, rule(left, k))
                u = column.cost(y, costs[-1], exact)
            growths.append(y)
            costs.append(u)
        for target in wanted[k]:
            i = (target.left or 0) - 1
            node = growths[i], costs[i + 1], costs[i], following[i]
            found[target] = report(formulas, column, target, rule, *node)
        following = costs
        done += length
        request.progress(done, total)
    return [found[target] for target in request.targets]


def growth_of(formulas: Formulas, column: Column, order: Fraction | None) -> Real:
    return column.myopic_growth if order is None else formulas.growth(formulas.numbers.exact(order))


def report(
    formulas: Formulas,
    column: Column,
    target: Target,
    rule: Rule | None,
    y: Real,
    u: arb,
    censored: arb,
    exact: arb,
) -> Estimate:
    """The estimate at a solved node."""
    order = column.order(y, censored, exact) if rule is None else column.given_order(y)
    if target.level is not None:
        u = column.given_cost(formulas.numbers.exact(target.level), censored, exact)
    return formulas.estimate(target.left, column.mean, order, u)

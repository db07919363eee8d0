"""Try a statement on the certified solution of an infinite horizon."""

from dataclasses import replace
from fractions import Fraction
from functools import cache, partial

from flint import arb

from numeric import Solution
from proofs_check.claims.claim import Claim, Result
from proofs_check.evaluation.balls.failures import Undefined
from proofs_check.evaluation.balls.reals import Real
from proofs_check.papers.bisi_dada_tokdar.experiments.trials import (
    DIGITS,
    Case,
    Point,
    ball,
    exact,
    solved,
    try_on,
)
from symbolic.notation import tree
from symbolic.notation.tree import Indexed, Term

_SERIES_TERMS = 14
#: Stands for any number from -1 to 1.
_WITHIN_ONE = Indexed("within one", (tree.number(0),))
#: The last has a discount so small that the terms of a series leave next to no tail.
_LIMIT_POINTS = (
    exact(c=4, h=2, p=8, beta="9/10", a1=2, k=0),
    exact(c=4, h=2, p=8, beta=1, a1="11/10", k=1),
    exact(c=1, h=-3, p=50, beta="1/2", a1="3/2", k=2),
    exact(c=4, h=2, p=8, beta="1/100", a1="5/2", k=1),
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
    cut = statement and tree.map_children(statement, _with_tails_bounded)
    points = _LIMIT_POINTS if cut == statement else _LIMIT_POINTS[-1:]
    cases = (Case(point, partial(_entry, point)) for point in points)
    return replace(try_on(replace(claim, statement=cut), cases), claim=claim)


def _entry(point: Point, name: str, k: Fraction) -> Real:
    return arb(0, 1) if name == _WITHIN_ONE.name else limits(point, name, k)


def _with_tails_bounded(term: Term) -> Term:
    """Every l[j] lies between 1 and l[0], and a term that is linear in it is largest at an end."""
    if not isinstance(term, tree.Sum) or term.upper != tree.Constant("oo"):
        return tree.map_children(term, _with_tails_bounded)
    last, after = (tree.Add((term.lower, tree.number(_SERIES_TERMS + step))) for step in (0, 1))
    ends = (tree.number(1), Indexed("l", (tree.number(0),)))
    sizes = (tree.Call("abs", (_with_limit_as(term.body, end),)) for end in ends)
    bounds = tuple(replace(term, body=size, lower=after) for size in sizes)
    return tree.Add((replace(term, upper=last), tree.Mul((_WITHIN_ONE, tree.Add(bounds)))))


def _with_limit_as(term: Term, value: Term) -> Term:
    if isinstance(term, Indexed) and term.name == "l":
        return value
    found = len(tree.find(Indexed, term))
    if found > 1 or (found and not isinstance(term, tree.Add | tree.Mul | tree.Neg)):
        raise TypeError("the terms of a series must be linear in one l[j]")
    return tree.map_children(term, partial(_with_limit_as, value=value))

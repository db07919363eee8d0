"""Try a statement, as transcribed, on numbers from the solvers."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction
from itertools import product
from typing import Any

from flint import arb, ctx

from numeric import Solution, Value, solve
from proofs_check.claims.claim import Claim, Result
from proofs_check.claims.definitions import expand
from proofs_check.claims.verdict import Counterexample, Verdict
from proofs_check.evaluation.balls import reals
from proofs_check.evaluation.balls.failures import Undefined
from proofs_check.evaluation.balls.reals import Real
from proofs_check.evaluation.balls.scope import Effort, Scope
from proofs_check.evaluation.calculus.operations import operate
from proofs_check.evaluation.evaluate import compare
from proofs_check.papers.bisi_dada_tokdar.theories.solutions import solver_arguments
from symbolic.notation.tree import Chain, Term

DIGITS = 20
_BITS = 160
_EFFORT = 1_000_000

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
            if link.terms[0] == link.terms[1]:
                left = right = reals.ZERO
            return compare(left, link.operators[0], right)

    @property
    def spelt(self) -> dict[str, str]:
        return {name: str(value) for name, value in self.point.items()}


def exact(**values: int | str | Fraction) -> dict[str, Fraction]:
    return {name: Fraction(value) for name, value in values.items()}


def ball(value: Value) -> Real:
    return arb(value.value, value.error)


def solved(point: Point, *, storable: bool = False, **options: Any) -> Solution:
    """The problem at ``point``, which has no N for an infinite horizon."""
    return solve(horizon=point.get("N", "inf"), **solver_arguments(point, storable), **options)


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
    certain, unclear = bool(tried), set()
    for case, (place, link) in product(tried, enumerate(links, 1)):
        try:
            holds = case.verdict(link)
        except Undefined as failure:
            return _failed(claim, case, Counterexample(case.spelt, str(failure), "", place))
        if holds is False:
            left, right = (reals.describe(case.value(side)) for side in link.terms)
            return _failed(claim, case, Counterexample(case.spelt, left, right, place))
        certain = certain and holds is True and case.certified
        # Sides that cannot be told apart are no support for a strict inequality.
        if holds is None and link.operators[0] in ("<", ">", "!="):
            unclear.add(id(case))
    tried = [case for case in tried if id(case) not in unclear]
    if not tried:
        return Result(claim, Verdict.UNDECIDED, reason="no case gave a clear result")
    verdict = Verdict.PROVED if exhaustive and certain else Verdict.SUPPORTED
    return Result(claim, verdict, witness=tried[0].spelt, points=len(tried), digits=digits)


def _failed(claim: Claim, case: Case, failure: Counterexample) -> Result:
    if case.certified:
        return Result(claim, Verdict.REFUTED, counterexample=failure)
    reason = f"it fails on numbers that are not certified, at {dict(failure.point)}"
    return Result(claim, Verdict.UNDECIDED, reason=reason)

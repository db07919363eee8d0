"""The region that a list of assumptions gives. One that cannot be put to use is left out."""

from collections.abc import Sequence
from functools import lru_cache, partial
from typing import NamedTuple

from proofs_check.claims.proof import Valuation
from proofs_check.evaluation.evaluate import SIGNS
from proofs_check.prover import operations
from proofs_check.prover.algebra import inspection, normal, rounding, samples, solver
from proofs_check.prover.algebra.equations import solve
from proofs_check.prover.algebra.expressions import Abs, Expr, atoms_of
from proofs_check.prover.algebra.polynomials import linear
from proofs_check.prover.algebra.region import Procedures, Region
from proofs_check.prover.algebra.sides import in_logarithms, without_logarithms
from proofs_check.prover.algebra.signs import NIL, NONPOSITIVE, NONZERO, Known, times
from proofs_check.prover.strategies.search import meets
from proofs_check.prover.translation import Translation
from proofs_check.prover.valuations import valuations_in
from symbolic.notation import tree
from symbolic.notation.tree import Call, Chain, Condition, IsInteger, number, relation

_STEPS = 1_500

PROCEDURES = Procedures(
    normal=normal.normal,
    inspect=inspection.inspect,
    seen=samples.seen,
    proves=solver.proves,
    is_integer=rounding.is_integer,
    solve=solve,
    without_logarithms=without_logarithms,
    rewrite_operation=operations.rewrite,
    converges=operations.converges,
)


class _Domain(NamedTuple):
    """A region without its memory or budget, so that no proof depends on an earlier one."""

    known: tuple[Known, ...] = ()
    integers: frozenset[Expr] = frozenset()
    values: tuple[tuple[Expr, Expr], ...] = ()
    depth: int = 0
    impossible: bool = False
    valuations: tuple[Valuation, ...] = ()

    def region(self) -> Region:
        return Region(
            PROCEDURES,
            known=self.known,
            integers=self.integers,
            values=dict(self.values),
            depth=self.depth,
            impossible=self.impossible,
        )


def region_of(assumptions: Sequence[Condition]) -> Region:
    """A region that holds every point where the assumptions do.

    >>> from sympy.abc import a, l
    >>> from proofs_check.language.reader import read_chain
    >>> region = region_of([read_chain("l > 0"), read_chain("a > 1/l")])
    >>> region.sign(a), region.normal((l ** (a + 1) - l**a) / l**a)
    (frozenset({1}), l - 1)
    """
    return _assumed(assumptions).region()


def valuations_behind(assumptions: Sequence[Condition]) -> tuple[Valuation, ...]:
    """The values that ``region_of`` gives to the operations in the assumptions."""
    return _assumed(assumptions).valuations


def _assumed(assumptions: Sequence[Condition]) -> _Domain:
    """An assumption holds only where it is defined, so its domain is assumed with it."""
    waiting: list[Condition] = []
    for assumption in assumptions:
        waiting += assumption.links if isinstance(assumption, Chain) else [assumption]
    waiting = sorted(dict.fromkeys(waiting), key=_rank)
    domain, failed = _assume(waiting, _Domain())
    if failed:
        implied = [condition for one in failed for condition in _provisos(one)]
        domain, _ = _assume([*failed, *implied], domain)
    return domain


def _rank(condition: Condition) -> int:
    """Equations come last, when the signs that solving them needs are known."""
    return 0 if isinstance(condition, IsInteger) else 1 + (condition.operators == ("=",))


def _assume(waiting: list[Condition], domain: _Domain) -> tuple[_Domain, list[Condition]]:
    while True:
        failed = []
        for condition in waiting:
            found = _narrowed(domain, condition)
            failed += [condition] if found is None else []
            domain = found or domain
            if domain.impossible:
                return domain, []
        if len(failed) in (0, len(waiting)):
            return domain, failed
        waiting = failed


@lru_cache(maxsize=1 << 11)
def _narrowed(domain: _Domain, condition: Condition) -> _Domain | None:
    region = domain.region()
    found = region.work.within(_STEPS, partial(_given, condition, region))
    if found is None:
        return None
    values = tuple(found.values.items())
    valuations = (*domain.valuations, *valuations_in(condition, region))
    return _Domain(found.known, found.integers, values, found.depth, found.impossible, valuations)


def _given(condition: Condition, region: Region) -> Region:
    translation = Translation(region, meets)
    if isinstance(condition, IsInteger):
        return region.given_integer(translation.of(condition.term))
    left, right = map(translation.of, condition.terms)
    signs = SIGNS[condition.operators[0]]
    for known in _restatements(region.essence(region.normal(left - right), signs), region):
        region = region.given(*known)
    return region


def _restatements(known: Known, region: Region) -> list[Known]:
    """The statement, and forms of it in which a variable is easier to bound or solve for."""
    expression, signs = known
    if signs == NIL and solve(expression, region):
        return [known]
    logarithms = in_logarithms(expression, region)
    found = [Known(form, signs) for form in (logarithms, expression) if form is not None]
    for atom in atoms_of(expression, Abs):
        line = linear(expression, atom)
        if line and signs != NONZERO and times(region.sign(line[1]), signs) <= NONPOSITIVE:
            # These go first, or they would be dropped as following from the statement.
            found[:0] = [
                Known(line[0] + side * line[1] * atom.args[0], signs)
                for side in (1, -1)
                if signs != NIL
            ]
    return found


def _provisos(node: tree.Node) -> list[Condition]:
    """Conditions without which it has no value, innermost first."""
    if isinstance(node, tree.Binder):
        return []
    found = [condition for child in tree.children(node) for condition in _provisos(child)]
    match node:
        case tree.Div(_, denominator):
            found.append(relation(denominator, "!=", number(0)))
        case Call("sqrt" | "log" as function, (argument,)):
            found.append(relation(argument, ">" if function == "log" else ">=", number(0)))
    return found

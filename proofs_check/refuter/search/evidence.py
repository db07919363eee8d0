"""Writes out points, counterexamples, and what kept a link from being settled."""

from flint import ctx

from proofs_check.claims.verdict import Counterexample
from proofs_check.evaluation.balls import reals
from proofs_check.evaluation.balls.failures import Undefined, Unknown
from proofs_check.evaluation.balls.scope import Effort, Scope
from proofs_check.evaluation.calculus.roots import Root
from proofs_check.evaluation.evaluate import enclose
from proofs_check.refuter.points import Point, as_term, complexity
from proofs_check.refuter.sampling.domain import Domain, approximation
from proofs_check.refuter.sampling.sequences import Table
from proofs_check.refuter.search.probe import Outcome
from symbolic.notation import tree
from symbolic.notation.printers.plain import plain
from symbolic.notation.tree import Name, Term

_BITS, _EFFORT = 128, 100_000


def counterexample(failure: Outcome, link: int) -> Counterexample:
    point = spelt(failure.domain, failure.point, failure.scope)
    return Counterexample(point, *failure.trial.descriptions(), link)


def caveat(failure: Outcome) -> str:
    """What a reader should know of a counterexample that rests on a convention."""
    trial, domain = failure.trial, failure.domain
    if trial.weakness < 2:
        return ""
    if loose := sorted(domain.undeclared_counters - domain.whole):
        return f"nothing says that {loose[0]} is an integer: assume '{loose[0]} integer' if it is"
    sides = (trial.left, trial.right)
    missing = (side for side in sides if isinstance(side, Undefined) and side.by_convention)
    undefined = [f"{side} has no value" for side in missing]
    return f"this rests on a convention: {(undefined or sorted(trial.conventions))[0]}"


def obstacle(doubt: Outcome) -> str:
    """Why a trial neither supports its link nor refutes it."""
    for side in (doubt.trial.left, doubt.trial.right):
        if isinstance(side, Unknown):
            return f"a side could not be computed ({side})"
    point = spelt(doubt.domain, doubt.point, doubt.scope)
    where = " at " + ", ".join(f"{x} = {value}" for x, value in point.items()) if point else ""
    if doubt.trial.refutes:
        return f"estimates that are not certified say that it fails{where}"
    return f"the two sides could not be told apart{where}"


def spelt(domain: Domain, point: Point, scope: Scope | None = None) -> dict[str, str]:
    """Every symbol's exact value, the entries of arbitrary sequences, and sampled functions."""
    if scope is None:
        with ctx.workprec(_BITS):
            scope = domain.scope(point, Effort(_EFFORT))
    table = scope.entries
    assert isinstance(table, Table)
    names = dict.fromkeys((*domain.setting.symbols, *domain.names))
    terms = {table.labels.get(x, x): domain.at(Name(x), point) for x in names}
    shown = {x: _written(term, fold=x in domain.solved) for x, term in terms.items()}
    entries = {x: reals.describe(value) for x, value in table.used.items() if x not in shown}
    return shown | entries | domain.setting.instances()


def _written(term: Term, *, fold: bool) -> str:
    """The input language has no notation for a root, so one is described in words."""
    roots = [part for part in tree.walk(term) if isinstance(part, Root)]
    if not roots:
        return plain(_folded(term) if fold else term)
    root = roots[0]
    if term is not root:
        return f"{reals.describe(enclose(term))}, by the assumptions"
    ends = (str(float(approximation(end))) for end in (root.lower, root.upper))
    return f"the zero of {_written(root.body, fold=False)} between {' and '.join(ends)}"


def _folded(term: Term) -> Term:
    """``term`` with each part that is a short rational written as one."""
    value = enclose(term, effort=_EFFORT)
    if reals.is_exact(value) and complexity(exact := reals.fraction(value)) < 200:
        return as_term(exact)
    if isinstance(term, tree.Add):
        parts = tuple(part for part in map(_folded, term.terms) if part != tree.number(0))
        return tree.Add(parts) if len(parts) > 1 else parts[0]
    return term if isinstance(term, tree.Binder) else tree.map_children(term, _folded)

"""The values that a proof gave to limits, derivatives, integrals and sums, for others to check."""

from collections.abc import Iterable, Iterator, Sequence

from sympy import Symbol

from proofs_check.claims.proof import Valuation
from proofs_check.evaluation.evaluate import OPERATORS
from proofs_check.prover.algebra.expressions import Expr, Local, put, symbols
from proofs_check.prover.algebra.region import Region
from proofs_check.prover.algebra.signs import NIL, Known
from proofs_check.prover.algebra.writing import written
from symbolic.notation import tree
from symbolic.notation.tree import Condition, IsInteger, Term, number, relation


def valuations_in(
    node: tree.Node, region: Region, case: Sequence[Known] = ()
) -> Iterator[Valuation]:
    """One for each outermost operation of ``node`` that was translated on ``region``."""
    for binder in tree.outermost_binders(node):
        value = region.recalled((binder, ()))
        if value is not None and (form := _named(value)) != binder:
            yield Valuation(binder, form, tuple(_conditions(case, value, region)))


def _conditions(case: Sequence[Known], value: Expr, region: Region) -> Iterator[Condition]:
    """The case, and what ties each integer that the prover brought in to the claim's symbols."""
    needed = _locals([value, *(known.expression for known in case)])
    ties = [Known(x - stands, NIL) for x, stands in region.values.items() if _locals([x, stands])]
    ties += [known for known in region.known if _locals([known.expression])]
    statements = dict.fromkeys((*case, *(ties if needed else ())))
    for expression, signs in statements:
        yield relation(_named(expression), OPERATORS[signs], number(0))
    brought_in = needed | _locals(known.expression for known in statements)
    yield from (IsInteger(_named(whole)) for whole in sorted(brought_in, key=str))


def _locals(expressions: Iterable[Expr]) -> set[Expr]:
    return {x for expression in expressions for x in symbols(expression) if isinstance(x, Local)}


def _named(expression: Expr) -> Term:
    """A local variable keeps its full name, which no symbol of a user can have."""
    return written(put(expression, {x: Symbol(x.name) for x in _locals([expression])}))[0]

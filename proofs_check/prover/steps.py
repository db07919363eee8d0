"""An argument as the steps that a reader sees."""

from collections.abc import Iterable, Iterator

from sympy import Add

from proofs_check.claims.proof import Step
from proofs_check.evaluation.evaluate import OPERATORS
from proofs_check.prover.algebra.expressions import Expr, size
from proofs_check.prover.algebra.signs import Known, opposite
from proofs_check.prover.algebra.writing import written
from proofs_check.prover.strategies.goal import Move
from symbolic.notation.printers.plain import plain
from symbolic.notation.tree import Chain, number, relation

#: A formula with more nodes, or a number with more bits, than this would be of no use to a reader.
_LARGEST, _MOST_BITS = 160, 400


def steps_of(moves: Iterable[Move], depth: int = 0, aim: Known | None = None) -> Iterator[Step]:
    """``aim`` is what the step above has just shown as its formula."""
    for move in moves:
        shown = (
            plain(*written(part)) if is_legible(part) else "(a long term)" for part in move.mentions
        )
        formula = _relation(move.statement) if move.statement and move.statement != aim else None
        yield Step(move.text.format(*shown), formula, rule=move.rule, depth=depth)
        yield from steps_of(move.reasons, depth + 1, move.statement)


def is_legible(expression: Expr) -> bool:
    numbers = (number for number in expression.atoms() if number.is_Rational)
    return size(expression) <= _LARGEST and all(
        (n.p * n.q).bit_length() < _MOST_BITS for n in numbers
    )


def _relation(statement: Known) -> Chain | None:
    """With the terms that are subtracted moved to the right."""
    expression, signs = statement
    if not is_legible(expression):
        return None
    if not expression.is_Add:
        return relation(written(expression)[0], OPERATORS[signs], number(0))
    right = Add(*(-term for term in expression.args if term.as_coeff_Mul()[0] < 0))
    left = Add(*(term for term in expression.args if term.as_coeff_Mul()[0] > 0))
    if left.is_Number and not right.is_Number:
        left, right, signs = right, left, opposite(signs)
    sides = written(left, right)
    return relation(sides[0], OPERATORS[signs], sides[1])

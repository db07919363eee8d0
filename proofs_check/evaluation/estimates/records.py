"""A record's formulas serve the prover and the enclosures alike, so neither would see a slip there.

They are put to the function's own values, by differences and not by rules, before they are used.
"""

from collections.abc import Sequence
from contextlib import suppress
from functools import cache
from itertools import pairwise, product

from flint import arb, ctx, fmpq

from proofs_check.evaluation.balls import reals
from proofs_check.evaluation.balls.failures import Undefined, Unknown
from proofs_check.evaluation.balls.functions import REALS, outcome
from proofs_check.evaluation.balls.reals import ONE, ZERO, Real
from proofs_check.evaluation.estimates.routes import Disagreement
from symbolic.functions import FUNCTIONS
from symbolic.functions.formulas import operations_in
from symbolic.functions.record import Function
from symbolic.notation import tree

_POINTS = (fmpq(3, 7), fmpq(2), fmpq(-5, 7), ZERO, ONE, -ONE, fmpq(17, 7), fmpq(-17, 7))
_BITS, _STEP, _LEEWAY, _TERMS = 200, fmpq(1, 2**72), 1e-15, 8


def confirm_records(*nodes: tree.Node) -> None:
    """Raises ``Disagreement`` if a function in ``nodes``, or one behind it, belies its record."""
    names = sorted({call.function for call in tree.find(tree.Call, *nodes)})
    for name in names:
        function = FUNCTIONS[name]
        if fault := _fault(function):
            raise Disagreement(f"in the record of {name}, {fault}")
        used = operations_in(function.definition, *function.derivatives)
        names += sorted((used & FUNCTIONS.keys()) - set(names))


@cache
def _fault(function: Function) -> str:
    count = len(function.parameters)
    with ctx.workprec(_BITS):
        for point in product(_POINTS[: 8 // count + 1], repeat=count):
            for check in (_of_definition, _of_derivatives):
                with suppress(Undefined, Unknown):
                    if fault := check(function, point):
                        return f"{fault} at {', '.join(map(str, point))}"
        for end, expansion in function.expansions.items():
            x = fmpq(4) if end == "oo" else REALS.value(end, {}) * fmpq(9, 10)
            with suppress(Undefined, Unknown):
                stated = expansion.value(REALS, x, reals.interval(ZERO, ONE), _TERMS)
                if not _agree(stated, REALS.apply(function.name, x)):
                    return f"the expansion near {end} is wrong"
    return ""


def _agree(stated: Real, found: Real) -> bool:
    return bool(arb(stated).overlaps(found + arb(0, _LEEWAY) * (1 + abs(found))))


def _of_definition(function: Function, point: Sequence[Real]) -> str:
    if not function.definition:
        return ""
    stated = function.by_definition(REALS, point)
    conditions = (*(one.condition for one in function.domain if not one.unless), *function.provided)
    if any(outcome(condition, function.named(point))[1] for condition in conditions):
        return "the definition has a value though a condition fails"
    return "" if _agree(stated, REALS.apply(function.name, *point)) else "the definition is wrong"


def _of_derivatives(function: Function, point: Sequence[Real]) -> str:
    """Differences are taken to both sides, which shows a kink that the record leaves out."""
    named = function.named(point)
    if not all(reals.sign(REALS.value(kink, named)) for kink in function.kinks):
        return ""
    for name, slope in zip(function.parameters, function.derivatives, strict=False):
        moved = ({**named, name: named[name] + step} for step in (-_STEP, ZERO, _STEP) if slope)
        values = [REALS.apply(function.name, *there.values()) for there in moved]
        if not all(_agree(REALS.value(slope, named), (b - a) / _STEP) for a, b in pairwise(values)):
            return f"the derivative in {name} is wrong"
    return ""

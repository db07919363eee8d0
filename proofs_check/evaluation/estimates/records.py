"""A record's formulas serve the prover and the enclosures alike, so neither would see a slip there.

They are put to the function's own values, by differences and not by rules, before they are used.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import cache
from itertools import product

from flint import arb, ctx, fmpq

from proofs_check.evaluation.balls.failures import Undefined, Unknown
from proofs_check.evaluation.balls.functions import REALS, by_definition
from proofs_check.evaluation.balls.reals import ONE, ZERO, Real, interval, sign
from proofs_check.evaluation.estimates.routes import Disagreement
from symbolic.functions import FUNCTIONS
from symbolic.functions.formulas import operations_in, parsed
from symbolic.functions.record import Function
from symbolic.notation import tree

_POINTS = (fmpq(3, 7), fmpq(2), fmpq(17, 7), fmpq(-5, 7))
_BITS, _STEP, _LEEWAY, _TERMS = 160, fmpq(1, 2**40), 1e-15, 8


def confirm_records(nodes: Iterable[tree.Node]) -> None:
    """Raises ``Disagreement`` if a function inside an operation contradicts its own record."""
    binders = (binder for node in nodes for binder in tree.outermost_binders(node))
    parts = (part for binder in binders for part in tree.walk(binder))
    names = sorted({part.function for part in parts if isinstance(part, tree.Call)})
    for name in names:
        function = FUNCTIONS[name]
        if not _is_consistent(function):
            raise Disagreement(f"the values of {name} contradict its record")
        formulas = filter(None, (function.definition, *function.derivatives))
        used = set[str]().union(*(operations_in(parsed(one)) for one in formulas))
        names += sorted((used & FUNCTIONS.keys()) - set(names))


@cache
def _is_consistent(function: Function) -> bool:
    with ctx.workprec(_BITS):
        return all(
            arb(stated).overlaps(found + arb(0, _LEEWAY) * (1 + abs(found)))
            for stated, found in _comparisons(function)
        )


def _comparisons(function: Function) -> Iterator[tuple[Real, Real]]:
    """What the record states, and what the values show."""

    def value(*point: Real) -> Real:
        return REALS.apply(function.name, *point)

    for point in product(_POINTS, repeat=len(function.parameters)):
        named = function.named(point)
        with suppress(Undefined, Unknown):
            if function.definition:
                yield by_definition(function, REALS, point), value(*point)
            if not all(sign(REALS.value(kink, named)) for kink in function.kinks):
                continue
            for place, slope in enumerate(function.derivatives):
                if slope:
                    before, x, after = point[:place], point[place], point[place + 1 :]
                    rise = value(*before, x + _STEP, *after) - value(*before, x - _STEP, *after)
                    yield REALS.value(slope, named), rise / (2 * _STEP)
    for end, expansion in function.expansions.items():
        x = fmpq(4) if end == "oo" else REALS.value(end, {}) * fmpq(9, 10)
        with suppress(Undefined, Unknown):
            yield expansion.value(REALS, x, interval(ZERO, ONE), _TERMS), value(x)

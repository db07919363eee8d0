"""Limits, read off the leading terms of an expansion."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import partial

from flint import arb

from proofs_check.evaluation.balls.failures import (
    Diverges,
    NeedsIntegers,
    Undefined,
    Unknown,
    Unsupported,
)
from proofs_check.evaluation.balls.program import names_in
from proofs_check.evaluation.balls.reals import HALF, ONE, ZERO, Real, certain_sign
from proofs_check.evaluation.balls.scope import Effort, Scope, Value
from proofs_check.evaluation.germs.functions import germ_of
from proofs_check.evaluation.germs.germ import Germ, Tail
from proofs_check.evaluation.germs.monomials import X
from symbolic.notation import tree
from symbolic.notation.counting import bare_names, is_sequential
from symbolic.notation.tree import Limit, Term

ONE_SIDED = "a limit or derivative at the edge of a domain is taken from inside it"
_MAY_NOT_EXIST = "a limit or derivative could not be shown to exist"
#: Where the even integers are moved to, for a look at a real limit that has no expansion.
_OFF_THE_INTEGERS = (HALF, ONE + HALF, ONE / 3)
#: How far out the expansion starts, in bits, and how many terms it keeps.
_ATTEMPTS = ((64, 3), (256, 7), (4096, 14))


class NoLimit(Undefined):
    """The function is defined near the point, and has no limit there."""


def infinity_sign(term: Term) -> int:
    """1 for ``oo``, -1 for ``-oo``, and 0 for any other term."""
    if isinstance(term, tree.Neg):
        return -infinity_sign(term.operand)
    return int(isinstance(term, tree.Constant) and term.name == "oo")


def approach(tail: Tail, point: Real, side: int) -> Germ:
    """The variable that tends to ``point`` from above (1) or below (-1)."""
    return Germ(tail, [(X**-ONE, side * ONE)]).shifted(point)


def limit(node: Limit, scope: Scope) -> Real:
    if not scope.is_real_in(node):
        raise Unsupported("a limit needs real parameters")
    way = infinity_sign(node.point)
    if way > 0 and isinstance(node.body, tree.Ranged) and _ends_at(node.body, node.variable):
        return _without_end(node, node.body, scope)
    body = scope.function(node.body, node.variable)
    if way:
        return _at_infinity(node, body, way, scope)
    point = scope.part(node.point)

    def expansion(side: int, tail: Tail) -> Germ:
        return germ_of(body, approach(tail, point, side))

    if node.side:
        return _limit_along(partial(expansion, 1 if node.side == "+" else -1), scope.effort)
    return from_both_sides(expansion, scope)


def _without_end(node: Limit, operation: tree.Ranged, scope: Scope) -> Real:
    try:
        return scope.operate(replace(operation, upper=node.point), scope)
    except Undefined as failure:
        if node.along_integers and isinstance(operation, tree.Integral):
            raise Unsupported("the integral may still converge along the integers") from failure
        raise


def _at_infinity(node: Limit, body: Callable[..., Value], way: int, scope: Scope) -> Real:
    def along(step: int, shift: Real) -> Real:
        def expansion(tail: Tail) -> Germ:
            return germ_of(body, replace(tail, step=step).x.shifted(shift).scaled(way * ONE))

        return _limit_along(expansion, scope.effort, over_reals=not step)

    sequential = is_sequential(node)
    with suppress(Unknown if sequential else NeedsIntegers):
        return along(int(sequential), ZERO)
    outcomes = [_outcome(along, 2, shift) for shift in (ZERO, ONE)]
    # A bare exponent may belong to the negative base, and then a sequence is meant after all.
    exponents = (part.exponent for part in tree.walk(node.body) if isinstance(part, tree.Pow))
    may_count = sequential or any(node.variable in bare_names(one) for one in exponents)
    for shift in () if may_count else _OFF_THE_INTEGERS:
        with suppress(Unknown):
            found = _outcome(along, 2, shift)
            outcomes += [] if type(found) is Undefined else [found]
    if _differ(*outcomes[:2]):
        raise NoLimit("the even and the odd terms have no common limit")
    if any(_differ(outcomes[0], other) for other in outcomes[2:]):
        raise NoLimit("the function oscillates and has no limit")
    if not sequential:
        scope.presumptions.add(_MAY_NOT_EXIST)
    return _either(outcomes[0], outcomes[1], scope)


def _ends_at(body: tree.Ranged, variable: str) -> bool:
    """Whether ``variable`` is the upper limit, and appears nowhere else."""
    elsewhere = names_in(replace(body, upper=body.lower))
    return body.upper == tree.Name(variable) and variable not in elsewhere


def from_both_sides(expansion: Callable[[int, Tail], Germ], scope: Scope) -> Real:
    outcomes = [_outcome(_limit_along, partial(expansion, side), scope.effort) for side in (1, -1)]
    reached = [found for found in outcomes if type(found) is not Undefined]
    if len(reached) == 1:
        scope.conventions.add(ONE_SIDED)
        # A reader who takes odd roots of negative numbers sees a second side.
        if any(type(found) is Undefined and found.by_convention for found in outcomes):
            scope.presumptions.add(_MAY_NOT_EXIST)
    first, last = (reached or outcomes)[0], (reached or outcomes)[-1]
    if reached and _differ(first, last):
        raise NoLimit("the limits from the two sides differ")
    return _either(first, last, scope)


def _either(first: Real | Undefined, last: Real | Undefined, scope: Scope) -> Real:
    """The common value of two limits that were not seen to differ."""
    if isinstance(first, Undefined):
        raise first
    if first is last or first == last:
        return first
    # Balls that overlap may yet hold different numbers.
    scope.presumptions.add(_MAY_NOT_EXIST)
    return arb(first).union(arb(last))


def _outcome(compute: Callable[..., Real], *arguments: Value) -> Real | Undefined:
    try:
        return compute(*arguments)
    except Undefined as failure:
        return failure


def _differ(first: Real | Undefined, second: Real | Undefined) -> bool:
    if isinstance(first, Diverges) and isinstance(second, Diverges):
        return first.sign != second.sign
    if isinstance(first, Undefined) or isinstance(second, Undefined):
        return first is not second
    return bool(first < second or first > second)


def _limit_along(
    expansion: Callable[[Tail], Germ], effort: Effort, *, over_reals: bool = True
) -> Real:
    for bits, terms in _ATTEMPTS:
        tail = Tail(ONE * 2**bits, terms, effort)
        try:
            return _final_value(expansion(tail))
        except Unsupported:
            raise
        except Unknown:
            # Along the integers an angle need not come near every phase.
            if over_reals:
                _look_for_oscillation(expansion, tail)
    raise Unknown("the limit could not be found")


def _final_value(u: Germ) -> Real:
    growing, constant, others = u.split()
    if not growing and others.fades():
        return constant
    order, ratio = u.leading()
    if order.growth > 0:
        raise Diverges("limit", certain_sign(ratio))
    raise Unknown("the expansion is too coarse")


def _look_for_oscillation(expansion: Callable[[Tail], Germ], tail: Tail) -> None:
    """There is no limit if two phases of a growing angle lead to different ones."""

    def at_phase(phase: int) -> Real:
        return _final_value(expansion(replace(tail, phase=phase * ONE, angles=[])))

    with suppress(Unknown):
        first, second = (_outcome(at_phase, phase) for phase in (1, 4))
        if Undefined not in (type(first), type(second)) and _differ(first, second):
            raise NoLimit("the function oscillates and has no limit")

"""Every operation of a compiled term on real numbers. A function's record gives its domain."""

from __future__ import annotations

import operator
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Any

from flint import arb, fmpq

from proofs_check.evaluation.balls import reals
from proofs_check.evaluation.balls.failures import Lacking, Undefined, Unknown, Unsupported
from proofs_check.evaluation.balls.reals import ZERO, Real, is_integer, may_be_integer
from proofs_check.evaluation.balls.sharp_values import SHARP_VALUES
from symbolic.functions import FUNCTIONS
from symbolic.functions.formulas import Algebra
from symbolic.functions.record import Function

#: Whether a test certainly passes, and whether it certainly fails. For balls, both can be False.
_TESTS: Mapping[str, Callable[..., tuple[bool, bool]]] = {
    "<": lambda x, y: (x < y, x >= y),
    "<=": lambda x, y: (x <= y, x > y),
    "!=": lambda x, y: (x != y, x == y),
    "integer": lambda x: (is_integer(x), not may_be_integer(x)),
    "regular": lambda x: (x > 0 or not may_be_integer(x), is_integer(x) and x <= 0),
}
REALS = Algebra(fmpq, lambda name, *operands: reals.settle(REAL_OPERATIONS[name](*operands)))


def by_definition(function: Function, algebra: Algebra, operands: Sequence[Any]) -> Any:
    """Where a definition with a proviso has no value, the function may still have one."""
    try:
        return function.by_definition(algebra, operands)
    except Undefined as failure:
        if function.provided:
            raise Unsupported(f"the definition of {function.name} meets {failure}") from failure
        raise


def without_derivative(function: Function, action: str, place: int) -> Unsupported:
    """The failure of an ``action`` that needs the function to be smooth in one argument."""
    if not function.derivatives:
        return Lacking(f"{function.name} cannot be {action}")
    argument = f" in its argument {function.parameters[place]}" * (not function.derivative(place))
    return Unsupported(f"{function.name} cannot be {action}{argument}")


def _outcome(condition: str, values: Mapping[str, Real]) -> tuple[bool, bool]:
    test, sides = REALS.sides(condition, values)
    return _TESTS[test](*sides)


def check_domain(function: Function, operands: Sequence[Real]) -> None:
    values, doubt = function.named(operands), ""
    for condition, otherwise, unless in function.domain:
        is_waived, applies = _outcome(unless, values) if unless else (False, True)
        passes, fails = _outcome(condition, values)
        if fails and applies:
            raise Undefined(otherwise)
        doubt = doubt or ("" if passes or is_waived else otherwise)
    if doubt:
        raise Unknown(f"could not rule out {doubt}")


def _without_counterpart(function: Function, *operands: Real) -> Real:
    if not function.definition:
        raise Lacking(f"{function.name} cannot be evaluated in ball arithmetic")
    return by_definition(function, REALS, operands)


def _on_reals(function: Function) -> Callable[..., Real]:
    counterpart, sharp = function.libraries.arb, SHARP_VALUES.get(function.name)
    if counterpart is None:
        return partial(_without_counterpart, function)
    on_balls = getattr(arb, counterpart) if isinstance(counterpart, str) else counterpart

    def value(*operands: Real) -> Real:
        if function.domain:
            check_domain(function, operands)
        found = sharp(*operands) if sharp else None
        return on_balls(*map(arb, operands)) if found is None else found

    return lambda *operands: function.fold(value, operands)


def _require(inside: bool, outside: bool, why: str) -> None:
    if not inside:
        raise Undefined(why) if outside else Unknown(f"could not rule out {why}")


def _slope_of_abs(x: Real) -> Real:
    sign = reals.certain_sign(x)
    if sign == 0:
        raise Undefined("a derivative at a kink")
    return fmpq(sign)


def _slope_of_floor(x: Real) -> Real:
    _require(not may_be_integer(x), is_integer(x), "a derivative at a jump")
    return ZERO


def _lowered_power(base: Real, exponent: Real) -> Real:
    """The power in the slope of a power, which has no slope by the rules at its domain's edge."""
    if not is_integer(exponent):
        _require(bool(reals.sign(base)), base == 0, "a derivative at the edge of a domain")
    return reals.power(base, exponent)


#: The last three arise only from differentiation.
REAL_OPERATIONS: Mapping[str, Callable[..., Real]] = {
    "neg": operator.neg,
    "add": operator.add,
    "mul": operator.mul,
    "div": reals.divide,
    "pow": reals.power,
    "pi": arb.pi,
    "e": arb.const_e,
    **{name: _on_reals(function) for name, function in FUNCTIONS.items()},
    "lowered_power": _lowered_power,
    "slope_of_abs": _slope_of_abs,
    "slope_of_floor": _slope_of_floor,
}

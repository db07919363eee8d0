"""Every operation of a compiled term on real numbers. A function's record gives its domain."""

import operator
from collections.abc import Callable, Mapping, Sequence
from functools import reduce
from typing import Any

from flint import arb, fmpq

from proofs_check.evaluation.balls import reals
from proofs_check.evaluation.balls.failures import Lacking, Undefined, Unknown, Unsupported
from proofs_check.evaluation.balls.reals import ZERO, Real, is_integer, may_be_integer
from proofs_check.evaluation.balls.sharp_values import SHARP_VALUES
from symbolic.functions import FUNCTIONS
from symbolic.functions.formulas import Algebra, Parsed, parsed
from symbolic.functions.record import Function, Trait

#: Whether a test certainly passes, and whether it certainly fails. For balls, both can be False.
_TESTS: Mapping[str, tuple[Callable[..., bool], Callable[..., bool]]] = {
    "<": (operator.lt, operator.ge),
    "<=": (operator.le, operator.gt),
    "!=": (operator.ne, operator.eq),
    "integer": (is_integer, lambda x: not may_be_integer(x)),
    "regular": (lambda x: x > 0 or not may_be_integer(x), lambda x: is_integer(x) and x <= 0),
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


def outcome(condition: str, values: Mapping[str, Real]) -> tuple[bool, bool]:
    """Whether a record's condition certainly holds, and whether it certainly fails."""
    test, sides = REALS.sides(condition, values)
    passes, fails = _TESTS[test]
    return passes(*sides), fails(*sides)


def check_domain(function: Function, operands: Sequence[Real]) -> None:
    values, doubt = function.named(operands), ""
    for condition, otherwise, unless in function.domain:
        is_waived, applies = outcome(unless, values) if unless else (False, True)
        passes, fails = outcome(condition, values)
        if fails and applies:
            raise Undefined(otherwise)
        doubt = doubt or ("" if passes or is_waived else otherwise)
    if doubt:
        raise Unknown(f"could not rule out {doubt}")


def _quick(formula: Parsed, parameters: Sequence[str]) -> Callable[[Sequence[Real]], Any]:
    """A formula or a condition as nested closures, since these run in the innermost loops."""
    if isinstance(formula, str):
        return operator.itemgetter(parameters.index(formula))
    if isinstance(formula, int):
        constant = fmpq(formula)
        return lambda _: constant
    name, parts = formula[0], [_quick(part, parameters) for part in formula[1:]]
    step = _TESTS[name][0] if name in _TESTS else REAL_OPERATIONS[name]
    match parts:
        case [only]:
            return lambda operands: step(only(operands))
        case [first, second]:
            return lambda operands: step(first(operands), second(operands))
    return lambda operands: step(*[part(operands) for part in parts])


def _by_counterpart(function: Function, counterpart: Any) -> Callable[..., Real]:
    sharp = SHARP_VALUES.get(function.name)
    on_balls = getattr(arb, counterpart) if isinstance(counterpart, str) else counterpart
    conditions = [_quick(parsed(one.condition), function.parameters) for one in function.domain]

    def value(*operands: Real) -> Real:
        for passes in conditions:
            if not passes(operands):
                check_domain(function, operands)
        found = sharp(*operands) if sharp else None
        return on_balls(*map(arb, operands)) if found is None else found

    return value


def _with_proviso(function: Function, operands: Sequence[Real]) -> Real:
    check_domain(function, operands)
    stated = function.stated_value(REALS, operands, operator.eq)
    return by_definition(function, REALS, operands) if stated is None else stated


def _on_reals(function: Function) -> Callable[..., Real]:
    if function.libraries.arb:
        return _by_counterpart(function, function.libraries.arb)
    if not function.definition:
        raise Lacking(f"{function.name} cannot be evaluated in ball arithmetic")
    if function.provided:
        return lambda *operands: _with_proviso(function, operands)
    defined = _quick(parsed(function.definition), function.parameters)
    return lambda *operands: defined(operands)


class _Operations(dict[str, Callable[..., Real]]):
    """A function is made ready when it is first asked for, as it may need others."""

    def __missing__(self, name: str) -> Callable[..., Real]:
        function = FUNCTIONS[name]
        value = _on_reals(function)
        folds = Trait.VARIADIC in function.traits
        return self.setdefault(name, (lambda *xs: reduce(value, xs)) if folds else value)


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


#: With every function. The last three arise only from differentiation.
REAL_OPERATIONS: Mapping[str, Callable[..., Real]] = _Operations(
    neg=operator.neg,
    add=operator.add,
    mul=operator.mul,
    div=reals.divide,
    pow=reals.power,
    pi=arb.pi,
    e=arb.const_e,
    lowered_power=_lowered_power,
    slope_of_abs=_slope_of_abs,
    slope_of_floor=_slope_of_floor,
)

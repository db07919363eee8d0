"""The built-in functions on germs. ``expand`` is their ``Arithmetic``."""

import operator
from collections.abc import Callable, Mapping, Sequence
from functools import reduce

from flint import arb, fmpq

from proofs_check.evaluation.balls import reals
from proofs_check.evaluation.balls.failures import Undefined, Unknown, Unsupported
from proofs_check.evaluation.balls.functions import by_definition, without_derivative
from proofs_check.evaluation.balls.reals import HALF, ONE, ZERO, Real
from proofs_check.evaluation.balls.scope import Value, apply
from proofs_check.evaluation.germs import taylor
from proofs_check.evaluation.germs.germ import Germ
from proofs_check.evaluation.germs.monomials import UNIT
from proofs_check.evaluation.germs.powers import constant_power, exp, is_whole, log, varying_power
from symbolic.functions import FUNCTIONS
from symbolic.functions.formulas import Algebra
from symbolic.functions.record import Expansion, Function, Trait

_MOST_FACTORS = 64


def expand(operation: str, operands: Sequence[Value]) -> Value:
    if not all(isinstance(operand, Germ) or reals.is_real(operand) for operand in operands):
        raise Unsupported("an expansion needs real parameters")
    tail = next(operand.tail for operand in operands if isinstance(operand, Germ))
    if operation in _OPERATIONS:
        germs = [u if isinstance(u, Germ) else tail.constant(u) for u in operands]
        return _simplest(_OPERATIONS[operation](*germs))
    return _simplest(_function(FUNCTIONS[operation], operands))


_GERMS = Algebra(fmpq, lambda operation, *operands: apply(expand, operation, operands))


def _function(function: Function, operands: Sequence[Value]) -> Value:
    """From its record: by its definition, its expansion at infinity, or its derivative."""
    if function.definition:
        return by_definition(function, _GERMS, operands)
    operands = [*map(_simplest, operands)]
    moving = [place for place, u in enumerate(operands) if isinstance(u, Germ)]
    if not moving:
        return _GERMS.apply(function.name, *operands)
    place, u = moving[0], operands[moving[0]]
    if len(moving) > 1 or function.kinks or not function.derivative(place):
        raise without_derivative(function, "expanded", place)
    if "oo" in function.expansions and _grows(u):
        if u.sign() > 0:
            return _at_infinity(function.expansions["oo"], u)
        if Trait.ODD in function.traits:
            return -_at_infinity(function.expansions["oo"], -u)
    return _smooth(u, taylor.by_derivative(function, place, operands))


def _at_infinity(expansion: Expansion, u: Germ) -> Value:
    return expansion.value(_GERMS, u, u.tail.within(reals.interval(ZERO, ONE)), u.tail.terms)


def _simplest(u: Value) -> Value:
    """A constant germ as a real, which every operation handles best."""
    if not isinstance(u, Germ) or u.rest or any(order != UNIT for order, _ in u.terms):
        return u
    return u.terms[0][1] if u.terms else ZERO


def _inverse(u: Germ) -> Germ:
    if not u.pieces:
        raise Undefined("division by zero")
    return constant_power(u, -ONE)


def _power(base: Germ, exponent: Germ) -> Germ:
    constant = _simplest(exponent)
    if isinstance(constant, Germ):
        return varying_power(base, exponent)
    return constant_power(base, constant)


def _lowered_power(base: Germ, exponent: Germ) -> Germ:
    """The base must keep clear of 0, where the rules give a power no slope."""
    if not reals.is_integer(_simplest(exponent)) and not base.sign():
        raise Undefined("a derivative at the edge of a domain")
    return _power(base, exponent)


def _is_bounded(u: Germ) -> bool:
    return all(order.growth <= 0 for order, _ in u.pieces)


def _grows(u: Germ) -> bool:
    """Whether it tends to infinity, in size. If not, it is bounded."""
    return not _is_bounded(u) and u.leading()[0].growth > 0


def _smooth(u: Germ, coefficients: taylor.Coefficients) -> Germ:
    growing, constant, others = u.split()
    if growing:
        raise Unsupported("a function of a growing argument cannot be expanded")
    return others.taylor(constant, coefficients)


def _wave(u: Germ, quarter_turns: int) -> Germ:
    growing, constant, others = u.split()
    tail = u.tail
    if not _is_bounded(others) or (growing and tail.phase is None):
        return tail.within(arb(0, 1))
    if growing:
        tail.angles.append(growing)
        if not all(reals.is_exact(weight) for _, weight in growing) or growing != tail.angles[0]:
            raise Unsupported("several angles grow at once")
        constant += tail.phase
    return others.taylor(constant, taylor.wave(quarter_turns))


def _gamma(u: Germ) -> Value:
    if _grows(u):
        if u.sign() < 0:
            raise Unsupported("the gamma function cannot be expanded among its poles")
        return _stirling(u)
    centre = u.split()[1]
    if reals.is_integer(centre) and -_MOST_FACTORS < centre <= 0 and u.terms:
        return _gamma(u + ONE) * _inverse(u)
    return _function(FUNCTIONS["gamma"], [u])


def _stirling(u: Germ) -> Germ:
    """For positive arguments, Stirling's series errs by less than the first term left out."""
    count = (u.tail.terms + 1) // 2
    weights = [fmpq.bernoulli(2 * k) / (2 * k * (2 * k - 1)) for k in range(1, count + 2)]
    inverse = _inverse(u)
    square, series = inverse * inverse, u.tail.within(reals.interval(ZERO, weights.pop()))
    for weight in reversed(weights):
        series = series * square + weight
    return (varying_power(u, u - HALF) * exp(series * inverse - u)).scaled((2 * arb.pi()).sqrt())


def _binomial(top: Germ, bottom: Germ) -> Value:
    n, k = _simplest(top), _simplest(bottom)
    if reals.is_integer(k) and k <= _MOST_FACTORS:
        factors = [(top - i * ONE) * fmpq(1, i + 1) for i in range(int(k.p))]
        return reduce(operator.mul, factors, top.tail.constant(ONE if k >= 0 else ZERO))
    if reals.is_integer(n) and n >= 0 and is_whole(bottom) and (bottom - n).sign() > 0:
        return ZERO
    return _function(FUNCTIONS["binomial"], [n, k])


def _abs(u: Germ) -> Germ:
    if u.rest and not u.terms and reals.sign(u.rest[1]) is None:
        return u.tail.within(reals.interval(ZERO, u.rest[1].abs_upper()), u.rest[0])
    return u.scaled(u.sign() * ONE)


def _floor(u: Germ) -> Value:
    if is_whole(u):
        return u
    if not _is_bounded(u):
        growing, constant, others = u.split()
        whole = Germ(u.tail, growing)
        if is_whole(whole) and _is_bounded(others):
            return whole + _floor(others.shifted(constant))
        return u - u.tail.within(reals.interval(ZERO, ONE))
    _, constant, others = u.split()
    if reals.is_integer(constant) and abs(others.range()) < 1:
        return constant - (others.sign() < 0) * ONE
    floor = _GERMS.apply("floor", u.range())
    return floor if reals.is_exact(floor) else u.tail.within(floor)


def _slope_of_floor(u: Germ) -> Real:
    if not reals.is_exact(_floor(u)):
        raise Unknown("a function keeps jumping")
    return ZERO


#: Arithmetic, and the functions for which there is a better method than their records give.
_OPERATIONS: Mapping[str, Callable[..., Value]] = {
    "neg": operator.neg,
    "add": operator.add,
    "mul": operator.mul,
    "div": lambda u, v: u * _inverse(v),
    "pow": _power,
    "lowered_power": _lowered_power,
    "exp": exp,
    "log": log,
    "sin": lambda u: _wave(u, 0),
    "cos": lambda u: _wave(u, 1),
    "gamma": _gamma,
    "binomial": _binomial,
    "abs": _abs,
    "sign": lambda u: u.sign() * ONE,
    "slope_of_abs": lambda u: u.sign() * ONE,
    "floor": _floor,
    "slope_of_floor": _slope_of_floor,
    "max": lambda *us: reduce(lambda u, v: u if (u - v).sign() >= 0 else v, us),
}


def germ_of(function: Callable[..., Value], argument: Germ) -> Germ:
    """The expansion of a ``Scope.function`` of ``argument``."""
    value = function(argument, expand)
    return value if isinstance(value, Germ) else argument.tail.constant(value)

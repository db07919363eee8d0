"""Expressions evaluated in ball arithmetic, at a point or over a box."""

from collections.abc import Callable, Mapping
from functools import lru_cache, reduce

from flint import arb, ctx, fmpq
from sympy import Pow, Rational

from proofs_check.evaluation import evaluate
from proofs_check.evaluation.balls import reals
from proofs_check.evaluation.balls.failures import Undefined, Unknown
from proofs_check.evaluation.balls.functions import REAL_OPERATIONS
from proofs_check.evaluation.balls.reals import Real
from proofs_check.evaluation.estimates.routes import Confirming
from proofs_check.prover.algebra import expressions as kinds
from proofs_check.prover.algebra.expressions import EULER, PI, E, Expr
from proofs_check.prover.algebra.signs import ANY, Signs
from proofs_check.prover.algebra.writing import written

_MOST_TERMS = 60
_OPERATION_PRECISION = 64
_FINEST = fmpq(1, 10**12)

_CONSTANTS: Mapping[Expr, Callable[[], Real]] = {E: arb.const_e, PI: arb.pi, EULER: arb.const_euler}
_FUNCTIONS: Mapping[type, Callable[..., Real]] = {
    Pow: reals.power,
    kinds.Power: reals.power,
    kinds.Alternating: lambda n: reals.power(fmpq(-1), n),
}


def enclose(expression: Expr, point: Mapping[Expr, Real], precision: int = 128) -> Real | None:
    """A ball around every value on ``point``, where it is then defined; or None."""
    with ctx.workprec(precision):
        try:
            return _value(expression, point, {})
        except (Undefined, Unknown):
            return None


def signs_of(value: Real | None) -> Signs:
    """The signs of the numbers in a ball."""
    if value is None:
        return ANY
    excluded = {-1: value >= 0, 0: value > 0 or value < 0, 1: value <= 0}
    return frozenset(sign for sign in ANY if not excluded[sign])


def constant_sign(expression: Expr) -> Signs:
    signs = ANY
    for precision in (64, 400, 4000):
        signs &= signs_of(enclose(expression, {}, precision))
        if len(signs) == 1:
            break
    return signs


def rational_bounds(constant: Expr) -> tuple[Expr, Expr] | None:
    """Two short rationals that lie strictly on either side of a constant of moderate size."""
    value = enclose(constant, {})
    if value is None or not _FINEST < abs(arb(value)) < 1 / _FINEST:
        return None
    lower, upper = (
        int((end().fmpq() / _FINEST).floor()) for end in (arb(value).lower, arb(value).upper)
    )
    return Rational(lower - 1, int(_FINEST.q)), Rational(upper + 1, int(_FINEST.q))


def _value(expression: Expr, point: Mapping[Expr, Real], known: dict[Expr, Real]) -> Real:
    if expression not in known:
        known[expression] = reals.settle(_compute(expression, point, known))
    return known[expression]


def _compute(expression: Expr, point: Mapping[Expr, Real], known: dict[Expr, Real]) -> Real:
    if expression.is_Rational:
        return fmpq(expression.p, expression.q)
    if expression in _CONSTANTS:
        return _CONSTANTS[expression]()
    if expression in point:
        return point[expression]
    if isinstance(expression, kinds.Ranged) and not kinds.symbols(expression):
        value = _enclosure(expression, min(ctx.prec, _OPERATION_PRECISION))
        if not reals.is_real(value):
            raise Unknown
        return value
    if isinstance(expression, kinds.Sum | kinds.Product):
        return _over_range(expression, point, known)
    if expression.is_Pow and expression.base == E:
        return arb(_value(expression.exp, point, known)).exp()
    arguments = (_value(part, point, known) for part in expression.args)
    if expression.is_Add or expression.is_Mul:
        return reduce(REAL_OPERATIONS["add" if expression.is_Add else "mul"], [*arguments])
    if isinstance(expression, kinds.BuiltIn):
        return REAL_OPERATIONS[expression.record.name](*arguments)
    if type(expression) not in _FUNCTIONS:
        raise Unknown
    return _FUNCTIONS[type(expression)](*arguments)


@lru_cache(maxsize=256)
def _enclosure(operation: Expr, precision: int) -> object:
    return evaluate.enclose(written(operation)[0], precision=precision, evaluator=Confirming())


def _over_range(operation: Expr, point: Mapping[Expr, Real], known: dict[Expr, Real]) -> Real:
    lower, upper = (_value(limit, point, known) for limit in operation.limits)
    if not (reals.is_integer(lower) and reals.is_integer(upper)) or upper - lower > _MOST_TERMS:
        raise Unknown
    body, variable = operation.args[:2]
    steps = range(int(lower.p), int(upper.p) + 1)
    terms = (_value(body, {**point, variable: fmpq(step)}, {}) for step in steps)
    if isinstance(operation, kinds.Sum):
        return sum(terms, reals.ZERO)
    return reduce(REAL_OPERATIONS["mul"], terms, reals.ONE)

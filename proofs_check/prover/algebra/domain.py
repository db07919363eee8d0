"""Where an expression is defined, and where it is smooth in a variable."""

from collections.abc import Callable, Iterator, Mapping

from proofs_check.prover.algebra import expressions as kinds
from proofs_check.prover.algebra import records
from proofs_check.prover.algebra.expressions import Expr, depends
from proofs_check.prover.algebra.gammas import is_regular
from proofs_check.prover.algebra.region import Region
from proofs_check.prover.algebra.signs import NONNEGATIVE, NONZERO, POSITIVE, Known, Signs
from symbolic.functions.formulas import operation
from symbolic.functions.record import Function, Trait

#: Proves that the sign of an expression is among the given ones.
Check = Callable[[Expr, Signs], bool]


def admits(kind: type, arguments: tuple[Expr, ...], region: Region, check: Check) -> bool:
    """Whether a function is defined at arguments that are themselves defined."""
    if kind is kinds.Power:
        return _admits_power(arguments[0], arguments[1], region, check)
    if kind is kinds.Alternating:
        return region.is_integer(arguments[0])
    if not issubclass(kind, kinds.BuiltIn):
        return True
    values = kind.record.named(arguments)
    # A normal form may put the definition in its place, so that must hold too.
    if kind is kinds.Binomial and not region.is_integer(values["k"]):
        return all(holds(one, values, region, check) for one in kind.record.provided)
    return is_in_domain(kind.record, values, region, check)


def is_in_domain(
    function: Function, values: Mapping[str, Expr], region: Region, check: Check
) -> bool:
    return all(
        (unless and holds(unless, values, region, lambda x, signs: region.sign(x) <= signs))
        or holds(condition, values, region, check)
        for condition, _, unless in function.domain
    )


def holds(condition: str, values: Mapping[str, Expr], region: Region, check: Check) -> bool:
    """Whether a condition in a record is met throughout the region."""
    test, (first, *_) = records.EXPRESSIONS.sides(condition, values)
    if test == "integer":
        return region.is_integer(first)
    if test == "regular":
        return is_regular(first, region) or check(first, POSITIVE)
    return check(*records.known(condition, values))


def inequalities(function: Function, values: Mapping[str, Expr]) -> Iterator[Known]:
    """Those that bound the domain, whatever else holds."""
    for condition, _, unless in function.domain:
        if not unless and operation(condition)[0] in ("<", "<="):
            yield records.known(condition, values)


def _admits_power(base: Expr, exponent: Expr, region: Region, check: Check) -> bool:
    if region.is_integer(exponent):
        is_natural = region.sign(exponent) <= NONNEGATIVE
        return is_natural or check(base, NONZERO) or check(exponent, NONNEGATIVE)
    if region.sign(base) == POSITIVE:
        return True
    if region.shows(exponent, NONNEGATIVE):
        return check(base, NONNEGATIVE)
    return check(base, POSITIVE) or (check(exponent, NONNEGATIVE) and check(base, NONNEGATIVE))


def is_defined(expression: Expr, region: Region) -> bool:
    """Whether ``expression`` has a value throughout the domain."""
    return is_smooth(expression, None, region)


def is_smooth(expression: Expr, variable: Expr | None, region: Region) -> bool:
    """Whether it is defined, and has every derivative in ``variable``, near each point."""
    if not expression.args:
        return bool(expression.is_Rational or expression.is_Symbol)
    return region.remember(
        ("smooth", expression, variable), lambda: _is_smooth(expression, variable, region)
    )


def _is_smooth(expression: Expr, variable: Expr | None, region: Region) -> bool:
    if variable is not None and not depends(expression, variable):
        return is_smooth(expression, None, region)
    if isinstance(expression, kinds.Ranged):
        return _is_smooth_operation(expression, variable, region)
    if not all(is_smooth(part, variable, region) for part in expression.args):
        return False
    kind = kinds.Power if expression.is_Pow else type(expression)
    if not admits(kind, expression.args, region, region.ask):
        return False
    return variable is None or _is_interior(kind, expression, variable, region)


def _is_interior(kind: type, expression: Expr, variable: Expr, region: Region) -> bool:
    """Whether the arguments also keep clear of kinks, jumps and the edges of the domain."""
    first, *others = expression.args
    if kind is kinds.Power:
        is_whole = not depends(others[0], variable) and region.is_integer(others[0])
        return is_whole or region.ask(first, POSITIVE)
    if kind is kinds.Arbitrary:
        return not any(depends(i, variable) for i in expression.args[: expression.head.indices])
    if not issubclass(kind, kinds.BuiltIn):
        return kind is not kinds.Alternating
    record = kind.record
    if any(
        depends(x, variable) and not record.derivative(at) for at, x in enumerate(expression.args)
    ):
        return False
    # A staircase has endless steps, so no split into cases would clear them.
    clears = region.shows if Trait.STAIRCASE in record.traits else region.ask
    if not all(clears(records.instance(kink, expression), NONZERO) for kink in record.kinks):
        return False
    edges = inequalities(record, record.named(expression.args))
    closed = (gap for gap, signs in edges if 0 in signs and depends(gap, variable))
    return all(region.ask(gap, POSITIVE) for gap in closed)


def _is_smooth_operation(operation: Expr, variable: Expr | None, region: Region) -> bool:
    """A finite operation is as smooth as its body is on the closed range."""
    lower, upper = operation.limits
    if operation.limits.is_endless:
        return _is_smooth_improper(operation, variable, region)
    if not (is_smooth(lower, variable, region) and is_smooth(upper, variable, region)):
        return False
    if operation.discrete:
        if variable is not None and any(depends(end, variable) for end in (lower, upper)):
            return False
        whole = region.is_integer(lower) and region.is_integer(upper)
        if not (whole and region.shows(upper - lower + 1, NONNEGATIVE)):
            return False
        index, inside = region.over(lower, upper, discrete=True)
        return is_smooth(operation.at(index), variable, inside)
    if _is_smooth_between(operation, variable, region):
        return True
    return _is_smooth_improper(operation, variable, region)


def _is_smooth_improper(operation: Expr, variable: Expr | None, region: Region) -> bool:
    """An improper integral that converges is smooth in a limit where its integrand is smooth."""
    if variable is None:
        return region.converges(operation)
    if operation.discrete or depends(operation.args[0], variable):
        return False
    for end in operation.limits:
        if depends(end, variable):
            if not is_smooth(end, variable, region):
                return False
            point, there = region.at(end)
            if not is_smooth(operation.at(point), point, there):
                return False
    return region.converges(operation)


def _is_smooth_between(integral: Expr, variable: Expr | None, region: Region) -> bool:
    """Whether the integrand is smooth, in its argument and in ``variable``, on the closed range."""
    one, other = integral.limits
    for lower, upper in ((one, other), (other, one)):
        point, inside = region.fresh()
        if not region.sign(lower - upper) <= NONNEGATIVE or (lower, upper) == (one, other):
            inside = inside.given(point - lower, NONNEGATIVE).given(upper - point, NONNEGATIVE)
            names = (point, variable) if variable is not None else (point,)
            smooth = (is_smooth(integral.at(point), x, inside) for x in names)
            if not (inside.impossible or all(smooth)):
                return False
    return True

"""Where an expression is defined, and where it is smooth in a variable."""

from __future__ import annotations

from collections.abc import Callable

from proofs_check.prover.algebra import expressions as kinds
from proofs_check.prover.algebra.expressions import (
    PI,
    Expr,
    Ranged,
    Sin,
    depends,
    is_infinite,
)
from proofs_check.prover.algebra.gammas import is_regular
from proofs_check.prover.algebra.region import Region
from proofs_check.prover.algebra.signs import NONNEGATIVE, NONZERO, POSITIVE, Signs

#: Proves that the sign of an expression is among the given ones.
Check = Callable[[Expr, Signs], bool]


def admits(kind: type, arguments: tuple[Expr, ...], region: Region, check: Check) -> bool:
    """Whether a function is defined at arguments that are themselves defined."""
    first = arguments[0] if arguments else None
    if kind is kinds.Power:
        return _admits_power(first, arguments[1], region, check)
    if kind in (kinds.Gamma, kinds.Polygamma):
        return is_regular(arguments[-1], region) or check(arguments[-1], POSITIVE)
    if kind is kinds.Binomial:
        n, k = arguments
        pieces = (n + 1, k + 1, n - k + 1)
        return region.is_integer(k) or all(admits(kinds.Gamma, (z,), region, check) for z in pieces)
    if kind is kinds.Alternating:
        return region.is_integer(first)
    if kind is kinds.LowerBeta:
        room = NONNEGATIVE if region.sign(arguments[2]) == POSITIVE else POSITIVE
        return admits(kinds.LowerGamma, arguments[:2], region, check) and check(
            1 - arguments[0], room
        )
    conditions: dict[type, Callable[..., list[tuple[Expr, Signs]]]] = {
        kinds.Log: lambda x: [(x, POSITIVE)],
        kinds.Asin: lambda x: [(1 - x, NONNEGATIVE), (1 + x, NONNEGATIVE)],
        kinds.Zeta: lambda s: [(s - 1, POSITIVE)],
        kinds.LowerGamma: lambda x, s: [(x, NONNEGATIVE), (s, POSITIVE)],
    }
    return kind not in conditions or all(check(*needed) for needed in conditions[kind](*arguments))


def _admits_power(base: Expr, exponent: Expr, region: Region, check: Check) -> bool:
    if region.is_integer(exponent):
        if region.sign(exponent) <= NONNEGATIVE or check(base, NONZERO):
            return True
        return check(exponent, NONNEGATIVE)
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
    if isinstance(expression, Ranged):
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
    fixed = not any(depends(other, variable) for other in others)
    if kind is kinds.Power:
        return (fixed and region.is_integer(others[0])) or region.ask(first, POSITIVE)
    if kind in (kinds.Abs, kinds.Sign):
        return region.ask(first, NONZERO)
    if kind is kinds.Floor:
        return region.shows(Sin(PI * first), NONZERO)
    if kind is kinds.Asin:
        return region.ask(1 - first, POSITIVE) and region.ask(1 + first, POSITIVE)
    if kind in (kinds.LowerGamma, kinds.LowerBeta):
        inside = kind is kinds.LowerGamma or region.ask(1 - first, POSITIVE)
        return fixed and inside and region.ask(first, POSITIVE)
    if kind is kinds.Arbitrary:
        return not any(depends(i, variable) for i in expression.args[: expression.head.indices])
    return kind not in (kinds.Alternating, kinds.Binomial, kinds.Zeta)


def _is_smooth_operation(operation: Expr, variable: Expr | None, region: Region) -> bool:
    """A finite operation is as smooth as its body is on the closed range."""
    lower, upper = operation.limits
    if is_infinite(lower) or is_infinite(upper):
        return _is_smooth_improper(operation, variable, region)
    if not (is_smooth(lower, variable, region) and is_smooth(upper, variable, region)):
        return False
    if not isinstance(operation, kinds.Integral):
        if variable is not None and any(depends(end, variable) for end in (lower, upper)):
            return False
        whole = region.is_integer(lower) and region.is_integer(upper)
        if not (whole and region.shows(upper - lower + 1, NONNEGATIVE)):
            return False
        index, inside = region.over(lower, upper, discrete=True)
        return is_smooth(operation.at(index), variable, inside)
    if is_smooth_between(operation.at, lower, upper, region, variable):
        return True
    return _is_smooth_improper(operation, variable, region)


def _is_smooth_improper(operation: Expr, variable: Expr | None, region: Region) -> bool:
    """An improper integral that converges is smooth in a limit where its integrand is smooth."""
    if variable is None:
        return region.converges(operation)
    if not isinstance(operation, kinds.Integral) or depends(operation.args[0], variable):
        return False
    for end in operation.limits:
        if depends(end, variable):
            point, there = region.fresh()
            if not is_smooth(end, variable, region):
                return False
            if not is_smooth(operation.at(point), point, there.fixing(point, end)):
                return False
    return region.converges(operation)


def is_smooth_between(
    body: Callable[[Expr], Expr],
    one: Expr,
    other: Expr,
    region: Region,
    variable: Expr | None = None,
) -> bool:
    """Whether ``body`` is smooth, in its argument and in ``variable``, on a closed interval."""
    for lower, upper in ((one, other), (other, one)):
        point, inside = region.fresh()
        if not region.sign(lower - upper) <= NONNEGATIVE or (lower, upper) == (one, other):
            inside = inside.given(point - lower, NONNEGATIVE).given(upper - point, NONNEGATIVE)
            names = (point, variable) if variable is not None else (point,)
            if not inside.impossible and not all(is_smooth(body(point), x, inside) for x in names):
                return False
    return True

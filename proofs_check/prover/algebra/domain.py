"""Where an expression is defined, and where it is smooth in a variable."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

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
from proofs_check.prover.algebra.signs import NONNEGATIVE, NONZERO, POSITIVE, Signs

if TYPE_CHECKING:
    from proofs_check.prover.algebra.facts import Facts

#: Proves that the sign of an expression is among the given ones.
Check = Callable[[Expr, Signs], bool]


def admits(kind: type, arguments: tuple[Expr, ...], facts: Facts, check: Check) -> bool:
    """Whether a function is defined at arguments that are themselves defined."""
    first = arguments[0] if arguments else None
    if kind is kinds.Power:
        return _admits_power(first, arguments[1], facts, check)
    if kind in (kinds.Gamma, kinds.Polygamma):
        return is_regular(arguments[-1], facts) or check(arguments[-1], POSITIVE)
    if kind is kinds.Binomial:
        n, k = arguments
        pieces = (n + 1, k + 1, n - k + 1)
        return facts.is_integer(k) or all(admits(kinds.Gamma, (z,), facts, check) for z in pieces)
    if kind is kinds.Alternating:
        return facts.is_integer(first)
    if kind is kinds.LowerBeta:
        room = NONNEGATIVE if facts.sign(arguments[2]) == POSITIVE else POSITIVE
        return admits(kinds.LowerGamma, arguments[:2], facts, check) and check(
            1 - arguments[0], room
        )
    conditions: dict[type, Callable[..., list[tuple[Expr, Signs]]]] = {
        kinds.Log: lambda x: [(x, POSITIVE)],
        kinds.Asin: lambda x: [(1 - x, NONNEGATIVE), (1 + x, NONNEGATIVE)],
        kinds.Zeta: lambda s: [(s - 1, POSITIVE)],
        kinds.LowerGamma: lambda x, s: [(x, NONNEGATIVE), (s, POSITIVE)],
    }
    return kind not in conditions or all(check(*needed) for needed in conditions[kind](*arguments))


def _admits_power(base: Expr, exponent: Expr, facts: Facts, check: Check) -> bool:
    if facts.is_integer(exponent):
        if facts.sign(exponent) <= NONNEGATIVE or check(base, NONZERO):
            return True
        return check(exponent, NONNEGATIVE)
    if facts.sign(base) == POSITIVE:
        return True
    if facts.shows(exponent, NONNEGATIVE):
        return check(base, NONNEGATIVE)
    return check(base, POSITIVE) or (check(exponent, NONNEGATIVE) and check(base, NONNEGATIVE))


def is_defined(expression: Expr, facts: Facts) -> bool:
    """Whether ``expression`` has a value throughout the domain."""
    return is_smooth(expression, None, facts)


def is_smooth(expression: Expr, variable: Expr | None, facts: Facts) -> bool:
    """Whether it is defined, and has every derivative in ``variable``, near each point."""
    if not expression.args:
        return bool(expression.is_Rational or expression.is_Symbol)
    return facts.remember(
        ("smooth", expression, variable), lambda: _is_smooth(expression, variable, facts)
    )


def _is_smooth(expression: Expr, variable: Expr | None, facts: Facts) -> bool:
    if variable is not None and not depends(expression, variable):
        return is_smooth(expression, None, facts)
    if isinstance(expression, Ranged):
        return _is_smooth_operation(expression, variable, facts)
    if not all(is_smooth(part, variable, facts) for part in expression.args):
        return False
    kind = kinds.Power if expression.is_Pow else type(expression)
    if not admits(kind, expression.args, facts, facts.ask):
        return False
    return variable is None or _is_interior(kind, expression, variable, facts)


def _is_interior(kind: type, expression: Expr, variable: Expr, facts: Facts) -> bool:
    """Whether the arguments also keep clear of kinks, jumps and the edges of the domain."""
    first, *others = expression.args
    fixed = not any(depends(other, variable) for other in others)
    if kind is kinds.Power:
        return (fixed and facts.is_integer(others[0])) or facts.ask(first, POSITIVE)
    if kind in (kinds.Abs, kinds.Sign):
        return facts.ask(first, NONZERO)
    if kind is kinds.Floor:
        return facts.shows(Sin(PI * first), NONZERO)
    if kind is kinds.Asin:
        return facts.ask(1 - first, POSITIVE) and facts.ask(1 + first, POSITIVE)
    if kind in (kinds.LowerGamma, kinds.LowerBeta):
        inside = kind is kinds.LowerGamma or facts.ask(1 - first, POSITIVE)
        return fixed and inside and facts.ask(first, POSITIVE)
    if kind is kinds.Arbitrary:
        return not any(depends(i, variable) for i in expression.args[: expression.head.indices])
    return kind not in (kinds.Alternating, kinds.Binomial, kinds.Zeta)


def _is_smooth_operation(operation: Expr, variable: Expr | None, facts: Facts) -> bool:
    """A finite operation is as smooth as its body is on the closed range."""
    lower, upper = operation.limits
    if is_infinite(lower) or is_infinite(upper):
        return _is_smooth_improper(operation, variable, facts)
    if not (is_smooth(lower, variable, facts) and is_smooth(upper, variable, facts)):
        return False
    if not isinstance(operation, kinds.Integral):
        if variable is not None and any(depends(end, variable) for end in (lower, upper)):
            return False
        whole = facts.is_integer(lower) and facts.is_integer(upper)
        if not (whole and facts.shows(upper - lower + 1, NONNEGATIVE)):
            return False
        index, inside = facts.over(lower, upper, discrete=True)
        return is_smooth(operation.at(index), variable, inside)
    if is_smooth_between(operation.at, lower, upper, facts, variable):
        return True
    return _is_smooth_improper(operation, variable, facts)


def _is_smooth_improper(operation: Expr, variable: Expr | None, facts: Facts) -> bool:
    """An improper integral that converges is smooth in a limit where its integrand is smooth."""
    if variable is None:
        return facts.converges(operation)
    if not isinstance(operation, kinds.Integral) or depends(operation.args[0], variable):
        return False
    for end in operation.limits:
        if depends(end, variable):
            point, there = facts.fresh()
            if not is_smooth(end, variable, facts):
                return False
            if not is_smooth(operation.at(point), point, there.fixing(point, end)):
                return False
    return facts.converges(operation)


def is_smooth_between(
    body: Callable[[Expr], Expr], one: Expr, other: Expr, facts: Facts, variable: Expr | None = None
) -> bool:
    """Whether ``body`` is smooth, in its argument and in ``variable``, on a closed interval."""
    for lower, upper in ((one, other), (other, one)):
        point, inside = facts.fresh()
        if not facts.sign(lower - upper) <= NONNEGATIVE or (lower, upper) == (one, other):
            inside = inside.given(point - lower, NONNEGATIVE).given(upper - point, NONNEGATIVE)
            names = (point, variable) if variable is not None else (point,)
            if not inside.impossible and not all(is_smooth(body(point), x, inside) for x in names):
                return False
    return True

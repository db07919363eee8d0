"""Proposals for the solution of an equation in one variable. Callers check them."""

from collections.abc import Iterator

from sympy import Add, Mul

from proofs_check.prover.algebra import expressions as kinds
from proofs_check.prover.algebra.domain import is_defined
from proofs_check.prover.algebra.expressions import (
    ONE,
    ZERO,
    Expr,
    depends,
    exponents,
    power,
    separate,
    totals,
)
from proofs_check.prover.algebra.polynomials import coefficients, factored, kernels
from proofs_check.prover.algebra.region import Region


def inverse(expression: Expr, x: Expr, value: Expr, region: Region) -> Expr | None:
    """A value of ``x`` at which a normal form may equal ``value``."""
    return next(_solutions(expression, x, value, region), None)


def roots(expression: Expr, x: Expr, region: Region) -> list[Expr]:
    """Points, free of ``x`` and defined throughout ``region``, where a normal form may vanish."""
    found = []
    for base, count in exponents(expression).items():
        if depends(base, x) and count.is_Rational:
            for root in _solutions(base, x, ZERO, region):
                with region.work.listening():
                    if not depends(root, x) and is_defined(root, region):
                        found.append(region.normal(root))
    return list(dict.fromkeys(found))


def _solutions(expression: Expr, x: Expr, value: Expr, region: Region) -> Iterator[Expr]:
    """Undo the operations around ``x`` one at a time."""
    if expression == x:
        yield value
        return
    numerator = Mul(*(f for f in Mul.make_args(factored(expression - value)) if _is_upstairs(f)))
    polynomial = coefficients(numerator, x) if not depends(value, x) else None
    if polynomial and len(polynomial) == 2:
        yield -polynomial[0] / polynomial[1]
    elif polynomial and len(polynomial) == 3:
        c, b, a = polynomial
        yield from ((side * power(b**2 - 4 * a * c, kinds.HALF) - b) / (2 * a) for side in (1, -1))
    else:
        for inner, target in _peel(expression, x, value, region):
            yield from _solutions(inner, x, target, region)


def _is_upstairs(factor: Expr) -> bool:
    return not (factor.is_Pow and factor.exp.is_Integer and factor.exp < 0)


def _peel(expression: Expr, x: Expr, value: Expr, region: Region) -> Iterator[tuple[Expr, Expr]]:
    if expression.is_Add:
        terms = totals([(ONE, -value), *kernels(expression, x).items()])
        present = [(kernel, factor) for kernel, factor in terms.items() if factor != 0]
        if len(present) == 2:
            (first, a), (second, b) = present
            if not (second / first).is_Add:
                yield second / first, -a / b
    elif expression.is_Mul or expression.is_Pow:
        factor, moving = separate(expression, x)
        found = exponents(moving)
        (base, count), *others = found.items()
        if value != 0 and not any(depends(base, x) for base in found):
            rate = Add(*(k * kinds.log(b) for b, k in found.items()))
            yield rate, kinds.Log(value / factor)
        elif not others and not depends(count, x) and (value != 0 or count.is_positive):
            yield base, power(value / factor, 1 / count)
    elif isinstance(expression, kinds.Log):
        yield expression.args[0], kinds.exp(value)
    elif isinstance(expression, kinds.Atan):
        yield expression.args[0], kinds.Sin(value) / kinds.Cos(value)
    elif isinstance(expression, kinds.Asin):
        yield expression.args[0], kinds.Sin(value)
    elif isinstance(expression, kinds.Sin | kinds.Cos) and value == 0:
        offset = ZERO if isinstance(expression, kinds.Sin) else kinds.HALF
        yield from ((expression.args[0], (turn + offset) * kinds.PI) for turn in (0, 1, -1, 2, -2))

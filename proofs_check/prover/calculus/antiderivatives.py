"""Antiderivatives from the table, by substitution and by parts, confirmed by differentiation."""

from collections.abc import Callable, Iterator
from functools import partial

from proofs_check.prover.algebra import expressions as kinds
from proofs_check.prover.algebra import records
from proofs_check.prover.algebra.domain import is_defined, is_smooth
from proofs_check.prover.algebra.expressions import (
    HALF,
    ZERO,
    Cos,
    Expr,
    Sin,
    depends,
    exponents,
    parts,
    power,
    put,
    replace,
    size,
)
from proofs_check.prover.algebra.inverses import inverse
from proofs_check.prover.algebra.polynomials import coefficients, factored, kernels
from proofs_check.prover.algebra.region import Region
from proofs_check.prover.algebra.signs import NEGATIVE, NONZERO, POSITIVE
from proofs_check.prover.calculus.derivatives import derivative
from proofs_check.prover.calculus.primitives import look_up

_DEEPEST = 3
_STEPS = 1_500
_SIMPLIFYING = (*records.SIMPLIFIED_BY_DIFFERENTIATION, kinds.Integral)


def antiderivative(kernel: Expr, x: Expr, region: Region) -> Expr | None:
    """A normal form that is smooth in ``x`` on the domain, and whose derivative is ``kernel``."""
    return region.work.within(_STEPS, lambda: _of_kernel(kernel, x, region, _DEEPEST))


def _of_kernel(kernel: Expr, x: Expr, region: Region, depth: int) -> Expr | None:
    if kernel == 1:
        return x
    methods = [partial(look_up, kernel, x, region)]
    if depth and not kernel.has(kinds.Arbitrary):
        methods += [partial(_by_parts, kernel, x, region, depth)]
    if depth:
        changes = dict.fromkeys(_changes(kernel, x))
        methods += [partial(_by_substitution, kernel, u, x, region, depth) for u in changes]
    return region.work.first(partial(_confirm, method, kernel, x, region) for method in methods)


def _confirm(method: Callable[[], Expr], kernel: Expr, x: Expr, region: Region) -> Expr | None:
    proposal = method()
    if proposal is None or not is_defined(proposal, region):
        return None
    proposal = region.normal(proposal)
    if is_smooth(proposal, x, region) and region.is_zero(derivative(proposal, x) - kernel):
        return proposal
    return None


def _of_sum(expression: Expr, x: Expr, region: Region, depth: int) -> Expr | None:
    result = ZERO
    for kernel, coefficient in kernels(region.normal(expression), x).items():
        found = _of_kernel(kernel, x, region, depth)
        if found is None:
            return None
        result += coefficient * found
    return result


def _by_parts(kernel: Expr, x: Expr, region: Region, depth: int) -> Expr | None:
    for base, count in exponents(kernel).items():
        if isinstance(base, _SIMPLIFYING) and count.is_Integer and count > 0:
            other = _of_sum(kernel / base**count, x, region, depth - 1)
            if other is None:
                continue
            if base in parts(other):
                # The integral comes back, as that of log(x) / x does.
                return other * base**count / (count + 1)
            rest = _of_sum(other * derivative(base**count, x), x, region, depth - (count == 1))
            return None if rest is None else other * base**count - rest
    return None


def _changes(kernel: Expr, x: Expr) -> Iterator[Expr]:
    """Substitutions worth trying: the inner parts of the kernel, simplest first."""
    inner = [part for part in parts(kernel) if depends(part, x) and part != x]
    for part in sorted(inner, key=size):
        quadratic = coefficients(part, x) if part.is_Add else None
        if quadratic and len(quadratic) == 3 and quadratic[1] != 0:
            yield 2 * quadratic[2] * x + quadratic[1]
        if isinstance(part, Sin | Cos):
            angle = part.args[0]
            yield from (Sin(angle), Cos(angle), Sin(angle) / Cos(angle))
            yield Sin(angle) / (1 + Cos(angle))
        elif isinstance(part, kinds.Arbitrary) and sum(part.head.orders) == 1:
            yield part.differentiated(part.head.orders.index(1), -1)
        elif not part.is_Mul and not (part.is_Pow and part.exp.is_Integer):
            yield part


def _by_substitution(kernel: Expr, inner: Expr, x: Expr, region: Region, depth: int) -> Expr | None:
    if not is_smooth(inner, x, region):
        return None
    slope = region.normal(derivative(inner, x))
    u, there = _range_of(inner, region)
    if slope == 0:
        return None
    # Only the result is checked, so the slope is divided out even where it may vanish.
    ratio = factored(region.normal(kernel) / slope)
    for rewritten in _in_terms_of(ratio, inner, u, x, there):
        if not depends(rewritten, x) and is_defined(rewritten, there):
            found = _of_sum(rewritten, u, there, depth - 1)
            return None if found is None else put(found, {u: inner})
    return None


def _range_of(inner: Expr, region: Region) -> tuple[Expr, Region]:
    """A variable that lies on the same side as ``inner`` of a few landmarks."""
    u, there = region.fresh("u")
    terms = [] if not inner.is_Add else [term for term in inner.args if not term.has(kinds.Local)]
    for landmark in (0, 1, -1, sum(terms)):
        signs = region.sign(inner - landmark)
        if signs != NONZERO and len(signs) < 3:
            there = there.given(u - landmark, POSITIVE if 1 in signs else NEGATIVE)
    return u, there


def _in_terms_of(ratio: Expr, inner: Expr, u: Expr, x: Expr, region: Region) -> Iterator[Expr]:
    yield replace(ratio, {inner: u})
    wave = next((part for part in parts(inner) if isinstance(part, Sin | Cos)), None)
    if wave is None:
        solved = inverse(inner, x, u, region)
        if solved is not None:
            yield put(ratio, {x: solved})
        return
    sine, cosine = Sin(*wave.args), Cos(*wave.args)
    if inner in (sine, cosine):
        yield replace(ratio, {inner: u, sine + cosine - inner: power(1 - u**2, HALF)})
    elif inner == sine / cosine:
        yield replace(ratio, {sine: u * power(1 + u**2, -HALF), cosine: power(1 + u**2, -HALF)})
    else:
        yield replace(ratio, {sine: 2 * u / (1 + u**2), cosine: (1 - u**2) / (1 + u**2)})

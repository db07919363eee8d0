"""A standard index for a sum or product, so that shifted copies of it become the same."""

from collections.abc import Iterator

from proofs_check.prover.algebra import expressions as kinds
from proofs_check.prover.algebra.expressions import Expr, depends, parts, put
from proofs_check.prover.algebra.polynomials import coefficients, constant_term
from proofs_check.prover.algebra.region import Region
from proofs_check.prover.algebra.rounding import whole_part


def standardised(
    kernel: Expr, j: Expr, lower: Expr, upper: Expr, region: Region, anchor: Expr | None = None
) -> tuple[Expr, Expr, Expr] | None:
    """The same terms as a body in ``j`` and two limits, or None if the index is standard.

    The index is moved until ``anchor``, by default the kernel's main argument, is simplest.
    """
    anchor = _anchor(kernel, j) if anchor is None else anchor
    polynomial = coefficients(anchor, j) if anchor is not None else None
    if not polynomial or len(polynomial) < 2 or not polynomial[-1].is_Rational:
        return None
    if len(polynomial) == 2 and polynomial[1] < 0 and not kinds.is_infinite(upper):
        return put(kernel, {j: -j}), region.normal(-upper), region.normal(-lower)
    offset = region.normal(polynomial[-2] / polynomial[-1] / (len(polynomial) - 1))
    shift = whole_part(offset, region)
    if shift == 0:
        return None
    top = upper if kinds.is_infinite(upper) else region.normal(upper + shift)
    return put(kernel, {j: j - shift}), region.normal(lower + shift), top


def _anchor(kernel: Expr, j: Expr) -> Expr | None:
    """Chosen by what a shift leaves alone, so that every shifted copy has the same one."""
    found = sorted(_arguments(kernel, j), key=lambda entry: entry[0])
    return found[0][1] if found else None


def _arguments(kernel: Expr, j: Expr) -> Iterator[tuple[tuple[object, ...], Expr]]:
    for part in parts(kernel):
        if isinstance(part, kinds.Arbitrary):
            rank, inner = (0, part.head.name), part.args
        elif isinstance(part, kinds.Log | kinds.Atan | kinds.Gamma | kinds.Polygamma):
            rank, inner = (1, type(part).__name__), part.args
        elif part.is_Pow and not (part.exp.is_Integer and part.exp > 0):
            rank, inner = (2 + part.exp.is_Integer, ""), part.args[:1]
        else:
            continue
        for place, argument in enumerate(inner):
            polynomial = coefficients(argument, j) if depends(argument, j) else None
            if polynomial and polynomial[-1].is_Rational:
                offset = constant_term(polynomial[-2])[0] / polynomial[-1]
                yield (*rank, place, bool(polynomial[-1] < 0), offset), argument

"""Split the range of an integral, sum or product where its body changes form."""

from collections.abc import Callable, Iterable
from functools import partial, reduce

from proofs_check.prover.algebra.expressions import (
    INFINITY,
    Expr,
    Product,
    Ranged,
    Span,
    depends,
    depth_of,
    is_infinite,
)
from proofs_check.prover.algebra.inverses import roots
from proofs_check.prover.algebra.region import Region
from proofs_check.prover.algebra.signs import NONNEGATIVE, NONPOSITIVE, POSITIVE
from proofs_check.prover.algebra.work import Parity, Unproved

#: The value of the operation over a range.
Whole = Callable[[Expr, Expr], Expr]

_DEEPEST = 5


def in_pieces(
    kind: type[Ranged], whole: Whole, span: Span, region: Region, depth: int = _DEEPEST
) -> Expr:
    """``whole(*span)``, or the same from smaller ranges if that leaves doubts behind."""
    x = region.over(*span, discrete=kind.discrete)[0]
    with region.work.listening() as doubts:
        value = region.work.attempt(partial(whole, *span))
    if value is not None and not value.has(kind):
        return value
    signs = [doubt for doubt in dict.fromkeys(doubts) if not isinstance(doubt, Parity)]
    region.work.doubts += [doubt for doubt in doubts if doubt not in signs or not depends(doubt, x)]
    for doubt in signs if depth else ():
        for cut in roots(doubt, x, region) if depth_of(doubt) == x.depth else ():
            ranges = _ranges(span, cut, region, discrete=kind.discrete)
            values = (in_pieces(kind, whole, Span(*ends), region, depth - 1) for ends in ranges)
            split = region.work.attempt(partial(combine, kind, values)) if ranges else None
            if split is not None:
                return split
    if value is None:
        raise Unproved
    return value


def _ranges(span: Span, cut: Expr, region: Region, *, discrete: bool) -> list[tuple[Expr, Expr]]:
    """The ranges on either side of ``cut``, if it lies inside."""
    (lower, upper), gaps = span, span.gaps(cut)
    if discrete:
        if not region.is_integer(cut) or region.is_zero(sum(gaps, start=cut * 0) + 2 - len(gaps)):
            return []
        inside = all(region.ask(gap, NONNEGATIVE) for gap in gaps)
        return [(lower, cut - 1), (cut, cut), (cut + 1, upper)] if inside else []
    if any(region.sign(gap) <= NONPOSITIVE for gap in gaps):
        return []
    return [(lower, cut), (cut, upper)] if all(region.ask(gap, POSITIVE) for gap in gaps) else []


def combine(kind: type[Ranged], pieces: Iterable[Expr]) -> Expr:
    values = list(pieces)
    infinite = {value for value in values if is_infinite(value)}
    if infinite and (kind is Product or infinite == {INFINITY, -INFINITY}):
        raise Unproved
    return infinite.pop() if infinite else reduce(kind.join, values)

"""Gauss's 2F1 in float64 by its own series, where every term is positive and nothing cancels.

SciPy's routine is slower here, and loses digits for large parameters.
"""

from typing import Any

import numpy

_NEGLIGIBLE = 2.0**-56
# A long vector takes a few terms at a time, and sheds its finished entries. For a short one the
# calls into NumPy are what costs, so it takes many terms in one matrix.
_SHORT = 64
_FEW_TERMS = 8
_MANY_TERMS = numpy.arange(48.0)[:, None]


def hyp2f1(a: Any, b: Any, c: Any, z: Any) -> Any:
    """2F1(a, b; c; z), for scalars or vectors. It is quickest if slow series come first."""
    if not numpy.all((z >= 0) & (z <= 0.75) & (a > 0) & (b > 0) & (c > 0)):
        from scipy import special

        return special.hyp2f1(a, b, c, z)
    shape = numpy.broadcast(a, b, c, z).shape
    total = numpy.ones(shape or 1)
    term, live, n = total.copy(), total.size, 0
    while live:
        a, b, c, z, term = (v[:live] if getattr(v, "ndim", 0) else v for v in (a, b, c, z, term))
        partial = total[:live]
        if live > _SHORT:
            for j in range(n, n + _FEW_TERMS):
                term *= _ratio(a, b, c, z, j)
                partial += term
            n += _FEW_TERMS
        else:
            terms = term * _ratio(a, b, c, z, n + _MANY_TERMS).cumprod(axis=0)
            partial += terms.sum(axis=0)
            term, n = terms[-1], n + len(terms)
        (unfinished,) = (term > _NEGLIGIBLE * partial).nonzero()
        live = int(unfinished[-1]) + 1 if unfinished.size else 0
    return total if shape else total[0]


def _ratio(a: Any, b: Any, c: Any, z: Any, n: Any) -> Any:
    return (a + n) / ((c + n) * (n + 1)) * (b + n) * z

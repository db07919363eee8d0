"""Gauss's 2F1 by its own series, where every term is positive and so nothing cancels.

The libraries' routines take ten times as long here, and SciPy's loses digits for large parameters.
"""

from typing import Any

import numpy
from flint import arb, arb_poly

_NEGLIGIBLE = 2.0**-56
_TERMS_PER_ROUND = 6


def hyp2f1(a: Any, b: Any, c: Any, z: Any) -> Any:
    """2F1(a, b; c; z) in float64, for scalars or vectors. Entries with slow series come first."""
    if not (numpy.all((z >= 0) & (z <= 0.75)) and all(numpy.all(v > 0) for v in (a, b, c))):
        from scipy import special

        return special.hyp2f1(a, b, c, z)
    shape = numpy.broadcast(a, b, c, z).shape
    total = numpy.ones(shape or 1)
    term, live, n = total.copy(), total.size, 0
    while live:
        a, b, c, z, term = (v[:live] if numpy.ndim(v) else v for v in (a, b, c, z, term))
        partial = total[:live]
        for _ in range(_TERMS_PER_ROUND):
            term *= (a + n) / ((c + n) * (n + 1)) * (b + n)
            term *= z
            partial += term
            n += 1
        unfinished = numpy.flatnonzero(term > _NEGLIGIBLE * partial)
        live = int(unfinished[-1]) + 1 if unfinished.size else 0
    return total if shape else total[0]


class BallSeries:
    """Encloses 2F1(a, b; c; z) for fixed a, b, c > 0 at many nearby z in [0, 3/4).

    One polynomial, with the tail of the series in its constant term's radius, serves every z up
    to ``reach``. It is rebuilt when z goes further.
    """

    def __init__(self, parameters: tuple[arb, arb, arb], bits: int) -> None:
        self._parameters = parameters
        self._negligible = arb(2) ** -bits
        self._reach = arb(0)
        self._polynomial: arb_poly | None = None

    def __call__(self, z: arb) -> arb:
        if self._polynomial is None or not z < self._reach:
            if not z < 0.75:
                return z.hypgeom_2f1(*self._parameters)
            self._reach = (z * 1.0625).abs_upper()
            self._polynomial = self._expand()
        return self._polynomial(z)

    def _expand(self) -> arb_poly:
        (a, b, c), reach = self._parameters, self._reach
        coefficients, power, n = [arb(1)], reach, 0
        while True:
            first, second = (a + n) / (n + 1), (b + n) / (c + n)
            coefficient = coefficients[-1] * first * second
            term = coefficient * power
            if not term > self._negligible:
                # Both factors move steadily towards 1, which bounds every later ratio of terms.
                ratio = first.max(1) * second.max(1) * reach
                if not ratio > 0.875:
                    coefficients[0] = arb(1, term / (1 - ratio))
                    return arb_poly(coefficients)
            coefficients.append(coefficient)
            power *= reach
            n += 1

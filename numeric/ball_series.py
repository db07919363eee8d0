"""Gauss's 2F1 in balls, at many points that share its parameters."""

from flint import arb, arb_poly

# Building a polynomial costs about as much as this many calls of Arb's own routine.
_CALLS_BEFORE_EXPANDING = 6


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
        self._calls = 0

    def __call__(self, z: arb) -> arb:
        if self._polynomial is None or not z < self._reach:
            self._calls += 1
            if not z < 0.75:
                return z.hypgeom_2f1(*self._parameters)
            if self._calls <= _CALLS_BEFORE_EXPANDING:
                value = z.hypgeom_2f1(*self._parameters)
                # Arb gives up on huge parameters.
                if value.rad() < 1024 * self._negligible * value:
                    return value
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

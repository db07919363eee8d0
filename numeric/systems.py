"""The three number systems behind one interface, so that one formula or algorithm serves all."""

import os
import threading
from collections.abc import Callable, Iterator, Mapping
from contextlib import AbstractContextManager, contextmanager
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, cached_property
from typing import Any

import flint
import mpmath
from flint import arb

from numeric.arguments import Engine
from numeric.errors import PrecisionError

Real = Any
"""An Arb ball, an mpf, or a float64 scalar or array, according to the number system."""

FLOAT_BITS = 53
#: Float64 loses bits silently below about 1e-308. A few operations stay clear of that from here.
FLOAT_FLOOR = 1e-300

# Both libraries keep their precision in a global, so threads take turns.
_PRECISION_LOCK = threading.RLock()


def _renew_lock() -> None:
    """The thread that held the lock at a fork does not exist in the child, to release it."""
    global _PRECISION_LOCK
    _PRECISION_LOCK = threading.RLock()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_renew_lock)


@dataclass(frozen=True)
class Numbers:
    """A number system at one precision. It is valid inside the ``working`` block that gave it."""

    engine: Engine
    bits: int
    exact: Callable[[Fraction | int], Real]
    """An exact number, rounded once."""
    functions: Mapping[str, Callable[..., Real]]
    """What generated code may call."""

    def centre(self, value: arb) -> Real:
        """The midpoint of a ball, as a number of this system."""
        if self.engine == "arb":
            return value.mid()
        if self.engine == "mpmath":
            return midpoint(value) if value.is_finite() else mpmath.nan
        return self.exact(1) * float(value)

    @cached_property
    def epsilon(self) -> Real:
        """The spacing of numbers next to 1."""
        return self.exact(Fraction(2, 2**self.bits))

    @property
    def underflow(self) -> float:
        """The error that any result may have, however small the result is."""
        return FLOAT_FLOOR if self.engine == "numpy" else 0

    def require_in_range(self, **quantities: Fraction) -> None:
        """Refuse positive quantities that this system would hold with too few bits."""
        for name, value in quantities.items():
            if value < self.underflow:
                raise PrecisionError(f"the {name.replace('_', ' ')} is below the range of float64")


@contextmanager
def working(engine: Engine, bits: int) -> Iterator[Numbers]:
    """Compute with ``bits`` of precision (numpy always has 53), and restore the precision after.

    >>> with working("arb", 80) as numbers:
    ...     print(numbers.exact(Fraction(11, 10)).str(20, radius=False))
    1.1000000000000000000
    """
    precision: AbstractContextManager[Any]
    if engine == "arb":
        numbers = Numbers(engine, bits, _exact_ball, _ARB_FUNCTIONS)
        precision = flint.ctx.workprec(bits)
    elif engine == "mpmath":
        numbers = Numbers(engine, bits, _exact_mpf, _mpmath_functions())
        precision = mpmath.workprec(bits)
    else:
        import numpy

        numbers = Numbers(engine, FLOAT_BITS, _exact_float, _numpy_functions())
        # Overflow leaves inf or nan, which no error estimate lets through.
        precision = numpy.errstate(all="ignore")
    with _PRECISION_LOCK, precision:
        yield numbers


def ball(value: Real, error: Real = 0) -> arb:
    """A float, mpf or ball, widened by an error. The midpoint is kept exactly.

    An overflow gives nan, so that it is never taken for a cost that is truly infinite.
    """
    result = arb(_as_ball(value), _as_ball(error).abs_upper())
    return result if result.is_finite() else arb.nan()


def _as_ball(value: Real) -> arb:
    if isinstance(value, arb):
        return value
    if isinstance(value, mpmath.mpf):
        if not mpmath.isfinite(value):
            return arb.nan()
        sign, mantissa, exponent, _ = value._mpf_
        return arb((-int(mantissa) if sign else int(mantissa), int(exponent)))
    return arb(value if isinstance(value, int) else float(value))


def midpoint(value: arb) -> mpmath.mpf:
    """The midpoint of a finite ball, exactly."""
    mantissa, exponent = value.mid().man_exp()
    return mpmath.mp.make_mpf(mpmath.libmp.from_man_exp(int(mantissa), int(exponent)))


def _exact_ball(value: Fraction | int) -> arb:
    return arb(flint.fmpq(value.numerator, value.denominator))


def _exact_mpf(value: Fraction | int) -> mpmath.mpf:
    raw = mpmath.libmp.from_rational(value.numerator, value.denominator, mpmath.mp.prec, "n")
    return mpmath.mp.make_mpf(raw)


def _exact_float(value: Fraction | int) -> Real:
    import numpy

    try:
        return numpy.float64(value.numerator / value.denominator)
    except OverflowError:
        return numpy.float64("inf" if value > 0 else "-inf")


_ARB_FUNCTIONS: Mapping[str, Callable[..., Real]] = {
    "pi": arb.pi,
    "exp": arb.exp,
    "expm1": arb.expm1,
    "log": arb.log,
    "log1p": arb.log1p,
    "gamma": arb.gamma,
    "beta": lambda a, b: (a.lgamma() + b.lgamma() - (a + b).lgamma()).exp(),
    "hyp2f1": lambda a, b, c, z: z.hypgeom_2f1(a, b, c),
    "beta_cdf": lambda a, b, x: x.beta_lower(a, b, regularized=True),
}


def _mpf_hyp2f1(a: mpmath.mpf, b: mpmath.mpf, c: mpmath.mpf, z: mpmath.mpf) -> mpmath.mpf:
    """mpmath sums in fixed point, which drops the bits of a tiny z that a huge a or b needs."""
    with mpmath.extraprec(mpmath.mag(1 + abs(a * b))):
        return mpmath.hyp2f1(a, b, c, z)


@cache
def _mpmath_functions() -> Mapping[str, Callable[..., Real]]:
    """Each also maps over a NumPy array of mpf, so that code for float64 arrays serves here too."""
    import numpy

    names = {"exp": 1, "expm1": 1, "log": 1, "log1p": 1, "gamma": 1, "beta": 2}
    functions = {name: numpy.frompyfunc(getattr(mpmath, name), n, 1) for name, n in names.items()}
    functions["hyp2f1"] = numpy.frompyfunc(_mpf_hyp2f1, 4, 1)
    beta_cdf = numpy.frompyfunc(lambda a, b, x: mpmath.betainc(a, b, 0, x, regularized=True), 3, 1)
    return {"pi": lambda: +mpmath.pi, "beta_cdf": beta_cdf, **functions}


@cache
def _numpy_functions() -> Mapping[str, Callable[..., Real]]:
    import numpy
    from scipy import special

    from numeric.float_series import hyp2f1

    return {
        "pi": lambda: numpy.float64(numpy.pi),
        "exp": numpy.exp,
        "expm1": numpy.expm1,
        "log": numpy.log,
        "log1p": numpy.log1p,
        "gamma": special.gamma,
        "beta": special.beta,
        "hyp2f1": hyp2f1,
        "beta_cdf": special.betainc,
    }

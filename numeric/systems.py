"""The three number systems behind one interface, so that one formula or algorithm serves all."""

import math
import operator
import os
import threading
from collections.abc import Callable, Iterator, Mapping
from contextlib import AbstractContextManager, contextmanager
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, cached_property, partial
from typing import Any

import flint
import mpmath
from flint import arb

from numeric.arguments import Engine
from numeric.errors import PrecisionError
from symbolic.functions import FUNCTIONS
from symbolic.functions.formulas import Algebra
from symbolic.functions.record import Function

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

    def function(self, name: str) -> Callable[..., Real]:
        """A built-in function, or ``pi`` as a function of nothing, on numbers of this system."""
        return _counterpart(self.engine, name) or partial(self._by_definition, FUNCTIONS[name])

    def _by_definition(self, function: Function, *arguments: Real) -> Real:
        def apply(operation: str, *operands: Real) -> Real:
            return (_ARITHMETIC.get(operation) or self.function(operation))(*operands)

        return function.by_definition(Algebra(self.exact, apply), arguments)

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
        numbers = Numbers(engine, bits, _exact_ball)
        precision = flint.ctx.workprec(bits)
    elif engine == "mpmath":
        numbers = Numbers(engine, bits, _exact_mpf)
        precision = mpmath.workprec(bits)
    else:
        import numpy

        numbers = Numbers(engine, FLOAT_BITS, _exact_float)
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
    return arb(value if isinstance(value, arb | mpmath.mpf | int) else float(value))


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


_ARITHMETIC: Mapping[str, Callable[..., Real]] = {
    "neg": operator.neg,
    "add": operator.add,
    "mul": operator.mul,
    "div": operator.truediv,
    "pow": operator.pow,
}
_PI: Mapping[Engine, Callable[[], Real]] = {
    "arb": arb.pi,
    "mpmath": lambda: +mpmath.pi,
    "numpy": lambda: _exact_float(Fraction(math.pi)),
}


@cache
def _counterpart(engine: Engine, name: str) -> Callable[..., Real] | None:
    """The library's own function, or None if the definition must serve."""
    if name == "pi":
        return _PI[engine]
    function = FUNCTIONS[name]
    found = getattr(function.libraries, engine)
    if found is None and not function.definition:
        raise TypeError(f"cannot generate code for {name}: it has no counterpart in {engine}")
    own: Callable[..., Real] | None = _look_up(engine, found) if isinstance(found, str) else found
    if own and engine == "mpmath":
        import numpy

        # It also maps over an array of mpf, so that code for float64 arrays serves here too.
        own = numpy.frompyfunc(own, len(function.parameters), 1)
    return own


def _look_up(engine: Engine, name: str) -> Any:
    if engine != "numpy":
        return getattr(arb if engine == "arb" else mpmath, name)
    import numpy
    from scipy import special

    from numeric import float_series

    return next(getattr(one, name) for one in (float_series, numpy, special) if hasattr(one, name))

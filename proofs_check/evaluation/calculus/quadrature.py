"""Arb's rigorous quadrature, wrapped so that an integrand may fail and say why."""

from collections.abc import Callable

from flint import acb, arb

from proofs_check.evaluation.balls.analytic import as_complex, holomorphic
from proofs_check.evaluation.balls.failures import Undefined, Unknown, Unsupported
from proofs_check.evaluation.balls.reals import Real, settle
from proofs_check.evaluation.balls.scope import Value

#: Maps the variable of the quadrature to that of the integrand, and gives the Jacobian.
Path = Callable[[Value], tuple[Value, Value]]

_SAMPLES = 7
#: A failure on a ball this narrow is taken for a singularity, not for the ball's width.
_NARROW_BITS = 26
_EVALUATIONS = 1_000_000
_NEGLIGIBLE = arb(2) ** -4096


class Singularity(Unknown):
    """The integrand could not be bounded on the narrow ball ``place``."""

    def __init__(self, place: Real) -> None:
        super().__init__("the integrand could not be bounded")
        self.place = place


def straight(t: Value) -> tuple[Value, Value]:
    return t, 1


def magnitude(
    function: Callable[..., Value], path: Path, lower: Real, upper: Real, goal: int
) -> Real:
    """A guess at the size of the integral, from which tolerances are set.

    It is never so small that ``goal`` bits of it would be lost in the integrand's rounding errors.
    """
    largest = arb(0)
    for sample in range(_SAMPLES):
        x, jacobian = path(arb(lower + (upper - lower) * (sample / (_SAMPLES - 0.9) + 0.01) ** 2))
        try:
            value = arb(function(x) * jacobian)
        except Unsupported:
            raise
        except (Undefined, Unknown):
            continue
        largest = largest.max(value.abs_upper().max(value.rad() * 2**goal))
    return _NEGLIGIBLE if largest == 0 else (largest * abs(upper - lower) / _SAMPLES).mid()


def integrate(
    function: Callable[..., Value],
    path: Path,
    ends: tuple[Value, Value],
    goal: int,
    size: Real,
) -> Real:
    """The integral to about ``goal`` bits of ``size``, or of itself if that is larger."""
    failures: list[BaseException] = []

    def integrand(t: Value, analytic: bool) -> Value:
        # An exception must not cross Arb's C code. Zeros make it finish at once.
        if failures:
            return acb(0)
        on_the_line = not analytic
        x, jacobian = path(t.real if on_the_line else t)
        try:
            return as_complex(function(x, None if on_the_line else holomorphic)) * jacobian
        except (Undefined, Unknown) as failure:
            if isinstance(failure, Unsupported):
                failures.append(failure)
            elif on_the_line and isinstance(failure, Undefined) and not x.is_exact():
                failures.append(failure.of_a_part())
            elif on_the_line and _is_narrow(t.real, ends):
                failures.append(Singularity(x))
        except BaseException as interruption:
            failures.append(interruption)
        return acb(arb.nan())

    tolerance = arb(2) ** -goal
    total = acb.integral(
        integrand,
        *map(as_complex, ends),
        rel_tol=tolerance,
        abs_tol=(size * tolerance).mid(),
        eval_limit=_EVALUATIONS,
        depth_limit=4 * goal + 200,
        use_heap=True,
    )
    if failures:
        raise failures[0]
    if not total.is_finite():
        raise Unknown("the integrand could not be bounded")
    return settle(total.real)


def _is_narrow(t: Real, ends: tuple[Real, Real]) -> bool:
    return bool(t.rad() * 2**_NARROW_BITS < arb(abs(ends[1] - ends[0])).min(arb(1)))

"""Integrals from 0 of the normal, gamma and beta densities."""

from fractions import Fraction
from typing import Any

from symbolic.functions.record import Expansion, Function, Libraries, Printed, Requirement, Trait


def _ball_betacdf(x: Any, a: Any, b: Any) -> Any:
    if x.real < 0 or x.real > 1:
        return type(x)(int(x.real > 1))
    return x.beta_lower(a, b, regularized=True)


def _numpy_betacdf(x: Any, a: Any, b: Any) -> Any:
    from scipy.special import betainc

    return betainc(a, b, x.clip(0, 1))


def _positive(*names: str, otherwise: str) -> tuple[Requirement, ...]:
    return tuple(Requirement(f"{name} > 0", otherwise) for name in names)


#: 1 between 0 and 1, and 0 outside.
_INSIDE = "(sign(x) + sign(1 - x))/2"
_DIVERGES = "an integral that diverges"
_FROM_ZERO = Requirement("x >= 0", "a negative number to a non-integer power")

RECORDS = (
    Function(
        "erf",
        traits=Trait.ODD | Trait.INCREASING | Trait.STEEP | Trait.SUGGESTS_PI,
        libraries=Libraries(sympy="erf", arb="erf", acb="erf", mpmath="erf", numpy="erf"),
        derivatives=("2/sqrt(pi)*exp(-x^2)",),
        expansions={
            # DLMF 7.12.1.
            "oo": Expansion(
                "1 - series*exp(-x^2)/x/sqrt(pi)", "1/x^2", lambda k: Fraction(1, 2) - k
            )
        },
        bounds=("erf(x) < 1", "erf(x) > -1"),
        identities=("erf(x) = 2/sqrt(pi)*integral(exp(-t^2), t, 0, x)",),
    ),
    Function(
        "erfc",
        traits=Trait.STEEP | Trait.SUGGESTS_PI,
        libraries=Libraries(sympy="erfc", arb="erfc", acb="erfc", mpmath="erfc", numpy="erfc"),
        definition="1 - erf(x)",
    ),
    Function(
        "betacdf",
        ("x", "a", "b"),
        printed=Printed("letter", "F_B", givens=2),
        domain=_positive("a", "b", otherwise="a beta distribution whose shape is not positive"),
        libraries=Libraries(
            arb=_ball_betacdf,
            acb=lambda z, a, b: (
                None if z.real.contains(0) or z.real.contains(1) else _ball_betacdf(z, a, b)
            ),
            mpmath=lambda x, a, b: x.context.betainc(a, b, 0, min(max(x, 0), 1), regularized=True),
            numpy=_numpy_betacdf,
        ),
        derivatives=(f"{_INSIDE}*abs(x)^(a - 1)*abs(1 - x)^(b - 1)/beta(a, b)", "", ""),
        kinks=("x", "1 - x"),
        identities=("betacdf(x, a, b) = lowerbeta(x, a, b)/beta(a, b); 0 <= x <= 1; a, b > 0",),
    ),
    Function(
        "lowergamma",
        ("x", "s"),
        traits=Trait.INTERNAL,
        domain=(_FROM_ZERO, *_positive("s", otherwise=_DIVERGES)),
        libraries=Libraries(arb="gamma_lower", mpmath=lambda x, s: x.context.gammainc(s, 0, x)),
        derivatives=("x^(s - 1)*exp(-x)", ""),
        identities=("lowergamma(x, s) = integral(t^(s - 1)*exp(-t), t, 0, x); x, s > 0",),
    ),
    Function(
        "lowerbeta",
        ("x", "a", "b"),
        traits=Trait.INTERNAL,
        domain=(
            _FROM_ZERO,
            *_positive("a", otherwise=_DIVERGES),
            Requirement("x <= 1", _FROM_ZERO.otherwise),
            Requirement("x < 1", _DIVERGES, unless="b > 0"),
        ),
        libraries=Libraries(arb="beta_lower", mpmath=lambda x, a, b: x.context.betainc(a, b, 0, x)),
        derivatives=("x^(a - 1)*(1 - x)^(b - 1)", "", ""),
    ),
)

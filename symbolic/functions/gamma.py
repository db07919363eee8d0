"""The gamma function and its relatives."""

from typing import Any

from symbolic.functions.record import Function, Libraries, Printed, Requirement, Trait


def _no_pole(x: str, unless: str = "") -> Requirement:
    return Requirement(f"regular({x})", "a pole of the gamma function", unless)


def _arb_beta(a: Any, b: Any) -> Any:
    if a > 0 and b > 0:
        return (a.lgamma() + b.lgamma() - (a + b).lgamma()).exp()
    return a.gamma() * b.gamma() * (a + b).rgamma()


def _ball_binomial(n: Any, k: Any) -> Any:
    if k.imag == 0 and k.real.is_integer():
        return (n - k + 1).rising(k) * (k + 1).rgamma() if k.real >= 0 else 0 * n
    return (n + 1).gamma() * (k + 1).rgamma() * (n - k + 1).rgamma()


def _mpmath_binomial(n: Any, k: Any) -> Any:
    """mpmath's own is not 0 where both are negative integers."""
    return 0 * n if k < 0 and k % 1 == 0 else n.context.binomial(n, k)


def _arb_polygamma(m: Any, x: Any) -> Any:
    from flint import acb

    return acb(x).polygamma(m).real


RECORDS = (
    Function(
        "gamma",
        aliases=("Gamma",),
        printed=Printed("letter", "Gamma"),
        traits=Trait.STEEP | Trait.SUGGESTS_PI,
        domain=(_no_pole("x"),),
        libraries=Libraries(sympy="gamma", arb="gamma", acb="gamma", mpmath="gamma", numpy="gamma"),
        derivatives=("gamma(x)*polygamma(0, x)",),
        identities=("gamma(x) = integral(t^(x - 1)*exp(-t), t, 0, oo); x > 0",),
    ),
    Function(
        "factorial",
        printed=Printed("postfix", "!"),
        traits=Trait.STEEP | Trait.SUGGESTS_INTEGERS,
        domain=(_no_pole("x + 1"),),
        libraries=Libraries(sympy="factorial"),
        definition="gamma(x + 1)",
    ),
    Function(
        "beta",
        ("a", "b"),
        aliases=("Beta",),
        printed=Printed("letter", "B"),
        traits=Trait.SUGGESTS_PI,
        domain=(_no_pole("a"), _no_pole("b")),
        libraries=Libraries(sympy="beta", arb=_arb_beta, mpmath="beta", numpy="beta"),
        definition="gamma(a)*gamma(b)/gamma(a + b)",
        provided=("regular(a + b)",),
    ),
    Function(
        "binomial",
        ("n", "k"),
        aliases=("binom", "choose", "comb"),
        printed=Printed("stack"),
        traits=Trait.SUGGESTS_INTEGERS,
        domain=(_no_pole("n + 1", unless="integer(k)"),),
        libraries=Libraries("binomial", _ball_binomial, _ball_binomial, _mpmath_binomial, "binom"),
        definition="factorial(n)/(factorial(k)*factorial(n - k))",
        provided=("regular(n + 1)", "regular(k + 1)", "regular(n - k + 1)"),
    ),
    Function(
        "polygamma",
        ("m", "x"),
        traits=Trait.INTERNAL,
        domain=(
            *(
                Requirement(c, "an order that is no natural number")
                for c in ("integer(m)", "m >= 0")
            ),
            _no_pole("x"),
        ),
        libraries=Libraries(arb=_arb_polygamma, acb=lambda m, z: z.polygamma(m), mpmath="psi"),
        derivatives=("", "polygamma(m + 1, x)"),
    ),
    Function(
        "zeta",
        ("s",),
        traits=Trait.INTERNAL,
        domain=(Requirement("s > 1", "a zeta series that diverges"),),
        libraries=Libraries(arb="zeta", mpmath="zeta", numpy="zeta"),
        bounds=("zeta(s) > 1",),
        identities=("zeta(s) = sum(k^(-s), k, 1, oo); s > 1",),
    ),
)

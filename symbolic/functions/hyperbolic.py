"""The hyperbolic functions and their inverses."""

from symbolic.functions.record import Function, Libraries, Printed, Requirement, Trait


def _hyperbolic(name: str, definition: str) -> Function:
    return Function(
        name,
        printed=Printed("trigonometric"),
        traits=Trait.STEEP | Trait.SUGGESTS_PI,
        libraries=Libraries(sympy=name, arb=name, acb=name, mpmath=name, numpy=name),
        definition=definition,
        inverse=f"a{name}",
    )


def _reciprocal(name: str, of: str, *domain: Requirement) -> Function:
    return Function(
        name,
        traits=Trait.ABBREVIATION,
        domain=domain,
        libraries=Libraries(sympy=name),
        definition=f"1/{of}(x)",
    )


def _area(of: str, definition: str, *domain: Requirement, inverse: str = "") -> Function:
    name = f"a{of}"
    return Function(
        name,
        aliases=(f"arc{of}", f"ar{of}"),
        printed=Printed(text=f"arc{of}"),
        traits=Trait.INCREASING | Trait.SUGGESTS_PI,
        domain=domain,
        libraries=Libraries(sympy=name, arb=name, mpmath=name, numpy=f"arc{of}"),
        definition=definition,
        inverse=inverse,
    )


_NONZERO = Requirement("x != 0", "division by zero")
_OUTSIDE = "atanh of a number outside (-1, 1)"

RECORDS = (
    _hyperbolic("sinh", "1/2*(exp(x) - exp(-x))"),
    _hyperbolic("cosh", "1/2*(exp(x) + exp(-x))"),
    _hyperbolic("tanh", "(exp(2*x) - 1)/(exp(2*x) + 1)"),
    _reciprocal("coth", "tanh", _NONZERO),
    _reciprocal("sech", "cosh"),
    _reciprocal("csch", "sinh", _NONZERO),
    _area("sinh", "log(x + sqrt(x^2 + 1))", inverse="sinh"),
    _area("cosh", "log(x + sqrt(x^2 - 1))", Requirement("x >= 1", "acosh of a number below 1")),
    _area(
        "tanh",
        "1/2*(log(1 + x) - log(1 - x))",
        *(Requirement("x > -1", _OUTSIDE), Requirement("x < 1", _OUTSIDE)),
        inverse="tanh",
    ),
)

"""The circular functions and their inverses."""

from typing import Any

from symbolic.functions.record import Expansion, Function, Libraries, Printed, Requirement, Trait

_WAVE = Trait.PERIODIC | Trait.SUGGESTS_PI
_RISING = Trait.ODD | Trait.INCREASING | Trait.SUGGESTS_PI


def _quotient(name: str, top: str, bottom: str, **facts: Any) -> Function:
    return Function(
        name,
        printed=Printed("trigonometric"),
        traits=_WAVE,
        domain=(Requirement(f"{bottom} != 0", "division by zero"),),
        libraries=Libraries(sympy=name, acb=name, mpmath=name),
        definition=f"{top}/{bottom}",
        **facts,
    )


def _arc(of: str, traits: Trait = Trait.SUGGESTS_PI, **facts: Any) -> Function:
    word = f"arc{of}"
    return Function(f"a{of}", aliases=(word,), printed=Printed(text=word), traits=traits, **facts)


def _unit_interval(name: str, x: str = "x") -> tuple[Requirement, ...]:
    outside = f"{name} of a number outside [-1, 1]"
    return Requirement(f"{x} <= 1", outside), Requirement(f"{x} >= -1", outside)


_NONZERO = Requirement("x != 0", "division by zero")

RECORDS = (
    Function(
        "sin",
        printed=Printed("trigonometric"),
        traits=_WAVE | Trait.ODD,
        libraries=Libraries(sympy="sin", arb="sin", acb="sin", mpmath="sin", numpy="sin"),
        derivatives=("cos(x)",),
        inverse="asin",
        bounds=("sin(x) <= 1", "sin(x) >= -1"),
    ),
    Function(
        "cos",
        printed=Printed("trigonometric"),
        traits=_WAVE,
        libraries=Libraries(sympy="cos", arb="cos", acb="cos", mpmath="cos", numpy="cos"),
        derivatives=("-sin(x)",),
        inverse="acos",
        bounds=("cos(x) <= 1", "cos(x) >= -1"),
    ),
    _quotient("tan", "sin(x)", "cos(x)", inverse="atan"),
    _quotient("cot", "cos(x)", "sin(x)"),
    _quotient("sec", "1", "cos(x)"),
    _quotient("csc", "1", "sin(x)", aliases=("cosec",)),
    _arc(
        "sin",
        _RISING,
        domain=_unit_interval("asin"),
        libraries=Libraries(sympy="asin", arb="asin", mpmath="asin", numpy="arcsin"),
        definition="2*atan(x/(1 + sqrt((1 - x)*(1 + x))))",
        derivatives=("(1 - x^2)^(-1/2)",),
        expansions={"1": Expansion("pi/2 - asin(sqrt(1 - x^2))")},
        bounds=("2*asin(x) <= pi", "2*asin(x) >= -pi"),
    ),
    _arc(
        "cos",
        domain=_unit_interval("acos"),
        libraries=Libraries(sympy="acos", arb="acos", mpmath="acos", numpy="arccos"),
        definition="1/2*pi - asin(x)",
    ),
    _arc(
        "tan",
        _RISING,
        libraries=Libraries(
            sympy="atan",
            arb="atan",
            acb=lambda z: z.atan() if abs(z.imag) < 1 or not z.real.contains(0) else None,
            mpmath="atan",
            numpy="arctan",
        ),
        derivatives=("1/(1 + x^2)",),
        expansions={"oo": Expansion("pi/2 - atan(1/x)")},
        bounds=("2*atan(x) < pi", "2*atan(x) > -pi"),
    ),
    _arc(
        "cot",
        Trait.JUMPS | Trait.SUGGESTS_PI,
        libraries=Libraries(
            sympy="acot", arb=lambda x: x.pi() / 2 if x == 0 else (1 / x).atan(), mpmath="acot"
        ),
        definition="atan(1/x)",
        provided=("x != 0",),
        values=("acot(0) = pi/2",),
    ),
    _arc(
        "sec",
        domain=(_NONZERO, *_unit_interval("acos", "1/x")),
        libraries=Libraries(sympy="asec"),
        definition="acos(1/x)",
    ),
    _arc(
        "csc",
        domain=(_NONZERO, *_unit_interval("asin", "1/x")),
        libraries=Libraries(sympy="acsc"),
        definition="asin(1/x)",
    ),
)

"""Roots, exponentials and logarithms."""

from symbolic.functions.record import Function, Libraries, Printed, Requirement, Trait

_POSITIVE = (Requirement("x > 0", "the logarithm of a number that is not positive"),)

RECORDS = (
    Function(
        "sqrt",
        printed=Printed("radical"),
        domain=(Requirement("x >= 0", "the square root of a negative number"),),
        libraries=Libraries(None, "sqrt", lambda z: z.sqrt(analytic=True), "sqrt", "sqrt"),
        definition="x^(1/2)",
    ),
    Function(
        "exp",
        printed=Printed("power of e"),
        traits=Trait.INCREASING | Trait.STEEP | Trait.SUGGESTS_PI,
        libraries=Libraries(sympy="exp", arb="exp", acb="exp", mpmath="exp", numpy="exp"),
        derivatives=("exp(x)",),
        inverse="log",
        identities=("exp(x) = sum(x^k/k!, k, 0, oo)",),
    ),
    Function(
        "log",
        aliases=("ln",),
        traits=Trait.INCREASING,
        domain=_POSITIVE,
        libraries=Libraries("log", "log", lambda z: z.log(analytic=True), "log", "log"),
        derivatives=("1/x",),
        inverse="exp",
    ),
    Function("log2", traits=Trait.ABBREVIATION, domain=_POSITIVE, definition="log(x)/log(2)"),
    Function("log10", traits=Trait.ABBREVIATION, domain=_POSITIVE, definition="log(x)/log(10)"),
    Function(
        "expm1",
        traits=Trait.INTERNAL,
        libraries=Libraries(sympy="expm1", arb="expm1", mpmath="expm1", numpy="expm1"),
        definition="exp(x) - 1",
    ),
    Function(
        "log1p",
        traits=Trait.INTERNAL,
        domain=(Requirement("x > -1", _POSITIVE[0].otherwise),),
        libraries=Libraries(sympy="log1p", arb="log1p", mpmath="log1p", numpy="log1p"),
        definition="log(1 + x)",
    ),
)

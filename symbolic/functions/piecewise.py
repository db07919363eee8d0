"""Functions that are linear between their kinks and jumps."""

from symbolic.functions.record import Function, Libraries, Printed, Trait

RECORDS = (
    Function(
        "abs",
        aliases=("Abs",),
        printed=Printed("fences", "||"),
        libraries=Libraries("Abs", abs, lambda z: z.real_abs(analytic=True), abs, abs),
        derivatives=("sign(x)",),
        kinks=("x",),
        bounds=("abs(x) >= x", "abs(x) >= -x", "x^2 = abs(x)^2"),
    ),
    Function(
        "sign",
        aliases=("sgn",),
        printed=Printed(text="sgn"),
        traits=Trait.ODD | Trait.JUMPS,
        libraries=Libraries("sign", "sgn", lambda z: z.real_sgn(analytic=True), "sign", "sign"),
        derivatives=("0",),
        kinks=("x",),
        bounds=("sign(x) <= 1", "sign(x) >= -1"),
    ),
    Function(
        "floor",
        printed=Printed("fences", "⌊⌋"),
        traits=Trait.JUMPS | Trait.STAIRCASE,
        libraries=Libraries(
            "floor", "floor", lambda z: z.real_floor(analytic=True), "floor", "floor"
        ),
        derivatives=("0",),
        kinks=("sin(pi*x)",),
        bounds=("floor(x) <= x", "x < floor(x) + 1"),
    ),
    Function(
        "ceil",
        aliases=("ceiling",),
        printed=Printed("fences", "⌈⌉"),
        traits=Trait.JUMPS | Trait.STAIRCASE,
        libraries=Libraries(sympy="ceiling"),
        definition="-floor(-x)",
    ),
    Function(
        "min",
        ("x", "y"),
        aliases=("Min",),
        traits=Trait.VARIADIC,
        libraries=Libraries(sympy="Min"),
        definition="-max(-x, -y)",
    ),
    Function(
        "max",
        ("x", "y"),
        aliases=("Max",),
        traits=Trait.VARIADIC,
        libraries=Libraries(
            "Max", "max", lambda w, z: w.real_max(z, analytic=True), max, "maximum"
        ),
        definition="1/2*(x + y + abs(x - y))",
    ),
)

"""Hypergeometric series."""

from typing import Any

from symbolic.functions.record import Function, Libraries, Requirement, Trait


def _mpmath_2f1(a: Any, b: Any, c: Any, z: Any) -> Any:
    """mpmath sums in fixed point, which drops the bits of a tiny z that a huge a or b needs."""
    import mpmath

    with mpmath.extraprec(mpmath.mag(1 + abs(a * b))):
        return mpmath.hyp2f1(a, b, c, z)


RECORDS = (
    Function(
        "hyp2f1",
        ("a", "b", "c", "z"),
        traits=Trait.INTERNAL,
        domain=(
            Requirement("regular(c)", "a pole of a hypergeometric function"),
            Requirement("z < 1", "a hypergeometric function on its branch cut"),
        ),
        libraries=Libraries(
            arb=lambda a, b, c, z: z.hypgeom_2f1(a, b, c), mpmath=_mpmath_2f1, numpy="hyp2f1"
        ),
    ),
)

"""What we add to SymPy's expressions: their type, and functions known only by name."""

from typing import Any, ClassVar, TypeAlias

import sympy as sp

Expr: TypeAlias = Any


class NamedFunction(sp.Function):  # type: ignore[misc]
    """A real function, written ``label[indices](arguments | givens)`` with those in order."""

    label: ClassVar[str]
    indices: ClassVar[int] = 0
    givens: ClassVar[int] = 0
    is_real = True


class BetaCDF(NamedFunction):
    """BetaCDF(x, a, b), the distribution function of Beta(a, b)."""

    label, givens = "F_B", 2

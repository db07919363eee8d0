"""A derived formula, with the steps that lead to it."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

import sympy as sp

from symbolic.derivation.algebra import DerivationError
from symbolic.expressions import Expr
from symbolic.notation.arrange import arrange
from symbolic.notation.printers.latex import notebook_latex


@dataclass(frozen=True)
class Step:
    """What was done, in a sentence, and the equation ``lhs = rhs`` that it gives."""

    text: str
    lhs: Expr
    rhs: Expr
    #: What ``up_to`` finds it by. It is never shown.
    name: str = field(default="", compare=False, repr=False)

    @property
    def equation(self) -> Expr:
        return sp.Eq(self.lhs, self.rhs, evaluate=False)


@dataclass(frozen=True)
class Formula:
    """The equation ``lhs = rhs`` between SymPy expressions. It is the last of its ``steps``."""

    steps: tuple[Step, ...]
    id: str = ""
    title: str = ""
    #: A SymPy inequality, for a formula that holds on part of the domain only.
    where: Expr | None = None

    def __post_init__(self) -> None:
        names = [step.name for step in self.steps if step.name]
        if repeated := [name for name in names if names.count(name) > 1]:
            raise DerivationError(f"more than one line is named {repeated[0]!r}")

    @property
    def lhs(self) -> Expr:
        return self.steps[-1].lhs

    @property
    def rhs(self) -> Expr:
        return self.steps[-1].rhs

    @property
    def equation(self) -> Expr:
        return self.steps[-1].equation

    def _repr_latex_(self) -> str:
        where = None if self.where is None else arrange(self.where)
        return notebook_latex(arrange(self.equation), where)


def start(text: str, lhs: Expr, rhs: Expr) -> Formula:
    """The first line of a derivation."""
    return Formula((Step(text, lhs, rhs),))


def then(
    earlier: Formula, text: str, rhs: Expr, lhs: Expr | None = None, name: str = ""
) -> Formula:
    """One line more. The left side stays as it was unless another is given."""
    step = Step(text, earlier.lhs if lhs is None else lhs, rhs, name)
    return replace(earlier, steps=(*earlier.steps, step))


def up_to(formula: Formula, name: str) -> Formula:
    """The derivation as far as the line of this name. It holds wherever the whole does."""
    ends = {step.name: end for end, step in enumerate(formula.steps, 1) if step.name}
    if name not in ends:
        raise DerivationError(f"no line is named {name!r}; the names are {list(ends)}")
    return Formula(formula.steps[: ends[name]], where=formula.where)


def joined(*formulas: Formula) -> Formula:
    """The last formula, preceded by the steps of the others."""
    steps = dict.fromkeys(step for formula in formulas for step in formula.steps)
    return replace(formulas[-1], steps=tuple(steps))


def last_line(formula: Formula, text: str) -> Formula:
    """A result recalled without its derivation."""
    return start(text, formula.lhs, formula.rhs)


def renamed(formula: Formula, names: Mapping[Expr, Expr]) -> Formula:
    """The same derivation in another notation."""
    steps = tuple(
        replace(step, lhs=step.lhs.xreplace(names), rhs=step.rhs.xreplace(names))
        for step in formula.steps
    )
    where = None if formula.where is None else formula.where.xreplace(names)
    return replace(formula, steps=steps, where=where)

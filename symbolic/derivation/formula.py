"""A derived formula, with the steps that lead to it."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace

import sympy as sp

from symbolic.newsvendor.symbols import Expr
from symbolic.notation.arrange import arrange
from symbolic.notation.printers.latex import notebook_latex


@dataclass(frozen=True)
class Step:
    """What was done, in a sentence, and the equation ``lhs = rhs`` that it gives."""

    text: str
    lhs: Expr
    rhs: Expr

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


def then(earlier: Formula, text: str, rhs: Expr, lhs: Expr | None = None) -> Formula:
    """One line more. The left side stays as it was unless another is given."""
    step = Step(text, earlier.lhs if lhs is None else lhs, rhs)
    return replace(earlier, steps=(*earlier.steps, step))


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
        Step(step.text, step.lhs.xreplace(names), step.rhs.xreplace(names))
        for step in formula.steps
    )
    where = None if formula.where is None else formula.where.xreplace(names)
    return replace(formula, steps=steps, where=where)

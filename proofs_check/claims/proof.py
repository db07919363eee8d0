"""A proof is data: the steps that a reader sees, and what they rest on."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import partial

from symbolic.notation import tree
from symbolic.notation.tree import Binder, Chain, Condition, Term


@dataclass(frozen=True)
class Step:
    """One line of an argument. ``text`` is a plain sentence, and ``formula`` what it arrives at."""

    text: str
    formula: Chain | None = None
    #: False for a step that is still open.
    proved: bool = True
    #: The standard theorem used, if any.
    rule: str = ""
    #: How far the step is nested under the ones before it.
    depth: int = 0
    #: What ``formula`` assumes, where that is not the claim's own domain.
    given: tuple[Condition, ...] = ()


@dataclass(frozen=True)
class Valuation:
    """``operation`` equals ``value`` on the part of the proof's domain where ``case`` holds."""

    operation: Binder
    value: Term
    case: tuple[Condition, ...] = ()

    def within(self, condition: Condition) -> Valuation:
        return replace(self, case=(condition, *self.case))

    def substituted(self, values: Mapping[str, Term]) -> Valuation:
        put_in = partial(tree.substitute, values=values)
        return Valuation(put_in(self.operation), put_in(self.value), (*map(put_in, self.case),))


@dataclass(frozen=True)
class Proof:
    steps: tuple[Step, ...]
    #: The written steps under it that the code did not check.
    trusted: tuple[str, ...] = ()
    #: The derived recursions of a model that it starts from.
    premises: tuple[str, ...] = ()
    #: What it took limits, derivatives, integrals and sums to be. Numbers must confirm each.
    valuations: tuple[Valuation, ...] = ()

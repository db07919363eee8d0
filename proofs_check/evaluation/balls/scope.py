"""The interpreter: it runs a term on reals, or on any other kind of number with an ``apply``."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, TypeAlias

from flint import arb, ctx, fmpq

from proofs_check.evaluation.balls.failures import Undefined, Unknown, Unsupported
from proofs_check.evaluation.balls.functions import REAL_OPERATIONS
from proofs_check.evaluation.balls.program import Instruction, compiled, names_in
from proofs_check.evaluation.balls.reals import Real, is_real, settle
from symbolic.notation.tree import Binder, Term

#: A ``Real``, or the complex ball or germ that an integral or a limit puts in for its variable.
Value: TypeAlias = Any
#: Gives the entry of a sequence from its name and indices.
Entries: TypeAlias = Callable[[str, tuple[Real, ...]], Real]
#: Applies a named operation to values that are not all real.
Arithmetic: TypeAlias = Callable[[str, Sequence[Value]], Value]
#: Evaluates a sum, product, integral, limit or derivative.
Evaluator: TypeAlias = Callable[[Binder, "Scope"], Value]


class OutOfEffort(Unsupported):
    def __init__(self) -> None:
        super().__init__("the computation is too long")


@dataclass
class Effort:
    """Work is counted in operations, not seconds, so that every run gives the same answer."""

    limit: int
    spent: int = 0

    def spend(self, operations: int) -> None:
        self.spent += operations * (1 + (ctx.prec // 400) ** 2 // 4 + ctx.prec // 400)
        if self.spent > self.limit:
            raise OutOfEffort


def _no_entries(name: str, _indices: tuple[Real, ...]) -> Real:
    raise Unsupported(f"the sequence {name} has no values")


def _only_reals(operation: str, _operands: Sequence[Value]) -> Value:
    raise Unsupported(f"{operation} needs real numbers here")


def apply(arithmetic: Arithmetic, operation: str, operands: Sequence[Value]) -> Value:
    for operand in operands:
        if type(operand) is not arb and type(operand) is not fmpq:
            return arithmetic(operation, operands)
    return settle(REAL_OPERATIONS[operation](*operands))


@dataclass(frozen=True)
class Scope:
    """The values of symbols, and all else that evaluating a term takes."""

    values: Mapping[str, Value]
    effort: Effort
    operate: Evaluator
    entries: Entries = _no_entries
    arithmetic: Arithmetic = _only_reals
    #: Collects the debatable conventions on which a value rests.
    conventions: set[str] = field(default_factory=set)
    #: Collects what was taken on trust. With any, a term has the value found, or else none.
    presumptions: set[str] = field(default_factory=set)

    def bind(self, name: str, value: Value) -> Scope:
        return replace(self, values={**self.values, name: value})

    def value(self, term: Term) -> Value:
        instructions = compiled(term)
        return self._run(list(enumerate(instructions)), [None] * len(instructions))

    def part(self, term: Term) -> Value:
        """The value of a part of an operation, whose divergence is not that of the whole."""
        try:
            return self.value(term)
        except Undefined as failure:
            raise failure.of_a_part() from None

    def function(self, body: Term, variable: str) -> Callable[..., Value]:
        """``body`` as a function of one variable, with the constant parts worked out once.

        The function's optional second argument is the arithmetic that its first one needs.
        """
        numbered = list(enumerate(compiled(body)))
        varying = [pair for pair in numbered if variable in pair[1].names]
        slots: list[Value] = [None] * len(numbered)
        self._run([pair for pair in numbered if variable not in pair[1].names], slots)
        values = dict(self.values)
        scopes: dict[Arithmetic | None, Scope] = {}

        def at(point: Value, arithmetic: Arithmetic | None = None) -> Value:
            if arithmetic not in scopes:
                chosen = arithmetic or self.arithmetic
                scopes[arithmetic] = replace(self, values=values, arithmetic=chosen)
            values[variable] = point
            return scopes[arithmetic]._run(varying, slots)

        return at

    def is_real_in(self, term: Term) -> bool:
        return all(is_real(self.values.get(name)) for name in names_in(term))

    def _run(self, numbered: Sequence[tuple[int, Instruction]], slots: list[Value]) -> Value:
        self.effort.spend(len(numbered) + 1)
        for count, (place, (operation, operands, detail, _)) in enumerate(numbered):
            try:
                slots[place] = self._step(operation, detail, operands, slots)
            except OutOfEffort:
                raise
            except Unknown:
                self._look_for_undefined(numbered[count + 1 :], slots, place)
                raise
            except Undefined as failure:
                if place == len(slots) - 1:
                    raise
                # Only a whole term can be said to diverge: its parent merely has no value.
                raise failure.of_a_part() from None
        return slots[-1]

    def _step(self, kind: str, detail: Any, places: Sequence[int], slots: list[Value]) -> Value:
        operands = [*map(slots.__getitem__, places)] if places else []
        if detail is None:
            return apply(self.arithmetic, kind, operands)
        if kind == "number":
            return detail
        if kind == "name" and detail in self.values:
            return self.values[detail]
        if kind == "binder":
            return self.operate(detail, self)
        if kind == "entry" and all(map(is_real, operands)):
            return self.entries(detail, tuple(operands))
        raise Unsupported(f"{detail} has no numerical value here")

    def _look_for_undefined(
        self, rest: Sequence[tuple[int, Instruction]], slots: list[Value], failed: int
    ) -> None:
        """One part that is certainly undefined settles the whole, whatever else is unknown."""
        missing = {failed}
        for place, (operation, operands, detail, _) in rest:
            if operation == "binder" or missing.intersection(operands):
                missing.add(place)
                continue
            try:
                slots[place] = self._step(operation, detail, operands, slots)
            except Unknown:
                missing.add(place)

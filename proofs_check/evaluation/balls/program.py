"""A term flattened into a list of instructions, in which a repeated part appears once."""

from collections.abc import Hashable
from typing import Any, NamedTuple

from proofs_check.evaluation.balls import reals
from proofs_check.evaluation.balls.memo import by_identity
from symbolic.notation import tree
from symbolic.notation.tree import Term


class Instruction(NamedTuple):
    #: "number", "name", "entry", "binder", "opaque", or one of ``REAL_OPERATIONS``.
    operation: str
    #: The places of the earlier instructions whose values it takes.
    operands: tuple[int, ...]
    #: The number, the name, or the binder's own tree.
    detail: Any
    names: frozenset[str]


_STRUCTURE = {tree.Neg: "neg", tree.Div: "div", tree.Pow: "pow", tree.Add: "add", tree.Mul: "mul"}


@by_identity
def compiled(term: Term) -> tuple[Instruction, ...]:
    """The last instruction gives the term's value."""
    compiler = _Compiler()
    compiler.place(term)
    return tuple(compiler.instructions)


def names_in(term: Term) -> frozenset[str]:
    """``tree.free_names``, remembered, and quick on derivatives, whose parts are shared."""
    return compiled(term)[-1].names


class _Compiler:
    def __init__(self) -> None:
        self.instructions: list[Instruction] = []
        self._by_content: dict[Hashable, int] = {}
        self._by_node: dict[int, int] = {}

    def place(self, term: Term) -> int:
        if id(term) not in self._by_node:
            self._by_node[id(term)] = self._translate(term)
        return self._by_node[id(term)]

    def _translate(self, term: Term) -> int:
        if isinstance(term, tree.Number):
            return self._emit("number", (), reals.rational(term.value))
        if isinstance(term, tree.Name):
            return self._emit("name", (), term.name, frozenset({term.name}))
        if isinstance(term, tree.Constant):
            return self._emit("opaque", (), "oo") if term.name == "oo" else self._emit(term.name)
        if isinstance(term, tree.Binder):
            body, *limits = map(names_in, tree.children(term))
            return self._emit("binder", (), term, (body - {term.variable}).union(*limits))
        operands = tuple(map(self.place, tree.children(term)))
        if isinstance(term, tree.Indexed | tree.Apply):
            kind = "entry" if isinstance(term, tree.Indexed) else "opaque"
            return self._emit(kind, operands, term.name)
        if isinstance(term, tree.Call):
            return self._emit(term.function, operands)
        if isinstance(term, tree.Add | tree.Mul):
            total = operands[0]
            for operand in operands[1:]:
                total = self._emit(_STRUCTURE[type(term)], (total, operand))
            return total
        return self._emit(_STRUCTURE[type(term)], operands)

    def _emit(
        self,
        operation: str,
        operands: tuple[int, ...] = (),
        detail: Hashable = None,
        names: frozenset[str] = frozenset(),
    ) -> int:
        key = (operation, operands, id(detail) if operation == "binder" else detail)
        if key not in self._by_content:
            names = names.union(*(self.instructions[place].names for place in operands))
            self._by_content[key] = len(self.instructions)
            self.instructions.append(Instruction(operation, operands, detail, names))
        return self._by_content[key]

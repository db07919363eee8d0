"""Decide, from a whole claim, what each written symbol is: a name, an entry or a constant."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace

from proofs_check.language.pieces import Listing, Written
from symbolic.notation import tree
from symbolic.notation.tree import AnyNode, Chain, Condition, Node, Term

_CONSTANTS = {name: tree.Constant(name) for name in ("pi", "e", "oo")}  # type: ignore[arg-type]


class Names:
    """The symbols of one claim. ``fixed`` are names whatever else is written, such as ``a1``."""

    def __init__(
        self, formula: Node | None, assumptions: Sequence[Condition], fixed: Collection[str] = ()
    ) -> None:
        nodes = [*([formula] if formula else []), *assumptions]
        self.uses = [use for node in nodes for use in _uses(node, frozenset())]
        self.fixed = fixed
        self.variable_constants = {name for one in assumptions for name in _constrained(one)}
        self.sequences = {
            part.name
            for node in nodes
            for part in tree.walk(node)
            if isinstance(part, tree.Indexed)
        }
        self.sequences |= {use.family for use, bound in self.uses if _is_entry(use, bound)}

    def resolve(self, node: AnyNode, bound: frozenset[str] = frozenset()) -> AnyNode:
        """``node`` with nothing left as written."""
        return tree.map_children(node, lambda child: self.term(child, bound))

    def term(self, term: Term, bound: frozenset[str] = frozenset()) -> Term:
        if isinstance(term, Written):
            return self._symbol(term, bound)
        if isinstance(term, Listing):
            raise term.group.refuse("a list in brackets can only follow a known function")
        if isinstance(term, tree.Binder):
            limits = self.resolve(replace(term, body=tree.number(0)), bound)
            return replace(limits, body=self.term(term.body, bound | {term.variable}))
        return self.resolve(term, bound)

    def _symbol(self, symbol: Written, bound: frozenset[str]) -> Term:
        if symbol.name in bound or symbol.name in self.fixed:
            return tree.Name(symbol.name)
        if symbol.subscripts and symbol.family in self.sequences and not _is_label(symbol):
            indices = tuple(self.term(index, bound) for index in symbol.subscripts)
            return tree.Indexed(symbol.family, indices)
        if symbol.name in _CONSTANTS and symbol.name not in self.variable_constants:
            return _CONSTANTS[symbol.name]
        return tree.Name(symbol.name)


def _uses(node: Node, bound: frozenset[str]) -> Iterator[tuple[Written, frozenset[str]]]:
    """Each written symbol, with the variables that are bound where it stands."""
    if isinstance(node, Written):
        yield node, bound
        if node.name:
            return
    for place, child in enumerate(tree.children(node)):
        binds = isinstance(node, tree.Binder) and place == 0
        yield from _uses(child, bound | {node.variable} if binds else bound)  # type: ignore[attr-defined]


def _is_entry(symbol: Written, bound: frozenset[str]) -> bool:
    indices = symbol.subscripts
    return not symbol.name or any(isinstance(i, Written) and i.name in bound for i in indices)


def _is_label(symbol: Written) -> bool:
    index = symbol.subscripts[0]
    return bool(symbol.name) and isinstance(index, Written) and len(index.family) > 1


def _constrained(condition: Condition) -> Iterator[str]:
    """``pi`` or ``e``, where ``condition`` would say nothing unless it were a variable."""
    parts: Sequence[Node] = condition.links if isinstance(condition, Chain) else [condition]
    for part in parts:
        symbols = [node for node in tree.walk(part) if isinstance(node, Written)]
        if (
            len(symbols) == 1
            and symbols[0].name in ("pi", "e")
            and symbols[0] in tree.children(part)
        ):
            yield symbols[0].name

"""Defined names, and how they are replaced by what they stand for."""

from collections.abc import Iterable
from dataclasses import dataclass

from symbolic.notation import tree
from symbolic.notation.tree import AnyNode, Apply, Indexed, Name, Term


@dataclass(frozen=True)
class Definition:
    """``head`` is short for ``body``. The head's indices and arguments are plain names."""

    head: Name | Indexed | Apply
    body: Term
    #: The head has no parameters: only that very term is replaced.
    literal: bool = False
    #: The body comes from a model's derivations, so a proof names it among its premises.
    derived: bool = False


def expand(node: AnyNode, definitions: Iterable[Definition]) -> AnyNode:
    """``node`` with no defined name left. Definitions may use each other, but not in a circle.

    A body's other symbols keep the meaning they have at the place of use.
    """
    definitions = tuple(definitions)
    table = {_signature(entry.head): entry for entry in definitions if not entry.literal}
    literals: dict[Term, Term] = {entry.head: entry.body for entry in definitions if entry.literal}

    def visit(term: Term) -> Term:
        if isinstance(term, Name | Indexed | Apply) and term in literals:
            return visit(literals[term])
        term = tree.map_children(term, visit)
        if not isinstance(term, Name | Indexed | Apply) or _signature(term) not in table:
            return term
        definition = table[_signature(term)]
        pairs = zip(tree.children(definition.head), tree.children(term), strict=True)
        values = {slot.name: value for slot, value in pairs if isinstance(slot, Name)}
        return tree.substitute(visit(definition.body), values)

    if not definitions:
        return node
    if isinstance(node, Term):
        return visit(node)  # type: ignore[return-value]
    return tree.map_children(node, visit)


def _signature(head: Name | Indexed | Apply) -> tuple[type, str, int]:
    return type(head), head.name, sum(1 for _ in tree.children(head))

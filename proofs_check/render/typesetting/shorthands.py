"""The definitions that a reader of a claim needs beside it."""

from proofs_check.claims.claim import Claim
from symbolic.notation import tree
from symbolic.notation.printers.boxes import DISPLAY, bracket_size, width
from symbolic.notation.printers.layout import layout
from symbolic.notation.tree import Apply, Chain, Indexed, Name, Node

#: In ems.
_LONGEST_IN_A_SENTENCE = 12


def used_definitions(claim: Claim) -> tuple[Chain, ...]:
    """As equations, the definitions that the statement uses, directly or through one another."""
    pending: list[Node] = [] if claim.statement is None else [claim.statement]
    unused, used = list(claim.definitions), []
    while pending:
        for node in tree.walk(pending.pop(0)):
            for definition in [d for d in unused if _is_use_of(node, d.head)]:
                unused.remove(definition)
                used.append(tree.relation(definition.head, "=", definition.body))
                pending.append(definition.body)
    return tuple(used)


def fits_in_a_sentence(definition: Node) -> bool:
    """Whether a definition is too slight to display, as y = x + 1 is."""
    row = layout(definition)
    return width(row) <= _LONGEST_IN_A_SENTENCE and bracket_size(row, DISPLAY) < 3


def defines_subject(claim: Claim, head: Node) -> bool:
    """Whether a definition with this head gives the meaning of the claim's whole left side."""
    return claim.statement is not None and _is_use_of(claim.statement.terms[0], head)


def _is_use_of(node: Node, head: Node) -> bool:
    named = Name | Indexed | Apply
    is_alike = isinstance(node, named) and isinstance(head, named) and node.name == head.name
    return is_alike and type(node) is type(head)

"""The definitions that a reader of a claim needs beside it."""

from proofs_check.engine.claim import Claim
from symbolic.notation import tree
from symbolic.notation.tree import Apply, Chain, Indexed, Name, Node


def used_definitions(claim: Claim) -> tuple[Chain, ...]:
    """As equations, the definitions that the statement uses, directly or through one another."""
    pending: list[Node] = [] if claim.statement is None else [claim.statement]
    unused, used = list(claim.definitions), []
    while pending:
        for node in tree.walk(pending.pop(0)):
            for definition in [d for d in unused if is_use_of(node, d.head)]:
                unused.remove(definition)
                used.append(tree.relation(definition.head, "=", definition.body))
                pending.append(definition.body)
    return tuple(used)


def is_use_of(node: Node, head: Name | Indexed | Apply) -> bool:
    return isinstance(node, type(head)) and node.name == head.name

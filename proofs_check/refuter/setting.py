"""A claim with its definitions expanded, in the form for proofs and the form for numbers."""

from __future__ import annotations

from proofs_check.claims.claim import Claim
from proofs_check.claims.definitions import expand
from proofs_check.papers.bisi_dada_tokdar.theories.indices import with_parameters
from proofs_check.papers.bisi_dada_tokdar.theories.names import MODEL_NAMES
from symbolic.notation import tree
from symbolic.notation.printers.plain import plain
from symbolic.notation.tree import AnyNode, Apply, Indexed, Node


class Setting:
    def __init__(self, claim: Claim) -> None:
        if claim.statement is None:
            raise TypeError(f"{claim.id} has no formula")
        self.claim, self.model = claim, claim.model
        names = None if claim.model is None else MODEL_NAMES[claim.model]
        #: The model's own symbols, in the order in which they are drawn and shown.
        self.symbols = names.symbols if names else ()
        #: The sequences that have values of their own.
        self.entries = names.entries if names else ()
        # A later definition of a name replaces an earlier one.
        definitions = (*(names.shorthands if names else ()), *claim.definitions)
        self.statement = expand(claim.statement, definitions)
        stated = (expand(condition, definitions) for condition in claim.assumptions)
        self.assumptions = (*(names.domain if names else ()), *stated)

    def has_entries(self, node: Node) -> bool:
        """Whether ``node`` speaks of the model's solution."""
        return any(isinstance(n, Indexed) and n.name in self.entries for n in tree.walk(node))

    def numeric(self, node: AnyNode) -> AnyNode:
        """``node`` with an instance of each arbitrary function, and entries that can be solved."""
        sampled = expand(node, self.claim.samples)
        return sampled if self.model is None else with_parameters(sampled, self.model)

    def instances(self) -> dict[str, str]:
        """The sampled functions, which belong to a point as much as its coordinates do."""
        nodes = (part for node in (self.statement, *self.assumptions) for part in tree.walk(node))
        used = {part.name for part in nodes if isinstance(part, Apply | Indexed)}
        return {plain(s.head): plain(s.body) for s in self.claim.samples if s.head.name in used}

"""A claim with its definitions expanded, in the form for proofs and the form for numbers."""

from dataclasses import replace
from typing import TypeGuard

from proofs_check.claims.claim import Claim
from proofs_check.claims.definitions import expand
from proofs_check.claims.theory import Theory
from symbolic.notation import tree
from symbolic.notation.printers.plain import plain
from symbolic.notation.tree import AnyNode, Apply, Indexed, IsInteger, Name, Node, Term


class Setting:
    def __init__(self, claim: Claim) -> None:
        if claim.statement is None:
            raise TypeError(f"{claim.id} has no formula")
        self.claim = claim
        self.theory = theory = claim.theory
        self.symbols = theory.symbols if theory else ()
        #: The sequences that have values of their own, each with its count of indices.
        self.entries = {one.name: len(one.indices) for one in theory.entries} if theory else {}
        self._parameters = tuple(map(Name, theory.parameters)) if theory else ()
        # A later definition of a name replaces an earlier one.
        definitions = (*(theory.shorthands if theory else ()), *claim.definitions)
        self.statement = expand(claim.statement, definitions)
        self._domain = theory.domain if theory else ()
        self.assumptions = (*self._domain, *(expand(one, definitions) for one in claim.assumptions))

    def has_entries(self, node: Node) -> bool:
        return any(map(self._is_entry, tree.walk(node)))

    def theory_for(self, node: Node) -> Theory | None:
        """The claim's theory, if ``node`` speaks of its entries."""
        return self.theory if self.has_entries(node) else None

    def _is_entry(self, node: Node) -> TypeGuard[Indexed]:
        return isinstance(node, Indexed) and node.name in self.entries

    def numeric(self, node: AnyNode) -> AnyNode:
        """``node`` with an instance of each arbitrary function, and entries that have values."""
        sampled = expand(node, self.claim.samples)
        return self.with_parameters(sampled) if self.theory else sampled

    def with_parameters(self, node: AnyNode) -> AnyNode:
        """``node`` with the theory's parameters added to each entry's indices.

        An entry then varies under a derivative in a parameter, or a sum over one, as any other
        term would. But a sum over a real parameter may only be borrowing its letter.
        """
        real = {one.name for one in self._parameters if IsInteger(one) not in self._domain}

        def visit(term: Term, *, shadowed: bool = False) -> Term:
            body = None
            if isinstance(term, tree.Sum | tree.Product) and term.variable in real:
                body = term.body
            term = tree.map_children(
                term, lambda part: visit(part, shadowed=shadowed or part is body)
            )
            if not self._is_entry(term):
                return term
            if shadowed:
                return Apply(f"{term.name}, summed over a parameter of the model,", term.indices)
            return replace(term, indices=(*term.indices, *self._parameters))

        return tree.map_children(node, visit)

    def without_parameters(self, node: AnyNode) -> AnyNode:
        """The inverse of ``with_parameters``."""

        def visit(term: Term) -> Term:
            if self._is_entry(term):
                term = replace(term, indices=term.indices[: self.entries[term.name]])
            return self.without_parameters(term)

        return tree.map_children(node, visit)

    def instances(self) -> dict[str, str]:
        """The sampled functions, which belong to a point as much as its coordinates do."""
        nodes = (part for node in (self.statement, *self.assumptions) for part in tree.walk(node))
        used = {part.name for part in nodes if isinstance(part, Apply | Indexed)}
        return {plain(s.head): plain(s.body) for s in self.claim.samples if s.head.name in used}

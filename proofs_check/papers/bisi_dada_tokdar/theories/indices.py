"""Gives a model's entries the indices that its solvers need, and takes them off again."""

from dataclasses import replace

from proofs_check.papers.bisi_dada_tokdar.theories.names import MODEL_NAMES
from symbolic.notation import tree
from symbolic.notation.tree import AnyNode, Apply, Indexed, Name, Term


def with_parameters(node: AnyNode, model: str) -> AnyNode:
    """``node`` with the horizon and the parameters added to each entry's indices.

    An entry then varies under a derivative in beta, or a sum over N, as any other term would.
    """
    names = MODEL_NAMES[model]
    hidden = tuple(map(Name, ("N", *names.parameters)))

    def visit(term: Term, *, shadowed: bool = False) -> Term:
        body = term.body if isinstance(term, tree.Sum | tree.Product) else None
        # In sum(v[n, l], l, 0, k), nothing says whether l is still the Weibull shape.
        shadows = isinstance(term, tree.Sum | tree.Product) and term.variable in names.parameters
        term = tree.map_children(
            term, lambda part: visit(part, shadowed=shadowed or (shadows and part is body))
        )
        if not isinstance(term, Indexed) or term.name not in names.entries:
            return term
        if shadowed:
            return Apply(f"{term.name}, summed over a parameter of the model,", term.indices)
        return replace(term, indices=(*term.indices, *hidden))

    return tree.map_children(node, visit)


def without_parameters(node: AnyNode, model: str) -> AnyNode:
    """The inverse of ``with_parameters``."""

    def visit(term: Term) -> Term:
        if isinstance(term, Indexed) and term.name in MODEL_NAMES[model].entries:
            term = replace(term, indices=term.indices[:2])
        return tree.map_children(term, visit)

    return tree.map_children(node, visit)

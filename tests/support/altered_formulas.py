"""Changes to a formula in one place: a sign, an exponent, an index or a factor of beta."""

from dataclasses import replace
from itertools import count

from symbolic.notation import tree

ONE, BETA = tree.number(1), tree.Name("beta")


def sign(term):
    if isinstance(term, tree.Add):
        for place, part in enumerate(term.terms):
            flipped = part.operand if isinstance(part, tree.Neg) else tree.Neg(part)
            yield tree.Add((*term.terms[:place], flipped, *term.terms[place + 1 :]))


def exponent(term):
    if isinstance(term, tree.Pow) and term.base != ONE:
        yield replace(term, exponent=tree.Add((term.exponent, ONE)))


def index(term):
    if isinstance(term, tree.Indexed | tree.Apply):
        for place, part in enumerate(term.indices):
            shifted = (*term.indices[:place], tree.Add((part, ONE)), *term.indices[place + 1 :])
            yield replace(term, indices=shifted)


def discount(term):
    if term == BETA:
        yield ONE
        yield tree.Mul((BETA, BETA))


KINDS = (sign, exponent, index, discount)


def mutants(statement, kind):
    """Every statement that differs from this one by one change of this kind."""
    if isinstance(statement, tree.Pow) and statement.base == ONE:
        return
    for place, child in enumerate(tree.children(statement)):
        for altered in (*kind(child), *mutants(child, kind)):
            yield with_child(statement, place, altered)


def with_child(node, place, new):
    places = count()
    return tree.map_children(node, lambda child: new if next(places) == place else child)


def doubled(statement):
    """For a formula that no other kind of change applies to."""
    return with_child(statement, 0, tree.Mul((tree.number(2), statement.terms[0])))


def denied(statement):
    """The opposite of the first link."""
    link = statement.links[0]
    opposite = {"=": "!=", "!=": "=", "<": ">=", ">=": "<", ">": "<=", "<=": ">"}
    return replace(link, operators=(opposite[link.operators[0]],))

"""Nobody declares the ``n`` of ``sin(n*pi)``, ``(-1)^n``, ``n!`` or a sum up to ``n``."""

from collections.abc import Iterator
from dataclasses import replace

from proofs_check.language.meanings.reading import Reading, links, scoped
from proofs_check.language.source import Source
from symbolic.functions.record import Trait
from symbolic.notation import tree
from symbolic.notation.records import has_trait
from symbolic.notation.tree import Call, IsInteger, Name, Node, Term

_LETTERS = frozenset("ijkmnNT")


def readings(reading: Reading) -> Iterator[Reading]:
    """``reading``, which a counterexample refutes only if there is one where its counters count."""
    names, assumed = reading.parsed.names, reading.claim.assumptions
    found = {
        name
        for part, bound in scoped(reading.statement)
        for term in _counts(part)
        for name in tree.free_names(term) - bound
    }
    found = (found & _LETTERS).difference(names.reals, names.supplied, _declared(reading))
    if not found or not isinstance(reading.parsed.sources[0], Source):
        yield reading
        return
    bounded = set[str]().union(*map(tree.free_names, assumed))
    whole = [IsInteger(Name(name)) for name in sorted(found)]
    positive = [tree.relation(Name(name), ">=", tree.number(1)) for name in sorted(found - bounded)]
    listed = ", ".join(sorted(found))
    counted = reading.assuming((*assumed, *whole, *positive)).choosing(
        f"{listed} as a count", f"assume '{listed} positive integer' or '{listed} real'"
    )
    # With no rivals it is never taken: its proof would not cover every value that may be meant.
    counted = replace(counted, conventional=(), rivals=())
    yield replace(reading, conventional=(*reading.conventional, counted))


def _counts(part: Node) -> tuple[Term, ...]:
    """The operands of ``part`` that are usually whole numbers."""
    match part:
        case tree.Sum() | tree.Product():
            return (part.upper,)
        case tree.Pow(tree.Neg(tree.Number()), exponent):
            return (exponent,)
        case Call(_, arguments) if has_trait(part, Trait.SUGGESTS_INTEGERS):
            return arguments
        case Call("sin" | "cos" | "tan", (angle,)) if tree.Constant("pi") in tree.walk(angle):
            return (angle,)
    return ()


def _declared(reading: Reading) -> Iterator[str]:
    """The symbols that are declared whole, defined, or kept below some numeral."""
    assumed = reading.claim.assumptions
    for one in assumed:
        if isinstance(one, IsInteger):
            yield from tree.free_names(one)
    for link in links(assumed):
        first, second = link.terms[:: -1 if link.operators[0][0] == ">" else 1]
        is_capped = link.operators != ("!=",) and isinstance(second, tree.Number)
        if isinstance(first, Name) and (is_capped or link.operators == ("=",)):
            yield first.name

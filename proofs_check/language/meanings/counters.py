"""Nobody declares the ``n`` of ``sin(n*pi)``, ``(-1)^n``, ``n!`` or a sum up to ``n``."""

from collections.abc import Iterator
from dataclasses import replace

from proofs_check.language.meanings.reading import Reading, ascending, links
from symbolic.functions.record import Trait
from symbolic.notation import tree
from symbolic.notation.records import has_trait
from symbolic.notation.tree import Call, IsInteger, Name, Node, Term

_LETTERS = frozenset("ijkmnNT")


def readings(reading: Reading) -> list[Reading]:
    """``reading``, which a counterexample refutes only if there is one where its counters count."""
    names, assumed = reading.names, reading.assumptions
    parts = tree.scoped(reading.statement)
    found = {name for part, bound in parts for name in tree.free_names(*_counts(part)) - bound}
    found = (found & _LETTERS).difference(names.reals, names.supplied, _declared(reading))
    if not found or not reading.is_text:
        return [reading]
    bounded = tree.free_names(*assumed)
    whole = [IsInteger(Name(name)) for name in sorted(found)]
    positive = [tree.relation(Name(name), ">=", tree.number(1)) for name in sorted(found - bounded)]
    listed = ", ".join(sorted(found))
    counted = reading.assuming((*assumed, *whole, *positive)).choosing(
        f"{listed} as a count", f"assume '{listed} positive integer' or '{listed} real'"
    )
    # With no rivals it is never taken: its proof would not cover every value that may be meant.
    counted = replace(counted, conventional=(), rivals=())
    return [replace(reading, conventional=(*reading.conventional, counted))]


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
    yield from tree.free_names(*tree.find(IsInteger, *reading.assumptions))
    for link in links(reading.assumptions):
        first, second = ascending(link)
        is_capped = link.operators != ("!=",) and isinstance(second, tree.Number)
        if isinstance(first, Name) and (is_capped or link.operators == ("=",)):
            yield first.name

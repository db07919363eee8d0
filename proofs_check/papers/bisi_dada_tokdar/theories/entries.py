"""Where a model's entries, such as alpha[n+1, k], stand in a formula."""

from collections import Counter
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from proofs_check.papers.bisi_dada_tokdar.theories.names import ModelNames
from symbolic.notation import tree
from symbolic.notation.printers.plain import plain
from symbolic.notation.tree import AnyNode, Chain, Condition, Indexed, Name, Node, Term

_MOST_TERMS = 4


class Occurrence(NamedTuple):
    entry: Indexed
    #: The ranges of the sums and products around it. Their variables have fresh names.
    ranges: tuple[Condition, ...]
    #: Whether its node depends on one of those variables.
    bound: bool


class VaryingEntry(Exception):
    """An entry stands where a parameter of the model varies, so it is not one number there."""


def occurrences(
    node: Node, names: ModelNames, ranges: tuple[Condition, ...] = ()
) -> Iterator[Occurrence]:
    if isinstance(node, Indexed) and node.name in names.entries:
        yield Occurrence(node, ranges, any("#" in name for name in tree.free_names(node)))
    inside = list(tree.children(node))
    if isinstance(node, tree.Binder):
        yield from _in_body(node, names, ranges)
        inside = inside[1:]
    for child in inside:
        yield from occurrences(child, names, ranges)


def _in_body(
    binder: tree.Binder, names: ModelNames, ranges: tuple[Condition, ...]
) -> Iterator[Occurrence]:
    variable, body, ranges = _opened(binder, ranges)
    discrete = isinstance(binder, tree.Sum | tree.Product)
    for found in occurrences(body, names, ranges):
        moves = variable.name in tree.free_names(found.entry)
        if binder.variable in (*names.parameters, "N") or (moves and not discrete):
            raise VaryingEntry
        yield found


def _opened(
    binder: tree.Binder, ranges: tuple[Condition, ...]
) -> tuple[Name, Term, tuple[Condition, ...]]:
    """A fresh variable, the body in it, and the ranges that hold there."""
    variable = Name(f"{binder.variable}#{len(ranges)}")
    if isinstance(binder, tree.Sum | tree.Product):
        bounds = Chain((binder.lower, variable, binder.upper), ("<=", "<=")).links
        finite = (one for one in bounds if tree.Constant("oo") not in tree.walk(one))
        ranges = (*ranges, tree.IsInteger(variable), *finite)
    return variable, tree.substitute(binder.body, {binder.variable: variable}), ranges


def _each_sum(link: Chain, change: Callable[[tree.Sum], Term]) -> Chain:
    """``link`` with ``change`` applied to the sums that stand in no other operation."""
    sums: dict[Term, Term] = {
        b: change(b) if isinstance(b, tree.Sum) else b for b in tree.outermost_binders(link)
    }
    return rewritten(link, sums.get)


def rewritten_in_sums(
    link: Chain, rewrite: Callable[[Term, tuple[Condition, ...]], Term | None]
) -> Chain:
    """``link`` with ``rewrite`` tried on the parts of each outermost sum's term, over its range."""

    def inside(whole: tree.Sum) -> Term:
        variable, body, ranges = _opened(whole, ())
        body = rewritten(body, lambda p: p if isinstance(p, tree.Binder) else rewrite(p, ranges))
        return replace(whole, body=tree.substitute(body, {variable.name: Name(whole.variable)}))

    return _each_sum(link, inside)


def written_out(link: Chain, horizon: Term) -> Chain:
    """``link`` without the sums that have a few terms, or none, when N is ``horizon``."""

    def added_up(part: tree.Sum) -> Term:
        span = tree.substitute(tree.Add((part.upper, tree.Neg(part.lower))), {"N": horizon})
        for count in range(_MOST_TERMS + 1):
            if _collected(span) == _collected(tree.number(count - 1)):
                places = (tree.Add((part.lower, tree.number(step))) for step in range(count))
                return _total([tree.substitute(part.body, {part.variable: at}) for at in places])
        return part

    return _each_sum(link, added_up)


def _total(terms: Sequence[Term]) -> Term:
    return tree.Add(tuple(terms)) if len(terms) > 1 else (*terms, tree.number(0))[0]


def existence(entry: Indexed, names: ModelNames) -> Chain:
    """The node is on the lattice. Costs reach one period further than orders."""
    period, observations = entry.indices
    last = tree.Add((Name("N"), tree.number(int(entry.name == names.cost))))
    return Chain((tree.number(0), observations, period, last), ("<=", "<", "<="))


def linear(term: Term) -> Counter[Term] | None:
    """The coefficient of each symbol in a sum of symbols and numbers, and of 1 for the numbers."""
    one = tree.number(1)
    match term:
        case Name():
            return Counter({term: 1})
        case tree.Number(value) if value.denominator == 1:
            return Counter({one: int(value)})
        case tree.Neg(operand) if (inner := linear(operand)) is not None:
            return Counter({part: -weight for part, weight in inner.items()})
        case tree.Add(terms):
            total: Counter[Term] = Counter()
            for part in map(linear, terms):
                if part is None:
                    return None
                total.update(part)
            return total
    return None


def tidy(entry: Indexed) -> Indexed:
    """``entry`` with like terms in its indices collected, so that equal nodes compare equal."""
    return replace(entry, indices=tuple(map(_collected, entry.indices)))


def rewritten(node: AnyNode, rule: Callable[[Term], Term | None]) -> AnyNode:
    """``node`` with the outermost parts replaced for which ``rule`` has a term."""
    if isinstance(node, Term) and (new := rule(node)):
        return new  # type: ignore[return-value]
    return tree.map_children(node, partial(rewritten, rule=rule))


def tidied(node: AnyNode) -> AnyNode:
    return rewritten(node, lambda part: tidy(part) if isinstance(part, Indexed) else None)


def at_node(node: AnyNode, period: Term, observations: Term) -> AnyNode:
    """``node``, which is written for (n, k) and binds no index, at another node."""
    return tidied(tree.substitute(node, {"n": period, "k": observations}))


def _collected(term: Term) -> Term:
    weights = linear(term)
    if weights is None:
        return term
    order = sorted(weights, key=lambda part: (weights[part] < 0, repr(part)))
    return _total([_multiple(part, weights[part]) for part in order if weights[part]])


def _multiple(part: Term, weight: int) -> Term:
    if isinstance(part, tree.Number):
        return tree.number(weight)
    magnitude = part if abs(weight) == 1 else tree.Mul((tree.number(abs(weight)), part))
    return magnitude if weight > 0 else tree.Neg(magnitude)


def as_symbol(entry: Indexed) -> Name:
    """A name that no input can spell, and that reads as the entry."""
    return Name(plain(tidy(entry)))


def as_symbols(node: AnyNode, chosen: Collection[Indexed]) -> AnyNode:
    """``node`` with these tidy entries as symbols."""

    def symbol(part: Term) -> Term | None:
        return as_symbol(part) if isinstance(part, Indexed) and tidy(part) in chosen else None

    return _at_free_parts(node, symbol)


def replaced(link: Chain, old: Term, new: Term) -> Chain:
    """``link`` with ``new`` in place of a symbol, an entry or a power of an entry."""
    if isinstance(old, Name):
        return tree.substitute(link, {old.name: new})
    # By way of a symbol, so that no bound variable captures one of ``new``.
    marked = _at_free_parts(link, lambda part: Name("#") if is_same(part, old) else None)
    return tree.substitute(marked, {"#": new})


def _at_free_parts(node: AnyNode, rewrite: Callable[[Term], Term | None]) -> AnyNode:
    def visit(part: Term, bound: frozenset[str]) -> Term:
        if (new := rewrite(part)) and not tree.free_names(part) & bound:
            return new
        inner = bound | {part.variable} if isinstance(part, tree.Binder) else bound
        return tree.map_children(part, lambda child: visit(child, inner))

    return tree.map_children(node, lambda child: visit(child, frozenset()))


def powers_as(name: str, link: Chain) -> Chain:
    """``link`` with ``name[n, k]`` for each alpha[n, k]^(a1 + k)."""

    def renamed(part: Term) -> Term | None:
        match part:
            case tree.Pow(Indexed("alpha", (_, observations)) as order, _):
                if is_same(part, tree.Pow(order, tree.Add((Name("a1"), observations)))):
                    return Indexed(name, order.indices)
        return None

    return rewritten(link, renamed)


def is_same(one: Term, other: Term) -> bool:
    """Whether both are one entry, or one power of it, once like terms are collected."""
    if isinstance(one, tree.Pow) and isinstance(other, tree.Pow):
        same_power = _collected(one.exponent) == _collected(other.exponent)
        return same_power and is_same(one.base, other.base)
    return isinstance(one, Indexed) and isinstance(other, Indexed) and tidy(one) == tidy(other)


def earliest(entries: Iterable[Indexed]) -> list[Indexed]:
    """The entries that no other precedes by a fixed number of periods."""
    listed = list(entries)
    return [one for one in listed if not any(_precedes(other, one) for other in listed)]


def _precedes(first: Indexed, second: Indexed) -> bool:
    return (periods_between(first.indices[0], second.indices[0]) or 0) > 0


def periods_between(first: Term, second: Term) -> int | None:
    """The difference of two periods, if it is a fixed number."""
    gap = linear(tree.Add((second, tree.Neg(first))))
    if gap is None:
        return None
    periods = gap.pop(tree.number(1), 0)
    return None if any(gap.values()) else periods

"""A formula exactly as written.

SymPy rewrites an expression while building it, so ``x/x`` forgets that it is undefined at 0 and
``c - h`` forgets its order. These nodes do no algebra: the same tree is printed and checked.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from itertools import count
from typing import Any, Literal, TypeAlias, TypeVar, cast

Operator: TypeAlias = Literal["=", "!=", "<", "<=", ">", ">="]


@dataclass(frozen=True)
class Node:
    """Any piece of a formula."""


@dataclass(frozen=True)
class Term(Node):
    """A piece that has a real value wherever it is defined."""


@dataclass(frozen=True)
class Number(Term):
    """An exact number, never negative. ``text`` keeps a decimal's spelling."""

    value: Fraction
    text: str = field(default="", compare=False)


@dataclass(frozen=True)
class Constant(Term):
    name: Literal["pi", "e", "oo"]


@dataclass(frozen=True)
class Name(Term):
    """A real symbol, spelt as SymPy would: ``beta``, ``x1``, ``x_n``, ``xtilde``, ``Xbar``."""

    name: str


@dataclass(frozen=True)
class Indexed(Term):
    """An entry such as ``u[i, j]``: a theory's or a defined name, or an arbitrary sequence."""

    name: str
    indices: tuple[Term, ...]


@dataclass(frozen=True)
class Call(Term):
    """A built-in function, by the name of its record in ``symbolic.functions``."""

    function: str
    arguments: tuple[Term, ...]


@dataclass(frozen=True)
class Apply(Term):
    """A declared function. ``f[n](x; a, 1)`` is f_n(x | a, 1): indices, arguments and givens."""

    name: str
    arguments: tuple[Term, ...]
    indices: tuple[Term, ...] = ()
    given: tuple[Term, ...] = ()


@dataclass(frozen=True)
class Neg(Term):
    operand: Term


@dataclass(frozen=True)
class Add(Term):
    """``a - b`` is ``Add((a, Neg(b)))``. A nested ``Add`` stands in brackets."""

    terms: tuple[Term, ...]


@dataclass(frozen=True)
class Mul(Term):
    factors: tuple[Term, ...]


@dataclass(frozen=True)
class Div(Term):
    numerator: Term
    denominator: Term


@dataclass(frozen=True)
class Pow(Term):
    base: Term
    exponent: Term


@dataclass(frozen=True)
class Ranged(Term):
    """An operation that binds ``variable`` in ``body``, but not in the limits."""

    body: Term
    variable: str
    lower: Term
    upper: Term


@dataclass(frozen=True)
class Sum(Ranged):
    """Over integers from ``lower`` to ``upper``; 0 when ``upper < lower``."""


@dataclass(frozen=True)
class Product(Ranged):
    """Over integers from ``lower`` to ``upper``; 1 when ``upper < lower``."""


@dataclass(frozen=True)
class Integral(Ranged):
    """An oriented, possibly improper, integral."""


@dataclass(frozen=True)
class Limit(Term):
    """Binds ``variable`` in ``body``. An empty ``side`` is the two-sided limit."""

    body: Term
    variable: str
    point: Term
    side: Literal["", "+", "-"] = ""
    #: The variable is declared an integer, so a limit at infinity is that of a sequence.
    along_integers: bool = False


@dataclass(frozen=True)
class Derivative(Term):
    """The derivative of ``body`` in ``variable``, taken where the variable equals ``at``.

    ``diff(f, x)`` has ``at = Name("x")``. Binding the variable lets a value be put in for it.
    """

    body: Term
    variable: str
    at: Term
    order: int = 1


@dataclass(frozen=True)
class Chain(Node):
    """``terms[0] operators[0] terms[1] ...``, which holds when every link does."""

    terms: tuple[Term, ...]
    operators: tuple[Operator, ...]

    @property
    def links(self) -> tuple[Chain, ...]:
        return tuple(
            Chain(self.terms[place : place + 2], (operator,))
            for place, operator in enumerate(self.operators)
        )


@dataclass(frozen=True)
class IsInteger(Node):
    term: Term


Condition: TypeAlias = Chain | IsInteger
Binder: TypeAlias = Ranged | Limit | Derivative
#: The variables that are bound at some place in a tree.
Bound: TypeAlias = frozenset[str]
AnyNode = TypeVar("AnyNode", bound=Node)


def number(value: int | Fraction) -> Term:
    """The tree of any rational."""
    magnitude = Number(abs(Fraction(value)))
    return Neg(magnitude) if value < 0 else magnitude


def relation(left: Term, operator: Operator, right: Term) -> Chain:
    return Chain((left, right), (operator,))


def product(factors: Sequence[Term]) -> Term:
    """The tree of any count of factors."""
    if len(factors) > 1:
        return Mul(tuple(factors))
    return factors[0] if factors else number(1)


def children(node: Node) -> Iterator[Term]:
    """The terms directly inside ``node``. A binder's body comes first."""
    for value in vars(node).values():
        for item in value if isinstance(value, tuple) else (value,):
            if isinstance(item, Term):
                yield item


def walk(*nodes: Node) -> Iterator[Node]:
    """The ``nodes`` and everything inside them, parents first."""
    for node in nodes:
        yield node
        yield from walk(*children(node))


def find(kind: type[AnyNode], *nodes: Node) -> list[AnyNode]:
    """The parts of one ``kind``, in the order of ``walk``."""
    return [part for part in walk(*nodes) if isinstance(part, kind)]


def scoped(*nodes: Node, bound: Bound = frozenset()) -> Iterator[tuple[Node, Bound]]:
    """As ``walk``, with the variables that are bound where each part stands."""
    for node in nodes:
        yield node, bound
        for child, inner in scoped_children(node, bound):
            yield from scoped(child, bound=inner)


def scoped_children(node: Node, bound: Bound) -> Iterator[tuple[Term, Bound]]:
    for place, child in enumerate(children(node)):
        yield child, bound | {node.variable} if isinstance(node, Binder) and place == 0 else bound


def outermost_binders(node: Node) -> tuple[Binder, ...]:
    """The operations in ``node`` that lie in no other, each once."""
    found = (
        [child] if isinstance(child, Binder) else outermost_binders(child)
        for child in children(node)
    )
    return tuple(dict.fromkeys(binder for group in found for binder in group))


def map_children(node: AnyNode, change: Callable[[Term], Term]) -> AnyNode:
    """A copy of ``node`` with ``change`` applied to each term directly inside it."""
    changed: dict[str, Any] = {}
    for slot, value in vars(node).items():
        if isinstance(value, Term):
            changed[slot] = change(value)
        elif isinstance(value, tuple):
            changed[slot] = tuple(change(v) if isinstance(v, Term) else v for v in value)
    return replace(node, **changed) if changed else node


def rewrite(
    node: AnyNode, change: Callable[[Term, Bound], Term], bound: Bound = frozenset()
) -> AnyNode:
    """Change each term, the inner ones first, given the variables that are bound there."""
    scopes = (inner for _, inner in scoped_children(node, bound))
    node = map_children(node, lambda child: rewrite(child, change, next(scopes)))
    return cast(AnyNode, change(node, bound)) if isinstance(node, Term) else node


def free_names(*nodes: Node) -> frozenset[str]:
    """The symbols that any of the ``nodes`` depends on."""
    names: set[str] = set()
    for node in nodes:
        if isinstance(node, Name):
            names.add(node.name)
        elif isinstance(node, Binder):
            body, *limits = children(node)
            names |= (free_names(body) - {node.variable}) | free_names(*limits)
        else:
            names |= free_names(*children(node))
    return frozenset(names)


def substitute(node: AnyNode, values: Mapping[str, Term]) -> AnyNode:
    """Put terms in for free symbols, renaming a bound variable that would capture one."""
    if isinstance(node, Name):
        return cast(AnyNode, values.get(node.name, node))
    if isinstance(node, Binder):
        return cast(AnyNode, _substitute_under(node, values))
    return map_children(node, lambda child: substitute(child, values))


def _substitute_under(binder: Binder, values: Mapping[str, Term]) -> Term:
    used = free_names(binder.body) - {binder.variable}
    inner = {name: value for name, value in values.items() if name in used}
    incoming = free_names(*inner.values())
    variable = binder.variable
    if variable in incoming:
        candidates = (f"{binder.variable}{suffix}" for suffix in count(1))
        variable = next(name for name in candidates if name not in incoming | used)
        inner[binder.variable] = Name(variable)
    limits = map_children(replace(binder, body=number(0)), lambda term: substitute(term, values))
    return replace(limits, body=substitute(binder.body, inner), variable=variable)

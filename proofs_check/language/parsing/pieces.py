"""What the grammar's rules yield on the way to a formula's tree."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import TypeAlias

from lark import Token

from proofs_check.language.source import Source
from symbolic.errors import InputError
from symbolic.notation import tree
from symbolic.notation.tree import Chain, Name, Node, Term


@dataclass(frozen=True)
class Written(Name):
    """A symbol as written. Only the whole claim can tell ``a_1`` the name from ``a_1`` the entry.

    ``name`` is its spelling if it proves to be a name, and ``family`` if it proves to be an entry.
    """

    family: str
    subscripts: tuple[Term, ...]
    source: Source = field(compare=False)
    place: Token = field(compare=False)
    #: The bracket right after it, if any: it may have been meant as a function.
    bracket: Factor | None = field(default=None, compare=False)
    #: The start of whatever follows with no sign between: it may have been meant as an operator.
    operand: Token | None = field(default=None, compare=False)
    #: Whether its superscript is in needless brackets, as the order is in ``y^{(2)}``.
    has_order: bool = field(default=False, compare=False)

    def refuse(self, cause: str) -> InputError:
        return self.source.refuse(self.place, cause)


@dataclass(frozen=True)
class Evaluation(tree.Ranged):
    """``body`` at ``upper``, less its value at ``lower`` if ``between``.

    With no ``variable``, the rest of the claim has to show which symbol takes the values.
    """

    between: bool
    limit: Group = field(compare=False)


@dataclass(frozen=True)
class Entry(tree.Indexed):
    """A name with a square bracket right after it."""

    group: Group = field(compare=False)
    #: As for ``Written``.
    bracket: Factor | None = field(default=None, compare=False)


@dataclass(frozen=True)
class PlusZero(tree.Number):
    """``+0``, which as the point of a limit also gives its side."""


@dataclass(frozen=True)
class PositivePart(tree.Call):
    """``max(x, 0)``, written as ``x^+``."""


@dataclass(frozen=True)
class Approach:
    """``x -> 0+``, or with no ``variable`` just ``0+``."""

    variable: Term | None
    point: Term
    side: str


@dataclass(frozen=True)
class Listing(Term):
    """A bracket of several items, which only a function can take."""

    group: Group


Argument: TypeAlias = Term | Chain | Approach | Token


@dataclass(frozen=True)
class Group:
    """A pair of brackets and what stands between them."""

    source: Source
    opening: Token
    items: tuple[Argument, ...]
    given: tuple[Argument, ...]
    closing: Token

    def refuse(self, cause: str) -> InputError:
        return self.source.refuse(self.opening, cause)

    def terms(self, items: tuple[Argument, ...] | None = None) -> tuple[Term, ...]:
        """The items, each of which must be an ordinary expression."""
        if items is None and self.given:
            raise self.refuse("';' or a lone '|' has no meaning in this bracket")
        chosen = self.items if items is None else items
        terms = tuple(item for item in chosen if isinstance(item, Term))
        if len(terms) < len(chosen):
            raise self.refuse("this bracket must hold expressions, with no relation, sign or dots")
        return terms

    def term(self) -> Term:
        """The one expression inside."""
        terms = self.terms()
        if len(terms) > 1:
            raise self.refuse("this bracket must hold one expression, with no comma")
        return terms[0]

    def variable(self, item: Argument | None) -> str:
        """The name of the variable that ``item``, a part of this bracket, must be."""
        if not isinstance(item, Written) or not item.name or item.name == "oo":
            raise self.refuse("the variable must be a single symbol")
        return item.name


@dataclass(frozen=True)
class Script:
    """A subscript, a superscript, an ``[index]`` or, with no ``group``, a factorial sign."""

    mark: Token
    group: Group | None = None


@dataclass(frozen=True)
class Factor:
    """One factor of a product."""

    term: Term
    first: Token
    #: Set if the factor is a bracket, which a name in front may take as its arguments.
    group: Group | None = None
    scripts: tuple[Script, ...] = ()
    #: Set if the factor was written with ``^`` or ``**``.
    exponent: Factor | None = None


@dataclass(frozen=True)
class Prefix:
    r"""``\sum_{j=0}^n``, ``\sin`` or the like, still waiting for its operand."""

    first: Token
    apply: Callable[[Term], Term]
    #: The variable that it binds. A function binds none.
    variable: str = ""
    #: What it stands for with no operand, if it needs none.
    alone: Term | None = None


@dataclass(frozen=True)
class Suffix:
    """``|_{x=a}``, which acts on the factors before it."""

    first: Token
    apply: Callable[[Term], Term]


Piece: TypeAlias = Factor | Prefix | Suffix
Item: TypeAlias = Piece | Token


def depends_on(node: Node, variable: str) -> bool:
    """Whether ``variable`` is free in ``node``, counting subscripts."""
    if isinstance(node, Name) and node.name == variable:
        return True
    inner = tree.scoped_children(node, frozenset())
    return any(depends_on(child, variable) for child, bound in inner if variable not in bound)


def variables(node: Node) -> set[str]:
    """The symbols that are free in a tree as it was written, with those in its subscripts."""
    parts = tree.scoped(node)
    return {one.name for one, bound in parts if isinstance(one, Name) and one.name not in bound}


def written_names(node: Node) -> set[str]:
    """The symbols that are written in ``node``, bound or free."""
    return {symbol.name for symbol in tree.find(Written, node)}

"""One piece of a user's text, and how to point at a place in it."""

import re
from dataclasses import dataclass, field
from functools import cached_property

from lark import Token

from symbolic.errors import InputError
from symbolic.notation import tree

MAX_LENGTH = 10_000
MAX_BRACKETS = 40
MAX_DEPTH = 100
MAX_OPERATIONS = 50_000
TOO_DEEP = f"operations may nest at most {MAX_DEPTH} deep"
_EXCERPT = 36


@dataclass(frozen=True)
class Quantifier:
    """A ``for all``, ``for`` or ``if``, with the clauses that say over what it ranges."""

    #: The positions of those clauses in the text.
    span: range
    names: frozenset[str]
    #: Whether it says "all", rather than just "for".
    is_universal: bool
    #: Whether it is an "if" that follows an assumption, and so may not be assumed itself.
    is_condition: bool


@dataclass(eq=False)
class Source:
    text: str
    #: What to call the text in a message.
    role: str = "the formula"
    is_assumption: bool = False
    #: Words of plain maths, such as ``ab``, that the rest of the claim shows to be products.
    products: frozenset[str] = frozenset()
    #: Sentences that say how doubtful text was read.
    notes: list[str] = field(default_factory=list)
    #: The symbols that the text calls real, for which there is no condition in the tree.
    reals: set[str] = field(default_factory=set)
    quantifiers: set[Quantifier] = field(default_factory=set)

    @cached_property
    def latex(self) -> bool:
        """Whether the text is LaTeX, in which ``ab`` is a product, or plain maths."""
        braced = re.search(r"[_^]\{|\^[0-9]_", self.text) and not re.search(
            r"(?<![\^{])\*", self.text
        )
        return bool(braced or re.search(r"[\\$∑∏∫∂]", self.text))

    def refuse(self, place: Token | int, cause: str) -> InputError:
        """The error that names ``cause`` and shows where it lies."""
        offset = place if isinstance(place, int) else start(place)
        line = self.text.count("\n", 0, offset) + 1
        column = offset - self.text.rfind("\n", 0, offset)
        where = f"line {line}, column {column}" if line > 1 else f"column {column}"
        before = self.text[max(0, offset - _EXCERPT) : offset]
        before = ("..." if offset > _EXCERPT else "") + _one_line(before)
        after = _one_line(self.text[offset : offset + _EXCERPT])
        after += "..." if offset + _EXCERPT < len(self.text) else ""
        return InputError(
            f"cannot read {self.role} at {where}: {_one_line(cause)}\n"
            f"  {before}{after}\n  {' ' * len(before)}^"
        )

    def spelling(self, token: Token) -> str:
        """The characters that ``token`` came from."""
        return self.text[start(token) : token.end_pos][:_EXCERPT]

    def check_size(self, node: tree.Node) -> None:
        """Refuse a tree that is too deep or too large for the passes that follow."""
        level, size = [node], 0
        for _ in range(MAX_DEPTH + 1):
            level = [child for parent in level for child in tree.children(parent)]
            size += len(level)
            if size > MAX_OPERATIONS:
                raise InputError(f"written out, {self.role} has over {MAX_OPERATIONS:,} operations")
            if not level:
                return
        raise InputError(f"in {self.role}, {TOO_DEEP}")


def token(kind: str, value: str, span: tuple[int, int]) -> Token:
    return Token(kind, value, start_pos=span[0], end_pos=span[1])


def retyped(original: Token, kind: str, value: str | None = None) -> Token:
    """Another token at the place of ``original``."""
    return Token.new_borrow_pos(kind, original.value if value is None else value, original)


def start(place: Token) -> int:
    return place.start_pos or 0


def _one_line(text: str) -> str:
    return "".join(c if c.isprintable() else " " if c.isspace() else "?" for c in text)

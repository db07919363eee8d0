"""Write formulas as LaTeX."""

import re
from collections.abc import Iterator, Sequence

from symbolic.notation.printers import alphabet
from symbolic.notation.printers.boxes import (
    DISPLAY,
    Accent,
    Box,
    Glyph,
    Kind,
    Radical,
    Row,
    Scripts,
    Stack,
    has_limits,
    kind_of,
    marked_runs,
)
from symbolic.notation.printers.layout import layout
from symbolic.notation.printers.lines import Line, fit
from symbolic.notation.tree import Node

_SIZES = ("", r"\big", r"\Big", r"\bigg", r"\Bigg")
_SIDES = {Kind.OPEN: "l", Kind.CLOSE: "r", Kind.MIDDLE: "m"}
_OPERATORS = (Kind.RELATION, Kind.BINARY, Kind.MIDDLE)
_NOTEBOOK_ROOM = 44
_INDENT = r"\quad"
_ENDS_IN_COMMAND = re.compile(r"\\[A-Za-z]+$")


def latex(node: Node) -> str:
    r"""A term, chain or condition on one line.

    >>> from symbolic.notation.tree import Div, Name, Pow, number
    >>> print(latex(Pow(Div(Name("xtilde"), Name("y1")), number(2))))
    \biggl(\frac{\tilde{x}}{y_1}\biggr)^2
    """
    return write(layout(node))


def aligned(lines: Sequence[Line]) -> list[str]:
    """The rows of an ``aligned`` or ``align`` environment, without their line ends."""
    return [
        f"{write(line.left)} &{_INDENT * line.indent} {write(line.right)}".strip() for line in lines
    ]


def display(lines: Sequence[Line]) -> str:
    """What goes inside a displayed equation: the one line, or an ``aligned`` block of several."""
    if len(lines) == 1:
        return write(lines[0].left + lines[0].right)
    rows = " \\\\\n".join(f"  {row}" for row in aligned(lines))
    return f"\\begin{{aligned}}\n{rows}\n\\end{{aligned}}"


def notebook_latex(node: Node, where: Node | None = None) -> str:
    """A formula as Jupyter displays it, with the condition under which it holds."""
    condition = "" if where is None else rf" \qquad \text{{for }} {latex(where)}"
    return f"$$\n{display(fit(node, _NOTEBOOK_ROOM))}{condition}\n$$"


def write(row: Row, *, tight: bool = False) -> str:
    r"""The LaTeX of a row. ``tight`` leaves out the spaces that only make the source readable.

    Marked glyphs go inside ``\changed{...}``, which the document must define.
    """
    source = ""
    for marked, run in marked_runs(row):
        for piece in [_marked(run, tight)] if marked else _pieces(run, tight):
            if piece[:1].isalnum() and _ENDS_IN_COMMAND.search(source[-20:]):
                source += " "
            source += piece.lstrip() if source.endswith(" ") else piece
    return source.strip()


def _marked(run: Row, tight: bool) -> str:
    # An empty group keeps the space around an operator at either end.
    before, after = ("{}" if kind_of(box) in _OPERATORS else "" for box in (run[0], run[-1]))
    return rf"\changed{{{before}{write(run, tight=tight)}{after}}}"


def _pieces(row: Row, tight: bool) -> Iterator[str]:
    for place, box in enumerate(row):
        source, kind = _box(box), kind_of(box)
        if tight:
            yield source
        elif kind in _OPERATORS or box == alphabet.DOT:
            yield f" {source} "
        elif kind in (Kind.COMMA, Kind.LARGE) or _is_limit(box):
            yield f"{source} "
        elif box == alphabet.JOINT:
            around = [kind_of(neighbour) for neighbour in row[max(place - 1, 0) : place + 2]]
            yield "" if around == [Kind.CLOSE, Kind.TIMES, Kind.OPEN] else " "
        else:
            yield source


def _is_limit(box: Box) -> bool:
    return isinstance(box, Scripts) and has_limits(box, DISPLAY)


def _box(box: Box) -> str:
    match box:
        case Glyph():
            return _SIZES[box.size] + _SIDES.get(box.kind, "") + box.tex if box.size else box.tex
        case Stack(top, bottom, rule):
            return (r"\frac" if rule else r"\binom") + f"{{{write(top)}}}{{{write(bottom)}}}"
        case Radical(body):
            return rf"\sqrt{{{write(body)}}}"
        case Accent(base, accent):
            return f"{accent.tex}{{{_box(base)}}}"
        case Scripts():
            return _scripts(box)


def _scripts(box: Scripts) -> str:
    is_operator = kind_of(box) is Kind.LARGE
    base = write((box.base,))
    if _is_limit(box) and base != _box(box.base):
        base = rf"\mathop{{{base}}}"  # A marked sum sign must keep its limits.
    below = "_" + _argument(write(box.below, tight=True)) if box.below else ""
    if set(box.above) == {alphabet.PRIME}:
        return base + "'" * len(box.above) + below
    above = "^" + _argument(write(box.above, tight=is_operator)) if box.above else ""
    return base + below + above


def _argument(source: str) -> str:
    return source if len(source) == 1 else f"{{{source}}}"

"""A formula as it stands on the page: rows of glyphs, fractions and scripts, and their sizes.

LaTeX and MathML are both written from these boxes. Brackets are ordinary glyphs of a fixed size,
so a row can be cut anywhere.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from enum import Enum, auto
from itertools import accumulate, groupby
from typing import TypeAlias


class Kind(Enum):
    """What a glyph does, which decides the space around it."""

    LETTER = auto()
    DIGITS = auto()
    #: A name of several letters, in italics.
    WORD = auto()
    UPRIGHT = auto()
    FUNCTION = auto()
    #: A sum, product or integral sign.
    LARGE = auto()
    RELATION = auto()
    BINARY = auto()
    #: The joint between two factors: a dot, a thin space or nothing.
    TIMES = auto()
    COMMA = auto()
    OPEN = auto()
    CLOSE = auto()
    #: The bar before a function's givens.
    MIDDLE = auto()
    SIGN = auto()


@dataclass(frozen=True)
class Glyph:
    kind: Kind
    #: As Unicode.
    text: str
    tex: str
    #: For a bracket: 0 is the size of the text, and 1 to 4 are TeX's big to Bigg.
    size: int = 0
    marked: bool = False


@dataclass(frozen=True)
class Stack:
    """A fraction, or without its rule a binomial coefficient."""

    top: Row
    bottom: Row
    rule: bool = True


@dataclass(frozen=True)
class Scripts:
    base: Box
    below: Row = ()
    above: Row = ()


@dataclass(frozen=True)
class Radical:
    body: Row


@dataclass(frozen=True)
class Accent:
    base: Box
    accent: Glyph


Box: TypeAlias = Glyph | Stack | Scripts | Radical | Accent
Row: TypeAlias = tuple[Box, ...]

#: TeX's styles. Each fraction goes one level down, and each script to SCRIPT or below.
DISPLAY, TEXT, SCRIPT, TINY = range(4)

# Upper bounds on Computer Modern's widths, in ems.
_SCALES = (1.0, 1.0, 0.83, 0.77)
_WIDTHS = {
    character: width
    for characters, width in {
        "[]|,.!′": 0.28,
        "iltι()": 0.39,
        "0123456789bcejopqrsθξδε{}/": 0.5,
        "adgkvyzIζην": 0.55,
        "fhnuxβγκλμπστφ": 0.62,
        "αχψωJLS": 0.69,
        "mHKNX": 0.92,
        "MW∞→∫": 1.1,
        "∑∏": 1.45,
    }.items()
    for character in characters
}
_OTHER_WIDTH = 0.82
_SIZED_BRACKETS = (0.0, 0.58, 0.67, 0.75, 0.81)
_SPACES = {
    Kind.RELATION: 0.56,
    Kind.MIDDLE: 0.56,
    Kind.BINARY: 0.45,
    Kind.COMMA: 0.17,
    Kind.LARGE: 0.34,
    Kind.FUNCTION: 0.34,
}


def script_level(level: int) -> int:
    return min(max(level + 1, SCRIPT), TINY)


def fraction_level(level: int) -> int:
    return min(level + 1, TINY)


def nucleus(box: Box) -> Glyph | None:
    """The glyph that carries a box's scripts and accents."""
    while isinstance(box, Scripts | Accent):
        box = box.base
    return box if isinstance(box, Glyph) else None


def kind_of(box: Box) -> Kind | None:
    glyph = nucleus(box)
    return glyph.kind if glyph else None


def depths(row: Row) -> list[int]:
    """How many brackets are open in front of each box, and after the last."""
    steps = ((kind is Kind.OPEN) - (kind is Kind.CLOSE) for kind in map(kind_of, row))
    return [0, *accumulate(steps)]


def has_limits(box: Scripts, level: int) -> bool:
    """Whether the scripts stand under and over the base, and not beside it."""
    return level == DISPLAY and isinstance(box.base, Glyph) and box.base.text in ("∑", "∏", "lim")


def width(row: Row, level: int = DISPLAY) -> float:
    """An upper estimate of the room that TeX gives to a row, in ems."""
    return sum(_box_width(box, level) for box in row)


def _box_width(box: Box, level: int) -> float:
    match box:
        case Glyph():
            return _glyph_width(box, level)
        case Stack(top, bottom, rule):
            inner = max(width(part, fraction_level(level)) for part in (top, bottom))
            return inner + (0.24 if rule else 1.5)
        case Radical(body):
            return width(body, level) + 1.06
        case Accent(base):
            return _box_width(base, level)
        case Scripts(base, below, above):
            scripts = max(width(part, script_level(level)) for part in (below, above))
            if has_limits(box, level):
                return max(_box_width(base, level), scripts + _SPACES[Kind.LARGE])
            return _box_width(base, level) + scripts + 0.05


def _glyph_width(glyph: Glyph, level: int) -> float:
    if glyph.kind is Kind.TIMES or not (glyph.text or glyph.size):
        return {"": 0.0, "{}": 0.0, r"\,": 0.17}.get(glyph.tex, 0.73)
    space = _SPACES.get(glyph.kind, 0.0) if level < SCRIPT or glyph.kind is Kind.FUNCTION else 0.0
    if glyph.size:
        return _SIZED_BRACKETS[glyph.size] + space
    return sum(_WIDTHS.get(c, _OTHER_WIDTH) for c in glyph.text) * _SCALES[level] + space


def bracket_size(row: Row, level: int) -> int:
    """The size of the brackets that a row needs. TeX's fixed sizes do not shrink in scripts."""
    return max((_box_size(box, level) for box in row), default=0) if level < SCRIPT else 0


def _box_size(box: Box, level: int) -> int:
    tall = 3 if level == DISPLAY else 1
    match box:
        case Glyph(Kind.LARGE, "∫"):
            return tall
        case Glyph(Kind.LARGE):
            return 4 if level == DISPLAY else 1
        case Glyph():
            return box.size
        case Stack(top, bottom):
            return tall + (bracket_size(top + bottom, fraction_level(level)) > 1)
        case Radical(body):
            return bracket_size(body, level)
        case Accent(base):
            return _box_size(base, level)
        case Scripts(base, _, above):
            raised = has_limits(box, level) or any(isinstance(part, Stack) for part in above)
            return max(_box_size(base, level), 2 if raised and level == DISPLAY else 0)


def parts(box: Box) -> tuple[Row, ...]:
    """The rows directly inside a box, in reading order."""
    match box:
        case Glyph():
            return ()
        case Stack(top, bottom):
            return top, bottom
        case Radical(body):
            return (body,)
        case Accent(base, accent):
            return (base,), (accent,)
        case Scripts(base, below, above):
            return (base,), below, above


def glyphs(row: Row) -> Iterator[Glyph]:
    """Every glyph of a row, at any depth, in reading order."""
    for box in row:
        if isinstance(box, Glyph):
            yield box
        for part in parts(box):
            yield from glyphs(part)


def marked_runs(row: Row) -> Iterator[tuple[bool, Row]]:
    """A row in stretches, each wholly marked or not. A marked one has its marks taken off."""
    for marked, boxes in groupby(row, lambda box: all(g.marked for g in glyphs((box,)))):
        run = tuple(boxes)
        yield marked, map_glyphs(run, lambda g: replace(g, marked=False)) if marked else run


def map_glyphs(row: Row, change: Callable[[Glyph], Glyph]) -> Row:
    """A copy of a row with each glyph changed, in the order of ``glyphs``."""

    def visit(box: Box) -> Box:
        if isinstance(box, Glyph):
            return change(box)
        if isinstance(box, Accent):
            return Accent(visit(box.base), change(box.accent))
        inner = [map_glyphs(part, change) for part in parts(box)]
        if isinstance(box, Stack):
            return replace(box, top=inner[0], bottom=inner[1])
        if isinstance(box, Radical):
            return Radical(inner[0])
        return Scripts(inner[0][0], inner[1], inner[2])

    return tuple(map(visit, row))

"""Ways to put rows together: brackets, lists, scripts and the joints between factors."""

from collections.abc import Sequence
from dataclasses import replace

from symbolic.notation.printers import alphabet, boxes
from symbolic.notation.printers.boxes import Box, Glyph, Kind, Row, Scripts, Stack

#: Symbols that a bracket straight after them would turn into functions.
_FUNCTION_LIKE = frozenset("BΓFfg")


def enclose(row: Row, pair: str, level: int, least: int = 0) -> Row:
    """A row between a pair of brackets as tall as it needs."""
    size, (left, right) = max(boxes.bracket_size(row, level), least), alphabet.BRACKETS[pair]
    return (Glyph(Kind.OPEN, pair[0], left, size), *row, Glyph(Kind.CLOSE, pair[1], right, size))


def group(row: Row, level: int) -> Row:
    """A row in round, square or curly brackets, from the inside out."""
    deepest = max(boxes.depths(row))
    crowded = deepest > 1 and level < boxes.SCRIPT
    pair = ("{}", "[]")[deepest % 2] if deepest else "()"
    return enclose(row, pair, level, least=int(crowded))


def listed(rows: Sequence[Row], separator: Glyph = alphabet.COMMA) -> Row:
    return tuple(box for row in rows for box in (separator, *row))[1:]


def call(head: Row, arguments: Sequence[Row], level: int, given: Sequence[Row] = ()) -> Row:
    """``head(arguments | given)``."""
    inside = listed(arguments)
    if given:
        size = boxes.bracket_size(inside + listed(given), level)
        bar = replace(alphabet.GIVEN, tex="|", size=size) if size else alphabet.GIVEN
        inside += (bar, *listed(given))
    return head + enclose(inside, "()", level)


def subscript(row: Row, below: Row) -> Row:
    last = _scripted(row[-1])
    return (*row[:-1], replace(last, below=below))


def superscript(row: Row, above: Row) -> Row:
    last = _scripted(row[-1])
    return (*row[:-1], replace(last, above=last.above + above))


def _scripted(box: Box) -> Scripts:
    return box if isinstance(box, Scripts) else Scripts(box)


def joint(left: Row, right: Row) -> Glyph:
    """What stands between two factors: nothing, unless they would then be misread."""
    last, first = left[-1], right[0]
    before, after = boxes.kind_of(last), boxes.kind_of(first)
    glyph = boxes.nucleus(last)
    symbol = glyph.text if glyph else ""
    if after is Kind.DIGITS or Kind.WORD in (before, after):
        return alphabet.DOT
    if isinstance(last, Glyph) and before is Kind.DIGITS and isinstance(first, Stack):
        return alphabet.DOT
    if after is Kind.OPEN and symbol in _FUNCTION_LIKE:
        return alphabet.DOT
    # "x (y z)" could be a function's value, while "x (y + z)" is a product to everyone.
    is_argument = isinstance(first, Glyph) and first.text == "(" and before is Kind.LETTER
    if is_argument and not any(inner.kind is Kind.BINARY for inner in boxes.glyphs(right[:-1])):
        return alphabet.DOT
    # "d x" would be a differential.
    if isinstance(last, Glyph) and symbol == "d" and after is not Kind.OPEN:
        return alphabet.DOT
    if symbol == "!" or (isinstance(last, Stack) and isinstance(first, Stack)):
        return alphabet.THIN_JOINT
    return alphabet.JOINT

"""Write formulas as MathML Core, which browsers set with no script."""

from collections.abc import Sequence
from html import escape

from symbolic.notation.printers.boxes import (
    DISPLAY,
    SCRIPT,
    TEXT,
    Accent,
    Box,
    Glyph,
    Kind,
    Radical,
    Row,
    Scripts,
    Stack,
    fraction_level,
    has_limits,
    marked_runs,
    script_level,
)
from symbolic.notation.printers.lines import Line

#: Browsers set a stretched bracket in a wide box, which is not worth it for the smallest size.
_HEIGHTS = {2: "1.8em", 3: "2.4em", 4: "3em"}
_BARE = ' lspace="0" rspace="0"'
_THIN_SPACE = '<mspace width="0.17em"></mspace>'


def mathml(lines: Sequence[Line]) -> str:
    """A ``math`` element of one line or several. Marked glyphs get the class ``changed``."""
    if len(lines) == 1:
        body = _row(lines[0].left + lines[0].right, DISPLAY)
    else:
        body = f'<mtable displaystyle="true">{"".join(map(_line, lines))}</mtable>'
    return f'<math displaystyle="true">{body}</math>'


def inline_mathml(row: Row) -> str:
    """A ``math`` element to stand in a sentence."""
    return f"<math>{_row(row, TEXT)}</math>"


def _line(line: Line) -> str:
    indent = f'<mspace width="{line.indent}em"></mspace>'
    cells = _row(line.left, DISPLAY), indent + _row(line.right, DISPLAY)
    flush_left = 'columnalign="left" style="padding:.2em 0;text-align:left;text-align:-webkit-left"'
    return "<mtr>" + "".join(f"<mtd {flush_left}>{cell}</mtd>" for cell in cells) + "</mtr>"


def _row(row: Row, level: int) -> str:
    """One element, as fractions and scripts need."""
    elements = []
    for marked, run in marked_runs(row):
        written = [_box(box, level) for box in run]
        elements += [f'<mrow class="changed">{"".join(written)}</mrow>'] if marked else written
    alone = len(elements) == 1 and not elements[0].startswith("<mo")
    return elements[0] if alone else f"<mrow>{''.join(elements)}</mrow>"


def _box(box: Box, level: int) -> str:
    match box:
        case Glyph():
            return _glyph(box, level)
        case Stack(top, bottom, rule):
            both = _row(top, fraction_level(level)) + _row(bottom, fraction_level(level))
            if rule:
                return f"<mfrac>{both}</mfrac>"
            return f'<mrow><mo>(</mo><mfrac linethickness="0">{both}</mfrac><mo>)</mo></mrow>'
        case Radical(body):
            return f"<msqrt>{_row(body, level)}</msqrt>"
        case Accent(base, accent):
            mark = f'<mo stretchy="false">{accent.text}</mo>'
            return f'<mover accent="true">{_box(base, level)}{mark}</mover>'
        case Scripts():
            return _scripts(box, level)


def _scripts(box: Scripts, level: int) -> str:
    low, high = ("under", "over") if has_limits(box, level) else ("sub", "sup")
    tag = "m" + (low if box.below else "") + (high if box.above else "")
    scripts = "".join(_row(part, script_level(level)) for part in (box.below, box.above) if part)
    return f"<{tag}>{_row((box.base,), level)}{scripts}</{tag}>"


def _glyph(glyph: Glyph, level: int) -> str:
    text = escape(glyph.text)
    match glyph.kind:
        case Kind.LETTER:
            return f"<mi>{text}</mi>"
        case Kind.DIGITS:
            return f"<mn>{text}</mn>"
        case Kind.WORD:
            return f'<mi style="font-style:italic">{text}</mi>'
        case Kind.UPRIGHT:
            return f'<mi mathvariant="normal">{text}</mi>'
        case Kind.FUNCTION:
            return f'<mo lspace="0.1em" rspace="0.1em" movablelimits="false">{text}</mo>'
        case Kind.LARGE:
            return f'<mo lspace="0.1em" rspace="0.17em">{text}</mo>'
        case Kind.TIMES | Kind.SIGN if not text:
            return _THIN_SPACE if glyph.tex else ""
    return f"<mo{_stretch(glyph)}{_spacing(glyph, level)}>{text}</mo>"


def _stretch(glyph: Glyph) -> str:
    if height := _HEIGHTS.get(glyph.size):
        return f' stretchy="true" symmetric="true" minsize="{height}" maxsize="{height}"'
    return ' stretchy="false"' if glyph.text in "()[]{}|⌊⌋⌈⌉→" else ""


def _spacing(glyph: Glyph, level: int) -> str:
    """TeX's spacing. A browser would go by the operator's place in its row, and space scripts."""
    if level >= SCRIPT or glyph.kind in (Kind.OPEN, Kind.CLOSE, Kind.SIGN):
        return _BARE
    if glyph.kind is Kind.MIDDLE:
        return ' lspace="0.25em" rspace="0.25em"'
    return "" if glyph.kind is Kind.COMMA else ' form="infix"'

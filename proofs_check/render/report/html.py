"""The report as one web page that loads nothing."""

import base64
import io
import re
from collections import Counter
from collections.abc import Iterable, Sequence
from functools import partial
from importlib.resources import files

import jinja2
from markupsafe import Markup, escape

from proofs_check.claims.document import Picture
from proofs_check.render.report.blocks import (
    COLOURS,
    Badge,
    Code,
    Comparison,
    Link,
    Piece,
    Report,
    Span,
    Strong,
    anchor,
)
from proofs_check.render.report.drawing import save
from proofs_check.render.typesetting.prose import INLINE_LIMIT, inline_row, split_prose
from proofs_check.render.wording import MARKS, printable
from symbolic.notation.printers.boxes import TEXT, Row, width
from symbolic.notation.printers.difference import compare
from symbolic.notation.printers.lines import Line, break_row, fit
from symbolic.notation.printers.mathml import inline_mathml, mathml
from symbolic.notation.tree import Node

#: The ems that a formula has on a desk and on a phone. The style sheet shows the one that fits.
_ROOMS = {"wide": 46, "narrow": 23}
#: A browser would start a line with the comma that follows a formula.
_BEFORE_PUNCTUATION = re.compile(r"<math>(?:(?!</math>).)*</math>[,.;:)]+")


def page(report: Report) -> str:
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader(__package__, "assets"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= {
        "anchor": anchor,
        "comparison": _comparison,
        "display": _display,
        "kind": lambda block: type(block).__name__,
        "picture": _picture,
        "printable": printable,
        "prose": split_prose,
        "spans": partial(_spans, report),
    }
    font = files(__package__).joinpath("assets", "math.woff").read_bytes()
    return environment.get_template("page.html").render(
        report=report,
        counts=Counter(str(card.standing) for card in report.cards),
        colours=COLOURS,
        badge=_badge,
        marks=MARKS,
        font=base64.b64encode(font).decode(),
    )


def _spans(report: Report, spans: Iterable[Span]) -> Markup:
    joined = "".join(_span(report, span) for span in report.pieces(spans))
    return Markup(_BEFORE_PUNCTUATION.sub(r'<span class="tied">\g<0></span>', joined))


def _span(report: Report, span: Piece) -> Markup:
    match span:
        case str():
            return escape(printable(span))
        case Code(text):
            return Markup("<code>{}</code>").format(printable(text))
        case Strong(text):
            return Markup("<b>{}</b>").format(printable(text))
        case Badge(standing):
            return _badge(standing)
        case Link(id, name):
            target = anchor(report.cards[report.positions[id]].id)
            return Markup('<a href="#{}">{}</a>').format(target, printable(name or id))
    return _inline(span)


def _badge(standing: str) -> Markup:
    template = Markup('<span class="badge {0}"><span aria-hidden="true">{1}</span> {0}</span>')
    return template.format(standing, MARKS[standing])


def _inline(maths: Node | Row) -> Markup:
    """Maths in a sentence cannot wrap, so a long formula is cut into pieces that can."""
    row = inline_row(maths)
    if width(row, TEXT) <= INLINE_LIMIT:
        return Markup(inline_mathml(row))
    pieces = (part for line in break_row(row, INLINE_LIMIT) for part in (line.left, line.right))
    return Markup("<wbr>".join(inline_mathml(piece) for piece in pieces if piece))


def _display(node: Node) -> Markup:
    return _for_each_screen(fit(node, room) for room in _ROOMS.values())


def _comparison(pair: Comparison) -> list[Markup]:
    compared = (compare(pair.printed, pair.corrected, room) for room in _ROOMS.values())
    return [_for_each_screen(side) for side in zip(*compared, strict=True)]


def _for_each_screen(fitted: Iterable[Sequence[Line]]) -> Markup:
    versions = dict(zip(_ROOMS, map(mathml, fitted), strict=True))
    if len(set(versions.values())) == 1:
        versions = {"any": versions["wide"]}
    return Markup("".join(f'<div class="math {s}">{math}</div>' for s, math in versions.items()))


def _picture(picture: Picture) -> Markup:
    buffer = io.BytesIO()
    save(picture.figure, buffer, "svg")
    if not picture.is_map:
        source = base64.b64encode(buffer.getvalue()).decode()
        template = Markup('<img src="data:image/svg+xml;base64,{}" alt="{}">')
        return template.format(source, picture.title)
    # Links only work in an inline SVG, which needs neither XML's header nor its namespaces.
    svg = buffer.getvalue().decode()
    return Markup(re.sub(r' xmlns(:\w+)?="[^"]*"| target="_blank"', "", svg[svg.index("<svg") :]))

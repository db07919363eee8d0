"""The report as a LaTeX document."""

from collections.abc import Iterable, Iterator
from importlib.resources import files

from proofs_check.claims.document import Picture
from proofs_check.render.report.blocks import (
    COLOURS,
    Badge,
    Block,
    Bullets,
    Card,
    Code,
    Command,
    Comparison,
    Display,
    Link,
    Move,
    Paragraph,
    Piece,
    Report,
    Section,
    Span,
    Steps,
    Strong,
)
from proofs_check.render.typesetting import tex
from proofs_check.render.typesetting.prose import split_prose
from proofs_check.render.wording import printable
from symbolic.notation.printers.difference import compare
from symbolic.notation.printers.lines import fit

#: The ems of a line, and how many levels of steps are indented, by one em each.
_ROOM = 47
_DEEPEST = 5


def source(report: Report, figure_folder: str) -> str:
    """The source, which expects each picture as a PDF file in ``figure_folder``."""
    preamble = files(__package__).joinpath("assets", "preamble.tex").read_text(encoding="ascii")
    colours = (
        rf"\definecolor{{{name}}}{{HTML}}{{{rgb[1:].upper()}}}" for name, rgb in COLOURS.items()
    )
    body = "\n".join(_Writer(report).body(figure_folder))
    return preamble + "\n".join([*colours, r"\begin{document}", body, r"\end{document}", ""])


class _Writer:
    def __init__(self, report: Report) -> None:
        self._report = report

    def body(self, figure_folder: str) -> Iterator[str]:
        report = self._report
        if not report.cards:
            yield r"\closely"
        yield rf"{{\LARGE\bfseries {_text(report.title)}\par}}\medskip"
        yield from self._blocks(report.opening)
        for section in (*report.summary, report.guide):
            yield from self._section(section)
        if report.pictures:
            yield r"\clearpage\section{Pictures}"
            yield from (self._figure(picture, figure_folder) for picture in report.pictures)
            yield r"\clearpage"
        if report.cards:
            yield from self._claims()

    def _claims(self) -> Iterator[str]:
        report = self._report
        yield r"\section{Every claim}"
        yield r"{\small"
        for position, card in enumerate(report.cards):
            yield rf"\entry{{{card.standing}}}{{{position}}}{{{_text(card.id)}}}"
        yield r"\par}"
        for position, card in enumerate(report.cards):
            yield from self._card(card, rf"\claimtarget{{{position}}}{_text(card.id)}")

    def _section(self, section: Section) -> Iterator[str]:
        yield rf"\section{{{_text(section.heading)}}}"
        yield from self._blocks(section.blocks)
        for finding in section.findings:
            yield from self._card(finding, self._spans([Link(finding.id)]))

    def _card(self, card: Card, name: str) -> Iterator[str]:
        standing = self._span(Badge(card.standing)) + (f" ({card.kind})" if card.kind else "")
        place = rf"\textbf{{{_text(card.place)}.}} " if card.place else ""
        yield rf"\claim{{{name}}}{{{standing}}}"
        if title := place + self._spans(card.title):
            yield rf"\par\nopagebreak {title}"
        yield from self._blocks(card.blocks)

    def _blocks(self, blocks: Iterable[Block]) -> Iterator[str]:
        for block in blocks:
            match block:
                case Paragraph(label, spans):
                    lead = rf"\textbf{{{_text(label)}:}} " if label else ""
                    yield rf"\par {lead}{self._spans(spans)}" + r"\nopagebreak" * (not spans)
                case Bullets(items):
                    yield r"\begin{bullets}"
                    yield from (rf"\item {self._spans(item)}" for item in items)
                    yield r"\end{bullets}"
                case Display(formula):
                    yield tex.equation(fit(formula, _ROOM))
                case Comparison(printed, corrected, standing, label):
                    old, new = map(tex.equation, compare(printed, corrected, _ROOM))
                    yield f"\\comparison{{{label}}}{{%\n{old}}}{{{standing}}}{{%\n{new}}}"
                case Steps(heading, moves):
                    yield rf"\par\textbf{{{_text(heading)}}}\par\nopagebreak"
                    yield from map(self._move, moves)
                case Command(text):
                    yield rf"\command{{{_code(text)}}}"

    def _spans(self, spans: Iterable[Span]) -> str:
        return "".join(map(self._span, self._report.pieces(spans)))

    def _span(self, span: Piece) -> str:
        match span:
            case str():
                return _text(span)
            case Code(text):
                return rf"\texttt{{{_code(text)}}}"
            case Strong(text):
                return rf"\textbf{{{_text(text)}}}"
            case Badge(standing):
                return rf"\verdict{{{standing}}}"
            case Link(id, name):
                return rf"\hyperlink{{claim.{self._report.positions[id]}}}{{{_text(name or id)}}}"
        return tex.inline(span)

    def _move(self, move: Move) -> str:
        depth = min(move.depth, _DEEPEST)
        lines = [(rf"\flag{{{move.flag}}} " if move.flag else "") + self._spans(move.words)]
        lines += [tex.equation(fit(move.formula, _ROOM - depth - 2))] if move.formula else []
        return "\n".join([rf"\begin{{step}}{{{depth}}}", *lines, r"\end{step}"])

    def _figure(self, picture: Picture, folder: str) -> str:
        caption = rf"\textbf{{{_text(picture.title)}.}} {self._spans(split_prose(picture.caption))}"
        share = 1 if picture.is_map else 0.56
        return rf"\reportfigure{{{folder}/{picture.name}.pdf}}{{{share}}}{{{caption}}}"


def _text(words: str) -> str:
    return tex.text(printable(words))


def _code(words: str) -> str:
    """Text to be typed, whose quotes must stay straight."""
    return r"\textquotesingle{}".join(map(_text, words.split("'")))

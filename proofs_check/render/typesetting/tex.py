"""Pieces of a LaTeX document: text that stays text, sentences with maths, and equations."""

import re
import unicodedata
from collections.abc import Sequence

from proofs_check.render.typesetting.prose import inline_row, split_prose
from symbolic.notation.printers import alphabet
from symbolic.notation.printers.boxes import Row
from symbolic.notation.printers.latex import aligned, display, write
from symbolic.notation.printers.lines import Line
from symbolic.notation.tree import Node

_SPECIAL = {
    **{character: f"\\{character}" for character in "#$%&_{}"},
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    '"': r"\textquotedbl{}",
    "`": r"\textasciigrave{}",
    # After a line end or an item, a bare [ would open an optional argument.
    "[": "{[}",
    "]": "{]}",
    "–": "--{}",
    "—": "---{}",
    "‘": "`{}",
    "’": "'{}",
    "“": "``{}",
    "”": "''{}",
    "ß": r"\ss{}",
    "ø": r"\o{}",
    "Ø": r"\O{}",
    "æ": r"\ae{}",
    "ł": r"\l{}",
    "§": r"\S{}",
    **{letter: f"$\\{name}$" for name, letter in alphabet.LETTERS.items()},
    **{
        glyph.text: f"${glyph.tex}$"
        for glyph in (
            *alphabet.RELATIONS.values(),
            *alphabet.CONSTANTS.values(),
            *(alphabet.MINUS, alphabet.CROSS, alphabet.ARROW),
        )
        if not glyph.text.isascii()
    },
    "±": r"$\pm$",
}
_ACCENTS = dict(
    zip("\u0300\u0301\u0302\u0303\u0304\u0308\u030a\u030c\u0327", "`'^~=\"rvc", strict=True)
)
#: A line may break after this many characters of one word.
_LONGEST_WORD = 30
#: More lines than this go in an environment that may run over a page.
_MOST_LINES_TOGETHER = 10


def text(words: str) -> str:
    """LaTeX that prints these characters and does nothing else.

    A character that pdflatex may have no glyph for is printed as its code point.
    """
    return re.sub(r"\S+|\s+", lambda found: _word(found[0]), unicodedata.normalize("NFC", words))


def _word(word: str) -> str:
    if word.isspace():
        return " "
    source, unbroken = "", 0
    for this, following in zip(word, f"{word[1:]} ", strict=True):
        if unbroken >= _LONGEST_WORD:
            source, unbroken = source + r"\allowbreak{}", 0
        spelt = _character(this)
        # TeX would join a pair such as -- into one sign.
        source += spelt + "{}" * (this == following and this in "-',")
        unbroken += 8 if "U+" in spelt else 1
    return source


def _character(character: str) -> str:
    if character in _SPECIAL:
        return _SPECIAL[character]
    if character.isascii() and character.isprintable():
        return character
    parts = unicodedata.normalize("NFD", character)
    if parts[0].isascii() and parts[1:] in _ACCENTS:
        return f"\\{_ACCENTS[parts[1:]]}{{{parts[0]}}}"
    return f"{{[}}U+{ord(character):04X}{{]}}"


def inline(maths: Node | Row) -> str:
    """A formula inside a sentence."""
    return f"${write(inline_row(maths))}$"


def prose(sentence: str) -> str:
    """A sentence with its maths typeset."""
    return "".join(text(p) if isinstance(p, str) else inline(p) for p in split_prose(sentence))


def equation(lines: Sequence[Line], label: str = "") -> str:
    """A displayed equation, numbered if it has a label."""
    star, tag = ("", rf"\label{{{label}}}") if label else ("*", "")
    if len(lines) <= _MOST_LINES_TOGETHER:
        return f"\\begin{{equation{star}}}{tag}\n{display(lines)}\n\\end{{equation{star}}}"
    rows = " \\notag \\\\\n  ".join(aligned(lines))
    return f"\\begin{{align{star}}}\n  {rows} {tag}\n\\end{{align{star}}}"

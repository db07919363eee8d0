"""The glyphs of formulas, and how a symbol's name is spelt with them."""

import re
import string
import unicodedata

from symbolic.notation.printers.boxes import Accent, Box, Glyph, Kind, Row, Scripts


def _greek_name(letter: str) -> str:
    name = unicodedata.name(letter).split()[-1].replace("LAMDA", "LAMBDA")
    return name.title() if letter.isupper() else name.lower()


#: The name of each Greek letter that does not look like a Latin one.
GREEK = {letter: _greek_name(letter) for letter in "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΥΦΨΩ"}
#: The letters that TeX has a command for, by the command's name. Pi is the constant.
LETTERS = {
    **{name: letter for letter, name in GREEK.items() if name != "pi"},
    "epsilon": "ϵ",
    "varepsilon": "ε",
    "phi": "ϕ",
    "varphi": "φ",
    "vartheta": "ϑ",
    "ell": "ℓ",
}
_ACCENTS = {"bar": "¯", "tilde": "˜", "hat": "ˆ"}
_RAISED = {"star": Glyph(Kind.SIGN, "∗", "*"), "prime": Glyph(Kind.SIGN, "′", r"\prime")}
_NAME = re.compile(
    rf"(?P<letter>{'|'.join(LETTERS)}|pi(?=.)|[A-Za-z])"
    rf"(?P<accent>{'|'.join(_ACCENTS)})?(?P<raised>{'|'.join(_RAISED)})?"
    r"(?:_?(?P<digits>[0-9]+)|_(?P<label>[A-Za-z][A-Za-z0-9]*))?"
)

PLUS = Glyph(Kind.BINARY, "+", "+")
MINUS = Glyph(Kind.BINARY, "−", "-")
NEGATIVE = Glyph(Kind.SIGN, "−", "-")
SLASH = Glyph(Kind.SIGN, "/", "/")
PRIME, STAR = _RAISED["prime"], _RAISED["star"]
COMMA = Glyph(Kind.COMMA, ",", ",")
SEMICOLON = Glyph(Kind.COMMA, ";", ";")
GIVEN = Glyph(Kind.MIDDLE, "|", r"\mid")
ARROW = Glyph(Kind.RELATION, "→", r"\to")
JOINT = Glyph(Kind.TIMES, "", "")
THIN_JOINT = Glyph(Kind.TIMES, "", r"\,")
DOT = Glyph(Kind.TIMES, "⋅", r"\cdot")
CROSS = Glyph(Kind.BINARY, "×", r"\times")
RELATIONS = {
    "=": Glyph(Kind.RELATION, "=", "="),
    "!=": Glyph(Kind.RELATION, "≠", r"\ne"),
    "<": Glyph(Kind.RELATION, "<", "<"),
    "<=": Glyph(Kind.RELATION, "≤", r"\le"),
    ">": Glyph(Kind.RELATION, ">", ">"),
    ">=": Glyph(Kind.RELATION, "≥", r"\ge"),
}
CONSTANTS = {
    "pi": Glyph(Kind.LETTER, "π", r"\pi"),
    "e": Glyph(Kind.LETTER, "e", "e"),
    "oo": Glyph(Kind.SIGN, "∞", r"\infty"),
}
IS_INTEGER = (Glyph(Kind.RELATION, "∈", r"\in"), Glyph(Kind.UPRIGHT, "ℤ", r"\mathbb{Z}"))
#: The TeX for each pair of brackets.
BRACKETS = {
    "()": ("(", ")"),
    "[]": ("[", "]"),
    "{}": (r"\{", r"\}"),
    "||": (r"\lvert", r"\rvert"),
    " |": (".", "|"),
    "⌊⌋": (r"\lfloor", r"\rfloor"),
    "⌈⌉": (r"\lceil", r"\rceil"),
}
_TEX_FUNCTION = re.compile("exp|log|min|max|lim|cot|sec|csc|(sin|cos|tan)h?|arc(sin|cos|tan)")
# A longer word or number is cut into pieces, between which a line may break.
_PIECE = 24


def function(name: str) -> Glyph:
    tex = f"\\{name}" if _TEX_FUNCTION.fullmatch(name) else rf"\operatorname{{{name}}}"
    return Glyph(Kind.FUNCTION, name, tex)


def digits(text: str) -> Row:
    return tuple(Glyph(Kind.DIGITS, piece, piece) for piece in _pieces(text))


def letter(name: str) -> Glyph:
    """A Latin letter, or a Greek one by its name."""
    if name == "pi":
        return CONSTANTS[name]
    if name in LETTERS:
        kind = Kind.UPRIGHT if name.istitle() else Kind.LETTER
        return Glyph(kind, LETTERS[name], f"\\{name}")
    return Glyph(Kind.LETTER, name, name)


def spell(name: str) -> Row:
    """A symbol as it is printed, with its marks: ``x1``, ``x_n``, ``xtilde``, ``Xbar``, ``xstar``.

    Any other name stays one italic word, so it cannot be taken for a product of letters.
    """
    found = _NAME.fullmatch(name) if len(name) <= _PIECE else None
    if not found or name == "e":
        return tuple(_word(piece, Kind.WORD) for piece in _pieces(name))
    box: Box = letter(found["letter"])
    if accent := found["accent"]:
        box = Accent(box, Glyph(Kind.SIGN, _ACCENTS[accent], f"\\{accent}"))
    below = digits(found["digits"]) if found["digits"] else _label(found["label"] or "")
    above = (_RAISED[found["raised"]],) if found["raised"] else ()
    return (Scripts(box, below, above) if below or above else box,)


def _label(label: str) -> Row:
    if not label:
        return ()
    return spell(label) if _NAME.fullmatch(label) else (_word(label, Kind.UPRIGHT),)


def _word(text: str, kind: Kind) -> Glyph:
    spelt = [_word_character(character) for character in text]
    shown, tex = ("".join(column) for column in zip(*spelt, strict=True))
    return Glyph(kind, shown, (r"\mathit{%s}" if kind is Kind.WORD else r"\mathrm{%s}") % tex)


def _word_character(character: str) -> tuple[str, str]:
    """A character of a name, as shown and as TeX. What TeX may not have goes by its code point."""
    if character in string.ascii_letters + string.digits:
        return character, character
    if character == "_":
        return character, r"\_"
    for name, greek in LETTERS.items():
        if character == greek:
            return character, f"{{\\{name}}}"
    code = f"[U{ord(character):04X}]"
    return code, code


def _pieces(text: str) -> list[str]:
    return [text[start : start + _PIECE] for start in range(0, len(text), _PIECE)]

"""Find the maths in a sentence, so that "the sum is x1 + k" can be typeset.

The maths is set sign for sign, with every bracket kept. So however a sentence is split, it says
what it said before.
"""

import re
from functools import cache
from typing import TypeAlias

from proofs_check.language.reader import read_term
from symbolic.errors import InputError
from symbolic.functions import CALLED
from symbolic.notation import tree
from symbolic.notation.precedence import is_open_ended
from symbolic.notation.printers import alphabet, rows
from symbolic.notation.printers.boxes import SCRIPT, TEXT, Glyph, Row, Scripts
from symbolic.notation.printers.layout import layout

#: The widest fraction or script in a sentence, in ems.
INLINE_LIMIT = 19
#: A piece of maths and the place where it ends, or None if there is none.
Found: TypeAlias = tuple[Row, int] | None

_LETTER = rf"(?:{'|'.join(alphabet.LETTERS)}|[A-Za-z])(?:bar|tilde|hat|star)?"
#: "what" is no w with a hat, and the beta of "a beta integral" is no symbol.
_LOOK_ALIKES = (
    r"[Ww]hat|[Tt]hat|chat|Z3|[ie]\.[eg]\.|"
    r"(?:beta|gamma) (?:and \w+ )?(?:densit|distrib|function|integral|param|poster|prior)"
)
_SYMBOL = re.compile(rf"(?!{_LOOK_ALIKES}){_LETTER}(?:\d+|_[A-Za-z0-9])?(?![A-Za-z\d]|_\w|\.\w)")
_NUMBER = re.compile(r"(?:\d+(?:\.\d+)?|pi|oo)(?!\w|\.\d)")
_FUNCTION = re.compile(rf"({'|'.join(CALLED)})(?=\()|log ")
#: Calls that have a notation of their own, which takes the parser.
_OPERATION = re.compile(r"(?:sum|product|integral|diff|limit|sqrt|abs|floor|gamma)(?=\()")
_OPERATOR = re.compile(r" ?([<>!]=|[-+*/=<>]) ?")
_SEPARATOR = re.compile(r"([,;]) ?| (\|) ")
_INDEX = re.compile(r"\[|_\(")
_MARKS = re.compile(r"'+(?![A-Za-z])|\*(?= (?:and|are|is)\b|[,.]|$)")
_START = re.compile(r"(?<![\w'’.\-/^*])(?<![\w)]\()[-(\w]")
#: Articles, pronouns, and the numbers of equations and of a theorem's parts.
_ONLY_WORDS = re.compile(r"[aAI] (?![-+*/=<>!])|\((?:\d+|[a-c])\)(?![\^/*])|\d+\([a-c]\)")
_SIGNS = {"+": alphabet.PLUS, "-": alphabet.MINUS, "/": alphabet.SLASH, **alphabet.RELATIONS}
_SEPARATORS = {",": alphabet.COMMA, ";": alphabet.SEMICOLON, "|": alphabet.GIVEN}
#: Longer text is left as it is, which bounds the time and the depth of recursion.
_LONGEST = 1500
_MOST_NESTING = 60


@cache
def split_prose(text: str) -> tuple[str | Row, ...]:
    """A sentence as words and rows of maths in turn."""
    if len(text) > _LONGEST or sum(map(text.count, "([^")) > _MOST_NESTING:
        return (text,)
    text = re.sub(r'(["`])(.*?)\1', r"“\2”", text)
    pieces: list[str | Row] = []
    done = skipped = 0
    for start in (found.start() for found in _START.finditer(text)):
        if start < max(done, skipped):
            continue
        if words := _ONLY_WORDS.match(text, start):
            skipped = words.end()
            continue
        found = _formula(text, start, TEXT, in_words=True)
        # A number alone belongs to the words.
        if found and re.search(r"[A-Za-z]| [-+=<>]", text[start : found[1]]):
            pieces += [text[done:start], found[0]]
            done = found[1]
    return (*pieces, text[done:])


def inline_row(maths: tree.Node | Row) -> Row:
    """A formula as it stands in a sentence."""
    return layout(maths, INLINE_LIMIT, TEXT) if isinstance(maths, tree.Node) else maths


def _formula(text: str, place: int, level: int, *, in_words: bool = False) -> Found:
    """As many operands, with what joins them, as there are from ``place`` on."""
    found = _operand(text, place, level)
    while found:
        row, place = found
        operator = _OPERATOR.match(text, place)
        if operator and (found := _operand(text, operator.end(), level)):
            row += (_SIGNS.get(operator[1]) or _times(row, found[0]),)
        elif found := _juxtaposed(text, place, level, in_words):
            row += (_space(row, found[0]),) if text[place] == " " else ()
        else:
            return row, place
        found = row + found[0], found[1]
    return None


def _times(left: Row, right: Row) -> Glyph:
    """Without its dot, a/b*c would be read as a/(bc)."""
    return alphabet.DOT if alphabet.SLASH in left else rows.joint(left, right)


def _space(left: Row, right: Row) -> Glyph:
    """What a space between factors becomes. It stays where it keeps them from being misread."""
    is_plain = alphabet.SLASH not in left and rows.joint(left, right) == alphabet.JOINT
    return alphabet.JOINT if is_plain else alphabet.THIN_JOINT


def _juxtaposed(text: str, place: int, level: int, in_words: bool) -> Found:
    if text.startswith("(", place):
        return _power(text, place, level)
    if not text.startswith(" ", place) or _NUMBER.match(text, place + 1):
        return None
    after_number = re.search(r"(?:^| )\d+$", text[:place])
    if in_words and (after_number or _ONLY_WORDS.match(text, place + 1)):
        return None
    return _power(text, place + 1, level)


def _operand(text: str, place: int, level: int) -> Found:
    if not text.startswith("-", place):
        return _power(text, place, level)
    found = _power(text, place + 1, level)
    return found and ((alphabet.NEGATIVE, *found[0]), found[1])


def _power(text: str, place: int, level: int) -> Found:
    """An atom with its subscript, primes and exponent."""
    if not (found := _atom(text, place, level)):
        return None
    row, place = found
    index = _INDEX.match(text, place)
    has_subscript = isinstance(row[-1], Scripts) and row[-1].below
    if index and not has_subscript and (below := _inside(text, index.end() - 1, SCRIPT)):
        row, place = rows.subscript(row, below[0]), below[1]
    if marks := _MARKS.match(text, place):
        raised = tuple(alphabet.STAR if mark == "*" else alphabet.PRIME for mark in marks[0])
        row, place = rows.superscript(row, raised), marks.end()
    if text.startswith("^", place):
        read = _inside if text.startswith("^(", place) else _operand
        above = read(text, place + 1, SCRIPT)
        return above and (rows.superscript(row, above[0]), above[1])
    return row, place


def _atom(text: str, place: int, level: int) -> Found:
    if (name := _OPERATION.match(text, place)) and (call := _parsed(text, name, level)):
        return call
    if name := _FUNCTION.match(text, place):
        argument = (_atom if name[1] else _power)(text, name.end(), level)
        return argument and ((alphabet.function(name[0].strip()), *argument[0]), argument[1])
    if symbol := _SYMBOL.match(text, place):
        is_e = symbol[0] == "e"
        return (alphabet.letter("e"),) if is_e else alphabet.spell(symbol[0]), symbol.end()
    if number := _NUMBER.match(text, place):
        constant = alphabet.CONSTANTS.get(number[0])
        return (constant,) if constant else alphabet.digits(number[0]), number.end()
    if text.startswith("(", place) and (inside := _inside(text, place, level)):
        return rows.enclose(inside[0], "()", level), inside[1]
    return None


def _inside(text: str, opening: int, level: int) -> Found:
    """The list of formulas between the bracket at ``opening`` and its partner."""
    closing = "]" if text[opening] == "[" else ")"
    row: Row = ()
    place = opening + 1
    while found := _formula(text, place, level):
        row, place = row + found[0], found[1]
        if text.startswith(closing, place):
            return row, place + 1
        if not (separator := _SEPARATOR.match(text, place)):
            break
        row, place = (*row, _SEPARATORS[separator[1] or separator[2]]), separator.end()
    return None


def _parsed(text: str, name: re.Match[str], level: int) -> Found:
    depth = 0
    for end in range(name.end(), len(text)):
        depth += (text[end] == "(") - (text[end] == ")")
        if depth == 0:
            break
    try:
        term = read_term(text[name.start() : end + 1])
    except InputError:
        return None
    row = layout(term, INLINE_LIMIT, level)
    # What follows a sum must not seem to be a part of it.
    is_followed = re.match(r"[*/^]| [(]", text[end + 1 :])
    return rows.group(row, level) if is_followed and is_open_ended(term) else row, end + 1

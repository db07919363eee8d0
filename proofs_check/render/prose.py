"""Find the maths in a sentence, so that "the shape is a1 + k" can be typeset."""

import re
from collections.abc import Iterator
from functools import cache

from proofs_check.language.reader import read_chain, read_term
from symbolic.errors import InputError
from symbolic.notation import alphabet, tree
from symbolic.notation.tree import Node

_OPERATOR = r"(?:[<>!]=|[-+*/^=<>])"
_LETTER = rf"(?:{'|'.join(alphabet.LETTERS)}|[qv]hat|[A-Za-z](?:bar|tilde)?)"
#: The beta of "a beta integral" is not the discount factor.
_AS_ADJECTIVE = r"(?:beta|gamma)(?: \w+ beta)? (?:densit|distrib|function|integral|poster|prior)"
_SYMBOL = rf"(?!{_AS_ADJECTIVE}){_LETTER}(?:\d+|_[a-z0-9])?"
_FUNCTION = rf"(?:{'|'.join(tree.FUNCTIONS)}|sum|product|integral|diff|limit)(?=\()"
_ATOM = rf"(?:{_FUNCTION}|{_SYMBOL}|pi|oo|\d+(?:\.\d+)?(?:e-?\d+)?)(?![\w'’]|\.\w|-[A-Za-z]{{3}})"
_PIECE = re.compile(rf"{_ATOM}|\s*{_OPERATOR}\s*|[(\[]|[)\]]|[,;] ?")
_START = re.compile(r"(?<![\w'’.\-/^*])(?<![\w)]\()[-(\w]")
#: Words, and the labels of a theorem's parts, that only look like symbols.
_NOT_MATHS = re.compile(r"[aAI]|\(.*\)|[^A-Za-z]*|\d+\([a-z]\)|[ei]\..*")
#: The paper's named functions.
_NAMED = ("G", "V", "W", "T", "d", "Hbar", "vtilde", "qtilde", "psi", "Psi")


@cache
def split_prose(text: str) -> tuple[str | Node, ...]:
    """A sentence as words and formulas in turn. What does not read as a formula stays words."""
    pieces: list[str | Node] = []
    done = 0
    for start in (found.start() for found in _START.finditer(text)):
        if start < done:
            continue
        for end in reversed(list(_ends(text, start))):
            if formula := _read(text[start:end]):
                pieces += [text[done:start], formula]
                done = end
                break
    return (*pieces, text[done:])


def _ends(text: str, start: int) -> Iterator[int]:
    """Where a formula that begins at ``start`` could end: after an operand, outside brackets."""
    depth, place = 0, start
    while found := _PIECE.match(text, place):
        piece, place = found[0], found.end()
        depth += (piece in "([") - (piece in ")]")
        if depth < 0 or (depth == 0 and piece[0] in ",;"):
            return
        if depth == 0 and (piece[-1].isalnum() or piece in ")]"):
            yield place


def _read(text: str) -> Node | None:
    if _NOT_MATHS.fullmatch(text) and not re.search(r"\)[-+*/^ ]", text):
        return None
    reader = read_chain if re.search("[=<>]", text) else read_term
    try:
        return reader(text, functions=[name for name in _NAMED if name in text])
    except InputError:
        return None

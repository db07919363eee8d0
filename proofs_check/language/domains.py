"""The phrases that say what kind of number a symbol is, such as ``positive integer``."""

import re

from symbolic.notation.tree import Condition, IsInteger, Operator, Term, number, relation

_SIGNS: dict[str, Operator] = {
    "positive": ">",
    "negative": "<",
    "nonnegative": ">=",
    "nonpositive": "<=",
    "nonzero": "!=",
}
_SIGN = r"(?:non-?)?(?:positive|negative)|non-?zero"
_KIND = r"integers?|reals?(?:\s+numbers?)?"
#: The words of a domain. ``n is a positive integer`` and ``n, k integers`` both end in a match.
PHRASE = rf"(?:(?:is|are)\s+)?(?:an?\s+)?(?:(?:{_SIGN})(?:\s+(?:{_KIND}))?|{_KIND})\b"

#: The phrase for each set, by its letter and its decoration.
_SETS = {
    "Z": "integer",
    "Z>0": "positive integer",
    "Z>=0": "nonnegative integer",
    "Z+": "positive integer",
    "N+": "positive integer",
    "N*": "positive integer",
    "N>0": "positive integer",
    "N1": "positive integer",
    "N0": "nonnegative integer",
    "R": "real",
    "R+": "positive",
    "R>0": "positive",
    "R>=0": "nonnegative",
}


def set_phrase(spelling: str) -> str:
    """The phrase for a set such as ``Z`` or ``N_0``. One that authors disagree on stays as it is."""
    letters = re.sub(r"\\mathb[bf]|[\s_^{}]", "", re.sub(r"\\geq?|≥", ">=", spelling))
    letters = letters.translate(str.maketrans("ℤℕℝ⁺₊₀", "ZNR++0"))
    return _SETS.get(letters, letters)


def domain_conditions(term: Term, phrase: str) -> list[Condition] | None:
    """What ``phrase`` asks of ``term``, or None if it names no domain."""
    if not re.fullmatch(PHRASE, phrase):
        return None
    words = phrase.replace("-", "").split()
    conditions: list[Condition] = [IsInteger(term)] if "integer" in phrase else []
    return conditions + [relation(term, _SIGNS[w], number(0)) for w in words if w in _SIGNS]

"""The phrases that say what kind of number a symbol is, such as ``positive integer``."""

import re

from proofs_check.language.source import Source
from symbolic.notation.tree import Add, Condition, Div, IsInteger, Operator, Term, number, relation

SIGNS: dict[str, Operator] = {
    "positive": ">",
    "negative": "<",
    "nonnegative": ">=",
    "nonpositive": "<=",
    "nonzero": "!=",
}
_SIGN = r"(?:non-?)?(?:positive|negative)|non-?zero"
_KIND = r"(?:even|odd)(?:\s+integers?)?|integers?|reals?(?:\s+numbers?)?"
_NATURAL = r"natural(?:\s+numbers?)?"
#: The words of a domain. ``n is a positive integer`` and ``n, k integers`` both end in a match.
PHRASE = rf"(?:(?:is|are)\s+)?(?:an?\s+)?(?:(?:{_SIGN})(?:\s+(?:{_KIND}))?|{_KIND}|{_NATURAL})\b"

#: The phrase for each set, by its letter and its decoration.
_SETS = {
    "Z": "integer",
    "Z>0": "positive integer",
    "Z>=0": "nonnegative integer",
    "Z>=1": "positive integer",
    "N>=1": "positive integer",
    "N+": "positive integer",
    "N*": "positive integer",
    "N>0": "positive integer",
    "N1": "positive integer",
    "N0": "nonnegative integer",
    "R": "real",
    "R++": "positive",
    "R>0": "positive",
    "R>=0": "nonnegative",
}
#: Authors disagree on whether these hold 0. Without it, a counterexample stands for them all.
_DISPUTED = {"N": "positive integer", "Z+": "positive integer", "R+": "positive"}


def set_phrase(source: Source, spelling: str) -> str:
    """The phrase for a set such as ``Z`` or ``N_0``. An unknown set stays as it is."""
    letters = re.sub(r"\\geq?(?:slant)?|≥", ">=", spelling).replace(r"\ast", "*")
    letters = re.sub(r"\\(?:mathbb|mathbf|mathds|Bbb)?|[\s_^{}]", "", letters)
    letters = letters.translate(str.maketrans("ℤℕℝ⁺₊₀", "ZNR++0"))
    if letters in _DISPUTED:
        source.notes.append(f"The set {letters} is read without 0; write >= 0 to include it.")
    return (_SETS | _DISPUTED).get(letters, letters)


def domain_conditions(term: Term, phrase: str) -> list[Condition] | None:
    """What ``phrase`` asks of ``term``, or None if it names no domain."""
    if not re.fullmatch(PHRASE, phrase):
        return None
    words = phrase.replace("-", "").split()
    conditions: list[Condition] = [IsInteger(term)] if "integer" in phrase else []
    if "even" in words or "odd" in words:
        even = term if "even" in words else Add((term, number(1)))
        conditions = [IsInteger(term), IsInteger(Div(even, number(2)))]
    return conditions + [relation(term, SIGNS[w], number(0)) for w in words if w in SIGNS]

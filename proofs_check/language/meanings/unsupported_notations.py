"""Spellings whose other meaning is a notation that the language does not have."""

import re
from dataclasses import replace

from proofs_check.language.meanings.reading import Doubt, Reading
from symbolic.notation import tree
from symbolic.notation.records import calls_of

_ARGUMENT = r"[\s({]*(?:\\left\()?"
#: In LaTeX these run together into a product of their letters.
_SPELT_OUT = re.compile(
    r"(?<![A-Za-z\\{])(?:[Vv]ar|[Cc]ov|Re|Im|Pr|Si|Ci|Ei|Li|lg|c?tg|gcd|lcm|det)\b"
)
_FUNCTION = Doubt("{} may be the function, which is not supported", "write it out, or put in *")
_ANYWHERE = {
    re.compile(
        r"\b(?:[0-9]+|[nN])C(?:[0-9]+|[kr])\b|\bC_(?:\w|\{[^{}]*\})\^(?:[0-9a-z]|\{[^{}]*\})"
    ): Doubt(
        "{} may be a binomial coefficient", "write binomial(n, k), or rename it", spares_proof=True
    ),
    re.compile(
        r"\\(?:tag\*?\s*\{|(?:text[a-z]*|mbox)\s*\{[\s(]*+by\b|(?:overset|underset|stackrel)\s*\{)"
        r"[^{}]{0,200}?(?:[=<>≤≥≠∈]|\\(?:[lgn]eq?|[lg]eqslant|in)(?![a-z]))[^{}]{0,200}\}?"
    ): Doubt(
        "{} is not read, but may hold a condition", "give that as an assumption", spares_proof=True
    ),
}
#: With no other logarithm beside it, a base cannot cancel.
_LONE_LOGARITHM = {
    re.compile(rf"log{_ARGUMENT}(?:2|10)\s*(?:\^|\*\*)(?:\w+|\{{\w+\}})?\)?"): Doubt(
        "{} may be to the base of its power", "write ln, log2 or log10", spares_proof=True
    ),
}
#: These suggest another unit or base only in an equation between numbers.
_BETWEEN_NUMBERS = {
    re.compile(rf"log{_ARGUMENT}(?:10+|0\.0*1)(?![0-9.])\)?"): Doubt(
        "{} may be to base 10", "write ln or log10", spares_proof=True
    ),
    re.compile(
        rf"\A[\s$\\]*log{_ARGUMENT}(?:2|4|8|16|32|64|128|256|512|1024)[\s)}}]*(?==\s*[0-9]+[\s.$]*\Z)"
    ): Doubt("{} may be to base 2", "write ln or log2", spares_proof=True),
    re.compile(
        rf"(?:sin|cos|tan){_ARGUMENT}(?:[1369]0|45|1[258]0|135|270|360)(?![0-9.])\)?"
    ): Doubt(
        "{} may be in degrees", "write 30 degrees as pi/6, or 30 radians as 30.0", spares_proof=True
    ),
}


def readings(reading: Reading) -> list[Reading]:
    """``reading`` with a doubt for each such spelling."""
    statement = reading.statement
    is_numeric = "=" in statement.operators and all(
        use.name in ("e", "pi") for use, _ in reading.names.uses
    )
    is_lone = len(calls_of(statement, "log")) == 1 and not tree.outermost_binders(statement)
    is_lone &= "=" in statement.operators
    for source in reading.texts:
        suspects = _ANYWHERE | (_BETWEEN_NUMBERS if is_numeric else {})
        suspects |= _LONE_LOGARITHM if is_lone else {}
        suspects |= {_SPELT_OUT: _FUNCTION} if source.latex else {}
        for pattern, doubt in suspects.items():
            if found := pattern.search(source.text):
                reading = reading.doubting(replace(doubt, meaning=doubt.meaning.format(found[0])))
    return [reading]

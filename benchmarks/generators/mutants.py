"""Small changes to a claim, of the kind that a slip of the pen makes."""

import random
import re
from typing import NamedTuple

from benchmarks.claim_lists import read
from benchmarks.references import claims_in_mpmath
from symbolic.errors import InputError

_SWAPS = {
    ">=": [">", "<="],
    "<=": ["<", ">="],
    ">": [">=", "!="],
    "<": ["<=", "!="],
    "!=": [">="],
    "=": ["<", ">=", "!="],
    "+": ["-"],
    "-": ["+"],
    "*": ["/"],
    "sin": ["cos"],
    "cos": ["sin"],
    "abs": [""],
    "max": ["min"],
    "floor": ["ceil"],
}
_TOKEN = re.compile(r"[<>!]=|[<>=+*-]|\b(?:sin|cos|abs|max|floor)\b|(?<![\w.])\d+(?![\w.])")


class Mutant(NamedTuple):
    line: str
    #: Whether it holds in mpmath, at each point that gave a clear answer.
    outcomes: dict[str, bool]

    @property
    def truth(self):
        """None if mpmath cannot tell. True only says that it held wherever it was tried."""
        return all(self.outcomes.values()) if self.outcomes else None


def tried_mutant(line, seed):
    """One that can be read, and that depends on no other line of the lists."""
    generator = random.Random(f"{seed} {line}")
    while True:
        altered = mutant(line, generator)
        try:
            claim = read(altered)
        except InputError:
            continue
        return Mutant(altered, claims_in_mpmath.outcomes(claim, generator))


def mutant(line, generator):
    """Half the time it is the assumptions that change, which most often leaves a near miss."""
    text, _, given = line.partition(" | ")
    assumptions = [part.strip() for part in given.split(";") if part.strip()]
    if not assumptions or generator.random() < 0.5:
        text = _altered(text, generator)
    else:
        changed = assumptions.pop(generator.randrange(len(assumptions)))
        if "integer" not in changed and generator.random() < 0.75:
            assumptions.append(_altered(changed, generator))
    return f"{text} | {'; '.join(assumptions)}"


def _altered(text, generator):
    token = generator.choice(list(_TOKEN.finditer(text)))
    old = token.group()
    options = _SWAPS.get(old) or [f"({int(old) + step})" for step in (1, -1, -2)]
    return text[: token.start()] + generator.choice(options) + text[token.end() :]

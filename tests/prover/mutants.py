"""Small changes to a claim, of the kind that a slip of the pen makes."""

import re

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

"""Where in the paper an ID stands, in the words that its authors would use."""

import re
from collections import defaultdict
from collections.abc import Iterable

_KINDS = {"thm": "Theorem", "cor": "Corollary", "lemma": "Lemma", "obs": "Observation"}
_PLURALS = {kind: f"{kind}s" for kind in ("Equation", "Theorem", "Lemma", "Observation")} | {
    "Corollary": "Corollaries"
}
_NUMBERED = re.compile(rf"(eq|{'|'.join(_KINDS)})(\d+)([a-c]?)")
_APPENDICES = ("appendix", "addendum")
#: An ID that a sentence mentions.
MENTION = re.compile(
    rf"\b((?:{_NUMBERED.pattern.replace('(', '(?:')}|(?:appendix|addendum|example|open)(?=\.\w))"
    r"(?:\.\w+)*)"
)


def place(id: str) -> str:
    """Empty for a statement that the paper gives no name.

    >>> place("thm6c.cost"), place("addendum.cor1a.line1"), place("eq9.line2")
    ('Theorem 6(c)', 'Addendum, proof of Corollary 1(a)', 'Equation (9), line 2')
    """
    head, _, rest = id.partition(".")
    if head in _APPENDICES:
        subject = place(rest.partition(".")[0])
        return head.title() + (f", proof of {subject}" if subject else "")
    if not (found := _NUMBERED.fullmatch(head)):
        return {"example": "The example", "open": "The open question"}.get(head, "")
    kind, number, part = found.groups()
    name = f"Equation ({number})" if kind == "eq" else f"{_KINDS[kind]} {number}"
    line = re.fullmatch(r"line(\d+)", rest)
    return name + (f"({part})" if part else "") + (f", line {line[1]}" if line else "")


def heading(id: str) -> str:
    """``place``, worded so that the verdict on a remark is not taken for its subject's."""
    head, _, rest = id.partition(".")
    name = place(id)
    if not name or head in _APPENDICES or re.fullmatch(r"(line\d+)?", rest):
        return name
    return f"On {name.replace('The ', 'the ')}"


def names(ids: Iterable[str]) -> str:
    """The paper's names for these, each once, as a list in words.

    >>> names(["eq15", "cor1a", "eq17"])
    'Equations (15), (17) and Corollary 1(a)'
    """
    runs = defaultdict(list)
    for name in dict.fromkeys(place(id) or id for id in ids):
        kind, _, number = name.partition(" ")
        runs[kind if kind in _PLURALS and " " not in number else name].append(number)
    items = []
    for kind, (first, *rest) in runs.items():
        # In a run of one kind, only the first says the kind.
        lead = f"{_PLURALS[kind] if rest else kind} {first}" if kind in _PLURALS else kind
        items += [lead, *rest]
    *most, last = items
    return f"{', '.join(most)} and {last}" if most else last


def is_observation(id: str) -> bool:
    return id.startswith("obs")


def is_open_question(id: str) -> bool:
    return id.partition(".")[0] == "open"


def is_named_result(id: str) -> bool:
    """Whether this is a whole theorem, corollary or lemma, or a lettered part of one."""
    return bool(re.fullmatch(r"(thm|cor|lemma)\d+[a-c]?", id))

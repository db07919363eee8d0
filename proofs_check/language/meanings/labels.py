"""Find what may be the number of an equation, a citation or a remark beside it."""

import re
from collections.abc import Iterator

from proofs_check.language.parsing.names import Names

Span = tuple[int, int]
_GAP = r"(?:\s|~|\$|\\[,;: ]|\\q?quad\b)"
_OPEN, _CLOSE = r"(?:\\left\s*)?[(\[]\s*+", r"\s*+(?:\\right\s*)?[)\]]"
#: 2.1, 3a, A.1, H2, 2-1, 3', a list of citations, an early letter, a Roman numeral or a star.
_NUMBERING = (
    r"(?:(?:[Ee]qn?\.?\s*)?(?:[A-Z]{1,3}[.-]?)?[0-9]++(?:(?:[.,-]|,\s)[0-9]++)*+\.?[a-z]?"
    r"|[a-hA-H]|[ivx]{2,4}|i|[IVX]{1,4}|\*+|†|\\(?:ast|star|dagger))'*"
)
#: A name such as Young, AM-GM or Knuth97, which is a label unless the claim has that symbol.
_NAME = r"\\?[A-Za-z][A-Za-z0-9]*+|[A-Za-z]{2,}+(?:[-–][A-Za-z]{2,}+)+"
_TEXT = r"\\(?:text[a-z]*|mathrm)\s*\{[\w.-]+\}"
_BRACKETED = rf"{_OPEN}(?:{_NUMBERING}|{_TEXT}|(?P<name>{_NAME})){_CLOSE}"
_LINE_END = r"(?:\Z|[\n&=<>≤≥≠,;]|\\[\\\])]|\\(?:end|[lgn]eq?|text|forall)|(?:for|if|where)\b)"
_SET_OFF = (
    re.compile(rf"\A[\s$]*+(?P<label>{_BRACKETED}|[0-9]+\.){_GAP}"),
    re.compile(
        rf"(?<![\s~$])(?<!\\[,;:])(?<!quad){_GAP}++(?P<label>{_BRACKETED})"
        rf"(?=(?:{_GAP}|\.)*+{_LINE_END}|[ \t]*+\n|{_GAP}*+{_OPEN}{_NUMBERING}{_CLOSE})"
    ),
)
#: With no gap, as in 2x(2.1), only a number at the very end.
_ATTACHED = re.compile(
    r"(?:(?P<before>[A-Za-z])|[)}|])(?P<label>[(\[][1-9][0-9]*(?:\.[0-9]+)?[)\]])[\s.$]*\Z"
)
_CONDITION = re.compile(
    rf"(?<=[\s~$,;]){_OPEN}(?=[^()\[\]]*(?:[=<>≤≥≠∈]|\\(?:[lgn]eq?|in|forall)\b"
    rf"|\b(?:integer|real|positive|odd|even)\b))[^()\[\]]*[)\]](?=[\s.$]*\Z)"
)


def spans(text: str, names: Names) -> Iterator[Span]:
    """The brackets in ``text`` that were read as factors, but may be labels."""
    for found in (one for pattern in _SET_OFF for one in pattern.finditer(text)):
        is_argument = text.endswith(("gamma", "Gamma", "Γ"), 0, found.start())
        name = (found["name"] or " ").lstrip("\\")
        if not is_argument and sum(use.name == name for use, _ in names.uses) < 2:
            yield found.span("label")
    if last := _ATTACHED.search(text):
        is_entry = last["label"][0] == "[" and last["before"] not in (None, *names.scalars)
        if not is_entry and not re.search(r"[A-Za-z]{2}\Z|Γ\Z", text[: last.start("label")]):
            yield last.span("label")


def obstacles(text: str) -> Iterator[tuple[Span, str]]:
    """What may keep ``text`` from being read, each with the cure."""
    for found in (one for pattern in _SET_OFF for one in pattern.finditer(text)):
        advice = "this could be a factor or the number of the equation; write * or remove it"
        yield found.span("label"), advice
    if last := _CONDITION.search(text):
        yield last.span(), "put 'for' in front of a condition, and no brackets around it"

"""Text that has a second meaning, found by respelling it and reading it again."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice, product

from proofs_check.language.atoms import repeating
from proofs_check.language.meanings.reading import Doubt, Reading
from proofs_check.language.reader import Parsed
from proofs_check.language.source import Source
from symbolic.errors import InputError
from symbolic.notation import tree
from symbolic.notation.tree import Call, Condition, Constant

Parts = Sequence[str | Condition]
_MOST_EDITS = 12
_GAP = r"(?:\s|~|\\[,;: ]|\\q?quad\b)"
_OPEN, _CLOSE = r"(?:\\left\s*)?[(\[]\s*", r"\s*(?:\\right\s*)?[)\]]"
#: 2.1, 3a, A.1, H2, 2-1, 3', a list of citations, a small letter or a Roman numeral.
_NUMBERING = (
    r"(?:(?:[Ee]qn?\.?\s*)?(?:[A-Z]{1,3}[.-]?)?[0-9]+(?:(?:[.,-]|,\s)[0-9]+)*\.?[a-z]?"
    r"|[a-hA-H]|[ivx]{2,4}|i|[IVX]{1,4})'*"
)
_WORDS = r"(?:\\(?:text[a-z]*|mathrm)\s*\{[A-Za-z]+\}|[A-Za-z]{2,}(?:[-–][A-Za-z]{2,})*)"
_LINE_END = r"(?:\Z|[$\n&=<>≤≥≠,;]|\\[\\\])]|\\(?:end|[lgn]eq?|text|forall)|(?:for|if|where)\b)"
_LABEL = re.compile(
    rf"(?<![\s~]){_GAP}++(?P<label>{_OPEN}(?P<inside>{_NUMBERING}|{_WORDS}){_CLOSE})"
    rf"(?=(?:{_GAP}|\.)*+{_LINE_END}|{_GAP}*+{_OPEN}{_NUMBERING}{_CLOSE})"
)
_LEADING_LABEL = re.compile(
    rf"\A[\s$]*+(?P<label>{_OPEN}(?P<inside>{_NUMBERING}|{_WORDS}){_CLOSE}|[0-9]+\.){_GAP}"
)
#: Two operands that only a wide gap parts, with a relation on each side of them.
_WIDE_GAP = re.compile(r"(?<=[\w)}|])(?:\s{2,}+|\t|\s*+(?:\\[;: ]|~)\s*+)(?=[\w|\\])")
_RELATION = re.compile(r"[=<>≤≥≠]|\\(?:[lgn]eq?|[lg]eqslant)(?![a-z])")
_SCIENTIFIC = re.compile(r"(?<![\w.])(?!1e)([0-9]+)e([+-][1-9][0-9]*)(?![\w.])")
_BRACKETED_DIGITS = re.compile(r"(?<![\w.])([0-9]{0,99}\.[0-9]{1,99})\(([0-9]{1,99})\)")
_GAMMA = re.compile(r"(?<![A-Za-z_\\])gamma(?=\s*\()")


@dataclass(frozen=True)
class _Edit:
    span: tuple[int, int]
    replacement: str


@dataclass(frozen=True)
class _Kind:
    """One kind of double meaning. Its sentences take the doubtful text for ``{}``."""

    edits: Callable[[str, Parsed], Iterator[_Edit]]
    as_written: str
    respelt: str
    advice: str


def _labels(text: str, parsed: Parsed) -> Iterator[_Edit]:
    for found in (*_LEADING_LABEL.finditer(text), *_LABEL.finditer(text)):
        is_argument = re.search(r"[Gg]amma\Z|Γ\Z", text[: found.start()])
        is_symbol = sum(use.name == found["inside"] for use, _ in parsed.names.uses) > 1
        if not is_argument and not (is_symbol and len(found["inside"]) > 1):
            yield _Edit(found.span("label"), " ")


def _side_conditions(text: str, _: Parsed) -> Iterator[_Edit]:
    for found in _WIDE_GAP.finditer(text):
        before, after = text[: found.start()], text[found.end() :]
        if _RELATION.search(before) and _RELATION.search(after):
            yield _Edit((found.end(), found.end()), ", ")


def _multiples_of_e(text: str, parsed: Parsed) -> Iterator[_Edit]:
    statement = parsed.claim.statement
    assert statement is not None
    parts = list(tree.walk(statement))
    has_e = Constant("e") in parts or any(
        isinstance(part, Call) and part.function in ("exp", "sinh", "cosh") for part in parts
    )
    if has_e or ("=" in statement.operators and any(isinstance(p, tree.Binder) for p in parts)):
        for found in _SCIENTIFIC.finditer(text):
            yield _Edit(found.span(), f"{found[1]}*e{found[2]}")


def _periods(text: str, _: Parsed) -> Iterator[_Edit]:
    for found in _BRACKETED_DIGITS.finditer(text):
        yield _Edit(found.span(), f"({repeating(found[1], found[2])})")


def _gamma_factors(text: str, parsed: Parsed) -> Iterator[_Edit]:
    if any(use.name == "gamma" for use, _ in parsed.names.uses):
        yield from (_Edit(found.span(), "gamma*") for found in _GAMMA.finditer(text))


_KINDS = (
    _Kind(
        _labels,
        "{} as part of the formula",
        "{} as a label",
        "remove {} if it is a label, and else put * for the space beside it",
    ),
    _Kind(
        _side_conditions,
        "the wide gap as a product",
        "a condition after the wide gap",
        "put 'for' in front of a condition, or * between factors",
    ),
    _Kind(
        _multiples_of_e,
        "{} as a decimal",
        "Euler's number in {}",
        "write {} in the form 2*10^(-1) or 2*e - 1",
    ),
    _Kind(
        _periods,
        "{} as a product",
        "{} as a repeating decimal",
        "write {} as a fraction, or with *",
    ),
    _Kind(
        _gamma_factors,
        "gamma(...) as the gamma function",
        "gamma as a factor",
        "write Gamma(...) for the function, or gamma*(...)",
    ),
)


def readings(parts: Parts, read: Callable[[Parts], Parsed]) -> Iterator[Reading]:
    """The text as it stands, and then with each choice of the kinds of respelling."""
    literal = read(parts)
    kinds: list[tuple[_Kind, list[tuple[int, _Edit]]]] = []
    for kind in _KINDS:
        edits = list(islice(_candidates(kind, literal), _MOST_EDITS + 1))
        if len(edits) > _MOST_EDITS:
            shown = _quoted(parts, edits)
            meaning = "it may be read with " + kind.respelt.format(shown)
            doubt = Doubt(meaning, kind.advice.format(shown))
            yield Reading(literal.claim, literal).doubting(doubt)
            return
        if edits := [one for one in edits if _differs(_reread(parts, [one], read), literal)]:
            kinds.append((kind, edits))
    for taken in product((False, True), repeat=len(kinds)):
        chosen = [one for (_, edits), on in zip(kinds, taken, strict=True) if on for one in edits]
        if (parsed := _reread(parts, chosen, read) if chosen else literal) is None:
            continue
        reading = Reading(parsed.claim, parsed)
        for (kind, edits), on in zip(kinds, taken, strict=True):
            shown = _quoted(parts, edits)
            choice = kind.respelt if on else kind.as_written
            reading = reading.choosing(choice.format(shown), kind.advice.format(shown))
        yield reading


def _candidates(kind: _Kind, parsed: Parsed) -> Iterator[tuple[int, _Edit]]:
    for place, source in enumerate(parsed.sources):
        if isinstance(source, Source):
            yield from ((place, edit) for edit in kind.edits(source.text, parsed))


def _reread(
    parts: Parts, edits: Sequence[tuple[int, _Edit]], read: Callable[[Parts], Parsed]
) -> Parsed | None:
    """The claim after ``edits``, or None if they leave no claim, as in ``x = (3)``."""
    changed = list(parts)
    for place, edit in sorted(edits, key=lambda one: one[1].span, reverse=True):
        text = str(changed[place])
        changed[place] = text[: edit.span[0]] + edit.replacement + text[edit.span[1] :]
    try:
        return read(changed)
    except InputError:
        return None


def _quoted(parts: Parts, edits: Sequence[tuple[int, _Edit]]) -> str:
    texts = dict.fromkeys(str(parts[place])[slice(*edit.span)] for place, edit in edits)
    return " and ".join(islice(texts, 3))


def _differs(other: Parsed | None, literal: Parsed) -> bool:
    return other is not None and other.names.nodes != literal.names.nodes

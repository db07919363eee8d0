"""Text that has a second meaning, found by respelling it and reading it again."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice, product

from proofs_check.language.atoms import repeating
from proofs_check.language.meanings import labels
from proofs_check.language.meanings.reading import MAX_READINGS, Doubt, Reading
from proofs_check.language.reader import Parsed
from proofs_check.language.source import MAX_LENGTH, Source
from symbolic.errors import InputError
from symbolic.notation import tree
from symbolic.notation.tree import Call, Condition, Constant, Name

Parts = Sequence[str | Condition]
_MOST_EDITS = 12
_RELATION = re.compile(r"[=<>≤≥≠]|\\(?:[lgn]eq?|[lg]eqslant)(?![a-z])")
#: Two operands that only a wide gap parts, or one letter twice in front of a relation.
_WIDE_GAP = re.compile(
    r"(?<=[\w)}|])(?:\s{2,}+|\t|\s*+(?:\\[;: ]|~)\s*+)(?=[\w|\\])"
    rf"|(?<![A-Za-z\\])([a-z])(?:\^[0-9])?(?:\s|\\,)++(?=\1\s*(?:{_RELATION.pattern}))"
)
_SCIENTIFIC = re.compile(r"(?<![\w.])(?!1[eE])([0-9]+)([eE])([+-][1-9][0-9]*)(?![\w.])")
_BRACKETED_DIGITS = re.compile(
    r"(?<![\w.])([0-9]{1,99}\.[0-9]{0,99})(?:\[|(?<!\.)\()([0-9]{1,99})[)\]]"
)
_MIXED = re.compile(r"(?<![\w.^])([0-9]{1,9}) +\(([0-9]{1,9})/([0-9]{1,9})\)(?!\s*(?:\^|\*\*))")
_CROSS = re.compile(r"(?<=[0-9])x(?=[0-9])")
_RUN_ON = re.compile(r"\b(sqrt|ln|exp|sin|cos|tan|log(?!2\b|10\b))([0-9]+)\b(?![.(])")
_DEFINED_CONSTANT = re.compile(r"[\s$]*(\\?pi|π|e)\s*=")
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
    return (_Edit(span, " ") for span in labels.spans(text, parsed.names))


def _side_conditions(text: str, _: Parsed) -> Iterator[_Edit]:
    for found in _WIDE_GAP.finditer(text):
        before, after = text[: found.start()], text[found.end() :]
        if _RELATION.search(before) and _RELATION.search(after):
            yield _Edit((found.end(), found.end()), ", ")


def _multiples_of_e(text: str, parsed: Parsed) -> Iterator[_Edit]:
    if (statement := parsed.claim.statement) is None or not _SCIENTIFIC.search(text):
        return
    parts = list(tree.walk(statement))
    has_e = (
        Constant("e") in parts
        or Name("E") in parts
        or any(
            isinstance(part, Call) and part.function in ("exp", "sinh", "cosh") for part in parts
        )
    )
    if has_e or ("=" in statement.operators and any(isinstance(p, tree.Binder) for p in parts)):
        for found in _SCIENTIFIC.finditer(text):
            if found[2] == "e" or Name("E") in parts:
                yield _Edit(found.span(), f"{found[1]}*{found[2]}{found[3]}")


def _periods(text: str, _: Parsed) -> Iterator[_Edit]:
    for found in _BRACKETED_DIGITS.finditer(text):
        yield _Edit(found.span(), f"({repeating(found[1], found[2])})")


def _mixed_numbers(text: str, _: Parsed) -> Iterator[_Edit]:
    for found in _MIXED.finditer(text):
        if int(found[2]) < int(found[3]):
            yield _Edit(found.span(), f"({found[1]} + {found[2]}/{found[3]})")


def _crosses(text: str, parsed: Parsed) -> Iterator[_Edit]:
    for found in _CROSS.finditer(text):
        if text.startswith("10^", found.end()) or len(parsed.names.uses) == 1:
            yield _Edit(found.span(), "*")


def _run_on_calls(text: str, _: Parsed) -> Iterator[_Edit]:
    return (_Edit(found.span(), f"{found[1]}({found[2]})") for found in _RUN_ON.finditer(text))


def _defined_constants(text: str, parsed: Parsed) -> Iterator[_Edit]:
    """``pi = p*q - c*q`` may be a profit."""
    is_statement = isinstance(first := parsed.sources[0], Source) and first.text == text
    if not is_statement and (found := _DEFINED_CONSTANT.match(text)):
        yield _Edit(found.span(1), f"{found[1]} real, {found[1]}")


def _gamma_factors(text: str, parsed: Parsed) -> Iterator[_Edit]:
    if "gamma" in parsed.names.scalars:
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
    _Kind(_mixed_numbers, "{} as a product", "{} as a mixed number", "put + or * in {}"),
    _Kind(
        _crosses, "x as part of a symbol", "x as times", "write * for times, or x_1 for a symbol"
    ),
    _Kind(_run_on_calls, "{} as a symbol", "{} as a call", "put brackets in {}, or rename it"),
    _Kind(
        _defined_constants,
        "{} as the constant",
        "{} as a variable",
        "assume '{} real' if it is a variable, and else put it on the right of its equation",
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
    try:
        literal = read(parts)
    except InputError as error:
        raise _blamed(parts, read) or error from None
    kinds: list[tuple[_Kind, list[tuple[int, _Edit]]]] = []
    allowed = _allowed_edits(parts)
    for kind in _KINDS:
        edits = list(islice(_candidates(kind, literal), allowed + 1))
        if (allowed := allowed - len(edits)) < 0:
            shown = _quoted(parts, edits)
            meaning = "it may be read with " + kind.respelt.format(shown)
            doubt = Doubt(meaning, kind.advice.format(shown))
            yield Reading(literal.claim, literal).doubting(doubt)
            return
        if edits := [one for one in edits if _differs(_reread(parts, [one], read), literal)]:
            kinds.append((kind, edits))
    for taken in islice(product((False, True), repeat=len(kinds)), 2 * MAX_READINGS):
        chosen = [one for (_, edits), on in zip(kinds, taken, strict=True) if on for one in edits]
        if (parsed := _reread(parts, chosen, read) if chosen else literal) is None:
            continue
        reading = Reading(parsed.claim, parsed)
        for (kind, edits), on in zip(kinds, taken, strict=True):
            shown = _quoted(parts, edits)
            choice = kind.respelt if on else kind.as_written
            reading = reading.choosing(choice.format(shown), kind.advice.format(shown))
        yield reading


def _allowed_edits(parts: Parts) -> int:
    """Each edit costs a whole reading, so a long text gets fewer."""
    return min(
        _MOST_EDITS, MAX_LENGTH // (1 + sum(len(one) for one in parts if isinstance(one, str)))
    )


def _blamed(parts: Parts, read: Callable[[Parts], Parsed]) -> InputError | None:
    """The error for a text that only a label or a bracketed condition keeps from being read."""
    if not isinstance(text := parts[0], str) or len(text) > MAX_LENGTH:
        return None
    for span, advice in islice(labels.obstacles(text), _allowed_edits(parts)):
        if _reread(parts, [(0, _Edit(span, " "))], read) is not None:
            return Source(text, "the claim").refuse(span[0], advice)
    return None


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
    return other is not None and _formulas(other) != _formulas(literal)


def _formulas(parsed: Parsed) -> tuple[object, ...]:
    return parsed.claim.statement, parsed.claim.assumptions

"""The kinds of text that have a second meaning, each with the edit that spells it out."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass

from proofs_check.language.meanings import labels
from proofs_check.language.meanings.reading import Reading
from proofs_check.language.parsing.atoms import repeating
from proofs_check.language.vocabulary import is_word
from symbolic.notation import tree
from symbolic.notation.records import calls_of
from symbolic.notation.tree import Constant, Name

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
_TWO_LETTERS = re.compile(r"(?<![A-Za-z_\\])[A-Za-z]{2}(?!\w)")
_RUN_ON = re.compile(r"\b(sqrt|ln|exp|sin|cos|tan|log(?!2\b|10\b))([0-9]+)\b(?![.(])")
_DEFINED_CONSTANT = re.compile(r"[\s$]*(\\?pi|π|e)\s*=")
_GAMMA = re.compile(r"(?<![A-Za-z_\\])gamma(?=\s*\()")


@dataclass(frozen=True)
class Edit:
    span: tuple[int, int]
    replacement: str


@dataclass(frozen=True)
class Kind:
    """One kind of double meaning. Its sentences take the doubtful text for ``{}``."""

    edits: Callable[[str, Reading], Iterator[Edit]]
    as_written: str
    respelt: str
    advice: str


def _labels(text: str, reading: Reading) -> Iterator[Edit]:
    return (Edit(span, " ") for span in labels.spans(text, reading.names))


def _side_conditions(text: str, _: Reading) -> Iterator[Edit]:
    for found in _WIDE_GAP.finditer(text):
        before, after = text[: found.start()], text[found.end() :]
        if _RELATION.search(before) and _RELATION.search(after):
            yield Edit((found.end(), found.end()), ", ")


def _multiples_of_e(text: str, reading: Reading) -> Iterator[Edit]:
    if not _SCIENTIFIC.search(text):
        return
    statement = reading.statement
    parts = list(tree.walk(statement))
    has_e = (
        Constant("e") in parts or Name("E") in parts or calls_of(statement, "exp", "sinh", "cosh")
    )
    if has_e or ("=" in statement.operators and tree.outermost_binders(statement)):
        for found in _SCIENTIFIC.finditer(text):
            if found[2] == "e" or Name("E") in parts:
                yield Edit(found.span(), f"{found[1]}*{found[2]}{found[3]}")


def _periods(text: str, _: Reading) -> Iterator[Edit]:
    for found in _BRACKETED_DIGITS.finditer(text):
        yield Edit(found.span(), f"({repeating(found[1], found[2])})")


def _mixed_numbers(text: str, _: Reading) -> Iterator[Edit]:
    for found in _MIXED.finditer(text):
        if int(found[2]) < int(found[3]):
            yield Edit(found.span(), f"({found[1]} + {found[2]}/{found[3]})")


def _crosses(text: str, reading: Reading) -> Iterator[Edit]:
    for found in _CROSS.finditer(text):
        if text.startswith("10^", found.end()) or len(reading.names.uses) == 1:
            yield Edit(found.span(), "*")


def _run_on_products(text: str, reading: Reading) -> Iterator[Edit]:
    """The ``ax`` of ``ax^2`` is one symbol to the reader, which has seen no ``a``."""
    names = reading.names
    for found in _TWO_LETTERS.finditer(text):
        word = found[0]
        if word not in names.scalars or word in names.reals or not is_word(word):
            continue
        has_variable = word[1] in ("x", "y", *names.scalars) or word[::-1] in names.scalars
        is_assumed = any(Name(word) in tree.children(one) for one in reading.assumptions)
        if has_variable and not is_assumed:
            is_raised = text.startswith(("^", "**", "²", "³"), found.end())
            yield Edit(found.span(), "*".join(word) if is_raised else f"({'*'.join(word)})")


def _run_on_calls(text: str, _: Reading) -> Iterator[Edit]:
    return (Edit(found.span(), f"{found[1]}({found[2]})") for found in _RUN_ON.finditer(text))


def _defined_constants(text: str, reading: Reading) -> Iterator[Edit]:
    """``pi = p*q - c*q`` may be a profit."""
    is_statement = reading.is_text and reading.texts[0].text == text
    if not is_statement and (found := _DEFINED_CONSTANT.match(text)):
        yield Edit(found.span(1), f"{found[1]} real, {found[1]}")


def _gamma_factors(text: str, reading: Reading) -> Iterator[Edit]:
    if "gamma" in reading.names.scalars:
        yield from (Edit(found.span(), "gamma*") for found in _GAMMA.finditer(text))


KINDS = (
    Kind(
        _labels,
        "{} as part of the formula",
        "{} as a label",
        "remove {} if it is a label, and else put * for the space beside it",
    ),
    Kind(
        _side_conditions,
        "the wide gap as a product",
        "a condition after the wide gap",
        "put 'for' in front of a condition, or * between factors",
    ),
    Kind(
        _multiples_of_e,
        "{} as a decimal",
        "Euler's number in {}",
        "write {} in the form 2*10^(-1) or 2*e - 1",
    ),
    Kind(
        _periods,
        "{} as a product",
        "{} as a repeating decimal",
        "write {} as a fraction, or with *",
    ),
    Kind(_mixed_numbers, "{} as a product", "{} as a mixed number", "put + or * in {}"),
    Kind(_crosses, "x as part of a symbol", "x as times", "write * for times, or x_1 for a symbol"),
    Kind(_run_on_products, "{} as one symbol", "{} as a product", "put * in {}, or rename it"),
    Kind(_run_on_calls, "{} as a symbol", "{} as a call", "put brackets in {}, or rename it"),
    Kind(
        _defined_constants,
        "{} as the constant",
        "{} as a variable",
        "assume '{} real' if it is a variable, and else put it on the right of its equation",
    ),
    Kind(
        _gamma_factors,
        "gamma(...) as the gamma function",
        "gamma as a factor",
        "write Gamma(...) for the function, or gamma*(...)",
    ),
)

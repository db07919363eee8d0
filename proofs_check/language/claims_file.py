"""Read a TOML file of ``[[claim]]`` tables, however an editor saved it."""

import codecs
import os
import re
import tomllib
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from proofs_check.language.vocabulary import correction
from symbolic.errors import InputError

MAX_BYTES = 4 * 2**20
MAX_CLAIMS = 10_000
MAX_ID_LENGTH = 200
KEYS = ("id", "claim", "assume", "model")

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
#: Comments and literal strings are matched too, so that a quote inside one starts nothing.
_STRINGS = re.compile(
    r"#[^\n]*|'''.*?'''|'[^'\n]*'" r'|(?P<basic>"""(?:\\.|[^\\])*?"""|"(?:\\.|[^"\\\n])*+")', re.S
)
#: Escapes that are meant as TOML. ``\nu``, ``\times`` and ``\right`` begin like one, but are not.
_TOML_ESCAPE = re.compile(
    r'\\(?:[\\"]|u[0-9A-Fa-f]{4}|U[0-9A-Fa-f]{8}|[ \t]*\n|r\\n|[nrt](?![A-Za-z]))|(\\)'
)
#: Stands in for a backslash that TOML would swallow, until its claim is known. A noncharacter.
_SWALLOWED = "\ufdd0"
#: What pasting from a document or a web page brings along.
_HINTS = {"[“”‘’]": "Use straight quotes.", "(?m)^```": "Remove the lines with ```."}


@dataclass(frozen=True)
class Entry:
    """One table of the file, still as text."""

    id: str
    claim: str
    assume: tuple[str, ...]
    model: str | None


def read_entries(path: str | os.PathLike[str]) -> list[Entry]:
    """The file's claims in order. One without an ``id`` is named by its place."""
    text = _decode(_contents(path), path).replace("\r\n", "\n").replace("\r", "\n")
    text = text.replace("\N{NO-BREAK SPACE}", " ")
    tables = _tables(_STRINGS.sub(_mark_backslashes, text), path)
    entries = [_entry(table, place) for place, table in enumerate(tables, 1)]
    for name, uses in Counter(entry.id for entry in entries).items():
        if uses > 1:
            raise InputError(f"the id {name!r} is used by {uses} claims; give each its own")
    return entries


def _contents(path: str | os.PathLike[str]) -> bytes:
    try:
        with Path(path).open("rb") as file:
            data = file.read(MAX_BYTES + 1)
    except (OSError, ValueError, TypeError) as error:
        cause = getattr(error, "strerror", None) or error
        raise InputError(f"cannot read the claims file {str(path)!r}: {cause}") from None
    if len(data) > MAX_BYTES:
        raise InputError(f"{str(path)!r} is larger than the limit of {MAX_BYTES // 2**20} MB")
    return data


def _decode(data: bytes, path: object) -> str:
    # Without a mark, UTF-16 shows in the zero byte of the first character, which is ASCII.
    unmarked = {0: "utf-16-be", 1: "utf-16-le"}.get(data[:2].find(0), "utf-8")
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), unmarked)
    try:
        return data.decode(encoding).lstrip("\ufeff")
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise InputError(
            f"line {line} of {str(path)!r} is not valid {encoding.upper()}; save the file as UTF-8"
        ) from None


def _mark_backslashes(string: re.Match[str]) -> str:
    if string["basic"] is None:
        return string[0]
    return _TOML_ESCAPE.sub(lambda escape: _SWALLOWED if escape[1] else escape[0], string[0])


def _tables(text: str, path: object) -> list[Mapping[str, Any]]:
    name = repr(str(path))
    try:
        document = tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        hint = next((f" {advice}" for sign, advice in _HINTS.items() if re.search(sign, text)), "")
        raise InputError(f"{name} is not valid TOML: {error}.{hint}") from None
    for key in document:
        if key != "claim":
            raise InputError(f"{name} has the unknown key {key!r}; start each claim with [[claim]]")
    tables = document.get("claim", [])
    if not isinstance(tables, list) or not all(isinstance(table, dict) for table in tables):
        raise InputError(f"start each claim in {name} with [[claim]], in double brackets")
    if not 1 <= len(tables) <= MAX_CLAIMS:
        raise InputError(
            f"{name} must hold 1 to {MAX_CLAIMS:,} [[claim]] tables, not {len(tables)}"
        )
    return tables


def _entry(table: Mapping[str, Any], place: int) -> Entry:
    identifier = table.get("id", f"claim{place}")
    identifier = str(identifier) if type(identifier) is int else identifier
    if not isinstance(identifier, str) or not 0 < len(identifier.strip()) <= MAX_ID_LENGTH:
        raise InputError(f"claim {place}: id must be text of 1 to {MAX_ID_LENGTH} characters")
    name = "claim " + repr(identifier.replace(_SWALLOWED, "\\"))
    for key in table:
        if key not in KEYS:
            raise InputError(
                f"{name} has the unknown key {key!r}.{correction(key, KEYS)} "
                f"The keys are {', '.join(KEYS)}."
            )
    if "claim" not in table:
        raise InputError(f"{name} has no formula; add a line such as claim = 'x^2 >= 0'")
    assume = table.get("assume", [])
    return Entry(
        _text(name, "id", identifier).strip(),
        _text(name, "claim", table["claim"]),
        tuple(_text(name, "assume", one) for one in (assume if type(assume) is list else [assume])),
        _text(name, "model", table.get("model", "")).strip() or None,
    )


def _text(name: str, key: str, value: object) -> str:
    if not isinstance(value, str):
        raise InputError(f"{name}: {key} must be text in quotes, not {type(value).__name__}")
    if swallowed := re.search(f"{_SWALLOWED}([A-Za-z]{{1,20}}|[ -~]?)", value):
        command = "\\" + swallowed[1]
        raise InputError(
            f"{name}: in double quotes, TOML takes the backslash of {command} for an escape. "
            f"Put the value of {key} in single quotes, as in '{command}', or double each backslash."
        )
    return value

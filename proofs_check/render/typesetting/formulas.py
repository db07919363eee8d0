"""Formulas as LaTeX to paste, as a whole document, or as JSON."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any, Literal

from proofs_check.render.typesetting import tex
from proofs_check.render.typesetting.shorthands import fits_in_a_sentence
from symbolic.notation.printers.latex import latex as one_line
from symbolic.notation.printers.lines import fit
from symbolic.notation.tree import Node

#: The ems that LaTeX's article class leaves beside an equation's number, at 10 to 12 points.
ROOM = 31
_STANDALONE_ROOM = 43
_PREAMBLE = r"""\documentclass{article}
\usepackage{amsmath,amssymb}
\usepackage[margin=1in]{geometry}
\numberwithin{equation}{section}
\allowdisplaybreaks
\setlength{\parindent}{0pt}
\raggedright
\raggedbottom
\newcommand{\formula}[2]{\stepcounter{section}\subsubsection*{#1 \normalfont #2}}
\begin{document}"""


@dataclass(frozen=True)
class Entry:
    """One formula, with what is needed to read it."""

    id: str
    title: str
    #: "checked" is a statement that its source does not print in this form.
    form: Literal["derived", "printed", "checked"]
    #: None for a statement in words, which ``title`` then gives.
    equation: Node | None
    conditions: tuple[Node, ...] = ()
    definitions: tuple[Node, ...] = ()
    #: How doubtful or damaged text was read.
    readings: tuple[str, ...] = ()
    #: The derivation, as sentences and equations. It ends with ``equation``.
    steps: tuple[tuple[str, Node], ...] = ()

    @property
    def label(self) -> str:
        return f"eq:{self.id}" if self.form == "derived" else f"eq:{self.id}:{self.form}"


def formulas_data(found: Sequence[Entry], standalone: bool, checker: str) -> dict[str, Any]:
    """The ``source``, and each formula by itself on one line."""
    return {"formulas": list(map(_data, found)), "source": source(found, standalone, checker)}


def _data(entry: Entry) -> dict[str, Any]:
    return {
        "id": entry.id,
        "title": entry.title,
        "form": entry.form,
        "label": entry.label,
        "latex": entry.equation and one_line(entry.equation),
        "conditions": list(map(one_line, entry.conditions)),
        "definitions": list(map(one_line, entry.definitions)),
        "readings": list(entry.readings),
        "steps": [{"text": text, "latex": one_line(line)} for text, line in entry.steps],
    }


def source(found: Sequence[Entry], standalone: bool, checker: str) -> str:
    """Labelled equations to paste, or if ``standalone`` a whole document for pdflatex.

    A formula that is not derived comes with a caution, which names the command ``checker``.
    """
    room = _STANDALONE_ROOM if standalone else ROOM
    blocks = ["\n".join([_heading(one, standalone, checker), *_body(one, room)]) for one in found]
    if standalone:
        caution = rf"What is not marked as derived may be wrong: see \texttt{{{checker}}}."
        cautions = [caution] if any(entry.form != "derived" for entry in found) else []
        blocks = [_PREAMBLE, *cautions, *blocks, r"\end{document}"]
    return "\n\n".join(blocks)


def _heading(entry: Entry, standalone: bool, checker: str) -> str:
    """What the formula is: as a heading in a document, and otherwise as comments."""
    name = f"{entry.id}, as {entry.form}." if entry.equation else f"{entry.id}, in our words."
    title = entry.title if entry.equation else ""
    if standalone:
        readings = f"\n{{\\small {tex.prose(' '.join(entry.readings))}\\par}}"
        heading = rf"\formula{{{tex.text(name)}}}{{{tex.prose(title)}}}"
        return heading + (readings if entry.readings else "")
    notes = [f"{name} {title}", *entry.readings]
    notes += [f"It may be wrong: see {checker} {entry.id}"] * (entry.form != "derived")
    return "\n".join(f"% {line}".rstrip() for line in notes)


def _body(entry: Entry, room: int) -> list[str]:
    if entry.equation is None:
        return [tex.prose(f"{entry.title}.")]
    lines = []
    for number, (text, line) in enumerate(entry.steps, 1):
        lines.append(tex.prose(text))
        if number < len(entry.steps):
            lines.append(tex.equation(fit(line, room), f"{entry.label}:step{number}"))
    lines.append(tex.equation(fit(entry.equation, room), entry.label))
    return [*lines, *_clauses(entry, room)]


def _clauses(entry: Entry, room: int) -> Iterator[str]:
    """The "for ..., where ..." after an equation. Only the long definitions are displayed."""
    short = [tex.inline(one) for one in entry.definitions if fits_in_a_sentence(one)]
    long = [one for one in entry.definitions if not fits_in_a_sentence(one)]
    clauses = [f"for {', '.join(map(tex.inline, entry.conditions))}"] if entry.conditions else []
    if long:
        clauses.append(f"where {', '.join(short)} and" if short else "where")
    elif short:
        clauses.append("where " + " and ".join(filter(None, [", ".join(short[:-1]), short[-1]])))
    if clauses:
        yield ", ".join(clauses) + ("" if long else ".")
    for number, definition in enumerate(long, 1):
        if number > 1:
            yield "and"
        yield tex.equation(fit(definition, room), f"{entry.label}:where{number}")

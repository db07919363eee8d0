"""Text that has a second meaning, found by respelling it and reading it again."""

from collections.abc import Callable, Iterator, Sequence
from itertools import islice, product

from proofs_check.language.meanings import labels
from proofs_check.language.meanings.reading import MAX_READINGS, Doubt, Reading
from proofs_check.language.meanings.respellings import KINDS, Edit, Kind
from proofs_check.language.source import MAX_LENGTH, Source
from symbolic.errors import InputError
from symbolic.notation.tree import Condition

Parts = Sequence[str | Condition]
Read = Callable[[Parts], Reading]
#: Edits, each with the place of its text among the parts.
Edits = list[tuple[int, Edit]]
_MOST_EDITS = 12


def readings(parts: Parts, read: Read) -> Iterator[Reading]:
    """The text as it stands, and then with each choice of the kinds of respelling."""
    try:
        literal = read(parts)
    except InputError as error:
        raise _blamed(parts, read) or error from None
    kinds: list[tuple[Kind, Edits]] = []
    allowed = _allowed_edits(parts)
    for kind in KINDS:
        edits = list(islice(_candidates(kind, literal), allowed + 1))
        if (allowed := allowed - len(edits)) < 0:
            shown = _quoted(parts, edits)
            meaning = "it may be read with " + kind.respelt.format(shown)
            yield literal.doubting(Doubt(meaning, kind.advice.format(shown)))
            return
        if edits and not _differs(_reread(parts, edits, read), literal):
            edits = [one for one in edits if _differs(_reread(parts, [one], read), literal)]
        if edits:
            kinds.append((kind, edits))
    for taken in islice(product((False, True), repeat=len(kinds)), 2 * MAX_READINGS):
        chosen = [one for (_, edits), on in zip(kinds, taken, strict=True) if on for one in edits]
        if (reading := _reread(parts, chosen, read) if chosen else literal) is None:
            continue
        for (kind, edits), on in zip(kinds, taken, strict=True):
            shown = _quoted(parts, edits)
            choice = kind.respelt if on else kind.as_written
            reading = reading.choosing(choice.format(shown), kind.advice.format(shown))
        yield reading


def _allowed_edits(parts: Parts) -> int:
    """Each edit costs a whole reading, so a long text gets fewer."""
    length = sum(len(one) for one in parts if isinstance(one, str))
    return min(_MOST_EDITS, MAX_LENGTH // (1 + length))


def _blamed(parts: Parts, read: Read) -> InputError | None:
    """The error for a text that only a label or a bracketed condition keeps from being read."""
    if not isinstance(text := parts[0], str) or len(text) > MAX_LENGTH:
        return None
    for span, advice in islice(labels.obstacles(text), _allowed_edits(parts)):
        if _reread(parts, [(0, Edit(span, " "))], read) is not None:
            return Source(text, "the claim").refuse(span[0], advice)
    return None


def _candidates(kind: Kind, literal: Reading) -> Iterator[tuple[int, Edit]]:
    for place, source in enumerate(literal.parsed.sources):
        if isinstance(source, Source):
            yield from ((place, edit) for edit in kind.edits(source.text, literal))


def _reread(parts: Parts, edits: Edits, read: Read) -> Reading | None:
    """The claim after ``edits``, or None if they leave no claim, as in ``x = (3)``."""
    changed = list(parts)
    for place, edit in sorted(edits, key=lambda one: one[1].span, reverse=True):
        text = str(changed[place])
        changed[place] = text[: edit.span[0]] + edit.replacement + text[edit.span[1] :]
    try:
        return read(changed)
    except InputError:
        return None


def _quoted(parts: Parts, edits: Edits) -> str:
    texts = dict.fromkeys(str(parts[place])[slice(*edit.span)] for place, edit in edits)
    return " and ".join(islice(texts, 3))


def _differs(other: Reading | None, literal: Reading) -> bool:
    return other is not None and other.nodes != literal.nodes

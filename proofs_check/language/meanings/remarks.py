"""Notes on a user's claim that reads well, but perhaps not as it was meant."""

from collections.abc import Iterator

from proofs_check.claims.theory import Theory
from proofs_check.language import vocabulary
from proofs_check.language.meanings.reading import Reading
from symbolic.notation import tree
from symbolic.notation.printers.plain import plain
from symbolic.notation.records import calls_of
from symbolic.notation.tree import Chain, Indexed, Node

_LONGEST_LIKELY_PRODUCT = 3


def remarks(reading: Reading) -> Iterator[str]:
    yield from _on_spelling(reading.statement)
    if reading.claim.theory is None:
        yield from _on_idle_assumptions(reading)
    else:
        yield from _on_strangers(reading, reading.claim.theory)


def _on_spelling(statement: Chain) -> Iterator[str]:
    names = tree.free_names(statement)
    known = {*names, "pi"}
    for name in sorted(filter(str.isalnum, names)):
        is_short = vocabulary.is_word(name) and len(name) <= _LONGEST_LIKELY_PRODUCT
        if is_short or any(name[:cut] in known and name[cut:] in known for cut in range(len(name))):
            yield f"{name} is read as one symbol."
    for sequence in sorted({entry.name for entry in tree.find(Indexed, statement)}):
        for name in sorted(name for name in names if name.removeprefix(sequence).isdigit()):
            yield f"{name} is a symbol of its own, and no entry of {sequence}."
    if "gamma" in names and calls_of(statement, "gamma"):
        yield "gamma(...) is the gamma function; write gamma*(...) for a product."


def _on_idle_assumptions(reading: Reading) -> Iterator[str]:
    used, assumed = _symbols(reading.statement), list(map(_symbols, reading.assumptions))
    for one, names in zip(reading.assumptions, assumed, strict=True):
        others = (other for other in assumed if other is not names)
        if used and names and names.isdisjoint(used.union(*others)):
            yield f"The assumption {plain(one)} has no symbol in common with the claim."


def _on_strangers(reading: Reading, theory: Theory) -> Iterator[str]:
    supplied = set(theory.heads) - tree.free_names(reading.statement)
    known = supplied.union(theory.symbols, _symbols(*reading.assumptions))
    for name in sorted(_symbols(reading.statement) - known):
        yield f"{name} is not one of the model's names, so it may have any real value."


def _symbols(*nodes: Node) -> set[str]:
    return {entry.name for entry in tree.find(Indexed, *nodes)} | tree.free_names(*nodes)

"""Notes on a user's claim that reads well, but perhaps not as it was meant."""

from collections.abc import Iterator

from proofs_check.claims.claim import Claim
from proofs_check.claims.theory import Theory
from proofs_check.language import vocabulary
from symbolic.notation import tree
from symbolic.notation.printers.plain import plain
from symbolic.notation.tree import Call, Chain, Indexed, Node

_LONGEST_LIKELY_PRODUCT = 3


def remarks(claim: Claim) -> Iterator[str]:
    assert claim.statement is not None
    yield from _on_spelling(claim.statement)
    if claim.theory is None:
        yield from _on_idle_assumptions(claim.statement, claim)
    else:
        yield from _on_strangers(claim.statement, claim, claim.theory)


def _on_spelling(statement: Chain) -> Iterator[str]:
    parts, names = list(tree.walk(statement)), tree.free_names(statement)
    known = {*names, "pi"}
    for name in sorted(filter(str.isalnum, names)):
        is_short = vocabulary.is_word(name) and len(name) <= _LONGEST_LIKELY_PRODUCT
        if is_short or any(name[:cut] in known and name[cut:] in known for cut in range(len(name))):
            yield f"{name} is read as one symbol."
    for sequence in sorted({part.name for part in parts if isinstance(part, Indexed)}):
        for name in sorted(name for name in names if name.removeprefix(sequence).isdigit()):
            yield f"{name} is a symbol of its own, and no entry of {sequence}."
    if "gamma" in names and any(isinstance(p, Call) and p.function == "gamma" for p in parts):
        yield "gamma(...) is the gamma function; write gamma*(...) for a product."


def _on_idle_assumptions(statement: Chain, claim: Claim) -> Iterator[str]:
    used, assumed = _symbols(statement), [_symbols(one) for one in claim.assumptions]
    for one, names in zip(claim.assumptions, assumed, strict=True):
        others = (other for other in assumed if other is not names)
        if used and names and names.isdisjoint(used.union(*others)):
            yield f"The assumption {plain(one)} has no symbol in common with the claim."


def _on_strangers(statement: Chain, claim: Claim, theory: Theory) -> Iterator[str]:
    supplied = set(theory.heads) - tree.free_names(statement)
    known = supplied.union(theory.symbols, *map(_symbols, claim.assumptions))
    for name in sorted(_symbols(statement) - known):
        yield f"{name} is not one of the model's names, so it may have any real value."


def _symbols(node: Node) -> set[str]:
    sequences = {part.name for part in tree.walk(node) if isinstance(part, Indexed)}
    return sequences | tree.free_names(node)

"""A name that nothing constrains may have its conventional meaning."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache
from itertools import starmap

from proofs_check.language.meanings import imaginary
from proofs_check.language.meanings.reading import MAX_READINGS, Doubt, Reading, links
from proofs_check.language.reader import read_term
from symbolic.functions.record import Trait
from symbolic.notation import tree
from symbolic.notation.records import has_trait
from symbolic.notation.tree import Condition, Indexed, IsInteger, Name, Node, Term


@dataclass(frozen=True)
class _Convention:
    meaning: str
    #: In plain maths, with ``n`` and ``m`` for the indices. Empty if we cannot express it.
    formula: str = ""
    #: Whether it is a sequence, whose index counts from 0.
    counts: bool = False
    #: The letter is so often arbitrary that the meaning is taken only in an equation, which is
    #: hardly true by chance.
    is_faint: bool = False
    #: The name is used for nothing else, so the claim need not single the value out.
    is_certain: bool = False


_EULER = _Convention("Euler's constant", "-diff(gamma(t), t = 1)")
_CATALAN = _Convention("Catalan's constant", "sum((-1)^k/(2*k + 1)^2, k, 0, oo)")
_GOLDEN = _Convention("the golden ratio", "(1 + sqrt(5))/2")
_PI = _Convention("the number pi", "pi")
_SPELT_OUT = {
    _EULER: ("EulerGamma", "euler_gamma", "gamma_EM"),
    _CATALAN: ("Catalan", "catalan"),
    _GOLDEN: ("GoldenRatio", "golden_ratio"),
}
_POWERS = "((1 + sqrt(5))/2)^n", "((1 - sqrt(5))/2)^n"
#: By name and count of indices.
_CONVENTIONS = {
    ("E", 0): _Convention("Euler's number", "e"),
    **{(name, 0): _PI for name in ("Pi", "PI")},
    ("M_PI", 0): replace(_PI, is_certain=True),
    **{(name, 0): _EULER for name in ("gamma", "gamma_E")},
    ("G", 0): _CATALAN,
    ("phi", 0): _GOLDEN,
    **{(name, 0): replace(one, is_certain=True) for one in _SPELT_OUT for name in _SPELT_OUT[one]},
    ("C", 0): replace(_EULER, is_faint=True),
    ("Phi", 0): replace(_GOLDEN, is_faint=True),
    ("tau", 0): _Convention("a full turn", "2*pi", is_faint=True),
    ("Gamma", 1): _Convention("the gamma function", "gamma(n)", is_certain=True),
    ("gamma", 1): _Convention("the gamma function", "gamma(n)", is_faint=True),
    ("Beta", 2): _Convention("the beta function", "beta(n, m)", is_certain=True),
    ("C", 2): _Convention("a binomial coefficient", "binomial(n, m)", is_faint=True),
    ("H", 1): _Convention("the harmonic numbers", "sum(1/k, k, 1, n)", True),
    ("F", 1): _Convention("the Fibonacci numbers", "({} - {})/sqrt(5)".format(*_POWERS), True),
    ("L", 1): _Convention("the Lucas numbers", " + ".join(_POWERS), True, True),
    ("C", 1): _Convention("the Catalan numbers", "binomial(2*n, n)/(n + 1)", True, True),
    ("T", 1): _Convention("the triangular numbers", "n*(n + 1)/2", True, True),
    ("B", 1): _Convention("the Bernoulli or Bell numbers"),
    ("E", 1): _Convention("the Euler numbers", is_faint=True),
    ("zeta", 1): _Convention("a value of the zeta function"),
    ("delta", 2): _Convention("Kronecker's delta"),
}
#: Letters that suggest some constant as the one symbol in the value of an operation.
_LONE = frozenset({"A", "C", "K", "Omega"})
#: In an inequality, these letters are arbitrary beside their neighbours, or as an angle.
_NEIGHBOURS = {"gamma": {"alpha", "beta"}, "phi": {"theta"}}
_SUBSCRIPTED = re.compile(r"([A-Z]|zeta|delta)(?:_([i-nprN]{1,2})|([0-9]{1,9}))")
#: How far from a conventional value its rivals lie, as a share of it.
_NEARBY = ("1/20", "-1/20")
#: As subscripts, these number a few parameters more often than they pick entries of a sequence.
_LABELS = frozenset(map(tree.number, range(3)))
_DISTRIBUTIONS = frozenset({"F", "G", "H", "Phi"})

Key = tuple[str, int]
_tree = cache(read_term)


def readings(reading: Reading) -> list[Reading]:
    """``reading`` with the conventional meanings of its names."""
    if not reading.is_text:  # A SymPy symbol is plainly a symbol.
        return [reading]
    constrained = _constrained(reading)
    reading = reading.doubting(*imaginary.doubts(reading, constrained))
    found = [pair for pair in dict.fromkeys(_conventions(reading)) if pair[0][0] not in constrained]
    for (name, count), one in found:
        if not one.formula:
            advice = f"write that out, or if it is arbitrary, {_remedy(name, count)}"
            meaning = f"{name} may stand for {one.meaning}"
            reading = reading.doubting(Doubt(meaning, advice, spares_proof=True))
    known = [(key, one) for key, one in found if one.formula]
    choices = [*([known] if known[1:] else []), *([one] for one in known)][:MAX_READINGS]
    return [replace(reading, conventional=tuple(_rivalled(reading, dict(one)) for one in choices))]


def _remedy(name: str, indices: int) -> str:
    return "rename it" if indices else f"assume '{name} real'"


def _parts(term: Node, bound: tree.Bound) -> tuple[str, tuple[Term, ...]]:
    """The name and the indices of a free symbol or an entry. Any other term has neither."""
    if isinstance(term, Indexed):
        return term.name, term.indices
    if not isinstance(term, Name) or term.name in bound:
        return "", ()
    if found := _SUBSCRIPTED.fullmatch(term.name):
        return found[1], tuple(map(Name, found[2])) if found[2] else (tree.number(int(found[3])),)
    return term.name, ()


def _constrained(reading: Reading) -> set[str]:
    """The names that an assumption bounds, defines or declares. Defining another does not count."""
    names, assumed = reading.names, reading.assumptions
    subjects: list[Node] = [one for one in assumed if isinstance(one, IsInteger)]
    for link in links(assumed):
        is_definition = "=" in link.operators and isinstance(link.terms[0], Name | Indexed)
        subjects.append(link.terms[0] if is_definition else link)
    subjects += map(Name, (*names.reals, *names.supplied))
    return {name for name, _ in starmap(_parts, tree.scoped(*subjects)) if name}


def _conventions(reading: Reading) -> Iterator[tuple[Key, _Convention]]:
    statement = reading.statement
    free, inner = tree.free_names(statement), list(tree.walk(statement))
    is_equation = "=" in statement.operators
    waves = (part for part in inner if has_trait(part, Trait.PERIODIC))
    angles = tree.free_names(*waves)
    for name, indices in starmap(_parts, tree.scoped(*reading.nodes)):
        if (known := _CONVENTIONS.get((name, len(indices)))) is None:
            continue
        is_general = known.counts and bool(tree.free_names(indices[0]))
        is_arbitrary = name in _NEIGHBOURS and (name in angles or free & _NEIGHBOURS[name])
        if is_equation or not (known.is_faint or is_arbitrary):
            yield (name, len(indices)), known
        elif is_general:
            yield (name, len(indices)), _Convention(known.meaning)
    if len(free) == 1 and free <= _LONE and any(isinstance(p, tree.Binder) for p in inner):
        yield (min(free), 0), _Convention("a named constant")
    if free == {"omega"} and is_equation:
        yield ("omega", 0), _Convention("a complex root of unity")
    yield from _barred(reading)


def _barred(reading: Reading) -> Iterator[tuple[Key, _Convention]]:
    """A bar makes a mean of a sequence, and a tail of a distribution function."""
    names = {one.name for one in tree.find(Name, *reading.nodes)}
    sequences = {one.name for one in tree.find(Indexed, *reading.nodes)}
    for name in sorted(one for one in names if one.endswith("bar")):
        base = name.removesuffix("bar")
        if base in sequences or {f"{base}1", f"{base}2"} <= names:
            yield (name, 0), _Convention(f"the mean of {base}")
        elif base in names & _DISTRIBUTIONS:
            yield (name, 0), _Convention(f"1 - {base}")


def _rivalled(reading: Reading, meanings: dict[Key, _Convention]) -> Reading:
    """``reading`` with the ``meanings`` put in, and the rivals that show if they are meant."""
    taken = _taking(reading, meanings)
    doubtful = {key: one for key, one in meanings.items() if not one.is_certain}
    if not doubtful:
        return taken
    uses = starmap(_parts, tree.scoped(*reading.nodes))
    subscripts = [indices for name, indices in uses if (name, len(indices)) in doubtful]
    if all(one and {*one} <= _LABELS for one in subscripts):
        return replace(taken, rivals=())
    # Moving a sequence too would often make a limit infinite, which is harder to refute.
    doubtful = {key: one for key, one in doubtful.items() if not key[1]} or doubtful
    moved = ({key: _moved(one, step) for key, one in doubtful.items()} for step in _NEARBY)
    return replace(taken, rivals=tuple(_taking(reading, meanings | one).claim for one in moved))


def _moved(known: _Convention, step: str) -> _Convention:
    """A sequence is shifted as well as scaled, for a multiple of it obeys the same recurrence."""
    shift = f" + ({step})" if known.counts else ""
    return replace(known, formula=f"({known.formula})*(1 + ({step})){shift}")


def _taking(reading: Reading, meanings: dict[Key, _Convention]) -> Reading:
    """``reading`` with the ``meanings`` put in, at those indices where they are defined."""
    assumed = tree.free_names(*reading.assumptions)
    domain: list[Condition] = []

    def change(term: Term, bound: tree.Bound) -> Term:
        name, indices = _parts(term, bound)
        if (known := meanings.get((name, len(indices)))) is None:
            return term
        if known.counts:
            domain.extend(_domain(indices[0], bound, assumed))
        return tree.substitute(_tree(known.formula), dict(zip("nm", indices, strict=False)))

    taken = reading.rewritten(change)
    taken = taken.assuming(tuple(dict.fromkeys((*taken.claim.assumptions, *domain))))
    for (name, count), known in meanings.items():
        remedy = _remedy(name, count)
        taken = taken.noting(f"{name} is read as {known.meaning}; {remedy} if it is arbitrary.")
        spellings = _SPELT_OUT.get(known)
        written = f"write {spellings[0]} for the constant" if spellings else f"write {name} out"
        taken = taken.choosing(f"{name} as {known.meaning}", f"{written}, or {remedy}")
    return taken


def _domain(index: Term, bound: tree.Bound, assumed: frozenset[str]) -> Sequence[Condition]:
    """An index counts from 1 unless an assumption says otherwise."""
    names = tree.free_names(index)
    free = [Name(name) for name in sorted(names - bound)]
    counted = [tree.relation(one, ">=", tree.number(1)) for one in free if one.name not in assumed]
    is_compound = names and not names & bound and not isinstance(index, Name)
    inside = [tree.relation(index, ">=", tree.number(0))] if is_compound else []
    return [*map(IsInteger, free), *counted, *inside]

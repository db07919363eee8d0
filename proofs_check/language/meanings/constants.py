"""A name that nothing constrains may have its conventional meaning."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache

from proofs_check.language.meanings.reading import Doubt, Reading, links, scoped
from proofs_check.language.reader import read_term
from proofs_check.language.source import Source
from symbolic.notation import tree
from symbolic.notation.tree import Call, Condition, Indexed, IsInteger, Name, Node, Pow, Term


@dataclass(frozen=True)
class _Convention:
    meaning: str
    #: In plain maths, with ``n`` and ``m`` for the indices. Empty if we cannot express it.
    formula: str = ""
    #: Symbols beside which the name is just the next letter of the alphabet.
    neighbours: tuple[str, ...] = ()
    #: The least index, for a sequence.
    first: int | None = None


_EULER = _Convention("Euler's constant", "-diff(gamma(t), t = 1)")
_CATALAN = _Convention("Catalan's constant", "sum((-1)^k/(2*k + 1)^2, k, 0, oo)")
_GOLDEN = _Convention("the golden ratio", "(1 + sqrt(5))/2")
_BINET = "(((1 + sqrt(5))/2)^n - ((1 - sqrt(5))/2)^n)/sqrt(5)"
#: By name and count of indices.
_CONVENTIONS = {
    ("E", 0): _Convention("Euler's number", "e"),
    **{(name, 0): _Convention("the number pi", "pi") for name in ("Pi", "PI")},
    **{(name, 0): _EULER for name in ("EulerGamma", "eulergamma", "euler_gamma", "gamma_E")},
    ("gamma", 0): replace(_EULER, neighbours=("alpha", "beta")),
    **{(name, 0): _CATALAN for name in ("G", "Catalan", "catalan")},
    **{(name, 0): _GOLDEN for name in ("GoldenRatio", "golden_ratio")},
    ("phi", 0): replace(_GOLDEN, neighbours=("theta",)),
    ("Gamma", 1): _Convention("the gamma function", "gamma(n)"),
    ("Beta", 2): _Convention("the beta function", "beta(n, m)"),
    ("H", 1): _Convention("the harmonic numbers", "sum(1/k, k, 1, n)", first=0),
    ("F", 1): _Convention("the Fibonacci numbers", _BINET, first=0),
    ("B", 1): _Convention("the Bernoulli or Bell numbers"),
    ("delta", 2): _Convention("Kronecker's delta"),
}
#: Letters that are so often any sequence that only a general index suggests more.
_GENERAL_TERMS = {
    "C": _Convention("the Catalan numbers"),
    "L": _Convention("the Lucas numbers"),
    "E": _Convention("the Euler numbers"),
    "T": _Convention("the triangular numbers"),
}
#: Letters that suggest a constant only as the one symbol in the value of an operation.
_LONE = _Convention("a named constant")
_LONE_LETTERS = frozenset({"A", "C", "K", "Phi", "tau", "Omega"})
_SUBSCRIPTED = re.compile(r"([A-Z])(?:_([ijkmnN])|([0-9]+))")
_WAVES = frozenset({"sin", "cos", "tan", "cot", "sec", "csc"})

Key = tuple[str, int]


def readings(reading: Reading) -> Iterator[Reading]:
    """``reading`` with the conventional meanings of its names."""
    if not isinstance(reading.parsed.sources[0], Source):  # A SymPy symbol is plainly a symbol.
        yield reading
        return
    constrained = _constrained(reading)
    reading = reading.doubting(*_imaginary(reading, constrained))
    found = {key: one for key, one in _conventions(reading) if key[0] not in constrained}
    for (name, count), one in found.items():
        if not one.formula:
            advice = "rename it if it is arbitrary" if count else f"assume '{name} real' if not"
            meaning = f"{name} may stand for {one.meaning}, which cannot be checked"
            reading = reading.doubting(Doubt(meaning, advice, spares_proof=True))
    known = [(key, one) for key, one in found.items() if one.formula]
    choices = [*([known] if known[1:] else []), *([one] for one in known)]
    yield replace(reading, conventional=tuple(_taking(reading, dict(one)) for one in choices))


def _parts(term: Node, bound: frozenset[str]) -> tuple[str, tuple[Term, ...]] | None:
    """The name and the indices of a free symbol or an entry."""
    if isinstance(term, Indexed):
        return term.name, term.indices
    if not isinstance(term, Name) or term.name in bound:
        return None
    if found := _SUBSCRIPTED.fullmatch(term.name):
        return found[1], (Name(found[2]) if found[2] else tree.number(int(found[3])),)
    return term.name, ()


def _constrained(reading: Reading) -> set[str]:
    """The names that an assumption bounds, defines or declares. Defining another does not count."""
    names, assumed = reading.parsed.names, reading.claim.assumptions
    subjects: list[Node] = [one for one in assumed if isinstance(one, IsInteger)]
    for link in links(assumed):
        is_definition = "=" in link.operators and isinstance(link.terms[0], Name | Indexed)
        subjects.append(link.terms[0] if is_definition else link)
    subjects += map(Name, (*names.reals, *names.supplied))
    found = (_parts(*pair) for subject in subjects for pair in scoped(subject))
    return {parts[0] for parts in found if parts}


def _conventions(reading: Reading) -> Iterator[tuple[Key, _Convention]]:
    statement = reading.statement
    free, inner = tree.free_names(statement), list(tree.walk(statement))
    angles = {p.arguments[0] for p in inner if isinstance(p, Call) and p.function in _WAVES}
    has_binder = any(isinstance(part, tree.Binder) for part in inner)
    for term, bound in (pair for node in reading.nodes for pair in scoped(node)):
        if (parts := _parts(term, bound)) is None or term in angles:
            continue
        name, indices = parts
        key = name, len(indices)
        if (known := _CONVENTIONS.get(key)) and free.isdisjoint(known.neighbours):
            yield key, known
        elif name in _GENERAL_TERMS and len(indices) == 1 and tree.free_names(indices[0]):
            yield key, _GENERAL_TERMS[name]
        elif name in _LONE_LETTERS and free == {name} and has_binder:
            yield key, _LONE


@cache
def _tree(formula: str) -> Term:
    return read_term(formula)


def _taking(reading: Reading, meanings: dict[Key, _Convention]) -> Reading:
    """``reading`` with the ``meanings`` put in, at those indices where they are defined."""
    assumed = set[str]().union(*map(tree.free_names, reading.claim.assumptions))
    domain: list[Condition] = []

    def change(term: Term, bound: frozenset[str]) -> Term:
        name, indices = _parts(term, bound) or ("", ())
        if (known := meanings.get((name, len(indices)))) is None:
            return term
        if known.first is not None:
            domain.extend(_domain(indices[0], known.first, bound, assumed))
        return tree.substitute(_tree(known.formula), dict(zip("nm", indices, strict=False)))

    taken = reading.rewritten(change)
    taken = taken.assuming(tuple(dict.fromkeys((*taken.claim.assumptions, *domain))))
    for (name, count), known in meanings.items():
        remedy = "rename it" if count else f"assume '{name} real'"
        taken = taken.noting(f"{name} is read as {known.meaning}; {remedy} if it is arbitrary.")
        taken = taken.choosing(f"{name} as {known.meaning}", f"write {name} out, or {remedy}")
    return taken


def _domain(
    index: Term, first: int, bound: frozenset[str], assumed: set[str]
) -> Sequence[Condition]:
    """An index counts from 1 unless an assumption says otherwise."""
    names = tree.free_names(index)
    free = [Name(name) for name in sorted(names - bound)]
    counted = [tree.relation(one, ">=", tree.number(1)) for one in free if one.name not in assumed]
    is_compound = names and not names & bound and not isinstance(index, Name)
    inside = [tree.relation(index, ">=", tree.number(first))] if is_compound else []
    return [*map(IsInteger, free), *counted, *inside]


def _imaginary(reading: Reading, constrained: set[str]) -> Iterator[Doubt]:
    """A proof for every real ``i`` carries over only to an equation between analytic functions."""
    inner = [part for node in reading.nodes for part in tree.walk(node)]
    indices = {
        one.name
        for use, _ in reading.parsed.names.uses
        for one in use.subscripts
        if isinstance(one, Name)
    }
    for part in inner:
        if isinstance(part, Indexed | tree.Sum | tree.Product):
            indices |= tree.free_names(part) if isinstance(part, Indexed) else _range_names(part)
    free = set[str]().union(*map(tree.free_names, reading.nodes))
    for name in sorted({"i", "I", "j"} & free - constrained - indices):
        above = [p for p in inner if isinstance(p, Term) and name in tree.free_names(p)]
        is_equation = {*reading.statement.operators} == {"="}
        is_linear = inner.count(Name(name)) == 1 and not any(
            isinstance(p, Call | Pow) for p in above
        )
        if is_linear and not {"=", "!="} & {*reading.statement.operators}:
            continue
        if name == "j" and free != {name} and not any(map(_is_exponential, above)):
            continue
        yield Doubt(
            f"{name} may be the imaginary unit, and complex numbers are not supported",
            f"write the real and imaginary parts as two claims, or assume '{name} real'",
            spares_proof=is_equation and all(map(_is_analytic, above)),
        )


def _range_names(ranged: tree.Ranged) -> set[str]:
    return {*tree.free_names(ranged.lower), *tree.free_names(ranged.upper)}


def _is_exponential(term: Term) -> bool:
    is_power = isinstance(term, Pow) and term.base in (tree.Constant("e"), Name("E"))
    return is_power or (isinstance(term, Call) and term.function == "exp")


def _is_analytic(term: Term) -> bool:
    if isinstance(term, Pow):
        is_whole = isinstance(term.exponent, tree.Number) and term.exponent.value.denominator == 1
        return is_whole or _is_exponential(term)
    if isinstance(term, Call):
        return term.function in ("exp", "sin", "cos", "sinh", "cosh")
    return not isinstance(term, tree.Binder)

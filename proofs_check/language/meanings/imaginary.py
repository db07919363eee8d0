"""A free ``i`` may be the imaginary unit, which the engine does not have."""

from collections.abc import Iterator

from proofs_check.language.meanings.reading import Doubt, Reading
from symbolic.notation import tree
from symbolic.notation.tree import Call, Indexed, Name, Pow, Term


def doubts(reading: Reading, constrained: set[str]) -> Iterator[Doubt]:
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
    for name in sorted({"i", "I", "j", "iota"} & free - constrained - indices):
        above = [p for p in inner if isinstance(p, Term) and name in tree.free_names(p)]
        is_equation = {*reading.statement.operators} == {"="}
        is_linear = inner.count(Name(name)) == 1 and not any(
            isinstance(p, Call | Pow) for p in above
        )
        if is_linear and not {"=", "!="} & {*reading.statement.operators}:
            continue
        if name == "j" and free != {name} and not is_equation:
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

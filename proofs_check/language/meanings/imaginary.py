"""A free ``i`` may be the imaginary unit, which the engine does not have."""

from collections.abc import Iterator

from proofs_check.language.meanings.reading import Doubt, Reading
from symbolic.notation import tree
from symbolic.notation.precedence import is_whole
from symbolic.notation.tree import Call, Indexed, Name, Pow, Term


def doubts(reading: Reading, constrained: set[str]) -> Iterator[Doubt]:
    """A proof for every real ``i`` carries over only to an equation between analytic functions."""
    inner = list(tree.walk(*reading.nodes))
    subscripts = (one for use, _ in reading.names.uses for one in use.subscripts)
    indices = {one.name for one in subscripts if isinstance(one, Name)}
    for part in inner:
        if isinstance(part, Indexed):
            indices |= tree.free_names(part)
        elif isinstance(part, tree.Sum | tree.Product):
            indices |= tree.free_names(part.lower, part.upper)
    free = tree.free_names(*reading.nodes)
    operators = {*reading.statement.operators}
    is_equation = operators == {"="}
    for name in sorted({"i", "I", "j", "iota"} & free - constrained - indices):
        above = [p for p in inner if isinstance(p, Term) and name in tree.free_names(p)]
        is_linear = not any(isinstance(p, Call | Pow) for p in above)
        if is_linear and inner.count(Name(name)) == 1 and not {"=", "!="} & operators:
            continue
        if name == "j" and free != {name} and not is_equation:
            continue
        yield Doubt(
            f"{name} may be the imaginary unit, and complex numbers are not supported",
            f"write the real and imaginary parts as two claims, or assume '{name} real'",
            spares_proof=is_equation and all(map(_is_analytic, above)),
        )


def _is_analytic(term: Term) -> bool:
    if isinstance(term, Pow):
        return is_whole(term.exponent) or term.base in (tree.Constant("e"), Name("E"))
    if isinstance(term, Call):
        return term.function in ("exp", "sin", "cos", "sinh", "cosh")
    return not isinstance(term, tree.Binder)

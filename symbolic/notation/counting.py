"""Which symbols a formula itself shows to be integers."""

from symbolic.notation import tree
from symbolic.notation.tree import Term


def bare_names(term: Term) -> frozenset[str]:
    """The symbols of a term that are not inside a function such as ``floor``."""
    if isinstance(term, tree.Name):
        return frozenset({term.name})
    if isinstance(term, tree.Call | tree.Binder):
        return frozenset()
    return frozenset[str]().union(*map(bare_names, tree.children(term)))


def is_sequential(limit: tree.Limit) -> bool:
    """Whether a limit at infinity runs through the integers, and not through all reals.

    It does if it says so, if its variable stands where only an integer has a meaning, or if the
    variable is always rounded in one way, so that the two limits are the same.

    >>> from symbolic.notation.tree import Call, Constant, Limit, Name, Pow, number
    >>> exponents = Name("x"), Call("floor", (Pow(Name("x"), number(2)),))
    >>> [is_sequential(Limit(Pow(number(-1), u), "x", Constant("oo"))) for u in exponents]
    [True, False]
    """
    body, variable = limit.body, limit.variable
    if limit.along_integers or variable in _counters(body):
        return True
    rounded = (tree.Call(way, (tree.Name(variable),)) for way in ("floor", "ceil"))
    return any(variable not in tree.free_names(_without(body, part)) for part in rounded)


def _without(term: Term, part: Term) -> Term:
    return tree.rewrite(term, lambda one, _: tree.number(0) if one == part else one)


def _counters(term: Term) -> frozenset[str]:
    inner = [_counters(child) for child in tree.children(term)]
    if isinstance(term, tree.Binder):
        inner[0] -= {term.variable}
    return frozenset[str]().union(*inner, *map(bare_names, _whole_places(term)))


def _whole_places(term: Term) -> tuple[Term, ...]:
    match term:
        case tree.Sum() | tree.Product():
            return term.lower, term.upper
        case tree.Indexed() | tree.Apply():
            return term.indices
        case tree.Pow(base, exponent) if _is_negative_number(base):
            return (exponent,)
    return ()


def _is_negative_number(term: Term) -> bool:
    match term:
        case tree.Neg(tree.Div(tree.Number(), tree.Number()) | tree.Number() | tree.Constant()):
            return True
        case tree.Div(numerator, tree.Number()):
            return _is_negative_number(numerator)
    return False

"""One record for each built-in function, which every part of the toolkit reads.

A family is a module here with a tuple ``RECORDS``. Nothing else lists the families, and none of
them loads a mathematical library.
"""

from collections.abc import Mapping
from importlib import import_module
from pkgutil import iter_modules

from symbolic.functions.record import Function, Trait

FUNCTIONS: Mapping[str, Function] = {
    function.name: function
    for module in iter_modules(__path__, f"{__name__}.")
    for function in getattr(import_module(module.name), "RECORDS", ())
}
#: The functions of the input language, under each of their spellings.
READABLE = {spelling: one for one in FUNCTIONS.values() for spelling in one.spellings}
#: Those of them that stand in a claim's tree once it is read.
CALLED = {one.name: one for one in READABLE.values() if Trait.ABBREVIATION not in one.traits}
#: The functions that SymPy has, by the names of its classes.
_IN_SYMPY = {one.libraries.sympy: one for one in FUNCTIONS.values()}


def of_sympy(expression: object) -> Function | None:
    """The record of the function that a SymPy expression applies, if it is SymPy's own."""
    kind = type(expression)
    is_own = (kind.__module__ or "").startswith("sympy.")
    return _IN_SYMPY.get(kind.__name__) if is_own else None

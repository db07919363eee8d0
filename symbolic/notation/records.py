"""The formulas of a function's record, as trees."""

from collections.abc import Callable, Mapping
from functools import partial

from symbolic.functions import FUNCTIONS
from symbolic.functions.formulas import Algebra
from symbolic.functions.record import Function, Trait
from symbolic.notation import tree
from symbolic.notation.tree import Call, Term

_ARITHMETIC: Mapping[str, Callable[..., Term]] = {
    "add": lambda *terms: tree.Add(terms),
    "mul": lambda *factors: tree.Mul(factors),
    "neg": tree.Neg,
    "div": tree.Div,
    "pow": tree.Pow,
    "pi": partial(tree.Constant, "pi"),
}


def _build(operation: str, *operands: Term) -> Term:
    if operation in _ARITHMETIC:
        return _ARITHMETIC[operation](*operands)
    return Call(operation, operands)


TREES = Algebra(tree.number, _build)


def written_out(call: Call) -> Term:
    """``call`` by its function's definition, if that has one."""
    function = FUNCTIONS[call.function]
    term: Term = function.by_definition(TREES, call.arguments) if function.definition else call
    return term


def applied(function: Function, arguments: tuple[Term, ...]) -> Term:
    """The tree that a reader of formulas makes of a function and its arguments."""
    call = Call(function.name, arguments)
    return written_out(call) if Trait.ABBREVIATION in function.traits else call


def has_trait(node: tree.Node, trait: Trait) -> bool:
    """Whether ``node`` calls a function that has ``trait``, or one of several."""
    function = FUNCTIONS.get(node.function) if isinstance(node, Call) else None
    return function is not None and bool(function.traits & trait)


def calls_of(node: tree.Node, *names: str) -> list[Call]:
    """The calls, anywhere in ``node``, of the functions with these ``names``."""
    return [call for call in tree.find(Call, node) if call.function in names]

"""The formulas in a record, run on any kind of value: balls, germs, trees or SymPy expressions.

They are in a part of the input language that Python's parser reads, and are never executed.
"""

import ast
from collections.abc import Callable, Mapping
from functools import cache
from typing import Any, NamedTuple, TypeAlias

#: A whole number, a name, or an operation followed by its operands.
Parsed: TypeAlias = int | str | tuple[Any, ...]

_OPERATIONS: Mapping[type, str] = {
    ast.Add: "add",
    ast.Mult: "mul",
    ast.Div: "div",
    ast.Pow: "pow",
    ast.Lt: "<",
    ast.LtE: "<=",
    ast.Eq: "=",
}
#: These are turned round, so that ``x > 0`` and ``x != 0`` both speak of the sign of x - 0.
_TURNED: Mapping[type, str] = {ast.Gt: "<", ast.GtE: "<=", ast.NotEq: "!="}


class Algebra(NamedTuple):
    """One kind of value."""

    number: Callable[[int], Any]
    #: Takes ``add``, ``neg``, ``mul``, ``div``, ``pow``, ``pi`` or a function's name, and operands.
    apply: Callable[..., Any]

    def run(self, formula: Parsed, values: Mapping[str, Any]) -> Any:
        if isinstance(formula, tuple):
            return self.apply(formula[0], *[self.run(part, values) for part in formula[1:]])
        return values[formula] if isinstance(formula, str) else self.number(formula)

    def value(self, formula: str, values: Mapping[str, Any]) -> Any:
        return self.run(parsed(formula), values)

    def sides(self, condition: str, values: Mapping[str, Any]) -> tuple[str, list[Any]]:
        """A condition's test (<, <=, =, !=, integer or regular), and the values that it is on."""
        test, *parts = operation(condition)
        return test, [self.run(part, values) for part in parts]


@cache
def parsed(formula: str) -> Parsed:
    """The structure of a formula or a condition.

    >>> parsed("1 - x^2 >= 0")
    ('<=', 0, ('add', 1, ('neg', ('pow', 'x', 2))))
    """
    return _read(ast.parse(formula.replace("^", "**").replace(" = ", " == "), mode="eval").body)


def operation(formula: str) -> tuple[Any, ...]:
    """The outermost operation and its operands."""
    found = parsed(formula)
    assert isinstance(found, tuple), f"{formula} applies no operation"
    return found


def operations_in(*formulas: str) -> set[str]:
    return {part[0] for part in _parts(*formulas) if isinstance(part, tuple)}


def names_in(*formulas: str) -> set[str]:
    return {part for part in _parts(*formulas) if isinstance(part, str)}


def _parts(*formulas: str) -> list[Parsed]:
    """All that stands in these formulas. An empty one is one that a record leaves out."""
    found = [parsed(formula) for formula in formulas if formula]
    for part in found:
        found += part[1:] if isinstance(part, tuple) else ()
    return found


def _read(node: ast.expr) -> Parsed:
    match node:
        case ast.Constant(int(value)):
            return value
        case ast.Name(name):
            return ("pi",) if name == "pi" else name
        case ast.Call(ast.Name(name), arguments):
            return (name, *map(_read, arguments))
        case ast.BinOp(left, ast.Sub(), right):
            return ("add", _read(left), ("neg", _read(right)))
        case ast.Compare(left, [kind], [right]) if type(kind) in _TURNED:
            return (_TURNED[type(kind)], _read(right), _read(left))
        case ast.BinOp(left, kind, right) | ast.Compare(left, [kind], [right]):
            return (_OPERATIONS[type(kind)], _read(left), _read(right))
        case ast.UnaryOp(ast.USub(), operand):
            return ("neg", _read(operand))
    raise ValueError(f"a record's formula cannot hold {ast.unparse(node)}")

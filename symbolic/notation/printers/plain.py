"""Write a formula as plain maths that reads back to the same tree."""

from enum import IntEnum

from symbolic.notation import tree
from symbolic.notation.tree import Node, Term


class _Binding(IntEnum):
    """How tightly a term holds together."""

    SUM = 0
    NEGATION = 1
    PRODUCT = 2
    POWER = 3
    ATOM = 4


def plain(node: Node) -> str:
    """``node`` in the plain input language.

    A fraction held in one ``Number`` reads back as a quotient of two.

    >>> plain(tree.Pow(tree.Add((tree.number(1), tree.Name("q"))), tree.Neg(tree.Name("a"))))
    '(1 + q)^(-a)'
    """
    match node:
        case tree.Chain(terms, operators):
            links = zip(operators, terms[1:], strict=True)
            return plain(terms[0]) + "".join(f" {sign} {plain(term)}" for sign, term in links)
        case tree.IsInteger(term):
            return f"{plain(term)} integer"
        case tree.Add(terms):
            return _operand(terms[0], _Binding.NEGATION) + "".join(map(_summand, terms[1:]))
        case tree.Neg(operand):
            return "-" + _operand(operand, _Binding.PRODUCT)
        case tree.Mul(factors):
            # Only a leading quotient goes without brackets: a/b*c.
            first = _Binding.POWER if isinstance(factors[0], tree.Mul) else _Binding.PRODUCT
            rest = (_operand(factor, _Binding.POWER) for factor in factors[1:])
            return "*".join((_operand(factors[0], first), *rest))
        case tree.Div(above, below):
            return f"{_operand(above, _Binding.PRODUCT)}/{_operand(below, _Binding.POWER)}"
        case tree.Pow(base, exponent):
            return f"{_operand(base, _Binding.ATOM)}^{_operand(exponent, _Binding.ATOM)}"
    return _atom(node)


def _atom(node: Node) -> str:
    match node:
        case tree.Number(value, text):
            return text or str(value)
        case tree.Name(name) | tree.Constant(name):
            return name
        case tree.Indexed(name, indices):
            return f"{name}[{_listed(indices)}]"
        case tree.Call(function, arguments):
            return f"{function}({_listed(arguments)})"
        case tree.Apply(name, arguments, indices, given):
            head = f"{name}[{_listed(indices)}]" if indices else name
            return f"{head}({_listed(arguments)}{'; ' if given else ''}{_listed(given)})"
        case tree.Ranged(body, variable, lower, upper):
            operation = type(node).__name__.lower()
            return f"{operation}({plain(body)}, {variable}, {_listed((lower, upper))})"
        case tree.Limit(body, variable, point, side):
            return f"limit({plain(body)}, {variable}, {plain(point)}{', ' if side else ''}{side})"
        case tree.Derivative(body, variable, at, order):
            where = variable if at == tree.Name(variable) else f"{variable} = {plain(at)}"
            return f"diff({plain(body)}, {where}{'' if order == 1 else f', {order}'})"
    raise TypeError(f"{type(node).__name__} is not part of a formula")


def _listed(terms: tuple[Term, ...]) -> str:
    return ", ".join(map(plain, terms))


def _summand(term: Term) -> str:
    if isinstance(term, tree.Neg):
        return " - " + _operand(term.operand, _Binding.PRODUCT)
    return " + " + _operand(term, _Binding.PRODUCT)


def _operand(term: Term, weakest: _Binding) -> str:
    return plain(term) if _binding(term) >= weakest else f"({plain(term)})"


def _binding(term: Term) -> _Binding:
    match term:
        case tree.Add():
            return _Binding.SUM
        case tree.Neg():
            return _Binding.NEGATION
        case tree.Mul() | tree.Div():
            return _Binding.PRODUCT
        case tree.Number(value, "") if value.denominator != 1:
            return _Binding.PRODUCT
        case tree.Pow():
            return _Binding.POWER
    return _Binding.ATOM

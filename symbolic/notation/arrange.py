"""Turn a SymPy expression into a tree, arranged as a careful person would write it."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from itertools import chain, count
from typing import Any

import sympy as sp
from sympy.core.function import AppliedUndef

from symbolic.errors import InputError
from symbolic.expressions import BetaCDF, Expr, NamedFunction
from symbolic.functions import FUNCTIONS, of_sympy
from symbolic.functions.record import Trait
from symbolic.notation import ordering, signs, tree
from symbolic.notation.precedence import is_tall
from symbolic.notation.records import applied
from symbolic.notation.tree import Add, Apply, Call, Chain, Div, Mul, Name, Neg, Pow, Term

_RANGED = {sp.Sum: tree.Sum, sp.Product: tree.Product, sp.Integral: tree.Integral}
_CONSTANTS: dict[Expr, Term] = {
    sp.pi: tree.Constant("pi"),
    sp.E: tree.Constant("e"),
    sp.oo: tree.Constant("oo"),
    -sp.oo: Neg(tree.Constant("oo")),
}
_ONE = tree.number(1)
#: A sum with more nodes than this stands beside a fraction, not on top of it.
_LARGEST_NUMERATOR = 22
_LARGEST_FLOAT_BITS = 40_000


def arrange(expression: Expr) -> Term | Chain:
    """The tree of a SymPy expression or relation. Only order and signs change, never grouping.

    A float stands for the decimal that it prints as. Raises ``InputError`` for what a tree
    cannot hold, such as a complex number or an unknown function.

    >>> from symbolic.notation.printers.latex import latex
    >>> c, h, k, n, q = sp.symbols("c h k n q")
    >>> print(latex(arrange((-h + c) * (q + 1) ** (k + n))))
    (c - h)(1 + q)^{n + k}
    """
    if not isinstance(expression, sp.Rel):
        return arrange_term(expression)
    left, right = map(arrange_term, _name_dummies(expression).args)
    return tree.relation(left, expression.rel_op.replace("==", "="), right)


def arrange_term(expression: Expr) -> Term:
    """``arrange``, for what is known not to be a relation."""
    if isinstance(expression, int | Fraction):
        expression = sp.Rational(expression)
    if not isinstance(expression, sp.Expr):
        raise _refusal(expression)
    return _term(_name_dummies(expression))


def _refusal(expression: Any) -> InputError:
    kind = type(expression).__name__
    return InputError(f"SymPy's {kind} cannot be written as a real formula of the input language.")


def _name_dummies(expression: Expr) -> Expr:
    """Give each dummy symbol a plain name that nothing else in the expression has."""
    dummies = sorted(expression.atoms(sp.Dummy), key=lambda dummy: dummy.dummy_index)
    taken = {symbol.name for symbol in expression.atoms(sp.Symbol) - set(dummies)}
    plain = {}
    for dummy in dummies:
        own = [] if dummy.name.startswith("Dummy") else re.findall("[A-Za-z]+", dummy.name)[:1]
        names = chain(own, "tuws", (f"t{number}" for number in count(1)))
        name = next(name for name in names if name not in taken)
        taken.add(name)
        plain[dummy] = sp.Symbol(name, **dummy.assumptions0)
    with sp.evaluate(not plain):
        return expression.xreplace(plain)


def _terms(expressions: Iterable[Expr]) -> tuple[Term, ...]:
    return tuple(map(_term, expressions))


def _term(expression: Expr) -> Term:
    if expression in _CONSTANTS:
        return _CONSTANTS[expression]
    if isinstance(expression, sp.Symbol | sp.Idx):
        return Name(expression.name)
    if isinstance(expression, sp.Indexed):
        return tree.Indexed(expression.base.name, _terms(expression.indices))
    if isinstance(expression, sp.UnevaluatedExpr):
        return _term(expression.args[0])
    if isinstance(expression, sp.Add):
        return _sum(expression.args)
    if isinstance(expression, sp.Mul | sp.Pow | sp.Rational | sp.Float):
        return _product(expression)
    if isinstance(expression, ordering.OPERATIONS):
        return _operation(expression)
    return _function(expression)


def _sum(terms: Sequence[Expr]) -> Term:
    written = _terms(ordering.order_terms(terms))
    # Turning a bracket round can change a term's sign after the terms have been ordered.
    first = next((place for place, term in enumerate(written) if not isinstance(term, Neg)), 0)
    return Add((written[first], *written[:first], *written[first + 1 :]))


def _product(expression: Expr) -> Term:
    negative, factors = signs.orient(_flatten(expression))
    above, below = [], []
    for factor in factors:
        if factor.is_Rational:
            above += [sp.Integer(factor.p)] if factor.p != 1 else []
            below += [sp.Integer(factor.q)] if factor.q != 1 else []
        elif factor.is_Pow and signs.belongs_below(*factor.args):
            base, exponent = factor.args
            exponent = signs.opposite(exponent)
            below.append(base if exponent == 1 else sp.Pow(base, exponent, evaluate=False))
        else:
            above.append(factor)
    top, bottom = (list(map(_factor, ordering.order_factors(part))) for part in (above, below))
    magnitude = _quotient(top, bottom) if bottom else tree.product(top)
    return Neg(magnitude) if negative else magnitude


def _flatten(expression: Expr) -> list[Expr]:
    if not expression.is_Mul:
        return [expression]
    return [inner for factor in expression.args for inner in _flatten(factor)]


def _factor(factor: Expr) -> Term:
    if factor.is_Integer:
        return tree.number(int(factor))
    if factor.is_Float:
        return _decimal(factor)
    if not factor.is_Pow or (factor.exp.is_Number and factor.exp.is_negative):
        return _term(factor)
    if factor.exp == sp.S.Half:
        return Call("sqrt", (_term(factor.base),))
    return Pow(_term(factor.base), _term(factor.exp))


def _decimal(number: Expr) -> Term:
    if abs(sum(number._mpf_[2:])) > _LARGEST_FLOAT_BITS:
        raise InputError("A float this large or small cannot be written out; use a power of 10.")
    is_double = number._prec == 53 and sp.Float(float(number)) == number
    value = Decimal(repr(float(number)) if is_double else str(number))
    text = f"{value:f}"
    return tree.Number(Fraction(value), text.rstrip("0").rstrip(".") if "." in text else text)


def _quotient(top: list[Term], bottom: list[Term]) -> Term:
    """A fraction, with any bulky factors after it, unless its denominator is as bulky."""
    is_balanced = any(isinstance(factor, tree.Ranged) for factor in bottom)
    bulky = [factor for factor in top if _is_bulky(factor) and not is_balanced]
    light = [factor for factor in top if factor not in bulky]
    return tree.product([Div(tree.product(light), tree.product(bottom)), *bulky])


def _is_bulky(factor: Term) -> bool:
    is_long = isinstance(factor, Add) and len(list(tree.walk(factor))) > _LARGEST_NUMERATOR
    return is_long or is_tall(factor)


def _function(expression: Expr) -> Term:
    kind = type(expression)
    if kind is sp.log and len(expression.args) == 2:
        return Div(*(Call("log", (part,)) for part in _terms(expression.args)))
    if kind is sp.beta and len(expression.args) == 1:
        return Call("beta", _terms(expression.args * 2))
    function = FUNCTIONS["betacdf"] if kind is BetaCDF else of_sympy(expression)
    if function and Trait.VARIADIC in function.traits:
        ordered = _terms(sorted(expression.args, key=sp.default_sort_key))
        return applied(function, ordered) if len(ordered) > 1 else ordered[0]
    if function and function.spellings and len(expression.args) == len(function.parameters):
        return applied(function, _terms(expression.args))
    if kind in (sp.betainc, sp.betainc_regularized):
        return _incomplete_beta(expression)
    if kind is sp.hyper and (len(expression.ap), len(expression.bq)) == (2, 1):
        upper = sorted(expression.ap, key=ordering.size)
        return Apply("hyp2f1", _terms((*upper, *expression.bq, expression.argument)))
    if isinstance(expression, NamedFunction):
        return _named(expression)
    if isinstance(expression, AppliedUndef):
        return Apply(expression.name, _terms(expression.args))
    raise _refusal(expression)


def _named(function: Expr) -> Term:
    parts = _terms(function.args)
    indices, rest = parts[: function.indices], parts[function.indices :]
    if not rest:
        return tree.Indexed(function.label, indices)
    split = len(rest) - function.givens
    return Apply(function.label, rest[:split], indices, rest[split:])


def _incomplete_beta(expression: Expr) -> Term:
    a, b, lower, upper = _terms(expression.args)
    mass: Term = Call("betacdf", (upper, a, b))
    if lower != tree.number(0):
        mass = Add((_ONE if upper == _ONE else mass, Neg(Call("betacdf", (lower, a, b)))))
    return Mul((Call("beta", (a, b)), mass)) if type(expression) is sp.betainc else mass


def _operation(expression: Expr) -> Term:
    body = _term(expression.args[0])
    if isinstance(expression, sp.Subs):
        names = map(_variable, expression.variables)
        return tree.substitute(body, dict(zip(names, _terms(expression.point), strict=True)))
    if isinstance(expression, sp.Limit):
        _, variable, point, direction = expression.args
        limit = tree.Limit(body, _variable(variable), _term(point))
        if point.is_infinite or direction.name == "+-":
            return limit
        return replace(limit, side="+" if direction.name == "+" else "-")
    if isinstance(expression, sp.Derivative):
        for variable, order in expression.variable_count:
            if not order.is_Integer:
                raise InputError("The order of a derivative must be a whole number.")
            body = tree.Derivative(body, _variable(variable), _term(variable), int(order))
        return body
    for variable, *ends in expression.limits:
        if len(ends) != 2:
            raise InputError("An integral needs both of its limits.")
        body = _RANGED[type(expression)](body, _variable(variable), *_terms(ends))
    return body


def _variable(symbol: Expr) -> str:
    if not isinstance(symbol, sp.Symbol | sp.Idx):
        raise InputError("The variable of a derivative, limit or integral must be a plain symbol.")
    return str(symbol.name)

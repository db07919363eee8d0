"""Put back the minus signs that SymPy has multiplied into brackets and exponents."""

import sympy as sp

from symbolic.expressions import Expr
from symbolic.notation import ordering


def opposite(expression: Expr) -> Expr:
    """Minus an expression, term by term, with nothing else multiplied out."""
    return sp.Add(*map(_minus, sp.Add.make_args(expression)), evaluate=False)


def _minus(term: Expr) -> Expr:
    if term.is_Number:
        return -term
    number, *rest = sp.Mul.make_args(term)
    if not number.is_Number:
        return sp.Mul(-1, number, *rest, evaluate=False)
    return sp.Mul(*([] if number == -1 else [-number]), *rest, evaluate=False)


def orient(factors: list[Expr]) -> tuple[bool, list[Expr]]:
    """Take the sign out of a product, and turn round each bracket that reads backwards."""
    negative = sum(map(ordering.is_negative, factors)) % 2 == 1
    oriented = []
    for factor in factors:
        base, exponent = factor.args if factor.is_Pow else (factor, sp.S.One)
        # h - c is always turned, but 1 - a only when that does not bring in a minus sign.
        free = negative or exponent.is_even or not base.as_coeff_Add()[0].is_positive
        if exponent.is_Integer and free and ordering.is_backward(base):
            base = opposite(base)
            factor = base if exponent == 1 else sp.Pow(base, exponent, evaluate=False)
            negative ^= bool(exponent.is_odd)
        oriented.append(abs(factor) if factor.is_Number else factor)
    return negative, oriented


def belongs_below(base: Expr, exponent: Expr) -> bool:
    """Whether to write 1/base^-exponent, which at a base of 0 must be defined just as often."""
    if exponent.is_Number:
        return bool(exponent.is_negative)
    if not base.is_positive or base.is_number:
        return False
    return ordering.is_negative(exponent) or (not base.is_Symbol and ordering.is_backward(exponent))

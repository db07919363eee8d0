"""The order in which a careful writer puts the terms of a sum and the factors of a product.

SymPy forgets the order in which a formula was written, so each symbol is taken for what its letter
usually means in operations research. Any other name comes after those, alphabetically. A wrong
guess changes how a formula looks, never its value.
"""

import re
from collections.abc import Sequence
from typing import Any, TypeAlias

import sympy as sp

from symbolic.expressions import Expr

SortKey: TypeAlias = tuple[Any, ...]

_DISCOUNT = "beta"
#: From the dearest down, so that a margin such as p - c reads as positive.
_PRICES = ("p", "c", "h")
#: Shapes, counts and indices, each before what is usually added to it or taken from it.
_COUNTS = ("a", "N", "n", "j", "k", "l")
#: Scales, quantities and random outcomes. They follow the parameters that multiply them.
_VARIABLES = ("S", "theta", "q", "z", "xi")
_PARAMETERS = frozenset((_DISCOUNT, *_PRICES, *_COUNTS))
_RANKS = {name: rank for rank, name in enumerate((_DISCOUNT, *_PRICES, *_COUNTS, *_VARIABLES))}
#: Relative amounts, which are written after the 1 in 1 + q, where n + 1 and x + 1 have it last.
_FOLLOWS_ONE = re.compile(r"q(?:\d|_\w+|tilde)?|xi|delta")
#: A numbered shape, and a shape or a quantity with an index, take the place of their letter.
_LIKE_ITS_LETTER = re.compile(r"a\d|[aq]_[ijkmnt]")
OPERATIONS = (sp.Sum, sp.Product, sp.Integral, sp.Limit, sp.Derivative, sp.Subs)


def is_negative(term: Expr) -> bool:
    """Whether a term is written with a minus sign."""
    signs = [f.is_Number and f.is_extended_negative for f in sp.Mul.make_args(term)]
    return sum(map(bool, signs)) % 2 == 1


def size(expression: Expr) -> int:
    return sum(1 for _ in sp.preorder_traversal(expression))


def order_terms(terms: Sequence[Expr]) -> list[Expr]:
    """Symbols by rank and degree, then larger terms, then the number; never a minus sign first."""
    ordered = sorted(terms, key=_term_key)
    if any(term.has(sp.Indexed) for term in terms):
        ordered.sort(key=lambda term: not term.has(sp.Indexed) and _names(term) <= set(_COUNTS))
    if len(ordered) == 2 and ordered[1] == 1 and _follows_one(ordered[0]):
        ordered.reverse()
    first = next((place for place, term in enumerate(ordered) if not is_negative(term)), 0)
    return [ordered.pop(first), *ordered]


def order_factors(factors: Sequence[Expr]) -> list[Expr]:
    """Numbers, then parameters, then the rest from small to large."""
    return sorted(factors, key=_factor_key)


def is_backward(total: Expr) -> bool:
    """Whether a sum is usually written with the opposite sign: h - c, n - N, 1 - a, beta - 1."""
    if not total.is_Add:
        return False
    if all(map(is_negative, total.args)):
        return True
    leading = min(total.args, key=_term_key)
    if _names(total) == {_DISCOUNT}:
        return bool(total.as_coeff_Add()[0].is_negative)
    simple = _degrees(leading) is not None and _names(total) <= _PARAMETERS
    return simple and is_negative(leading)


def _names(expression: Expr) -> set[str]:
    return {_letter(symbol.name) for symbol in expression.atoms(sp.Symbol)}


def _letter(name: str) -> str:
    return name[0] if _LIKE_ITS_LETTER.fullmatch(name) else name


def _rank(name: str) -> SortKey:
    return _RANKS.get(_letter(name), len(_RANKS)), name in _RANKS, name.lower(), name


def _follows_one(term: Expr) -> bool:
    base, exponent = term.as_base_exp()
    if base.is_Indexed or base.is_Function:
        return bool(_FOLLOWS_ONE.fullmatch(_label(base)))
    if base.is_Symbol:
        return bool(_FOLLOWS_ONE.fullmatch(base.name) or not (exponent.is_Integer and exponent > 0))
    return bool(term.is_Mul and sp.denom(term) != 1)


def _is_primed(factor: Expr) -> bool:
    return bool(factor.is_Derivative and factor.expr.is_Function)


def _label(named: Expr) -> str:
    if named.is_Indexed:
        return str(named.base.name)
    name: str = getattr(named, "label", type(named).__name__)
    return name


def _degrees(term: Expr) -> list[SortKey] | None:
    """A monomial's symbols and falling degrees, in rank order; None for any other term."""
    degrees = []
    for factor in sp.Mul.make_args(term):
        base, exponent = factor.as_base_exp()
        if isinstance(base, sp.Symbol) and exponent.is_Integer and exponent > 0:
            degrees.append((_rank(base.name), -int(exponent)))
        elif not factor.is_Number:
            return None
    return sorted(degrees)


def _term_key(term: Expr) -> SortKey:
    tie = sp.default_sort_key(term)
    if not term.free_symbols:
        return 2, bool(term.is_Number), tie
    # What is discounted belongs to later periods, and comes later.
    discounted = any(_DISCOUNT in _names(f) and not f.is_Add for f in sp.Mul.make_args(term))
    degrees = _degrees(term)
    if degrees is not None:
        last = ((len(_RANKS) + 1,), 0)
        return 0, discounted, 0, [*degrees, last], tie
    return 0, discounted, 1 + term.has(*OPERATIONS), [is_negative(term), size(term)], tie


def _factor_key(factor: Expr) -> SortKey:
    tie = sp.default_sort_key(factor)
    base, _ = factor.as_base_exp()
    if not factor.free_symbols:
        return 0, not factor.is_Number, tie
    if factor.has(*OPERATIONS) and not _is_primed(factor):
        return 7, isinstance(factor, OPERATIONS), size(factor), tie
    names = _names(base)
    if isinstance(base, sp.Symbol):
        return 1 if names <= _PARAMETERS else 3, _rank(base.name), tie
    if base.is_Add and not base.has(sp.Indexed, sp.Function):
        first = min((_rank(one.name) for one in base.atoms(sp.Symbol)), default=_rank(""))
        if names <= _PARAMETERS and factor is base:
            return 2, first, size(factor), tie
        return 4, factor is not base, size(factor), tie
    return 6 if base.is_Add else 5, not base.is_Indexed, size(factor), tie

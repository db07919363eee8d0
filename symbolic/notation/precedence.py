"""How tightly a term holds together on the page, which decides where it needs brackets."""

import re
from dataclasses import replace

from symbolic.functions import FUNCTIONS
from symbolic.notation import tree
from symbolic.notation.tree import Add, Apply, Call, Derivative, Div, Mul, Name, Neg, Number, Term

SCIENTIFIC = re.compile(r"([0-9.]+)[eE]([-+]?[0-9]+)")


def factors_of(term: Term) -> list[Term]:
    if not isinstance(term, Mul):
        return [term]
    return [inner for factor in term.factors for inner in factors_of(factor)]


def split_sign(term: Term) -> tuple[bool, Term]:
    """A term's leading minus sign, and the rest of it."""
    if isinstance(term, Neg):
        return True, term.operand
    first, *rest = factors_of(term)
    return (True, Mul((first.operand, *rest))) if isinstance(first, Neg) else (False, term)


def is_signed(term: Term) -> bool:
    return isinstance(term, Add) or split_sign(term)[0]


def is_open_ended(term: Term) -> bool:
    """Whether a factor written after this one would be read as part of it."""
    if isinstance(term, Derivative):
        return not takes_primes(term)
    return isinstance(term, tree.Sum | tree.Product | tree.Limit)


def has_loose_body(term: tree.Binder) -> bool:
    """Whether, without brackets, a reader could end the operator's body too soon."""
    if is_signed(term.body):
        return True
    factors = as_factors(term.body) if isinstance(term.body, Div) else factors_of(term.body)
    if isinstance(term, tree.Product | Derivative) and len(factors) > 1:
        return True
    rebinds = (isinstance(one, tree.Binder) and one.variable == term.variable for one in factors)
    return any(rebinds)


def is_atom(term: Term) -> bool:
    """Whether a power or a factorial sign may follow without brackets."""
    if isinstance(term, Number):
        return (is_whole(term) or is_decimal(term)) and not SCIENTIFIC.fullmatch(term.text)
    if isinstance(term, Call):
        return FUNCTIONS[term.function].printed.shape in ("fences", "letter", "stack")
    return isinstance(term, Name | tree.Constant | tree.Indexed | Apply)


def is_tall(term: Term) -> bool:
    """Whether a term holds a fraction or a large operator, other than in an exponent."""
    if isinstance(term, tree.Pow):
        return is_tall(term.base)
    if isinstance(term, Derivative) and isinstance(term.body, Apply):
        return False
    if isinstance(term, Call) and FUNCTIONS[term.function].printed.shape == "power of e":
        return False
    return isinstance(term, Div | tree.Binder) or any(map(is_tall, tree.children(term)))


def as_factors(quotient: Div) -> list[Term]:
    """A quotient typed as x*1/y or G(x)*a/b, as the product that is meant. Otherwise empty."""
    factors = factors_of(quotient.numerator)
    split = len(factors) - 1
    if factors[-1] != tree.number(1):
        heavy = [place for place, one in enumerate(factors, 1) if _stands_apart(one)]
        split = max(heavy, default=0)
    if not 0 < split < len(factors) or is_signed(quotient.numerator):
        return []
    return [*factors[:split], Div(tree.product(factors[split:]), quotient.denominator)]


def _stands_apart(factor: Term) -> bool:
    return is_tall(factor) or bool(tree.find(Apply, factor))


def is_whole(term: Term) -> bool:
    return isinstance(term, Number) and term.value.denominator == 1


def is_decimal(number: Number) -> bool:
    whole, point, decimals = number.text.partition(".")
    return bool(point) and (whole + decimals).isascii() and (whole + decimals).isdigit()


def takes_primes(term: Derivative) -> bool:
    """Whether this is f'(x): a named function, differentiated in its only argument."""
    body = term.body
    return (
        isinstance(body, Apply)
        and term.order <= 3
        and body.arguments == (Name(term.variable),)
        and term.variable not in tree.free_names(replace(body, arguments=()))
    )

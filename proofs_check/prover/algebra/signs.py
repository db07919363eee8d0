"""Sets of possible signs, and conditions that confine an expression to one."""

from collections.abc import Iterable
from functools import cache
from typing import NamedTuple, TypeAlias

from proofs_check.prover.algebra.expressions import Expr

Signs: TypeAlias = frozenset[int]

NEGATIVE, NIL, POSITIVE = frozenset({-1}), frozenset({0}), frozenset({1})
NONNEGATIVE, NONPOSITIVE, NONZERO = NIL | POSITIVE, NIL | NEGATIVE, NEGATIVE | POSITIVE
ANY = NONZERO | NIL


class Known(NamedTuple):
    """The statement that the sign of ``expression`` is one of ``signs``."""

    expression: Expr
    signs: Signs


def sign_of_number(number: Expr) -> Signs:
    return POSITIVE if number > 0 else NEGATIVE if number < 0 else NIL


@cache
def times(first: Signs, second: Signs) -> Signs:
    return frozenset(one * other for one in first for other in second)


def direction(signs: Signs) -> int:
    """1 or -1 if that is the only sign, and otherwise 0."""
    return min(signs) if len(signs) == 1 else 0


def opposite(signs: Signs) -> Signs:
    return times(signs, NEGATIVE)


def total(terms: Iterable[Signs]) -> Signs:
    """The signs that a sum can have."""
    return _total(frozenset(terms))


@cache
def _total(signs: frozenset[Signs]) -> Signs:
    present = frozenset[int]().union(*signs) - NIL
    if present == NONZERO:
        return ANY
    return present | NIL if all(0 in term for term in signs) else present

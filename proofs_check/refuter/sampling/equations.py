"""Solves each equation among the assumptions for a symbol, so that points meet it exactly."""

import zlib
from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from typing import TypeGuard

from flint import arb

from proofs_check.evaluation.balls import reals
from proofs_check.evaluation.balls.memo import by_identity
from proofs_check.evaluation.balls.program import names_in
from proofs_check.evaluation.calculus.kinks import is_linear
from proofs_check.evaluation.evaluate import enclose
from symbolic.functions import FUNCTIONS
from symbolic.notation import tree
from symbolic.notation.tree import Add, Call, Chain, Condition, Div, Mul, Name, Neg, Pow, Term

_ZERO, _ONE = tree.number(0), tree.number(1)


@by_identity
def difference(link: Chain) -> Term:
    """The same tree each time, so that it is compiled once."""
    return Add((link.terms[0], Neg(link.terms[1])))


def is_equation(condition: Condition) -> TypeGuard[Chain]:
    return isinstance(condition, Chain) and condition.operators == ("=",)


def _arbitrary_values(term: Term) -> Iterator[object]:
    for salt in range(2):
        scrambled = {name: zlib.crc32(f"{name} {salt}".encode()) for name in names_in(term)}
        point = {name: 1 + Fraction(value % 97, 101) for name, value in scrambled.items()}
        yield enclose(term, point, effort=20_000)


def _seems_zero(term: Term) -> bool:
    return all(reals.is_real(value) and arb(value).contains(0) for value in _arbitrary_values(term))


def is_tied(term: Term) -> bool:
    """Whether ``term`` seems to be 0 everywhere, though balls cannot show it."""
    return all(isinstance(value, arb) and value.contains(0) for value in _arbitrary_values(term))


def eliminate(
    conditions: Sequence[Condition], candidates: Sequence[str], *, branches: int
) -> tuple[dict[str, Term], list[Condition]]:
    """Terms for some of ``candidates``, and the conditions that are left on the other symbols.

    A solved equation holds by construction wherever its solution and its two sides are defined.
    Each bit of ``branches`` picks the negative solution of one equation that has two.
    """
    solved: dict[str, Term] = {}
    remaining = list(conditions)
    for place, equation in enumerate(remaining):
        if not is_equation(equation):
            continue
        solution = next(_solutions(equation, candidates, branches >> len(solved) & 1 > 0), None)
        if solution is None or _seems_zero(difference(equation)):
            continue
        remaining[place] = tree.relation(Mul((_ZERO, difference(equation))), "=", _ZERO)
        remaining[:] = [tree.substitute(other, solution) for other in remaining]
        solved = {name: tree.substitute(old, solution) for name, old in solved.items()} | solution
    return solved, remaining


def _solutions(equation: Chain, names: Sequence[str], negative: bool) -> Iterator[dict[str, Term]]:
    """Those that keep rational points rational come first."""
    gap, sides = difference(equation), (equation.terms, equation.terms[::-1])
    present = [name for name in names if name in names_in(gap)]
    for name in filter(lambda name: is_linear(gap, name), present):
        for alone, other in sides:
            if alone == Name(name) and name not in names_in(other):
                yield {name: other}
        at_zero, at_one = (tree.substitute(gap, {name: end}) for end in (_ZERO, _ONE))
        if not _seems_zero(slope := Add((at_zero, Neg(at_one)))):
            yield {name: Div(at_zero, slope)}
    for name in present:
        for side, other in sides:
            if name not in names_in(other) and (term := _isolate(name, side, other, negative)):
                yield {name: term}


def _isolate(name: str, side: Term, value: Term, negative: bool) -> Term | None:
    """Undo the operations around the one occurrence of ``name`` in ``side``."""
    while not isinstance(side, Name):
        parts = list(tree.children(side))
        holding = [place for place, part in enumerate(parts) if name in names_in(part)]
        if len(holding) != 1:
            return None
        inner = parts.pop(holding[0])
        undone = _undo(side, tuple(parts), value, holding[0] == 0, Neg if negative else _same)
        if undone is None:
            return None
        side, value = inner, undone
    return value


def _undo(
    side: Term, others: tuple[Term, ...], value: Term, first: bool, branch: Callable[[Term], Term]
) -> Term | None:
    """The operand for which ``side`` is ``value``. It is undefined where there is none."""
    root = Call("sqrt", (value,))
    unless_negative = Add((value, Mul((_ZERO, root))))
    match side:
        case Neg():
            return Neg(value)
        case Add():
            return Add((value, *map(Neg, others)))
        case Mul():
            return Div(value, Mul(others) if len(others) > 1 else others[0])
        case Div(top, bottom):
            return Mul((value, bottom)) if first else Div(top, value)
        case Pow(base, _) if not first:
            return Div(Call("log", (value,)), Call("log", (base,)))
        case Pow(_, tree.Number(2)):
            return branch(root)
        case Pow(_, tree.Number(degree)) if degree.denominator == 1 and degree:
            size = Pow(Call("abs", (value,)) if degree % 2 else unless_negative, Div(_ONE, *others))
            return Mul((Call("sign", (value,)), size)) if degree % 2 else branch(size)
        case Pow(_, exponent):
            return Pow(unless_negative, Div(_ONE, exponent))
        case Call("sqrt"):
            return Pow(unless_negative, tree.number(2))
        case Call("abs"):
            return branch(unless_negative)
        case Call(function) if FUNCTIONS[function].inverse:
            return Call(FUNCTIONS[function].inverse, (value,))
    return None


def _same(term: Term) -> Term:
    return term

"""Read SymPy relations, with what their symbols assume, into trees."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

import sympy as sp

from proofs_check.language.parsing.atoms import MAX_EXPONENT
from proofs_check.language.reader import read_term
from proofs_check.language.source import MAX_OPERATIONS, Source
from proofs_check.language.tokens import domains
from symbolic.errors import InputError
from symbolic.notation import tree
from symbolic.notation.arrange import arrange, arrange_term
from symbolic.notation.tree import Chain, Condition, IsInteger, Name, Term, number

_SIGNS: dict[str, tree.Operator] = {"zero": "=", **domains.SIGNS}
#: What a symbol may be told about itself. SymPy deduces many more facts from each.
_KNOWN = {*_SIGNS, "integer", "even", "odd", "real", "finite", "commutative", "complex"}
_LARGEST = 10**MAX_EXPONENT


def statement(relation: Any) -> Chain:
    """The tree of an equation or inequality."""
    if relation is sp.true or relation is sp.false or isinstance(relation, bool):
        raise InputError(
            f"the claim was already evaluated to {relation} before it could be checked. "
            "Write Eq(left, right, evaluate=False), or Lt, Le and so on, or give it as text"
        )
    if not isinstance(relation, sp.Rel):
        raise InputError(
            "a claim must be text or a SymPy relation such as Eq(a, b), "
            f"not {type(relation).__name__}"
        )
    _check_size(relation)
    chain = arrange(relation)
    assert isinstance(chain, Chain)
    Source("", "the SymPy expression").check_size(chain)
    return tree.rewrite(chain, _respelt)


def _check_size(expression: Any) -> None:
    """Shared subexpressions let a small object stand for a huge tree, so stop counting early."""
    for count, part in enumerate(sp.preorder_traversal(expression)):
        if count > MAX_OPERATIONS:
            raise InputError(f"a SymPy expression may have at most {MAX_OPERATIONS:,} operations")
        if isinstance(part, sp.Rational) and max(abs(part.p), part.q) > _LARGEST:
            raise InputError(f"a number may have at most {MAX_EXPONENT} digits")


def conditions(assumption: Any) -> list[Condition]:
    """The trees of a relation, a conjunction, or ``Contains(n, Integers)``."""
    if assumption is sp.true:  # It follows from what its symbols assume.
        return []
    if assumption is sp.false:
        raise InputError("the assumptions are contradictory: SymPy evaluated one to False")
    if isinstance(assumption, sp.And):
        return [found for part in assumption.args for found in conditions(part)]
    if isinstance(assumption, sp.Contains) and assumption.args[1] is sp.Integers:
        _check_size(assumption)
        return [IsInteger(tree.rewrite(arrange_term(assumption.args[0]), _respelt))]
    if not isinstance(assumption, sp.Rel):
        raise InputError(
            "an assumption must be text or a SymPy relation such as Ne(a, b), "
            f"not {type(assumption).__name__}"
        )
    return [statement(assumption)]


def symbol_conditions(expressions: Sequence[Any]) -> list[Condition]:
    """What the free symbols of ``expressions`` assume, such as ``positive=True``."""
    symbols = set[Any]().union(*(expression.atoms(sp.Symbol) for expression in expressions))
    free = set[Any]().union(*(expression.free_symbols for expression in expressions))
    bases = set[Any]().union(*(expression.atoms(sp.IndexedBase) for expression in expressions))
    for base in bases:
        if not _stated(base.label).keys() <= {"real", "commutative"}:
            raise InputError(f"state what {base} assumes as relations between its entries")
    for index in free:
        if isinstance(index, sp.Idx):
            raise InputError(f"make the free index {index} a Symbol with integer=True")
    seen: dict[str, Any] = {}
    for symbol in sorted(symbols - {base.label for base in bases}, key=sp.default_sort_key):
        if isinstance(symbol, sp.Dummy):
            if symbol in free:
                raise InputError("a claim's free symbols must be Symbols, not Dummies")
        elif seen.setdefault(_spelling(symbol.name), symbol) != symbol:
            raise InputError(f"two different SymPy symbols are both named {symbol.name!r}")
    return [found for name, one in seen.items() if one in free for found in _facts(one, Name(name))]


def _stated(symbol: Any) -> dict[str, bool]:
    return {key: value for key, value in symbol._assumptions_orig.items() if value is not None}


def _facts(symbol: Any, name: Term) -> Iterator[Condition]:
    for fact, holds in _stated(symbol).items():
        is_unreal = fact == "complex" and not symbol.is_real
        if fact not in _KNOWN or not (holds or fact in _SIGNS) or is_unreal:
            raise InputError(f"{symbol} has {fact}={holds}, which a claim's assumptions cannot say")
    if symbol.is_integer:
        yield IsInteger(name)
    if symbol.is_even or symbol.is_odd:
        even = name if symbol.is_even else tree.Add((name, number(1)))
        yield IsInteger(tree.Div(even, number(2)))
    real = sp.Symbol(symbol.name, **{**_stated(symbol), "real": True})
    sign = next((fact for fact in _SIGNS if getattr(real, f"is_{fact}")), None)
    if sign is not None:
        yield tree.relation(name, _SIGNS[sign], number(0))


def _spelling(name: str) -> str:
    r"""The name that text would give to ``a_1``, ``β`` or ``\beta``."""
    try:
        term = read_term(name)
    except InputError:
        return name
    return term.name if isinstance(term, Name) else name


def _respelt(term: Term, _: tree.Bound) -> Term:
    if isinstance(term, tree.Apply):
        raise InputError(f"{term.name} is not a known function")
    if isinstance(term, Name | tree.Indexed):
        return replace(term, name=_spelling(term.name))
    if isinstance(term, tree.Binder):
        return replace(term, variable=_spelling(term.variable))
    return term

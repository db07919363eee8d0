"""Decide, from a whole claim, what each written symbol is: a name, an entry or a constant."""

import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace

from proofs_check.claims.theory import Theory
from proofs_check.language import vocabulary
from proofs_check.language.parsing.atoms import is_infinite
from proofs_check.language.parsing.pieces import (
    Entry,
    Evaluation,
    Factor,
    Listing,
    PlusZero,
    PositivePart,
    Written,
)
from symbolic.notation import tree
from symbolic.notation.tree import AnyNode, Chain, Condition, Node, Term

_CONSTANTS = {name: tree.Constant(name) for name in ("pi", "e", "oo")}
#: Letters that usually name a function, so that even f(x + y) is no product.
FUNCTION_LIKE = frozenset({*"fgEFG", "Phi", "phi", "Psi", "psi", "zeta", "Gamma"})
_CALL_AS_WORD = re.compile(
    r"(?P<function>a?(?:sin|cos|tan)h?|ln|log|exp|sqrt)"
    r"(?P<argument>[0-9]*(?P<letter>theta|[a-z]))(?:(?:sin|cos|tan)[0-9]*[a-z])?"
)

Use = tuple[Written, tree.Bound]


class Names:
    """The symbols of one claim, with those that its theory supplies."""

    def __init__(
        self,
        formula: Node,
        assumptions: Sequence[Condition],
        theory: Theory | None = None,
        reals: Collection[str] = (),
        offered: Collection[Theory] = (),
    ) -> None:
        #: The symbols that are declared real, and so are neither functions nor constants.
        self.reals = frozenset(reals)
        self.nodes = [formula, *assumptions]
        self.uses = [use for node in self.nodes for use in _uses(node, frozenset())]
        self.supplied = theory.symbols if theory else ()
        #: The sequences and functions that the theory supplies.
        self.heads = theory.heads if theory else {}
        self._indexed_functions = {name for one in offered for name in one.habits.functions}
        self.variable_constants = {name for one in assumptions for name in _constrained(one)}
        parts = list(tree.walk(*self.nodes))
        #: Symbols that came from SymPy, where ``e`` and ``pi`` are names like any other.
        ready = {part.name for part in parts if type(part) is tree.Name}
        self.variable_constants |= (ready | self.reals) & _CONSTANTS.keys()
        parts += [one.head for one in theory.shorthands] if theory else []
        #: Each sequence with its count of indices: ``s_i`` is no entry of ``s[i, j]``.
        self.sequences = {(p.name, len(p.indices)) for p in parts if isinstance(p, tree.Indexed)}
        counters = {p.variable for p in parts if isinstance(p, tree.Binder) and _counts(p)}
        # The x of sigma_x is a mere label in an integral over x, if sigma_x stands outside it too.
        outside = {use.name for use, bound in self.uses if not _is_entry(use, bound)}
        self.sequences |= {
            (use.family, len(use.subscripts))
            for use, bound in self.uses
            if _is_entry(use, bound & counters if use.name in outside else bound)
        }
        #: The symbols that stand somewhere with no bracket after them, and so are no functions.
        self.variables = {use.name or use.family for use, _ in self.uses if use.bracket is None}
        self.variables |= {*self.supplied, *(n for _, bound in self.uses for n in bound)}
        self.variables |= ready
        self.scalars = {use.name for use, _ in self.uses if not use.subscripts} | {*self.supplied}
        #: The letters that are symbols, with or without a subscript.
        self.letters = {use.family for use, _ in self.uses} | self.variables
        self.variables |= self.reals

    def run_together(self) -> Iterator[Written]:
        """Words of plain maths such as ``ab``, each letter of which is a symbol of the claim."""
        for use, _ in self.uses:
            word = use.family.rstrip("0123456789")
            if not use.source.latex and self._spells_symbols(word):
                yield use

    def resolve(self, node: AnyNode, bound: tree.Bound = frozenset()) -> AnyNode:
        """``node`` with nothing left as written."""
        return tree.map_children(node, lambda child: self.term(child, bound))

    def term(self, term: Term, bound: tree.Bound = frozenset()) -> Term:
        if isinstance(term, Written):
            return self._symbol(term, bound)
        if isinstance(term, Listing):
            raise term.group.refuse("a list in brackets can only follow a known function")
        if isinstance(term, PositivePart):
            term = tree.Call(term.function, term.arguments)
        if isinstance(term, PlusZero):
            return tree.number(0)
        if isinstance(term, Entry):
            term = self._entry(term)
        if isinstance(term, Evaluation) and not term.variable:
            term = replace(term, variable=self._evaluated_variable(term, bound))
        if not isinstance(term, tree.Binder):
            return self.resolve(term, bound)
        limits = self.resolve(replace(term, body=tree.number(0)), bound)
        binder = replace(limits, body=self.term(term.body, bound | {term.variable}))
        return _evaluated(binder) if isinstance(binder, Evaluation) else binder

    def _entry(self, entry: Entry) -> Term:
        """In ``h[q - x]``, where ``h`` is a number elsewhere, the bracket may be a factor."""
        if entry.name in self.scalars and [type(one) for one in entry.indices] == [tree.Add]:
            raise entry.group.refuse(f"write {entry.name}*[...] for a product, or rename the entry")
        return tree.Indexed(entry.name, entry.indices)

    def _spells_symbols(self, word: str) -> bool:
        is_distinct = len(set(word)) == len(word)
        return vocabulary.is_word(word) and is_distinct and set(word) <= self.letters

    def _symbol(self, symbol: Written, bound: tree.Bound) -> Term:
        self._check(symbol, bound)
        if symbol.name in bound or symbol.name in self.supplied:
            return tree.Name(symbol.name)
        is_sequence = (symbol.family, len(symbol.subscripts)) in self.sequences
        if is_sequence and not _is_label(symbol, bound):
            indices = tuple(self.term(index, bound) for index in symbol.subscripts)
            return tree.Indexed(symbol.family, indices)
        if symbol.name in _CONSTANTS and symbol.name not in self.variable_constants:
            return _CONSTANTS[symbol.name]
        return tree.Name(symbol.name)

    def _check(self, symbol: Written, bound: tree.Bound) -> None:
        if symbol.family == "partial" and symbol.source.latex:
            raise symbol.refuse(r"write a derivative as \frac{\partial}{\partial x}")
        if not symbol.source.latex and (meant := self._run_on(symbol.name)):
            raise symbol.refuse(f"write {meant}, or rename this symbol")
        is_variable = (symbol.name or symbol.family) in self.variables
        if not is_variable and _looks_applied(symbol, self._indexed_functions):
            unknown = vocabulary.unknown_function(symbol.family.replace("prime", "'"))
            raise symbol.refuse(f"{unknown} Write it out, or put * in for a product.")
        if _is_label(symbol, bound):
            label = symbol.name.removeprefix(symbol.family + "_")
            if self._spells_symbols(label) or (len(label) == 2 and bound & set(label)):
                raise symbol.refuse("put a comma between two indices, or * for their product")

    def _run_on(self, name: str) -> str:
        """What ``sinx`` or ``x1x2`` is meant for, if it cannot be meant as one symbol."""
        call = _CALL_AS_WORD.fullmatch(name)
        if call and name != "cost" and call["letter"] in (*"xy", "theta", *self.letters):
            return f"{call['function']}({call['argument']})"
        if re.fullmatch(r"(?:[A-Za-z][0-9]+){2,}", name):
            return "*".join(re.findall(r"[A-Za-z][0-9]+", name))
        return ""

    def _evaluated_variable(self, evaluation: Evaluation, bound: tree.Bound) -> str:
        """The one symbol in front of the bar that means nothing in the rest of the claim."""
        elsewhere = {*self.supplied, *bound, *_CONSTANTS}
        for node in self.nodes:
            elsewhere |= _free_symbols(tree.rewrite(node, _blanked))
        candidates = _free_symbols(evaluation.body) - elsewhere
        if len(candidates) != 1:
            raise evaluation.limit.refuse("say which variable takes this value, as in _{x=0}")
        return candidates.pop()


def _uses(node: Node, bound: tree.Bound) -> Iterator[Use]:
    """Each written symbol, with the variables that are bound where it stands."""
    if isinstance(node, Written):
        yield node, bound
        if node.name:
            return
    for child, inner in tree.scoped_children(node, bound):
        yield from _uses(child, inner)


def _free_symbols(node: Node) -> set[str]:
    return {use.name for use, bound in _uses(node, frozenset()) if use.name not in {"", *bound}}


def _blanked(term: Term, _: tree.Bound) -> Term:
    return replace(term, body=tree.number(0)) if isinstance(term, Evaluation) else term


def _evaluated(evaluation: Evaluation) -> Term:
    def value(point: Term) -> Term:
        if is_infinite(point):
            return tree.Limit(evaluation.body, evaluation.variable, point)
        return tree.substitute(evaluation.body, {evaluation.variable: point})

    result = value(evaluation.upper)
    if evaluation.between:
        result = tree.Add((result, tree.Neg(value(evaluation.lower))))
    evaluation.limit.source.check_size(result)
    return result


def _counts(binder: tree.Binder) -> bool:
    """Whether the variable of ``binder`` can run through the entries of a sequence."""
    is_far = isinstance(binder, tree.Limit) and is_infinite(binder.point)
    return is_far or isinstance(binder, tree.Sum | tree.Product)


def _is_entry(symbol: Written, bound: tree.Bound) -> bool:
    """Whether the subscript is more than a name, or varies."""
    varies = any(part.name in bound for part in tree.find(Written, *symbol.subscripts))
    return not symbol.name or (varies and symbol.name not in bound)


def _is_label(symbol: Written, bound: tree.Bound) -> bool:
    """Whether the subscript is a word, as in ``c_max``."""
    match symbol.subscripts:
        case (Written(name, family),) if name:
            return vocabulary.is_word(family) and name not in bound
    return False


def _looks_applied(symbol: Written, indexed_functions: Collection[str]) -> bool:
    """Whether the bracket after ``symbol`` is more likely its argument than a factor."""
    bracket = symbol.bracket
    if bracket is None or bracket.group is None:
        return False
    letter = vocabulary.letter_of(symbol.family)
    is_function = symbol.family in indexed_functions and len(symbol.subscripts) == 1
    if letter in FUNCTION_LIKE or vocabulary.is_word(letter) or "prime" in symbol.family:
        return True
    if isinstance(bracket.term, Listing) or (is_function and bracket.first == "("):
        return True
    return is_needless(bracket)


def is_needless(bracket: Factor) -> bool:
    """Whether ``bracket`` would be left out around a factor."""
    needed = bracket.scripts or bracket.exponent or isinstance(bracket.term, tree.Neg)
    inner = tree.walk(bracket.term)
    return not needed and not any(isinstance(part, tree.Add | tree.Binder) for part in inner)


def _constrained(condition: Condition) -> Iterator[str]:
    """``pi`` or ``e``, where ``condition`` would say nothing unless it were a variable."""
    parts: Sequence[Node] = condition.links if isinstance(condition, Chain) else [condition]
    for part in parts:
        symbols = tree.find(Written, part)
        is_alone = len(symbols) == 1 and symbols[0] in tree.children(part)
        if is_alone and symbols[0].name in ("pi", "e"):
            yield symbols[0].name

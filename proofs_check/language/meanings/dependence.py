"""A symbol that the assumptions tie to a variable is no constant where that variable moves."""

from collections.abc import Iterator
from dataclasses import replace

from proofs_check.language.meanings.reading import Doubt, Reading, links
from proofs_check.language.meanings.ties import Ties, differentiates, symbols
from proofs_check.language.parsing.pieces import Evaluation, variables
from proofs_check.language.source import Source
from symbolic.errors import InputError
from symbolic.notation import tree
from symbolic.notation.printers.plain import plain
from symbolic.notation.tree import Derivative, Name, Term

#: Letters that nobody takes for a function of the variable.
_CONSTANT_LETTERS = frozenset("abckmn")
#: Anything may move with time: the k of a growth model, or the x_t of an integral in t.
_TIMES = frozenset({"t", "s", "tau"})
_MOST_WORK = 20_000


def readings(reading: Reading) -> list[Reading]:
    """The reading with definitions put in, and the one without where that may be meant too."""
    reading = reading.doubting(*_primes(reading))
    binders = [part for part in tree.walk(*reading.names.nodes) if isinstance(part, tree.Binder)]
    moves = (isinstance(one, Derivative | Evaluation) or one.variable in _TIMES for one in binders)
    if not (binders and (reading.assumptions or any(moves))):
        return [reading]
    ties = Ties(reading.statement, reading.assumptions)
    bars = (one for one in binders if isinstance(one, Evaluation))
    reading = reading.doubting(*(doubt for bar in bars for doubt in _evaluated(bar, ties)))
    try:
        partial, total = (_Expansion(reading, ties, always).result() for always in (False, True))
    except InputError:
        meaning = "a symbol may vary with a bound variable, but the claim is too large to tell"
        return [reading.doubting(Doubt(meaning, "write its definitions out, or split it"))]
    if partial.nodes == total.nodes:
        return [total]
    advice = "write the definition out, or hold it fixed by naming the point, as in diff(f, x = x0)"
    varying = total.choosing("each defined symbol varying", advice)
    return [varying, partial.choosing("a defined symbol held fixed", advice)]


class _Expansion:
    """Puts definitions in under each binder: where that is plainly meant, or else ``always``."""

    def __init__(self, reading: Reading, ties: Ties, always: bool) -> None:
        self.reading, self.ties, self.always = reading, ties, always
        names = reading.names
        self.constants = {*names.reals, *names.supplied}
        self.notes: list[str] = []
        self.doubts: list[Doubt] = []
        self.work = 0

    def result(self) -> Reading:
        return self.reading.rewritten(self._change).noting(*self.notes).doubting(*self.doubts)

    def _change(self, term: Term, bound: tree.Bound) -> Term:
        if not isinstance(term, tree.Binder):
            return term
        variable, body = term.variable, term.body
        self._spend(body)
        # With y = x^2, diff(x*y, x) may be a partial derivative, but diff(y, x) is not.
        is_plain = variable not in tree.free_names(body) or variable not in self.ties.free
        while (self.always or is_plain) and (heads := self._defined(body, variable, bound)):
            for head in heads:
                self.notes.append(f"{plain(head)} is replaced by its definition.")
                body = self._put_in(body, head)
            body = tree.rewrite(body, self._change, bound | {variable})
        term = replace(term, body=body)
        self.doubts += self._doubts(term, bound)
        return term

    def _spend(self, body: Term) -> None:
        """Reading runs under no time limit, so its work is counted."""
        self.work += sum(1 for _ in tree.walk(body)) + len(self.reading.assumptions)
        if self.work > _MOST_WORK:
            raise InputError("too many steps")

    def _defined(self, body: Term, variable: str, bound: tree.Bound) -> list[Term]:
        return self.ties.defined_by(variable, symbols(body) - set(map(Name, bound)))

    def _put_in(self, body: Term, head: Term) -> Term:
        """Unlike a substitution, this lets a binder take hold of the definition's variables."""

        def change(part: Term, bound: tree.Bound) -> Term:
            is_head = type(part) is type(head) and part == head and plain(head) not in bound
            return self.ties.definitions[head] if is_head else part

        result = tree.rewrite(body, change)
        Source("").check_size(result)
        self._spend(result)
        return result

    def _doubts(self, binder: tree.Binder, bound: tree.Bound) -> Iterator[Doubt]:
        variable = binder.variable
        moving = {variable, *bound}
        fixed = {one for one in symbols(binder.body) if moving.isdisjoint(tree.free_names(one))}
        fixed.difference_update(self.ties.defined_by(variable, fixed))
        tied = fixed & self.ties.implicit(binder)
        example = f", as in diff(f, {variable} = {variable}0)" * isinstance(binder, Derivative)
        for name in sorted(map(plain, tied)):
            yield Doubt(
                f"the assumptions tie {name} to {variable}, so it may vary with {variable}",
                f"write {name} out in terms of {variable}, or to hold it fixed, "
                f"use another letter for {variable} in the assumptions{example}",
            )
        for name in sorted({*map(plain, fixed - tied)} - self.constants):
            if _may_be_function(name, binder):
                meaning = f"{name} may be a function of {variable}"
                yield Doubt(meaning, f"define it by an assumption, or assume '{name} real'")


def _may_be_function(name: str, binder: tree.Binder) -> bool:
    """Whether a symbol that nothing ties to the binder's variable may still depend on it."""
    variable, body = binder.variable, binder.body
    if variable in _TIMES and name.endswith(f"_{variable}"):
        return True
    if not isinstance(binder, Derivative) or (name in _CONSTANT_LETTERS and variable != "t"):
        return False
    return variable not in tree.free_names(body) and not differentiates(body, variable)


def _evaluated(bar: Evaluation, ties: Ties) -> Iterator[Doubt]:
    """The values of ``y|_{x=2}`` are put in on reading, before any definition is known."""
    inside: set[Term] = set(map(Name, variables(bar.body)))
    if bar.variable:
        is_absent = Name(bar.variable) not in inside
        varying = inside if is_absent else {*ties.defined_by(bar.variable, inside)}
    else:
        varying = inside & ties.definitions.keys()
    for name in sorted(map(plain, varying)):
        yield Doubt(f"{name} may vary with what its bar sets", f"write {name} out")


def _primes(reading: Reading) -> Iterator[Doubt]:
    """``y'`` is a symbol of its own, but may be the derivative of a ``y`` that is given."""
    equations = [one for one in links(reading.assumptions) if "=" in one.operators]
    given = tree.free_names(*equations)
    defined = {plain(one.terms[0]) for one in equations} & tree.free_names(reading.statement)
    has_derivative = bool(tree.find(Derivative, reading.statement))
    for name in sorted(tree.free_names(*reading.nodes) - defined):
        base = name.replace("prime", "")
        if base not in (name, "") and (base in given or has_derivative):
            yield Doubt(
                f"{name} may be the derivative of {base}",
                f"write diff({base}, x), or rename it",
                spares_proof=not has_derivative,
            )

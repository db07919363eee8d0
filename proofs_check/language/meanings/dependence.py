"""A symbol that the assumptions tie to a variable is no constant where that variable moves."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import TypeAlias

from proofs_check.language.meanings.reading import Doubt, Reading, links, rewrite, scoped
from proofs_check.language.pieces import check_size
from proofs_check.language.source import Source
from symbolic.errors import InputError
from symbolic.notation import tree
from symbolic.notation.plain import plain
from symbolic.notation.tree import Chain, Condition, Derivative, Indexed, Limit, Name, Node, Term

Head: TypeAlias = Name | Indexed
#: Letters that nobody takes for a function of the variable, and those that everybody does.
_CONSTANT_LETTERS = frozenset("abckmn")
_DEPENDENT_LETTERS = frozenset("yuv")
_INFINITY = tree.Constant("oo")


def readings(reading: Reading) -> Iterator[Reading]:
    """The reading with definitions put in, and the one without where that may be meant too."""
    reading = reading.doubting(*_primes(reading))
    if not any(isinstance(part, tree.Binder) for node in reading.nodes for part in tree.walk(node)):
        yield reading
        return
    ties = _Ties(reading)
    try:
        partial, total = (ties.applied(reading, always=always) for always in (False, True))
    except InputError:
        meaning = "a defined symbol may vary, but its formula is too large to put in"
        yield reading.doubting(Doubt(meaning, "write it out"))
        return
    if partial.nodes == total.nodes:
        yield total
        return
    advice = "write the definition out, or hold it fixed by naming the point, as in diff(f, x = x0)"
    yield total.choosing("each defined symbol varying", advice)
    yield partial.choosing("a defined symbol held fixed", advice)


class _Ties:
    """The assumptions of a claim, sorted into definitions and other relations."""

    def __init__(self, reading: Reading) -> None:
        self.free = tree.free_names(reading.statement)
        assumed = reading.claim.assumptions
        names = reading.parsed.names
        self.numbers = {*names.reals, *names.supplied}.union(*map(tree.free_names, assumed))
        self.definitions: dict[Term, Term] = {}
        self.equations: list[Chain] = []
        self.inequalities = [one for one in links(assumed) if one.operators[0][0] in "<>"]
        for link in links(assumed):
            if link.operators == ("=",) and not self._define(link, assumed):
                self.equations.append(link)

    def _define(self, equation: Chain, assumed: Sequence[Condition]) -> bool:
        left, right = equation.terms
        head, body = (left, right) if isinstance(left, Name | Indexed) else (right, left)
        if not isinstance(head, Name | Indexed) or head in self.definitions:
            return False
        if isinstance(head, Indexed) and not _defines_sequence(head, assumed):
            return False
        if head in self._reached(body) or not (tree.free_names(body) or isinstance(head, Indexed)):
            return False
        self.definitions[head] = body
        return True

    def _reached(self, node: Node) -> set[Term]:
        """The symbols in ``node``, and those in their definitions in turn."""
        found: set[Term] = set()
        waiting = _heads(node)
        while waiting:
            found.add(head := waiting.pop())
            waiting |= _heads(self.definitions.get(head, head)) - found
        return found

    def applied(self, reading: Reading, *, always: bool) -> Reading:
        """``reading`` with definitions put in where that is plainly meant, or else ``always``."""
        notes: list[str] = []
        doubts: list[Doubt] = []

        def change(term: Term, bound: frozenset[str]) -> Term:
            if not isinstance(term, tree.Binder):
                return term
            variable, body = term.variable, term.body
            is_plain = variable not in tree.free_names(body) or variable not in self.free
            while (always or is_plain) and (head := self._varying(body, variable, bound)):
                notes.append(
                    f"{plain(head)} is replaced by its definition where {variable} varies."
                )
                body = _put_in(body, head, self.definitions[head])
                check_size(Source(""), body)
                body = rewrite(tree.Neg(body), change, bound | {variable}).operand
            term = replace(term, body=body)
            doubts.extend(self._doubts(term, bound))
            return term

        return reading.rewritten(change).noting(*notes).doubting(*doubts)

    def _varying(self, body: Term, variable: str, bound: frozenset[str]) -> Term | None:
        """A defined symbol in ``body`` that changes with ``variable``."""
        for head in sorted(_heads(body) & self.definitions.keys(), key=plain):
            is_bound = isinstance(head, Name) and head.name in (variable, *bound)
            if not is_bound and Name(variable) in self._reached(head):
                return head
        return None

    def _doubts(self, binder: tree.Binder, bound: frozenset[str]) -> Iterator[Doubt]:
        variable = binder.variable
        inside = tree.free_names(binder.body)
        others = {
            name
            for name in inside - bound - {variable}
            if Name(name) not in self.definitions or not self._varying(Name(name), variable, bound)
        }
        is_absent = variable not in inside
        tied = self._solved_with(binder, is_absent) | self._bounded_with(binder, is_absent)
        for name in sorted(others & tied):
            yield Doubt(
                f"the assumptions tie {name} to {variable}, so it may vary with {variable}",
                f"write {name} out in terms of {variable}, or to hold it fixed, "
                f"use another letter for {variable} in the assumptions"
                + (f", as in diff(f, {variable} = {variable}0)" * isinstance(binder, Derivative)),
            )
        if is_absent and isinstance(binder, Derivative) and not _is_repeated(binder):
            for name in sorted(others - self.numbers - _CONSTANT_LETTERS):
                meaning = f"{name} may be a function of {variable}"
                yield Doubt(meaning, f"define it by an assumption, or assume '{name} real'")

    def _solved_with(self, binder: tree.Binder, is_absent: bool) -> set[str]:
        """The symbols that an equation makes implicit functions of the binder's variable."""
        variable = Name(binder.variable)
        equations = [one for one in self.equations if not _differentiates(one, binder.variable)]
        equations += [
            tree.relation(head, "=", body)
            for head, body in self.definitions.items()
            if is_absent or head == variable
        ]
        groups = []
        for equation in equations:
            reached = {one.name for one in self._reached(equation) if isinstance(one, Name)}
            # An equation that is solved for a free variable says at which point the claim is made.
            if variable in equation.terms and variable.name in self.free and not is_absent:
                reached &= _DEPENDENT_LETTERS | {variable.name}
            groups.append(reached)
        tied = {variable.name}
        while more := [group for group in groups if group & tied and group - tied]:
            tied.update(*more)
        return tied - _limit_names(binder)

    def _bounded_with(self, binder: tree.Binder, is_absent: bool) -> set[str]:
        """The symbols that an inequality may bound by a function of the binder's variable."""
        tied: set[str] = set()
        for link in self.inequalities:
            reached = {one.name for one in self._reached(link) if isinstance(one, Name)}
            is_domain = binder.variable in self.free or _is_range(link, binder)
            if binder.variable in reached and (is_absent or not is_domain):
                tied |= reached
        return tied - _limit_names(binder)


def _heads(node: Node) -> set[Term]:
    """The symbols and entries that are free in ``node``."""
    return {
        part
        for part, bound in scoped(node)
        if isinstance(part, Indexed) or (isinstance(part, Name) and part.name not in bound)
    }


def _put_in(term: Term, head: Term, value: Term) -> Term:
    """Unlike a substitution, this lets a binder take hold of the variables in ``value``."""

    def change(part: Term, bound: frozenset[str]) -> Term:
        return (
            value if part == head and not (isinstance(head, Name) and head.name in bound) else part
        )

    return rewrite(tree.Neg(term), change).operand


def _defines_sequence(entry: Indexed, assumed: Sequence[Condition]) -> bool:
    """Whether an equation for ``entry`` is all that is assumed of it, at any index."""
    parts = [part for one in assumed for part in tree.walk(one)]
    is_alone = sum(isinstance(part, Indexed) and part.name == entry.name for part in parts) == 1
    bounded = {
        side for one in links(tuple(assumed)) if "=" not in one.operators for side in one.terms
    }
    return is_alone and all(isinstance(one, Name) and one not in bounded for one in entry.indices)


def _differentiates(node: Node, variable: str) -> bool:
    return any(isinstance(p, Derivative) and p.variable == variable for p in tree.walk(node))


def _is_repeated(derivative: Derivative) -> bool:
    return _differentiates(derivative.body, derivative.variable)


def _limit_names(binder: tree.Binder) -> set[str]:
    """The symbols that say where the variable runs, and so stay put while it does."""
    return set[str]().union(*map(tree.free_names, list(tree.children(binder))[1:]))


def _is_range(link: Chain, binder: tree.Binder) -> bool:
    """Whether ``link`` only says where the variable lies, as ``x > a`` does on the way to oo."""
    if isinstance(binder, Derivative):
        return True
    lesser, greater = link.terms if link.operators[0][0] == "<" else link.terms[::-1]
    if not isinstance(binder, Limit):
        return False
    variable = Name(binder.variable)
    return variable == (greater if binder.point == _INFINITY else lesser)


def _primes(reading: Reading) -> Iterator[Doubt]:
    """``y'`` is a symbol of its own, but may be the derivative of a ``y`` that is given."""
    equations = [one for one in links(reading.claim.assumptions) if "=" in one.operators]
    given = set[str]().union(*map(tree.free_names, equations))
    differentiates = any(isinstance(part, Derivative) for part in tree.walk(reading.statement))
    for name in sorted(set[str]().union(*map(tree.free_names, reading.nodes))):
        base = name.replace("prime", "")
        is_defined = any(
            one.terms[0] == Name(name) for one in equations
        ) and name in tree.free_names(reading.statement)
        if base not in (name, "") and (base in given or differentiates) and not is_defined:
            meaning = f"{name} may be the derivative of {base}"
            yield Doubt(
                meaning, f"write diff({base}, x), or rename it", spares_proof=not differentiates
            )

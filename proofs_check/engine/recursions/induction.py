"""Prove a link about a model's solution: give the prover the facts that hold at its nodes."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache, lru_cache
from itertools import product

from proofs_check.engine.claim import Claim, Rule
from proofs_check.engine.models.table import MODEL_NAMES, ModelNames
from proofs_check.engine.prover.proof import Proof, contradictory, prove
from proofs_check.engine.recursions import entries
from proofs_check.engine.recursions.entries import VaryingEntry
from proofs_check.engine.recursions.statements import Fact
from proofs_check.engine.recursions.theories import Theory, theory
from proofs_check.engine.rules import check_moves, nested
from proofs_check.engine.verdict import Step
from symbolic.notation import tree
from symbolic.notation.tree import Chain, Condition, Indexed, Name, Term, number, relation

#: The last periods are taken one at a time, if need be, up to this many.
_LAST_PERIODS = 3
#: Facts about pairs of nodes grow with the square of this.
_MOST_ENTRIES = 12

#: A fact, at particular nodes.
Instance = tuple[Fact, Chain]


def prove_from_model(link: Chain, assumptions: Sequence[Condition], model: str) -> Proof | None:
    """A proof of ``link``, whose ``assumptions`` include the model's domain, or None."""
    names, assumptions = MODEL_NAMES[model], tuple(assumptions)
    try:
        found = list(entries.occurrences(link, names))
        assumed = [one for part in assumptions for one in entries.occurrences(part, names)]
    except VaryingEntry:
        return None
    if not all(_on_lattice(one, names, assumptions) for one in dict.fromkeys(found)):
        return None
    free = {entries.tidy(one.entry): None for one in (*found, *assumed) if not one.bound}
    if len(free) > _MOST_ENTRIES:
        return None
    goal = _Goal(link, assumptions, theory(model), names, tuple(free))
    steps = goal.steps() or goal.steps_by_periods_left()
    return Proof(steps) if steps and all(step.proved for step in steps) else None


@lru_cache(maxsize=4096)
def _holds(statement: Chain, assumptions: tuple[Condition, ...]) -> bool:
    return all(prove(link, assumptions) for link in statement.links)


@cache
def _checked(rule: Rule) -> tuple[Step, ...]:
    def is_proved(claim: Claim) -> bool:
        return claim.statement is not None and _holds(claim.statement, claim.assumptions)

    return check_moves([rule], is_proved)


def _about_nodes(assumptions: Iterable[Condition], names: ModelNames) -> tuple[Condition, ...]:
    """Questions about indices are quicker without the assumptions on costs."""
    return tuple(one for one in assumptions if not tree.free_names(one) & set(names.parameters))


def _on_lattice(found: entries.Occurrence, names: ModelNames, given: Iterable[Condition]) -> bool:
    entry = entries.tidy(found.entry)
    known = (*_about_nodes(given, names), *found.ranges)
    whole = (relation(tree.Call("floor", (index,)), "=", index) for index in entry.indices)
    return all(_holds(part, known) for part in (*whole, entries.existence(entry, names)))


@dataclass(frozen=True)
class _Goal:
    link: Chain
    assumptions: tuple[Condition, ...]
    theory: Theory
    names: ModelNames
    entries: tuple[Indexed, ...]

    def steps(self) -> tuple[Step, ...] | None:
        for link, preface in self._forms():
            for used in self._selections():
                if (found := self._attempt(link, used)) is not None:
                    return (*preface, *found)
        return None

    def steps_by_periods_left(self) -> tuple[Step, ...] | None:
        """Near the end of the horizon sums are short, and the boundary conditions apply."""
        first = entries.earliest(self.entries)
        if not first:
            return None
        left = tree.Add((Name("N"), tree.Neg(first[0].indices[0])))
        cases = [relation(left, "=", number(count)) for count in range(-1, _LAST_PERIODS - 1)]
        cases.append(relation(left, ">=", number(_LAST_PERIODS - 1)))
        given = _about_nodes(self.assumptions, self.names)
        possible = [case for case in cases if not contradictory((*given, case))]
        steps: list[Step] = []
        for case in reversed(possible) if len(possible) > 1 else ():
            found = replace(self, assumptions=(*self.assumptions, case)).steps()
            if found is None:
                return None
            steps = [Step("In this case:", case), *nested(found), *steps]
        return tuple(steps) or None

    def _forms(self) -> Iterator[tuple[Chain, tuple[Step, ...]]]:
        """An order that is said to be a root is compared by its power, which is linear."""
        for order, other in (self.link.terms, self.link.terms[::-1]):
            is_order = isinstance(order, Indexed) and order.name == "alpha" == self.names.order
            if self.link.operators == ("=",) and is_order and isinstance(other, tree.Pow):
                shape = tree.Add((Name("a1"), order.indices[1]))
                inverse = relation(tree.Mul((other.exponent, shape)), "=", number(1))
                if _holds(inverse, self.assumptions):
                    powers = relation(tree.Pow(order, shape), "=", other.base)
                    yield powers, (Step("An order is positive, so compare the powers.", powers),)
                    return
        yield self.link, ()

    def _selections(self) -> Iterator[list[Instance]]:
        """Sets of facts to try, the likeliest first."""
        first = entries.earliest(self.entries)
        nodes = [replace(one, name=name) for one in first for name in self.names.entries]
        equations = (self._instances(group, nodes) for group in self.theory.equations)
        inequalities = (self._instances(group, self.entries) for group in self.theory.inequalities)
        is_equation = self.link.operators == ("=",)
        yield []
        seen: list[list[Instance]] = []
        for selection in equations if is_equation else inequalities:
            if selection and selection not in seen:
                seen.append(selection)
                yield selection
        if is_equation:
            yield self._instances(self.theory.unfolding, self._all_nodes())
        else:
            bounds = [instance for selection in seen for instance in selection]
            yield from (bounds + selection for selection in ([], *equations))

    def _all_nodes(self) -> list[Indexed]:
        return [replace(one, name=name) for one in self.entries for name in self.names.entries]

    def _attempt(self, link: Chain, used: list[Instance]) -> tuple[Step, ...] | None:
        brought = (
            one for _, statement in used for one in entries.occurrences(statement, self.names)
        )
        present = {*self.entries, *(entries.tidy(one.entry) for one in brought if not one.bound)}
        ordered = sorted(present, key=repr)
        signs = self._instances(self.theory.signs, ordered)
        boundary = self._instances(self.theory.boundary, ordered)
        # A fact may be needed with the last orders left as symbols, or with their values put in.
        for given in dict.fromkeys((tuple(used), (*boundary, *used))):
            facts = [statement for _, statement in (*signs, *given)]
            if proof := prove(link, (*self.assumptions, *facts)):
                return (*self._citations(given, signs), *proof.steps)
        return None

    def _instances(self, facts: Iterable[Fact], nodes: Sequence[Indexed]) -> list[Instance]:
        given = _about_nodes(self.assumptions, self.names)
        found: dict[Instance, None] = {}
        for fact in facts:
            choices = ([one for one in nodes if one.name == name] for name in fact.about)
            for chosen in product(*choices):
                indices = [index for entry in chosen for index in entry.indices]
                place: dict[str, Term] = dict(zip(("n", "k", "n1", "k1"), indices, strict=False))
                guards = (tree.substitute(guard, place) for guard in fact.guard)
                if len(set(chosen)) == len(chosen) and all(_holds(one, given) for one in guards):
                    found[fact, tree.substitute(fact.statement, place)] = None
        return list(found)

    def _citations(self, used: Sequence[Instance], signs: Sequence[Instance]) -> Iterator[Step]:
        proofs = dict.fromkeys(fact.proof for fact, _ in used if fact.proof)
        if (used or signs) and self.theory.foundation not in proofs:
            yield _checked(self.theory.foundation)[0]
        for proof in proofs:
            yield from _checked(proof)
        for fact, statement in used:
            yield Step(f"{fact.text}.", statement)

"""Prove a link about a model's solution: give the prover the facts that hold at its nodes."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, fields, replace
from functools import lru_cache
from itertools import product
from typing import Any, NamedTuple

from proofs_check.claims.proof import Proof, Step
from proofs_check.claims.rules import nested
from proofs_check.papers.bisi_dada_tokdar.theories import entries
from proofs_check.papers.bisi_dada_tokdar.theories.knowledge import Knowledge, knowledge
from proofs_check.papers.bisi_dada_tokdar.theories.names import MODEL_NAMES, ModelNames
from proofs_check.papers.bisi_dada_tokdar.theories.node_facts import (
    NodeFact,
    established,
    holds,
    trusted_by,
)
from proofs_check.prover.algebra.work import Work
from proofs_check.prover.proof import contradictory, prove
from symbolic.notation import tree
from symbolic.notation.printers.plain import plain
from symbolic.notation.tree import Chain, Condition, Indexed, Name, Term, number, relation

#: Fewer periods to come than this are taken one case at a time, if need be.
_MANY = 2
#: Facts about pairs of nodes grow with the square of this.
_MOST_ENTRIES = 12
#: With less of the budget than this, no attempt gets far.
_FEWEST_STEPS = 600
#: Enough to rewrite with each of the recursions.
_QUICK_STEPS = 2_400
#: Stands for an order's power in a sum, where the prover cannot know that the base is positive.
_POWER = "x"


class _Instance(NamedTuple):
    """A fact, at particular nodes."""

    fact: NodeFact
    statement: Chain
    solved: Chain


class _Plan(NamedTuple):
    """Equations to substitute into the link, one after another, and facts to assume."""

    substituted: tuple[_Instance, ...] = ()
    assumed: tuple[_Instance, ...] = ()


@lru_cache(maxsize=256)
def prove_from_model(
    link: Chain, assumptions: tuple[Condition, ...], model: str, quick: bool
) -> Proof | None:
    """A proof of ``link``, whose ``assumptions`` include the model's domain, or None."""
    names = MODEL_NAMES[model]
    try:
        found = list(entries.occurrences(link, names))
        assumed = [one for part in assumptions for one in entries.occurrences(part, names)]
    except entries.VaryingEntry:
        return None
    if not all(_on_lattice(one, names, assumptions) for one in dict.fromkeys(found)):
        return None
    free = {entries.tidy(one.entry): None for one in (*found, *assumed) if not one.bound}
    if len(free) > _MOST_ENTRIES:
        return None
    budget = Work(_QUICK_STEPS) if quick else Work()
    goal = _Goal(link, assumptions, knowledge(model), names, tuple(free), budget, quick)
    proof = goal.proof()
    return proof if proof and all(step.proved for step in proof.steps) else None


def _joined(*parts: Proof | Step) -> Proof:
    """One proof after another. It rests on all that any of them rests on."""
    proofs = [part if isinstance(part, Proof) else Proof((part,)) for part in parts]
    gathered: dict[str, Any] = {
        field.name: tuple(dict.fromkeys(x for one in proofs for x in getattr(one, field.name)))
        for field in fields(Proof)
    }
    return replace(Proof(**gathered), steps=tuple(step for one in proofs for step in one.steps))


def _about_nodes(assumptions: Iterable[Condition], names: ModelNames) -> tuple[Condition, ...]:
    """Questions about indices are quicker without the assumptions on costs."""
    return tuple(one for one in assumptions if not tree.free_names(one) & set(names.parameters))


def _on_lattice(found: entries.Occurrence, names: ModelNames, given: Iterable[Condition]) -> bool:
    entry = entries.tidy(found.entry)
    known = (*_about_nodes(given, names), *found.ranges)
    whole = (relation(tree.Call("floor", (index,)), "=", index) for index in entry.indices)
    exists = all(holds(part, known) for part in (*whole, entries.existence(entry, names)))
    return exists or (bool(found.ranges) and contradictory(known))


@dataclass(frozen=True)
class _Goal:
    link: Chain
    assumptions: tuple[Condition, ...]
    knowledge: Knowledge
    names: ModelNames
    entries: tuple[Indexed, ...]
    #: For all attempts together, so that a failure leaves time to look for a counterexample.
    budget: Work
    #: Most plans are the wrong ones, and a full search can spend seconds on each.
    quick: bool

    def proof(self) -> Proof | None:
        if self._sums_entries(self.link) and _MANY not in self._periods_left():
            return self._by_periods_left() or self._at_once()
        return self._at_once() or self._by_periods_left()

    def _at_once(self) -> Proof | None:
        found = replace(self, quick=True)._by_plans()
        return found if found or self.quick else self._by_plans()

    def _by_plans(self) -> Proof | None:
        link, preface = self._form()
        tried = set()
        for plan in self._plans():
            if self.budget.left < _FEWEST_STEPS:
                return None
            for rewritten, used in self._rewritings(link, plan.substituted):
                if (rewritten, plan.assumed) not in tried:
                    tried.add((rewritten, plan.assumed))
                    if found := self._attempt(rewritten, _Plan(used, plan.assumed)):
                        return _joined(*preface, found)
        return self._by_terms()

    def _by_terms(self) -> Proof | None:
        """Apply the recursion to each term of a sum, wherever it holds over the whole range."""
        fact, used = self.knowledge.in_sums, []

        def unfolded(part: Term, ranges: tuple[Condition, ...]) -> Term | None:
            if fact and isinstance(part, tree.Pow) and isinstance(part.base, Indexed):
                inside = replace(self, assumptions=(*self.assumptions, *ranges))
                for instance in inside._instances([fact], [part.base]):
                    if entries.is_same(part, instance.solved.terms[0]):
                        used.append(_Instance(fact, fact.statement, fact.statement))
                        return instance.solved.terms[1]
            return None

        link = entries.rewritten_in_sums(self.link, unfolded)
        if not used or _POWER in (one.name for one in tree.find(Indexed, link, *self.assumptions)):
            return None
        found = self._attempt(entries.powers_as(_POWER, link), _Plan(tuple(used[:1])))
        return found and _joined(Step(f"Write {_POWER}[n, k] for alpha[n, k]^(a1 + k)."), found)

    def _periods_left(self) -> dict[int, Chain]:
        """The cases that can occur. The last stands for that many periods or more."""
        first = entries.earliest(self.entries)
        if not first:
            return {}
        left = tree.Add((Name("N"), tree.Neg(first[0].indices[0])))
        cases = {count: relation(left, "=", number(count)) for count in range(-1, _MANY)}
        cases[_MANY] = relation(left, ">=", number(_MANY))
        given = _about_nodes(self.assumptions, self.names)
        return {count: case for count, case in cases.items() if not contradictory((*given, case))}

    def _by_periods_left(self) -> Proof | None:
        """Near the end of the horizon sums are short, and the boundary conditions apply."""
        cases = self._periods_left()
        parts: list[Proof | Step] = []
        for count, case in reversed(cases.items()) if [*cases] != [_MANY] else ():
            horizon = tree.Add((entries.earliest(self.entries)[0].indices[0], number(count)))
            link = self.link if count == _MANY else entries.written_out(self.link, horizon)
            known = (*self.assumptions, case)
            nodes = tuple(self._free_entries(link, *known))
            found = replace(self, link=link, assumptions=known, entries=nodes)._at_once()
            if found is None:
                return None
            valuations = tuple(one.within(case) for one in found.valuations)
            inner = replace(found, steps=tuple(nested(found.steps)), valuations=valuations)
            parts = [Step("In this case:", case), inner, *parts]
        return _joined(*parts) if parts else None

    def _form(self) -> tuple[Chain, tuple[Step, ...]]:
        """An order that is said to be a root is compared by its power, which is linear."""
        if self.link.operators != ("=",) or self.names.order != "alpha":
            return self.link, ()
        for order, other in (self.link.terms, self.link.terms[::-1]):
            if isinstance(order, Indexed) and order.name == "alpha" and isinstance(other, tree.Pow):
                shape = tree.Add((Name("a1"), order.indices[1]))
                inverse = relation(tree.Mul((other.exponent, shape)), "=", number(1))
                if holds(inverse, self.assumptions):
                    powers = relation(tree.Pow(order, shape), "=", other.base)
                    return powers, (Step("An order is positive, so compare the powers.", powers),)
        return self.link, ()

    def _plans(self) -> Iterator[_Plan]:
        """What to try, the likeliest first."""
        knowledge, first = self.knowledge, self._nodes(entries.earliest(self.entries))
        local, closed = knowledge.equations, knowledge.closed_forms
        sums = self._sums_entries(self.link)
        groups = (*closed, *local) if sums else (*local, *closed)
        if self.link.operators == ("=",):
            equations = [self._instances(group, first) for group in groups]
            equations.append(self._instances(local[0], self._nodes(self.entries)))
            equations += (self._instances(group, self.entries) for group in closed[:1])
            yield from map(_Plan, (*equations, ()) if sums else ((), *equations))
            return
        yield _Plan()
        bounds = [self._instances(group, self.entries) for group in knowledge.inequalities]
        if self.quick:
            yield from (_Plan((), group) for group in bounds)
            return
        nearby = [self._instances(group, first) for group in local]
        yield from map(_Plan, nearby)
        yield from (_Plan((), group) for group in bounds)
        for equation in nearby:
            left = self._free_entries(_substituted(self.link, equation)[0])
            yield from (_Plan(equation, self._instances(g, left)) for g in knowledge.inequalities)
        yield _Plan((), tuple(instance for group in bounds for instance in group))

    def _nodes(self, listed: Iterable[Indexed]) -> list[Indexed]:
        return [replace(one, name=name) for one in listed for name in self.names.entries]

    def _free_entries(self, *parts: Condition) -> list[Indexed]:
        found = (one for part in parts for one in entries.occurrences(part, self.names))
        return sorted({entries.tidy(one.entry) for one in found if not one.bound}, key=repr)

    def _sums_entries(self, *parts: Condition) -> bool:
        return any(one.bound for part in parts for one in entries.occurrences(part, self.names))

    def _rewritings(
        self, link: Chain, equations: Sequence[_Instance]
    ) -> Iterator[tuple[Chain, tuple[_Instance, ...]]]:
        """The last orders may be needed as symbols, or with their values put in."""
        link, used = _substituted(link, equations)
        ended, boundary = _substituted(
            link, self._instances(self.knowledge.boundary, self._free_entries(link))
        )
        yield ended, (*used, *boundary)
        yield link, used

    def _attempt(self, link: Chain, plan: _Plan) -> Proof | None:
        known = (*self.assumptions, *(one.statement for one in plan.assumed))
        signs = self._instances(self.knowledge.signs, self._free_entries(link, *known))
        # The recursions are written for a positive order, so an identity in them presumes one.
        is_identity = bool(plan.substituted) and link.operators == ("=",)
        granted, assumed = (signs, plan.assumed) if is_identity else ((), plan.assumed + signs)
        given = (*self.assumptions, *(one.statement for one in granted))
        before = self.budget.left
        proof = self._prove(link, (*known, *(one.statement for one in signs)), self.budget)
        if proof is None:
            return None
        spent = before - self.budget.left
        for fact in dict.fromkeys(one.fact for one in assumed):
            fewer = tuple(one for one in assumed if one.fact != fact)
            if _trusted(fewer) < _trusted(assumed):
                budget = Work(left=4 * spent + _FEWEST_STEPS)
                if found := self._prove(link, (*given, *(one.statement for one in fewer)), budget):
                    proof, assumed = found, fewer
        return _joined(*_citations(_Plan(plan.substituted, assumed), granted), proof)

    def _prove(self, link: Chain, known: tuple[Condition, ...], budget: Work) -> Proof | None:
        """Entries go in as plain symbols if they can, so that sample points guide the search."""
        if self._sums_entries(link, *known):
            return prove(link, known, quick=self.quick, shared=budget)
        free = self._free_entries(link, *known)
        abstract = [entries.as_symbols(part, free) for part in known]
        proof = prove(entries.as_symbols(link, free), abstract, quick=self.quick, shared=budget)
        back = {entries.as_symbol(entry).name: entry for entry in free}
        return proof and replace(
            proof,
            steps=tuple(
                replace(step, formula=step.formula and tree.substitute(step.formula, back))
                for step in proof.steps
            ),
            valuations=tuple(one.substituted(back) for one in proof.valuations),
        )

    def _instances(
        self, facts: Iterable[NodeFact], nodes: Sequence[Indexed]
    ) -> tuple[_Instance, ...]:
        given = _about_nodes(self.assumptions, self.names)
        found: dict[_Instance, None] = {}
        for fact in facts:
            choices = ([one for one in nodes if one.name == name] for name in fact.about)
            for chosen in product(*choices):
                indices = [index for entry in chosen for index in entry.indices]
                place: dict[str, Term] = dict(zip(("n", "k", "n1", "k1"), indices, strict=False))
                guards = (tree.substitute(guard, place) for guard in fact.guard)
                if len(set(chosen)) == len(chosen) and all(holds(one, given) for one in guards):
                    forms = (fact.statement, fact.solved or fact.statement)
                    found[_Instance(fact, *(tree.substitute(form, place) for form in forms))] = None
        strict = {one.statement.terms for one in found if one.statement.operators == (">",)}
        return tuple(
            one
            for one in found
            if one.statement.operators != (">=",) or one.statement.terms not in strict
        )


def _trusted(instances: Iterable[_Instance]) -> set[str]:
    return set(trusted_by(one.fact for one in instances))


def _citations(plan: _Plan, granted: Sequence[_Instance]) -> Iterator[Proof | Step]:
    yield established(*dict.fromkeys(one.fact for one in (*plan.substituted, *plan.assumed)))
    for fact in dict.fromkeys(one.fact for one in granted):
        unproved = tuple(step for step in established(fact).steps if not step.proved)
        yield Proof(unproved, premises=(fact.text,))
    for fact, statement, solved in plan.substituted:
        yield Step(f"{fact.text}. Use it to remove {plain(solved.terms[0])}.", statement)
    for fact, statement, _ in plan.assumed:
        yield Step(f"{fact.text}.", statement)


def _substituted(
    link: Chain, equations: Iterable[_Instance]
) -> tuple[Chain, tuple[_Instance, ...]]:
    """The link once each equation is put in, and the equations that changed it."""
    used = []
    for equation in equations:
        before, link = link, entries.replaced(link, *equation.solved.terms)
        used += [equation] if link != before else []
    return link, tuple(used)

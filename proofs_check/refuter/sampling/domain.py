"""The set of points that meet a claim's assumptions: membership, and the room left to a symbol."""

from __future__ import annotations

from collections.abc import Callable, Container, Iterable, Sequence
from contextlib import suppress
from fractions import Fraction

from flint import arb, ctx

from proofs_check.evaluation.balls import reals
from proofs_check.evaluation.balls.failures import Undefined, Unknown
from proofs_check.evaluation.balls.program import names_in
from proofs_check.evaluation.balls.reals import ONE, ZERO, Real
from proofs_check.evaluation.balls.scope import Effort, Evaluator, Scope, Value
from proofs_check.evaluation.calculus.kinks import is_linear
from proofs_check.evaluation.calculus.operations import operate
from proofs_check.evaluation.calculus.roots import Root
from proofs_check.evaluation.evaluate import SIGNS
from proofs_check.refuter import exact_values, prover_requests
from proofs_check.refuter.points import PLAIN, Point, as_term
from proofs_check.refuter.sampling import linear
from proofs_check.refuter.sampling.equations import difference, eliminate, is_equation, is_tied
from proofs_check.refuter.sampling.ranges import Range
from proofs_check.refuter.sampling.sequences import Sequences, Table
from proofs_check.refuter.setting import Setting
from proofs_check.refuter.trials import Status, Trial, try_link
from symbolic.notation import tree
from symbolic.notation.counting import bare_names
from symbolic.notation.tree import Chain, Condition, IsInteger, Name, Term, free_names

_CONDITION_EFFORT = 60_000
#: How many tied conditions the prover is asked about.
_MOST_TIES = 12
#: The operations that a short proof is counted as.
_PROOF_COST = 10_000


class Domain:
    """Points give values to ``order``; the symbols in ``solved`` follow from those."""

    def __init__(self, setting: Setting, *, variant: int = 0, whole_limits: bool = True) -> None:
        """Each ``variant`` draws the symbols in another order, and takes other roots."""
        self.setting, first = setting, setting.symbols
        self.sequences = Sequences(setting)
        assumptions = map(setting.numeric, setting.assumptions)
        self._as_typed = [part for whole in assumptions for part in _split(whole)]
        self._stated = free_names(setting.statement)
        self.statement = self.sequences.name_entries(setting.numeric(setting.statement))
        self.assumptions = [self.sequences.name_entries(part) for part in self._as_typed]
        nodes = [self.statement, *self.assumptions]
        counters = _counters([*nodes, *self.sequences.symbols.values()], setting.entries)
        self.names = sorted(frozenset[str]().union(counters, *map(free_names, nodes)))
        declared = {c.term.name for c in nodes if isinstance(c, IsInteger) and type(c.term) is Name}
        #: Symbols that stand where only integers make sense, though nothing says that they are.
        self.undeclared_counters = counters - declared
        self.whole = frozenset(declared | counters if whole_limits else declared)
        turn = variant % max(len(self.names), 1)
        rotated = self.names[turn:] + self.names[:turn]
        candidates = sorted(rotated, key=lambda x: (x in self.whole, x in first, -rotated.index(x)))
        needed = [condition for condition in self.assumptions if not self._is_implied(condition)]
        self.solved, self.conditions = eliminate(needed, candidates, branches=variant)
        self._prepare([name for name in rotated if name not in self.solved], first)
        #: The work done on this domain's conditions, which the search counts as its own.
        self.spent = 0
        self._ties = 0

    def _is_implied(self, condition: Condition) -> bool:
        """Balls cannot confirm an identity, which a sampled function may make of an equation."""
        if not is_equation(condition):
            return False
        others = [other for other in self.assumptions if not is_equation(other)]
        return is_tied(difference(condition)) and prover_requests.proves(condition, others)

    def _prepare(self, free: list[str], first: Sequence[str]) -> None:
        links = [condition for condition in self.conditions if isinstance(condition, Chain)]
        systems = [linear.inequalities(link, self.whole) for link in links]
        self._inequalities = [one for system in systems for one in system or ()]
        self.curved = [link for link, system in zip(links, systems, strict=True) if system is None]
        # A symbol in which a condition is not linear is drawn early, so that others can adapt.
        awkward = {x for link in self.curved for x in free if not is_linear(difference(link), x)}
        rank = {name: place for place, name in enumerate(first)}
        self.order = sorted(free, key=lambda x: (rank.get(x, len(rank)), x not in awkward))
        self._stages = linear.project(self._inequalities, self.order)
        #: The conditions that can be checked as soon as each symbol has its value.
        self.due: dict[str, list[Condition]] = {name: [] for name in ("", *self.order)}
        #: The conditions on each symbol.
        self.on = {x: [c for c in self.conditions if x in free_names(c)] for x in self.order}
        for condition in self.conditions:
            self.due[max(free_names(condition), key=self.order.index, default="")].append(condition)

    def gap_along(self, link: Chain, name: str, point: Point) -> Term:
        """The gap with the point's values put in for all symbols but ``name``."""
        others = {x: value for x, value in point.values.items() if x != name}
        return self.at(difference(link), Point(others))

    def scope(self, point: Point, effort: Effort, evaluator: Evaluator = operate) -> Scope:
        """Raises ``Undefined`` or ``Unknown`` if a coordinate has no value."""
        values: dict[str, Value] = {}
        table = Table(self.sequences, point, effort)
        scope = Scope(values, effort, evaluator, table)
        for name, value in point.values.items():
            values[name] = scope.value(value) if isinstance(value, Term) else reals.rational(value)
        if len(values) == len(self.order):
            for name, term in self.solved.items():
                values[name] = scope.value(term)
        if scope.presumptions and not self._exists(point):
            raise Unknown(min(scope.presumptions))
        table.pin(scope)
        return scope

    def _exists(self, point: Point) -> bool:
        """Whether the prover shows that the symbols which are solved for have values."""
        self.spent += _PROOF_COST
        terms = (self.at(term, point) for term in self.solved.values())
        return all(prover_requests.proves(tree.relation(term, "=", term)) for term in terms)

    def meets(self, point: Point, conditions: Sequence[Condition]) -> bool:
        """Whether the conditions certainly hold."""
        pending = conditions
        for precision in (64, 320):
            statuses = self._statuses(point, pending, precision)
            if Status.FAILS in statuses:
                return False
            pending = [c for c, s in zip(pending, statuses, strict=True) if s is not Status.HOLDS]
            if not pending:
                return True
        return all(self._holds_exactly(condition, point) for condition in pending)

    def _statuses(self, point: Point, conditions: Sequence[Condition], bits: int) -> list[Status]:
        effort = Effort(_CONDITION_EFFORT)
        with ctx.workprec(bits):
            try:
                scope = self.scope(point, effort)
                return [_status(condition, scope) for condition in conditions]
            except (Undefined, Unknown):
                return [Status.FAILS]
            finally:
                self.spent += effort.spent + 5 * len(conditions)

    def _holds_exactly(self, condition: Condition, point: Point) -> bool:
        if isinstance(condition, IsInteger):
            return False
        roots = {x: value for x, value in point.values.items() if isinstance(value, Root)}
        if any(value.body == self.gap_along(condition, x, point) for x, value in roots.items()):
            return 0 in SIGNS[condition.operators[0]]
        if self._ties >= _MOST_TIES or point.complexity > PLAIN:
            return False
        if self._statuses(point, [condition], 640) != [Status.TIED]:
            return False
        self._ties += 1
        trial = self.settle(condition, point, Trial(Status.TIED, ZERO, ZERO))
        if trial.presumes:
            return prover_requests.proves(self.at(condition, point))
        return trial.status is Status.HOLDS

    def settle(self, link: Chain, point: Point, trial: Trial) -> Trial:
        """Ask the prover about a link that balls have left open at a point."""
        if any(isinstance(value, Root) for value in point.values.values()):
            return trial
        theory = self.setting.theory_for(link)
        if theory is None:
            return exact_values.settle(self.at(link, point))
        if trial.status is not Status.TIED:
            return trial
        there = [tree.relation(Name(x), "=", self.at(Name(x), point)) for x in self.names]
        given = (*theory.domain, *there)

        def proves(question: Chain) -> bool:
            bare = self.setting.without_parameters(question)
            return prover_requests.proof_of(bare, given, theory) is not None

        return exact_values.break_tie(link, trial, proves)

    def at(self, node: tree.AnyNode, point: Point) -> tree.AnyNode:
        """``node`` with the point's exact values put in."""
        values = {name: as_term(value) for name, value in point.values.items()}
        return tree.substitute(tree.substitute(node, self.solved), values)

    def confirms(self, scope: Scope) -> bool:
        """A last check against the assumptions as typed, after the claim was tried in ``scope``.

        An assumption on ``s[i]`` is also held to every entry that a sum has used and, if the
        statement has no ``i``, to every entry that the statement names.
        """
        assert isinstance(scope.entries, Table)
        summed, pinned = set(scope.entries.indices), scope.entries.pinned
        if any(_status(condition, scope) is Status.FAILS for condition in self.assumptions):
            return False
        for condition in self._as_typed:
            for name, is_summed in self._indices_in(condition).items():
                named = set() if name in self._stated else pinned
                indices = (summed if is_summed else set()) | named
                statuses = (_status(condition, scope.bind(name, index)) for index in indices)
                if any(status is not Status.HOLDS for status in statuses):
                    return False
        return True

    def _indices_in(self, condition: Condition) -> dict[str, bool]:
        """The symbols that index arbitrary sequences, and whether a sum runs over one of those."""
        found: dict[str, bool] = {}
        for entry in tree.walk(condition):
            if isinstance(entry, tree.Indexed) and entry.name not in self.setting.entries:
                for name in names_in(entry) & free_names(condition):
                    found[name] = found.get(name, False) or entry.name in self.sequences.running
        return found

    def room(self, name: str, point: Point) -> Range:
        """Bounds on ``name``, given the others if the point is complete, or else the earlier ones.

        Conditions that are not linear in ``name`` may exclude more.
        """
        known = {x: approximation(value) for x, value in point.values.items() if x != name}
        complete = len(known) == len(self.order) - 1
        span = Range(whole=name in self.whole)
        for inequality in self._inequalities if complete else self._stages[name]:
            if name in inequality.form:
                span = inequality.narrow(span, name, known)
        for link in self.curved:
            gap = difference(link)
            is_bound = link.operators[0] not in ("=", "!=")
            if is_bound and names_in(gap) - known.keys() == {name} and is_linear(gap, name):
                with suppress(Undefined, Unknown):
                    span = self._narrow(span, link, name, Point(known, point.pattern))
        return span

    def _narrow(self, span: Range, link: Chain, name: str, others: Point) -> Range:
        effort = Effort(_CONDITION_EFFORT)
        with ctx.workprec(128):
            line = self.scope(others, effort).function(difference(link), name)
            offset, slope = line(ZERO), line(ONE) - line(ZERO)
            root = reals.settle(reals.divide(-offset, slope))
        self.spent += effort.spent
        operator = link.operators[0]
        if not reals.is_moderate(arb(root)):
            return span
        cut = span.above if (slope > 0) == (operator in (">", ">=")) else span.below
        return cut(reals.fraction(root), strictly=operator in "<>" or not reals.is_exact(root))

    def curve(self, term: Term, name: str, point: Point) -> Callable[[Fraction], Real | None]:
        """``term`` along one symbol, as midpoints of balls at the current precision."""

        def at(x: Fraction) -> Real | None:
            effort = Effort(_CONDITION_EFFORT)
            try:
                value = arb(self.scope(point.moved(name, x), effort).value(term))
            except (Undefined, Unknown):
                return None
            finally:
                self.spent += effort.spent + 50
            return arb(0) if reals.sign(value) is None and value.rad() < 1e-30 else value.mid()

        return at


def approximation(value: Fraction | Term) -> Fraction:
    if isinstance(value, Fraction):
        return value
    with ctx.workprec(128):
        return reals.fraction(Scope({}, Effort(_CONDITION_EFFORT), operate).value(value))


def _split(condition: Condition) -> tuple[Condition, ...]:
    return condition.links if isinstance(condition, Chain) else (condition,)


def _counters(nodes: Iterable[tree.Node], supplied: Container[str]) -> frozenset[str]:
    """The free symbols in limits of sums and products, and in indices of arbitrary sequences."""
    found: set[str] = set()
    for node in nodes:
        free = free_names(node)
        for part in tree.walk(node):
            if isinstance(part, tree.Sum | tree.Product):
                found |= (bare_names(part.lower) | bare_names(part.upper)) & free
            elif isinstance(part, tree.Indexed) and part.name not in supplied:
                found |= free_names(part) & free
    return frozenset(found)


def _status(condition: Condition, scope: Scope) -> Status:
    """An assumption that is undefined at a point excludes that point."""
    if isinstance(condition, Chain):
        trial = try_link(condition, scope)
        return Status.FAILS if trial.refutes else Status.TIED if trial.is_fragile else trial.status
    try:
        value = scope.value(condition.term)
    except Undefined:
        return Status.FAILS
    except Unknown:
        return Status.UNKNOWN
    if reals.is_integer(value):
        return Status.HOLDS
    return Status.TIED if reals.may_be_integer(value) else Status.FAILS

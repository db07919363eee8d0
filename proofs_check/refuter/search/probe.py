"""Tries one link at points of its domain, and keeps the score."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from flint import ctx

from proofs_check.evaluation.balls.failures import Undefined, Unknown
from proofs_check.evaluation.balls.program import names_in
from proofs_check.evaluation.balls.scope import Effort, Evaluator, Scope
from proofs_check.evaluation.calculus.operations import operate
from proofs_check.evaluation.estimates.routes import estimate
from proofs_check.refuter.points import PLAIN, Point
from proofs_check.refuter.sampling.domain import Domain
from proofs_check.refuter.trials import Status, Trial, try_link
from symbolic.notation import tree

#: The work that setting one trial up is counted as.
_TRIAL_COST = 60


@dataclass(frozen=True)
class Outcome:
    """A trial, with all that is needed to repeat it and to name its point."""

    point: Point
    trial: Trial
    scope: Scope
    domain: Domain
    precision: int


class Probe:
    def __init__(self, domain: Domain, place: int) -> None:
        """``place`` counts the statement's links from 0."""
        self.domain, self.place = domain, place
        self.link = link = domain.statement.links[place]
        used = tree.free_names(link)
        used = used.union(*(names_in(term) for x, term in domain.solved.items() if x in used))
        #: The drawn symbols on which the link depends.
        self.names = [name for name in domain.order if name in used]
        #: Whether one evaluation takes thousands of operations, not dozens.
        self.is_costly = domain.setting.has_entries(link) or any(map(_is_endless, tree.walk(link)))
        self.is_strict = link.operators[0] in ("<", ">", "!=")
        #: The bits and the operations that an ordinary trial is given.
        self.precision, self.effort = (64, 150_000) if self.is_costly else (192, 20_000)
        self.failure: Outcome | None = None
        #: The points at which the link was seen to hold.
        self.held: dict[object, Outcome] = {}
        #: The points at which it could not be computed, or a strict link stayed tied.
        self.open: dict[object, Outcome] = {}
        self._asked: set[object] = set()
        self._spent = 0

    @property
    def spent(self) -> int:
        return self._spent + self.domain.spent

    @property
    def weakness(self) -> int:
        return 3 if self.failure is None else self.failure.trial.weakness

    def test(self, point: Point, precisions: Sequence[int] = (), effort: int = 0) -> Outcome | None:
        """Try a point of the domain and keep score. An ordinary trial is never repeated."""
        key = self._key(point)
        if not precisions and not effort and (known := self.held.get(key) or self.open.get(key)):
            self._spent += _TRIAL_COST // 4
            return known
        found = self.outcome(point, precisions, effort)
        if found is not None:
            self.record(found)
        return found

    def record(self, found: Outcome) -> None:
        trial, key = found.trial, self._key(found.point)
        if trial.refutes:
            if trial.weakness < self.weakness:
                self.failure = found
            self.held.pop(key, None)
        elif trial.status is Status.HOLDS or (trial.agrees and not self.is_strict):
            self.held[key] = found
        elif key not in self.held:
            self.open[key] = found
            return
        self.open.pop(key, None)

    def _key(self, point: Point) -> object:
        return (*(point.values[name] for name in self.names), point.pattern)

    def outcome(
        self, point: Point, precisions: Sequence[int] = (), effort: int = 0
    ) -> Outcome | None:
        """The trial at rising precision, for as long as that may help. None if it is excluded."""
        found = None
        for precision in precisions or (self.precision,):
            sharper = self._evaluate(point, precision, effort or self.effort, operate)
            lost = sharper is None or sharper.trial.status is Status.UNKNOWN
            if lost and found and found.trial.status is Status.TIED:
                break
            found = sharper
            if found is None or not found.trial.may_sharpen:
                break
        return found

    def settle_open(self, most: int, *, only_ties: bool = False) -> None:
        """Raise the precision at the simplest open points, and then ask the prover about them."""
        if self.failure is not None:
            return
        precisions = (160,) if self.is_costly else (2048,)
        fresh = [found for key, found in self.open.items() if key not in self._asked]
        fresh = [found for found in fresh if found.trial.agrees or not only_ties]
        # Where a link is merely too long to compute, it is no likelier to fail than elsewhere.
        fresh = [found for found in fresh if not (self.held and found.trial.was_cut_short)]
        plain = (found.point for found in fresh if found.point.complexity <= PLAIN)
        for point in sorted(plain, key=lambda point: point.length)[: 4 * most]:
            self._asked.add(self._key(point))
            self.test(point, precisions, 4 * self.effort)
            if self.is_open(point) and (point.is_modest or not self.held):
                most -= 1
                self.ask(point)
            if self.weakness == 0 or not most:
                return

    def is_open(self, point: Point) -> bool:
        return self._key(point) in self.open

    def ask(self, point: Point) -> None:
        """Ask the prover about an open point."""
        found = self.open[self._key(point)]
        trial = self.domain.settle(self.link, found.point, found.trial)
        if trial.status is not Status.UNKNOWN:
            self.record(replace(found, trial=trial))

    def question_tie(self) -> None:
        """Ask the prover whether the sides differ at a point where no precision parts them."""
        tied = [found for found in self.held.values() if found.trial.status is Status.TIED]
        found = min(tied, key=lambda found: found.point.length, default=None)
        # If balls or exact arithmetic have confirmed the link elsewhere, a far tie means nothing.
        if found is None or not (found.point.is_modest or len(tied) == len(self.held)):
            return
        trial = self.domain.settle(self.link, found.point, found.trial)
        if trial.refutes:
            self.record(replace(found, trial=trial))

    def was_asked(self, point: Point) -> bool:
        return self._key(point) in self._asked

    def guess(self, point: Point) -> Outcome | None:
        """The trial by estimates, which is not rigorous."""
        return self._evaluate(point, 96, 3 * self.effort, estimate)

    def _evaluate(
        self, point: Point, bits: int, limit: int, evaluator: Evaluator
    ) -> Outcome | None:
        effort = Effort(limit)
        with ctx.workprec(bits):
            try:
                scope = self.domain.scope(point, effort, evaluator)
                trial = try_link(self.link, scope)
            except (Undefined, Unknown):
                return None
            finally:
                self._spent += min(effort.spent, limit) + _TRIAL_COST
            effort.limit += limit
            must_confirm = trial.refutes or self.domain.sequences.running
            if must_confirm and not self.domain.confirms(scope):
                return None
        return Outcome(point, trial, scope, self.domain, bits)


def _is_endless(part: tree.Node) -> bool:
    if isinstance(part, tree.Sum | tree.Product):
        return tree.Constant("oo") in (*tree.walk(part.lower), *tree.walk(part.upper))
    return isinstance(part, tree.Integral | tree.Limit)

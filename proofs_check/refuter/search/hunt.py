"""The search for a counterexample to one link: a quick look, a closer one and a thorough one."""

from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from itertools import chain, islice, product

from proofs_check.evaluation.balls.failures import Lacking
from proofs_check.refuter import prover_requests
from proofs_check.refuter.exact_values import negated
from proofs_check.refuter.points import Point
from proofs_check.refuter.sampling.domain import Domain
from proofs_check.refuter.sampling.sampler import Sampler
from proofs_check.refuter.search import descent, lines
from proofs_check.refuter.search.probe import Outcome, Probe
from proofs_check.refuter.setting import Setting
from proofs_check.refuter.trials import AGREEMENT, Status
from symbolic.errors import InputError

#: Budgets are in operations, of which a core does a few hundred thousand in a second.
_QUICK, _CLOSER, _STAGE = 10_000, 12_000, 200_000
#: How long the quick look goes on while the link has held at no point, at one, and at more.
_ALLOWANCES = (400_000, 60_000, _QUICK)
_QUICK_POINTS, _ENOUGH = 40, 2
_ROUGH_BITS = 36
_WITNESS_DRAWS = 6
_VARIANTS = 4
#: How far each integer moves, by the number of them. Each gives about ten thousand points.
_REACH = {2: 50, 3: 12, 4: 5}

#: Does a little of its work for each item that is taken from it.
Stage = Iterator[object]


def find_witness(setting: Setting) -> tuple[Domain, Point | None]:
    """A point of the domain. Raises ``InputError`` if there is certainly none."""
    domain = Domain(setting)
    if point := _first_point(domain, _WITNESS_DRAWS):
        return domain, point
    if prover_requests.is_contradictory(setting.assumptions):
        owner = f", with the domain of the {setting.theory.name} model," if setting.theory else ""
        raise InputError(f"the assumptions{owner} are contradictory: no point meets them all")
    if point := next(Sampler(domain).suggested(), None):
        return domain, point
    for variant in range(_VARIANTS):
        other = Domain(setting, variant=variant, whole_limits=variant < _VARIANTS - 1)
        if point := _first_point(other, 10 * _WITNESS_DRAWS):
            return other, point
    return domain, None


def _first_point(domain: Domain, draws: int) -> Point | None:
    sampler = Sampler(domain)
    points = chain([sampler.draw(sampler.simplest)], islice(sampler.stream(far=True), draws))
    limit = domain.spent + _STAGE
    for point in points:
        if point or domain.spent > limit:
            return point
    return None


class Hunt:
    def __init__(self, domain: Domain, place: int, witness: Point) -> None:
        self.probe = Probe(domain, place)
        self._witness = witness
        self._sampler = Sampler(domain)
        #: Trials by estimates, made only if rigorous ones gave too few answers.
        self._guesses: list[Outcome] = []

    def quick(self) -> None:
        """Try a few points: enough to refute most false claims, and to check a proof."""
        probe = self.probe
        points = islice(self._sampler.stream(far=not probe.is_costly), _QUICK_POINTS)
        start = probe.spent
        for tried, point in enumerate(chain(points, [self._witness]), 1):
            if point is not None:
                probe.test(point)
            allowance = _QUICK if probe.failure else _ALLOWANCES[min(len(probe.held), 2)]
            if probe.weakness == 0 or probe.spent - start > allowance:
                break
            if tried >= 2 and not (probe.names or probe.domain.sequences.running):
                break
        if not probe.held:
            probe.test(self._witness)
        probe.settle_open(1, only_ties=True)
        if not probe.held and probe.failure is None:
            self._insist()
        elif len(probe.held) < _ENOUGH and probe.failure is None:
            # The points that were easy to compute may be the ones where an integral vanishes.
            unknown = (o for o in probe.open.values() if o.trial.status is Status.UNKNOWN)
            self._estimate([found.point for found in islice(unknown, 1)])

    def support(self) -> list[Outcome]:
        """The trials that agree with the link, or none if an estimate speaks against it.

        A tie never counts for a strict inequality.
        """
        probe, held = self.probe, list(self.probe.held.values())
        if self.objections():
            return []
        if held:
            return [found for found in held if found.trial.digits >= AGREEMENT] or held
        if probe.is_strict:
            return [guess for guess in self._guesses if guess.trial.status is Status.HOLDS]
        return self._guesses

    def doubt(self) -> Outcome | None:
        """The trial that best shows why the link may yet be false."""
        probe = self.probe
        if probe.held and not self.objections():
            ties = (found for found in probe.open.values() if found.trial.agrees)
            asked = (found for found in ties if probe.was_asked(found.point))
            return next((found for found in asked if found.point.is_modest), None)
        return next(chain(self.objections(), probe.open.values()), None)

    def objections(self) -> list[Outcome]:
        """The estimates that speak against the link, where no enclosure has overruled them."""
        return [one for one in self._guesses if one.trial.refutes and self.probe.is_open(one.point)]

    def _estimate(self, points: Sequence[Point]) -> None:
        trials = (found.trial for found in self.probe.open.values())
        if any(isinstance(side, Lacking) for one in trials for side in (one.left, one.right)):
            return
        for point in points:
            guess = self.probe.guess(point)
            if guess and guess.trial.status is not Status.UNKNOWN:
                self._guesses.append(guess)
        # A gap that an estimate can see needs few digits, and those cost far less.
        for guess in self.objections()[:1]:
            self.probe.test(guess.point, (_ROUGH_BITS,), 2 * _STAGE)

    def _insist(self) -> None:
        """Nothing could be computed with the ordinary means."""
        probe = self.probe
        points = [found.point for found in probe.open.values()]
        self._estimate(points[:3])
        if not self._guesses:
            for point in sorted(points, key=lambda point: point.length)[:1]:
                probe.test(point, (probe.precision, 4 * probe.precision), 6 * _STAGE)

    def closer(self) -> None:
        """The cheap start of the thorough search. A proof can take seconds to fail."""
        probe = self.probe
        if not probe.is_costly:
            _run(probe, self._sharpen((1024,), points=1))
        elif all(found.scope.effort.spent < _CLOSER // 2 for found in probe.held.values()):
            _run(probe, self._sharpen((256,), points=1))
        if probe.link.operators[0] == "=":
            return
        if not probe.is_costly:
            _run(probe, lines.scans(probe, self._bases()), _CLOSER)
            _run(probe, lines.special_places(probe, self._bases()), _CLOSER)
        elif probe.domain.setting.has_entries(probe.link):
            _run(probe, lines.scans(probe, self._bases()))
        probe.settle_open(1, only_ties=True)

    def thorough(self) -> None:
        """Each stage has its own budget, and the first to find a counterexample is the last."""
        probe, sampler = self.probe, self._sampler
        stages: list[Callable[[], Stage]] = [
            lambda: self._sharpen((192,) if probe.is_costly else (1024,), points=2),
            lambda: _scatter(probe, sampler),
            lambda: lines.special_places(probe, self._bases()),
            lambda: lines.scans(probe, self._bases()),
            self._by_solver,
            lambda: lines.towers(probe, self._bases()),
            lambda: descent.descend(probe, sampler),
            lambda: self._sharpen((400, 1024, 2048, 4096, 16384), points=1),
        ]
        for guess in self.objections()[:1]:
            probe.ask(guess.point)
        for stage in stages:
            _run(probe, stage())
            probe.settle_open(1, only_ties=True)
        _run(probe, _neighbours(probe, self._witness), 4 * _STAGE)
        # Seconds of the prover's work on one instance of an arbitrary function show little.
        probe.settle_open(3, only_ties=bool(probe.held and probe.domain.setting.claim.samples))
        if probe.failure is None and not probe.is_costly:
            probe.question_tie()
        for domain in self._other_domains():
            other = Probe(domain, probe.place)
            _run(other, _scatter(other, Sampler(domain, seed=1)), _STAGE // 5)
            probe.failure = other.failure

    def _other_domains(self) -> Iterator[Domain]:
        domain = self.probe.domain
        for variant in range(1, _VARIANTS if domain.solved or domain.curved else 0):
            if self.probe.failure is None:
                yield Domain(domain.setting, variant=variant)
        if self.probe.failure is None and domain.undeclared_counters:
            yield Domain(domain.setting, whole_limits=False)

    def _bases(self) -> list[Point]:
        """Points to scan from: the simplest, a generic one, and some others."""
        probe, domain = self.probe, self.probe.domain
        others = 8 if len(probe.names) > 1 or domain.curved else int(len(domain.order) > 1)
        return [self._witness, *(found.point for found in islice(probe.held.values(), others))]

    def _sharpen(self, precisions: Sequence[int], points: int) -> Stage:
        """Sides that agree to many digits may differ further on."""
        probe = self.probe
        tied = [found.point for found in probe.held.values() if found.trial.is_fragile]
        if not probe.held:
            tied = [found.point for found in probe.open.values() if found.trial.agrees]
        for precision, point in product(precisions, tied[:points]):
            found = probe.test(point, (precision,), 5 * _STAGE)
            yield found
            if found is None or found.trial.digits < precision // 10:
                return

    def _by_solver(self) -> Stage:
        probe = self.probe
        if probe.names and not probe.is_costly:
            for point in self._sampler.suggested(negated(probe.link)):
                yield probe.test(point)


def _scatter(probe: Probe, sampler: Sampler) -> Stage:
    count = 120 * (len(probe.names) + bool(probe.domain.sequences.running))
    for point in islice(sampler.stream(far=True), count + 2):
        yield point and probe.test(point)


def _neighbours(probe: Probe, base: Point) -> Stage:
    """Move the integer symbols together, ever further from ``base``.

    Among integers a coincidence leaves no valley to follow, so every combination is tried.
    """
    domain = probe.domain
    origin = {
        name: value
        for name in probe.names
        if name in domain.whole and isinstance(value := base.values[name], Fraction)
    }
    if probe.is_costly or len(origin) not in _REACH:
        return
    conditions = list(dict.fromkeys(one for name in origin for one in domain.on[name]))
    steps = range(-_REACH[len(origin)], _REACH[len(origin)] + 1)
    for move in sorted(product(steps, repeat=len(origin)), key=lambda move: max(map(abs, move))):
        moved = {name: origin[name] + step for name, step in zip(origin, move, strict=True)}
        point = Point({**base.values, **moved}, base.pattern)
        yield domain.meets(point, conditions) and probe.test(point)


def _run(probe: Probe, stage: Stage, budget: int = _STAGE) -> None:
    limit = probe.spent + budget
    for _ in stage if probe.failure is None else ():
        if probe.failure is not None or probe.spent > limit:
            return

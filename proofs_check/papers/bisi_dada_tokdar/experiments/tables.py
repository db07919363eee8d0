"""Try a statement on every cell of the regenerated Tables 1 to 4."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cache, partial

from numeric import Cell, tables
from numeric.newsvendor import DESIGNS
from proofs_check.claims.claim import Claim, Result
from proofs_check.claims.verdict import Verdict
from proofs_check.evaluation.balls.reals import Real
from proofs_check.papers.bisi_dada_tokdar.experiments.trials import (
    DIGITS,
    Case,
    Point,
    applies,
    ball,
    exact,
    try_on,
)
from symbolic.notation import tree
from symbolic.notation.tree import Chain

_PARAMETERS = ("l", "p", "a1", "beta", "N")
#: A statement's name for the next larger value of a parameter.
_NEXT = {"p2": "p", "a2": "a1", "beta2": "beta", "N2": "N"}
_COLUMNS = {"y": "order", "m": "myopic", "v": "cost"}

Key = tuple[Fraction, ...]
#: y, m and v in each cell, by the cell's l, p, a1, beta and N.
Entries = Mapping[Key, Mapping[str, Real]]


def key_of(*parameters: int | Fraction) -> Key:
    return tuple(map(Fraction, parameters))


def _keyed(number: int, horizon: int | None = None) -> dict[Key, Cell]:
    """A table in float64, or one horizon of it certified."""
    (table,) = tables([number], horizons=[horizon], digits=DIGITS) if horizon else tables([number])
    l = table.weibull_shape
    return {key_of(l, c.penalty, c.prior_shape, c.discount, c.horizon): c for c in table.cells}


@cache
def _cells() -> dict[Key, Cell]:
    return {key: cell for number in DESIGNS for key, cell in _keyed(number).items()}


@cache
def _certified_cells(l: Fraction, horizon: Fraction) -> dict[Key, Cell]:
    numbers = (number for number, design in DESIGNS.items() if design.weibull_shape == l)
    return {key: cell for number in numbers for key, cell in _keyed(number, int(horizon)).items()}


def _key(point: Point) -> Key:
    return tuple(point[name] for name in _PARAMETERS)


def _points(symbols: frozenset[str]) -> Iterator[Point]:
    """Each cell that has the neighbours which ``symbols`` name, the shortest horizons first."""
    for key in sorted(_cells(), key=lambda key: key[-1]):
        point = dict(zip(_PARAMETERS, key, strict=True))
        following = {name: _following(point, _NEXT[name]) for name in _NEXT if name in symbols}
        if all(following.values()):
            yield point | following


def _following(point: Point, name: str) -> Fraction:
    """The next value of a parameter in the tables, or 0 after the last."""
    values = (value for value in _values(name) if value > point[name])
    return next((value for value in values if _key({**point, name: value}) in _cells()), Fraction())


@cache
def _values(name: str) -> list[Fraction]:
    return sorted({key[_PARAMETERS.index(name)] for key in _cells()})


@dataclass(frozen=True)
class OnTables:
    """An experiment on y, m and v: the optimal first order, the myopic one, and the cost."""

    #: The parameters that the entries' indices stand for. The rest are those of the cell.
    indices: tuple[str, ...]
    #: Cells where the statement is said to be reversed.
    exceptions: tuple[Point, ...] = ()

    def __call__(self, claim: Claim) -> Result:
        stated = self._comparisons(claim, self._case)
        verdicts = [case.verdict(statement) for case, statement in stated]
        if False in verdicts:
            case, statement = stated[verdicts.index(False)]
            result = try_on(replace(claim, statement=statement), [self._case(case.point, True)])
            reason = f"it fails in {verdicts.count(False)} of {len(verdicts)} comparisons"
            if result.verdict is Verdict.REFUTED:
                return replace(result, claim=claim, reason=reason)
            return Result(claim, Verdict.UNDECIDED, reason=f"in float64 alone, {reason}")
        if True not in verdicts:
            return Result(claim, Verdict.UNDECIDED, reason="no comparison could be made")
        close = verdicts.count(None)
        reason = "the tables are in float64, and their horizons may not be the paper's"
        return Result(
            claim,
            Verdict.SUPPORTED,
            witness=stated[0][0].spelt,
            points=verdicts.count(True),
            digits=min(cell.order.digits for cell in _cells().values()),
            reason=reason + (f"; {close} more comparisons are too close to call" if close else ""),
        )

    def failures(self, claim: Claim, entries: Entries | None = None) -> tuple[int, int]:
        """How many comparisons fail, and of how many. Other ``entries`` may lack some cells."""

        def case(point: Point) -> Case | None:
            if entries is None:
                return self._case(point)
            after = {**point, **{_NEXT[name]: point[name] for name in _NEXT if name in point}}
            if _key(point) not in entries or _key(after) not in entries:
                return None
            return Case(point, lambda name, *at: entries[self._cell_key(point, at)][name], False)

        verdicts = [one.verdict(statement) for one, statement in self._comparisons(claim, case)]
        return verdicts.count(False), len(verdicts)

    def _comparisons(
        self, claim: Claim, case: Callable[[Point], Case | None]
    ) -> list[tuple[Case, Chain]]:
        """Each case that the claim speaks of, with what it says there."""
        if claim.statement is None:
            raise TypeError(f"{claim.id} has no formula to try")
        opposite = replace(claim.statement, terms=claim.statement.terms[::-1])
        return [
            (one, opposite if self._is_exception(one.point) else claim.statement)
            for one in map(case, _points(tree.free_names(claim.statement)))
            if one and applies(claim, one)
        ]

    def _cell_key(self, point: Point, indices: Sequence[Fraction]) -> Key:
        return _key({**point, **dict(zip(self.indices, indices, strict=True))})

    def _is_exception(self, point: Point) -> bool:
        return any(cell.items() <= point.items() for cell in self.exceptions)

    def _case(self, point: Point, certified: bool = False) -> Case:
        def lookup(name: str, *indices: Fraction) -> Real:
            key = self._cell_key(point, indices)
            cells = _certified_cells(key[0], key[-1]) if certified else _cells()
            return ball(getattr(cells[key], _COLUMNS[name]))

        return Case(exact(c=4, h=2) | dict(point), lookup, certified)


def all_of(parts: Sequence[Claim]) -> partial[Result]:
    """The experiment for a statement that is made of several."""
    return partial(_all_of, tuple(parts))


def _all_of(parts: Sequence[Claim], claim: Claim) -> Result:
    results = [part.experiment(part) for part in parts if part.experiment]
    for verdict in (Verdict.REFUTED, Verdict.UNDECIDED):
        if failed := [one for one in results if one.verdict is verdict]:
            reason = f"see {', '.join(one.claim.id for one in failed)}"
            return replace(failed[0], claim=claim, reason=reason)
    points = sum(one.points for one in results)
    return replace(results[0], claim=claim, points=points, reason="see its parts")

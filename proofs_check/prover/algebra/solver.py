"""Polynomial arithmetic by Z3. Other atoms become variables that obey their standard bounds."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any

from proofs_check.evaluation.evaluate import OPERATORS
from proofs_check.prover.algebra.expressions import Expr, Floor, Sign
from proofs_check.prover.algebra.inspection import ranges, related
from proofs_check.prover.algebra.region import Region
from proofs_check.prover.algebra.ring import Polynomial, Ring
from proofs_check.prover.algebra.signs import ANY, NONNEGATIVE, NONPOSITIVE, NONZERO, Known

#: Statements of which at least one holds.
Clause = tuple[Known, ...]

#: Z3's own count of its work. Unlike a clock, it gives the same answer on every machine.
QUICK, THOROUGH = 30_000, 600_000
#: Z3 does not count all its arithmetic, so the size of what it is given is limited too.
_HIGHEST_DEGREE = 60
_MOST_TERMS = 600


def proves(goal: Known, region: Region, lemmas: Sequence[Clause] = (), limit: int = QUICK) -> bool:
    """Whether the conditions and lemmas leave no room for the goal, a normal form, to fail."""
    clauses = [(Known(goal.expression, ANY - goal.signs),), *lemmas]
    if goal.signs in (NONNEGATIVE, NONPOSITIVE) and region.is_integer(goal.expression):
        clauses[0] = (Known(sum(goal.signs) * goal.expression + 1, NONPOSITIVE),)
    clauses += [(known,) for known in related(goal.expression, region)]
    outcome = _Problem(clauses, region).check(limit)
    if outcome == "unknown" and limit == QUICK:
        region.work.unsettled.add(goal)
    return outcome == "unsat"


def is_empty(region: Region, lemmas: Sequence[Clause] = ()) -> bool:
    clauses = [*((known,) for known in region.known), *lemmas]
    return region.impossible or _Problem(clauses, region).check(QUICK) == "unsat"


def some_point(region: Region) -> dict[Expr, Fraction] | None:
    """Values of the symbols that may lie in the region. Only polynomial conditions surely hold."""
    problem = _Problem([(known,) for known in region.known], region)
    return problem.point() if problem.check(THOROUGH, whole=True) == "sat" else None


class _Problem:
    def __init__(self, clauses: Sequence[Clause], region: Region) -> None:
        self._region = region
        self._clauses = list(clauses)
        bounded: set[Expr] = set()
        for _ in range(3):
            ring = self._ring()
            fresh = [atom for atom in ring.generators if atom not in bounded]
            self._clauses += [(known,) for atom in fresh for known in ranges(atom, region)]
            bounded.update(fresh)
        self.ring = self._ring()
        self._solver: Any = None

    def _ring(self) -> Ring:
        return Ring(known.expression for clause in self._clauses for known in clause)

    def check(self, limit: int, *, whole: bool = False) -> str:
        formulas = [self._clause(clause) for clause in self._clauses]
        for place, degree, value in self.ring.relations:
            formulas.append(_compare(self.ring.variable(place) ** degree - value, "="))
        integers = [
            place
            for place, atom in enumerate(self.ring.generators)
            if atom in self._region.integers or isinstance(atom, Floor | Sign)
        ]
        lines = [f"(declare-const g{place} Real)" for place in range(len(self.ring.generators))]
        lines += [f"(assert {formula})" for formula in formulas]
        outcome = "sat" if whole and integers else self._run("qfnra-nlsat", lines, limit)
        if outcome != "unsat" and integers:
            lines += [
                f"(declare-const k{i} Int) (assert (= g{i} (to_real k{i})))" for i in integers
            ]
            outcome = self._run("smt", lines, min(limit, 3 * QUICK))
        return outcome

    def _run(self, tactic: str, lines: list[str], limit: int) -> str:
        import z3  # Most proofs do without it.

        work = self._region.work
        work.solver = work.solver or z3.Context()
        work.spend(8)
        self._solver = z3.Tactic(tactic, work.solver).solver()
        self._solver.set("rlimit", limit)
        self._solver.from_string("\n".join(lines))
        outcome = str(self._solver.check())
        if outcome == "unknown":
            work.spend(limit // 400)
        return outcome

    def _clause(self, clause: Clause) -> str:
        options = []
        for expression, signs in clause:
            if signs == ANY:
                return "true"
            if signs:
                test = "distinct" if signs == NONZERO else OPERATORS[signs]
                options.append(_compare(self.ring.cleared(expression), test))
        return f"(or false {' '.join(options)})"

    def point(self) -> dict[Expr, Fraction]:
        model, point = self._solver.model(), {}
        for declaration in model.decls():
            kind, place = declaration.name()[0], declaration.name()[1:]
            if kind == "g" and place.isdigit():
                value = model[declaration]
                value = value.approx(30) if hasattr(value, "approx") else value
                point[self.ring.generators[int(place)]] = value.as_fraction()
        return point


def _compare(polynomial: Polynomial, test: str) -> str:
    """A comparison with 0. One that is too large is left out, which only weakens the problem."""
    if polynomial.total_degree() > _HIGHEST_DEGREE or len(polynomial) > _MOST_TERMS:
        return "true"
    terms = []
    for powers, coefficient in polynomial.terms():
        number = f"(/ {abs(coefficient.p)}.0 {coefficient.q}.0)"
        factors = "".join(f" g{place}" * int(count) for place, count in enumerate(powers))
        terms.append(f"(* {number if coefficient > 0 else f'(- {number})'} 1.0{factors})")
    return f"({test} (+ 0.0 0.0 {' '.join(terms)}) 0.0)"

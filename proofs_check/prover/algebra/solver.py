"""Polynomial arithmetic by Z3. Other atoms become variables that obey their standard bounds."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from typing import TYPE_CHECKING, Any

from proofs_check.prover.algebra.expressions import Expr, Floor, Sign
from proofs_check.prover.algebra.inspection import related
from proofs_check.prover.algebra.ring import Polynomial, Ring
from proofs_check.prover.algebra.signs import (
    ANY,
    NEGATIVE,
    NIL,
    NONNEGATIVE,
    NONPOSITIVE,
    NONZERO,
    POSITIVE,
    Known,
)

if TYPE_CHECKING:
    from proofs_check.prover.algebra.facts import Facts

#: Statements of which at least one holds.
Clause = tuple[Known, ...]

#: Z3's own count of its work. Unlike a clock, it gives the same answer on every machine.
QUICK, THOROUGH = 30_000, 600_000
#: Z3 does not count all its arithmetic, so the size of what it is given is limited too.
_HIGHEST_DEGREE = 60
_MOST_TERMS = 600

_TESTS = {
    POSITIVE: ">",
    NONNEGATIVE: ">=",
    NIL: "=",
    NONPOSITIVE: "<=",
    NEGATIVE: "<",
    NONZERO: "distinct",
}


def proves(goal: Known, facts: Facts, lemmas: Sequence[Clause] = (), limit: int = QUICK) -> bool:
    """Whether the facts and lemmas leave no room for the goal, a normal form, to fail."""
    clauses = [(Known(goal.expression, ANY - goal.signs),), *lemmas]
    if goal.signs in (NONNEGATIVE, NONPOSITIVE) and facts.is_integer(goal.expression):
        clauses[0] = (Known(sum(goal.signs) * goal.expression + 1, NONPOSITIVE),)
    clauses += [(known,) for known in related(goal.expression, facts)]
    outcome = _Problem(clauses, facts).check(limit)
    if outcome == "unknown" and limit == QUICK:
        facts.work.unsettled.add(goal)
    return outcome == "unsat"


def is_empty(facts: Facts, lemmas: Sequence[Clause] = ()) -> bool:
    clauses = [*((known,) for known in facts.known), *lemmas]
    return facts.impossible or _Problem(clauses, facts).check(QUICK) == "unsat"


def some_point(facts: Facts) -> dict[Expr, Fraction] | None:
    """Values of the symbols that may meet the facts. Only polynomial facts are sure to be met."""
    problem = _Problem([(known,) for known in facts.known], facts)
    return problem.point() if problem.check(THOROUGH, whole=True) == "sat" else None


class _Problem:
    def __init__(self, clauses: Sequence[Clause], facts: Facts) -> None:
        self._facts = facts
        self._clauses = list(clauses)
        bounded: set[Expr] = set()
        for _ in range(3):
            ring = self._ring()
            fresh = [atom for atom in ring.generators if atom not in bounded]
            self._clauses += [(known,) for atom in fresh for known in facts.ranges(atom)]
            bounded.update(fresh)
        self.ring = self._ring()
        self._solver: Any = None

    def _ring(self) -> Ring:
        return Ring(known.expression for clause in self._clauses for known in clause)

    def check(self, limit: int, *, whole: bool = False) -> str:
        import z3

        work = self._facts.work
        work.solver = work.solver or z3.Context()
        formulas = [self._clause(clause) for clause in self._clauses]
        for place, degree, value in self.ring.relations:
            formulas.append(_compare(self.ring.variable(place) ** degree - value, "="))
        integers = [
            place
            for place, atom in enumerate(self.ring.generators)
            if atom in self._facts.integers or isinstance(atom, Floor | Sign)
        ]
        lines = [f"(declare-const g{place} Real)" for place in range(len(self.ring.generators))]
        lines += [f"(assert {formula})" for formula in formulas]
        outcome = "sat" if whole and integers else self._run(z3, "qfnra-nlsat", lines, limit)
        if outcome != "unsat" and integers:
            lines += [
                f"(declare-const k{i} Int) (assert (= g{i} (to_real k{i})))" for i in integers
            ]
            outcome = self._run(z3, "smt", lines, min(limit, 3 * QUICK))
        return outcome

    def _run(self, z3: Any, tactic: str, lines: list[str], limit: int) -> str:
        work = self._facts.work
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
                numerator, denominator = self.ring.ratio(expression)
                options.append(_compare(numerator * denominator, _TESTS[signs]))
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

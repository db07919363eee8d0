"""Signs from polynomial arithmetic, and from the signs of factors."""

from __future__ import annotations

from functools import reduce
from itertools import combinations

from sympy import Add, Matrix, Mul

from proofs_check.prover.algebra import solver
from proofs_check.prover.algebra.expressions import (
    Expr,
    exponents,
    ordered,
    power,
    put,
    size,
    symbols,
)
from proofs_check.prover.algebra.lemmas import lemmas
from proofs_check.prover.algebra.polynomials import coefficients
from proofs_check.prover.algebra.region import Region
from proofs_check.prover.algebra.signs import (
    NEGATIVE,
    NIL,
    NONNEGATIVE,
    NONPOSITIVE,
    NONZERO,
    POSITIVE,
    Known,
    times,
)
from proofs_check.prover.strategies import cases
from proofs_check.prover.strategies.goal import LAST_RESORT, Argument, Goal

_DECIDED = "Polynomial arithmetic (Z3) leaves no room for this to fail"
_MOST_ORDERED, _MOST_MEANS = 5, 9


def by_arithmetic(goal: Goal) -> Argument | None:
    return goal.by(f"{_DECIDED}.") if goal.region.shows(*goal.statement) else None


def by_standard_bounds(goal: Goal) -> Argument | None:
    region = goal.region

    def attempt() -> bool:
        clauses = lemmas(goal.expression, region)
        return bool(clauses) and solver.proves(goal.statement, region, clauses, 2 * solver.QUICK)

    if not region.remember(("with lemmas", goal.statement), attempt):
        return None
    rule = "monotonicity and tangent bounds of the elementary functions"
    return goal.by(f"{_DECIDED}, given the standard bounds on its functions.", rule=rule)


def by_long_arithmetic(goal: Goal) -> Argument | None:
    region = goal.region
    if goal.depth < LAST_RESORT or goal.statement not in region.work.unsettled:
        return None
    region.work.unsettled.remove(goal.statement)
    is_proved = solver.proves(goal.statement, region, (), solver.THOROUGH)
    return goal.by(f"{_DECIDED}.") if is_proved else None


def by_one_sign(goal: Goal) -> Argument | None:
    for signs in (POSITIVE, NEGATIVE) if goal.signs == NONZERO else ():
        if (found := goal.reduce(goal.expression, signs, cost=0)) is not None:
            return found
    return None


def by_factors(goal: Goal) -> Argument | None:
    factors = sorted(Mul.make_args(goal.expression), key=size)
    if len(factors) < 2:
        return None
    region = goal.region
    if goal.signs == NIL:
        vanishing = (goal.reduce(factor, NIL, cost=0) for factor in factors)
        return goal.by("A factor is 0.", reasons=[next(filter(None, vanishing), None)])
    options = [NONNEGATIVE, NONPOSITIVE] if 0 in goal.signs else [POSITIVE, NEGATIVE]
    options += [NONZERO] if goal.signs == NONZERO else []
    guesses: list[Known] = []
    for factor in factors:
        signs = next((signs for signs in options if region.plausible(factor, signs)), None)
        if signs is None:
            return cases.by_first_of([factor], goal)
        guesses.append(Known(factor, signs))
    whole = reduce(times, (guess.signs for guess in guesses))
    reasons = (goal.reduce(*guess, cost=0) for guess in guesses)
    return goal.by("Take the factors in turn.", reasons=reasons) if whole <= goal.signs else None


def by_means(goal: Goal) -> Argument | None:
    """All terms but one are not negative, and a weighted geometric mean of them outweighs it."""
    terms, region = Add.make_args(goal.expression), goal.region
    if goal.signs != NONNEGATIVE or not 2 < len(terms) <= _MOST_MEANS:
        return None
    good = [t for t in terms if t.as_coeff_Mul()[0] > 0 and region.sign(t) <= NONNEGATIVE]
    if len(good) != len(terms) - 1:
        return None
    [bad] = set(terms) - set(good)
    sizes, units = zip(*(term.as_coeff_Mul() for term in (*good, bad)), strict=True)
    powers = [exponents(unit) for unit in units]
    bases = ordered(base for found in powers for base in found if base != 1)
    table = Matrix([[1] * len(terms), *([found.get(b, 0) for found in powers] for b in bases)])
    if not all(entry.is_Rational and entry >= 0 for entry in table):
        return None
    solved, pivots = table.rref()
    weights = list(solved[: len(good), -1])
    if pivots != tuple(range(len(good))) or not all(weight > 0 for weight in weights):
        return None
    mean = Mul(*(power(c / w, w) for c, w in zip(sizes, weights, strict=False)))
    if not region.sign(mean - abs(sizes[-1])) <= NONNEGATIVE:
        return None
    listed = ", ".join(map(str, weights))
    text = f"Take the means of the terms other than {{}}, with weights {listed}."
    return goal.by(text, bad, rule="the inequality of arithmetic and geometric means")


def by_discriminant(goal: Goal) -> Argument | None:
    for x in ordered(symbols(goal.expression)) if goal.is_inequality else ():
        quadratic = coefficients(goal.expression, x)
        if quadratic is None or len(quadratic) != 3:
            continue
        c, b, a = quadratic
        demands = [(4 * a * c - b**2, goal.signs), (a, goal.signs)]
        if not goal.region.sign(a) <= POSITIVE and goal.signs == NONNEGATIVE:
            demands.append((c, NONNEGATIVE))
        if all(goal.region.plausible(goal.region.normal(e), signs) for e, signs in demands):
            text = "As a quadratic in {}, it opens upwards and does not cross 0."
            if found := goal.by(text, x, reasons=(goal.reduce(*demand) for demand in demands)):
                return found
    return None


def by_ordering(goal: Goal) -> Argument | None:
    """Where equality holds with all variables equal, take them in each order."""
    names, region = ordered(symbols(goal.expression)), goal.region
    if not (goal.is_inequality and 2 < len(names) <= _MOST_ORDERED and goal.depth >= 2):
        return None
    all_equal = dict.fromkeys(names, names[0])
    if not (goal.expression.is_polynomial() and region.is_zero(put(goal.expression, all_equal))):
        return None
    unordered = [a - b for a, b in combinations(names, 2) if region.sign(a - b) >= NONZERO]
    if not unordered:
        return None

    def orders(pairs: list[Expr], known: Region) -> Argument | None:
        if known.sign(goal.expression) <= goal.signs:
            return ()
        gap = next((gap for gap in pairs if known.sign(gap) >= NONZERO), None)
        if gap is None:
            return goal.reduce(goal.expression, goal.signs, known, cost=goal.depth) and ()
        halves = (orders(pairs, known.given(gap, signs)) for signs in (NONNEGATIVE, NONPOSITIVE))
        return () if all(half is not None for half in halves) else None

    text = "In every order of the variables, write each as the one below it plus a gap."
    return goal.by(text, reasons=[orders(unordered, region)])

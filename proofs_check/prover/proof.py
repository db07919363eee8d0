"""Prove one relation between two real formulas, or give up within a fixed budget."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from functools import partial
from itertools import islice
from typing import TypeVar

from sympy import Symbol

from proofs_check.claims.proof import Proof, Step
from proofs_check.evaluation.balls import reals
from proofs_check.evaluation.balls.failures import Undefined, Unknown
from proofs_check.evaluation.estimates.routes import Confirming
from proofs_check.evaluation.evaluate import SIGNS, compare, enclose
from proofs_check.prover.algebra import solver, values
from proofs_check.prover.algebra.expressions import Expr, Ranged, is_infinite, size, symbols
from proofs_check.prover.algebra.region import Region
from proofs_check.prover.algebra.samples import sample_points
from proofs_check.prover.algebra.signs import Known, Signs
from proofs_check.prover.algebra.work import Exhausted, Unproved, Work
from proofs_check.prover.algebra.writing import written
from proofs_check.prover.assumptions import region_of, valuations_behind
from proofs_check.prover.steps import is_legible, steps_of
from proofs_check.prover.strategies import cases
from proofs_check.prover.strategies.goal import Argument, Move
from proofs_check.prover.strategies.search import establish, meets
from proofs_check.prover.translation import Translation
from proofs_check.prover.valuations import valuations_in
from symbolic.notation import tree
from symbolic.notation.tree import Chain, Condition, Term

Found = TypeVar("Found")

#: The steps that tidying a formula for the reader may take.
_WRITING_STEPS = 300


#: Each part of the domain on which the link was translated: its conditions, and its region.
_Cases = list[tuple[tuple[Known, ...], Region]]


def prove(
    link: Chain,
    assumptions: Sequence[Condition] = (),
    *,
    quick: bool = False,
    shared: Work | None = None,
) -> Proof | None:
    """A proof that both sides are defined, and the link holds, wherever the assumptions do.

    It does not show that they hold anywhere. None says nothing about the link. A ``quick``
    attempt only rewrites, and gives up early. Attempts that have a ``shared`` budget may each
    spend half of what is left of it.

    Raises:
        Disagreement: If an enclosure that the proof would use is contradicted by its estimate.

    >>> from proofs_check.language.reader import read_chain
    >>> link = read_chain("integral(exp(-a*x), x, 0, oo) = 1/a")
    >>> prove(link, [read_chain("a > 0")]) is not None, prove(link, [read_chain("a != 0")])
    (True, None)
    """
    return _guarded(partial(_prove, link, assumptions, quick, shared)) or _by_enclosure(link)


def contradictory(assumptions: Sequence[Condition]) -> bool:
    """True only if it is proved that no point meets the assumptions."""

    def is_empty() -> bool:
        region = region_of(assumptions)
        return region.impossible or (not sample_points(region) and solver.is_empty(region))

    return bool(_guarded(is_empty))


def closed_form(term: Term) -> Term | None:
    """The value of a term without symbols, in a form with fewer operations. It may be infinite."""

    def value() -> Term | None:
        region = region_of(())
        found = region.normal(Translation(region, meets).extended(term))
        return written(found)[0]

    return _guarded(value)


def some_point(conditions: Sequence[Condition]) -> dict[str, Fraction] | None:
    """Values of symbols that meet the polynomial conditions. The caller must check them."""

    def point() -> dict[str, Fraction] | None:
        region = region_of(conditions)
        found = None if region.impossible else solver.some_point(region)
        if found is None:
            return None
        point = {}
        for name in sorted(frozenset[str]().union(*map(tree.free_names, conditions))):
            formula = region.normal(Symbol(name))
            inputs = {one: reals.rational(found.get(one, 1)) for one in symbols(formula)}
            value = values.enclose(formula, inputs)
            if value is not None and (reals.is_exact(value) or reals.is_moderate(value)):
                point[name] = reals.fraction(value)
        return point

    return _guarded(point)


def _guarded(attempt: Callable[[], Found]) -> Found | None:
    try:
        return attempt()
    except (Unproved, Exhausted, RecursionError):
        return None


def _prove(
    link: Chain, assumptions: Sequence[Condition], quick: bool, shared: Work | None
) -> Proof | None:
    region = region_of(assumptions)
    if region.impossible:
        return None
    allowed = region.work.left = region.work.left if shared is None else shared.left // 2
    translated: _Cases = [((), region)] if quick else []
    try:
        argument = _rewrite(link, region) if quick else _argue(link, region, (), translated)
    finally:
        if shared is not None:
            shared.left -= allowed - max(region.work.left, 0)
    if argument is None:
        return None
    used = [*dict.fromkeys(region.work.rules)]
    steps = [*_evaluations(link, region), *steps_of(argument)]
    others = [rule for rule in used if all(step.rule != rule for step in steps)]
    uses = (Step(f"The rewriting uses {rule}.", rule=rule) for rule in others)
    valuations = [one for case, there in translated for one in valuations_in(link, there, case)]
    return Proof(
        (Step("Both sides are defined throughout the domain."), *steps, *uses),
        valuations=(*valuations_behind(assumptions), *valuations),
    )


def _rewrite(link: Chain, region: Region) -> Argument | None:
    left, right = (Translation(region, meets).of(term) for term in link.terms)
    signs = SIGNS[link.operators[0]]
    return _compare(left, right, signs, region) if region.sign(left - right) <= signs else None


def _argue(link: Chain, region: Region, case: tuple[Known, ...], done: _Cases) -> Argument | None:
    """Translate the link and prove it, by cases if a side takes different forms."""
    work = region.work
    with work.listening() as doubts:
        sides = work.attempt(partial(_sides, link, region))
    is_closed = sides is not None and not any(side.has(Ranged) for side in sides)
    options = [] if is_closed else [*islice(cases.splits(doubts, region), 2)]
    if sides is not None:
        steps = work.left // 3 if options else work.left
        found = work.within(steps, partial(_compare, *sides, SIGNS[link.operators[0]], region))
        if found is not None:
            done.append((case, region))
        if found is not None or is_closed:
            return found
    options += filter(None, [cases.values_of(region.integers, region)])
    found = work.first(partial(_argue_each, link, option, case, done) for option in options)
    return None if found is None else (Move("Take cases.", reasons=found),)


def _argue_each(
    link: Chain, option: list[cases.Case], case: tuple[Known, ...], done: _Cases
) -> Argument | None:
    conditions = {region: condition for condition, region in option}
    parts: _Cases = []
    found = cases.in_each(option, lambda one: _argue(link, one, (*case, conditions[one]), parts))
    done += parts if found is not None else []
    return found


def _sides(link: Chain, region: Region) -> tuple[Expr, Expr]:
    """What diverges has no value, unless it is compared with oo or -oo itself."""
    translation, endless = Translation(region, meets), tree.Constant("oo")
    is_extended = not {endless, tree.Neg(endless)}.isdisjoint(link.terms)
    left, right = map(translation.extended if is_extended else translation.of, link.terms)
    return left, right


def _compare(left: Expr, right: Expr, signs: Signs, region: Region) -> Argument | None:
    if is_infinite(left) or is_infinite(right):
        ranks = [(1 if side > 0 else -1) if is_infinite(side) else 0 for side in (left, right)]
        holds = (ranks[0] > ranks[1]) - (ranks[0] < ranks[1]) in signs
        return (Move("A side is infinite, and that settles the comparison."),) if holds else None
    if 0 in signs and region.is_zero(left - right):
        return (Move("The two sides simplify to the same expression."),)
    found = establish(left - right, signs, region)
    text = "Simplify, and divide by any factors of known sign."
    return None if found is None else (Move(text), *found)


def _evaluations(link: Chain, region: Region) -> Iterator[Step]:
    """What each outermost integral, sum, product, limit and derivative came to."""
    for binder in tree.outermost_binders(link):
        value = region.recalled((binder, ()))
        if value is None or not is_legible(value):
            continue
        region.work.left = _WRITING_STEPS
        simpler = _guarded(partial(region.normal, value))
        form = written(value if simpler is None or size(simpler) > size(value) else simpler)[0]
        if form != binder:
            text = f"Evaluate the {type(binder).__name__.lower()}."
            rule = next(iter(region.rules_behind((binder, ()))), "")
            yield Step(text, tree.relation(binder, "=", form), rule=rule)


def _by_enclosure(link: Chain) -> Proof | None:
    """For two numbers that the rewriting rules could not reach."""
    if tree.free_names(link):
        return None
    left, right = (enclose(term, evaluator=Confirming()) for term in link.terms)
    if isinstance(left, Undefined | Unknown) or isinstance(right, Undefined | Unknown):
        return None
    step = Step("Ball arithmetic encloses both sides closely enough to compare them.", link)
    return Proof((step,)) if compare(left, link.operators[0], right) else None

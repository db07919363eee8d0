"""Alter each proved formula in one place: a sign, an exponent, an index or a factor of beta.

A run takes one seeded change of each kind for the main results, and one change for each of the
rest. `--all-mutants` takes every change.
"""

import random
from dataclasses import replace
from itertools import count

import pytest

from proofs_check.engine.arguments import judge
from proofs_check.engine.claim import Claim, Rule
from proofs_check.engine.decide import search
from proofs_check.engine.definitions import expand
from proofs_check.engine.verdict import Verdict
from proofs_check.paper import catalogue
from symbolic.notation import tree
from symbolic.notation.plain import plain

ONE, BETA = tree.number(1), tree.Name("beta")


def sign(term):
    if isinstance(term, tree.Add):
        for place, part in enumerate(term.terms):
            flipped = part.operand if isinstance(part, tree.Neg) else tree.Neg(part)
            yield tree.Add((*term.terms[:place], flipped, *term.terms[place + 1 :]))


def exponent(term):
    if isinstance(term, tree.Pow) and term.base != ONE:
        yield replace(term, exponent=tree.Add((term.exponent, ONE)))


def index(term):
    if isinstance(term, tree.Indexed | tree.Apply):
        for place, part in enumerate(term.indices):
            shifted = (*term.indices[:place], tree.Add((part, ONE)), *term.indices[place + 1 :])
            yield replace(term, indices=shifted)


def discount(term):
    if term == BETA:
        yield ONE
        yield tree.Mul((BETA, BETA))


KINDS = (sign, exponent, index, discount)


def mutants(statement, kind):
    """Every statement that differs from this one by one change of this kind."""
    if isinstance(statement, tree.Pow) and statement.base == ONE:
        return
    for place, child in enumerate(tree.children(statement)):
        for altered in (*kind(child), *mutants(child, kind)):
            yield with_child(statement, place, altered)


def with_child(node, place, new):
    places = count()
    return tree.map_children(node, lambda child: new if next(places) == place else child)


def verdict_of(claim, statement):
    """The claim's own argument is about the unaltered formula, so it is left out."""
    altered = replace(claim, statement=statement, argument=(), needs=(), erratum=None)
    if not claim.experiment and search(altered).verdict is Verdict.REFUTED:
        return Verdict.REFUTED
    return judge(altered).verdict


HOLDING = [claim.erratum.correction if claim.erratum else claim for claim in catalogue.claims()]


def steps(moves):
    for move in moves:
        if isinstance(move, Rule):
            yield from steps(move.conditions)
        elif isinstance(move, Claim) and move.id == "step":
            yield move


def formula_of(claim):
    """A claim in words, or one that no certified solver can try, is altered in its longest step."""
    if claim.statement and not claim.id.startswith(("obs", "open")):
        return claim
    longest = max(steps(claim.argument), key=lambda step: len(plain(step.statement)), default=None)
    return longest and replace(longest, id=claim.id)


FORMULAS = list(filter(None, map(formula_of, HOLDING)))
MAIN = ("eq11", "eq13", "eq26", "cor1b", "thm6b.below", "thm6b.above", "eq15.", "eq17.", "cor1a.c")
#: Inequalities that only an argument of their own proves. A change can leave one true, and the
#: engine then supports it without a proof.
WEAKENED = ("thm5a.decreasing", "eq18.never", "addendum.thm5.series", "lemma1", "eq22", "thm6a")


def chosen(claim, everything):
    statement = expand(claim.statement, claim.definitions)
    by_kind = [options for kind in KINDS if (options := list(mutants(statement, kind)))]
    if everything:
        return [option for options in by_kind for option in options]
    generator = random.Random(claim.id)
    picks = [generator.choice(options) for options in by_kind]
    return picks if claim.id.startswith(MAIN) else generator.sample(picks, min(len(picks), 1))


@pytest.mark.parametrize("claim", FORMULAS, ids=lambda claim: claim.id)
def test_an_altered_claim_is_refuted_unless_it_is_still_true(claim, pytestconfig):
    altered = chosen(claim, pytestconfig.getoption("all_mutants"))
    verdicts = {plain(statement): verdict_of(claim, statement) for statement in altered}
    allowed = {Verdict.REFUTED}
    if not claim.id.startswith(MAIN) or pytestconfig.getoption("all_mutants"):
        allowed |= {Verdict.SUPPORTED if claim.id in WEAKENED else Verdict.PROVED}
    assert {text: found for text, found in verdicts.items() if found not in allowed} == {}

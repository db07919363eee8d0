"""Alter each proved formula in one place: a sign, an exponent, an index or a factor of beta.

A run takes one seeded change of each kind for each formula. `--all-mutants` takes them all.
"""

import random
from dataclasses import replace
from itertools import count

import pytest

from proofs_check.engine.arguments import judge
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
    if isinstance(term, tree.Pow):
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
FORMULAS = [claim for claim in HOLDING if claim.statement and not claim.id.startswith("obs")]
#: Changes that leave a true statement, which the engine then supports without proving it.
STILL_TRUE = {}


@pytest.mark.parametrize("claim", FORMULAS, ids=lambda claim: claim.id)
def test_an_altered_claim_is_refuted_unless_it_is_still_true(claim, pytestconfig):
    statement = expand(claim.statement, claim.definitions)
    verdicts = {}
    for kind in KINDS:
        options = list(mutants(statement, kind))
        if options and not pytestconfig.getoption("all_mutants"):
            options = [random.Random(claim.id).choice(options)]
        verdicts |= {plain(option): verdict_of(claim, option) for option in options}
    unsettled = [
        text for text, found in verdicts.items() if found not in (Verdict.REFUTED, Verdict.PROVED)
    ]
    assert [text for text in unsettled if text not in STILL_TRUE] == []

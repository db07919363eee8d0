"""Alter each proved formula in one place, and confirm the engine's verdict in plain mpmath.

A run takes one seeded change of each kind for the main results, and one change for each of the
rest. `--all-mutants` takes every change.
"""

import random
from contextlib import suppress
from dataclasses import replace
from itertools import islice

import pytest
from mpmath import mpf

from proofs_check.claims.claim import Claim, Result, Rule
from proofs_check.claims.definitions import expand
from proofs_check.claims.verdict import Counterexample, Verdict
from proofs_check.engine.arguments import judge
from proofs_check.engine.decide import search
from proofs_check.language.reader import read_term
from proofs_check.papers.bisi_dada_tokdar import catalogue
from symbolic.errors import InputError
from symbolic.notation.printers.plain import plain
from tests.support.altered_formulas import KINDS, denied, doubled, mutants
from tests.support.expanded_claims import Written
from tests.support.paper_in_mpmath import close, holds, value

HOLDING = [claim.erratum.correction if claim.erratum else claim for claim in catalogue.CLAIMS]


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


def chosen(claim, everything):
    statement = expand(claim.statement, claim.definitions)
    by_kind = [options for kind in KINDS if (options := list(mutants(statement, kind)))]
    by_kind = by_kind or [[doubled(statement)]]
    if everything:
        return [option for options in by_kind for option in options]
    generator = random.Random(claim.id)
    picks = [generator.choice(options) for options in by_kind]
    return picks if claim.id.startswith(MAIN) else generator.sample(picks, min(len(picks), 1))


def altered(claim, everything=False):
    """The claim's own argument is about the unaltered formula, so it is left out."""
    bare = replace(claim, argument=(), needs=(), erratum=None)
    return [replace(bare, statement=statement) for statement in chosen(claim, everything)]


def engine(claim):
    if not claim.experiment and (quick := search(claim)).verdict is Verdict.REFUTED:
        return quick
    return judge(claim)


#: The problem on which an experiment's entries are taken, where its claim does not bound them.
PROBLEM = {name: mpf(x) for name, x in {"c": 4, "h": 2, "p": 8, "a1": 2.5, "beta": 0.75}.items()}
FIXED = {
    "example.contracting.corrected": PROBLEM | {"a1": mpf("1.1"), "beta": mpf(1), "N": mpf(6)},
    "thm6a": PROBLEM,
    "lemma1": PROBLEM | {"l": mpf(2), "N": mpf(4), "n": mpf(3), "k": mpf(1)},
    "eq22": PROBLEM | {"l": mpf(2), "N": mpf(4), "n": mpf(3), "k": mpf(1)},
}


def number(text):
    """An exact number, or the middle of an enclosure."""
    if text.startswith("["):
        return mpf(text.strip("[]").partition("+/-")[0].strip() or 0)
    return value(read_term(text), {})


def confirm(result):
    """A counterexample must be one, with the sides shown. What is said to hold must hold."""
    claim, written = result.claim, Written(result.claim)
    if result.verdict is Verdict.REFUTED:
        failure = result.counterexample
        point = {name: number(x) for name, x in failure.point.items() if name.isidentifier()}
        link = written.statement.links[failure.link - 1]
        assert written.admits(point), f"{failure} is outside the domain"
        assert not holds(link, point, claim.model), f"{plain(link)} holds at {failure}"
        shown = []
        with suppress(InputError, KeyError):  # A side that has no value is shown in words.
            shown = [number(failure.left), number(failure.right)]
        # mpmath has the cost of one storable period, and Theorem 6(a) is tried on five.
        for term, side in zip(link.terms, shown if claim.id != "thm6a" else (), strict=False):
            assert close(value(term, point, claim.model), side), f"wrong sides in {failure}"
        return
    assert result.verdict is not Verdict.UNDECIDED, plain(claim.statement)
    points = list(islice(written.points(claim.id, FIXED.get(claim.id, {})), 6))
    assert points, f"no point was found to confirm {plain(claim.statement)}"
    for point in points:
        assert written.holds(point), f"{plain(claim.statement)} fails at {point}"


def confirm_mutants(claim, engine, everything=False):
    results = [engine(mutant) for mutant in altered(claim, everything)]
    if not any(result.verdict is Verdict.REFUTED for result in results):
        # A change can leave a formula true, and then an engine that always says so would pass.
        mutant = results[0].claim
        results.append(engine(replace(mutant, statement=denied(mutant.statement))))
    for result in results:
        confirm(result)


@pytest.mark.parametrize("claim", FORMULAS, ids=lambda claim: claim.id)
def test_an_altered_claim_is_refuted_unless_it_is_still_true(claim, pytestconfig):
    confirm_mutants(claim, engine, pytestconfig.getoption("all_mutants"))


def proving_everything(claim):
    return Result(claim, Verdict.PROVED)


def refuting_everything(claim):
    """At a real point of the domain, where a mutant will most often be false indeed."""
    point = next(Written(claim).points(claim.id, FIXED.get(claim.id, {})))
    failure = Counterexample({name: str(x) for name, x in point.items()}, "0", "1")
    return Result(claim, Verdict.REFUTED, counterexample=failure)


@pytest.mark.parametrize("stub", [proving_everything, refuting_everything])
@pytest.mark.parametrize("id", ["eq2", "eq13", "eq17.corrected", "eq23.mean", "eq32.monotone"])
def test_an_engine_with_one_answer_is_caught(id, stub):
    (claim,) = (claim for claim in FORMULAS if claim.id == id)
    with pytest.raises(AssertionError, match=r"fails at|holds at|wrong sides"):
        confirm_mutants(claim, stub)

"""The prover never proves a false claim, with no refuter in front of it."""

import random

import pytest

from proofs_check.engine.prover import proof
from proofs_check.engine.prover.algebra import samples
from symbolic.errors import InputError
from tests.prover import numerically
from tests.prover.claim_lists import is_proved, lines, read
from tests.prover.mutants import mutant

#: Enough for every rewriting rule and the first strategies. benchmarks/proving.py sets no limit.
STEPS = 250


@pytest.fixture(autouse=True)
def blind_and_brief(monkeypatch):
    """Sample points turn the search away from false goals, which would hide an unsound rule."""
    facts_of = proof.facts_of

    def with_few_steps(assumptions):
        facts = facts_of(assumptions)
        facts.work.left = STEPS
        return facts

    monkeypatch.setattr(samples, "seen", lambda expression, facts: frozenset())
    monkeypatch.setattr(proof, "facts_of", with_few_steps)


@pytest.mark.parametrize("line", lines("false_*.txt"))
def test_a_false_claim_is_not_proved(line):
    assert not is_proved(line)


def test_every_proved_mutant_holds_in_mpmath():
    generator = random.Random(4)
    originals = [line for line in lines("true_*.txt") if numerically.can_evaluate(read(line))]
    confirmed = 0
    for line in generator.sample(originals, 100):
        altered = mutant(line, generator)
        try:
            claim = read(altered)
        except InputError:
            continue
        if is_proved(altered):
            outcomes = numerically.outcomes(claim, generator)
            assert all(outcomes.values()), (altered, outcomes)
            confirmed += bool(outcomes)
    assert confirmed >= 5


@pytest.mark.parametrize("line", ["x/x = 1", "exp(x) > 1 + x", "sqrt(x^2) = x", "x > 1 | x >= 1"])
def test_the_check_in_mpmath_can_fail(line):
    assert not all(numerically.outcomes(read(line), random.Random(0)).values())

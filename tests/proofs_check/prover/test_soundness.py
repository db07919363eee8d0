"""The prover never proves a false claim, with no refuter in front of it.

At the users' budget a false claim can take seconds, so only a sample runs here.
benchmarks/proving.py runs them all.
"""

import random
from functools import partial

import pytest

from benchmarks.claim_lists import is_proved, is_proved_blind, lines, one_in, read
from benchmarks.generators.mutants import tried_mutant
from benchmarks.references import claims_in_mpmath
from benchmarks.time_limit import in_time
from proofs_check.prover import proof
from proofs_check.prover.algebra.work import BUDGET

SEED = 0
FALSE = lines("false_*.txt")
#: Enough for every rewriting rule and the first strategies.
FEW_STEPS = BUDGET // 48


@pytest.mark.parametrize("line", one_in(32, FALSE, SEED))
def test_a_false_claim_is_not_proved_at_the_users_budget(line):
    assert not in_time(partial(is_proved_blind, line))


@pytest.mark.parametrize("line", FALSE)
def test_no_false_claim_is_proved_in_a_few_steps(line, monkeypatch):
    region_of = proof.region_of

    def with_few_steps(assumptions):
        region = region_of(assumptions)
        region.work.left = FEW_STEPS
        return region

    monkeypatch.setattr(proof, "region_of", with_few_steps)
    assert not is_proved_blind(line)


# Without its sample points the prover spends seconds on a false mutant, so that sample is smaller.
@pytest.mark.parametrize(
    ("proves", "many", "seed", "least"), [(is_proved, 16, SEED, 3), (is_proved_blind, 48, 16, 1)]
)
def test_every_mutant_proved_at_the_users_budget_holds_in_mpmath(proves, many, seed, least):
    mutants = [tried_mutant(line, SEED) for line in one_in(many, lines("true_*.txt"), seed)]
    judged = [mutant for mutant in mutants if mutant.truth is not None]
    proved = [mutant for mutant in judged if in_time(partial(proves, mutant.line))]
    assert [mutant for mutant in proved if not mutant.truth] == []
    assert len(proved) >= least
    assert sum(not mutant.truth for mutant in judged) >= 5 * least


@pytest.mark.parametrize(
    ("line", "truth"),
    [
        ("x/x = 1", False),
        ("exp(x) > 1 + x", False),
        ("exp(x) >= 1 + x", True),
        ("sqrt(x^2) = x", False),
        ("x > 1 | x >= 1", False),
        ("integral(exp(-a*x), x, 0, oo) = 1/a | a > 0", True),
        ("integral(exp(-a*x), x, 0, oo) = a | a > 0", False),
        ("integral(1/x, x, 0, 1) > 0", None),
        ("sum(1/2^j, j, 0, oo) = 2", True),
        ("sum(2^j, j, 0, oo) = -1", None),
        ("diff(x^3, x, 2) = 6*x", True),
        ("diff(abs(x), x = 0) = 0", False),
        ("limit(x^x, x, 0) = 1", True),
        ("limit(sign(x), x, 0) = 1", False),
        ("limit((1 + 1/x)^x, x, oo) > 3", False),
        ("limit(sin(x), x, oo) < 2", None),
        ("x = 0 | x > 1; x < 1", None),
    ],
)
def test_the_check_in_mpmath_tells_true_from_false_or_says_nothing(line, truth):
    outcomes = claims_in_mpmath.outcomes(read(line), random.Random(0))
    assert (all(outcomes.values()) if outcomes else None) is truth

"""True claims of every kind are proved, by the prover alone."""

import pytest

from benchmarks.claim_lists import is_proved, lines


@pytest.mark.parametrize("line", lines("true_*.txt"))
def test_a_true_claim_is_proved(line):
    assert is_proved(line)

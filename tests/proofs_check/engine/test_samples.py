"""The sample claims, whose truth values are model-labelled."""

import json
from pathlib import Path

import pytest

from proofs_check.engine.decide import decide
from tests.support.claim_rows import claim

SAMPLES = Path(__file__).parents[3] / "benchmarks" / "sample_claims.json"


@pytest.mark.parametrize("sample", json.loads(SAMPLES.read_text("utf-8")), ids=lambda s: s["id"])
def test_each_sample_is_settled_with_its_evidence(sample):
    result = decide(claim(";".join([sample["claim"], *sample["assume"]])))
    if sample["truth"]:
        assert result.verdict == "proved"
        assert result.steps
        assert result.witness is not None
        assert result.points > 0
    else:
        assert result.verdict == "refuted"
        assert result.counterexample is not None

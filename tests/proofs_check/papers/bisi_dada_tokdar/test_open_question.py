from dataclasses import replace
from fractions import Fraction

import mpmath
import pytest

from benchmarks.references.two_periods import TwoPeriods, number
from proofs_check.claims.verdict import Verdict
from proofs_check.engine.arguments import judge
from proofs_check.papers.bisi_dada_tokdar.statements import open_question
from proofs_check.papers.bisi_dada_tokdar.transcription import claim
from tests.support.storable_problems import storable

CLAIMS = {one.id: one for one in open_question.CLAIMS}
_NAMES = {
    "c": "cost",
    "h": "holding",
    "p": "penalty",
    "beta": "discount",
    "a1": "prior_shape",
    "l": "weibull_shape",
}


def test_the_counterexample_to_convexity_holds_by_direct_quadrature():
    result = open_question.on_two_periods(CLAIMS["open.convex"])
    assert result.verdict is Verdict.REFUTED
    found = result.counterexample
    assert found.point["N"] == "2"
    with mpmath.workdps(30):
        cost = TwoPeriods({name: found.point[symbol] for symbol, name in _NAMES.items()}).cost
        y, u = number(found.point["y"]), number(found.point["u"])
        sides = cost(y - u) + cost(y + u), 2 * cost(y)
        assert sides[0] < sides[1]
        for shown, side in zip((found.left, found.right), sides, strict=True):
            middle, radius = map(mpmath.mpf, shown.strip("[]").split("+/-"))
            assert abs(side - middle) <= radius


def test_the_solver_sees_the_concave_start_over_a_longer_horizon():
    solution = storable(horizon=5, weibull_shape=4)
    left, middle, right = solution.cost_curve([0, Fraction(1, 100), Fraction(2, 100)])
    slack = left.error + 2 * middle.error + right.error
    assert left.value + right.value + slack < 2 * middle.value


def test_one_minimum_waits_only_for_the_claims_it_needs():
    assert judge(CLAIMS["open.unimodal"]).proved_if == ("eq20", "lemma1")
    assert judge(CLAIMS["open.unimodal.large_shape"]).proved_if == ("eq20",)


def test_so_does_convexity_where_it_holds():
    result = judge(CLAIMS["open.convex"])
    for part in (result.correction, *result.special_cases):
        assert part.proved_if == ("eq20", "lemma1")
        assert part.points > 0


@pytest.mark.parametrize("false", ["G[y - u] + G[y + u] <= 2*G[y]", "G[y] < G[y + u]"])
def test_no_argument_stands_against_the_numbers(false):
    altered = replace(CLAIMS["open.unimodal"], statement=claim("", "", false).statement)
    assert judge(altered).verdict is Verdict.UNDECIDED

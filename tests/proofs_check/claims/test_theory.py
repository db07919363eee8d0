"""A theory of another subject goes through the reader, the refuter and the prover."""

from dataclasses import asdict
from fractions import Fraction

import pytest

from proofs_check.checking import checked_limits, decide_claim
from proofs_check.claims.claim import Claim
from proofs_check.engine.decide import decide, refute
from proofs_check.language.reader import read_claim
from symbolic.errors import InputError
from tests.support.processes import printed_by
from tests.support.savings_theory import RECURSION, SAVINGS, Savings


def check(claim, *assume, model="savings"):
    return decide_claim(claim, assume, model, [SAVINGS], checked_limits(100, 2048))


def test_a_true_claim_is_proved_from_the_theorys_facts():
    result = check("gain[t] = (g - 1)*s[t] + 1")
    assert (result.verdict, result.claim.model) == ("proved", "savings")
    assert result.premises == (RECURSION,)


def test_a_false_claim_is_refuted_by_the_theorys_values():
    failure = check("s[t] < 3*t + 5", "g < 2").counterexample
    assert list(failure.point) == ["t", "g"]
    t, g = map(Fraction, failure.point.values())
    assert 1 < g < 2
    assert (g**t - 1) / (g - 1) >= 3 * t + 5
    assert float(Fraction(failure.left)) == pytest.approx((g**t - 1) / (g - 1))


def test_an_entry_outside_the_theory_has_no_value():
    failure = check("s[t] = g*s[t - 1] + 1").counterexample
    assert (failure.point["t"], failure.right) == ("0", "undefined: there is no such year")


@pytest.mark.parametrize(
    ("claim", "assume", "model", "message"),
    [
        ("s[t] >= 0", (), None, r"s\[t\] belongs to the savings model: pass --model savings"),
        ("s[t, 1] >= 0", (), "savings", r"in the savings model, write s\[t, 1\] as s\[t\]"),
        ("s[t] >= 0", ("g < 1",), "savings", "with the domain of the savings model, are contra"),
        ("s[t] >= 0", (), "weibull", "model must be one of savings, not 'weibull'"),
    ],
)
def test_errors_speak_of_the_theories_on_offer(claim, assume, model, message):
    with pytest.raises(InputError, match=message):
        check(claim, *assume, model=model)


def test_names_of_a_theory_that_is_not_on_offer_are_free():
    assert check("alpha[n, k] > 1", model=None).verdict == "refuted"


def test_values_that_fail_a_spot_check_refute_nothing(monkeypatch):
    honest = Savings.values
    monkeypatch.setattr(Savings, "values", lambda *given: lambda *at: -honest(*given)(*at))
    claim = read_claim("s[t] >= 0", theory=SAVINGS)
    for result in (refute(claim), decide(claim)):
        assert result.verdict == "undecided"
        assert RECURSION in result.reason


def test_a_refutation_loads_neither_the_paper_nor_sympy():
    script = (
        "import sys\n"
        "from proofs_check.engine.decide import refute\n"
        "from proofs_check.language.user_claim import readings\n"
        "from tests.support.savings_theory import SAVINGS\n"
        "(read,) = readings('s[t] <= t', (), id='', model='savings', theories=[SAVINGS])\n"
        "print(refute(read.claim).verdict)\n"
        "print(*(x for x in sys.modules if 'papers' in x or 'newsvendor' in x or x == 'sympy'))"
    )
    assert printed_by(script).split() == ["refuted"]


def test_a_claim_keeps_its_models_name_as_a_field():
    assert asdict(read_claim("s[t] >= 0", theory=SAVINGS))["model"] == "savings"
    assert Claim("own", None, model="savings").model == "savings"

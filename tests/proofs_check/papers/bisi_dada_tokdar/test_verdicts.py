"""The audit's findings. Counterexamples are confirmed here by mpmath, from the Bellman equation."""

import json
from fractions import Fraction
from functools import cache

import pytest
from mpmath import findroot, inf, mp, mpf, quad

from proofs_check import Verdict, verify
from proofs_check.engine.audit import passes
from proofs_check.papers.bisi_dada_tokdar.document import Paper
from proofs_check.render.json_data import audit_data, result_data
from symbolic import InputError
from tests.support.command_line import newsvendor

ERRORS = """
    thm3a eq15 thm3b eq17 cor1a eq27 example example.contracting thm5a eq18 thm6c.cost eq33
    eq34.range appendix.lemma1.loss addendum.cor1a.line1 addendum.cor1a.line3 addendum.cor1b.line1
    addendum.cor1b.line3 addendum.thm4.expansion addendum.thm4.difference addendum.thm5.system
    addendum.thm5.limit obs1 obs1.horizon obs1.uncertainty obs2 obs2.myopic obs4 obs6
    obs6.table1.low obs6.table2 obs6.table3 obs6.table4
"""
REFUTED = dict.fromkeys(ERRORS.split(), "error") | {
    "eq9.line1": "misprint",
    "eq9.line2": "misprint",
    "eq30": "misprint",
    "addendum.thm4.bound": "misprint",
    "open.convex": "question",
}
SUPPORTED = {
    "thm1",
    "cor2",
    "obs2.cost",
    "obs3",
    "obs5",
    "obs6.weibull",
    "obs6.table1.high",
}


def having(results, verdict):
    return {id: result for id, result in results.items() if result.verdict is verdict}


def test_every_claim_has_its_verdict(results):
    refuted = having(results, Verdict.REFUTED)
    assert {id: result.claim.erratum.kind for id, result in refuted.items()} == REFUTED
    assert set(having(results, Verdict.SUPPORTED)) == SUPPORTED
    assert having(results, Verdict.UNDECIDED) == {}


def test_every_numbered_statement_is_covered(audit):
    ids = {claim.id for claim in (*audit.definitions, *(one.claim for one in audit.claims))}
    numbered = [f"eq{number}" for number in range(1, 36)] + [f"obs{n}" for n in range(1, 7)]
    theorems = "thm1 thm2a thm2b thm3a thm3b thm4 thm5a thm5b thm6a thm6b thm6c cor1a cor1b cor2"
    assert {*numbered, *theorems.split(), "lemma1", "example", "stocking_factor"} <= ids
    assert {"eq1", "eq3"} <= {claim.id for claim in audit.definitions}


def test_a_refutation_has_a_point_and_a_correction_that_holds(audit, results):
    for id, result in having(results, Verdict.REFUTED).items():
        assert result.counterexample.point, id
        expected = Verdict.SUPPORTED if id.startswith("obs") else Verdict.PROVED
        assert result.correction.verdict is expected, id
        assert {case.verdict for case in result.special_cases} <= {Verdict.PROVED}, id
    assert passes(audit)
    assert not passes(audit, strict=True)


def test_a_proof_has_steps_and_a_point_and_no_open_step(results):
    for id, result in having(results, Verdict.PROVED).items():
        assert result.steps, id
        assert all(step.proved for step in result.steps), id
        assert result.witness is not None, id


def test_what_stays_supported_says_what_is_open(results):
    assert [step.text for step in results["thm1"].steps if not step.proved]
    assert results["cor2"].proved_if == ("thm1",)


def test_errors_are_inherited_or_survived(results):
    assert "eq17" in results["eq15"].rests_on_errors
    assert "cor1a" in results["thm4"].rests_on_errors
    assert results["eq11"].rests_on_errors == results["example"].rests_on_errors == ()


@pytest.mark.parametrize("id", ["eq15", "eq17", "cor1a", "eq18"])
def test_an_error_that_changes_a_decision_says_by_how_much(results, id):
    assert all("%" in sentence for sentence in results[id].impact)
    assert results[id].impact


def lattice(c, h, p, beta, a1, N, **_):
    """alpha and gamma for exponential demand, by quadrature and a root of the cost's slope."""

    @cache
    def node(n, k):
        if n > N:
            return None, 0
        a, censored, exact = a1 + k, node(n + 1, k)[1], node(n + 1, k + 1)[1]

        def cost(q):
            def weighted(outcome, low, high):
                return quad(lambda x: outcome(x) * a / (1 + x) ** (a + 1), [low, high])

            seen = weighted(lambda x: -h * (q - x) + beta * (1 + x) * exact, 0, q)
            return (
                c * q + seen + weighted(lambda x: p * (x - q) + beta * (1 + q) * censored, q, inf)
            )

        step = mpf(10) ** -6
        q = findroot(
            lambda q: (cost(q + step) - cost(q - step)) / step, (0.01, 5), "anderson", tol=1e-20
        )
        return 1 + q, cost(q)

    return node


@pytest.mark.parametrize(("id", "entry"), [("eq15", 0), ("eq17", 1), ("cor1a", 0)])
def test_a_counterexample_has_the_true_value_on_its_left(results, id, entry):
    failure = results[id].counterexample
    point = {name: Fraction(value) for name, value in failure.point.items()}
    assert point["beta"] < 1
    assert point["N"] - point["n"] >= 2
    with mp.workdps(25):
        numbers = {name: mpf(value.numerator) / value.denominator for name, value in point.items()}
        true = lattice(**numbers)(int(point["n"]), int(point["k"]))[entry]
        left, right = (mpf(side.strip("[").split()[0]) for side in (failure.left, failure.right))
        assert abs(left - true) < 1e-9 < 1e-6 < abs(right - true)


def test_the_example_names_each_wrong_number(results):
    steps = results["example"].steps
    wrong = [step.text.partition(" is given")[0] for step in steps if not step.proved]
    orders = ["alpha[1, 0]", "alpha[2, 0]", "alpha[3, 0]", "alpha[4, 0]", "alpha[5, 3]"]
    assert (len(steps), wrong) == (22, [*orders, "gamma[1, 0]"])
    assert "451.2753262" in steps[-1].text


def test_json_has_the_published_keys(audit):
    data = json.loads(json.dumps(audit_data(audit)))
    assert all(claim["latex"] and "uses" in claim for claim in data["claims"])
    assert not any("verdict" in definition for definition in data["definitions"])
    (eq15,) = (claim for claim in data["claims"] if claim["id"] == "eq15")
    assert (eq15["verdict"], eq15["correction"]["verdict"]) == ("refuted", "proved")
    assert Fraction(eq15["counterexample"]["beta"]) < 1
    assert r"\beta" in eq15["correction"]["latex"]


def test_a_claim_alone_gets_the_result_that_it_gets_in_the_whole_audit(results):
    for alone in verify("cor1a", "thm2b").claims:
        assert result_data(alone) == result_data(results[alone.claim.id])


def test_verify_shows_the_evidence_and_is_strict_on_request():
    run = newsvendor("verify", "eq17")
    assert run.exit_code == 0
    for part in "Printed: gamma[n, k]", "Counterexample", "Correction: proved", "Steps", "2011":
        assert part in run.stdout
    assert newsvendor("verify", "--strict", "eq17").exit_code == 1
    assert newsvendor("verify", "--strict", "eq26").exit_code == 0


def test_an_unknown_id_is_refused_with_the_nearest():
    run = newsvendor("verify", "eq26", "lema1")
    assert (run.exit_code, run.stdout) == (2, "")
    assert "lemma1" in run.stderr
    for bad in "eq36", "", 15, ["eq15"]:
        with pytest.raises(InputError):
            verify(bad)


def test_an_id_selects_its_parts_and_nothing_else():
    assert [claim.id for claim in Paper().select(["eq1"])] == ["eq1"]
    assert [claim.id for claim in Paper().select(["thm2", "thm2a"])] == ["thm2a", "thm2b"]
    assert [claim.id for claim in Paper().select(["eq9"])] == ["eq9", "eq9.line1", "eq9.line2"]

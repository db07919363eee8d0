"""A proof is computed only if no written step lies under it, and an argument hides no falsehood."""

from dataclasses import replace

import pytest

from proofs_check.claims.claim import Rule, by
from proofs_check.engine.arguments import judge
from proofs_check.engine.decide import search
from proofs_check.papers.bisi_dada_tokdar.document import Paper
from proofs_check.papers.bisi_dada_tokdar.transcription import claim, step

SUM = step("A sum", "1 + 1 = 2")
RULE = by("a theorem", "So it holds.", SUM)


def test_a_true_step_that_leads_nowhere_proves_nothing():
    theorem = Paper().by_id["thm4"]
    assert judge(replace(theorem, argument=(SUM,))).verdict == "undecided"
    tried_only = replace(Paper().by_id["eq18.undiscounted"], argument=(SUM,), needs=())
    assert judge(tried_only).verdict == "supported"


def test_a_rule_is_trusted_whatever_its_conditions_are():
    theorem = Paper().by_id["thm4"]
    (rule,) = theorem.argument
    result = judge(replace(theorem, argument=(replace(rule, conditions=(SUM,)),)))
    assert (result.standing, result.premises) == ("argued", ())
    assert result.trusted == (
        "thm4 follows from the steps of its argument.",
        f"{rule.conclusion} (monotone convergence)",
    )


def test_steps_that_end_in_the_claim_are_a_computed_proof():
    square = step("A square", "x^2 >= 0")
    assert judge(replace(square, argument=(SUM, square))).basis == "computed"


def test_a_display_that_is_checked_in_another_form_is_argued():
    assert judge(claim("c", "", "x^2 >= 0", printed="x^(2*n) >= 0")).basis == "argued"


def test_written_steps_are_listed_from_any_depth():
    inner = claim("inner", "In words", argument=(by("one", "Inside a condition.", SUM),))
    lemma = step("A lemma", "gamma[n, k] > 0", model="exponential")
    argument = (by("two", "On top.", by("three", "Inside a rule.", inner, lemma)),)
    result = judge(claim("outer", "In words", argument=argument))
    for text in "On top.", "Inside a rule.", "Inside a condition.", "inner follows", "Costs are":
        assert any(one.startswith(text) for one in result.trusted), text
    assert "The derived cost recursion" in result.premises


@pytest.mark.parametrize("argument", [(SUM,), (RULE,), Paper().by_id["thm4"].argument])
def test_no_argument_proves_that_zero_is_one(argument):
    assert judge(claim("absurd", "", "0 = 1", argument=argument)).verdict == "refuted"


@pytest.mark.parametrize("row", [("(x - 17/31)^2 > 0",), ("x + 2/x > 2*sqrt(2)", "x > 0")])
def test_a_formula_with_an_argument_gets_the_thorough_search(row):
    subtle = claim("subtle", "", *row, argument=(RULE,))
    assert search(subtle).verdict == "supported"
    assert judge(subtle).verdict == "refuted"


def test_an_argument_needs_a_trial_that_confirms_its_formula():
    untried = claim("untried", "", "f(x) > 0", argument=(RULE,))
    assert judge(untried).verdict == "undecided"


@pytest.mark.parametrize(
    ("model", "formula", "written", "premise"),
    [
        ("exponential", "alpha[N, k]^(a1 + k) = (p - h)/(c - h)", None, "first-order"),
        ("exponential", "alpha[n, k]^2 + 1 > 0", None, None),
        ("exponential", "alpha[n, k] > 1", "backward induction", "order recursion"),
        ("exponential", "sign(alpha[n, k] - 1) = 1", "backward induction", "order recursion"),
        ("weibull", "vtilde[n, k] <= 0", "Lemma 1", "cost recursion"),
        ("storable", "q[N, k] > 0", None, "first-order"),
        ("storable", "q[n, k] > 0", "Tonelli", None),
    ],
)
def test_a_proof_under_a_model_says_what_it_rests_on(model, formula, written, premise):
    result = judge(claim("c", "", formula, model=model))
    assert result.basis == ("argued" if written else "computed")
    assert not written or any(written in one for one in result.trusted)
    assert not premise or any(premise in one for one in result.premises)


def test_a_lemma_that_a_proof_does_not_need_is_not_listed():
    result = judge(claim("c", "", "v[n, k] > 0", model="weibull"))
    assert result.basis == "argued"
    assert not any("Lemma 1" in one for one in result.trusted)


def conclusions(moves):
    for move in moves:
        if isinstance(move, Rule):
            yield move.conclusion
            yield from conclusions(move.conditions)


def test_nothing_in_the_paper_is_computed_that_has_words_under_it(results):
    parts = (part for one in results.values() for part in (one, one.correction, *one.special_cases))
    for result in (part for part in parts if part and part.basis):
        id, needed = result.claim.id, [results[id] for id in result.claim.needs]
        for conclusion in conclusions(result.claim.argument):
            assert any(one.startswith(conclusion) for one in result.trusted), id
        assert {text for one in needed for text in one.trusted} <= set(result.trusted), id
        if result.basis == "computed":
            assert result.claim.statement or result.claim.experiment, id


def test_the_papers_recursions_are_computed_and_its_limits_argued(results):
    computed = [results[id] for id in ("eq9", "eq11", "eq13", "eq26", "cor1b")]
    computed += [results[id].correction for id in ("eq15", "eq17", "cor1a", "example")]
    for result in computed:
        assert result.basis == "computed", result.claim.id
        assert any("derived" in one for one in result.premises), result.claim.id
    for id in "thm2a", "thm4", "thm5b", "lemma1", "thm6a", "eq14", "example.horizon":
        assert results[id].basis == "argued", id

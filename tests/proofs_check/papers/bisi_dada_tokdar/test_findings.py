"""Findings follow the results: one for each cause that a run bears out, and nothing else."""

import json
from dataclasses import replace
from fractions import Fraction

import pytest
from mpmath import findroot, mpf

from numeric import tables
from proofs_check import Audit, Verdict
from proofs_check.engine.findings import concluded
from proofs_check.papers.bisi_dada_tokdar import catalogue
from proofs_check.papers.bisi_dada_tokdar.document import Paper
from proofs_check.papers.bisi_dada_tokdar.experiments.holding_costs import storable_entries
from proofs_check.papers.bisi_dada_tokdar.write_up.causes import CAUSES
from proofs_check.render.json_data import audit_data


def rerun(*results):
    return concluded(Audit(results, document=Paper()))


def unproved(result):
    return replace(result, verdict=Verdict.UNDECIDED, correction=None, special_cases=())


def test_each_refuted_statement_has_one_finding_and_the_open_question_none(audit):
    findings = json.loads(json.dumps(audit_data(audit)))["findings"]
    refuted = {one.claim.id for one in audit.claims if one.verdict == "refuted"}
    explained = sorted(id for finding in findings for id in finding["claims"])
    assert explained == sorted((refuted - {"open.convex"}) | {"addendum.thm4.base"})
    assert [(finding["kind"], finding["claims"][0]) for finding in findings] == [
        ("error", "eq18"),
        ("error", "eq17"),
        ("gap in a proof", "addendum.thm4.base"),
        ("omitted condition", "thm6c.cost"),
        ("omitted condition", "eq34.range"),
        ("omitted condition", "appendix.lemma1.loss"),
        ("omitted condition", "example.contracting"),
        ("misprint", "eq9.line1"),
        ("misprint", "eq30"),
        ("misprint", "addendum.thm4.bound"),
        ("rounding", "example"),
        ("differs on our regenerated tables", "obs1.horizon"),
    ]


def test_what_is_put_down_to_the_discount_is_right_without_one(audit, results):
    for id in audit.findings[1].claims:
        cases = {case.claim.title: case.verdict for case in results[id].special_cases}
        assert cases["beta = 1"] is Verdict.PROVED, id


def test_causes_name_known_claims():
    named = {id for one in CAUSES for id in (*one.main, *one.others, *one.shown_by, *one.remarks)}
    assert named <= {claim.id for claim in catalogue.CLAIMS}


def test_part_of_an_audit_speaks_only_of_its_own_claims(results):
    part = rerun(results["eq15"], results["eq11"])
    (finding,) = part.findings
    assert (finding.kind, finding.claims) == ("error", ("eq15",))
    assert "(17)" not in " ".join(finding.consequences)
    assert "1(b)" not in " ".join(finding.consequences)
    (remark,) = part.holds
    assert remark.text.startswith("Equation (15) is right as printed at beta = 1")
    assert rerun(results["eq11"]).findings == rerun(results["eq11"]).holds == ()


def test_without_their_verdicts_nothing_is_found_and_nothing_holds(audit):
    undecided = rerun(*map(unproved, audit.claims))
    assert undecided.findings == undecided.holds == ()
    assert "Findings" not in str(undecided)


def test_a_remark_needs_its_proof(results):
    def said(theorem):
        return " ".join(rerun(results["eq18"], theorem).findings[0].consequences)

    assert "Theorem 5(b) holds with the true limits" in said(results["thm5b"])
    assert "Theorem 5(b)" not in said(unproved(results["thm5b"]))
    eq15 = results["eq15"]
    assert rerun(replace(eq15, special_cases=tuple(map(unproved, eq15.special_cases)))).holds == ()


def test_a_refutation_that_no_cause_explains_stands_by_itself(results):
    new = replace(results["eq11"], verdict=Verdict.REFUTED)
    unmended = replace(results["eq17"], correction=unproved(results["eq17"].correction))
    audit = rerun(results["eq30"], new, unmended, results["eq15"])
    assert [(one.kind, one.claims) for one in audit.findings] == [
        ("error", ("eq15",)),
        ("unexplained", ("eq11",)),
        ("unexplained", ("eq17",)),
        ("misprint", ("eq30",)),
    ]
    assert "Unexplained. Equation (11)" in str(audit)


def test_the_text_goes_by_section_and_ends_on_the_findings_and_what_holds(audit):
    claims, ending = str(audit).split("Findings, in order of consequence\n")
    *blocks, tally = claims.strip().split("\n\n")
    lines = [(block.split("\n")[0], line) for block in blocks for line in block.split("\n")[1:]]
    sections = {line.split()[0]: heading for heading, line in lines}
    assert len(lines) == len(sections) == len(audit.claims) + len(audit.definitions)
    for id, section in {"eq15": "3.2", "cor2": "4", "eq27": "Appendix", "eq34": "Addendum"}.items():
        assert section in sections[id]
    assert "argued" in tally
    assert "error" not in tally
    assert not [line for _, line in lines if line.startswith(("obs", "open")) and "error" in line]
    holds = ending.split("What holds\n")[1]
    for words in (
        "Theorem 1, that only Weibull demand scales, is supported",
        "(15), (17) and Corollary 1(a) are right as printed at beta = 1",
        "open question has the answer no",
    ):
        assert words in holds


def test_the_cost_of_the_printed_limit(results):
    # With c = 4, h = 2, p = 8, beta = 0.9 and a1 = 2, by (19) from the roots of (18).
    beta = mpf(9) / 10

    def root(a):
        return findroot(lambda x: x**a - beta * a * x - 3 + beta * a, (1, 1 + 4 / a), "anderson")

    series = sum(beta**j * (2 + j) * (root(2 + j) - 1) for j in range(140))
    policy, cost = results["eq18"].impact
    assert f"cost of {float(40 + 2 * series):.2f} in place of 65.27" in cost
    # Mean demand is 1, so buying it costs 4/(1 - 0.9).
    assert f"{100 * 1.49 / (65.27 - 40):.1f}% of the cost of mismatch" in policy


def test_observations_that_name_no_table_are_tried_on_all_four(results):
    for id in "obs1.horizon", "obs2.myopic", "obs4":
        assert results[id].counterexample.point["l"] == "1", id
        assert results[id].fault == "differs on our regenerated tables"


def test_the_dependence_on_the_holding_cost(results):
    (table,) = tables([4], horizons=[3, 5, 10, 25])
    orders = {(one.prior_shape, one.discount, one.horizon): one.order for one in table.cells}
    entries = storable_entries(Fraction(2))
    for (shape, beta, horizon), order in orders.items():
        assert float(entries[1, 80, shape, beta, horizon]["y"]) == pytest.approx(float(order))
    rises = [float(orders[2 * a, *at]) > float(y) for (a, *at), y in orders.items() if a < 8]
    (sentence,) = results["obs6.table4"].impact
    assert f"in {sum(rises)} of {len(rises)} comparisons at our holding cost of 2" in sentence
    assert "in 0 at 0.05" in sentence

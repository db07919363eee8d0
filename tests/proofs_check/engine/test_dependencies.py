"""How verdicts pass along arguments and dependencies, on small claims with known answers."""

from dataclasses import replace

from proofs_check.claims.claim import Prose, Result, by
from proofs_check.claims.document import Audit
from proofs_check.claims.verdict import Verdict
from proofs_check.engine.arguments import judge
from proofs_check.engine.audit import passes, settle
from proofs_check.papers.bisi_dada_tokdar.transcription import claim, doubted, step

TRUE = step("A square", "x^2 >= 0")
FALSE = step("A cube", "x^3 >= 0")


def settled(*claims):
    return settle({one.id: judge(one) for one in claims})


def test_an_argument_is_as_strong_as_its_weakest_step():
    def verdict(*moves):
        return judge(claim("whole", "In words", argument=moves)).verdict

    assert verdict(by("a theorem", "So it holds.", TRUE)) is Verdict.PROVED
    assert verdict(TRUE, Prose("Clearly.")) is Verdict.SUPPORTED
    assert verdict(by("a theorem", "So it holds.", TRUE, FALSE)) is Verdict.UNDECIDED
    assert verdict(by("a theorem", "It has no conditions.")) is Verdict.UNDECIDED
    assert verdict() is Verdict.UNDECIDED


def test_no_argument_stands_against_a_counterexample():
    assert judge(replace(FALSE, argument=(TRUE,))).verdict is Verdict.REFUTED


def test_a_claim_is_proved_only_if_what_it_needs_is():
    results = settled(
        replace(TRUE, id="sure"),
        claim("lemma", "Partly prose", argument=(TRUE, Prose("Clearly."))),
        replace(TRUE, id="free", needs=("sure",)),
        replace(TRUE, id="waiting", needs=("sure", "lemma")),
        replace(TRUE, id="further", needs=("waiting",)),
    )
    assert (results["free"].verdict, results["free"].proved_if) == (Verdict.PROVED, ())
    for id in "waiting", "further":
        assert (results[id].verdict, results[id].proved_if) == (Verdict.SUPPORTED, ("lemma",))


def test_a_claim_that_needs_an_argued_one_is_argued():
    def waiting(id, *needs, **fields):
        return Result(replace(TRUE, id=id), Verdict.SUPPORTED, proved_if=needs, **fields)

    given = (
        Result(replace(TRUE, id="sure"), Verdict.PROVED, premises=("a recursion",)),
        Result(replace(TRUE, id="lemma"), Verdict.PROVED, trusted=("Clearly.",)),
        waiting("free", "sure"),
        waiting("near", "lemma", "sure", trusted=("Plainly.",)),
        waiting("far", "near", "lemma"),
        Result(replace(FALSE, id="slip"), Verdict.REFUTED, correction=waiting("mended", "lemma")),
    )
    results = settle({one.claim.id: one for one in given})
    free, far = results["free"], results["far"]
    assert (free.standing, free.trusted, free.premises) == ("proved", (), ("a recursion",))
    assert (far.verdict, far.standing) == (Verdict.PROVED, "argued")
    assert (far.trusted, far.premises) == (("Plainly.", "Clearly."), ("a recursion",))
    assert results["slip"].correction.standing == "argued"
    assert passes(Audit(tuple(results.values())))


def test_errors_are_traced_through_what_a_claim_uses():
    results = settled(
        replace(FALSE, id="slip"),
        replace(FALSE, id="heir", uses=("slip",)),
        replace(TRUE, id="survivor", uses=("heir",)),
        replace(FALSE, id="new slip", uses=("survivor",)),
    )
    traced = [one.rests_on_errors for one in results.values()]
    assert traced == [(), ("slip",), ("heir", "slip"), ()]


def test_an_erratum_is_reported_only_for_a_refuted_claim():
    assert judge(doubted(TRUE, "error", "None.", "x^4 >= 0")).correction is None
    mended = judge(doubted(FALSE, "error", "Odd.", "x^4 >= 0", holds_when=("x > 0", "x < 0")))
    assert mended.correction.verdict is Verdict.PROVED
    assert [case.verdict for case in mended.special_cases] == [Verdict.PROVED, Verdict.REFUTED]


def test_an_audit_passes_only_with_corrections_that_hold():
    def audit(correction):
        return Audit((judge(doubted(FALSE, "error", "Odd.", correction)),))

    assert passes(audit("x^4 >= 0"))
    assert not passes(audit("x^4 >= 0"), strict=True)
    assert not passes(audit("x^5 >= 0"))
    assert not passes(Audit((judge(FALSE),)))

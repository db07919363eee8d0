"""What the terminal and JSON say of each kind of result."""

import json
from dataclasses import replace

from proofs_check.claims.claim import Claim, Erratum
from proofs_check.claims.proof import Step
from proofs_check.claims.verdict import Counterexample, Verdict
from proofs_check.language.reader import read_chain, read_claim
from proofs_check.render import json_data, text
from proofs_check.render.audit_text import audit_text, wrapped
from proofs_check.render.shown import Audit, Result

RIGHT = read_claim("(1 + b)^2 = 1 + 2*b + b^2", ["b >= 0"], id="eq1")
WRONG = replace(
    read_claim("(1 + b)^2 = 1 + b^2", ["b >= 0"], id="eq1"),
    title="A square",
    uses=("eq0",),
    erratum=Erratum("misprint", "A term is lost.", RIGHT),
)
REFUTED = Result(
    WRONG,
    Verdict.REFUTED,
    counterexample=Counterexample({"b": "1/2"}, "9/4", "5/4"),
    correction=Result(
        RIGHT, Verdict.PROVED, (Step("Expand.", read_chain("0 = 0"), rule="algebra"),)
    ),
    special_cases=(Result(read_claim("1 = 1", ["b >= 0", "b = 0"]), Verdict.PROVED),),
    rests_on_errors=("eq0", "eq00", "eq000"),
)
IN_WORDS = Result(
    Claim("obs1", None, title="Costs fall by 5% & more"),
    Verdict.SUPPORTED,
    (Step("Costs are convex.", proved=False),),
    points=12,
    digits=8,
)
DEFINITION = Claim("eq2", None, title="The mean", printed=read_chain("m = 1/a"))
AUDIT = Audit((REFUTED, IN_WORDS), (DEFINITION,))


def test_overview():
    assert audit_text(AUDIT).splitlines() == [
        "eq1   refuted     A square  "
        "(misprint, correction proved; inherits from eq0, eq00 and 1 more)",
        "obs1  supported   Costs fall by 5% & more  (held at 12 points)",
        "eq2   definition  The mean",
        "",
        "2 claims: 1 refuted, 1 supported. 1 definition, with no verdict.",
    ]


def test_detail_shows_printed_form_counterexample_correction_and_steps():
    assert text.detail(REFUTED).splitlines() == [
        "eq1: refuted (misprint)",
        "  A square",
        "  Printed: (1 + b)^2 = 1 + b^2",
        "  Assuming: b >= 0",
        "  Counterexample: b = 1/2",
        "    left side:  9/4",
        "    right side: 5/4",
        "  Uses: eq0",
        "  It inherits from the refuted eq0, eq00, eq000.",
        "  Where it goes wrong: A term is lost.",
        "  Special case, proved: b = 0",
        "  Correction: proved",
        "    Corrected: (1 + b)^2 = 1 + 2*b + b^2",
        "    Steps:",
        "      - Expand.",
        "          0 = 0",
        "    Rules used: algebra",
    ]


def test_open_steps_and_limits_stay_visible():
    assert "- [open] Costs are convex." in text.detail(IN_WORDS)
    stopped = Result(RIGHT, Verdict.SUPPORTED, points=3, reason="the time limit was reached")
    assert "(held at 3 points; the time limit was reached)" in audit_text(Audit((stopped,)))


def test_an_argued_claim_is_not_shown_as_proved():
    chain = read_claim("0 <= b <= b + 1", ["b >= 0"], id="chain")
    links = (Verdict.PROVED, Verdict.PROVED)
    argued = Result(chain, Verdict.PROVED, links=links, trusted=("Clearly.",), premises=("(3)",))
    mended = replace(REFUTED, correction=argued, special_cases=(argued,))
    audit = Audit((argued, mended))
    for shown in (
        audit_text(audit),
        audit_text(audit, details=True),
        audit._repr_html_(),
        repr(argued),
    ):
        assert "argued" in shown
        assert "proved" not in shown
    assert "did not check:\n    - Clearly." in str(argued)
    data = json_data.result_data(argued)
    assert (data["verdict"], data["basis"]) == ("proved", "argued")
    assert (data["trusted"], data["premises"]) == (["Clearly."], ["(3)"])
    assert json_data.result_data(REFUTED.correction)["basis"] == "computed"
    assert "basis" not in json_data.result_data(REFUTED)


def test_wrapping_keeps_every_word_and_the_columns():
    whole = audit_text(AUDIT)
    narrow = wrapped(whole, 50)
    assert narrow.split() == whole.split()
    first, second, *_ = narrow.splitlines()
    assert max(map(len, narrow.splitlines())) <= 50
    assert len(second) - len(second.lstrip()) == first.index("A square")


def test_json_of_an_audit():
    data = json.loads(json.dumps(json_data.audit_data(AUDIT)))
    refuted, in_words = data["claims"]
    assert {key: refuted[key] for key in ("id", "verdict", "latex", "counterexample", "uses")} == {
        "id": "eq1",
        "verdict": "refuted",
        "latex": "(1 + b)^2 = 1 + b^2",
        "counterexample": {"b": "1/2"},
        "uses": ["eq0"],
    }
    assert refuted["correction"]["verdict"] == "proved"
    assert refuted["correction"]["latex"].replace(" ", "") == "(1+b)^2=1+2b+b^2"
    assert in_words["latex"] == r"\text{Costs fall by 5\% \& more}"
    (definition,) = data["definitions"]
    assert (definition["latex"], "verdict" in definition) == (r"m = \frac{1}{a}", False)

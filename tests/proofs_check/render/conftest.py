"""Small made-up audits that need no engine."""

from dataclasses import replace

import pytest

from proofs_check.checking import ClaimsFile
from proofs_check.claims.claim import Claim, Erratum
from proofs_check.claims.document import Document
from proofs_check.claims.finding import Cause, Kind
from proofs_check.claims.proof import Step
from proofs_check.claims.verdict import Counterexample, Verdict
from proofs_check.engine.findings import concluded
from proofs_check.language.reader import read_chain, read_claim
from proofs_check.render.shown import Audit, Result, shown_audit
from tests.support.awkward_ids import AWKWARD_IDS


def stated(id, formula, *assume, **details):
    return replace(read_claim(formula, assume, id=id), **details)


def refuted(id, kind, printed, corrected, **details):
    correction = stated(f"{id}.corrected", corrected, "b > 0")
    erratum = Erratum(kind, f"The {kind} drops a power of b.", correction)
    case = stated(f"{id}.case", printed, "b > 0", "b = 1")
    return Result(
        stated(id, printed, "b > 0", title="A discounted sum", erratum=erratum, uses=("base",)),
        Verdict.REFUTED,
        counterexample=Counterexample({"b": "1/2", "n": "2"}, "3/4", "[1.0 +/- 1e-30]"),
        correction=Result(correction, Verdict.PROVED, steps=(Step("Sum the series."),)),
        special_cases=(Result(case, Verdict.PROVED),),
        **details,
    )


class Essay(Document):
    title = "An essay"
    noun = "statement"
    scope = "Only the draft has been seen."
    causes = (
        Cause("sign", Kind.MISPRINT, "A power too many", "It is not carried on.", ("slip",)),
        Cause("sum", Kind.ERROR, "A sum loses its powers", "Each term has its own.", ("costly",)),
    )

    def command(self, claim):
        return ["recheck", claim.id]


@pytest.fixture(scope="session")
def small_audit():
    """One claim of each kind that an audit may have."""
    long = read_chain("y = " + " + ".join(f"(x - {n})^2/(1 + x)^{n}" for n in range(2, 30)))
    steps = (Step("Expand, for x > 1/2.", long), Step("The rest is prose.", proved=False, depth=9))
    audit = Audit(
        (
            Result(stated("base", "x^2 >= 0", uses=("given",)), Verdict.PROVED, witness={"x": "1"}),
            refuted("slip", "misprint", "b*x = x*b^2", "b*x = x*b"),
            refuted(
                "costly",
                "error",
                "sum(b^j*h, j, 1, n) = b*n*h",
                "sum(b^j*h, j, 1, n) = h*sum(b^j, j, 1, n)",
                impact=("It costs 12% more.",),
            ),
            Result(
                Claim("words.part", None, title="Orders rise with N", uses=("costly", "base")),
                Verdict.SUPPORTED,
                steps=steps,
                points=40,
                rests_on_errors=("costly",),
            ),
            Result(stated("hard", "x > 0"), Verdict.UNDECIDED, reason="The time limit was reached"),
        ),
        (stated("given", "y = x^2", title="A definition"),),
        document=Essay(),
    )
    return shown_audit(concluded(audit))


@pytest.fixture(scope="session")
def awkward_audit():
    """A user's claims, under IDs that mean something in HTML or in TeX."""
    failure = Counterexample({"x": "0"}, "<i>undefined</i> & $5", "9" * 200)
    return Audit(
        tuple(
            Result(stated(id, "-x < 1/x", "x > -1"), Verdict.REFUTED, counterexample=failure)
            for id in AWKWARD_IDS
        ),
        document=ClaimsFile("<b>50%_{.toml", []),
    )

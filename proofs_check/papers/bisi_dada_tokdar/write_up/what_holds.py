"""Read from an audit's results what a reader of the paper most needs to know is right."""

from collections.abc import Iterator

from proofs_check.claims.claim import Result
from proofs_check.claims.document import Results
from proofs_check.claims.finding import Remark
from proofs_check.claims.verdict import STANDINGS, Verdict
from proofs_check.papers.bisi_dada_tokdar.write_up import places
from proofs_check.render.wording import counted

_CLOSED_FORMS = ("eq15", "eq17", "cor1a")
_UNDISCOUNTED = "beta = 1"
#: Results that are checked in another form than the paper's.
_QUALIFIED = {"thm5b": "Theorem 5(b) is taken with the true limits."}


def what_holds(results: Results) -> tuple[Remark, ...]:
    """Each remark speaks only of claims that are among these results."""
    readers = (_theorem_1, _undiscounted, _named_results, _open_question)
    return tuple(remark for read in readers for remark in read(results))


def _theorem_1(results: Results) -> Iterator[Remark]:
    theorem = results.get("thm1")
    if theorem is None or not theorem.holds:
        return
    text, claims = f"Theorem 1, that only Weibull demand scales, is {theorem.standing}.", ["thm1"]
    if not theorem.basis:
        gaps = sum(not step.proved for step in theorem.steps)
        gaps += sum(id in results and not results[id].basis for id in theorem.claim.needs)
        text += f" Our argument for it has {counted(gaps, 'open step')}."
        if (half := results.get("thm1.sufficiency")) and half.basis:
            text += f" Its sufficiency is {half.standing}."
            claims.append(half.claim.id)
        if (corollary := results.get("cor2")) and corollary.proved_if == ("thm1",):
            text += " Corollary 2 follows from the theorem."
            claims.append(corollary.claim.id)
    yield Remark(text, tuple(claims))


def _undiscounted(results: Results) -> Iterator[Remark]:
    cases = {id: _proved_case(results.get(id), _UNDISCOUNTED) for id in _CLOSED_FORMS}
    if right := {id: case.standing for id, case in cases.items() if case}:
        verb = "is" if len(right) == 1 else "are"
        standings = " or ".join(one for one in STANDINGS if one in right.values())
        text = f"{places.names(right)} {verb} right as printed at {_UNDISCOUNTED} ({standings})."
        yield Remark(text, tuple(right))


def _proved_case(result: Result | None, condition: str) -> Result | None:
    cases = result.special_cases if result else ()
    return next((case for case in cases if case.claim.title == condition and case.basis), None)


def _named_results(results: Results) -> Iterator[Remark]:
    """The theorems, corollaries and lemmas that are proved or argued, with no part refuted."""
    faulty = {places.place(id) for id, one in results.items() if one.verdict is Verdict.REFUTED}
    sound = [
        id
        for id, one in results.items()
        if one.basis and places.is_named_result(id) and places.place(id) not in faulty
    ]
    sentences = []
    for standing in STANDINGS:
        if ids := [id for id in sound if results[id].standing == standing]:
            verb = "holds" if len(ids) == 1 else "hold"
            sentences.append(f"{places.names(ids)} {verb} ({standing}).")
    if sound:
        sentences += [_QUALIFIED[id] for id in sound if id in _QUALIFIED]
        yield Remark(" ".join(sentences), tuple(sound))


def _open_question(results: Results) -> Iterator[Remark]:
    said: dict[str, str] = {}
    if (convex := results.get("open.convex")) and convex.verdict is Verdict.REFUTED:
        said[convex.claim.id] = (
            "The paper's open question has the answer no as to convexity: with Weibull demand, "
            "the storable cost need not be convex."
        )
        if case := _proved_case(convex, "l <= 1"):
            said[convex.claim.id] += f" It is convex for l <= 1 ({case.standing})."
    if (unimodal := results.get("open.unimodal")) and unimodal.basis:
        subject = "It still" if said else "With Weibull demand, the storable cost"
        said[unimodal.claim.id] = (
            f"{subject} has one minimum, so one order-up-to level is optimal ({unimodal.standing})."
        )
    if said:
        yield Remark(" ".join(said.values()), tuple(said))

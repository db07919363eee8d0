"""Write errors.md from the audit's results: python docs/errors.py"""

from pathlib import Path

from proofs_check import verify
from proofs_check.claims.finding import Kind
from proofs_check.papers.bisi_dada_tokdar.write_up import places
from proofs_check.papers.bisi_dada_tokdar.write_up.notices import SCOPE
from proofs_check.render.wording import added_assumptions, point_text
from symbolic.notation.printers.latex import display
from symbolic.notation.printers.lines import fit
from symbolic.notation.printers.plain import plain

ROOM = 46
OPENING = f"""<!-- Written by errors.py from the results of `newsvendor verify`. -->
# Findings on the paper

Each finding is one cause, however many statements it touches. They stand in order of consequence.
{SCOPE}"""
READING = """The paper is held to its own Bellman equation (3). A statement fails at the point given
with both sides certified, and `newsvendor verify ID` shows the whole evidence.
[Verdicts](verdicts.md) says what "proved", "argued" and "supported" guarantee. The cost of mismatch
is the expected cost less the purchase of mean demand, which no policy avoids. Damage to our copy of
the text is not listed here, and is noted with the claim that it touches."""


def table(head, rows):
    lines = [head, ["---"] * len(head), *rows]
    return "\n".join(f"| {' | '.join(cells)} |" for cells in lines)


def bullets(sentences):
    return "\n".join(f"- {sentence}" for sentence in sentences)


def formula(claim):
    shown = claim.printed or claim.statement
    return f"```math\n{display(fit(shown, ROOM))}\n```"


def point(result):
    return point_text(result.counterexample.point)


def cases(result):
    return " or ".join(f"`{case.claim.title}`" for case in result.special_cases if case.basis)


def in_full(result):
    claim = result.claim
    yield f"### {places.place(claim.id)} (`{claim.id}`)"
    lead = " As printed:" if claim.printed or claim.verbatim else " As checked:"
    stop = "" if claim.title.endswith("?") else "."
    yield claim.title + stop + (lead if claim.statement else "")
    if claim.statement:
        yield formula(claim)
    if result.counterexample:
        yield f"It fails at {point(result)}."
    else:
        yield f"This is {result.standing}."
    if cases(result):
        yield f"It holds when {cases(result)}."
    if result.correction:
        yield from corrected(claim, result.correction, result.fault)


def corrected(printed, correction, fault):
    claim = correction.claim
    lead = "What holds instead" if fault == "question" else "Correction"
    lead += f" ({correction.standing}):"
    narrowed = added_assumptions(claim, printed)
    same = claim.statement == printed.statement
    if same and narrowed and claim.title == printed.title:
        yield f"{lead} it needs `{plain(narrowed[0])}`."
    elif same or not (claim.statement or claim.printed):
        yield f"{lead} {claim.title}."
    else:
        yield from (lead, formula(claim))


def followers(results):
    rows = (
        [f"`{one.claim.id}`", one.claim.title, cases(one), one.correction.standing]
        for one in results
    )
    yield "### Statements that inherit it"
    yield table(["ID", "Statement", "Holds when", "Correction"], rows)


def observations(results):
    wholes = {one.claim.id.rpartition(".")[0] for one in results}
    yield (
        "An observation that names no table is tried on all four, as the paper introduces it. What "
        "holds instead is at most supported. Each point compares N with N2, a1 with a2, or beta "
        "with beta2."
    )
    rows = (
        [
            f"`{one.claim.id}`",
            one.claim.title,
            point(one),
            " ".join([f"{one.reason.capitalize()}.", *one.impact]),
            one.correction.claim.title,
        ]
        for one in results
        if one.claim.id not in wholes
    )
    yield table(["ID", "Observation", "Differs at", "How often", "On our tables"], rows)


def section(number, finding, results):
    yield f"## {number}. {finding.heading}"
    yield finding.explanation
    explained = [one for id, one in results.items() if id in finding.claims]
    if finding.kind is Kind.TABLES:
        yield from observations(explained)
        return
    yield bullets(finding.consequences)
    for id in finding.main:
        yield from in_full(results[id])
    if rest := [one for one in explained if one.claim.id not in finding.main]:
        yield from followers(rest)


def page(audit):
    numbered = list(enumerate(audit.findings, 1))
    rows = ([str(number), one.kind.capitalize(), one.title] for number, one in numbered)
    blocks = [OPENING, table(["", "Kind", "Finding"], rows)]
    blocks += ["## What holds", bullets(remark.text for remark in audit.holds), READING]
    for number, finding in numbered:
        blocks += section(number, finding, audit.by_id)
    for result in audit.claims:
        if result.fault == "question":
            blocks += ["## Not a claim of the paper", result.claim.erratum.slip, *in_full(result)]
    return "\n\n".join(filter(None, blocks)) + "\n"


if __name__ == "__main__":
    Path(__file__).with_suffix(".md").write_text(page(verify()), "utf-8")

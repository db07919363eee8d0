"""Write errors.md from the audit's results: python docs/errors.py"""

from pathlib import Path

from proofs_check import Verdict, verify
from proofs_check.render import places
from proofs_check.render.text import SCOPE
from symbolic.notation.latex import display
from symbolic.notation.lines import fit
from symbolic.notation.plain import plain

ROOM = 46
OPENING = f"""<!-- Written by errors.py from the results of `newsvendor verify`. -->
# The paper's errors

Every statement below is refuted at the point given, with both sides certified, and is held to the
paper's own Bellman equation (3). `newsvendor verify ID` shows the whole evidence for one.
{SCOPE}

Damage to our copy of the text and harmless misprints are not listed here. Each is noted with the
claim that it touches."""


def group(result):
    id, kind = result.claim.id, result.claim.erratum.kind
    if kind != "error":
        return {"misprint": "Misprints that make a formula false"}.get(kind, "The open question")
    if places.is_observation(id):
        return "Observations of section 5"
    return "Steps of the proofs" if places.is_in_a_proof(id) else "Results"


def formula(claim):
    shown = claim.printed or claim.statement
    return f"```math\n{display(fit(shown, ROOM))}\n```"


def point(result):
    return ", ".join(f"{name} = {value}" for name, value in result.counterexample.point.items())


def cases(result):
    holding = [case for case in result.special_cases if case.verdict is Verdict.PROVED]
    return " or ".join(f"`{case.claim.title}`" for case in holding)


def in_full(result):
    claim, correction = result.claim, result.correction
    yield f"### {places.place(claim.id)} (`{claim.id}`)"
    lead = " As printed:" if claim.printed or claim.verbatim else " As checked:"
    stop = "" if claim.title.endswith("?") else "."
    yield claim.title + stop + (lead if claim.statement else "")
    if claim.statement:
        yield formula(claim)
    yield f"It fails at {point(result)}. {claim.erratum.slip}"
    if cases(result):
        yield f"It holds when {cases(result)}."
    narrowed = [one for one in correction.claim.assumptions if one not in claim.assumptions]
    same = correction.claim.statement == claim.statement
    if same and narrowed and correction.claim.title == claim.title:
        yield f"Correction ({correction.verdict}): it needs `{plain(narrowed[0])}`."
    elif same or not (correction.claim.statement or correction.claim.printed):
        yield f"Correction ({correction.verdict}): {correction.claim.title}."
    else:
        yield f"Correction ({correction.verdict}):"
        yield formula(correction.claim)
    if result.impact:
        yield "\n".join(f"- {sentence}" for sentence in result.impact)


def results(refuted):
    """A theorem that only asserts a refuted equation stands in one line after the rest."""
    repeats = [one for one in refuted if one.claim.erratum.slip.startswith("It asserts")]
    for result in refuted:
        yield from in_full(result) if result not in repeats else ()
    lines = [f"- {places.place(one.claim.id)}. {one.claim.erratum.slip}" for one in repeats]
    yield from ("### Theorems that fall with these", "\n".join(lines)) if lines else ()


def steps(refuted):
    rows = (
        f"| `{one.claim.id}` | {one.claim.title} | {one.claim.erratum.slip} | {cases(one)} "
        f"| {one.correction.verdict} |"
        for one in refuted
    )
    head = "| ID | Statement | What goes wrong | Holds when | Correction |"
    yield "\n".join((head, "|---" * 5 + "|", *rows))


def observations(refuted):
    wholes = {one.claim.id.rpartition(".")[0] for one in refuted}
    yield (
        "These are tried on the regenerated tables, with h = 2 and horizons of our choosing, so a "
        "correction is at most supported. Each point compares N with N2, or a1 with a2."
    )
    rows = (
        f"| `{one.claim.id}` | {one.claim.title} | {point(one)} | {one.correction.claim.title} |"
        for one in refuted
        if one.claim.id not in wholes
    )
    yield "\n".join(("| ID | Printed | Fails at | Corrected |", "|---" * 4 + "|", *rows))


SECTIONS = {
    "Results": results,
    "Observations of section 5": observations,
    "Steps of the proofs": steps,
    "Misprints that make a formula false": steps,
    "The open question": results,
}


def page(audit):
    refuted = [result for result in audit.claims if result.verdict is Verdict.REFUTED]
    blocks = [OPENING]
    for heading, write in SECTIONS.items():
        blocks += [f"## {heading}", *write([one for one in refuted if group(one) == heading])]
    return "\n\n".join(blocks) + "\n"


if __name__ == "__main__":
    Path(__file__).with_suffix(".md").write_text(page(verify()), "utf-8")

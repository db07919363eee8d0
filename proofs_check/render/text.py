"""One result as text for a terminal. Nothing in it is markup, and no control character survives."""

from collections.abc import Iterable, Iterator

from proofs_check.claims.claim import Claim, Result
from proofs_check.claims.proof import Step
from proofs_check.claims.verdict import Verdict
from proofs_check.render import wording
from proofs_check.render.wording import DEFINITION, TRUSTED
from symbolic.notation.printers.plain import plain

INDENT = "  "


def detail(result: Result) -> str:
    """One claim with all its evidence."""
    heading = f"{result.claim.id}: {wording.full_standing(result)}"
    return joined([heading, *_indented(_evidence(result))])


def definition(claim: Claim) -> str:
    return joined([f"{claim.id}: {DEFINITION}", *_indented(_statement(claim))])


def _evidence(result: Result, corrects: Claim | None = None) -> Iterator[str]:
    yield from _statement(result.claim, corrects)
    yield from _findings(result)
    if result.claim.uses:
        yield f"Uses: {', '.join(result.claim.uses)}"
    if errors := result.rests_on_errors:
        yield f"It {wording.fate(result)} the refuted {', '.join(errors)}."
    if result.proved_if:
        yield f"It follows if these hold: {', '.join(result.proved_if)}"
    # The steps of a refuted claim are comparisons, not an argument with gaps.
    marker = "[fails] " if result.verdict is Verdict.REFUTED else "[open] "
    yield from _section("Steps", [line for step in result.steps for line in _step(step, marker)])
    if result.rules:
        yield f"Rules used: {'; '.join(result.rules)}"
    if result.basis:
        yield from _section("Premises", [f"- {premise}" for premise in result.premises])
        yield from _section(TRUSTED, [f"- {step}" for step in result.trusted])
    yield from _erratum(result)


def _statement(claim: Claim, corrects: Claim | None = None) -> Iterator[str]:
    """A correction leaves out the setting that it shares with the claim that it ``corrects``."""
    if claim.title:
        yield claim.title
    if claim.printed is not None:
        yield f"Printed: {plain(claim.printed)}"
    if claim.statement is not None:
        yield f"{_formula_label(claim, corrects)}: {plain(claim.statement)}"
    if corrects is None or _setting(claim) != _setting(corrects):
        yield from _setting(claim)
    for reading in claim.readings:
        yield f"Note: {reading}"


def _formula_label(claim: Claim, corrects: Claim | None) -> str:
    if corrects is not None:
        return "Corrected"
    if claim.printed is not None:
        return "Checked as"
    return "Printed" if claim.erratum is not None and claim.verbatim else "Read as"


def _setting(claim: Claim) -> list[str]:
    lines = _section("Where", [f"{plain(d.head)} = {plain(d.body)}" for d in claim.definitions])
    if claim.assumptions:
        lines.append(f"Assuming: {', '.join(map(plain, claim.assumptions))}")
    return lines + ([] if claim.model is None else [f"Model: {claim.model}"])


def _findings(result: Result) -> Iterator[str]:
    chain = result.claim.statement if wording.is_chain(result.claim) else None
    if chain is not None and result.links:
        yield "Links: " + ", ".join(f"{n} {one}" for n, one in enumerate(result.link_standings, 1))
    if (failure := result.counterexample) is not None:
        if chain is not None:
            link = plain(chain.links[failure.link - 1])
            yield f"Link {failure.link} is the first to fail: {link}"
        point = wording.point_text(failure.point) or "the claim has no free symbol"
        yield f"Counterexample: {point}"
        yield from _indented([f"left side:  {failure.left}", f"right side: {failure.right}"])
    elif result.witness:
        yield f"A point of the domain: {wording.point_text(result.witness)}"
    if result.points and result.verdict is not Verdict.REFUTED:
        verb = "Cross-checked" if result.verdict is Verdict.PROVED else "Held"
        yield f"{verb} at {wording.trials(result)}."
    if result.reason:
        yield wording.capitalised(result.reason).rstrip(".") + "."


def _erratum(result: Result) -> Iterator[str]:
    if result.verdict is Verdict.REFUTED and result.claim.erratum is not None:
        yield f"{wording.slip_label(result)}: {result.claim.erratum.slip}"
    yield from _section("Impact", result.impact)
    for case in result.special_cases:
        assumed = wording.added_assumptions(case.claim, result.claim)
        yield f"Special case, {case.standing}: {case.claim.title or ', '.join(map(plain, assumed))}"
    if result.correction is not None:
        yield f"Correction: {result.correction.standing}"
        yield from _indented(_evidence(result.correction, result.claim))


def _step(step: Step, marker: str) -> Iterator[str]:
    margin = INDENT * step.depth
    yield f"{margin}- {'' if step.proved else marker}{step.text}"
    if step.formula is not None:
        given = f"  for {', '.join(map(plain, step.given))}" if step.given else ""
        yield f"{margin}{INDENT * 2}{plain(step.formula)}{given}"


def _section(heading: str, lines: Iterable[str]) -> list[str]:
    body = _indented(lines)
    return [f"{heading}:", *body] if body else []


def _indented(lines: Iterable[str]) -> list[str]:
    return [INDENT + line for line in lines]


def joined(lines: Iterable[str]) -> str:
    """Lines as one text that is safe to print."""
    return "\n".join(wording.printable(line).rstrip() for line in lines)

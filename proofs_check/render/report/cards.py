"""What the report says about one claim."""

import re
import shlex
from collections.abc import Iterator, Mapping, Sequence

from proofs_check.engine.claim import Claim
from proofs_check.engine.verdict import Result, Step, Verdict
from proofs_check.language.reader import read_chain
from proofs_check.render import places
from proofs_check.render.prose import split_prose
from proofs_check.render.report.blocks import (
    DEFINITION,
    Badge,
    Block,
    Bullets,
    Card,
    Code,
    Command,
    Comparison,
    Display,
    Link,
    Move,
    Paragraph,
    Span,
    Steps,
    linked,
    listed,
)
from proofs_check.render.shorthands import used_definitions
from proofs_check.render.text import counted
from symbolic.errors import InputError
from symbolic.notation.plain import plain

_MODELS = {
    "exponential": "perishable stock and exponential demand",
    "weibull": "perishable stock and Weibull demand",
    "storable": "storable stock and exponential demand",
}


def claim_card(result: Result, *, from_paper: bool) -> Card:
    claim = result.claim
    blocks = [
        *forms(result),
        *context(claim),
        *_evidence(result),
        *slip(result),
        *special_cases(result),
        *impact(result),
        *_dependencies(result),
        *_arguments(result),
        Command(_verify_command(claim) if from_paper else _check_command(claim)),
    ]
    return card(result, blocks, from_paper=from_paper)


def card(result: Result, blocks: Sequence[Block], *, from_paper: bool) -> Card:
    id, title = result.claim.id, result.claim.title
    place = places.heading(id) if from_paper else ""
    return Card(id, result.verdict, kind(result), place, split_prose(title), blocks)


def definition_card(claim: Claim) -> Card:
    blocks = [*_statement(claim), *context(claim), Command(_verify_command(claim))]
    return Card(
        claim.id, DEFINITION, "", places.heading(claim.id), split_prose(claim.title), blocks
    )


def kind(result: Result) -> str:
    erratum = result.claim.erratum
    return erratum.kind if erratum and result.verdict is Verdict.REFUTED else ""


def sentence(text: str) -> list[Span]:
    """Text with its maths typeset and its IDs linked, ending in a full stop."""
    if not text:
        return []
    words, *rest = places.MENTION.split(text if text.endswith((".", "?", "!")) else f"{text}.")
    spans: list[Span] = [*split_prose(words)]
    for id, after in zip(rest[::2], rest[1::2], strict=True):
        spans += [Link(id), *split_prose(after)]
    return spans


def forms(result: Result, *, briefly: bool = False) -> Iterator[Block]:
    """The statement; for a refuted one, beside its correction.

    ``briefly`` leaves out the definitions that the correction does not change.
    """
    if result.correction is None:
        yield from _statement(result.claim)
        return
    printed, corrected = result.claim, result.correction.claim
    standing = result.correction.verdict
    blocks: list[Block] = []
    if printed.statement and corrected.statement and printed.statement != corrected.statement:
        blocks.append(Comparison(printed.statement, corrected.statement, standing))
    elif printed.statement:
        blocks.append(Display(printed.statement))
    blocks += _definitions(printed, corrected, standing, briefly)
    yield from blocks
    words = correction_in_words(result)
    if words or not any(isinstance(block, Comparison) for block in blocks):
        label = "What holds instead" if kind(result) == "question" else "Correction"
        yield Paragraph(label, [*words, Badge(standing)])
    if corrected.statement and not printed.statement:
        yield Display(corrected.statement)


def correction_in_words(result: Result) -> list[Span]:
    """What the correction says or assumes that the printed form does not."""
    if result.correction is None:
        return []
    printed, corrected = result.claim, result.correction.claim
    if corrected.title not in ("", printed.title):
        return [*sentence(corrected.title), " "]
    added = [one for one in corrected.assumptions if one not in printed.assumptions]
    return ["It needs ", *listed(added, " and "), ". "] if added else []


def _statement(claim: Claim) -> Iterator[Block]:
    if claim.printed:
        yield Display(claim.printed)
    if claim.printed and claim.statement:
        yield Paragraph("Checked as", ())
    if claim.statement:
        yield Display(claim.statement)
    yield from _definitions(claim, claim)


def _definitions(
    printed: Claim, corrected: Claim, standing: str = "", briefly: bool = False
) -> list[Block]:
    old, new = ({d.terms[0]: d for d in used_definitions(one)} for one in (printed, corrected))
    blocks: list[Block] = []
    for head, definition in (new | old).items():
        if new.get(head, definition) != definition:
            blocks.append(Comparison(definition, new[head], standing))
        elif not briefly:
            blocks.append(Display(definition))
    return [Paragraph("Read with", ()), *blocks] if blocks else []


def context(claim: Claim) -> Iterator[Block]:
    model = [f"the model of {_MODELS[claim.model]}"] if claim.model else []
    if assumed := listed([*model, *claim.assumptions]):
        yield Paragraph("Assuming", [*assumed, "."])
    yield from readings(claim)


def readings(claim: Claim) -> Iterator[Block]:
    if claim.readings:
        yield Paragraph("Reading", sentence(" ".join(claim.readings)))


def counterexample(result: Result) -> Iterator[Block]:
    failure, statement = result.counterexample, result.claim.statement
    if failure is None:
        return
    links = statement.links if statement else ()
    what = f"Link {failure.link} of {len(links)}" if len(links) > 1 else "It"
    place = [" at ", *_point(failure.point)] if failure.point else []
    yield Paragraph("Counterexample", [f"{what} fails", *place, "."])
    sides = {"Left side: ": failure.left, "Right side: ": failure.right}
    yield Bullets([[side, Code(value)] for side, value in sides.items()])


def _evidence(result: Result) -> Iterator[Block]:
    yield from counterexample(result)
    if len(result.links) > 1:
        verdicts = (f"{number} {verdict}" for number, verdict in enumerate(result.links, 1))
        yield Paragraph("Links", [*listed(verdicts), "."])
    for label, one in (("Evidence", result), ("Evidence for the correction", result.correction)):
        if one and (trials := _trials(one)):
            yield Paragraph(label, trials)
    rules = (*result.rules, *(result.correction.rules if result.correction else ()))
    if rules:
        yield Paragraph("Theorems used", sentence("; ".join(dict.fromkeys(rules))))


def _trials(result: Result) -> list[Span]:
    spans: list[Span] = []
    if result.points and result.verdict is not Verdict.REFUTED:
        digits = f", to {result.digits} digits" if result.digits else ""
        spans += [f"It held at {counted(result.points, 'point')}{digits}. "]
    if result.witness and result.verdict is not Verdict.REFUTED:
        spans += ["One point of its domain is ", *_point(result.witness), ". "]
    if result.proved_if:
        spans += [*proved_if(result), " "]
    return [*spans, *reason(result)]


def reason(result: Result) -> list[Span]:
    return sentence(re.sub("^[a-z]+ ", lambda word: word[0].title(), result.reason))


def proved_if(result: Result) -> list[Span]:
    verb = "holds" if len(result.proved_if) == 1 else "hold"
    return ["It is proved if ", *linked(result.proved_if), f" {verb}."]


def _point(point: Mapping[str, str]) -> list[Span]:
    return listed(_assignment(f"{name} = {value}") for name, value in point.items())


def _assignment(text: str) -> Span:
    try:
        return read_chain(text)
    except InputError:
        return Code(text)


def slip(result: Result) -> Iterator[Block]:
    if kind(result) and result.claim.erratum:
        label = "Why" if kind(result) == "question" else "Where it goes wrong"
        yield Paragraph(label, sentence(result.claim.erratum.slip))


def impact(result: Result) -> Iterator[Block]:
    if result.impact:
        yield Paragraph("How much it matters", ())
        yield Bullets(list(map(sentence, result.impact)))


def special_cases(result: Result) -> Iterator[Block]:
    """Where the printed form holds all the same."""
    spans: list[Span] = []
    for case in result.special_cases:
        added = [one for one in case.claim.assumptions if one not in result.claim.assumptions]
        when = listed(added, " and ") or split_prose(case.claim.title)
        spans += [", and " * bool(spans), Badge(case.verdict), " for ", *when]
    if spans:
        yield Paragraph("Special cases", ["As it stands, it is ", *spans, "."])


def _dependencies(result: Result) -> Iterator[Block]:
    if result.claim.uses:
        yield Paragraph("Uses", [*linked(result.claim.uses), "."])
    if result.rests_on_errors:
        verb = "Inherits" if result.verdict is Verdict.REFUTED else "Survives"
        yield Paragraph(f"{verb} the error in", [*linked(result.rests_on_errors), "."])


def _arguments(result: Result) -> Iterator[Block]:
    correction = result.correction.steps if result.correction else ()
    for heading, steps in (("Steps", result.steps), ("Steps of the correction", correction)):
        if steps:
            unproved = sum(not step.proved for step in steps)
            still_open = f", {unproved} open" if unproved else ""
            yield Steps(f"{heading} ({len(steps)}{still_open})", list(map(_move, steps)))


def _move(step: Step) -> Move:
    rule = (
        [f" Rule: {step.rule}."] if step.rule and step.rule.lower() not in step.text.lower() else []
    )
    given = [" For ", *listed(step.given, " and "), ":"] if step.given else []
    return Move(step.depth, not step.proved, [*sentence(step.text), *rule, *given], step.formula)


def _verify_command(claim: Claim) -> str:
    return shlex.join(["newsvendor", "verify", claim.id])


def _check_command(claim: Claim) -> str:
    assert claim.statement is not None, "a user's claim is a formula"
    model = ["--model", claim.model] if claim.model else []
    assumed = [word for one in claim.assumptions for word in ("--assume", plain(one))]
    return shlex.join(["newsvendor", "check", plain(claim.statement), *assumed, *model])

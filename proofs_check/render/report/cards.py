"""What the report says about one claim."""

import re
import shlex
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

from proofs_check.claims.claim import Claim, Result
from proofs_check.claims.document import Document
from proofs_check.claims.proof import Step
from proofs_check.claims.verdict import Verdict
from proofs_check.language.reader import read_chain
from proofs_check.render import wording
from proofs_check.render.report.blocks import (
    Badge,
    Block,
    Card,
    Code,
    Command,
    Comparison,
    Display,
    Move,
    Paragraph,
    Span,
    Steps,
    Words,
    bullets,
    linked,
    listed,
)
from proofs_check.render.typesetting.prose import split_prose
from proofs_check.render.typesetting.shorthands import fits_in_a_sentence, used_definitions
from proofs_check.render.wording import DEFINITION, TRUSTED
from symbolic.errors import InputError
from symbolic.notation.tree import Bound, Chain, Mul, Pow, Term, number, product, rewrite

_ENCLOSURE = re.compile(r"\[(-?[\d.]+(?:e[-+]?\d+)?) \+/- ([\d.]+(?:e[-+]?\d+)?)\]")
#: The name in "d(x) = ...", where a point gives an instance of an arbitrary function.
_FUNCTION_VALUE = re.compile(r"^(\w+)(?:\[[^]]*\])?\(")


def claim_card(result: Result, document: Document) -> Card:
    claim = result.claim
    blocks = [
        *forms(result),
        *_context(claim),
        *_counterexample(result),
        *_slip(result),
        *_special_cases(result),
        *bullets(map(sentence, result.impact), Paragraph("How much it matters", ())),
        *_evidence(result),
        *_dependencies(result),
        *_foundations(result),
        *_arguments(result),
        *_command(claim, document),
    ]
    return _card(result, blocks, document)


def short_card(result: Result, document: Document, *, briefly: bool = True) -> Card:
    """A refuted claim in the summary."""
    blocks = [*forms(result, briefly=briefly), *_context(result.claim)]
    blocks += [*_special_cases(result), *_counterexample(result)]
    if result.fault == "question":
        blocks += _slip(result)
    return _card(result, blocks, document)


def _card(result: Result, blocks: Sequence[Block], document: Document) -> Card:
    id, title = result.claim.id, result.claim.title
    fault = "an open question, not an error" if result.fault == "question" else result.fault
    return Card(id, result.standing, fault, document.heading(id), split_prose(title), blocks)


def definition_card(claim: Claim, document: Document) -> Card:
    blocks = [*_statement(claim), *_definitions(claim), *_context(claim)]
    blocks += _command(claim, document)
    place = document.heading(claim.id)
    return Card(claim.id, DEFINITION, "", place, split_prose(claim.title), blocks)


def _command(claim: Claim, document: Document) -> Iterator[Block]:
    if words := document.command(claim):
        yield Command(shlex.join(words))


def sentence(text: str) -> list[Span]:
    """Text with its maths typeset and its IDs linked, ending in a full stop."""
    stop = "" if text.endswith((".", "?", "!")) else "."
    return [Words(_readable(text + stop))] if text else []


def forms(result: Result, *, briefly: bool = False) -> Iterator[Block]:
    """The statement; for a refuted one, beside its correction.

    ``briefly`` leaves out the definitions that the correction does not change.
    """
    if result.correction is None:
        yield from _statement(result.claim)
    else:
        yield from _beside_correction(result, result.correction)
    if not briefly:
        yield from _definitions(result.claim, (result.correction or result).claim)


def _beside_correction(result: Result, correction: Result) -> Iterator[Block]:
    printed, corrected = result.claim, correction.claim
    shown = printed.printed or printed.statement
    old, new = printed.statement, corrected.statement
    if not (old and new) or (printed.printed and corrected.printed):
        old, new = shown, corrected.printed or corrected.statement
    label = "Printed" if old is printed.printed or printed.verbatim else "As checked"
    before, after = _by_head(printed), _by_head(corrected)
    pairs = [(old, new), *((one, after.get(head)) for head, one in before.items())]
    changes = [Comparison(a, b, correction.standing, label) for a, b in pairs if a and b and a != b]
    if shown and not (changes and changes[0].printed is shown):
        yield Display(shown)
    yield from changes
    words = correction_in_words(result)
    if words or not changes:
        lead = "What holds instead" if result.fault == "question" else "Correction"
        yield Paragraph(lead, [*words, Badge(correction.standing)])
    if new and not old:
        yield Display(new)


def correction_in_words(result: Result) -> list[Span]:
    """What the correction says or assumes that the printed form does not."""
    if result.correction is None:
        return []
    printed, corrected = result.claim, result.correction.claim
    if corrected.title not in ("", printed.title):
        return [*sentence(corrected.title), " "]
    added = wording.added_assumptions(corrected, printed)
    return ["It needs ", *listed(added, " and "), ". "] if added else []


def _statement(claim: Claim) -> Iterator[Block]:
    if claim.printed:
        yield Display(claim.printed)
    if claim.printed and claim.statement:
        yield Paragraph("Checked as", ())
    if claim.statement:
        yield Display(claim.statement)


def _by_head(claim: Claim) -> dict[Term, Chain]:
    return {definition.terms[0]: definition for definition in used_definitions(claim)}


def _definitions(claim: Claim, corrected: Claim | None = None) -> Iterator[Block]:
    """The definitions that the claim or its correction uses, but for those that it changes."""
    old, new = _by_head(claim), _by_head(corrected or claim)
    shared = [one for head, one in (new | old).items() if new.get(head, one) == one]
    short = list(filter(fits_in_a_sentence, shared))
    long = [one for one in shared if one not in short]
    if shared:
        yield Paragraph("Where", [*listed(short), " and" if long else "."] if short else ())
    yield from map(Display, long)


def _context(claim: Claim) -> Iterator[Block]:
    model = [f"the model of {claim.theory.description}"] if claim.theory else []
    if assumed := listed([*model, *claim.assumptions]):
        yield Paragraph("Assuming", [*assumed, "."])
    yield from readings(claim)


def readings(claim: Claim) -> Iterator[Block]:
    if claim.readings:
        yield Paragraph("Reading", sentence(" ".join(claim.readings)))


def _counterexample(result: Result) -> Iterator[Block]:
    failure, statement = result.counterexample, result.claim.statement
    if failure is None:
        return
    links = statement.links if statement else ()
    what = f"Link {failure.link} of {len(links)}" if len(links) > 1 else "It"
    place = [" at ", *_point(failure.point)] if failure.point else [" as it stands"]
    yield Paragraph("Counterexample", [f"{what} fails", *place, "."])
    if statement:
        sides = {"Left side: ": failure.left, "Right side: ": failure.right}
        yield from bullets([side, Code(_readable(value))] for side, value in sides.items())
    else:
        yield from bullets(sentence(step.text) for step in result.steps if not step.proved)


def _readable(text: str) -> str:
    return _ENCLOSURE.sub(r"\1 ± \2", text)


def _evidence(result: Result) -> Iterator[Block]:
    if len(result.links) > 1:
        verdicts = (f"link {n} is {one}" for n, one in enumerate(result.link_standings, 1))
        yield Paragraph("In the chain", [*listed(verdicts), "."])
    for one, whose in ((result, ""), (result.correction, " for the correction")):
        if one and (tried := _trials(one)):
            # The points tried are no part of a proof.
            label = "Cross-check" if one.verdict is Verdict.PROVED else "Evidence"
            yield Paragraph(label + whose, tried)
    rules = (*result.rules, *(result.correction.rules if result.correction else ()))
    if rules:
        yield Paragraph("Theorems used", sentence("; ".join(dict.fromkeys(rules))))


def _trials(result: Result) -> list[Span]:
    spans: list[Span] = []
    if result.points and result.verdict is not Verdict.REFUTED:
        spans += [f"It held at {wording.trials(result)}. "]
    if result.witness and result.verdict is not Verdict.REFUTED:
        spans += ["One point of its domain is ", *_point(result.witness), ". "]
    if result.proved_if:
        spans += [*proved_if(result), " "]
    return [*spans, *reason(result)]


def reason(result: Result) -> list[Span]:
    return sentence(re.sub("^[a-z]+ ", lambda word: word[0].title(), result.reason))


def proved_if(result: Result) -> list[Span]:
    verb = "holds" if len(result.proved_if) == 1 else "hold"
    return ["It follows if ", *linked(result.proved_if), f" {verb}."]


def _point(point: Mapping[str, str]) -> list[Span]:
    return listed(_assignment(f"{name} = {value}") for name, value in point.items())


def _assignment(text: str) -> Span:
    try:
        return read_chain(text, functions=_FUNCTION_VALUE.findall(text))
    except InputError:
        return Code(text)


def _slip(result: Result) -> Iterator[Block]:
    if result.fault and result.claim.erratum:
        yield Paragraph(wording.slip_label(result), sentence(result.claim.erratum.slip))


def _special_cases(result: Result) -> Iterator[Block]:
    """Where the printed form holds all the same."""
    cases = defaultdict(list)
    for case in result.special_cases:
        added = wording.added_assumptions(case.claim, result.claim)
        cases[case.standing].append(listed(added, " and ") or split_prose(case.claim.title))
    spans: list[Span] = []
    for verdict, conditions in cases.items():
        spans += ["; it is " * bool(spans), Badge(verdict)]
        for place, when in enumerate(conditions):
            spans += [", and" * bool(place), " for ", *when]
    if spans:
        yield Paragraph("Special cases", ["As it stands, it is ", *spans, "."])


def _dependencies(result: Result) -> Iterator[Block]:
    if result.claim.uses:
        yield Paragraph("Uses", [*linked(result.claim.uses), "."])
    if result.rests_on_errors:
        label = f"{wording.capitalised(wording.fate(result))} the refuted"
        yield Paragraph(label, [*linked(result.rests_on_errors), "."])


def _foundations(result: Result) -> Iterator[Block]:
    for one, whose in ((result, ""), (result.correction, ", for the correction")):
        if one and one.basis and one.premises:
            yield Paragraph(f"Premises{whose}", sentence("; ".join(one.premises)))
        if one and one.basis and one.trusted:
            moves = [Move(0, "", sentence(step), None) for step in one.trusted]
            yield Steps(f"{TRUSTED}{whose} ({len(moves)})", moves)


def _arguments(result: Result) -> Iterator[Block]:
    for heading, one in (("Steps", result), ("Steps of the correction", result.correction)):
        if one and one.steps:
            flag = wording.unproved_flag(one)
            unproved = sum(not step.proved for step in one.steps)
            tally = f"{len(one.steps)}" + (f", {unproved} {flag.lower()}" if unproved else "")
            yield Steps(f"{heading} ({tally})", [_move(step, flag) for step in one.steps])


def _move(step: Step, flag: str) -> Move:
    rule = [] if step.rule.lower() in step.text.lower() else [f" Rule: {step.rule}."]
    given = [" For ", *listed(step.given, " and "), ":"] if step.given else []
    words = [*sentence(step.text), *rule, *given]
    formula = step.formula and rewrite(step.formula, _without_powers_of_one)
    return Move(step.depth, "" if step.proved else flag, words, formula)


def _without_powers_of_one(term: Term, _: Bound) -> Term:
    """Putting 1 for a base leaves a factor such as 1^a, which nobody would write."""
    if not isinstance(term, Mul):
        return term
    kept = [f for f in term.factors if not (isinstance(f, Pow) and f.base == number(1))]
    return product(kept) if kept else term

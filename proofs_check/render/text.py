"""Results as text for a terminal. Nothing in it is markup, and no control character survives."""

from collections.abc import Iterable, Iterator, Mapping

from proofs_check.engine.claim import Claim
from proofs_check.engine.verdict import Audit, Result, Step, Verdict
from symbolic.notation.plain import plain

SCOPE = (
    "These findings concern the working paper. The 2011 journal version has not been seen, "
    "and may differ."
)
_INDENT = "  "
_DEFINITION = "definition"
#: One long id must not push every other line off the screen.
_WIDEST_ID_COLUMN = 28
_LONGEST_FORMULA = 60


def overview(audit: Audit) -> str:
    """One line for each claim, and a summary."""
    rows = [(one.claim.id, one.verdict.value, _headline(one)) for one in audit.claims]
    rows += [(claim.id, _DEFINITION, _subject(claim)) for claim in audit.definitions]
    id_width = min(max((len(row[0]) for row in rows), default=0), _WIDEST_ID_COLUMN)
    verdict_width = max((len(row[1]) for row in rows), default=0)
    lines = [
        f"{name:{id_width}}  {verdict:{verdict_width}}  {rest}" for name, verdict, rest in rows
    ]
    return _text([*lines, "", _summary(audit)])


def details(audit: Audit) -> str:
    """Each claim with all its evidence, and a summary if there are several."""
    blocks = [detail(result) for result in audit.claims]
    blocks += [
        _text([f"{claim.id}: {_DEFINITION}", *_indented(_statement(claim))])
        for claim in audit.definitions
    ]
    return "\n\n".join([*blocks, _summary(audit)] if len(blocks) > 1 else blocks)


def detail(result: Result) -> str:
    """One claim with all its evidence."""
    return _text([f"{result.claim.id}: {_standing(result)}", *_indented(_evidence(result))])


def printable(line: str) -> str:
    """``line`` with any character that could move the cursor or forge a line spelt out."""
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in line)


def _summary(audit: Audit) -> str:
    verdicts = [result.verdict for result in audit.claims]
    counts = [f"{verdicts.count(verdict)} {verdict}" for verdict in Verdict if verdict in verdicts]
    sentence = counted(len(verdicts), "claim") + (": " if counts else "") + ", ".join(counts) + "."
    if audit.definitions:
        sentence += f" {counted(len(audit.definitions), _DEFINITION)}, with no verdict."
    return sentence


def _headline(result: Result) -> str:
    remarks = []
    if (failure := result.counterexample) is not None:
        link = f"link {failure.link} " if _is_chain(result.claim) else ""
        sides = f"fails: {failure.left} against {failure.right}"
        remarks.append(link + (f"fails at {_point(failure.point)}" if failure.point else sides))
    elif result.proved_if:
        remarks.append(f"proved if {' and '.join(result.proved_if)} holds")
    elif result.verdict is Verdict.SUPPORTED and result.points:
        remarks.append(f"held at {counted(result.points, 'point')}")
    elif result.verdict is not Verdict.PROVED and result.reason:
        remarks.append(result.reason.rstrip("."))
    if result.correction is not None:
        remarks.append(f"{_kind(result)}, correction {result.correction.verdict}")
    if result.rests_on_errors:
        remarks.append(_inheritance(result))
    return _subject(result.claim) + (f"  ({'; '.join(remarks)})" if remarks else "")


def _subject(claim: Claim) -> str:
    if claim.title or claim.statement is None:
        return claim.title.rstrip(".")
    formula = plain(claim.statement)
    return formula if len(formula) <= _LONGEST_FORMULA else formula[: _LONGEST_FORMULA - 3] + "..."


def _standing(result: Result) -> str:
    return result.verdict + ("" if result.correction is None else f" ({_kind(result)})")


def _kind(result: Result) -> str:
    return "error" if result.claim.erratum is None else result.claim.erratum.kind


def _inheritance(result: Result) -> str:
    verb = "inherits" if result.verdict is Verdict.REFUTED else "survives"
    return f"{verb} the error in {', '.join(result.rests_on_errors)}"


def _evidence(result: Result) -> Iterator[str]:
    yield from _statement(result.claim)
    yield from _findings(result)
    yield from _erratum(result)
    if result.claim.uses:
        yield f"Uses: {', '.join(result.claim.uses)}"
    if result.rests_on_errors:
        yield f"It {_inheritance(result)}."
    if result.proved_if:
        yield f"Proved if these hold: {', '.join(result.proved_if)}"
    yield from _section("Rules used", result.rules)
    yield from _section("Steps", [line for step in result.steps for line in _step(step)])


def _statement(claim: Claim) -> Iterator[str]:
    if claim.title:
        yield claim.title
    if claim.statement is not None:
        yield f"Read as: {plain(claim.statement)}"
    for definition in claim.definitions:
        yield f"Where: {plain(definition.head)} = {plain(definition.body)}"
    if claim.assumptions:
        yield f"Assuming: {', '.join(map(plain, claim.assumptions))}"
    if claim.model is not None:
        yield f"Model: {claim.model}"
    for reading in claim.readings:
        yield f"Note: {reading}"


def _findings(result: Result) -> Iterator[str]:
    chain = result.claim.statement if _is_chain(result.claim) else None
    if chain is not None and result.links:
        yield "Links: " + ", ".join(f"{n} {verdict}" for n, verdict in enumerate(result.links, 1))
    if (failure := result.counterexample) is not None:
        if chain is not None:
            yield f"Link {failure.link} is the first to fail: {plain(chain.links[failure.link - 1])}"
        yield f"Counterexample: {_point(failure.point) or 'the claim has no free symbol'}"
        yield from _indented([f"left side:  {failure.left}", f"right side: {failure.right}"])
    elif result.witness:
        yield f"A point of the domain: {_point(result.witness)}"
    if result.points and result.verdict is not Verdict.REFUTED:
        digits = f", to {result.digits} digits" if result.digits else ""
        yield f"Held at {counted(result.points, 'point')}{digits}."
    if result.reason:
        yield result.reason[0].upper() + result.reason[1:].rstrip(".") + "."


def _erratum(result: Result) -> Iterator[str]:
    if result.verdict is Verdict.REFUTED and result.claim.erratum is not None:
        yield f"Where it goes wrong: {result.claim.erratum.slip}"
    yield from _section("Impact", result.impact)
    for case in result.special_cases:
        assumed = [one for one in case.claim.assumptions if one not in result.claim.assumptions]
        yield f"Special case, {case.verdict}: {case.claim.title or ', '.join(map(plain, assumed))}"
    if result.correction is not None:
        yield f"Correction: {result.correction.verdict}"
        yield from _indented(_evidence(result.correction))


def _step(step: Step) -> Iterator[str]:
    margin = _INDENT * step.depth
    yield f"{margin}- {'' if step.proved else '[open] '}{step.text}"
    if step.formula is not None:
        given = f"  for {', '.join(map(plain, step.given))}" if step.given else ""
        yield f"{margin}{_INDENT * 2}{plain(step.formula)}{given}"


def _is_chain(claim: Claim) -> bool:
    return claim.statement is not None and len(claim.statement.operators) > 1


def _point(point: Mapping[str, str]) -> str:
    return ", ".join(f"{name} = {value}" for name, value in point.items())


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'' if count == 1 else 's'}"


def _section(heading: str, lines: Iterable[str]) -> list[str]:
    body = _indented(lines)
    return [f"{heading}:", *body] if body else []


def _indented(lines: Iterable[str]) -> list[str]:
    return [_INDENT + line for line in lines]


def _text(lines: Iterable[str]) -> str:
    return "\n".join(printable(line).rstrip() for line in lines)

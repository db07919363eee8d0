"""The report's opening: what is wrong, what is right instead, and how much it matters."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from importlib.metadata import version

from proofs_check.engine.verdict import STANDINGS, Audit, Result, Verdict
from proofs_check.render import places, text
from proofs_check.render.report import cards
from proofs_check.render.report.blocks import (
    Badge,
    Block,
    Bullets,
    Card,
    Link,
    Paragraph,
    Section,
    Span,
    Strong,
    linked,
    listed,
)
from proofs_check.render.text import SCOPE, counted

_PROGRAM = "censored-newsvendor"
_ABOUT = f"The paper is by Bisi, Dada and Tokdar, and is held to its Bellman equation (3). {SCOPE}"
_FAULTS = {
    "inherited": ("1 inherits another's error", "{} inherit another's error"),
    "misprint": ("1 is a misprint", "{} are misprints"),
    "question": ("1 is only a question that the paper asks", "{} are only questions that it asks"),
}
_PLURALS = {kind: f"{kind}s" for kind in ("Equation", "Theorem", "Lemma", "Observation")} | {
    "Corollary": "Corollaries"
}
_MEANINGS = {
    "proved": "holds on its whole domain, and the program carried out every step.",
    "argued": "has a complete argument, with written steps that the program did not check.",
    "refuted": "fails, or is undefined, at an exact point, where both sides are certified.",
    "supported": "held wherever it was tried, but has no complete proof.",
    "undecided": "is none of these, for the reason given.",
}
_KINDS = (
    "An error is a fault in the mathematics, and a misprint a slip that the argument does not "
    "carry on. Both are refuted. Damage to our copy of the text is neither: it is noted as a "
    "reading. Where a printed and a corrected form stand together, what differs is highlighted."
)


def opening(audit: Audit, *, from_paper: bool) -> list[Block]:
    counts = text.tally(audit)
    checked = f"{counted(len(audit.claims), 'statement' if from_paper else 'claim')} checked"
    tally = Paragraph("", [checked, ": " * bool(counts), *listed(counts, " and "), "."])
    if not from_paper:
        return [tally]
    groups = _grouped(audit)
    leads = {
        "Also wrong, for stating those formulas": groups["repeats"],
        "Wrong in part": groups["results"] + groups["observations"],
        "Proved": _standing_results(audit),
    }
    findings = [Paragraph(lead, [*_names(found), "."]) for lead, found in leads.items() if found]
    counts_and_scope = [Paragraph("", [*tally.spans, *_faults(audit)]), Paragraph("", [_ABOUT])]
    return [*_consequences(groups["costly"]), *findings, *counts_and_scope]


def _consequences(results: Sequence[Result]) -> list[Block]:
    """One example of what each costly error does. Errors with the same effect share a line."""
    sharing = defaultdict(list)
    for result in results:
        sharing[result.impact[0]].append(result)
    lead = Paragraph("Wrong, and it changes orders or costs", ())
    return [lead, *_shared_lines(sharing)] if results else []


def _standing_results(audit: Audit) -> list[Result]:
    """The theorems, corollaries and lemmas that are proved, with no part refuted."""
    faulty = {places.place(r.claim.id) for r in audit.claims if r.verdict is Verdict.REFUTED}
    return [
        result
        for result in audit.claims
        if result.verdict is Verdict.PROVED
        and places.is_named_result(result.claim.id)
        and places.place(result.claim.id) not in faulty
    ]


def _faults(audit: Audit) -> list[Span]:
    """What the count of refuted statements must not be taken for."""
    refuted = [result for result in audit.claims if result.verdict is Verdict.REFUTED]
    kinds = Counter(
        "inherited" if cards.kind(one) == "error" and one.rests_on_errors else cards.kind(one)
        for one in refuted
    )
    parts = [
        (singular if kinds[kind] == 1 else plural).format(kinds[kind])
        for kind, (singular, plural) in _FAULTS.items()
        if kinds[kind]
    ]
    return [" Of those refuted, ", *listed(parts, " and "), "."] if parts else []


def sections(audit: Audit, *, from_paper: bool) -> list[Section]:
    """The summary's parts, weightiest first. An empty one is left out."""
    groups = _grouped(audit)
    unproved = [r for r in audit.claims if r.verdict in (Verdict.SUPPORTED, Verdict.UNDECIDED)]
    if from_paper:
        survivors = [r for r in audit.claims if r.rests_on_errors and r.verdict != Verdict.REFUTED]
        answers = [r for r in audit.claims if places.is_open_question(r.claim.id)]
        answers = [r for r in answers if r.verdict is not Verdict.REFUTED]
        costly, results, questions = (
            list(map(_finding, groups[group])) for group in ("costly", "results", "question")
        )
        found = [
            Section("What is wrong, and how much it matters", findings=costly),
            Section("What else is wrong" if costly else "What is wrong", findings=results),
            Section("Observations with exceptions", _observations(groups["observations"])),
            Section("Wrong steps in the proofs", _slips(groups["steps"])),
            Section("Misprints", _slips(groups["misprint"])),
            Section("What the paper leaves open", _bullets(map(_line, answers)), questions),
            Section("What survives an error", _survivors(survivors)),
            Section("What is not proved", _bullets(map(_line, unproved))),
        ]
    else:
        refuted = [result for result in audit.claims if result.verdict is Verdict.REFUTED]
        found = [
            Section("What is wrong", findings=list(map(_users_finding, refuted))),
            Section("What is not proved", _bullets(map(_line, unproved))),
        ]
    return [section for section in found if section.blocks or section.findings]


def guide(*, from_paper: bool) -> Section:
    meanings = Bullets([[Badge(verdict), f" {text}"] for verdict, text in _MEANINGS.items()])
    kinds = [Paragraph("", [_KINDS])] if from_paper else []
    made = f"Every verdict and number was computed by {_PROGRAM} {version(_PROGRAM)}. "
    note = Paragraph("", [made, "Each claim below ends with the command that checks it again."])
    return Section("How to read this report", [meanings, *kinds, note])


def _grouped(audit: Audit) -> defaultdict[str, list[Result]]:
    """The paper's refuted statements, by how much a reader needs to know of them."""
    costly = [result.claim.statement for result in audit.claims if result.impact]
    groups = defaultdict(list)
    for result in audit.claims:
        if result.verdict is not Verdict.REFUTED:
            continue
        if result.impact:
            group = "costly"
        elif cards.kind(result) not in ("error", ""):
            group = cards.kind(result)
        elif places.is_observation(result.claim.id):
            group = "observations"
        elif places.is_in_a_proof(result.claim.id):
            group = "steps"
        else:
            statement = result.claim.statement
            group = "repeats" if statement and statement in costly else "results"
        groups[group].append(result)
    return groups


def _finding(result: Result) -> Card:
    blocks = [*cards.forms(result, briefly=True), *cards.readings(result.claim)]
    blocks += [*cards.slip(result), *cards.special_cases(result)]
    blocks += list(cards.impact(result)) or cards.counterexample(result)
    return cards.card(result, blocks, from_paper=True)


def _users_finding(result: Result) -> Card:
    blocks = [*cards.forms(result), *cards.context(result.claim), *cards.counterexample(result)]
    return cards.card(result, blocks, from_paper=False)


def _names(results: Iterable[Result]) -> list[Span]:
    """The paper's names for these, each once. A run reads "Equations (15), (17)"."""
    ids: dict[str, str] = {}
    for id in (result.claim.id for result in results):
        ids.setdefault(places.place(id) or id, id)
    runs = defaultdict(list)
    for name in ids:
        runs[_numbered(name)[0] or name].append(name)
    links = []
    for first, *rest in runs.values():
        kind, number = _numbered(first)
        links.append(Link(ids[first], f"{_PLURALS[kind]} {number}" if rest else first))
        links += [Link(ids[name], _numbered(name)[1]) for name in rest]
    return listed(links, " and ")


def _numbered(name: str) -> tuple[str, str]:
    """A name such as "Theorem 3(a)" as its kind and its number. Any other has no kind."""
    kind, _, number = name.partition(" ")
    return (kind, number) if kind in _PLURALS and " " not in number else ("", name)


def _observations(results: Sequence[Result]) -> list[Block]:
    """One that is refuted only through its parts is left to them."""
    wholes = {result.claim.id.partition(".")[0] for result in results if "." in result.claim.id}
    return _bullets(_exception(result) for result in results if result.claim.id not in wholes)


def _exception(result: Result) -> list[Span]:
    spans = [*_names([result]), ". ", *cards.sentence(result.claim.title), " "]
    spans += cards.reason(result)
    if result.correction:
        spans += [" ", Strong("Correction:"), " ", *cards.correction_in_words(result)]
        spans += [Badge(result.correction.standing)]
    return spans


def _slips(results: Iterable[Result]) -> list[Block]:
    """One line for each slip, however many statements share it."""
    sharing = defaultdict(list)
    for result in results:
        erratum = result.claim.erratum
        sharing[erratum.slip if erratum else result.claim.title].append(result)
    return _shared_lines(sharing)


def _shared_lines(sharing: Mapping[str, Sequence[Result]]) -> list[Block]:
    return _bullets([*_names(same), ". ", *cards.sentence(text)] for text, same in sharing.items())


def _survivors(results: Sequence[Result]) -> list[Block]:
    lines = []
    for verdict in STANDINGS:
        if ids := [result.claim.id for result in results if result.standing == verdict]:
            lines.append([Badge(verdict), " ", *linked(ids), "."])
    lead = "The paper's arguments for these use a refuted statement. Their verdicts here do not."
    return [Paragraph("", [lead]), *_bullets(lines)] if lines else []


def _line(result: Result) -> list[Span]:
    about = cards.sentence(result.claim.title) or cards.reason(result)
    if result.proved_if:
        about += [" ", *cards.proved_if(result)]
    elif unproved := [step.text for step in result.steps if not step.proved]:
        about += [" ", Strong("Open:"), " ", *cards.sentence(unproved[0])]
    return [Badge(result.standing), " ", Link(result.claim.id), ". ", *about]


def _bullets(items: Iterable[Sequence[Span]]) -> list[Block]:
    lines = list(items)
    return [Bullets(lines)] if lines else []

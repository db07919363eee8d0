"""The words and signs that the terminal, the notebook and the report have in common."""

from collections.abc import Mapping

from proofs_check.claims.claim import Claim, Result
from proofs_check.claims.document import Audit
from proofs_check.claims.finding import Kind
from proofs_check.claims.verdict import STANDINGS, Verdict
from symbolic.notation.tree import Condition

DEFINITION = "definition"
#: A sign for each standing, so that none depends on colour.
MARKS = {
    "proved": "✓",
    "argued": "∴",
    "refuted": "✗",
    "supported": "≈",
    "undecided": "?",
    DEFINITION: "≡",
}
TRUSTED = "Written steps that the code did not check"


def printable(line: str) -> str:
    """``line`` with any character that could move the cursor or forge a line spelt out."""
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in line)


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'' if count == 1 else 's'}"


def capitalised(words: str) -> str:
    return words[:1].upper() + words[1:]


def tally(audit: Audit) -> list[str]:
    """How many claims have each standing that occurs."""
    standings = [result.standing for result in audit.claims]
    return [f"{standings.count(one)} {one}" for one in STANDINGS if one in standings]


def full_standing(result: Result) -> str:
    return result.standing + (f" ({result.fault})" if result.fault else "")


def fate(result: Result) -> str:
    """What a claim does with the errors that it rests on."""
    return "inherits from" if result.verdict is Verdict.REFUTED else "survives"


def slip_label(result: Result) -> str:
    """What to call the account of a refutation. Neither a question nor new data show a slip."""
    return "Why" if result.fault in ("question", Kind.TABLES) else "Where it goes wrong"


def unproved_flag(result: Result) -> str:
    """The word for a step that is not proved. In a refuted claim, that is a part that fails."""
    return "False" if result.verdict is Verdict.REFUTED else "Open"


def trials(result: Result) -> str:
    digits = f", to {result.digits} digits" if result.digits else ""
    return counted(result.points, "point") + digits


def point_text(point: Mapping[str, str]) -> str:
    return ", ".join(f"{name} = {value}" for name, value in point.items())


def is_chain(claim: Claim) -> bool:
    return claim.statement is not None and len(claim.statement.operators) > 1


def added_assumptions(narrowed: Claim, original: Claim) -> list[Condition]:
    return [one for one in narrowed.assumptions if one not in original.assumptions]

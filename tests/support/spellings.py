"""Read a claim as a user's, and compare two spellings of one formula."""

from proofs_check.language.reader import read_claim
from proofs_check.language.user_claim import readings
from proofs_check.papers.bisi_dada_tokdar.theories.models import THEORIES
from tests.support.random_formulas import canonical


def read_user_claim(claim, assume, *, model, id):
    """The first reading that ``check`` has of a claim, whatever the doubts about it."""
    return readings(claim, assume, model=model, id=id, theories=THEORIES.values())[0].claim


def meaning(claim, *assume, **options):
    """A claim and its assumptions, up to the bracketing of products and e^x for exp(x)."""
    read = read_claim(claim, assume, **options)
    return canonical(read.statement), tuple(map(canonical, read.assumptions))


def rows(table, separator=" ::: "):
    """The non-empty lines of ``table``, each cut in two."""
    return [tuple(line.strip().split(separator)) for line in table.strip().splitlines()]

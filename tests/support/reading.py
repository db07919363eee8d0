"""Compare two spellings of one formula."""

from proofs_check.language.reader import read_claim
from tests.support.formulas import canonical


def meaning(claim, *assume, **options):
    """A claim and its assumptions, up to the bracketing of products and e^x for exp(x)."""
    read = read_claim(claim, assume, **options)
    return canonical(read.statement), tuple(map(canonical, read.assumptions))


def rows(table, separator=" ::: "):
    """The non-empty lines of ``table``, each cut in two."""
    return [tuple(line.strip().split(separator)) for line in table.strip().splitlines()]

"""A claim as one line of text: its formula and assumptions, with semicolons between them."""

from tests.support.spellings import read_user_claim


def claim(row, model=None):
    formula, *assumptions = row.split(";")
    return read_user_claim(formula, assumptions, model=model, id="test")


def point(result):
    assert result.verdict == "refuted", result.reason
    return dict(result.counterexample.point)

"""A document that has nothing to do with the newsvendor gets the same audit and report."""

import pickle
import re
from dataclasses import replace

import pytest
from matplotlib.figure import Figure

from proofs_check.claims.claim import Erratum
from proofs_check.claims.document import Document, Picture
from proofs_check.claims.finding import Cause, Kind
from proofs_check.engine.audit import audit
from proofs_check.language.reader import read_claim
from proofs_check.render.report import latex
from proofs_check.render.report.compose import compose
from proofs_check.render.report.html import page
from proofs_check.render.report.summary import program
from proofs_check.render.shown import shown_audit
from tests.support.web_pages import Parsed, card_text


def stated(id, formula, corrected=None, **details):
    erratum = corrected and Erratum("error", "It has no cross term.", read_claim(corrected, id=id))
    return replace(read_claim(formula, id=id), erratum=erratum, **details)


class Homework(Document):
    title = "Homework on squares"
    name = "the pupil"
    mention = re.compile(r"\b(ex\d)\b")
    claims = (
        stated("ex1", "(x + y)^2 = x^2 + y^2", "(x + y)^2 = x^2 + 2*x*y + y^2"),
        stated("ex2", "(x + 1)^2 = x^2 + 1", "(x + 1)^2 = x^2 + 2*x + 1", uses=("ex1",)),
        stated("ex3", "(x + 1)^2 >= 0", uses=("ex2",)),
        stated("ex3.half", "(x + 1)^2/2 >= 0", needs=("ex3",)),
    )
    causes = (
        Cause("cross", Kind.ERROR, "A term is lost", "It starts in ex1.", ("ex1",), ("ex2",)),
    )

    def place(self, id):
        return f"Exercise {id[2]}"

    def pictures(self, results):
        figure = Figure()
        figure.add_subplot().plot([1, 0, 1])
        return [Picture("square", "A square", "It is never negative.", figure)]


@pytest.fixture(scope="module")
def marked():
    return shown_audit(audit(Homework()))


def test_verdicts_and_errors_pass_along_its_dependencies(marked):
    assert {id: (one.verdict, one.rests_on_errors) for id, one in marked.by_id.items()} == {
        "ex1": ("refuted", ()),
        "ex2": ("refuted", ("ex1",)),
        "ex3": ("proved", ("ex2", "ex1")),
        "ex3.half": ("proved", ()),
    }
    assert [(one.id, one.claims) for one in marked.findings] == [("cross", ("ex1", "ex2"))]


def test_an_id_gives_its_parts_and_what_they_cite_is_judged_but_not_shown():
    part = audit(Homework(), ["ex3"])
    assert list(part.by_id) == ["ex3", "ex3.half"]
    assert (part.by_id["ex3"].rests_on_errors, part.findings) == (("ex2", "ex1"), ())


def test_its_report_is_in_its_own_words(marked):
    report = compose(marked)
    source = page(report)
    assert [picture.name for picture in report.pictures] == ["square", "dependencies"]
    assert "<h1>Homework on squares</h1>" in source
    assert 'It starts in <a href="#claim-ex1">ex1</a>.' in source
    assert "Exercise 2." in card_text(source, "ex2")
    assert "The pupil's arguments for these use a refuted statement" in Parsed(source).text
    for text in Parsed(source).text, latex.source(report, "figures"), str(marked):
        assert "A term is lost" in text
        foreign = r"(?i)newsvendor|\bpaper|journal|bellman|mismatch|\bour copy|observation|stock"
        assert re.findall(foreign, text.replace(program(), "")) == []


def test_an_audit_still_shows_itself_once_pickled_or_replaced(marked):
    for copy in pickle.loads(pickle.dumps(marked)), replace(marked):
        assert copy == marked
        assert "1. Error. A term is lost" in str(copy)
        assert "<b>Error. A term is lost.</b>" in copy._repr_html_()
        first = replace(copy.claims[0], reason="see me")
        assert "  See me." in str(first)
        assert "See me" in first._repr_html_()
        assert str(first.correction).startswith("ex1: proved")

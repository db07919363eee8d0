"""The paper's audit as a web page, as LaTeX, and in a notebook."""

import re

import pytest

from proofs_check.render.report import output
from proofs_check.render.report.compose import compose
from proofs_check.render.report.html import page
from tests.support.tex import compile_cleanly, needs_tex
from tests.support.web_pages import Parsed, card_text, measured, needs_chromium


@pytest.fixture(scope="module")
def paper_report(audit):
    return compose(audit)


@pytest.fixture(scope="module")
def paper_source(paper_report):
    return page(paper_report)


def test_the_papers_page_opens_with_its_findings_and_what_holds(paper_source):
    opening = Parsed(re.search("<header>.*?</header>", paper_source, re.S)[0]).text
    found, holds = opening.split("What holds:")
    # By (18) the order is 2.3177 - 1, and its true limit is 1.85816 - 1.
    for words in ("(18)", "1.318 in place of 0.8582", "Theorem 3", "Gap in a proof"):
        assert words in found
    for words in ("Theorem 1", "(15), (17) and Corollary 1(a) are right", "open question"):
        assert words in holds
    assert found.count("Error.") == 2
    assert "question" not in found
    assert "2011 journal version has not been seen" in holds


def test_an_argued_claim_is_shown_as_argued(results, paper_source, paper_report):
    assert 'id="claim-thm4" data-verdict="argued"' in paper_source
    assert f"did not check ({len(results['thm4'].trusted)})" in card_text(paper_source, "thm4")
    labels = [text.get_text() for text in paper_report.pictures[-1].figure.axes[0].texts]
    assert "∴ thm4" in labels


def test_misprints_and_the_open_question_are_kept_apart_from_errors(paper_source):
    summary = re.search('<section id="summary">.*?</section>', paper_source, re.S)[0]
    parts = dict(part.split("</h2>") for part in summary.split("<h2>")[1:])
    for id, heading in (("eq9.line1", "Misprint."), ("open.convex", "What the paper leaves open")):
        (name,) = (name for name, part in parts.items() if f'"#claim-{id}"' in part)
        assert heading in name


def test_a_claim_in_words_shows_the_parts_that_fail(paper_source):
    text = card_text(paper_source, "example")
    assert "4.462384" in text.split("Steps")[0]
    assert "Left side" not in text
    assert "Open" not in text


def test_every_correction_shows_what_it_changes(audit, paper_source):
    for result in audit.claims:
        old, new = result.claim, result.correction and result.correction.claim
        if new and old.statement and new.statement and old.statement != new.statement:
            card = re.search(rf'id="claim-{re.escape(old.id)}".*?</article>', paper_source, re.S)
            assert 'class="changed"' in card[0], old.id


def test_the_papers_page_loads_nothing_and_every_link_leads_somewhere(audit, paper_source):
    parsed = Parsed(paper_source)
    ids = parsed.values("id")
    assert len(ids) == len(set(ids))
    addresses = parsed.values("href", "xlink:href", "src") + re.findall(
        r"url\((.*?)\)", paper_source
    )
    assert {a[1:] for a in addresses if not a.startswith("data:")} <= set(ids)
    tags = [tag for tag, _ in parsed.tags]
    assert tags.count("article") == len(audit.claims) + len(audit.definitions)
    assert tags.count("figure") == 4
    assert "script" not in tags


@needs_chromium
def test_the_papers_page_fits_a_phone(audit, paper_source, tmp_path):
    seen = measured(paper_source, 375, tmp_path)
    assert (seen["spill"], seen["scrolling"]) == (0, 0)
    assert seen["filtered"] == [r.verdict for r in audit.claims if r.verdict == "refuted"]


@needs_tex
def test_the_papers_tex_compiles_with_its_figures(paper_report, tmp_path):
    source, *figures = output.write(paper_report, tmp_path / "my audit.tex")
    log = compile_cleanly(source)
    assert len(figures) == 4
    assert all(f"{figure.parent.name}/{figure.name}" in log.replace("\n", "") for figure in figures)


def test_questions_and_claims_in_words_display(results):
    assert "refuted (question)" in results["open.convex"]._repr_html_()
    assert "Open" not in results["example"]._repr_html_()
    assert "<math" in results["eq10"]._repr_html_()


def test_an_audit_displays_its_findings_first(audit):
    lead = audit._repr_html_().split("<table>")[0]
    assert lead.index("Error. The limiting order") < lead.index("What holds")

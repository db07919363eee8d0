"""The web page: what it says, that it loads nothing, and how a browser lays it out."""

import html
import json
import os
import re
import shlex
import shutil
import subprocess
from dataclasses import replace
from html.parser import HTMLParser

import pytest

from proofs_check.claims.document import Audit
from proofs_check.render.report.compose import compose
from proofs_check.render.report.html import page
from tests.support.awkward_ids import AWKWARD_IDS
from tests.support.command_line import newsvendor


class Parsed(HTMLParser):
    def __init__(self, source):
        super().__init__()
        self.tags, self.text = [], ""
        self.feed(source)

    def handle_starttag(self, tag, attributes):
        self.tags.append((tag, dict(attributes)))

    def handle_data(self, data):
        self.text += data if self.lasttag != "style" else ""

    def values(self, *names):
        return [found[name] for _, found in self.tags for name in names if name in found]


@pytest.fixture(scope="module")
def source(small_audit):
    return page(compose(small_audit))


@pytest.fixture(scope="module")
def paper_source(paper_report):
    return page(paper_report)


def card_text(source, id):
    return Parsed(re.search(rf'<article[^>]*id="claim-{id}".*?</article>', source, re.S)[0]).text


def test_it_opens_with_the_findings(source):
    text = Parsed(source).text
    expected = [
        "Error. A sum loses its powers. It costs 12% more.",
        "Misprint. A power too many.",
        "5 statements checked: 1 proved, 2 refuted, 1 supported and 1 undecided",
        "2011 journal version has not been seen",
        "1. Error",
        "Each term has its own.",
        "Printed",
        "Corrected",
        "2. Misprint",
        "What survives a refuted step",
        "What is not proved",
        "Open: The rest is prose.",
        "The misprint drops",
    ]
    places = [text.index(words) for words in expected]
    assert places == sorted(places)


def test_a_refuted_claim_has_all_its_evidence(source):
    card = re.search(r'<article[^>]*id="claim-costly".*?</article>', source, re.S)[0]
    assert card.count('class="changed"') >= 2
    for words in ("3/4", "1.0 ± 1e-30", "Sum the series.", "newsvendor verify costly"):
        assert words in Parsed(card).text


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


def test_our_own_wording_is_not_called_printed(small_audit):
    result = small_audit.claims[1]
    restated = replace(result, claim=replace(result.claim, verbatim=False))
    text = card_text(page(compose(Audit((restated,)))), "slip")
    assert "As checked" in text
    assert "Printed" not in text


def test_it_is_the_same_on_every_run(small_audit, source):
    assert page(compose(small_audit)) == source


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


def test_a_users_ids_stay_text(awkward_audit):
    parsed = Parsed(page(compose(awkward_audit, "<b>.toml")))
    assert not {"script", "img", "i"} & {tag for tag, _ in parsed.tags}
    assert all(id in parsed.text for id in AWKWARD_IDS if id.isprintable())
    assert "Claims in <b>.toml" in parsed.text
    assert "\x1b" not in parsed.text
    assert "journal" not in parsed.text
    assert len(parsed.values("id")) == len(set(parsed.values("id")))


def test_a_users_command_checks_the_same_claim(awkward_audit):
    command = re.search(r"<code>newsvendor (.*?)</code>", page(compose(awkward_audit, "c.toml")))
    run = newsvendor(*shlex.split(html.unescape(command[1])), "--format", "json")
    (result,) = json.loads(run.stdout)["results"]
    assert (result["read_as"], result["assumptions"]) == ("-x < 1/x", ["x > -1"])


CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
needs_chromium = pytest.mark.skipif(not CHROMIUM, reason="Chromium is not installed")
MEASURE = """
const frame = document.querySelector("iframe");
frame.onload = async () => {
  const page = frame.contentDocument, all = (query) => [...page.querySelectorAll(query)];
  all("details").forEach((details) => details.open = true);
  page.body.offsetWidth;
  await page.fonts.ready;
  const shown = (query) => all(query).filter((element) => element.offsetHeight);
  const seen = {
    font: [...page.fonts].map((font) => font.status),
    spill: page.documentElement.scrollWidth - page.documentElement.clientWidth,
    formulas: shown(".math").length,
    scrolling: shown(".math").filter((box) => box.scrollWidth > box.clientWidth + 2).length,
  };
  page.querySelector("#show-refuted").click();
  seen.filtered = shown("article").map((card) => card.dataset.verdict);
  document.body.textContent = "RESULT" + JSON.stringify(seen) + "RESULT";
};
"""


def measured(source, width, folder):
    """What Chromium makes of a page in a frame ``width`` pixels wide."""
    wrapper = folder / "wrapper.html"
    frame = f'<iframe width="{width}" height="800" srcdoc="{html.escape(source)}"></iframe>'
    wrapper.write_text(f'<meta charset="utf-8">{frame}<script>{MEASURE}</script>', "utf-8")
    quiet = ["gpu", "quic", "background-networking", "component-update", "sync"]
    options = ["--headless", "--no-first-run", *(f"--disable-{name}" for name in quiet)]
    options += [f"--user-data-dir={folder / 'profile'}", "--hide-scrollbars"]
    options += ["--no-sandbox"] if hasattr(os, "geteuid") and os.geteuid() == 0 else []
    command = [CHROMIUM, *options, "--virtual-time-budget=20000", "--dump-dom", wrapper.as_uri()]
    run = subprocess.run(command, capture_output=True, text=True, timeout=300, check=True)
    return json.loads(run.stdout.split("RESULT")[1])


@needs_chromium
def test_the_papers_page_fits_a_phone(audit, paper_source, tmp_path):
    seen = measured(paper_source, 375, tmp_path)
    assert (seen["spill"], seen["scrolling"]) == (0, 0)
    assert seen["filtered"] == [r.verdict for r in audit.claims if r.verdict == "refuted"]


@needs_chromium
def test_on_a_desk(source, tmp_path):
    seen = measured(source, 1100, tmp_path)
    assert seen["font"] == ["loaded"]
    assert seen["formulas"] == 12
    assert (seen["spill"], seen["scrolling"]) == (0, 0)
    assert seen["filtered"] == ["refuted", "refuted"]

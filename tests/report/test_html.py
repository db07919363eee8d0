"""The web page: what it says, that it loads nothing, and how a browser lays it out."""

import html
import json
import os
import re
import shlex
import shutil
import subprocess
from html.parser import HTMLParser

import pytest
from click.testing import CliRunner

from proofs_check.commands.main import main
from proofs_check.render.report.build import compose
from proofs_check.render.report.html import page
from tests.report.awkward import AWKWARD_IDS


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
def paper_source(audit):
    return page(compose(audit))


def test_it_opens_with_what_is_wrong(source):
    text = Parsed(source).text
    expected = [
        "Wrong, and it changes orders or costs: costly",
        "5 statements checked: 1 proved, 2 refuted, 1 supported and 1 undecided",
        "2011 journal version has not been seen",
        "Printed",
        "Corrected",
        "It costs 12% more.",
        "The misprint drops",
        "What survives an error",
        "What is not proved",
        "Counterexample",
    ]
    places = [text.index(words) for words in expected]
    assert places == sorted(places)


def test_a_refuted_claim_has_all_its_evidence(source):
    card = re.search(r'<article[^>]*id="claim-costly".*?</article>', source, re.S)[0]
    assert card.count('class="changed"') >= 2
    for words in ("3/4", "[1.0 +/- 1e-30]", "Sum the series.", "newsvendor verify costly"):
        assert words in Parsed(card).text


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
    run = CliRunner().invoke(main, [*shlex.split(html.unescape(command[1])), "--format", "json"])
    (result,) = json.loads(run.stdout)["results"]
    assert (result["read_as"], result["assumptions"]) == ("-x < 1/x", ["x > -1"])


CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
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


@pytest.mark.skipif(not CHROMIUM, reason="Chromium is not installed")
@pytest.mark.parametrize("width", [375, 1100])
def test_in_a_browser(source, width, tmp_path):
    seen = measured(source, width, tmp_path)
    assert seen["font"] == ["loaded"]
    assert seen["formulas"] == 10
    assert (seen["spill"], seen["scrolling"]) == (0, 0)
    assert seen["filtered"] == ["refuted", "refuted"]

"""The web page: what it says, that it loads nothing, and how a browser lays it out."""

import html
import json
import re
import shlex
from dataclasses import replace

import pytest

from proofs_check.claims.document import Audit
from proofs_check.render.report.compose import compose
from proofs_check.render.report.html import page
from tests.support.awkward_ids import AWKWARD_IDS
from tests.support.command_line import newsvendor
from tests.support.web_pages import Parsed, card_text, measured, needs_chromium


@pytest.fixture(scope="module")
def source(small_audit):
    return page(compose(small_audit))


def test_it_opens_with_the_findings(source):
    text = Parsed(source).text
    expected = [
        "Error. A sum loses its powers. It costs 12% more.",
        "Misprint. A power too many.",
        "5 statements checked: 1 proved, 2 refuted, 1 supported and 1 undecided",
        "Only the draft has been seen.",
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
    for words in ("3/4", "1.0 ± 1e-30", "Sum the series.", "recheck costly"):
        assert words in Parsed(card).text


def test_our_own_wording_is_not_called_printed(small_audit):
    result = small_audit.claims[1]
    restated = replace(result, claim=replace(result.claim, verbatim=False))
    text = card_text(page(compose(Audit((restated,)))), "slip")
    assert "As checked" in text
    assert "Printed" not in text


def test_it_is_the_same_on_every_run(small_audit, source):
    assert page(compose(small_audit)) == source


def test_a_users_ids_stay_text(awkward_audit):
    parsed = Parsed(page(compose(awkward_audit)))
    assert not {"script", "img", "i"} & {tag for tag, _ in parsed.tags}
    assert all(id in parsed.text for id in AWKWARD_IDS if id.isprintable())
    assert "Claims in <b>50%_{.toml" in parsed.text
    assert "\x1b" not in parsed.text
    assert "journal" not in parsed.text
    assert len(parsed.values("id")) == len(set(parsed.values("id")))


def test_a_users_command_checks_the_same_claim(awkward_audit):
    command = re.search(r"<code>newsvendor (.*?)</code>", page(compose(awkward_audit)))
    run = newsvendor(*shlex.split(html.unescape(command[1])), "--format", "json")
    (result,) = json.loads(run.stdout)["results"]
    assert (result["read_as"], result["assumptions"]) == ("-x < 1/x", ["x > -1"])


@needs_chromium
def test_on_a_desk(source, tmp_path):
    seen = measured(source, 1100, tmp_path)
    assert seen["font"] == ["loaded"]
    assert seen["formulas"] == 12
    assert (seen["spill"], seen["scrolling"]) == (0, 0)
    assert seen["filtered"] == ["refuted", "refuted"]

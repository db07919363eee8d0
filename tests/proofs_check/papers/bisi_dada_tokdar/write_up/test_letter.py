"""The short report for the paper's authors."""

import re

from proofs_check.papers.bisi_dada_tokdar.write_up.letter import letter
from proofs_check.render.report import output
from proofs_check.render.report.html import page
from tests.support.command_line import newsvendor
from tests.support.tex import compile_cleanly, needs_tex


@needs_tex
def test_it_takes_at_most_four_pages(audit, tmp_path):
    (source,) = output.write(letter(audit), tmp_path / "notes.tex")
    log = compile_cleanly(source).replace("\n", "")
    assert int(re.search(r"\((\d+) pages?", log)[1]) <= 4


def test_it_has_every_finding_and_the_errors_formulas_but_none_of_our_ids(audit):
    source = page(letter(audit))
    opening, *points, _ = source.split("<h2>")
    assert "What holds" in opening
    assert len(points) == len(audit.findings)
    assert [point.count('class="form corrected"') for point in points[:2]] == [2, 3]
    words = re.sub(r"<style>.*?</style>|<[^>]*>", "", source, flags=re.S)
    assert re.findall(r"\b(?:eq|thm|cor|obs)\d|refuted|wrong", words) == []


def test_the_command(tmp_path):
    target = tmp_path / "notes.html"
    run = newsvendor("report", "--summary", "--out", str(target), "eq23.mean")
    assert run.exit_code == 0
    assert "We suggest no change" in target.read_text("utf-8")
    assert "Every claim" not in target.read_text("utf-8")

"""The report as files: LaTeX, PDF, the command, and what happens when a run fails."""

import json
import os

import pytest

import proofs_check
from proofs_check.render.report import latex, output
from proofs_check.render.report.compose import compose
from symbolic import InputError
from tests.support.command_line import newsvendor
from tests.support.tex import compile_cleanly, needs_tex

CLAIMS = "[[claim]]\nid = 'mine'\nclaim = 'x^2 > 0'\n"


@needs_tex
def test_a_users_ids_compile(awkward_audit, tmp_path):
    (source,) = output.write(compose(awkward_audit), tmp_path / "mine.tex")
    compile_cleanly(source)
    assert r"\input{" not in source.read_text()


@needs_tex
def test_a_pdf_is_one_file(small_audit, tmp_path):
    output.write(compose(small_audit), tmp_path / "audit.pdf")
    assert [path.read_bytes()[:5] for path in tmp_path.iterdir()] == [b"%PDF-"]


@needs_tex
def test_an_existing_file_survives_a_failure_of_tex(small_audit, tmp_path, monkeypatch):
    monkeypatch.setattr(latex, "source", lambda *_: r"\documentclass{article}\nosuchcommand")
    target = tmp_path / "audit.pdf"
    target.write_text("earlier")
    with pytest.raises(InputError, match="Undefined control sequence"):
        output.write(compose(small_audit), target)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["earlier"]


def test_an_existing_file_survives_bad_claims(tmp_path):
    claims, target = tmp_path / "claims.toml", tmp_path / "audit.html"
    claims.write_text(CLAIMS.replace(">", "> >"))
    target.write_text("earlier")
    with pytest.raises(InputError, match="mine"):
        proofs_check.report(target, file=claims)
    assert target.read_text() == "earlier"


@pytest.mark.skipif(os.name != "posix", reason="needs POSIX permissions and links")
def test_replacing_keeps_a_files_permissions_and_links(awkward_audit, tmp_path):
    real, link = tmp_path / "real.html", tmp_path / "link.html"
    real.touch(0o600)
    link.symlink_to(real)
    output.write(compose(awkward_audit), link)
    assert link.is_symlink()
    assert real.stat().st_mode & 0o777 == 0o600
    assert real.read_text(encoding="utf-8").startswith("<!DOCTYPE html>")


def test_without_tex_a_pdf_says_what_to_install_before_reading_anything(tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.raises(InputError, match="apt install texlive-latex-base"):
        proofs_check.report(tmp_path / "audit.pdf", file=tmp_path / "missing.toml")


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["--out", "audit.docx"], ".html, .tex or .pdf"),
        (["--out", "missing/audit.html"], "does not exist"),
        (["--out", "folder.html"], "is a folder"),
        (["--out", "a.html", "--file", "a.html"], "itself"),
        (["--out", "a.html", "--file", "c.toml", "eq15"], "not both"),
        (["--out", "a.html", "--file", "c.toml", "--summary"], "summary is for the paper"),
        (["--out", "a.html", "--timeout", "3"], "timeout"),
        (["--out", "a.html", "eq155"], "eq15"),
    ],
)
def test_bad_input(arguments, cause, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "folder.html").mkdir()
    run = newsvendor("report", *arguments)
    assert (run.exit_code, run.stdout) == (2, "")
    assert cause in run.stderr


def test_the_command_reports_on_a_file_of_claims(tmp_path):
    claims, target = tmp_path / "claims.toml", tmp_path / "mine.html"
    claims.write_text(CLAIMS)
    options = ["--out", target, "--file", claims, "--timeout", "300", "--format", "json"]
    run = newsvendor("report", *map(str, options))
    assert run.exit_code == 0
    assert json.loads(run.stdout) == {"out": str(target), "figures": []}
    assert 'id="claim-mine" data-verdict="refuted"' in target.read_text(encoding="utf-8")

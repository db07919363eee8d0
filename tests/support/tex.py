"""Run pdflatex in tests."""

import shutil
import subprocess

import pytest

needs_tex = pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")


def compile_cleanly(source):
    """Compile a .tex file, insist on no error and no overfull line, and return the log."""
    command = ["pdflatex", "-no-shell-escape", "-halt-on-error", "-interaction=batchmode"]
    run = subprocess.run([*command, source.name], cwd=source.parent, capture_output=True)
    log = source.with_suffix(".log").read_text(errors="replace")
    assert run.returncode == 0, log[-1500:]
    faults = ("Overfull", "Missing character", "multiply defined")
    assert [line for line in log.splitlines() if any(fault in line for fault in faults)] == []
    return log


def article(folder, body):
    """``body`` pasted into a document with LaTeX's default page."""
    source = folder / "pasted.tex"
    preamble = r"\documentclass{article}\usepackage{amsmath,amssymb}\let\changed\underline"
    source.write_text(f"{preamble}\\begin{{document}}\n{body}\n\\end{{document}}\n")
    return source

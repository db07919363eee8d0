"""Run the manual: ```pycon blocks as doctests, and ```console blocks through the command."""

import doctest
import re
import shlex
from pathlib import Path

import pytest

from proofs_check.commands.calls import verify
from tests.support.command_line import newsvendor

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
LOOSELY = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```$", page.read_text("utf-8"), re.M | re.S)


def pages_with(language):
    pages = [page for page in PAGES if blocks(page, language)]
    return pytest.mark.parametrize("page", pages, ids=lambda page: page.name)


@pytest.fixture(autouse=True)
def scratch_folder_and_one_full_audit(monkeypatch, tmp_path, request):
    audit = verify.audit

    def shared(document, ids, **options):
        if ids:
            return audit(document, ids, **options)
        monkeypatch.setattr(verify, "audit", audit)
        return request.getfixturevalue("audit")

    monkeypatch.setattr(verify, "audit", shared)
    monkeypatch.chdir(tmp_path)


@pages_with("pycon")
def test_python_examples(page):
    source = "\n".join(blocks(page, "pycon"))
    examples = doctest.DocTestParser().get_doctest(source, {}, page.name, str(page), 0)
    outcome = doctest.DocTestRunner(optionflags=LOOSELY).run(examples)
    assert outcome.attempted
    assert not outcome.failed


@pages_with("console")
def test_console_examples(page):
    """`cat FILE` creates the file that it shows, and `echo $?` shows the last exit code."""
    exit_code = None
    for example in re.split(r"^\$ ", "".join(blocks(page, "console")), flags=re.M)[1:]:
        line, shown = re.fullmatch(r"((?:[^\n]*\\\n)*[^\n]*)\n(.*)", example, re.S).groups()
        program, *arguments = shlex.split(line.replace("\\\n", " "))
        if program == "cat":
            Path(*arguments).write_text(shown, "utf-8")
        elif program == "echo":
            assert (arguments, shown) == (["$?"], f"{exit_code}\n")
        else:
            assert program == "newsvendor"
            run = newsvendor(*arguments)
            matches = doctest.OutputChecker().check_output(shown, run.output, LOOSELY)
            assert matches, f"$ {line}\n{run.output}"
            exit_code = run.exit_code


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    prose = re.sub(r"```.*?```|`[^`]*`|\$[^$]*\$", "", page.read_text("utf-8"), flags=re.S)
    targets = re.findall(r"\]\((?!https?:|#)([^)#]+)", prose)
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_the_readme_lists_every_page():
    readme = PAGES[0].read_text("utf-8")
    assert [page.name for page in PAGES[1:] if f"(docs/{page.name})" not in readme] == []

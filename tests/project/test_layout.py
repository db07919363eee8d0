"""Where code may stand. The layers themselves are import-linter's contracts in pyproject.toml."""

import re
import subprocess
import sys
from graphlib import TopologicalSorter
from pathlib import Path

import grimp
import pytest

ROOT = Path(__file__).parents[2]
PACKAGES = ("symbolic", "numeric", "proofs_check")
#: Only these may know of the model or the paper.
PARTICULAR = {"newsvendor", "papers", "commands"}


def files(*folders, pattern="*"):
    found = (path for folder in folders for path in (ROOT / folder).rglob(pattern))
    kept = [path for path in found if path.is_file() and "__pycache__" not in path.parts]
    assert kept
    return sorted(path.relative_to(ROOT) for path in kept)


def general_files():
    return [path for path in files(*PACKAGES) if PARTICULAR.isdisjoint(path.parent.parts)]


def places(pattern, paths):
    return [
        f"{path}:{number}"
        for path in paths
        for number, line in enumerate((ROOT / path).read_bytes().splitlines(), 1)
        if re.search(pattern.encode(), line)
    ]


@pytest.fixture(scope="module")
def graph():
    return grimp.build_graph(*PACKAGES, cache_dir=None)


def test_the_contracts_are_kept():
    script = "from importlinter.cli import lint_imports_command as lint; lint()"
    command = [sys.executable, "-X", "utf8", "-c", script, "--no-cache"]
    run = subprocess.run(command, capture_output=True, encoding="utf-8", cwd=ROOT)
    assert run.returncode == 0, run.stdout + run.stderr


def test_the_contracts_see_every_module(graph):
    """They would pass over a folder that has no ``__init__.py``."""
    modules = (".".join(path.with_suffix("").parts) for path in files(*PACKAGES, pattern="*.py"))
    assert {module.removesuffix(".__init__") for module in modules} <= graph.modules


def test_no_module_leads_back_to_itself(graph):
    """The contracts compare siblings, and so miss a cycle through an ``__init__.py``."""
    imports = {module: graph.find_modules_directly_imported_by(module) for module in graph.modules}
    TopologicalSorter(imports).prepare()  # It raises CycleError.


def test_general_code_does_not_speak_of_the_kinds_of_inventory():
    assert places("(?i)perishable|storable", general_files()) == []


def test_general_code_names_no_particular_folder_in_a_string_or_a_stub():
    public_names = {
        Path("symbolic/symbols.py"),
        *(Path(package, "__init__.pyi") for package in PACKAGES),
    }
    paths = [path for path in general_files() if path not in public_names]
    assert places(rf"(\bfrom |{'|'.join(PACKAGES)})[./]({'|'.join(PARTICULAR)})\b", paths) == []


def test_benchmarks_import_nothing_from_the_tests():
    assert places(r"\b(from|import) tests\b", files("benchmarks", pattern="*.py")) == []


def test_tests_share_code_only_through_their_support_folder():
    assert places(r"\b(from|import) tests\b(?!\.support\b)", files("tests", pattern="*.py")) == []


def test_each_folder_of_tests_mirrors_a_package():
    folders = {path.parent.relative_to("tests") for path in files("tests", pattern="test_*.py")}
    others = {folder for folder in folders if not (ROOT / folder / "__init__.py").exists()}
    assert others == {Path("docs"), Path("project")}

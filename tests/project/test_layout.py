import ast
import subprocess
import sys
from importlib import import_module
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
PACKAGES = ("symbolic", "numeric", "proofs_check")


def imports(folder):
    """Each module that the folder imports, also inside functions, with the file that does."""
    files = sorted((ROOT / folder).rglob("*.py"))
    assert files
    for path in files:
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.Import):
                yield from ((alias.name, path.name) for alias in node.names)
            elif isinstance(node, ast.ImportFrom):
                assert node.level == 0, f"{path} has a relative import"
                yield from ((f"{node.module}.{alias.name}", path.name) for alias in node.names)


@pytest.mark.parametrize(
    ("folder", "forbidden"),
    [
        ("symbolic", ("numeric", "proofs_check")),
        ("numeric", ("proofs_check",)),
    ],
)
def test_imports_run_one_way(folder, forbidden):
    assert [found for found in imports(folder) if found[0].startswith(forbidden)] == []


@pytest.mark.parametrize("package", PACKAGES)
def test_every_public_name_loads_and_is_in_the_manual(package):
    module, manual = import_module(package), (ROOT / "docs/api.md").read_text("utf-8")
    assert (ROOT / package / "py.typed").exists()
    assert module.__all__
    for name in module.__all__:
        assert getattr(module, name).__doc__, name
        assert f"`{name}" in manual, name


def test_help_loads_no_mathematical_library():
    script = (
        "import sys; from proofs_check.commands.main import main\n"
        "main(['--help'], standalone_mode=False)\n"
        "print(sorted({'sympy', 'numpy', 'mpmath', 'flint', 'lark'} & set(sys.modules)))"
    )
    run = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, cwd=ROOT)
    assert run.stdout.splitlines()[-1] == "[]"

"""The public names load and are documented, and loading them waits until they are used."""

import subprocess
import sys
from importlib import import_module
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]


@pytest.mark.parametrize("package", ["symbolic", "numeric", "proofs_check"])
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

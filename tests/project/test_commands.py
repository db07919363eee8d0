import pytest
from click.testing import CliRunner

from proofs_check.commands.main import COMMANDS, main


@pytest.mark.parametrize("name", COMMANDS)
def test_every_command_has_an_example_and_a_json_format(name):
    run = CliRunner().invoke(main, [name, "--help"])
    assert run.exit_code == 0
    assert f"newsvendor {name}" in run.output
    assert "--format" in run.output
    assert "json" in run.output


def test_an_unknown_command_exits_2():
    run = CliRunner().invoke(main, ["verfy"])
    assert run.exit_code == 2
    assert "verfy" in run.stderr

import errno
import os
import subprocess
from importlib import import_module
from pathlib import Path

import pytest

from proofs_check.commands.main import COMMANDS
from tests.support.command_line import NEWSVENDOR, newsvendor

SOLVE = "solve --horizon 40 --cost 4 --salvage 2 --penalty 8 --prior-shape 2 --digits 100 --all"
needs_a_full_device = pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs /dev/full")


@pytest.mark.parametrize("name", COMMANDS)
def test_every_command_has_an_example_and_a_json_format(name):
    run = newsvendor(name, "--help")
    assert run.exit_code == 0
    assert f"newsvendor {name}" in run.output
    assert "--format" in run.output
    assert "json" in run.output


def test_an_unknown_command_exits_2():
    run = newsvendor("verfy")
    assert run.exit_code == 2
    assert "verfy" in run.stderr


@pytest.mark.parametrize("name", COMMANDS)
@pytest.mark.parametrize(
    ("fault", "code", "words"),
    [
        (BrokenPipeError(errno.EPIPE, "Broken pipe"), 74, "Broken pipe"),
        (OSError(errno.ENOSPC, "No space left"), 74, "No space left"),
        (ZeroDivisionError("two\nlines"), 70, "ZeroDivisionError: two lines"),
        (EOFError(), 70, "internal fault"),
    ],
)
def test_a_fault_is_one_line_and_no_verdict(name, fault, code, words, monkeypatch):
    def fail(**_):
        raise fault

    command = import_module(f"proofs_check.commands.{name}").command
    monkeypatch.setattr(command, "params", [])
    monkeypatch.setattr(command, "callback", fail)
    run = newsvendor(name)
    (line,) = run.stderr.splitlines()
    assert run.exit_code == code
    assert words in line


@needs_a_full_device
@pytest.mark.parametrize(
    ("arguments", "redirection", "code", "lines"),
    [
        ("--help", ">/dev/full", 74, 1),
        ("verify --help", ">/dev/full", 74, 1),
        ("--help", ">/dev/full 2>&1", 74, 0),
        ("--help", ">&-", 74, 1),
        ("verfy", "2>/dev/full", 74, 0),
        ("check", "2>/dev/full", 2, 0),
    ],
)
def test_a_stream_that_takes_nothing(arguments, redirection, code, lines, monkeypatch):
    monkeypatch.delenv("PYTHONUNBUFFERED", raising=False)
    shell = ["sh", "-c", f'"$@" {arguments} {redirection}', "sh", *NEWSVENDOR]
    run = subprocess.run(shell, capture_output=True, text=True)
    assert (run.returncode, len(run.stderr.splitlines())) == (code, lines), run.stderr


def test_a_pipe_that_closes_part_way_through_an_unbuffered_write():
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    environment = os.environ | {"PYTHONUNBUFFERED": "1"}
    with subprocess.Popen([*NEWSVENDOR, *SOLVE.split()], env=environment, **pipes) as run:
        assert run.stdout.read(5) == b"order"
        run.stdout.close()
        assert (len(run.stderr.readlines()), run.wait()) == (1, 74)


def test_a_report_on_a_full_disk(tmp_path, monkeypatch):
    from proofs_check.render.report import output

    def full(**_):
        raise OSError(errno.ENOSPC, "No space left")

    monkeypatch.setattr(output.tempfile, "TemporaryFile", full)
    run = newsvendor("report", "--out", str(tmp_path / "audit.html"))
    assert run.exit_code == 74
    assert run.stderr.endswith("audit.html': No space left.\n")


@pytest.mark.skipif(not hasattr(os, "mkfifo"), reason="needs named pipes")
def test_a_report_does_not_replace_a_device_or_a_pipe(tmp_path):
    os.mkfifo(tmp_path / "audit.html")
    run = newsvendor("report", "eq17", "--out", str(tmp_path / "audit.html"))
    assert run.exit_code == 2
    assert (tmp_path / "audit.html").is_fifo()

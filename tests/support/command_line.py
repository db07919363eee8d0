"""Run the ``newsvendor`` command, in this process or in one of its own."""

import sys

from click.testing import CliRunner

from proofs_check.commands.main import main

NEWSVENDOR = [sys.executable, "-c", "from proofs_check.commands.main import main; main()"]


def newsvendor(*arguments):
    words = [str(argument) for argument in arguments]
    return CliRunner().invoke(main, words, prog_name="newsvendor", catch_exceptions=False)


def output(line):
    """What a command line prints, given that it succeeds."""
    run = newsvendor(*line.split())
    assert (run.exit_code, run.stderr) == (0, "")
    return run.stdout

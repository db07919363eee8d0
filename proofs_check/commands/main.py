"""The entry point: mounts every command, and turns errors into exit codes."""

import sys
from importlib import import_module
from typing import Any

import click

from proofs_check.commands import faults

#: Each is in the module of its name.
COMMANDS = ("verify", "solve", "check", "latex", "tables", "report")


class Toolkit(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in COMMANDS:
            return None
        command: click.Command = import_module(f"proofs_check.commands.{cmd_name}").command
        return command

    def main(self, *args: Any, **kwargs: Any) -> Any:
        try:
            return super().main(*args, **kwargs)
        except OSError:  # Click could not print its own message.
            sys.exit(faults.OUTPUT_FAILED)
        finally:
            faults.drop_unwritable_output()

    def make_context(self, *args: Any, **kwargs: Any) -> click.Context:
        """This is where ``--help`` and ``--version`` print."""
        with faults.faults_reported():
            faults.prepare_output()
            return super().make_context(*args, **kwargs)

    def invoke(self, ctx: click.Context) -> Any:
        with faults.faults_reported():
            return super().invoke(ctx)


@click.group(cls=Toolkit, epilog="Example: newsvendor verify eq15")
@click.version_option(package_name="censored-newsvendor")
def main() -> None:
    """Derive, solve and verify the censored newsvendor models of Bisi, Dada and Tokdar."""

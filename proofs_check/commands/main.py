"""The entry point: mounts every command, and turns errors into exit codes."""

import io
import sys
from importlib import import_module
from typing import Any

import click

from symbolic.errors import InputError

COMMANDS = {
    "verify": "proofs_check.commands.verify",
    "solve": "numeric.commands.solve",
    "check": "proofs_check.commands.check",
    "latex": "proofs_check.commands.latex",
    "tables": "numeric.commands.tables",
    "report": "proofs_check.commands.report",
}
BAD_INPUT = 2
INTERRUPTED = 130


class Toolkit(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in COMMANDS:
            return None
        command: click.Command = import_module(COMMANDS[cmd_name]).command
        return command

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except InputError as error:
            click.echo(f"Error: {error}", err=True)
            ctx.exit(BAD_INPUT)
        except KeyboardInterrupt:
            click.echo("Interrupted.", err=True)
            ctx.exit(INTERRUPTED)


@click.group(cls=Toolkit, epilog="Example: newsvendor verify eq15")
@click.version_option(package_name="censored-newsvendor")
def main() -> None:
    """Derive, solve and verify the censored newsvendor models of Bisi, Dada and Tokdar."""
    # A pipe's encoding may lack a character of a user's text.
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")

"""``newsvendor check``: prove or refute a user's claims."""

from __future__ import annotations

import json
import re
from collections.abc import Sequence
from typing import TYPE_CHECKING

import click

from proofs_check.commands.terminal import format_option, progress_bar
from symbolic.errors import InputError

if TYPE_CHECKING:
    from proofs_check.claims.claim import Result

_REFUTED, _UNSETTLED = 1, 3
_EXAMPLES = r"""Examples:

  newsvendor check "x + 1/x >= 2" --assume "x > 0"

  newsvendor check --model exponential '\alpha_{n,k} > 1'

  newsvendor check --file claims.toml
"""


# Unknown options are let through because a claim may begin with a minus sign.
@click.command("check", epilog=_EXAMPLES, context_settings={"ignore_unknown_options": True})
@click.argument("words", metavar="[CLAIM]", nargs=-1)
@click.option("--assume", multiple=True, help='An assumption, such as "a > 1" or "n integer".')
@click.option(
    "--model", metavar="exponential|weibull|storable", help="Use this model's names and domain."
)
@click.option("--file", "path", metavar="PATH", help="Check the [[claim]] tables of a TOML file.")
@click.option("--details", is_flag=True, help="With --file, show each claim's full evidence.")
@click.option("--timeout", metavar="SECONDS", help="Time limit for each claim.  [default: 10]")
@click.option("--memory", metavar="MB", help="Memory cap for each claim.  [default: 2048]")
@format_option()
def command(
    words: tuple[str, ...],
    assume: tuple[str, ...],
    model: str | None,
    path: str | None,
    details: bool,
    output_format: str,
    **limits: str | None,
) -> None:
    """Prove or refute a CLAIM in plain maths or LaTeX.

    Exits 0 when all is proved or argued, 1 when something is refuted, 2 on bad input, and
    3 otherwise.
    """
    _check_usage(words, path, has_context=bool(assume) or model is not None)
    from proofs_check.commands.calls.check import ClaimsError, check, check_file

    given = {name: value for name, value in limits.items() if value is not None}
    if path is None:
        results = [check(words[0], assume, model=model, **given)]
    else:
        try:
            with progress_bar("Checking") as update:
                results = check_file(path, progress=update, **given)
        except ClaimsError as error:
            _show(error.results, output_format, details)
            raise
    _show(results, output_format, details or path is None)
    verdicts = {result.verdict for result in results}
    if verdicts != {"proved"}:
        raise SystemExit(_REFUTED if "refuted" in verdicts else _UNSETTLED)


def _check_usage(words: tuple[str, ...], path: str | None, *, has_context: bool) -> None:
    for word in words:
        if option := re.fullmatch(r"(--[a-z][a-z-]+)(=.*)?|-[a-z]", word):
            known = [name for parameter in command.params for name in parameter.opts]
            raise click.NoSuchOption(option[1] or word, possibilities=known)
    if len(words) > 1:
        raise InputError("give one claim, in quotes; put each assumption after its own --assume")
    if bool(words) == (path is not None):
        raise InputError("give either a claim or --file")
    if path is not None and has_context:
        raise InputError("with --file, put assume and model in each [[claim]] table")


def _show(results: Sequence[Result], output_format: str, details: bool) -> None:
    from proofs_check.claims.document import Audit
    from proofs_check.render.audit_text import audit_text, echo

    if output_format == "json":
        from proofs_check.render.json_data import results_data

        click.echo(json.dumps(results_data(results), indent=2))
    else:
        echo(audit_text(Audit(tuple(results)), details=details))

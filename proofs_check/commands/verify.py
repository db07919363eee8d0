"""``newsvendor verify``: audit the paper."""

import json

import click

from proofs_check.commands.terminal import format_option, progress_bar

_EXAMPLES = """Examples:

  newsvendor verify

  newsvendor verify eq15 thm6
"""


@click.command("verify", epilog=_EXAMPLES)
@click.argument("ids", metavar="[ID]...", nargs=-1)
@click.option("--strict", is_flag=True, help="Exit 1 on any refuted claim, corrected or not.")
@click.option("--brief", is_flag=True, help="With IDs, show one line for each claim.")
@format_option()
def command(ids: tuple[str, ...], strict: bool, brief: bool, output_format: str) -> None:
    """Say which of the paper's statements are right.

    Prints a line for each statement or, given IDs, the evidence on those and on their parts. It
    ends on the findings, one for each cause, and on what holds.

    Exits 0 when each claim is proved, argued, supported, or refuted with a correction that holds.
    """
    from proofs_check.commands.calls.verify import verify
    from proofs_check.engine.audit import passes
    from proofs_check.render import json_data
    from proofs_check.render.audit_text import audit_text, echo

    with progress_bar("Verifying") as update:
        audit = verify(*ids, progress=update)
    if output_format == "json":
        click.echo(json.dumps(json_data.audit_data(audit), indent=2))
    else:
        echo(audit_text(audit, details=bool(ids) and not brief))
    if not passes(audit, strict=strict):
        raise SystemExit(1)

"""``newsvendor report``: the audit as a document."""

import json

import click

from proofs_check.commands.terminal import format_option, progress_bar

_EXAMPLES = """Examples:

  newsvendor report --out audit.html

  newsvendor report --summary --out notes.pdf
"""


@click.command("report", epilog=_EXAMPLES)
@click.argument("ids", nargs=-1, metavar="[ID]...")
@click.option("--out", required=True, metavar="PATH", help="A .html, .tex or .pdf file to write.")
@click.option(
    "--summary", is_flag=True, help="Only the printed and corrected formulas, in four pages."
)
@click.option("--file", metavar="PATH", help="Report on the [[claim]] tables of a TOML file.")
@click.option("--timeout", metavar="SECONDS", help="With --file, each claim's time.  [default: 10]")
@format_option()
def command(
    ids: tuple[str, ...],
    out: str,
    summary: bool,
    file: str | None,
    timeout: str | None,
    output_format: str,
) -> None:
    """Write the audit of the paper, or of your claims, as a document.

    IDs choose some of the paper's statements. Exits 0 once the report is written, whatever its
    verdicts are.
    """
    from proofs_check.commands.calls.report import report
    from proofs_check.render.wording import printable

    with progress_bar("Checking") as update:
        paths = report(out, ids=ids, file=file, timeout=timeout, summary=summary, progress=update)
    names = list(map(str, paths))
    if output_format == "json":
        click.echo(json.dumps({"out": names[0], "figures": names[1:]}, indent=2))
    else:
        click.echo("\n".join(f"Wrote {printable(name)}" for name in names))

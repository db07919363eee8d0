"""``newsvendor latex``: formulas ready to paste."""

import json

import click

from proofs_check.commands.terminal import format_option


@click.command("latex", epilog="Example: newsvendor latex eq11 --steps")
@click.argument("ids", nargs=-1, metavar="[ID]...")
@click.option("--printed", is_flag=True, help="The formula as the paper prints it, right or wrong.")
@click.option("--steps", is_flag=True, help="The derivation, line by line.")
@click.option("--standalone", is_flag=True, help="A whole document for pdflatex.")
@format_option()
def command(
    ids: tuple[str, ...], printed: bool, steps: bool, standalone: bool, output_format: str
) -> None:
    """Print derived formulas as LaTeX, in the paper's notation.

    With no ID, print them all. An ID that has no derived formula gives the printed form.
    """
    from proofs_check.papers.bisi_dada_tokdar.formulas import CHECKER, entries
    from proofs_check.render.typesetting.formulas import formulas_data

    data = formulas_data(entries(ids, printed=printed, steps=steps), standalone, CHECKER)
    click.echo(json.dumps(data, indent=2) if output_format == "json" else data["source"])

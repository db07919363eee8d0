"""``newsvendor tables``."""

from contextlib import nullcontext

import click

from proofs_check.commands.terminal import format_option, precision_errors_reported, progress_bar

EXAMPLE = """\b
Example:
  newsvendor tables 1 --horizons 3,5,10 --digits 8
"""


@click.command("tables", epilog=EXAMPLE)
@click.argument("numbers", nargs=-1, metavar="[1|2|3|4]...")
@click.option(
    "--horizons",
    metavar="N,N,...",
    help="The paper gives only their range.  "
    "[default: 3,5,10,25,50,100,200,400 and, for perishable stock, 800]",
)
@click.option("--digits", metavar="D", help="Certify this many digits.  [default: use float64]")
@format_option("csv", "latex")
def command(
    numbers: tuple[str, ...], horizons: str | None, digits: str | None, output_format: str
) -> None:
    """Regenerate the paper's Tables 1 to 4.

    Each gives the optimal and myopic first orders and the optimal cost, with mean demand 1.
    Tables 1 and 2 are for perishable stock, and 3 and 4 for storable stock.
    """
    from numeric import tables
    from numeric.newsvendor import DESIGNS, format_tables
    from numeric.services import all_cores

    pool = nullcontext() if digits is None else all_cores()
    with precision_errors_reported(), progress_bar("Solving") as progress, pool as executor:
        found = tables(
            numbers or DESIGNS,
            horizons=None if horizons is None else horizons.split(","),
            digits=digits,
            executor=executor,
            progress=progress,
        )
    click.echo(format_tables(found, output_format))

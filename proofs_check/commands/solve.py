"""``newsvendor solve``."""

from collections.abc import Callable
from typing import Any

import click

from numeric.newsvendor import INVENTORIES, MAX_HORIZON
from numeric.services import ENGINES, MAX_DIGITS
from proofs_check.commands.terminal import (
    Command,
    format_option,
    precision_errors_reported,
    progress_bar,
)

EXAMPLE = """\b
Example:
  newsvendor solve --horizon 6 --cost 4 --salvage 2 --penalty 8 --prior-shape 1.1
"""


def _number(name: str, symbol: str, text: str, **settings: Any) -> Callable[[Command], Command]:
    """Numbers stay text here, so that ``solve`` reads them exactly."""
    return click.option(name, metavar=symbol, help=text, type=str, show_default=True, **settings)


@click.command("solve", epilog=EXAMPLE)
@_number("--horizon", "N", f"Periods, up to {MAX_HORIZON}, or inf.", required=True)
@_number("--cost", "C", "Price of a unit.", required=True)
@_number("--penalty", "P", "Cost of a unit of lost demand, above C.", required=True)
@_number("--prior-shape", "A1", "Shape of the gamma prior, above 1/L.", required=True)
@_number("--salvage", "H", "Value of a perishable unit left over, below C.")
@_number("--holding", "H", "Cost of carrying a storable unit over, at least 0.")
@click.option(
    "--inventory",
    type=click.Choice(INVENTORIES),
    default="perishable",
    show_default=True,
    help="Whether leftover stock is salvaged or carried over.",
)
@_number("--discount", "BETA", "Discount factor, above 0 and at most 1.", default="1")
@_number("--prior-scale", "S1", "Scale of the gamma prior.", default="1")
@_number("--weibull-shape", "L", "Shape of demand; 1 is exponential.", default="1")
@_number("--initial-stock", "Z", "Storable stock in hand at the start.", default="0")
@click.option(
    "--engine",
    type=click.Choice(ENGINES),
    help="Arb certifies its digits, and is the default wherever it serves.",
)
@_number("--digits", "D", f"Significant digits, up to {MAX_DIGITS}.  [default: 20]")
@click.option("--all", "all_nodes", is_flag=True, help="Every node (n, k), at unit prior scale.")
@format_option("csv", "latex")
def command(output_format: str, **arguments: Any) -> None:
    """Find the optimal first order and the total expected cost.

    Numbers are exact: 1.1 and 11/10 are the same. Every digit printed is right, to one unit in the
    last place.
    """
    from numeric import solve
    from numeric.newsvendor import format_solution

    with precision_errors_reported(), progress_bar("Solving") as progress:
        solution = solve(**arguments, progress=progress)
    click.echo(format_solution(solution, output_format))

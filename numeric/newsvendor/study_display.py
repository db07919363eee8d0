"""The study's tables as text, JSON, CSV, LaTeX or HTML."""

import json
from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import groupby
from typing import Any

from numeric.arguments import show
from numeric.grid import Grid
from numeric.newsvendor.study import COST, DISCOUNTS, LEFTOVER_RATE, Cell, Table
from numeric.values import Value

HORIZONS_NOTE = "The paper gives only the range of its horizons, so its rows may differ from these."
# Tables for reading show fewer float64 digits than JSON and CSV do.
_READING_DIGITS = 6
_QUANTITIES = ("order", "myopic", "cost")


def tables_text(tables: Sequence[Table]) -> str:
    parts = [f"Table {t.number}. {_caption(t)}\n\n{_wide(t).text()}" for t in tables]
    return "\n\n".join([*parts, HORIZONS_NOTE])


def tables_latex(tables: Sequence[Table]) -> str:
    return "\n\n".join([f"% {HORIZONS_NOTE}", *(part for t in tables for part in _floats(t))])


def tables_json(tables: Sequence[Table]) -> str:
    listed = [
        _identity(table) | {"cells": [_record(cell) for cell in table.cells]} for table in tables
    ]
    return json.dumps({"note": HORIZONS_NOTE, "tables": listed}, indent=2)


def tables_csv(tables: Sequence[Table]) -> str:
    records = [_identity(table) | _record(cell) for table in tables for cell in table.cells]
    rows = [[str(value).lower() for value in record.values()] for record in records]
    return Grid(list(records[0]), rows).csv()


def table_html(table: Table) -> str:
    return _wide(table).html(f"Table {table.number}. {_caption(table)}")


FORMATS: dict[str, Callable[[Sequence[Table]], str]] = {
    "text": tables_text,
    "json": tables_json,
    "csv": tables_csv,
    "latex": tables_latex,
}


def _identity(table: Table) -> dict[str, Any]:
    return {
        "table": table.number,
        "inventory": table.inventory,
        "weibull_shape": str(table.weibull_shape),
        "engine": table.engine,
        "certified": table.engine == "arb",
    }


def _record(cell: Cell) -> dict[str, Any]:
    return {
        "penalty": str(cell.penalty),
        "prior_shape": str(cell.prior_shape),
        "discount": show(cell.discount),
        "horizon": cell.horizon,
        "order": str(cell.order),
        "myopic": str(cell.myopic),
        "cost": str(cell.cost),
        "digits": cell.order.digits,
    }


def _caption(table: Table, maths: str = "{}") -> str:
    shape = maths.format(f"l = {table.weibull_shape}")
    demand = "exponential demand" if table.weibull_shape == 1 else f"Weibull demand with {shape}"
    costs = f"{maths.format(f'c = {COST}')}, {maths.format(f'h = {LEFTOVER_RATE}')}"
    kind = "Certified" if table.engine == "arb" else "In float64"
    return (
        f"{table.inventory.capitalize()} stock, {demand}, {costs}, mean demand 1.\n"
        f"Optimal and myopic first orders and optimal cost, for each discount factor. {kind}."
    )


def _wide(table: Table) -> Grid:
    """A row for each penalty, prior shape and horizon, with the discount factors side by side."""
    rows = [
        [*map(str, key), *(_brief(v) for c in cells for v in (c.order, c.myopic, c.cost))]
        for key, cells in groupby(table.cells, lambda c: (c.penalty, c.prior_shape, c.horizon))
    ]
    columns = [f"{name}({show(beta)})" for beta in DISCOUNTS for name in _QUANTITIES]
    return Grid(["p", "a1", "N", *columns], rows)


def _brief(value: Value) -> str:
    digits = value.digits if value.certified else min(value.digits, _READING_DIGITS)
    return str(replace(value, digits=digits))


def _floats(table: Table) -> list[str]:
    """A float for each penalty, so that each fits on a page."""
    spans = "".join(rf" & \multicolumn{{3}}{{c}}{{$\beta = {show(beta)}$}}" for beta in DISCOUNTS)
    header = ["$a_1$", "$N$", *_QUANTITIES * len(DISCOUNTS)]
    floats = []
    for penalty, rows in groupby(_wide(table).rows, lambda row: row[0]):
        grid = Grid(header, [row[1:] for row in rows])
        lines = [
            r"\begin{table}[htbp]",
            r"\centering\scriptsize\setlength{\tabcolsep}{2pt}",
            rf"\caption{{{_caption(table, '${}$')} Penalty $p = {penalty}$.}}",
            rf"\label{{tab:table{table.number}-p{penalty}}}",
            grid.latex(above=f" &{spans}"),
            r"\end{table}",
        ]
        floats.append("\n".join(lines))
    return floats

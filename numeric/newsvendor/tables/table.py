"""A table and its cells, and how they print as text, JSON, CSV, LaTeX or HTML."""

import json
from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import groupby
from typing import Any

from numeric.arguments import Engine, Number, read_number, show
from numeric.errors import InputError
from numeric.newsvendor.parameters import Inventory
from numeric.newsvendor.tables.designs import DESIGNS
from numeric.newsvendor.text_table import TextTable
from numeric.values import Value

HORIZONS_NOTE = "The paper gives only the range of its horizons, so its rows may differ from these."
# Tables for reading show fewer float64 digits than JSON and CSV do.
_READING_DIGITS = 6
_QUANTITIES = ("order", "myopic", "cost")


@dataclass(frozen=True)
class Cell:
    """One problem's first period, with the prior scaled so that mean demand is 1."""

    penalty: int
    prior_shape: int
    discount: Fraction
    horizon: int
    order: Value
    myopic: Value
    """The order that would be best if the first period were the last."""
    cost: Value


@dataclass(frozen=True)
class Table:
    number: int
    inventory: Inventory
    weibull_shape: int
    engine: Engine
    cells: tuple[Cell, ...]
    """Ordered by penalty, prior shape, horizon and discount."""

    def cell(self, *, penalty: int, prior_shape: int, discount: Number, horizon: int) -> Cell:
        """The one cell with these parameters."""
        key = penalty, prior_shape, read_number("discount", discount), horizon
        for cell in self.cells:
            if (cell.penalty, cell.prior_shape, cell.discount, cell.horizon) == key:
                return cell
        raise InputError(f"table {self.number} has no cell with these parameters")

    def _repr_html_(self) -> str:
        return _wide(self).html(f"Table {self.number}. {_caption(self)}")


def format_tables(tables: Sequence[Table], kind: str) -> str:
    """As ``text``, ``json``, ``csv`` or ``latex``."""
    return {"text": _text, "json": _json, "csv": _csv, "latex": _latex}[kind](tables)


def _text(tables: Sequence[Table]) -> str:
    parts = [f"Table {t.number}. {_caption(t)}\n\n{_wide(t).text()}" for t in tables]
    return "\n\n".join([*parts, HORIZONS_NOTE])


def _latex(tables: Sequence[Table]) -> str:
    return "\n\n".join([f"% {HORIZONS_NOTE}", *(part for t in tables for part in _floats(t))])


def _json(tables: Sequence[Table]) -> str:
    listed = [
        _identity(table) | {"cells": [_record(cell) for cell in table.cells]} for table in tables
    ]
    return json.dumps({"note": HORIZONS_NOTE, "tables": listed}, indent=2)


def _csv(tables: Sequence[Table]) -> str:
    records = [_identity(table) | _record(cell) for table in tables for cell in table.cells]
    rows = [[str(value).lower() for value in record.values()] for record in records]
    return TextTable(list(records[0]), rows).csv()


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
    design = DESIGNS[table.number]
    costs = ", ".join(map(maths.format, [f"c = {design.cost}", f"h = {design.leftover_rate}"]))
    kind = "Certified" if table.engine == "arb" else "In float64"
    return (
        f"{table.inventory.capitalize()} stock, {demand}, {costs}, mean demand 1.\n"
        f"Optimal and myopic first orders and optimal cost, for each discount factor. {kind}."
    )


def _wide(table: Table) -> TextTable:
    """A row for each penalty, prior shape and horizon, with the discount factors side by side."""
    rows = [
        [*map(str, key), *(_brief(v) for c in cells for v in (c.order, c.myopic, c.cost))]
        for key, cells in groupby(table.cells, lambda c: (c.penalty, c.prior_shape, c.horizon))
    ]
    discounts = DESIGNS[table.number].discounts
    columns = [f"{name}({show(beta)})" for beta in discounts for name in _QUANTITIES]
    return TextTable(["p", "a1", "N", *columns], rows)


def _brief(value: Value) -> str:
    digits = value.digits if value.certified else min(value.digits, _READING_DIGITS)
    return str(replace(value, digits=digits))


def _floats(table: Table) -> list[str]:
    """A float for each penalty, so that each fits on a page."""
    discounts = DESIGNS[table.number].discounts
    spans = "".join(rf" & \multicolumn{{3}}{{c}}{{$\beta = {show(beta)}$}}" for beta in discounts)
    header = ["$a_1$", "$N$", *_QUANTITIES * len(discounts)]
    floats = []
    for penalty, rows in groupby(_wide(table).rows, lambda row: row[0]):
        printed = TextTable(header, [row[1:] for row in rows])
        lines = [
            r"\begin{table}[htbp]",
            r"\centering\scriptsize\setlength{\tabcolsep}{2pt}",
            rf"\caption{{{_caption(table, '${}$')} Penalty $p = {penalty}$.}}",
            rf"\label{{tab:table{table.number}-p{penalty}}}",
            printed.latex(above=f" &{spans}"),
            r"\end{table}",
        ]
        floats.append("\n".join(lines))
    return floats

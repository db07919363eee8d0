"""A solution as text, JSON, CSV, LaTeX or HTML."""

import json
from dataclasses import replace
from itertools import islice
from typing import Any

from numeric.newsvendor.nodes import Optimum
from numeric.newsvendor.text_table import TextTable

_NODES_CAPTION = "Every node (n, k), at unit prior scale"
_NODES_IN_A_NOTEBOOK = 55


def format_solution(solution: Optimum, kind: str) -> str:
    """As ``text``, ``json``, ``csv`` or ``latex``."""
    return {"text": _text, "json": _json, "csv": _csv, "latex": _latex}[kind](solution)


def _text(solution: Optimum) -> str:
    lines = {_order_name(solution): str(solution.order_value), "cost": str(solution.cost_value)}
    if lines["cost"] == "inf":
        lines["cost"] = "infinite, as nothing is discounted; the order is its limit as N grows"
    lines["digits"] = _guarantee(solution)
    width = max(map(len, lines))
    text = "\n".join(f"{name:<{width}}  {value}" for name, value in lines.items())
    return f"{text}\n\n{_NODES_CAPTION}:\n{_nodes(solution).text()}" if solution.nodes else text


def _json(solution: Optimum) -> str:
    data: dict[str, Any] = _summary(solution)
    data["order_bounds"] = solution.order_value.decimal_bounds()
    data["cost_bounds"] = solution.cost_value.decimal_bounds()
    data["problem"] = solution.problem.keywords()
    if solution.nodes:
        data["nodes"] = [
            {"n": n, "k": k, "order": str(node.order_value), "cost": str(node.cost_value)}
            for (n, k), node in solution.nodes.items()
        ]
    return json.dumps(data, indent=2)


def _csv(solution: Optimum) -> str:
    if solution.nodes:
        return _nodes(solution).csv()
    summary = _summary(solution)
    return TextTable(list(summary), [[str(value).lower() for value in summary.values()]]).csv()


def _latex(solution: Optimum) -> str:
    comment = f"% Significant digits: {_guarantee(solution)}"
    if not solution.nodes:
        return f"{comment}\n{_first_period(solution).latex()}"
    printed = replace(_nodes(solution), header=["$n$", "$k$", "$q_{n,k}$", "$v_{n,k}$"])
    return f"{comment}\n% {_NODES_CAPTION}\n{printed.latex()}"


def solution_html(solution: Optimum) -> str:
    page = _first_period(solution).html(f"Significant digits: {_guarantee(solution)}")
    if len(solution.nodes) > _NODES_IN_A_NOTEBOOK:
        caption = f"The first {_NODES_IN_A_NOTEBOOK} nodes (n, k), at unit prior scale"
        return page + _nodes(solution, _NODES_IN_A_NOTEBOOK).html(caption)
    return page + _nodes(solution).html(_NODES_CAPTION) if solution.nodes else page


def _summary(solution: Optimum) -> dict[str, Any]:
    return {
        "order": str(solution.order_value),
        "cost": str(solution.cost_value),
        "digits": solution.digits,
        "certified": solution.certified,
        "engine": solution.engine,
    }


def _order_name(solution: Optimum) -> str:
    return "order up to" if solution.problem.inventory == "storable" else "order"


def _guarantee(solution: Optimum) -> str:
    kind = "certified" if solution.certified else "by an error estimate, not certified"
    return f"{solution.digits}, {kind} ({solution.engine})"


def _first_period(solution: Optimum) -> TextTable:
    row = [str(solution.order_value), str(solution.cost_value)]
    return TextTable([_order_name(solution), "cost"], [row])


def _nodes(solution: Optimum, most: int | None = None) -> TextTable:
    rows = [
        [str(n), str(k), str(node.order_value), str(node.cost_value)]
        for (n, k), node in islice(solution.nodes.items(), most)
    ]
    return TextTable(["n", "k", "order", "cost"], rows)

"""The charts of the paper's report. Every point is computed when the report is made."""

from collections.abc import Callable
from fractions import Fraction
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from proofs_check.claims.document import Picture, Results
from proofs_check.papers.bisi_dada_tokdar.experiments import impact
from proofs_check.papers.bisi_dada_tokdar.experiments.trials import Point, exact, solved
from proofs_check.papers.bisi_dada_tokdar.statements.exponential import COR1A, LAST_ORDER
from proofs_check.papers.bisi_dada_tokdar.statements.limits import EQ18
from proofs_check.render.report.blocks import COLOURS

#: The costs of the paper's numerical study, with its least informative prior.
_STUDY = exact(c=4, h=2, p=8, a1=2)
_DISCOUNTED = {**_STUDY, **exact(beta="9/10")}
_DIGITS = 8
_TRUE: dict[str, Any] = {"color": COLOURS["proved"], "linewidth": 1.8}
_PRINTED: dict[str, Any] = {"color": COLOURS["refuted"], "linewidth": 1.8, "linestyle": "--"}
_GUIDE: dict[str, Any] = {"color": COLOURS["definition"], "linewidth": 1, "linestyle": ":"}


def illustrating(results: Results) -> list[Picture]:
    """The charts that illustrate any of these results."""
    ids = {id.partition(".")[0] for id in results}
    charts: dict[Callable[[], Picture], set[str]] = {
        order_against_discount: {"cor1a"},
        convergence: {"eq18"},
        storable_cost: {"thm6a", "thm6b"},
    }
    return [chart() for chart, subjects in charts.items() if subjects & ids]


def order_against_discount(horizon: int = 20, figure: Figure | None = None) -> Picture:
    fixed = {**exact(N=horizon), **_STUDY}
    points = [{**fixed, "beta": Fraction(step, 40)} for step in range(1, 41)]
    printed = [float(impact.printed_orders(COR1A, LAST_ORDER, point)(1, 0)) - 1 for point in points]
    figure, axes = _axes(r"Discount factor $\beta$", "First order", figure)
    discounts = [float(point["beta"]) for point in points]
    axes.plot(discounts, printed, label="Corollary 1(a) as printed", **_PRINTED)
    axes.plot(discounts, list(map(_order, points)), label="Optimal", **_TRUE)
    axes.set_xlim(0, 1)
    axes.legend()
    caption = (
        "The first order by printed Corollary 1(a), and by the Bellman equation. "
        f"Perishable stock and exponential demand, with {_setting(fixed)}."
    )
    return Picture("discount", "Printed against true order", caption, figure)


def convergence(longest: int = 50, figure: Figure | None = None) -> Picture:
    horizons = range(1, longest + 1)
    limit, printed = _order(_DISCOUNTED), float(impact.printed_limit(EQ18, _DISCOUNTED)) - 1
    figure, axes = _axes("Horizon $N$", "First order", figure)
    axes.axhline(printed, label=f"Limit by (18) as printed: {printed:.4f}", **_PRINTED)
    axes.axhline(limit, label=f"Corrected limit: {limit:.4f}", **_GUIDE)
    orders = [_order({**_DISCOUNTED, **exact(N=horizon)}) for horizon in horizons]
    axes.plot(horizons, orders, ".", label="Optimal order", **_TRUE)
    axes.set_xlim(0, longest + 1)
    axes.legend(loc="center right")
    caption = (
        "The optimal first order for each horizon, beside the limits that (18) and its correction "
        f"give. Perishable stock and exponential demand, with {_setting(_DISCOUNTED)}."
    )
    title = "Convergence to the corrected limit"
    return Picture("convergence", title, caption, figure)


def storable_cost(horizon: int = 5) -> Picture:
    point = {**exact(N=horizon), **_DISCOUNTED}
    solution = solved(point, storable=True, digits=_DIGITS)
    best, least = float(solution.order), float(solution.cost)
    levels = [Fraction(step, 40) for step in range(round(120 * best) + 1)]
    costs = [float(cost.value) for cost in solution.cost_curve(levels)]
    figure, axes = _axes("Order-up-to level $q$", r"Expected cost $G_1(q \mid a_1, 1)$")
    axes.plot(list(map(float, levels)), costs, **_TRUE)
    axes.plot(best, least, "o", color="black")
    label = f"Minimum {least:.4f}\nat $q$ = {best:.4f}"
    axes.annotate(label, (best, least), (0, 14), textcoords="offset points", ha="center")
    axes.set_xlim(0, float(levels[-1]))
    caption = (
        "The cost of Theorem 6 in the first period, and its minimum. Storable stock and "
        f"exponential demand, with {_setting(point)}."
    )
    return Picture("storable", "The storable cost function", caption, figure)


def _order(point: Point) -> float:
    return float(solved(point, digits=_DIGITS).order)


def _setting(point: Point) -> str:
    return f"{impact.setting(point)} and S1 = 1"


def _axes(across: str, up: str, figure: Figure | None = None) -> tuple[Figure, Axes]:
    """New axes: in a figure of their own, or right of those that ``figure`` has."""
    figure = figure or Figure(layout="constrained")
    columns = figure.add_gridspec(1, len(figure.axes) + 1)
    for column, earlier in enumerate(figure.axes):
        earlier.set_subplotspec(columns[column])
    return figure, figure.add_subplot(columns[-1], xlabel=across, ylabel=up)

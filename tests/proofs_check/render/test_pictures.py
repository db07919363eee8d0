"""The pictures show the right numbers, and the graph can be read."""

import random
from collections import defaultdict
from itertools import pairwise

import pytest

from proofs_check.papers.bisi_dada_tokdar.write_up import charts
from proofs_check.render.report import graph_layout


def curves(picture):
    return {line.get_label().split(":")[0]: line for line in picture.figure.axes[0].get_lines()}


def test_orders_against_the_discount():
    # With a1 = 2 and (p - h)/(c - h) = 3, (26) gives these by hand for two and three periods.
    def last(shape):
        return 3 ** (1 / shape)

    def braces(shape, order):
        return shape * order(shape) - (shape + 1) * order(shape + 1) + 1

    def last_but_one(shape):
        return (3 + braces(shape, last) / 2) ** (1 / shape)

    true = (3 + braces(2, last_but_one) / 2 + braces(3, last) / 4) ** 0.5 - 1
    printed = (braces(2, last_but_one) / 2 + last_but_one(3) ** 3) ** 0.5 - 1
    lines = curves(charts.order_against_discount(horizon=3))
    assert dict(lines["Optimal"].get_xydata())[0.5] == pytest.approx(true)
    assert dict(lines["Corollary 1(a) as printed"].get_xydata())[0.5] == pytest.approx(printed)


def test_orders_converge_to_the_corrected_limit():
    lines = {name: line.get_ydata() for name, line in curves(charts.convergence()).items()}
    assert lines["Optimal order"][0] == pytest.approx(3**0.5 - 1)
    assert lines["Optimal order"][-1] == pytest.approx(lines["Corrected limit"][0], abs=1e-3)
    # Printed, (18) is the quadratic l^2 - 1.8 l = 1.2.
    assert lines["Limit by (18) as printed"][0] == pytest.approx(0.9 + 2.01**0.5 - 1)


def test_the_storable_minimum_lies_at_the_bottom_of_its_curve():
    cost, minimum = charts.storable_cost().figure.axes[0].get_lines()
    (lowest,) = minimum.get_ydata()
    assert 0 <= min(cost.get_ydata()) - lowest < 0.01


def test_implied_edges_are_dropped():
    graph = {"c": ["a", "b"], "b": ["a"], "a": []}
    assert graph_layout.essential(graph) == {"a": [], "b": ["a"], "c": ["b"]}


def test_a_circle_loses_one_edge():
    graph = graph_layout.essential({"a": ["c"], "b": ["a"], "c": ["b"]})
    assert sorted(map(len, graph.values())) == [0, 1, 1]


def test_a_path_through_hidden_nodes_becomes_an_edge():
    graph = {"a": [], "x": ["a"], "y": ["x"], "b": [], "c": ["y", "b"]}
    assert graph_layout.contracted(graph, {"a", "b", "c"}) == {"a": [], "b": [], "c": ["a", "b"]}


def test_edges_run_down_and_nodes_do_not_overlap():
    rng = random.Random(0)
    names = [f"n{number}" for number in range(40)]
    graph = graph_layout.essential(
        {n: rng.sample(names[:i], min(i, 2)) for i, n in enumerate(names)}
    )
    widths = {name: rng.uniform(20, 70) for name in names}
    layout = graph_layout.lay_out(graph, widths, 400)
    assert all(layout.rows[above] < layout.rows[name] for name in names for above in graph[name])
    rows = defaultdict(list)
    for (name, row), place in layout.places.items():
        half = widths[name] / 2 if layout.rows[name] == row else 0
        rows[row].append((place - half, place + half))
    assert all(left[1] < right[0] for row in rows.values() for left, right in pairwise(sorted(row)))

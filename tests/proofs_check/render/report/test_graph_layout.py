"""The graph of what rests on what can be read."""

import random
from collections import defaultdict
from itertools import pairwise

from proofs_check.render.report import graph_layout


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

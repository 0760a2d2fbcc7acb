"""The function in docs/forest.md, as it is printed there, against networkx."""

import doctest
import random
from pathlib import Path

import networkx as nx
import pytest
from support.forest_arcs import arcs_of

from loglist import LinkCutForest


@pytest.fixture(scope="module")
def add_edge():
    page = (Path(__file__).parents[2] / "docs" / "forest.md").read_text("utf-8")
    (source,) = [each.source for each in doctest.DocTestParser().get_examples(page) if "def " in each.source]
    names = {}
    exec(source, names)
    return names["add_edge"]


@pytest.mark.parametrize("greatest_cost", [3, 10**6])
def test_the_forest_is_minimal_as_edges_arrive(backend, add_edge, greatest_cost):
    rng = random.Random(greatest_cost)
    forest, graph, total = LinkCutForest(40, backend=backend), nx.MultiGraph(), 0
    for count in range(1, 201):
        v, w, cost = rng.randrange(40), rng.randrange(40), rng.randint(-2, greatest_cost)
        graph.add_edge(v, w, weight=cost)
        total += add_edge(forest, v, w, cost)
        if count % 20 == 0:
            best = nx.minimum_spanning_tree(graph)
            arcs = [
                (v, parent, cost) for v, (parent, cost) in enumerate(arcs_of(forest)) if parent is not None
            ]
            assert total == sum(cost for *_, cost in arcs) == best.size("weight")
            assert len(arcs) == best.number_of_edges()
            assert all(cost in [edge["weight"] for edge in graph[v][w].values()] for v, w, cost in arcs)

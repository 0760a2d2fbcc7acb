"""The forest's model is held to worked answers."""

import pytest

from loglist.testing import ReferenceForest


@pytest.fixture
def forest():
    """The tree 3 - 2 - 1 - 4 under 1 - 0, and 5 alone. The arc above v costs v, and its toll is 10 v."""
    forest = ReferenceForest(6)
    for v, w in [(1, 0), (2, 1), (3, 2), (4, 1)]:
        forest.link(v, w, v)
    forest.arc_weights["toll"] = [99, 10, 20, 30, 40, 99]
    forest.vertex_weights["mass"] = [0, 5, 1, 7, 1, 2]
    return forest


def test_shape(forest):
    assert [forest.lca(3, w) for w in range(6)] == [0, 1, 2, 3, 1, None]
    assert [forest.depth(v) for v in range(6)] == [0, 1, 2, 3, 2, 0]
    assert [forest.ancestor(3, k) for k in range(5)] == [3, 2, 1, 0, None]
    assert [forest.subtree_size(v) for v in range(6)] == [5, 4, 2, 1, 1, 1]


def test_a_path_has_its_top_vertex_but_not_the_arc_above(forest):
    mass, toll = forest.vertex_weights["mass"], forest.arc_weights["toll"]
    assert (mass.sum(3, 4), toll.sum(3, 4), mass.sum(3), toll.sum(3), toll.sum(3, 3)) == (14, 90, 13, 60, 0)
    toll.add(1, 3, 4)
    mass.negate(2, 4)
    assert (list(toll), list(mass)) == ([0, 10, 21, 31, 41, 0], [0, -5, -1, 7, -1, 2])


def test_a_tie_goes_to_the_far_end(forest):
    mass = forest.vertex_weights["mass"]
    forest.set_cost(3, 1)
    assert (mass.argmin(3, 4), mass.argmin(4, 3), forest.min_cost_vertex(3)) == (4, 2, 1)


def test_weights_stay_on_their_edges_and_go_with_them(forest):
    forest.evert(3)
    assert list(forest.arc_weights["toll"]) == [10, 20, 30, 0, 40, 0]
    assert [forest.search_cost(0, a) for a in (0, 1, 2.5, 9)] == [3, 0, 1, 2]
    assert forest.cut(1) == 2
    forest.link(1, forest.add_vertex())
    assert list(forest.arc_weights["toll"]) == [10, 0, 30, 0, 40, 0, 0]


@pytest.mark.parametrize(
    ("error", "call"),
    [
        (ValueError, lambda f: f.link(0, 3)),
        (ValueError, lambda f: f.link(3, 5)),
        (ValueError, lambda f: f.set_cost(0, 1)),
        (ValueError, lambda f: f.ancestor(3, -1)),
        (ValueError, lambda f: f.arc_weights["toll"][0]),
        (ValueError, lambda f: f.arc_weights["toll"].min(2, 2)),
        (ValueError, lambda f: f.vertex_weights["mass"].sum(0, 5)),
        (ValueError, lambda f: f.vertex_weights.update(mass=[1])),
        (IndexError, lambda f: f.depth(-1)),
        (TypeError, lambda f: f.add_cost(3, "1")),
    ],
)
def test_refusals(forest, error, call):
    with pytest.raises(error):
        call(forest)

"""Single calls: what they refuse, and the rules for numbers."""

import math
import sys
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
from support.forest_arcs import arcs_of

from loglist import LinkCutForest


def path(backend, costs):
    """Vertex 0 is the root, and ``costs[v - 1]`` is on the arc from v."""
    forest = LinkCutForest(len(costs) + 1, backend=backend)
    for v, cost in enumerate(costs, 1):
        forest.link(v, v - 1, cost)
    return forest


REFUSALS = [
    ("parent", (4,), IndexError, "unknown vertex 4: the forest has 4 vertices"),
    ("evert", (-1,), IndexError, "unknown vertex -1"),
    ("root", (10**30,), IndexError, f"unknown vertex {10**30}"),
    ("connected", (0, 9), IndexError, "unknown vertex 9"),
    ("link", (3, 9), IndexError, "unknown vertex 9"),
    ("cut", (1.0,), TypeError, "a vertex must be an integer, not float"),
    ("link", (0, 2), ValueError, "cycle"),
    ("link", (3, 3), ValueError, "cycle"),
    ("link", (1, 3), ValueError, "1, which is not a root"),
    ("link", (3, 0, "5"), TypeError, "a cost must be a real number, not str"),
    ("link", (3, 0, None), TypeError, "not NoneType"),
    ("link", (3, 0, 1j), TypeError, "not complex"),
    ("cut", (0,), ValueError, "vertex 0 is a root"),
    ("cost", (3,), ValueError, "vertex 3 is a root"),
    ("min_cost_vertex", (0,), ValueError, "is a root"),
    ("max_cost_vertex", (0,), ValueError, "is a root"),
    ("add_cost", (2, None), TypeError, "must be a real number"),
    ("add_cost", (2, math.inf), ValueError, "must be finite"),
    ("add_cost", (0, math.nan), ValueError, "must be finite"),
    ("add_cost", (2, 0.5), TypeError, "Decimal"),
    ("search_cost", (2, "1"), TypeError, "must be a real number"),
]


@pytest.mark.parametrize(("name", "arguments", "error", "message"), REFUSALS)
def test_a_refused_call_changes_nothing(backend, name, arguments, error, message):
    forest = path(backend, [1, Decimal(2)])
    assert forest.add_vertex() == 3
    with pytest.raises(error, match=message):
        getattr(forest, name)(*arguments)
    forest.check()
    assert arcs_of(forest) == [(None, None), (0, 1), (1, 2), (None, None)]


@pytest.mark.parametrize(
    ("n", "name", "error", "message"),
    [
        (-1, "splay", ValueError, "cannot be negative"),
        (2.0, "splay", TypeError, "integer"),
        (2**40, "splay", MemoryError, "at most 1,073,741,824 vertices"),
        (1, "btree", ValueError, "unknown backend 'btree': choose from 'splay', 'biased'"),
        (1, None, TypeError, "must be a name"),
    ],
)
def test_a_bad_forest_is_refused(n, name, error, message):
    with pytest.raises(error, match=message):
        LinkCutForest(n, backend=name)


def test_it_describes_itself(backend):
    forest = path(backend, [1, 2])
    assert (len(forest), forest.backend, LinkCutForest().backend) == (3, backend, "splay")
    assert repr(forest) == f"<LinkCutForest vertices=3 arcs=2 backend={backend!r}>"
    assert sys.getsizeof(path(backend, range(100))) > 30 * sys.getsizeof(LinkCutForest())


def test_ties_go_to_the_arc_nearest_the_root(backend):
    forest = path(backend, [5, 1, 9, 1.0, 9, 5])
    assert (forest.min_cost_vertex(6), forest.max_cost_vertex(6)) == (2, 3)
    forest.evert(6)
    assert (forest.min_cost_vertex(0), forest.max_cost_vertex(0)) == (3, 4)


@pytest.mark.parametrize("number", [int, float, Fraction, Decimal, np.int32, np.longdouble])
def test_search(backend, number):
    forest = path(backend, [number(10 * (20 - v)) for v in range(20)])
    for a in range(0, 220, 5):
        assert forest.search_cost(20, a) == (0 if a < 10 else 21 - min(a // 10, 20))
    assert [forest.search_cost(20, a) for a in (math.inf, -math.inf, math.nan)] == [1, 0, 0]
    assert forest.search_cost(0, 5) == 0


def test_an_untouched_cost_reads_back_as_stored(backend):
    costs = [0.1, 1e-300, True, np.float32(0.1), Fraction(1, 3), 10**40]
    forest = path(backend, costs)
    for v in range(7):
        forest.evert(v)
        forest.min_cost_vertex(6 if v < 6 else 0)
    forest.evert(0)
    assert all(forest.cost(v) is cost for v, cost in enumerate(costs, 1))


def test_floats_are_summed_exactly_and_nan_propagates(backend):
    assert path(backend, [1e16, 1.0, -1e16]).path_cost(3) == 1.0
    forest = path(backend, [1.0, math.nan, -5.0])
    assert math.isnan(forest.path_cost(3))
    assert (forest.min_cost_vertex(3), forest.max_cost_vertex(3), forest.path_cost(1)) == (2, 2, 1.0)


def test_a_vertex_can_be_any_index(backend):
    forest = LinkCutForest(np.int64(2), backend=backend)
    forest.link(np.int8(1), False)
    assert type(forest.parent(True)) is int
    assert forest.cost(1) == 0

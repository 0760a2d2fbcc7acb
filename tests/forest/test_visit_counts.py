"""The bounds, by counting node visits. ``python -m benchmarks forest`` prints the whole table."""

import random
from math import log2

import pytest
from support.forest_workloads import WORKLOADS, visits_of, visits_per_level, workload

from loglist import COMPILED, LinkCutForest, LogList
from loglist._core import node_visits as visits

SMALL, LARGE = (2**8, 2**16) if COMPILED else (2**7, 2**9)
# A cost of log² n would double from 2^8 to 2^16.
FLAT = 1.3


@pytest.mark.parametrize("name", WORKLOADS)
def test_visits_per_level_stay_flat(name):
    figures = []
    for n in (SMALL, LARGE):
        work = workload(name, n, max(n // 2, 4000) if COMPILED else 200)
        mean, _ = visits_per_level("splay", n, *work)
        _, dearest = visits_per_level("biased", n, *work)
        assert 0 < mean < 8
        assert 0 < dearest < 45
        figures.append((mean, dearest))
    (small_mean, small_dearest), (large_mean, large_dearest) = figures
    assert large_dearest < FLAT * small_dearest
    # A splay tree's mean is a multiple of log n less a constant, which weighs more at the smaller size.
    assert large_mean < 1.5 * small_mean


def test_the_count_shows_a_dear_splay():
    _, dearest = visits_per_level("splay", LARGE // 4, *workload("sequential sweeps", LARGE // 4, 0))
    assert dearest * log2(LARGE // 4) > LARGE // 4


@pytest.mark.parametrize("shape", ["path", "deep random tree", "nested paths"])
def test_visits_for_paths_between_vertices_stay_flat(backend, shape):
    figures = []
    for n in (SMALL * 4, LARGE) if COMPILED else (SMALL, LARGE):
        forest, rng = LinkCutForest(n, backend=backend), random.Random(1)
        forest.vertex_weights["w"] = range(n)
        visits_of(forest, workload(shape, n, 0)[0])
        w, counts = forest.vertex_weights["w"], []
        w.sum(n - 1)
        # A mean needs enough calls to pay for the chain that the links left.
        for _ in range(n // 8 if backend == "splay" else min(n // 8, 2000)):
            a, b = rng.randrange(1, n), rng.randrange(n)
            counts += visits_of(w, [("sum", a, b), ("add", 1, a, b), ("argmin", a, b), ("__setitem__", a, 1)])
            calls = [("lca", a, b), ("depth", a), ("ancestor", a, b), ("subtree_size", b), ("set_cost", a, 1)]
            counts += visits_of(forest, calls)
        figures.append((max(counts) if backend == "biased" else sum(counts) / len(counts)) / log2(n))
    assert 0 < figures[1] < FLAT * figures[0]


def list_calls(n, count):
    rng = random.Random(n)
    for _ in range(count):
        i, j, k, l = sorted(rng.sample(range(n), 4))
        yield from [("reverse", i, k), ("swap", i, j, k, l), ("add", 3, i, l), ("insert", j, 5), ("pop", k)]
        yield from [("argmin", j, l), ("__setitem__", i, 7), ("append", 1), ("pop", 0), ("handle", l)]


def test_visits_on_a_list_stay_flat(backend):
    figures = []
    for n in (SMALL, LARGE):
        xs = LogList(range(n), backend=backend)
        xs.sum()
        counts = visits_of(xs, list_calls(n, 1000 if COMPILED else 30))
        figures.append((max(counts) if backend == "biased" else sum(counts) / len(counts)) / log2(n))
    assert 0 < figures[1] < FLAT * figures[0]


def visits_during(call):
    before = visits()
    call()
    return visits() - before


@pytest.fixture
def chain(backend):
    """Appending leaves a splay tree one long chain."""
    xs = LogList(backend=backend)
    for value in range(LARGE):
        xs.append(value)
    return xs


def test_sequential_access_is_linear(chain):
    for walk in (iter, reversed, LogList.handles, iter):
        assert visits_during(lambda walk=walk: list(walk(chain))) < 12 * LARGE


def test_the_ends_cost_no_visit(chain):
    chain.reverse(0, 5)
    chain.rotate(3)
    assert visits_during(lambda: (chain.first(), chain.last())) == 0
    assert (chain.value(chain.first()), chain.value(chain.last())) == (LARGE - 3, LARGE - 4)


def test_stepping_to_and_fro_does_not_repeat_a_long_walk(chain):
    chain[-1], chain[0]
    for at in (0, LARGE // 2, LARGE - 2):
        assert visits_during(lambda at=at: [chain[at + step % 2] for step in range(LARGE)]) < 64 * LARGE


@pytest.mark.parametrize("ask", [LogList.holds, lambda _, handle: handle.owner], ids=["holds", "owner"])
def test_a_handle_deep_in_another_list_is_not_climbed_from_each_time(chain, backend, ask):
    first, other = chain.first(), LogList([1], backend=backend)
    assert visits_during(lambda: [ask(other, first) for _ in range(LARGE)]) < 4 * LARGE * log2(LARGE)

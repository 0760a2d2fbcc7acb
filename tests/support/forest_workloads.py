"""Seeded trees and runs of calls on them, for counting node visits and for timing."""

import random
from math import log2

from loglist import LinkCutForest
from loglist._core import node_visits as visits

# The parent of vertex v > 0, which is an earlier vertex.
SHAPES = {
    "path": lambda v, n, rng: v - 1,
    "star": lambda v, n, rng: 0,
    "caterpillar": lambda v, n, rng: v - 1 if v % 2 else v - 2,
    "complete binary tree": lambda v, n, rng: (v - 1) // 2,
    "random tree": lambda v, n, rng: rng.randrange(v),
    "deep random tree": lambda v, n, rng: rng.randrange(max(0, v - 10), v),
    # Paths of n/2, n/4, ... vertices, each hung from the top of the last. n is a power of two.
    "nested paths": lambda v, n, rng: 2 * v - n if (n - v).bit_count() == 1 else v - 1,
}
QUERIES = ["path_cost", "min_cost_vertex", "max_cost_vertex", "cost", "parent", "root", "negate_cost"]


def random_calls(parents, count, rng):
    """Queries, updates and everts on random vertices. An arc is cut and linked again, so the shape lasts."""
    calls = []
    while len(calls) < count:
        v, choice = rng.randrange(1, len(parents)), rng.random()
        if choice < 0.2:
            calls += [("evert", parents[v]), ("cut", v), ("link", v, parents[v], rng.randrange(100))]
        elif choice < 0.4:
            calls.append(("evert", v))
        elif choice < 0.5:
            calls.append(("add_cost", v, rng.randrange(-9, 10)))
        elif choice < 0.55:
            calls.append(("search_cost", v, rng.randrange(100)))
        else:
            calls.append((rng.choice(QUERIES), v))
    return without_calls_on_a_root(calls)


def without_calls_on_a_root(calls):
    root = 0
    for name, v, *rest in calls:
        root = v if name == "evert" else root
        if v != root or name not in ("min_cost_vertex", "max_cost_vertex", "cost"):
            yield name, v, *rest


def sweeps(parents, count, rng):
    """Down the whole path and up again, at least once, which leaves a splay tree a chain each time."""
    n = len(parents)
    return (("path_cost", min(step % (2 * n), ~step % (2 * n))) for step in range(max(count, 2 * n)))


def everts(parents, count, rng):
    """One end, the other end, then anywhere."""
    n = len(parents)
    return (("evert", (n - 1, 0, rng.randrange(n))[step % 3]) for step in range(count))


def deep_queries(parents, count, rng):
    """On nested paths, these would cost log² n if the path trees ignored the weights."""
    n = len(parents)
    return (("path_cost", n - rng.randint(1, 2 ** rng.randrange(8))) for _ in range(count))


WORKLOADS = {
    **{shape: (shape, random_calls) for shape in SHAPES},
    "nested paths": ("nested paths", deep_queries),
    "sequential sweeps": ("path", sweeps),
    "repeated everts": ("caterpillar", everts),
}


def workload(name, n, count):
    """The links that build the tree, and about ``count`` calls on it."""
    rng = random.Random(n)
    shape, calls = WORKLOADS[name]
    parents = [None, *(SHAPES[shape](v, n, rng) for v in range(1, n))]
    links = [("link", v, parents[v], rng.randrange(100)) for v in range(1, n)]
    return links, list(calls(parents, count, rng))


def visits_of(forest, calls):
    counts = []
    for name, *arguments in calls:
        before = visits()
        getattr(forest, name)(*arguments)
        counts.append(visits() - before)
    return counts


def visits_per_level(backend, n, links, calls):
    """The mean over the calls, and the most for any call or link, each divided by log2 n."""
    forest = LinkCutForest(n, backend=backend)
    building, using = visits_of(forest, links), visits_of(forest, calls)
    return sum(using) / len(using) / log2(n), max(building + using) / log2(n)

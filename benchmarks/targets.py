"""The default backend against the table that it is tuned for."""

import gzip
import json
import random

from benchmarks import _works as works
from benchmarks._data import DATA
from benchmarks._timing import allocated, print_header, print_size, print_verdict, race
from benchmarks._works import MAKERS
from loglist import LogList

TRACE = DATA / "editing-traces/automerge-paper.json.gz"
SIZES = (10**3, 10**5, 10**6)


def rows(large):
    """Each row: work, n, target, the peer's name, and a function that gives our and the peer's entries.

    A target below 1 means so many times faster.
    """

    def both(n, ours, theirs=None, peer="list", values=range):
        def entries():
            items = list(values(n))
            return (ours, LogList(items, backend="btree")), (theirs or ours, MAKERS[peer](items))

        return peer, entries

    def shuffled(n):
        return random.Random(2).sample(range(n), n)

    def floats(n):
        return [1000 * value / n + 0.1 for value in shuffled(n)]

    def ranks():
        items = list(range(large))
        xs = LogList(items, backend="btree")
        return (works.rank_work(xs), xs), (works.read, items)

    def building():
        items = list(range(large))
        return (works.calling(MAKERS["btree"]), items), (works.calling(list), items)

    def equality(twin):
        def entries():
            items = list(range(10**5))
            others = twin(items)
            xs, ys = LogList(items, backend="btree"), LogList(others, backend="btree")
            return (works.calling(ys.__eq__), xs), (works.calling(others.__eq__), items)

        return "list", entries

    sizes = [n for n in SIZES if n <= large]
    for title, work, target in (
        ("`xs[i]`", works.read, 2),
        ("`xs[i] = v`", works.write, 2.5),
        ("`append` and `pop()`", works.append_pop, 2.5),
    ):
        for n in sizes:
            yield title, n, target, *both(n, work)
    yield "iteration", large, 1.5, *both(large, works.iterate)
    yield "building from a list", large, 3, "list", building
    yield "`insert` and `del`", 10**3, 1, *both(10**3, works.insert_delete)
    yield "`insert` and `del`", large, 1 / 300, *both(large, works.insert_delete)
    yield "`reverse` of a third", large, 1 / 1000, *both(large, works.reverse, works.reverse_by_slices)
    yield "`move` of a third", large, 1 / 1000, *both(large, works.move, works.move_by_slices)
    for kind, values in (("ints", shuffled), ("floats", floats)):
        entries = both(large, works.add_min, works.add_min_array, "NumPy", values)
        yield f"`add` and `min` on a third, {kind}", large, 1 / 20, *entries
    yield "`rank`, against `xs[i]`", large, 5, "list", ranks
    yield "`pop(0)`, `insert(0, v)`", large, 3, *both(large, works.at_front, works.at_front_of_deque, "deque")
    yield "`sort`", 10**5, 1.5, *both(10**5, works.sort, values=shuffled)
    yield "`in`", 10**5, 1.5, *both(10**5, works.calling(lambda xs: -1 in xs))
    yield "`==`, the same objects", 10**5, 1.5, *equality(list)
    yield "`==`, equal objects", 10**5, 1.5, *equality(lambda items: list(range(len(items))))
    yield "slicing out a third", 10**5, 1.5, *both(10**5, works.slice_out)
    yield "`copy`", 10**5, 1.5, *both(10**5, works.calling(lambda xs: xs.copy()))
    if TRACE.exists():
        yield "automerge-paper trace", "", 1 / 5, "list", replaying


def replaying():
    patches = [
        patch for txn in json.loads(gzip.decompress(TRACE.read_bytes()))["txns"] for patch in txn["patches"]
    ]

    def replay(make):
        document = make()
        for position, deleted, text in patches:
            document[position : position + deleted] = text

    return (works.calling(replay), MAKERS["btree"]), (works.calling(replay), list)


def edited(values):
    xs = LogList(values, backend="btree")
    works.insert_delete(xs, len(values) // 10)()
    works.reverse(xs, len(values) // 100)()
    return xs


def run(quick, only=""):
    large = 10**5 if quick else 10**6
    print_header("Work", "n", "Ours", "Peer", "Ratio", "Target", "Met")
    for title, n, target, peer, entries in rows(large):
        if only not in title:
            continue
        ours, theirs = race(dict(enumerate(entries())), 3 if quick else 15).values()
        print_verdict(title, n, ours, peer, theirs, target)
    values = list(range(large))
    for title, n, build, target in (
        ("memory an element", large, lambda: LogList(values, backend="btree"), 12),
        ("memory an element, after edits", large, lambda: edited(values), 12),
        # Many lists, so that what the interpreter keeps in its free lists does not count.
        (
            "memory of a one-element list",
            1000,
            lambda: [LogList([7], backend="btree") for _ in range(1000)],
            300,
        ),
    ):
        print_size(title, n, allocated(build) / n, target)

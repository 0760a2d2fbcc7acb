"""Range arithmetic on the numbers that people have, and what it costs the other calls.

``BASELINE`` names a Python that has another build of loglist, to compare with, and the ``bench`` extra.
"""

import json
import os
import random
import subprocess
import sys
from functools import partial
from pathlib import Path

import numpy

from benchmarks import _works as works
from benchmarks._timing import allocated, print_header, print_size, print_verdict, race, timed
from loglist import LogList

BASELINE = "LOGLIST_BASELINE_PYTHON"
# Against the last build whose machine numbers took 128 bits in each row.
BASELINE_TARGETS = {"btree": 1 / 2.5, "splay": 1 / 2, "biased": 1 / 2}


def any_float(rng):
    return rng.choice((-1, 1)) * 10 ** rng.uniform(-12, 15)


# Each kind's values, and the amounts that are added to them.
KINDS = {
    "small ints": (lambda rng: rng.randrange(10**6), lambda rng: 3),
    "floats": (lambda rng: rng.uniform(0.1, 1000), lambda rng: 3),
    "nanosecond timestamps": (lambda rng: 1_700_000_000 * 10**9 + rng.randrange(10**15), lambda rng: 10**9),
    "any 64-bit int": (lambda rng: rng.randrange(-(2**63), 2**64), lambda rng: 3),
    "bools": (lambda rng: rng.random() < 0.5, lambda rng: True),
    "floats from 1e-12 to 1e15, also added": (any_float, any_float),
    "floats, adding 1e-9": (lambda rng: rng.uniform(0.1, 1000), lambda rng: 1e-9),
    "floats with infinities": (
        lambda rng: rng.random() if rng.random() < 0.9 else float("inf"),
        lambda rng: 3,
    ),
    "ints among floats": (lambda rng: rng.choice((int, float))(rng.uniform(0, 1000)), lambda rng: 3),
    "NumPy int64": (lambda rng: numpy.int64(rng.randrange(10**12)), lambda rng: numpy.int64(3)),
    "NumPy int32": (lambda rng: numpy.int32(rng.randrange(10**6)), lambda rng: 3),
    "NumPy float64": (lambda rng: numpy.float64(rng.random()), lambda rng: numpy.float64(0.1)),
    "NumPy float32": (lambda rng: numpy.float32(rng.random()), lambda rng: 0.1),
    "float32 among floats": (lambda rng: rng.choice((numpy.float32, float))(rng.random()), lambda rng: 0.1),
}


def values_of(kind, n):
    rng = random.Random(2)
    return [KINDS[kind][0](rng) for _ in range(n)]


def add_min(kind, xs, steps):
    amounts = [KINDS[kind][1](works.rng) for _ in range(steps)]
    calls = list(zip(amounts, works.thirds(xs, steps), works.thirds(xs, steps), strict=True))

    def loop():
        for amount, (i, j, _), (k, l, _) in calls:
            xs.add(amount, i, j)
            xs.min(k, l)

    return loop


def entry(kind, n, backend="btree"):
    """A contender, after enough calls to leave tags and changed rows all over the list."""
    xs, work = LogList(values_of(kind, n), backend=backend), partial(add_min, kind)
    work(xs, n // 50)()
    return work, xs


def seconds_alone(kind, n, backend):
    return race({kind: entry(kind, n, backend)}, 10)[kind]


def seconds_in(python, *arguments):
    code = f"import benchmarks.arithmetic as suite; print(suite.seconds_alone{arguments})"
    # The other build must not find this one's source.
    environment = {
        name: value for name, value in os.environ.items() if name != "PYTHONPATH" or python == sys.executable
    }
    return json.loads(
        subprocess.check_output([python, "-c", code], cwd=Path(__file__).parents[1], env=environment)
    )


def against_baseline(n, rounds):
    for backend, kind in [("btree", "floats"), *((backend, "small ints") for backend in works.BACKENDS)]:
        turns = [
            [seconds_in(python, kind, n, backend) for python in (sys.executable, os.environ[BASELINE])]
            for _ in range(rounds)
        ]
        ours, theirs = map(min, zip(*turns, strict=True))
        print_verdict(
            f"`add` and `min`, {kind}, {backend}", n, ours, "baseline", theirs, BASELINE_TARGETS[backend]
        )


def against_small_ints(n, rounds):
    small = entry("small ints", n)
    for kind in list(KINDS)[1:]:
        ours, theirs = race({kind: entry(kind, n), "small ints": small}, rounds).values()
        print_verdict(f"`add` and `min`, {kind}", n, ours, "small ints", theirs, 4)


def summarised(values, backend="btree"):
    xs = LogList(values, backend=backend)
    xs.min()
    return xs


def after_a_numeric_call(sizes, rounds):
    for title, work, target in (
        ("`xs[i]`", works.read, 2),
        ("iteration", works.iterate, 2),
        ("`xs[i] = v`", works.write, 4),
        ("`append` and `pop()`", works.append_pop, 4),
    ):
        for n in sizes:
            values = values_of("small ints", n)
            ours, theirs = race({"ours": (work, summarised(values)), "list": (work, values)}, rounds).values()
            print_verdict(f"{title}, after `min`", n, ours, "list", theirs, target)


def first_call(n, rounds):
    for kind in ("small ints", "floats"):
        values = values_of(kind, n)
        turns = [
            (timed(works.calling(LogList.min), LogList(values), 1), timed(works.calling(min), values, 1))
            for _ in range(rounds)
        ]
        ours, theirs = map(min, zip(*turns, strict=True))
        print_verdict(f"the first `min`, {kind}", n, ours, "`min`", theirs, 2)


def memory(n):
    for kind in ("small ints", "floats"):
        values = values_of(kind, n)
        print_size(f"an element after `min`, {kind}", n, allocated(partial(summarised, values)) / n, 24)
        print_size(f"an element after many adds, {kind}", n, sys.getsizeof(entry(kind, n)[1]) / n, 24)
    for backend in works.BACKENDS[1:]:
        bare = sys.getsizeof(LogList(values, backend=backend))
        size = sys.getsizeof(entry("floats", n, backend)[1]) - bare
        print_size(f"a column's share of an element, {backend}", n, size / n, 80)


def run(quick):
    n, rounds = (10**5, 3) if quick else (10**6, 15)
    print_header("Work", "n", "Ours", "Peer", "Ratio", "Target", "Met")
    if BASELINE in os.environ:
        against_baseline(n, 1 if quick else 2)
    against_small_ints(n, rounds)
    after_a_numeric_call([size for size in (10**3, 10**5, 10**6) if size <= n], rounds)
    first_call(n, 3)
    memory(n)

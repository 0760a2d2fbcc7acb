"""Range arithmetic on the numbers that people have, and what it costs the other calls."""

import random
import sys
from decimal import Decimal
from fractions import Fraction
from functools import partial
from itertools import accumulate

import numpy

from benchmarks import _peers
from benchmarks import _works as works
from benchmarks._timing import allocated, print_header, print_size, print_verdict, race, timed
from loglist import LogList


def small_int(rng):
    return rng.randrange(10**6)


def some_float(rng):
    return rng.uniform(0.1, 1000)


def any_float(rng):
    return 10 ** rng.uniform(-300, 300)


def price(rng):
    return Decimal(rng.randrange(10**6)) / 100


def small_fraction(rng):
    return Fraction(rng.randrange(1000), rng.randint(1, 12))


# How to draw each kind's values, what is added to them, and the target as a multiple of small ints.
KINDS = {
    "nanosecond timestamps": (lambda rng: 1_700_000_000 * 10**9 + rng.randrange(10**15), 10**9, 4),
    "bools": (lambda rng: rng.random() < 0.5, True, 4),
    "NumPy int64": (lambda rng: numpy.int64(rng.randrange(10**12)), numpy.int64(3), 4),
    "NumPy float64": (lambda rng: numpy.float64(rng.random()), numpy.float64(0.1), 4),
    "NumPy float32": (lambda rng: numpy.float32(rng.random()), numpy.float32(0.1), 4),
    "floats": (some_float, 0.1, 4),
    "floats, one in 100,000 of them 1e-15": (
        lambda rng: some_float(rng) if rng.random() > 1e-5 else 1e-15,
        0.1,
        4,
    ),
    "floats, one in 100,000 of them 1e-300": (
        lambda rng: some_float(rng) if rng.random() > 1e-5 else 1e-300,
        0.1,
        4,
    ),
    "floats with infinities": (lambda rng: some_float(rng) if rng.random() < 0.9 else float("inf"), 0.1, 4),
    "ints among floats": (lambda rng: rng.choice((int, float))(some_float(rng)), 3, 6),
    "float32 among floats": (lambda rng: rng.choice((numpy.float32, float))(rng.random()), 0.1, 6),
    "softmax probabilities": (lambda rng: 2.0 ** -rng.uniform(20, 150), 1e-9, 30),
    "floats from 1e-300 to 1e300": (any_float, 0.1, 30),
    "`Decimal` prices": (price, Decimal("0.01"), 30),
    "ints of 100 bits": (lambda rng: rng.getrandbits(100), 3, 30),
}


def values_of(draw, n):
    rng = random.Random(2)
    return [draw(rng) for _ in range(n)]


def ranges(xs, steps):
    return [sorted(works.rng.sample(range(len(xs)), 2)) for _ in range(steps)]


on_ranges = works.looping(ranges)
on_two_ranges = works.looping(lambda xs, steps: list(zip(ranges(xs, steps), ranges(xs, steps), strict=True)))


@on_two_ranges
def add_min(xs, pairs):
    for (i, j), (k, l) in pairs:
        xs.add(3, i, j)
        xs.min(k, l)


@on_ranges
def total(xs, bounds):
    for i, j in bounds:
        xs.sum(i, j)


@on_two_ranges
def reverse_sum(xs, pairs):
    for (i, j), (k, l) in pairs:
        xs.reverse(i, j)
        xs.sum(k, l)


def against_the_yardstick(n, rounds):
    if tree := _peers.yardstick():
        ints, floats = values_of(small_int, n), values_of(some_float, n)
        for title, work, values, words, target in (
            ("`add` and `min`, small ints", add_min, ints, "1 word", 1.75),
            ("`sum`, small ints", total, ints, "1 word", 1.75),
            ("`add` and `min`, floats", add_min, floats, "2 words", 1.75),
            ("`reverse` and `sum`, small ints", reverse_sum, ints, "1 word", 1.5),
        ):
            contenders = {"ours": (work, LogList(values)), "yardstick": (work, tree(words)(ints))}
            for _, xs in contenders.values():
                work(xs, n // 50)()
            ours, theirs = race(contenders, rounds).values()
            print_verdict(title, n, ours, f"yardstick of {words},", theirs, target)


def mix(draw, amount, xs, steps):
    calls = list(zip(ranges(xs, steps), ranges(xs, steps), values_of(draw, steps), strict=True))

    def loop():
        for (i, j), (k, l), value in calls:
            xs.add(amount, i, j)
            xs.min(k, l)
            xs[i] = value
            xs.locate(xs.sum(k, l))

    return loop


def mixed(draw, amount, n, backend="btree"):
    """A contender, after enough calls to leave tags and changed rows all over the list."""
    xs, work = LogList(values_of(draw, n), backend=backend), partial(mix, draw, amount)
    work(xs, n // 100)()
    return work, xs


def against_small_ints(n, rounds, only=""):
    small = mixed(small_int, 3, n)
    for kind, (draw, amount, target) in KINDS.items():
        if only in kind:
            ours, theirs = race({kind: mixed(draw, amount, n), "small ints": small}, rounds).values()
            print_verdict(f"a mix, {kind}", n, ours, "small ints", theirs, target)


class Loop(list):
    """The numeric calls of the mix, as a loop over a list."""

    def add(self, amount, i, j):
        self[i:j] = [value + amount for value in self[i:j]]

    def min(self, i, j):
        return min(self[i:j])

    def sum(self, i, j):
        return sum(self[i:j])

    def locate(self, x):
        return next((at for at, running in enumerate(accumulate(self)) if running > x), None)


def fractions(rounds):
    work, xs = mixed(small_fraction, Fraction(1, 3), 1000)
    ours, theirs = race({"ours": (work, xs), "loop": (work, Loop(xs))}, rounds).values()
    print_verdict("a mix, `Fraction`", 1000, ours, "the loop", theirs, 1)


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
            values = values_of(small_int, n)
            ours, theirs = race({"ours": (work, summarised(values)), "list": (work, values)}, rounds).values()
            print_verdict(f"{title}, after `min`", n, ours, "list", theirs, target)


def first_call(n, rounds):
    for kind, draw in (("small ints", small_int), ("floats", some_float)):
        values = values_of(draw, n)
        turns = [
            (timed(works.calling(LogList.min), LogList(values), 1), timed(works.calling(min), values, 1))
            for _ in range(rounds)
        ]
        ours, theirs = map(min, zip(*turns, strict=True))
        print_verdict(f"the first `min`, {kind}", n, ours, "`min`", theirs, 2)


def arrays(n, rounds):
    array = numpy.random.default_rng(1).standard_normal(n)
    values, xs, weighted = array.tolist(), LogList.from_buffer(array), LogList(range(n))
    weighted.weights["w"] = values

    def assign(weights):
        weighted.weights["w"] = weights

    for title, function, ours, peer, its_function, theirs, target in (
        (
            "`from_buffer` and `sum`",
            lambda a: LogList.from_buffer(a).sum(),
            array,
            "`tolist`",
            numpy.ndarray.tolist,
            array,
            1,
        ),
        ("`numpy.asarray` of that", numpy.asarray, xs, "list", numpy.asarray, values, 1 / 2.5),
        (
            "`numpy.asarray` of a weight",
            numpy.asarray,
            weighted.weights["w"],
            "list",
            numpy.asarray,
            values,
            1 / 2.5,
        ),
        (
            "assigning an array to a weight",
            assign,
            array,
            "assigning its `list`",
            lambda a: assign(list(a)),
            array,
            1 / 2.5,
        ),
    ):
        best = race(
            {"ours": (works.calling(function), ours), peer: (works.calling(its_function), theirs)}, rounds
        )
        print_verdict(title, n, best["ours"], peer, best[peer], target)


def memory(n):
    for kind, draw in (("small ints", small_int), ("floats", some_float)):
        values = values_of(draw, n)
        print_size(f"an element after `min`, {kind}", n, allocated(partial(summarised, values)) / n, 24)
        print_size(f"an element after many adds, {kind}", n, sys.getsizeof(mixed(draw, 3, n)[1]) / n, 24)
    for backend in works.BACKENDS[1:]:
        bare = sys.getsizeof(LogList(values, backend=backend))
        size = sys.getsizeof(mixed(some_float, 3, n, backend)[1]) - bare
        print_size(f"a column's share of an element, {backend}", n, size / n, 80)


def run(quick):
    n, rounds = (10**5, 3) if quick else (10**6, 15)
    print_header("Work", "n", "Ours", "Peer", "Ratio", "Target", "Met")
    against_the_yardstick(n, rounds)
    against_small_ints(n, rounds)
    fractions(rounds)
    after_a_numeric_call([size for size in (10**3, 10**5, 10**6) if size <= n], rounds)
    first_call(n, 3)
    arrays(n, 3)
    memory(n)

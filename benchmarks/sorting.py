"""Sorting: speed against the published C programs and list slicing, the cost of search, growth and memory."""

import random
import subprocess
import sys
from functools import cache
from pathlib import Path
from time import process_time

from benchmarks import _authors
from benchmarks._permutations import FAMILIES, shuffled
from benchmarks._timing import print_header, print_row
from loglist.sorting import MODELS, sort_by

BACKENDS = ["btree", "splay", "biased"]
EVERY_ALGORITHM = [(name, each) for name, model in MODELS.items() for each in model.algorithms or [None]]
ALGORITHMS = [(name, algorithm) for name, algorithm in EVERY_ALGORITHM if algorithm != "search"]
SEARCHED = [name for name, algorithm in EVERY_ALGORITHM if algorithm == "search"]


def run(quick: bool) -> None:
    n, repeats = (10_000, 1) if quick else (100_000, 3)
    if quick:
        print("Quick run: the targets are for inputs ten times as large.")
    against_authors(n, repeats)
    against_slicing(n, repeats)
    price_of_search(n, repeats)
    growth(n, repeats)
    peak_memory(10 * n)


def against_authors(n, repeats):
    if _authors.library() is None:
        print(f"The published C programs are skipped: {_authors.VARIABLE} is not set.")
        return
    begin_table(
        "Against the published C programs, on random permutations",
        ["Our time / theirs, n = 100 (target: at most 2.5)", f"Times faster, n = {n:,} (target: 30)"],
    )
    for model in _authors.PROGRAMS:
        small = over_authors(model, 100, count=200, repeats=5 * repeats)
        print_row(label(model, None), f"{small:.2f}", f"{1 / over_authors(model, n, 1, repeats):.0f}")


def over_authors(model, n, count, repeats):
    orders = [shuffled(n, MODELS[model].signed, seed) for seed in range(count)]
    times = [(batch_seconds(model, None, orders), _authors.seconds(model, orders)) for _ in range(repeats)]
    ours, theirs = map(min, zip(*times, strict=True))
    return ours / theirs


def price_of_search(largest, repeats):
    families = ["random", "reversed", "nearly sorted", "necklace"]
    cases = [(family, n) for n in (100, largest // 10) for family in families] + [("random", largest)]
    begin_table(
        "Time of `search` / time of the default (target: at most 40)",
        [f"{family}, {n:,}" for family, n in cases],
    )
    for model in SEARCHED:
        ratios = []
        for family, n in cases:
            signed, count = MODELS[model].signed, max(1, 5000 // n)
            if family == "random":
                orders = [shuffled(n, signed, seed) for seed in range(count)]
            else:
                orders = [FAMILIES[family](n, signed)] * count
            times = [
                [batch_seconds(model, each, orders) for each in (None, "search")] for _ in range(repeats)
            ]
            default, search = map(min, zip(*times, strict=True))
            ratios.append(f"{search / default:.1f}")
        print_row(label(model, None), *ratios)


def against_slicing(n, repeats):
    begin_table(
        f"Times faster than applying the same moves by slicing, random n = {n:,} (target: 200 on btree)",
        ["Moves", "µs per move on btree", *BACKENDS],
    )
    for model, algorithm in ALGORITHMS:
        order = shuffled(n, MODELS[model].signed)
        moves = sort_by(model, order, algorithm=algorithm).moves
        sample = random.Random(0).sample(moves, 200)
        slicing, ours = [], {backend: [] for backend in BACKENDS}
        for _ in range(repeats):
            slicing.append(slicing_seconds(sample, n) * len(moves) / len(sample))
            for backend in BACKENDS:
                ours[backend].append(sorting_seconds(model, algorithm, order, backend))
        each = 1e6 * min(ours["btree"]) / len(moves)
        ratios = [f"{min(slicing) / min(ours[backend]):.0f}" for backend in BACKENDS]
        print_row(label(model, algorithm), f"{len(moves):,}", f"{each:.2f}", *ratios)


def growth(n, repeats):
    begin_table(f"Time at n = {n:,} / time at n = {n // 10:,} (target: at most 25)", FAMILIES)
    make = cache(lambda family, size, signed: FAMILIES[family](size, signed))
    for model, algorithm in ALGORITHMS:
        ratios = []
        for family in FAMILIES:
            small, large = (make(family, size, MODELS[model].signed) for size in (n // 10, n))
            times = [
                [sorting_seconds(model, algorithm, order) for order in (small, large)] for _ in range(repeats)
            ]
            best_small, best_large = map(min, zip(*times, strict=True))
            ratios.append(f"{best_large / best_small:.1f}")
        print_row(label(model, algorithm), *ratios)


def peak_memory(n):
    begin_table(
        f"A fresh process sorting a random n = {n:,} (target: at most 600 MB)", ["Peak MB", "Seconds"]
    )
    for model, algorithm in ALGORITHMS:
        program = f"from benchmarks.sorting import sort_once; sort_once({model!r}, {algorithm!r}, {n})"
        child = subprocess.run(
            [sys.executable, "-c", program],
            cwd=Path(__file__).parents[1],
            stdout=subprocess.PIPE,
            text=True,
            check=True,
        )
        print_row(label(model, algorithm), *child.stdout.split())


def sort_once(model, algorithm, n):
    seconds = sorting_seconds(model, algorithm, shuffled(n, MODELS[model].signed))
    print(f"{peak_bytes() / 1e6:.0f} {seconds:.1f}")


def peak_bytes():
    # On Linux, getrusage would count the parent's memory at the time of the fork.
    status = Path("/proc/self/status")
    if status.exists():
        return 1024 * int(status.read_text().split("VmHWM:")[1].split()[0])
    import resource

    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * (1 if sys.platform == "darwin" else 1024)


def sorting_seconds(model, algorithm, order, backend="btree"):
    start = process_time()
    sort_by(model, order, algorithm=algorithm, backend=backend)
    return process_time() - start


def batch_seconds(model, algorithm, orders):
    start = process_time()
    for order in orders:
        sort_by(model, order, algorithm=algorithm)
    return process_time() - start


def slicing_seconds(moves, n):
    xs = shuffled(n, signed=False)
    steps = [(move.kind, [position - 1 for position in move.positions]) for move in moves]
    start = process_time()
    for step in steps:
        match step:
            case "transposition", (i, j, k):
                xs[i:k] = xs[j:k] + xs[i:j]
            case "block-interchange", (i, j, k, l):
                xs[i:l] = xs[k:l] + xs[j:k] + xs[i:j]
            case "reversal", (i, j):
                xs[i : j + 1] = xs[i : j + 1][::-1]
            case "signed-reversal", (i, j):
                xs[i : j + 1] = [-value for value in reversed(xs[i : j + 1])]
    return process_time() - start


def label(model, algorithm):
    return f"`{model}` {algorithm or ''}".rstrip()


def begin_table(title, columns):
    print(f"\n### {title}\n")
    print_header("Model", *columns)

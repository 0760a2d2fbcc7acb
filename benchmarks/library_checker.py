"""Two problems of yosupo06/library-checker-problems, beside their reference solutions in C++.

Those are no part of this project. ``VARIABLE`` names a folder that has, for each problem, an input
``PROBLEM.in`` and a program ``PROBLEM`` that prints its answers and, on standard error, the seconds that
the queries alone took.
"""

import os
import random
import subprocess
from pathlib import Path
from time import perf_counter

from benchmarks._timing import duration, print_header, print_row, print_verdict
from loglist import LinkCutForest, LogList

VARIABLE = "LOGLIST_LIBRARY_CHECKER"


def range_reverse_range_sum(rows):
    xs, answers = LogList(rows[1]), []
    xs.sum()
    started = perf_counter()
    for asks, start, stop in rows[2:]:
        if asks:
            answers.append(xs.sum(start, stop))
        else:
            xs.reverse(start, stop)
    return perf_counter() - started, answers


def planted(rows):
    n = rows[0][0]
    forest = LinkCutForest(n)
    forest.vertex_weights["value"] = rows[1]
    for v, w in rows[2 : n + 1]:
        forest.evert(v)
        forest.link(v, w)
    return forest


def dynamic_tree_vertex_add_path_sum(rows):
    forest, answers = planted(rows), []
    values = forest.vertex_weights["value"]
    queries = [(*row, 0, 0)[:5] for row in rows[len(forest) + 1 :]]
    started = perf_counter()
    for kind, u, v, w, x in queries:
        if kind == 0:
            forest.evert(u)
            forest.cut(v)
            forest.evert(w)
            forest.link(w, x)
        elif kind == 1:
            values[u] += v
        else:
            answers.append(values.sum(u, v))
    return perf_counter() - started, answers


def seconds_an_lca(rows):
    forest, rng = planted(rows), random.Random(1)
    pairs = [(rng.randrange(len(forest)), rng.randrange(len(forest))) for _ in range(len(forest))]
    started = perf_counter()
    for v, w in pairs:
        forest.lca(v, w)
    return (perf_counter() - started) / len(pairs)


def run(quick):
    if VARIABLE not in os.environ:
        print(f"Skipped: {VARIABLE} is not set.")
        return
    print_header("A query of", "n", "Ours", "Peer", "Ratio", "Target", "Met")
    for solve, target in ((range_reverse_range_sum, 1 / 1.5), (dynamic_tree_vertex_add_path_sum, 2)):
        program = Path(os.environ[VARIABLE], solve.__name__)
        text = program.with_suffix(".in").read_text()
        rows = [tuple(map(int, line.split())) for line in text.splitlines()]
        n, count = rows[0]
        ours = theirs = float("inf")
        for _ in range(1 if quick else 3):
            peer = subprocess.run([program], input=text, capture_output=True, text=True, check=True)
            seconds, answers = solve(rows)
            assert answers == list(map(int, peer.stdout.split()))
            ours, theirs = min(ours, seconds / count), min(theirs, float(peer.stderr) / count)
        print_verdict(solve.__name__, n, ours, "C++", theirs, target)
    print_row("`lca` on that tree", f"{n:,}", duration(seconds_an_lca(rows)), "", "", "", "")

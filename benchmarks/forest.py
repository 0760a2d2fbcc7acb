"""The forests' speed and node visits, and the speed and memory of the two path trees as lists."""

import json
import os
import random
import subprocess
import sys
from pathlib import Path
from time import process_time

from benchmarks._support import forest_workloads as workloads
from benchmarks._timing import allocated, duration, print_header, print_row, race
from loglist import LinkCutForest, LogList

BACKENDS = ("splay", "biased")
REVERSAL_TARGETS = {"splay": 400, "biased": 200}


def seconds_a_call(n, count, rounds):
    """Each backend's best batch of the random mix on a deep tree. The backends take turns."""
    links, calls = workloads.workload("deep random tree", n, count * rounds)
    forests = {backend: LinkCutForest(n, backend=backend) for backend in BACKENDS}
    for forest in forests.values():
        for _, *arguments in links:
            forest.link(*arguments)
    best = dict.fromkeys(BACKENDS, float("inf"))
    size = len(calls) // rounds
    for start in range(0, size * rounds, size):
        for backend, forest in forests.items():
            batch = [(getattr(forest, name), arguments) for name, *arguments in calls[start : start + size]]
            started = process_time()
            for method, arguments in batch:
                method(*arguments)
            best[backend] = min(best[backend], (process_time() - started) / size)
    return best


def seconds_a_call_interpreted(*arguments):
    code = f"import json, benchmarks.forest as f; print(json.dumps(f.seconds_a_call{arguments}))"
    environment = {**os.environ, "LOGLIST_PURE_PYTHON": "1"}
    root = Path(__file__).resolve().parents[1]
    return json.loads(subprocess.check_output([sys.executable, "-c", code], env=environment, cwd=root))


def print_forest_speed(quick):
    n = 10_000 if quick else 100_000
    arguments = (n, 1000 if quick else 4000, 5)
    here, interpreted = seconds_a_call(*arguments), seconds_a_call_interpreted(*arguments)
    print_header(f"Random mix, deep tree of {n:,}", "A call", "Interpreted", "Times faster", "Target")
    for backend in BACKENDS:
        gain = interpreted[backend] / here[backend]
        print_row(backend, duration(here[backend]), duration(interpreted[backend]), f"{gain:.0f}", ">= 8")
    print(f"\nbiased takes {here['biased'] / here['splay']:.1f} times as long as splay (target: <= 5)\n")


def reversing_a_third(items, steps):
    third = len(items) // 3
    starts = [random.randrange(len(items) - third) for _ in range(steps)]

    def by_slicing():
        for start in starts:
            items[start : start + third] = items[start : start + third][::-1]

    def by_method():
        for start in starts:
            items.reverse(start, start + third)

    return by_slicing if isinstance(items, list) else by_method


def print_lists(quick):
    n = 100_000 if quick else 1_000_000
    values = list(range(n))
    lists = {"list": values.copy(), **{backend: LogList(values, backend=backend) for backend in BACKENDS}}
    best = race({name: (reversing_a_third, items) for name, items in lists.items()}, 3 if quick else 7)
    print_header(f"List of {n:,}", "Reversing a third", "Times faster", "Target", "Bytes each", "Target")
    for backend in BACKENDS:
        size = allocated(lambda backend=backend: LogList(values, backend=backend)) / n
        gain, target = f"{best['list'] / best[backend]:,.0f}", f">= {REVERSAL_TARGETS[backend]}"
        print_row(backend, duration(best[backend]), gain, target, f"{size:.0f}", "<= 200")
    print()


def print_visits(quick):
    powers = (8, 10, 12) if quick else (8, 10, 12, 14, 16)
    tables = {"biased, dearest call": [], "splay, mean": [], "biased, mean": [], "splay, dearest call": []}
    for name in workloads.WORKLOADS:
        for table in tables.values():
            table.append([name])
        for power in powers:
            work = workloads.workload(name, 2**power, max(2**power, 2**13))
            for backend in BACKENDS:
                mean, dearest = workloads.visits_per_level(backend, 2**power, *work)
                tables[f"{backend}, mean"][-1].append(f"{mean:.1f}")
                tables[f"{backend}, dearest call"][-1].append(f"{dearest:,.0f}")
    for title, table in tables.items():
        print_header(f"Visits / log2 n: {title}", *(f"2^{power}" for power in powers))
        for row in table:
            print_row(*row)
        print()


def run(quick: bool) -> None:
    print_forest_speed(quick)
    print_lists(quick)
    print_visits(quick)

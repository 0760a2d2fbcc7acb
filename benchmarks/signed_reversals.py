"""Signed reversals: growth and calls on easy and hard inputs, the gain over slicing, and the distance."""

from __future__ import annotations

import random
import time
from collections.abc import Callable
from functools import partial
from typing import Any

from benchmarks._permutations import reversed_order
from benchmarks._timing import duration, print_header, print_row
from loglist import LogList
from loglist.sorting import distance_bounds, sort_by
from loglist.sorting._sort import sort_on

MODEL = "signed-reversals"


def positive(n: int) -> list[int]:
    return random.Random(n).sample(range(1, n + 1), n)


def signed(n: int) -> list[int]:
    rng = random.Random(-n - 1)
    return [rng.choice((value, -value)) for value in positive(n)]


def nearly_sorted(n: int) -> list[int]:
    rng = random.Random(n)
    order = list(range(1, n + 1))
    for _ in range(n // 100):
        start = rng.randrange(n)
        stop = start + rng.randint(1, 200)
        order[start:stop] = [-value for value in reversed(order[start:stop])]
    return order


def against_the_sweep(n: int) -> list[int]:
    """Each reversal orients only arcs that a sweep has already passed."""
    return [*(first + offset for first in range(0, n - 2, 2) for offset in (2, 1)), n, 1 - n]


def many_hurdles(n: int) -> list[int]:
    return [first + offset for first in range(0, n - 2, 3) for offset in (2, 1, 3)]


def deep_nest(n: int) -> list[int]:
    """Each component is ``2 1`` with the next inside its 2."""
    depth = n // 3
    left = [2 * level + 2 for level in range(depth)]
    right = [each for level in reversed(range(depth)) for each in (3 * depth - level, 2 * level + 1)]
    return [*left, *right]


def unsafe_first(n: int) -> list[int]:
    """The obvious first reversal leaves a random positive permutation, all of which needs repair."""
    order = [1, *(value + 1 for value in positive(n - 1))]
    return [-value for value in reversed(order[: n // 2])] + order[n // 2 :]


def unsafe_then_random(n: int) -> list[int]:
    """A small repair at the very start, for which every later move is taken back and made again."""
    return [-3, -1, 2, 4] + [value + 4 if value > 0 else value - 4 for value in signed(n - 4)]


FAMILIES: dict[str, Callable[[int], list[int]]] = {
    "random": signed,
    "random, all positive": positive,
    "descending": partial(reversed_order, signed=True),
    "nearly sorted": nearly_sorted,
    "`2 1 4 3 … n -(n-1)`, which defeats the sweeps": against_the_sweep,
    "n/3 hurdles": many_hurdles,
    "n/3 nested components": deep_nest,
    "unsafe first move, all to repair": unsafe_first,
    "unsafe first move, then random": unsafe_then_random,
}


def best_seconds(work: Callable[[], object], repeats: int = 3) -> float:
    times = []
    for _ in range(repeats):
        start = time.process_time()
        work()
        times.append(time.process_time() - start)
    return min(times)


def calls_per_element(permutation: list[int]) -> float:
    calls = 0

    def counted(method: Any) -> Any:
        def call(*arguments: Any) -> Any:
            nonlocal calls
            calls += 1
            return method(*arguments)

        return call

    names = ("rank", "reverse", "negate", "swap", "min", "max")
    counting = type("Counting", (LogList,), {name: counted(getattr(LogList, name)) for name in names})
    sort_on(counting, MODEL, permutation)
    return calls / len(permutation)


def growth(n: int) -> None:
    print_header(
        "Input", "Calls per element", f"Time at {n:,}", f"Divided by the time at {n // 10:,}", "Target"
    )
    for name, family in FAMILIES.items():
        small, large = family(n // 10), family(n)
        before, after = (best_seconds(partial(sort_by, MODEL, each)) for each in (small, large))
        print_row(
            name, f"{calls_per_element(large):.1f}", duration(after), f"{after / before:.1f}", "at most 25"
        )


def gain_over_slicing(n: int) -> float:
    permutation = signed(n)
    moves = sort_by(MODEL, permutation).moves
    sample = random.Random(0).sample(moves, 200)
    shuffled = list(permutation)

    def apply_sample() -> None:
        for move in sample:
            i, j = move.positions
            shuffled[i - 1 : j] = [-value for value in reversed(shuffled[i - 1 : j])]

    slicing = best_seconds(apply_sample) * len(moves) / len(sample)
    return slicing / best_seconds(partial(sort_by, MODEL, permutation))


def distances_per_second(genes: int) -> float:
    rng = random.Random(0)
    orders = [rng.sample(signed(genes), genes) for _ in range(2000)]
    return len(orders) / best_seconds(lambda: [distance_bounds(MODEL, order) for order in orders])


def run(quick: bool) -> None:
    n = 10_000 if quick else 100_000
    growth(n)
    print()
    print_header("Measure", "Result", "Target")
    target = "none at this size" if quick else "at least 200"
    print_row(f"Times faster than slicing its moves, n = {n:,}", f"{gain_over_slicing(n):.0f}", target)
    print_row("Distances per second, 150 genes", f"{distances_per_second(150):,.0f}", "at least 10,000")

"""The method: contenders take turns, and each is given its best batch."""

import gc
import time
import tracemalloc

BATCH_SECONDS = 0.02
MOST_STEPS = 200_000


def timed(work, container, steps):
    """Seconds a step. ``work`` draws fresh positions, and returns the loop that is timed."""
    loop = work(container, steps)
    gc.disable()
    try:
        started = time.perf_counter()
        loop()
        return (time.perf_counter() - started) / steps
    finally:
        gc.enable()


def race(contenders, rounds, most_steps=None):
    """The best seconds a step of each ``name: (work, container)``."""
    steps = {}
    for name, (work, container) in contenders.items():
        # The first step may pay for what is done once, such as the summaries.
        timed(work, container, 1)
        count = 1
        while (
            count < (most_steps or MOST_STEPS) and timed(work, container, count) * count < BATCH_SECONDS / 2
        ):
            count *= 2
        steps[name] = count
    best = dict.fromkeys(contenders, float("inf"))
    for _ in range(rounds):
        for name, (work, container) in contenders.items():
            best[name] = min(best[name], timed(work, container, steps[name]))
    return best


def allocated(build):
    """The bytes that the result of ``build()`` holds, as tracemalloc sees them."""
    gc.collect()
    tracemalloc.start()
    try:
        result = build()
        size = tracemalloc.get_traced_memory()[0]
        del result
        return size
    finally:
        tracemalloc.stop()


def duration(seconds):
    for unit, scale in (("ns", 1e9), ("µs", 1e6), ("ms", 1e3)):
        if seconds * scale < 999.5:
            return f"{seconds * scale:.3g} {unit}"
    return f"{seconds:.3g} s"


def print_header(*titles):
    print_row(*titles)
    print("|" + "---|" * len(titles))


def print_row(*cells):
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def worded(ratio, as_speedup):
    return f"{1 / ratio:,.{0 if ratio < 0.1 else 1}f} times faster" if as_speedup else f"{ratio:.2f} times"


def print_verdict(title, n, ours, peer, theirs, target):
    """A row of two times and their ratio. A target below 1 means so many times faster."""
    ratios = (worded(ratio, max(ratio, target) < 1) for ratio in (ours / theirs, target))
    verdict = "yes" if ours / theirs <= target else "**no**"
    print_row(title, n and f"{n:,}", duration(ours), f"{peer} {duration(theirs)}", *ratios, verdict)


def print_size(title, n, size, target):
    verdict = "yes" if size <= target else "**no**"
    print_row(title, f"{n:,}", f"{size:.1f} bytes", "", "", f"{target} bytes", verdict)

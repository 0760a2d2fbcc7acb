"""Long slices and copies, and two whole programs that live on them."""

import sys

from benchmarks import _peers, _programs
from benchmarks import _works as works
from benchmarks._timing import allocated, duration, print_header, print_row, print_size, print_verdict, race
from loglist import LogList

on_triples = works.looping(
    lambda xs, steps: [sorted(works.rng.sample(range(1, len(xs)), 3)) for _ in range(steps)]
)


@on_triples
def slice_out(xs, triples):
    for i, _, k in triples:
        xs[i:k]


@on_triples
def rejoin(xs, triples):
    n = len(xs)
    for i, j, k in triples:
        xs[0:i] + xs[j:k] + xs[i:j] + xs[k:n]


@on_triples
def reverse_by_slices(xs, triples):
    for i, _, k in triples:
        xs[i:k] = xs[i:k][::-1]


def slices():
    """Each row: a title, the work, and each peer's name, constructor and target."""
    blist, yardstick = _peers.blist(), _peers.yardstick()
    trees = [("blist", blist, 1)] * bool(blist) + [
        ("yardstick", yardstick and yardstick("objects"), 2)
    ] * bool(yardstick)
    yield "`xs[i:k]`", slice_out, trees
    yield "`xs[:i] + xs[j:k] + xs[i:j] + xs[k:]`", rejoin, trees
    yield "`xs.copy()`", works.calling(lambda xs: xs.copy()), [("list", list, 1 / 5000)]
    yield "`xs[::-1]`", works.calling(lambda xs: xs[::-1]), [("list", list, 1 / 2000)]
    yield "`xs * 3`", works.calling(lambda xs: xs * 3), [("list", list, 1 / 500)]
    yield "`xs[i:k] = xs[i:k][::-1]`", reverse_by_slices, [("list", list, 1 / 150)]


def bytes_a_keystroke(lines):
    """Of a snapshot and then an edit, in a text with two weights and a handle on each line."""
    text = LogList(["some words on a line"] * lines)
    text.weights.derive("length", len)
    text.weights["height"] = [14] * lines
    handles = list(text.handles())

    def type_somewhere():
        history = []
        for handle in works.rng.choices(handles, k=200):
            history.append(text.copy())
            text[handle] += "x"
            text.weights["length"].sum(), text.weights["height"].sum()
        return history

    type_somewhere()
    return allocated(type_somewhere) / 200


def programs(sizes, rounds):
    makers = {"list": list, "LogList": LogList} | ({"blist": blist} if (blist := _peers.blist()) else {})
    print_header("Program", "n", *makers, "LogList against list")
    for title, program, steps in (("2-opt", _programs.two_opt, 20_000), ("Editor", _programs.editor, 5000)):
        for n in sizes:
            assert list(program(LogList, 200, 500)) == program(list, 200, 500)
            work = works.calling(lambda make, run=program, n=n, steps=steps: run(make, n, steps))
            best = race({name: (work, make) for name, make in makers.items()}, rounds)
            speedup = best["list"] / best["LogList"]
            verdict = f"{speedup:.3g} times faster" if speedup >= 1 else f"{1 / speedup:.2f} times slower"
            print_row(f"{title}, {steps:,} steps", f"{n:,}", *map(duration, best.values()), verdict)


def run(quick):
    n, rounds = (10**5, 3) if quick else (10**6, 15)
    values, rows = list(range(n)), list(slices())
    print_header("Work", "n", "Ours", "Peer", "Ratio", "Target", "Met")
    for title, work, peers in rows:
        for peer, make, target in peers:
            ours, theirs = race(
                {"ours": (work, LogList(values)), peer: (work, make(values))}, rounds
            ).values()
            print_verdict(title, n, ours, peer, theirs, target)
    print_size("a snapshot and an edit", 10**5, bytes_a_keystroke(10**5), 40_000)
    print_size("an empty list", 0, sys.getsizeof(LogList()), 160)
    print()
    programs((100, 1000) if quick else (100, 1000, 10**4, 10**5), 1)

"""Every call of ``list``, on ``LogList`` and on blist, as a multiple of the time that ``list`` takes."""

import random
from functools import partial

from benchmarks import _peers
from benchmarks._timing import print_header, print_row, race
from loglist import LogList

TARGET = 3
TARGETS = {"list(xs)": 5}

# In each, xs and ys are equal containers, `values` is a list of their elements, and i is a random position.
KEEP_THE_LENGTH = [
    "make()",
    "make(values)",
    "make(range(n))",
    "make(xs)",
    "list(xs)",
    "xs.copy()",
    "len(xs)",
    "xs[i]",
    "xs[-1]",
    "xs[i] = 7",
    "xs.append(7); xs.pop()",
    "xs.insert(i, 7); del xs[i]",
    "xs.insert(0, 7); xs.pop(0)",
    "xs.append(-1); xs.remove(-1)",
    "xs[i : i + 5]",
    "xs[: n // 2]",
    "xs[::-1]",
    "xs[::2]",
    "xs[i::50]",
    "xs[i : i + 3] = three",
    "xs[i:i] = three; del xs[i : i + 3]",
    "xs[::2] = half",
    "xs[:] = values",
    "xs.extend(three); del xs[-3:]",
    "xs += ys; del xs[n:]",
    "xs.extend(iter(three)); del xs[-3:]",
    "xs + ys",
    "xs * 3",
    "xs *= 2; del xs[n:]",
    "xs.reverse()",
    "for _ in xs: pass",
    "for _ in reversed(xs): pass",
    "-1 in xs",
    "xs.index(last)",
    "xs.count(7)",
    "xs == ys",
    "xs < ys",
    "sum(xs)",
    "repr(xs)",
]
NEED_A_NEW_LIST = ["xs.sort()", "xs.sort(key=abs)", "del xs[::2]", "del xs[::50]", "xs.clear()"]
# blist does not finish this on a long list.
TOO_SLOW_FOR_BLIST = {"xs[::2] = half"}


def compiled_loop(statement, head, names):
    """A function that runs the statement in a loop, with no call around it."""
    scope = {}
    exec(f"def loop({', '.join(names)}):\n    {head}\n        {statement}", scope)
    return scope["loop"]


def work_for(statement, make, values):
    n, rng = len(values), random.Random(1)
    names = {
        "make": make,
        "values": values,
        "n": n,
        "last": values[-1],
        "three": [1, 2, 3],
        "half": values[::2],
    }
    if statement in NEED_A_NEW_LIST:
        loop = compiled_loop(statement, "for xs in draws:", ["draws", *names])
        return lambda _, steps: partial(loop, [make(values) for _ in range(steps)], **names)
    names |= {"xs": make(values), "ys": make(values)}
    loop = compiled_loop(statement, "for i in draws:", ["draws", *names])
    return lambda _, steps: partial(loop, rng.choices(range(n - 5), k=steps), **names)


def ratios(statement, n, makers, rounds):
    values = random.Random(2).sample(range(n), n)
    if n > 10**4 and statement in TOO_SLOW_FOR_BLIST:
        makers = {name: make for name, make in makers.items() if name != "blist"}
    contenders = {name: (work_for(statement, make, values), None) for name, make in makers.items()}
    best = race(contenders, rounds, most_steps=max(10**6 // n, 1) if statement in NEED_A_NEW_LIST else None)
    return {name: seconds / best["list"] for name, seconds in best.items()}


def shown(ratio):
    return f"{ratio:.1f}" if ratio >= 0.1 else f"1/{1 / ratio:,.0f}"


def run(quick, only="", sizes=None):
    sizes = sizes or ((10, 100, 10**4) if quick else (10, 100, 10**4, 10**6))
    makers = {"list": list, "ours": LogList} | ({"blist": blist} if (blist := _peers.blist()) else {})
    print("blist's multiple is in brackets. A multiple in bold misses its target.\n")
    print_header("Call", *(f"n = {n:,}" for n in sizes))
    for statement in KEEP_THE_LENGTH + NEED_A_NEW_LIST:
        if only not in statement:
            continue
        cells = []
        for n in sizes:
            found = ratios(statement, n, makers, 3 if quick else 7)
            mark = "**" if found["ours"] > TARGETS.get(statement, TARGET) else ""
            peer = f" ({shown(found['blist'])})" if "blist" in found else ""
            cells.append(f"{mark}{shown(found['ours'])}{mark}{peer}")
        print_row(f"`{statement.replace('make', 'LogList')}`", *cells)

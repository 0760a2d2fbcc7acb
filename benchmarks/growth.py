"""Time against the number of elements, from ten to ten million. It draws the README's chart."""

from pathlib import Path

from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter

from benchmarks import _works as works
from benchmarks._timing import duration, print_header, print_row, race
from benchmarks._works import BACKENDS, MAKERS

PLOT = Path("build/growth.png")
NAMES = (*BACKENDS, "list")
# The chart shows the first four, in which both sides run the same code.
WORKS = {
    "xs.insert(i, v); del xs[j]": (works.insert_delete, works.insert_delete),
    "xs[i:j]": (works.slice_out, works.slice_out),
    "xs[i:j] = xs[i:j][::-1]": (works.reverse_by_two_slices, works.reverse_by_two_slices),
    "xs[i]": (works.read, works.read),
    "xs.move(i, j, k)": (works.move, works.move_by_slices),
    "xs.reverse(i, j)": (works.reverse, works.reverse_by_slices),
    "xs.add(3, i, j); xs.min(k, l)": (works.add_min, works.add_min_by_slices),
}
# Slices take linear time on the other backends.
BTREE_ONLY = ("xs[i:j]", "xs[i:j] = xs[i:j][::-1]")


def measure(sizes):
    """Seconds a step, by work, size and name. Each range is a third of the list."""
    seconds = {title: {} for title in WORKS}
    for n in sizes:
        values = list(range(n))
        for title, (ours, theirs) in WORKS.items():
            names = ("btree", "list") if title in BTREE_ONLY else NAMES
            entries = {name: (theirs if name == "list" else ours, MAKERS[name](values)) for name in names}
            seconds[title][n] = race(entries, 5)
    return seconds


def beats_list_from(by_size, name):
    if name not in by_size[min(by_size)]:
        return ""
    losses = [n for n, best in by_size.items() if best[name] > best["list"]]
    wins = [n for n in by_size if n > max(losses, default=0)]
    return f"{wins[0]:,}" if wins else "never"


def draw(seconds):
    figure = Figure(figsize=(9.6, 2.6), layout="constrained")
    panels = figure.subplots(1, 4, sharey=True)
    for panel, (title, by_size) in zip(panels, seconds.items(), strict=False):
        for name, label, colour in (("list", "list", "grey"), ("btree", "LogList", "tab:blue")):
            panel.loglog(
                list(by_size), [best[name] for best in by_size.values()], ".-", label=label, color=colour
            )
        panel.set_title(title, family="monospace", fontsize=10)
        panel.set(xlabel="elements", xticks=[10, 10**3, 10**5, 10**7], yticks=[1e-8, 1e-6, 1e-4, 1e-2])
        panel.yaxis.set_major_formatter(FuncFormatter(lambda value, _: duration(value)))
        panel.minorticks_off()
        panel.grid(alpha=0.3)
    panels[0].legend()
    PLOT.parent.mkdir(exist_ok=True)
    figure.savefig(PLOT, dpi=100)


def run(quick):
    seconds = measure(
        [100, 1000, 10**4] if quick else [10, 30, 100, 300, 1000, 3000, *(10**k for k in range(4, 8))]
    )
    print_header("Beats `list` from this many elements on", *BACKENDS)
    for title, by_size in seconds.items():
        print_row(f"`{title}`", *(beats_list_from(by_size, name) for name in BACKENDS))
    draw(seconds)
    print(f"\nThe chart is {PLOT}.")

"""Mean moves of the prefix and suffix models beside their authors' programs, and of unsigned reversals."""

from math import sqrt
from statistics import mean, stdev

from benchmarks._permutations import after_reversals, shuffled
from benchmarks._support import PUBLISHED_MEANS
from benchmarks._support import wider_variants as wider
from benchmarks._timing import print_header, print_row
from benchmarks.sorting import begin_table
from loglist.sorting import MODELS, sort_by


def run(quick: bool) -> None:
    defaults(100 if quick else 1000)
    search([20, 100] if quick else list(wider.SAMPLES))
    reversals(10 if quick else 100)


def search(sizes):
    begin_table(
        "Mean moves of `search` / the authors' wider variants, on the same permutations (target: fewer)",
        [f"n = {n}" for n in sizes],
    )
    for name, model in MODELS.items():
        if model.at_ends:
            cells = []
            for n in sizes:
                orders = wider.sample(n, model.signed)
                counts = [
                    len(sort_by(name, wider.seen_from(name, each), algorithm="search").moves)
                    for each in orders
                ]
                cells.append(f"{mean(counts):.2f} / {wider.wider_mean(name, n):.2f}")
            print_row(f"`{name}`", *cells)


def reversals(count):
    print(f"\n### Unsigned reversals, on {count} permutations each: mean lower bound, mean moves, proven\n")
    print_header("Input", "`greedy`", "`search`")
    inputs = {
        f"random, n = {n:,}": [shuffled(n, False, seed) for seed in range(count)] for n in (12, 20, 100, 1000)
    }
    for n, moves in ((37, 8), (100, 30), (1000, 100), (1000, 300)):
        inputs[f"{moves} reversals, n = {n:,}"] = [after_reversals(n, moves, seed) for seed in range(count)]
    for name, orders in inputs.items():
        cells = []
        for algorithm in MODELS["reversals"].algorithms:
            scenarios = [sort_by("reversals", order, algorithm=algorithm) for order in orders]
            facts = [(each.lower_bound, len(each.moves), each.optimal) for each in scenarios]
            cells.append("{:.1f}, {:.1f}, {:.0%}".format(*map(mean, zip(*facts, strict=True))))
        print_row(name, *cells)


def defaults(count):
    begin_table(
        f"Mean moves on {count:,} random permutations of 1,000 (target: a ratio of at most 1.01)",
        ["Lower bound", "loglist", "Authors' program", "Ratio"],
    )
    for name, model in MODELS.items():
        if not model.at_ends:
            continue
        counts, bounds = [], []
        for seed in range(count):
            scenario = sort_by(name, shuffled(1000, model.signed, seed))
            counts.append(len(scenario.moves))
            bounds.append(scenario.lower_bound)
        theirs = PUBLISHED_MEANS[name if "prefix" in name else name.replace("suffix", "prefix")]
        ours = f"{mean(counts):.1f} ± {stdev(counts) / sqrt(count):.1f}"
        print_row(f"`{name}`", f"{mean(bounds):.1f}", ours, str(theirs), f"{mean(counts) / theirs:.3f}")

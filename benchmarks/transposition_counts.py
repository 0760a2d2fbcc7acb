"""Moves made under the transpositions model, beside the lower bound and the published programs."""

from itertools import islice, permutations
from statistics import fmean

from benchmarks._data import DATA
from benchmarks._permutations import FAMILIES
from benchmarks._timing import print_header, print_row
from loglist.sorting import sort_by

# The inputs of Silva, Kowada, Rocco and Walter (2022), from luizaugustogarcia/tdp1375.
INPUTS = DATA / "permutations"
# Mean moves of their algorithm, and of Elias and Hartman's.
PUBLISHED = {
    "all of n = 8": (3.7077, 3.7179),
    "large20.txt": (9.923, 10.030),
    "large100.txt": (49.877, 50.072),
    "large500.txt": (249.630, 249.800),
}
COLUMNS = ["Lower bound", "1.375", "1.5", "search"]


def run(quick: bool) -> None:
    print("Mean moves (target: 1.375 below both published means; search proves 92% of large100.txt)\n")
    print_header("Input", *COLUMNS, "Proven by search", "Silva and others", "Elias and Hartman")
    for name, published in PUBLISHED.items():
        if not name.endswith(".txt"):
            orders = islice(permutations(range(1, 9)), 1, None, 23 if quick else 1)
        elif (INPUTS / name).exists():
            orders = [map(int, line.split(",")[1:]) for line in (INPUTS / name).read_text().split()]
        else:
            print_row(name, "absent", *[""] * 6)
            continue
        *means, proven = map(fmean, zip(*map(counts, orders), strict=True))
        digits = 3 if name.endswith(".txt") else 4
        cells = [f"{mean:.{digits}f}" for mean in (*means, *published)]
        print_row(name, *cells[:-2], f"{proven:.1%}", *cells[-2:])
    n = 1000 if quick else 10_000
    print(f"\nMoves at about n = {n:,} (target: at most 1.375 and 1.5 times the bound, rounded up)\n")
    print_header("Family", *COLUMNS)
    for name, family in FAMILIES.items():
        print_row(name, *(f"{count:,}" for count in counts(family(n, False))[:-1]))


def counts(order):
    order = list(order)
    scenarios = [sort_by("transpositions", order, algorithm=name) for name in COLUMNS[1:]]
    return scenarios[0].lower_bound, *(len(each.moves) for each in scenarios), scenarios[-1].optimal

"""Distance matrices: one cell, the whole command, and two processes."""

import io
import random
import shutil
import subprocess
import sys
import tempfile
import warnings
from contextlib import redirect_stderr, redirect_stdout
from functools import partial
from pathlib import Path
from time import perf_counter

from benchmarks._timing import duration, print_header, print_row
from loglist._cli import main
from loglist.genomes import Genome, GenomeWarning, compare, distance_matrix

# Genes, and how many genomes of that size.
SIZES = ((37, 400), (150, 200), (5000, 40))
# The title, the model, its options, the share of genes that each genome lacks, and the target. GRAPPA's
# distance function takes about 0.6 of the time of ``sorted``.
CELLS = [
    ("`signed-reversals`", "signed-reversals", {}, 0, 0.4),
    ("`dcj`", "dcj", {}, 0, 0.4),
    ("`signed-reversals --circular`", "signed-reversals", {"circular": True}, 0, 0.8),
    ("`signed-reversals --shared-genes`", "signed-reversals", {"shared_genes": True}, 0.05, 0.8),
    ("`dcj-indel`", "dcj-indel", {}, 0.05, 0.8),
]


def run(quick: bool) -> None:
    rounds = 2 if quick else 7
    with warnings.catch_warnings(), tempfile.TemporaryDirectory() as folder:
        warnings.simplefilter("ignore", GenomeWarning)
        cells(rounds)
        print()
        print_header("Work", "Ours", "Peer", "Ratio", "Target", "Met")
        whole_command(Path(folder, "genomes.txt"), rounds)
        two_jobs(Path(folder, "genomes.txt"), 150 if quick else 700, rounds // 2)
        scenarios(10**5 if quick else 10**6)


def cells(rounds):
    """A cell's time includes its share of numbering the genes and building the tables."""
    print_header("A cell of", "Genes", "Ours", "`sorted` on one order", "Ratio", "Target", "Met")
    for size, count in SIZES:
        for title, model, options, lacking, target in CELLS:
            orders = random_orders(count, size, lacking)
            genomes = [Genome(f"g{number}", order) for number, order in enumerate(orders)]
            ours, peer = best_seconds(
                rounds, partial(distance_matrix, model, genomes, **options), partial(sort_each, orders)
            )
            ours, peer = ours / (count * (count - 1) // 2), peer / count
            print_row(title, f"{size:,}", duration(ours), duration(peer), *verdict(ours / peer, target))


def whole_command(path, rounds):
    write_orders(path, random_orders(100, 1000))
    call = partial(subprocess.run, check=True, capture_output=True)
    ours = partial(call, [sys.executable, "-m", "loglist", "matrix", path, "--by", "signed-reversals"])
    title = "the command, 100 genomes of 1,000 genes"
    if shutil.which("grimm") is None:
        print_row(
            title, duration(*best_seconds(rounds, ours)), "GRIMM: `grimm` is not on the path", "", 1, ""
        )
        return
    seconds, peer = best_seconds(rounds, ours, partial(call, ["grimm", "-f", path, "-L", "-m"]))
    print_row(title, duration(seconds), f"GRIMM {duration(peer)}", *verdict(seconds / peer, 1))


def two_jobs(path, count, rounds):
    """With reading the file, starting the workers and writing the table."""
    write_orders(path, random_orders(count, 2000))

    def command(jobs):
        with redirect_stdout(io.StringIO()), redirect_stderr(io.StringIO()) as messages:
            if main(["matrix", str(path), "--by", "signed-reversals", "--jobs", str(jobs)]):
                raise RuntimeError(messages.getvalue())

    two, one = best_seconds(rounds, partial(command, 2), partial(command, 1))
    title = f"`--jobs 2`, {count} genomes of 2,000 genes"
    print_row(title, duration(two), f"one job {duration(one)}", *verdict(two / one, 1 / 1.7))


def scenarios(size):
    pair = [Genome(name, order) for name, order in zip("ab", random_orders(2, size), strict=True)]
    dcj, reversals = best_seconds(
        1, partial(compare, "dcj", *pair), partial(compare, "signed-reversals", *pair)
    )
    title = f"a `dcj` scenario, {size:,} genes"
    print_row(title, duration(dcj), f"`signed-reversals` {duration(reversals)}", *verdict(dcj / reversals, 1))


def random_orders(count, size, lacking=0):
    rng = random.Random(0)
    kept = size - round(size * lacking)
    return [
        [rng.choice((-gene, gene)) for gene in rng.sample(range(1, size + 1), kept)] for _ in range(count)
    ]


def write_orders(path, orders):
    path.write_text(
        "".join(f">g{number}\n{' '.join(map(str, order))} $\n" for number, order in enumerate(orders))
    )


def sort_each(orders):
    for order in orders:
        sorted(order)


def best_seconds(rounds, *calls):
    """The least seconds of each call. They take turns."""
    times = [[seconds_of(call) for call in calls] for _ in range(rounds)]
    return [min(each) for each in zip(*times, strict=True)]


def seconds_of(call):
    start = perf_counter()
    call()
    return perf_counter() - start


def verdict(ratio, target):
    return f"{ratio:.2f}", f"{target:.2g}", "yes" if ratio <= target else "**no**"

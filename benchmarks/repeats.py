"""Repeated genes and genes without strands: public pairs with known distances, and one huge family.

The peer is ding II, whose integer program HiGHS solves. It is timed if ``dingII.py`` is on the path.
"""

import gzip
import json
import random
import shutil
import subprocess
import sys
import tempfile
import warnings
from functools import partial
from importlib.util import find_spec
from pathlib import Path
from time import perf_counter

from benchmarks._data import DATA
from benchmarks._timing import duration, print_header, print_row
from benchmarks.matrix import best_seconds
from loglist.genomes import Genome, GenomeWarning, compare, distance_matrix, read_genomes

GENOMES = DATA / "genomes"
# The target leaves out this pair and the Mycoplasma pairs, which are much harder for ding II.
HARDEST_E_COLI = "ecoli:NC_011750~NC_011751"
TARGET_SPEEDUP = 30


def run(quick: bool) -> None:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", GenomeWarning)
        one_family((2_000,) if quick else (2_000, 20_000))
        if not GENOMES.is_dir():
            print(f"\nThe public genomes are skipped, because {GENOMES} is absent.")
            return
        pairs = json.loads(gzip.decompress((GENOMES / "repeats.json.gz").read_bytes()))
        rounds = 1 if quick else 3
        for table in (partial(known_pairs, pairs), partial(against_ding, pairs), whole_files):
            print()
            table(rounds)


def one_family(sizes):
    print_header("Copies of one gene, with random signs", "Distance", "Time")
    rng = random.Random(0)
    for size in sizes:
        pair = [Genome(name, rng.choices(["x", "-x"], k=size), circular=True) for name in "ab"]
        print_row(f"{size:,}", *measured(1, *pair))


def known_pairs(pairs, rounds):
    print_header("Pair", "Genes", "Known distance", "Ours", "Time", "Without the solver", "Time")
    for known in pairs:
        pair = genomes_of(known)
        results = *measured(rounds, *pair), *measured(rounds, *pair, time_limit=0)
        print_row(known["name"], f"{len(pair[0]):,}", known["distance"], *results)


def against_ding(pairs, rounds):
    """Each side starts from a file and ends with the distance. Neither pays for starting Python."""
    script = shutil.which("dingII.py")
    if script is None or find_spec("highspy") is None:
        print("ding II is skipped, because it needs `dingII.py` on the path, and highspy.")
        return
    print_header("Pair", "Ours", "ding II with HiGHS", "Times faster", "Target", "Met")
    start_up = partial(subprocess.run, [sys.executable, script, "--help"], check=True, capture_output=True)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "pair.txt")
        for known in pairs:
            if not known["name"].startswith(("plastome", "ecoli")) or known["name"] == HARDEST_E_COLI:
                continue
            path.write_text("".join(genome.to_text("unimog") for genome in genomes_of(known)))
            distance = known["distance"]
            calls = partial(with_loglist, path, distance), partial(with_ding, script, path, distance)
            ours, peer, idle = best_seconds(rounds, *calls, start_up)
            speedup = (peer - idle) / ours
            verdict = "yes" if speedup >= TARGET_SPEEDUP else "**no**"
            times = duration(ours), duration(peer - idle)
            print_row(known["name"], *times, f"{speedup:.0f}", TARGET_SPEEDUP, verdict)


def with_loglist(path, known):
    matrix = distance_matrix("dcj-indel", read_genomes(path))
    if not matrix.distances[0][1] == matrix.lower_bounds[0][1] == known:
        raise RuntimeError(f"loglist did not prove the known distance, {known}")


def with_ding(script, path, known):
    import highspy

    program = path.with_suffix(".lp")
    subprocess.run(
        [sys.executable, script, path, "-mm", "--writeilp", program], check=True, capture_output=True
    )
    highs = highspy.Highs()
    for name, value in {"output_flag": False, "mip_rel_gap": 0.0, "threads": 1}.items():
        highs.setOptionValue(name, value)
    highs.readModel(str(program))
    highs.run()
    if highs.getModelStatus() != highspy.HighsModelStatus.kOptimal:
        raise RuntimeError(f"HiGHS did not solve the program of ding II for the pair at distance {known}")


def whole_files(rounds):
    print_header("A matrix of", "Pairs", "Proven", "Largest distance", "Time, without reading")
    for title, pattern, model, options in [
        ("20 Streptococcus pyogenes", "maf2synteny_spyogenes_*", "dcj-indel", {}),
        ("two Brenthis, without strands", "syngraph_brenthis_*", "dcj", {"shared_genes": True}),
    ]:
        call = partial(distance_matrix, model, read_genomes(sorted(GENOMES.glob(pattern))), **options)
        matrix = call()
        cells = [
            (matrix.lower_bounds[i][j], row[j]) for i, row in enumerate(matrix.distances) for j in range(i)
        ]
        proven = sum(lower == upper for lower, upper in cells)
        largest = max(upper for _, upper in cells)
        print_row(title, len(cells), proven, largest, duration(*best_seconds(rounds, call)))


def genomes_of(known):
    return [
        Genome.from_chromosomes(
            side, [each["genes"] for each in known[side]], circular=[each["circular"] for each in known[side]]
        )
        for side in "ab"
    ]


def measured(rounds, source, target, **options):
    """The distance or its bounds, and the least time for a whole scenario."""
    times = []
    for _ in range(rounds):
        start = perf_counter()
        comparison = compare("dcj-indel", source, target, **options)
        times.append(perf_counter() - start)
    moves = len(comparison.moves)
    return moves if comparison.optimal else f"{comparison.lower_bound}..{moves}", duration(min(times))

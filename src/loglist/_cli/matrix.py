"""``loglist matrix``."""

import sys
from argparse import Namespace
from collections import Counter
from collections.abc import Iterator
from contextlib import AbstractContextManager, nullcontext
from typing import Any

from loglist._cli.comparing import options_of, read_for_model
from loglist._cli.input import place_of
from loglist._cli.report import Notes, ProgressBar
from loglist.genomes import DistanceMatrix, GenomeError, distance_matrix
from loglist.genomes._for_cli import check_matrix_format, check_picture, counted, genome_named, listed


def run_matrix(arguments: Namespace, notes: Notes) -> None:
    if arguments.bounds and arguments.format == "phylip":
        raise GenomeError("the phylip format cannot hold --bounds; choose tsv, csv or json")
    check_matrix_format(arguments.format, arguments.to)
    if arguments.plot is not None:
        check_picture(arguments.plot)
    genomes = read_for_model(arguments, notes, pairwise=True)
    to = None if arguments.to is None else genome_named(arguments.to, genomes, place_of(arguments)).name
    pairs = len(genomes) * (len(genomes) - 1) // 2 if to is None else len(genomes) - 1
    with _executor(min(arguments.jobs, pairs)) as executor, ProgressBar("comparing", "pair") as bar:
        matrix = distance_matrix(
            arguments.by, genomes, to=to, executor=executor, progress=bar.update, **options_of(arguments)
        )
    if pairs and len(matrix.failures) == pairs:
        cause = next(iter(matrix.failures.values()))
        raise GenomeError(cause if pairs == 1 else f"{cause} (none of the {pairs:,} pairs can be compared)")
    # The picture comes first, so that it is drawn even if the output pipe is closed early.
    if arguments.plot is not None:
        matrix.plot(arguments.plot)
    sys.stdout.write(matrix.to_text(arguments.format, bounds=arguments.bounds))
    sys.stdout.flush()
    if not pairs:
        notes.add(place_of(arguments).says("there is only one genome, so there is no pair to compare"))
    marks_bounds = arguments.bounds or arguments.format == "json"
    # Each kind of note is shown separately, so that the limit on notes cannot hide a whole kind.
    for kind in (_failure_notes(matrix, pairs), _dropped_notes(matrix), _bound_notes(matrix, marks_bounds)):
        notes.show()
        notes.add(*kind)


def _executor(jobs: int) -> AbstractContextManager[Any]:
    if jobs < 2:
        return nullcontext()
    from loglist._cli.workers import worker_pool

    return worker_pool(jobs)


def _failure_notes(matrix: DistanceMatrix, pairs: int) -> Iterator[str]:
    if matrix.failures:
        yield f"{len(matrix.failures):,} of {pairs:,} pairs cannot be compared, and are marked as missing"
    for cause, count in Counter(matrix.failures.values()).most_common():
        yield cause if count == 1 else f"{cause} ({count:,} pairs)"


def _dropped_notes(matrix: DistanceMatrix) -> Iterator[str]:
    genomes_by_genes: dict[tuple[str, ...], list[str]] = {}
    for name, dropped in matrix.dropped.items():
        genomes_by_genes.setdefault(tuple(dropped), []).append(name)
    for genes, names in genomes_by_genes.items():
        count = counted(len(genes), "gene")
        yield f"{listed(names, 3)}: dropped {count} in one pair or more: {listed(genes)}"


def _bound_notes(matrix: DistanceMatrix, marked: bool) -> Iterator[str]:
    if marked or matrix.distances == matrix.lower_bounds:
        return
    # A symmetric table has each pair twice.
    widths = range(len(matrix.names)) if matrix.to is None else [1] * len(matrix.names)
    gaps = [
        upper - lower
        for width, uppers, lowers in zip(widths, matrix.distances, matrix.lower_bounds, strict=True)
        for upper, lower in zip(uppers[:width], lowers, strict=False)
        if upper is not None and lower is not None and upper > lower
    ]
    yield (
        f"for {counted(len(gaps), 'pair')} the distance is an upper bound, at most {max(gaps):,} above "
        "the true one; any other distances are exact; --bounds or --format json shows which are which"
    )

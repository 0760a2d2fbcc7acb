"""``loglist sort``."""

import sys
from argparse import Namespace
from collections.abc import Iterable, Iterator
from functools import partial

from loglist._cli.comparing import options_of, read_for_model, rules_of
from loglist._cli.input import place_of
from loglist._cli.report import Notes, ProgressBar
from loglist.genomes import Comparison, Genome, compare
from loglist.genomes._for_cli import (
    check_pairs,
    check_picture,
    genome_named,
    json_line,
    note_on_dropped_genes,
    plot_scenarios,
    quoted,
    scenario_lines,
)


def run_sort(arguments: Namespace, notes: Notes) -> None:
    genomes = read_for_model(arguments, notes, pairwise=arguments.to is not None)
    sources, target = _chosen(genomes, arguments)
    if arguments.plot is not None:
        check_picture(arguments.plot, len(sources))
    if len(sources) > 1:
        # Otherwise a bad genome late in the file would leave half of the output behind.
        check_pairs(sources, target, rules_of(arguments))
    with ProgressBar("sorting") as bar:
        comparisons: Iterable[Comparison] = _comparisons(sources, target, arguments, bar)
        if arguments.plot is not None:
            # The picture comes first, so that it is drawn even if the output pipe is closed early.
            comparisons = list(comparisons)
            plot_scenarios(comparisons, arguments.plot)
        for index, comparison in enumerate(comparisons):
            if index == 0 or sys.stdout.isatty():
                bar.clear()
            if index == 0:
                notes.show()
            if arguments.format == "text":
                sys.stdout.write("\n" if index else "")
                sys.stdout.writelines(line + "\n" for line in scenario_lines(comparison, arguments.backend))
                continue
            sys.stdout.writelines(json_line(comparison, None if target is None else target.name))
            if comparison.dropped:
                notes.add(note_on_dropped_genes(comparison.source, comparison.dropped))


def _comparisons(
    sources: list[Genome], target: Genome | None, arguments: Namespace, bar: ProgressBar
) -> Iterator[Comparison]:
    def advance(finished: int, done: int, total: int) -> None:
        bar.update(finished + (done / total if total else 1), len(sources))

    for index, source in enumerate(sources):
        yield compare(arguments.by, source, target, progress=partial(advance, index), **options_of(arguments))


def _chosen(genomes: dict[str, Genome], arguments: Namespace) -> tuple[list[Genome], Genome | None]:
    place = place_of(arguments)
    target = None if arguments.to is None else genome_named(arguments.to, genomes, place)
    if arguments.sources:
        return [genome_named(name, genomes, place) for name in arguments.sources], target
    sources = [genome for genome in genomes.values() if genome is not target]
    if not sources:
        raise place.error(
            f"{quoted(arguments.to)} is the only genome, so there is nothing to compare it with; "
            "give more files, or leave out --to"
        )
    return sources, target

"""``loglist sort``."""

import sys
from argparse import Namespace
from collections.abc import Iterable, Iterator
from functools import partial

from loglist._cli._comparing import check_picture, find, options_of, read_for_model, rules_of
from loglist._cli._input import place_of
from loglist._cli._report import Notes, ProgressBar
from loglist.genomes import Comparison, Genome, compare
from loglist.genomes._errors import counted, listed, quoted
from loglist.genomes._pairing import Side, check_pair
from loglist.genomes._scenario_text import json_line, scenario_lines


def run(arguments: Namespace, notes: Notes) -> None:
    genomes = read_for_model(arguments, notes, pairwise=arguments.to is not None)
    sources, target = _chosen(genomes, arguments)
    if arguments.plot is not None:
        check_picture(arguments.plot)
        from loglist.genomes._pictures.scenarios import check_count, draw_scenarios

        check_count(len(sources))
    if len(sources) > 1:
        _check_all(sources, target, arguments)
    with ProgressBar("sorting") as bar:
        comparisons: Iterable[Comparison] = _comparisons(sources, target, arguments, bar)
        if arguments.plot is not None:
            # The picture comes first, so that a reader who closes the pipe early still gets it.
            comparisons = list(comparisons)
            draw_scenarios(comparisons, arguments.plot)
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
            if dropped := comparison.dropped:
                label = comparison.source._label()
                notes.add(f"{label}: dropped {counted(len(dropped), 'gene')}: {listed(dropped)}")


def _comparisons(
    sources: list[Genome], target: Genome | None, arguments: Namespace, bar: ProgressBar
) -> Iterator[Comparison]:
    def advance(finished: int, done: int, total: int) -> None:
        bar.update(finished + (done / total if total else 1), len(sources))

    for index, source in enumerate(sources):
        yield compare(arguments.by, source, target, progress=partial(advance, index), **options_of(arguments))


def _chosen(genomes: dict[str, Genome], arguments: Namespace) -> tuple[list[Genome], Genome | None]:
    place = place_of(arguments)
    target = None if arguments.to is None else find(genomes, arguments.to, place)
    if arguments.sources:
        return [find(genomes, name, place) for name in arguments.sources], target
    sources = [genome for genome in genomes.values() if genome is not target]
    if not sources:
        raise place.error(
            f"{quoted(arguments.to)} is the only genome, so there is none to sort into it; "
            "give more files, or leave out --to"
        )
    return sources, target


def _check_all(sources: list[Genome], target: Genome | None, arguments: Namespace) -> None:
    """A bad order late in the file must not leave half a result behind."""
    rules = rules_of(arguments)
    goal = None if target is None else Side(target, rules)
    for source in sources:
        check_pair(Side(source, rules), goal)

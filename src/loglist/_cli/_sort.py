"""``loglist sort``."""

import json
import sys
import unicodedata
from argparse import Namespace
from collections.abc import Iterable, Iterator
from functools import partial
from pathlib import Path

from loglist._cli._input import load, options_of, place_of, rules_of
from loglist._cli._report import Notes, ProgressBar
from loglist.genomes import Comparison, Genome, GenomeError, compare
from loglist.genomes._errors import Place, counted, listed, quoted
from loglist.genomes._pairing import Side, pair_up
from loglist.genomes._scenario_text import told

_MOVES_A_WRITE = 4096


def run(arguments: Namespace, notes: Notes) -> None:
    genomes = load(arguments, notes, pairwise=arguments.to is not None)
    sources, target = _chosen(genomes, arguments)
    if arguments.plot is not None:
        _check_plot(len(sources), arguments.plot)
    if len(sources) > 1:
        _check_all(sources, target, arguments)
    with ProgressBar("sorting") as bar:
        comparisons: Iterable[Comparison] = _comparisons(sources, target, arguments, bar)
        if arguments.plot is not None:
            from loglist.genomes._plot import draw

            # The picture comes first, so that a reader who closes the pipe early still gets it.
            comparisons = list(comparisons)
            draw(comparisons, arguments.plot)
        for index, comparison in enumerate(comparisons):
            if index == 0 or sys.stdout.isatty():
                bar.clear()
            if index == 0:
                notes.show()
            if arguments.format == "text":
                sys.stdout.write("\n" if index else "")
                sys.stdout.writelines(line + "\n" for line in told(comparison, arguments.backend))
                continue
            sys.stdout.writelines(_json_line(comparison, target))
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
    target = None if arguments.to is None else _find(genomes, arguments.to, place)
    if arguments.sources:
        return [_find(genomes, name, place) for name in arguments.sources], target
    sources = [genome for genome in genomes.values() if genome is not target]
    if not sources:
        raise place.error(f"{quoted(arguments.to)} is the only genome, so there is none to sort into it")
    return sources, target


def _find(genomes: dict[str, Genome], name: str, place: Place) -> Genome:
    # The reader composes accents, which a file name or a keyboard may give apart.
    name = unicodedata.normalize("NFC", name.strip())
    if name in genomes:
        return genomes[name]
    alike = [each for each in genomes if name.casefold() in each.casefold()]
    hint = f"did you mean {listed(alike)}?" if alike else f"the names are {listed(list(genomes), 20)}"
    raise place.error(f"no genome is named {quoted(name)}; {hint}")


def _check_all(sources: list[Genome], target: Genome | None, arguments: Namespace) -> None:
    """A bad order late in the file must not leave half a result behind."""
    rules = rules_of(arguments)
    goal = None if target is None else Side(target, rules)
    for source in sources:
        pair_up(Side(source, rules), goal)


def _check_plot(count: int, path: str) -> None:
    try:
        from loglist.genomes._plot import check_request
    except ImportError as error:
        raise GenomeError(str(error)) from None
    check_request(count, path)
    if not Path(path).parent.is_dir():
        raise Place(path).error("its folder does not exist")


def _json_line(comparison: Comparison, target: Genome | None) -> Iterator[str]:
    """In pieces, because a million moves as one tree of dictionaries would outweigh the sorting."""
    head = {"name": comparison.source.name, "model": comparison.model}
    tail: dict[str, object] = {"lower_bound": comparison.lower_bound, "optimal": comparison.optimal}
    if target is not None:
        tail["to"] = target.name
    if comparison.circular:
        tail["circular"] = True
    if comparison.dropped:
        tail["dropped"] = comparison.dropped
    yield json.dumps(head)[:-1] + ', "moves": ['
    for start in range(0, len(comparison.moves), _MOVES_A_WRITE):
        moves = comparison.moves[start : start + _MOVES_A_WRITE]
        text = json.dumps([{"kind": move.kind, "positions": move.positions} for move in moves])
        yield (", " if start else "") + text[1:-1]
    yield "], " + json.dumps(tail)[1:] + "\n"

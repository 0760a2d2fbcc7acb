"""Two genomes with their copies matched and their signs chosen, so that a scenario can be found for them."""

from collections import Counter
from collections.abc import Callable
from typing import Any, NamedTuple

import loglist
from loglist.genomes._genes import opposite, unsigned
from loglist.genomes._genome import Genome
from loglist.genomes._orientations import orientations
from loglist.genomes._pair import permutation_between
from loglist.genomes._rules import Rules
from loglist.sorting import Move, sort_by

COPY_MARK = "~"
REVERSALS_ADVICE = "--by reversals --ignore-signs --algorithm search may prove more"


class Choice(NamedTuple):
    """No other choice gives fewer moves than ``lower_bound``. ``advice`` says what would raise that bound."""

    source: Genome
    target: Genome
    copies: dict[str, str]
    lower_bound: int
    advice: str


def choose_for_dcj(
    source: Genome, target: Genome, free: Genome | None, rules: Rules, report: Callable[[float], object]
) -> Choice:
    """``free`` is the one of the two whose signs are chosen, if any."""
    # Imported only when needed, to keep the start of every command quick.
    from loglist.genomes._matching import best_matching

    genes, size = source._text.split() + target._text.split(), len(source)
    names = list(map(unsigned, genes))
    families = {name: 2 * number for number, name in enumerate(dict.fromkeys(names))}
    numbers = [families[name] + (gene[0] == "-") for name, gene in zip(names, genes, strict=True)]
    ours, theirs = (
        list(zip(genome._split(row), map(bool, genome.circular_chromosomes), strict=True))
        for genome, row in ((source, numbers[:size]), (target, numbers[size:]))
    )
    best = best_matching(
        ours, theirs, signs_are_free=free is not None, time_limit=rules.time_limit, report=report
    )
    reverse = [number & 1 for number in numbers]
    for end, other in best.matches:
        reverse[(end if free is source else other) >> 1] ^= (end ^ other) & 1
    labels = _labels(names, size, {other >> 1: end >> 1 for end, other in best.matches})
    genes = ["-" + label if minus else label for label, minus in zip(labels, reverse, strict=True)]
    copies = {label: name for label, name in zip(labels, names, strict=True) if label != name}
    return Choice(
        _with_genes(source, genes[:size]),
        _with_genes(target, genes[size:]),
        copies,
        best.lower_bound,
        best.advice,
    )


def _labels(names: list[str], size: int, partners: dict[int, int]) -> list[str]:
    """The source's copies are numbered in order. The target's take their partner's number, or a new one."""
    repeated = {
        name for row in (names[:size], names[size:]) for name, count in Counter(row).items() if count > 1
    }
    mark, text = COPY_MARK, " ".join(names)
    while mark in text:
        mark += COPY_MARK
    labels = names.copy()
    used: Counter[str] = Counter()
    for index, name in enumerate(names):
        if name in repeated and index in partners:
            labels[index] = labels[partners[index]]
        elif name in repeated:
            used[name] += 1
            labels[index] = f"{name}{mark}{used[name]}"
    return labels


def choose_for_reversals(
    source: Genome,
    target: Genome,
    free: Genome,
    rules: Rules,
    report: Callable[[float], object],
    backend: Any,
) -> Choice:
    """Sort without signs. Then give each gene of ``free`` the sign that makes it end on the right strand."""
    genes, goal = source._text.split(), target._text.split()
    permutation = permutation_between(genes, goal, has_gaps=False)
    ways = orientations(list(map(abs, permutation)), bool(source.circular), rules.without_signs())
    scenarios = [
        sort_by(
            "reversals",
            way,
            backend=backend,
            progress=lambda done, total, turn=turn: report((turn + done / max(total, 1)) / len(ways)),  # type: ignore[misc]
        )
        for turn, way in enumerate(ways)
    ]
    best = min(range(len(ways)), key=lambda index: len(scenarios[index].moves))
    # A circle's first gene stays where it is.
    fixed = len(genes) - len(ways[0])
    places = loglist.LogList(range(fixed + 1, len(genes) + 1), backend=backend)
    for move in scenarios[best].moves:
        Move("signed-reversal", move.positions).apply(places)
    for place in [*range(1, fixed + 1), *places]:
        number = permutation[abs(place) - 1]
        # The second way reads the target from its other strand.
        if (place < 0) ^ (number < 0) ^ (best == 1):
            row, index = (genes, abs(place) - 1) if free is source else (goal, abs(number) - 1)
            row[index] = opposite(row[index])
    lower_bound = min(len(each.moves) if each.optimal else each.lower_bound for each in scenarios)
    return Choice(_with_genes(source, genes), _with_genes(target, goal), {}, lower_bound, REVERSALS_ADVICE)


def _with_genes(genome: Genome, genes: list[str]) -> Genome:
    return genome._with_same_chromosomes(genome._split(genes), genome.circular_chromosomes)

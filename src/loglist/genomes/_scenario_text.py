"""A scenario in words: the moves, told in the genes' own names."""

from collections import Counter
from collections.abc import Iterator
from typing import Any

import loglist
from loglist.genomes._dcj.move import DcjMove
from loglist.genomes._dcj.replay import cut_gaps
from loglist.genomes._errors import counted, listed
from loglist.genomes._genome import CHROMOSOME_ENDS, Genome
from loglist.genomes._rules import DCJ_MODELS
from loglist.genomes._steps import Compared, gene_at, genomes_along, moved_blocks

# An order of up to this many characters is shown whole at each step; of a longer one, only what moves.
_WHOLE_ORDER = 90
_WHOLE_BLOCK = 6


def headline(comparison: Compared) -> str:
    quality = "exact" if comparison.optimal else f"upper bound; lower bound {comparison.lower_bound:,}"
    source, target = comparison.source, comparison.target
    sizes = counted(len(source), "gene")
    if len(source) != len(target):
        sizes = f"{len(source):,} -> {counted(len(target), 'gene')}"
    shapes = _shapes(source, target)
    return (
        f"{source._label()} -> {target._label()}: "
        f"{counted(len(comparison.moves), 'move')} ({quality}) by {comparison.model}, {sizes}, {shapes}"
    )


def scenario_lines(comparison: Compared, backend: str | type[Any] | None = None) -> Iterator[str]:
    """Each line shows what its move is about to do: the genes it takes in brackets, or its cuts as ``^``."""
    yield headline(comparison)
    if comparison.dropped:
        yield f"  dropped: {listed(comparison.dropped, 30)}"
    if not comparison.moves:
        return
    if max(len(comparison.source._text), len(comparison.target._text)) <= _WHOLE_ORDER:
        yield from _whole_orders(comparison)
    elif comparison.model in DCJ_MODELS:
        digits = len(str(len(comparison.moves)))
        yield from (f"  {number:>{digits}}. {move}" for number, move in enumerate(comparison.moves, 1))
    else:
        yield from _only_blocks(comparison, backend)


def move_title(move: Any) -> str:
    """What stands beside an order that shows where the move acts."""
    if not isinstance(move, DcjMove):
        return str(move)
    return f"insertion of {' '.join(move.genes)}" if move.kind == "insertion" else move.kind


def _shapes(*genomes: Genome) -> str:
    several = any(genome._breaks for genome in genomes)
    texts = []
    for genome in genomes:
        counts = Counter("circular" if mark else "linear" for mark in genome.circular_chromosomes)
        texts.append(
            " + ".join(
                f"{count:,} {shape}" if several else shape
                for shape, count in sorted(counts.items(), reverse=True)
            )
        )
    return " -> ".join(dict.fromkeys(texts)) + " chromosomes" * several


def _whole_orders(comparison: Compared) -> Iterator[str]:
    titles = [*map(move_title, comparison.moves), "result"]
    digits, width = len(str(len(comparison.moves))), max(map(len, titles))
    marked = _with_cuts if comparison.model in DCJ_MODELS else _with_brackets
    steps = zip(titles, genomes_along(comparison), [*comparison.moves, None], strict=True)
    for number, (title, genome, move) in enumerate(steps, 1):
        label = "" if move is None else f"{number}."
        yield f"  {label:>{digits + 1}} {title:<{width}}  {marked(genome, move)}".rstrip()


def _with_brackets(genome: Genome, move: Any) -> str:
    marked = list(genome.genes)
    for start, stop in [] if move is None else moved_blocks(move):
        marked[start] = "[" + marked[start]
        marked[stop - 1] += "]"
    return " ".join(marked)


def _with_cuts(genome: Genome, move: Any) -> str:
    words: list[str] = []
    for genes, circular in zip(genome.chromosomes, genome.circular_chromosomes, strict=True):
        marked = list(genes)
        for gap in [] if move is None else reversed(cut_gaps(genes, bool(circular), move)):
            marked.insert(gap, "^")
        words += [*marked, CHROMOSOME_ENDS["unimog"][bool(circular)]] if genes else []
    return " ".join(words)


def _only_blocks(comparison: Compared, backend: str | type[Any] | None) -> Iterator[str]:
    """O(log n) a move, however long the blocks."""
    genes = comparison.source._text.split()
    numbers = loglist.LogList(range(1, len(genes) + 1), backend=backend)

    def spell(*positions: int) -> str:
        return " ".join([gene_at(genes, numbers[position]) for position in positions])

    def block(start: int, stop: int) -> str:
        if stop - start <= _WHOLE_BLOCK:
            return f"[{spell(*range(start, stop))}]"
        return f"[{spell(start, start + 1)} ... {spell(stop - 2, stop - 1)}]"

    digits = len(str(len(comparison.moves)))
    for number, move in enumerate(comparison.moves, 1):
        moved = " <-> ".join([block(start, stop) for start, stop in moved_blocks(move)])
        yield f"  {number:>{digits}}. {move}  {moved}"
        move.apply(numbers)

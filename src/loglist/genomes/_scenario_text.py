"""A scenario as text or as JSON, with the genes' own names."""

import json
from collections import Counter
from collections.abc import Callable, Iterator
from itertools import groupby
from typing import Any

import loglist
from loglist.genomes._dcj.move import DcjMove
from loglist.genomes._dcj.replay import cut_gaps
from loglist.genomes._errors import counted, listed
from loglist.genomes._genes import unsigned
from loglist.genomes._genome import CHROMOSOME_ENDS, Genome
from loglist.genomes._rules import DCJ_MODELS
from loglist.genomes._steps import Compared, gene_at, genomes_along, moved_blocks
from loglist.sorting import Move

# A genome of up to this many characters is printed at each step. For a longer one, only the moves are.
_WHOLE_ORDER = 90
_WHOLE_BLOCK = 6
_MOVES_PER_WRITE = 4096


def headline_phrases(comparison: Compared) -> list[str]:
    """A headline that is too long for a picture is broken between these phrases."""
    quality = "exact" if comparison.optimal else f"upper bound; lower bound {comparison.lower_bound:,}"
    source, target = comparison.source, comparison.target
    sizes = counted(len(source), "gene")
    if len(source) != len(target):
        sizes = f"{len(source):,} -> {counted(len(target), 'gene')}"
    return [
        f"{source._label()} -> {target._label()}:",
        f"{counted(len(comparison.moves), 'move')} ({quality}) by {comparison.model},",
        f"{sizes}, {_shapes(source, target)}",
    ]


def scenario_lines(comparison: Compared, backend: str | type[Any] | None = None) -> Iterator[str]:
    """Each line shows what its move is about to do: the genes it takes in brackets, or its cuts as ``^``."""
    yield " ".join(headline_phrases(comparison))
    yield from _changes_to_the_input(comparison)
    if not comparison.moves:
        return
    if max(len(comparison.source._text), len(comparison.target._text)) <= _WHOLE_ORDER:
        yield from _whole_orders(comparison)
    elif comparison.model in DCJ_MODELS:
        digits = len(str(len(comparison.moves)))
        yield from (f"  {number:>{digits}}. {move}" for number, move in enumerate(comparison.moves, 1))
    else:
        yield from _only_blocks(comparison, backend)


def json_line(comparison: Compared, to: str | None) -> Iterator[str]:
    """One line of JSON, in pieces. A dictionary for each of a million moves would take too much memory."""
    head = {"name": comparison.source.name, "model": comparison.model}
    tail: dict[str, object] = {"lower_bound": comparison.lower_bound, "optimal": comparison.optimal}
    if to is not None:
        tail["to"] = to
    optional = ("circular", "dropped", "copies", "renamed", "signs_chosen")
    tail |= {key: value for key in optional if (value := getattr(comparison, key))}
    if comparison.copies or comparison.renamed or comparison.signs_chosen:
        tail |= {"source": _json_genome(comparison.source), "target": _json_genome(comparison.target)}
    yield json.dumps(head)[:-1] + ', "moves": ['
    for start in range(0, len(comparison.moves), _MOVES_PER_WRITE):
        moves = comparison.moves[start : start + _MOVES_PER_WRITE]
        text = json.dumps(list(map(_json_move, moves)))
        yield (", " if start else "") + text[1:-1]
    yield "], " + json.dumps(tail)[1:] + "\n"


def _json_move(move: Move | DcjMove) -> dict[str, object]:
    if isinstance(move, Move):
        return {"kind": move.kind, "positions": move.positions}
    kind, cut, joined, genes = move._fields()
    return {"kind": kind, "cut": cut, "joined": joined} | ({"genes": genes} if genes else {})


def _json_genome(genome: Genome) -> list[dict[str, object]]:
    marked = zip(genome.chromosomes, genome.circular_chromosomes, strict=True)
    return [{"genes": genes, "circular": bool(circular)} for genes, circular in marked]


def _changes_to_the_input(comparison: Compared) -> Iterator[str]:
    """How the genome that the first move acts on differs from the one in the file."""
    source = comparison.source
    if comparison.dropped:
        yield f"  dropped: {listed(comparison.dropped, 30)}"
    if comparison.renamed:
        yield f"  renamed: {', '.join(f'{old} to {new}' for old, new in comparison.renamed.items())}"
    if comparison.copies:
        yield f"  copies: {key_to_copies(comparison)}"
    if comparison.signs_chosen == "source":
        runs = " ".join(_runs_on_minus_strand(source)) or "no gene"
        yield f"  signs chosen: the minus strand of {source._label()} has {runs}"
    elif comparison.signs_chosen:
        yield f"  signs chosen: the genes of {comparison.target._label()} take the signs that the moves give"


def key_to_copies(comparison: Compared) -> str:
    label, name = next(iter(comparison.copies.items()))
    if label not in map(unsigned, comparison.source._text.split()):
        return f"{label} is a copy of {name}, and so on"
    return (
        f"{label} is the first {name} in {comparison.source._label()}, and so on; "
        "inserted copies take the next numbers"
    )


def _runs_on_minus_strand(genome: Genome) -> Iterator[str]:
    for genes in genome._split(genome._text.split()):
        for is_minus, run in groupby(genes, lambda gene: gene[0] == "-"):
            if is_minus:
                names = list(map(unsigned, run))
                yield _block(names.__getitem__, 0, len(names))


def _block(gene: Callable[[int], str], start: int, stop: int) -> str:
    """The genes from ``start`` to ``stop``, in brackets. A long block shows only its ends."""
    if stop - start <= _WHOLE_BLOCK:
        return f"[{' '.join(map(gene, range(start, stop)))}]"
    return f"[{gene(start)} {gene(start + 1)} ... {gene(stop - 2)} {gene(stop - 1)}]"


def move_title(move: Any) -> str:
    """A short name for a move, to put beside an order in which its place is marked."""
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
    """The blocks that each move takes. A move costs O(log n), however long its blocks are."""
    genes = comparison.source._text.split()
    numbers = loglist.LogList(range(1, len(genes) + 1), backend=backend)

    def gene(position: int) -> str:
        return gene_at(genes, numbers[position])

    digits = len(str(len(comparison.moves)))
    for number, move in enumerate(comparison.moves, 1):
        moved = " <-> ".join([_block(gene, start, stop) for start, stop in moved_blocks(move)])
        yield f"  {number:>{digits}}. {move}  {moved}"
        move.apply(numbers)

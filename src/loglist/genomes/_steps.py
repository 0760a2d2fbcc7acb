"""The genomes that a scenario passes through."""

from collections.abc import Iterator, Sequence
from typing import Any, Protocol

from loglist.genomes._dcj.replay import replayed
from loglist.genomes._genes import opposite
from loglist.genomes._genome import Genome
from loglist.genomes._rules import DCJ_MODELS
from loglist.sorting import Move


class Compared(Protocol):
    """The fields of a ``Comparison``. Its module imports this one, so this one cannot import it."""

    @property
    def model(self) -> str: ...
    @property
    def source(self) -> Genome: ...
    @property
    def target(self) -> Genome: ...
    @property
    def moves(self) -> list[Any]: ...
    @property
    def lower_bound(self) -> int: ...
    @property
    def optimal(self) -> bool: ...
    @property
    def circular(self) -> bool: ...
    @property
    def dropped(self) -> tuple[str, ...]: ...
    @property
    def copies(self) -> dict[str, str]: ...
    @property
    def renamed(self) -> dict[str, str]: ...
    @property
    def signs_chosen(self) -> str | None: ...


def genomes_along(comparison: Compared) -> Iterator[Genome]:
    source = comparison.source
    yield source
    if comparison.model in DCJ_MODELS:
        yield from replayed(source, comparison.moves)
        return
    genes = source._text.split()
    numbers = list(range(1, len(genes) + 1))
    for move in comparison.moves:
        move.apply(numbers)
        yield source._with([[gene_at(genes, number) for number in numbers]], [source.circular])


def gene_at(genes: Sequence[str], number: int) -> str:
    """``number`` counts from 1, and is negative for the other strand."""
    return genes[number - 1] if number > 0 else opposite(genes[-number - 1])


def moved_blocks(move: Move) -> list[tuple[int, int]]:
    """The ranges, counted from 0 and half-open, that a move reverses or exchanges."""
    p = move.positions
    if len(p) == 2:
        return [(p[0] - 1, p[1])]
    return [(p[0] - 1, p[1] - 1), (p[-2] - 1, p[-1] - 1)]

"""A scenario between two genomes, in their own genes."""

from __future__ import annotations

import os
from array import array
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import Any

from loglist.genomes._genes import opposite
from loglist.genomes._genome import Genome
from loglist.genomes._pairing import Rules, Side, dropped_genes, pair_up
from loglist.genomes._scenario_text import orders, told
from loglist.sorting import Move, sort_by
from loglist.sorting._models import choose


@dataclass(frozen=True, slots=True, kw_only=True)
class Comparison:
    """The ``moves`` that turn ``source`` into ``target``; ``str`` tells them in the genes' names.

    Both genomes are as they were compared, without ``dropped`` genes or ignored signs. ``source`` is
    otherwise as given, and the moves' positions count its genes from 1. A circular ``target`` is turned
    to begin with the source's first gene. ``lower_bound`` and ``optimal`` are as in ``Scenario``.

    >>> print(compare("signed-reversals", Genome("a", "x -z -y"), Genome("b", "x y z")))
    a -> b: 1 move (exact) by signed-reversals, 3 genes, linear
      1. signed-reversal (2, 3)  x [-z -y]
         result                  x y z
    """

    model: str
    source: Genome = field(repr=False)
    target: Genome = field(repr=False)
    moves: list[Move]
    lower_bound: int
    optimal: bool
    circular: bool
    dropped: tuple[str, ...]

    def orders(self) -> Iterator[tuple[str, ...]]:
        """The source's genes, and then the genes after each move. O(n) for each.

        >>> list(compare("block-interchanges", Genome("a", "y x"), Genome("b", "x y")).orders())
        [('y', 'x'), ('x', 'y')]
        """
        return orders(self.source.genes, self.moves)

    def plot(self, path: str | os.PathLike[str]) -> None:
        """Draw the scenario into an SVG, PNG or PDF file; a long one as a dot plot. Needs matplotlib."""
        from loglist.genomes._plot import draw

        draw([self], path)

    def __str__(self) -> str:
        return "\n".join(told(self))


def compare(
    model: str,
    source: Genome,
    target: Genome | None = None,
    *,
    circular: bool | None = None,
    ignore_signs: bool = False,
    shared_genes: bool = False,
    algorithm: str | None = None,
    backend: str | type[Any] | None = None,
    progress: Callable[[int, int], object] | None = None,
) -> Comparison:
    """The moves of ``model`` that turn ``source`` into ``target``, or numbered genes into 1..n.

    ``circular`` overrides the genomes' own marks. ``ignore_signs`` drops all signs, and ``shared_genes``
    every gene that does not occur exactly once in both. Genomes that cannot be compared raise
    ``GenomeError``. The other arguments and the cost are those of ``sort_by``.

    >>> len(compare("signed-reversals", Genome("cabbage", [1, -5, 4, -3, 2])).moves)
    3
    """
    rules = Rules(choose(model, algorithm)[0], circular, ignore_signs, shared_genes)
    rules.check()
    start, end, permutation, dropped = prepared(source, target, rules)
    scenario = sort_by(model, permutation, backend=backend, algorithm=algorithm, progress=progress)
    moves = scenario.moves
    if start.circular:
        # The permutation leaves out the first gene. One by one, so that the moves are never held twice.
        for index, move in enumerate(moves):
            moves[index] = Move(move.kind, [position + 1 for position in move.positions])
    return Comparison(
        model=model,
        source=start,
        target=end,
        moves=moves,
        lower_bound=scenario.lower_bound,
        optimal=scenario.optimal,
        circular=bool(start.circular),
        dropped=dropped,
    )


def prepared(
    source: Genome, target: Genome | None, rules: Rules
) -> tuple[Genome, Genome, array[int], tuple[str, ...]]:
    """All that outlives the pairing, in compact form, since sorting needs the memory."""
    sides = Side(source, rules), None if target is None else Side(target, rules)
    genes, permutation, circular = pair_up(*sides)
    dropped = []
    if rules.shared_genes:
        dropped = dropped_genes(*sides) + ([] if sides[1] is None else dropped_genes(sides[1], sides[0]))
    del sides
    fixed = len(genes) - len(permutation)
    goal = genes.copy()
    for gene, number in zip(genes[fixed:], permutation, strict=True):
        goal[fixed + abs(number) - 1] = gene if number > 0 else opposite(gene)
    end = (Genome("identity", ()) if target is None else target)._with([goal], [circular])
    return source._with([genes], [circular]), end, array("i", permutation), tuple(dict.fromkeys(dropped))

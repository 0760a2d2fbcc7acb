"""A scenario between two genomes, in their own genes. Pickles name this module, so it keeps its path."""

from __future__ import annotations

import os
from array import array
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import partial
from typing import Any, NamedTuple

import loglist
from loglist.genomes._dcj.scenario import dcj_moves
from loglist.genomes._genes import opposite
from loglist.genomes._genome import Genome
from loglist.genomes._orientations import orientations, other_end_to_try
from loglist.genomes._pairing import Side, check_pair, increasing, permutation_between
from loglist.genomes._rules import Rules, check_progress, choose_model
from loglist.genomes._scenario_text import scenario_lines
from loglist.genomes._steps import genomes_along
from loglist.genomes._warnings import shares_few, warn_of_few_shared, warn_of_other_end
from loglist.sorting import Move, distance_bounds, sort_by

_Progress = Callable[[int, int], object]


@dataclass(frozen=True, slots=True, kw_only=True)
class Comparison:
    """The ``moves`` that turn ``source`` into ``target``; ``str`` tells them in the genes' names.

    Both genomes are as they were compared, without ``dropped`` genes or ignored signs. ``source`` is
    otherwise as given. ``lower_bound`` and ``optimal`` are as in ``Scenario``, and ``circular`` tells whether
    every chromosome is a circle.

    Under ``dcj`` and ``dcj-indel`` each move is a ``DcjMove``. Otherwise it is a ``Move``, whose positions
    count the source's genes from 1, and ``target`` is turned and flipped to read as the moves leave it.

    >>> print(compare("signed-reversals", Genome("a", "x -z -y"), Genome("b", "x y z")))
    a -> b: 1 move (exact) by signed-reversals, 3 genes, linear
      1. signed-reversal (2, 3)  x [-z -y]
         result                  x y z
    """

    model: str
    source: Genome = field(repr=False)
    target: Genome = field(repr=False)
    moves: list[Any]
    lower_bound: int
    optimal: bool
    circular: bool
    dropped: tuple[str, ...]

    def genomes(self) -> Iterator[Genome]:
        """The source, and then the genome after each move. O(n) for each.

        >>> *_, last = compare("dcj", Genome("a", "x y"), Genome.from_chromosomes("b", ["x", "y"])).genomes()
        >>> last.chromosomes
        (('x',), ('y',))
        """
        return genomes_along(self)

    def orders(self) -> Iterator[tuple[str, ...]]:
        """The ``genes`` of each of ``genomes()``.

        >>> list(compare("block-interchanges", Genome("a", "x z y"), Genome("b", "x y z")).orders())
        [('x', 'z', 'y'), ('x', 'y', 'z')]
        """
        return (genome.genes for genome in self.genomes())

    def plot(self, path: str | os.PathLike[str]) -> None:
        """Draw the scenario into an SVG, PNG or PDF file; a long one as a dot plot. Needs matplotlib."""
        from loglist.genomes._pictures.scenarios import draw_scenarios

        draw_scenarios([self], path)

    def __str__(self) -> str:
        return "\n".join(scenario_lines(self))


class _Outcome(NamedTuple):
    target: Genome
    moves: list[Any]
    lower_bound: int
    optimal: bool


def compare(
    model: str,
    source: Genome,
    target: Genome | None = None,
    *,
    circular: bool | None = None,
    ignore_signs: bool = False,
    shared_genes: bool = False,
    drop_repeats: bool = False,
    either_strand: bool = False,
    min_shared: int = 0,
    algorithm: str | None = None,
    backend: str | type[Any] | None = None,
    progress: _Progress | None = None,
) -> Comparison:
    """The moves of ``model`` that turn ``source`` into ``target``, or numbered genes into 1..n. O(n log n).

    ``model`` is one of ``sort_by``, ``"dcj"`` or ``"dcj-indel"``. ``circular`` overrides the genomes' own
    marks. ``ignore_signs`` drops all signs, ``drop_repeats`` every gene that either genome repeats, and
    ``shared_genes`` every gene that does not occur exactly once in both. With ``either_strand`` a line may
    be read from either end. Genomes that cannot be compared, or share fewer than ``min_shared`` genes,
    raise ``GenomeError``. The other arguments are those of ``sort_by``.

    >>> len(compare("signed-reversals", Genome("cabbage", [1, -5, 4, -3, 2])).moves)
    3
    """
    chosen = choose_model(model, algorithm)
    rules = Rules(chosen, circular, ignore_signs, shared_genes, drop_repeats, either_strand, min_shared)
    rules.check()
    check_progress(progress)
    start, end, dropped = _as_compared(source, target, rules)
    if rules.is_dcj:
        end = _identity(start) if end is None else end
        moves = dcj_moves(start, end, partial(loglist.LogList, backend=backend), progress)
        outcome = _Outcome(end, moves, len(moves), True)
    else:
        outcome = _sorted(start, end, rules, progress, algorithm=algorithm, backend=backend)
    circles = bool(start.circular and outcome.target.circular)
    return Comparison(model=model, source=start, circular=circles, dropped=dropped, **outcome._asdict())


def _as_compared(
    source: Genome, target: Genome | None, rules: Rules
) -> tuple[Genome, Genome | None, tuple[str, ...]]:
    """All that outlives the pairing is compact, since sorting needs the memory."""
    sides = [Side(source, rules), *([] if target is None else [Side(target, rules)])]
    shared, dropped = check_pair(sides[0], None if target is None else sides[1])
    if target is not None and shares_few(shared, len(source), len(target)):
        warn_of_few_shared([(shared, source, target)], 1)
    start, *end = (side.genome._with(side.chromosomes_without(dropped), side.circles) for side in sides)
    return (
        start,
        end[0] if end else None,
        tuple(dict.fromkeys(name for side in sides for name in side.among(dropped))),
    )


def _identity(source: Genome) -> Genome:
    return Genome("identity", ())._with([increasing(source._text.split())], [bool(source.circular)])


def _sorted(
    source: Genome, target: Genome | None, rules: Rules, progress: _Progress | None, **options: Any
) -> _Outcome:
    name, circular = rules.model.name, bool(source.circular)
    whole = permutation_between(
        source._text.split(), None if target is None else target._text.split(), has_gaps=rules.drops_repeats
    )
    choices = [array("i", each) for each in orientations(whole, circular, rules)]
    del whole
    if rules.model.exact and len(choices) > 1:
        choices = [min(choices, key=lambda each: distance_bounds(name, each))]
    scenarios = [
        sort_by(
            name, each, progress=progress and partial(_report_share, progress, turn, len(choices)), **options
        )
        for turn, each in enumerate(choices)
    ]
    best, permutation = min(zip(scenarios, choices, strict=True), key=lambda pair: len(pair[0].moves))
    moves = best.moves
    if target is not None and moves and not circular and not rules.either_strand:
        other = other_end_to_try(permutation.tolist(), rules)
        if other is not None and distance_bounds(name, other, **options)[0] < len(moves):
            warn_of_other_end(source, target)
    if circular:
        # The permutation leaves out the first gene. One by one, so that the moves are never held twice.
        for index, move in enumerate(moves):
            moves[index] = Move(move.kind, [position + 1 for position in move.positions])
    return _Outcome(
        (Genome("identity", ()) if target is None else target)._with(
            [_sorted_genes(source, permutation)], [circular]
        ),
        moves,
        min(each.lower_bound for each in scenarios),
        all(each.optimal or each.lower_bound >= len(moves) for each in scenarios),
    )


def _report_share(progress: _Progress, turn: int, turns: int, done: int, total: int) -> None:
    progress(turn * total + done, turns * total)


def _sorted_genes(source: Genome, permutation: array[int]) -> list[str]:
    genes = source._text.split()
    fixed = len(genes) - len(permutation)
    for gene, number in zip(genes[fixed:], permutation, strict=True):
        genes[fixed + abs(number) - 1] = gene if number > 0 else opposite(gene)
    return genes

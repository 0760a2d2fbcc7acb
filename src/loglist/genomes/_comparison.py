"""A scenario between two genomes, in their own genes. Pickles name this module, so it keeps its path."""

from __future__ import annotations

import os
from array import array
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, fields
from functools import partial
from typing import Any, NamedTuple

import loglist
from loglist.genomes._choices import Choice, choose_for_dcj, choose_for_reversals
from loglist.genomes._dcj.scenario import dcj_moves
from loglist.genomes._genes import opposite
from loglist.genomes._genome import Genome
from loglist.genomes._notes import (
    shares_few,
    warn_of_bounds,
    warn_of_few_shared,
    warn_of_missing_strands,
    warn_of_other_end,
    warn_of_renamed_trnas,
)
from loglist.genomes._orientations import orientations, other_end_to_try
from loglist.genomes._pair import Side, check_pair, increasing, permutation_between
from loglist.genomes._rules import DEFAULT_TIME_LIMIT, Rules, check_progress, choose_model
from loglist.genomes._scenario_text import scenario_lines
from loglist.genomes._steps import genomes_along
from loglist.sorting import Move, distance_bounds, sort_by

_Progress = Callable[[int, int], object]
# Progress has reached ``_CHOSEN`` once the copies or signs are chosen. Sorting takes it on to ``_FINISHED``.
_CHOSEN, _FINISHED = 900, 1000


@dataclass(frozen=True, kw_only=True)
class Comparison:
    """The ``moves`` that turn ``source`` into ``target``. ``str`` describes them with the genes' names.

    Both genomes are as they were compared, which may differ from the input in these ways:

    - The ``dropped`` genes are left out.
    - Each copy of a repeated gene has a label, such as ``x~2``. ``copies`` maps the labels to the names.
    - Some tRNAs have shorter names. ``renamed`` maps the old names to the new ones.
    - The signs of one genome were chosen. ``signs_chosen`` is ``"source"``, ``"target"`` or ``None``.

    ``lower_bound`` and ``optimal`` are as in ``Scenario``. ``circular`` is true if every chromosome is.

    Under ``dcj`` and ``dcj-indel`` each move is a ``DcjMove``. Otherwise it is a ``Move``, whose positions
    count the source's genes from 1, and ``target`` is rotated and flipped to read as the moves leave it.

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
    copies: dict[str, str] = field(repr=False, default_factory=dict)
    renamed: dict[str, str] = field(repr=False, default_factory=dict)
    signs_chosen: str | None = field(repr=False, default=None)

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
        """Draw the scenario, or a dot plot if it is long, as SVG, PNG or PDF. Needs matplotlib."""
        from loglist.genomes._pictures.scenarios import draw_scenarios

        draw_scenarios([self], path)

    def __str__(self) -> str:
        return "\n".join(scenario_lines(self))

    def __setstate__(self, state: dict[str, Any] | list[Any]) -> None:
        if isinstance(state, list):
            # Pickles of formats 1 and 2 hold the first eight fields, without their names.
            state = dict(zip((each.name for each in fields(self)), [*state, {}, {}, None], strict=True))
        vars(self).update(state)


class _Prepared(NamedTuple):
    """A pair as it is compared. Unlike a ``Pair`` it holds no lists of genes, to save memory."""

    source: Genome
    target: Genome | None
    dropped: tuple[str, ...]
    renamed: dict[str, str]
    has_copies: bool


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
    time_limit: float = DEFAULT_TIME_LIMIT,
    algorithm: str | None = None,
    backend: str | type[Any] | None = None,
    progress: _Progress | None = None,
) -> Comparison:
    """The moves of ``model`` that turn ``source`` into ``target``, or numbered genes into 1..n.

    ``model`` is a model of ``sort_by``, ``"dcj"`` or ``"dcj-indel"``. ``circular`` overrides the genomes' own
    marks. ``ignore_signs`` drops all signs, and the DCJ models then choose the best ones. ``drop_repeats``
    drops every gene that either genome repeats, and ``shared_genes`` every gene that does not occur exactly
    once in both. With ``either_strand`` a linear chromosome may be read from either end. Genomes that cannot
    be compared, or share fewer than ``min_shared`` genes, raise ``GenomeError``. The other arguments are
    those of ``sort_by``.

    O(n log n), plus a bounded search where copies must be matched or signs chosen. If that search proves
    nothing and the HiGHS solver is installed, the solver works for up to ``time_limit`` seconds.

    >>> len(compare("signed-reversals", Genome("cabbage", [1, -5, 4, -3, 2])).moves)
    3
    """
    options = circular, ignore_signs, shared_genes, drop_repeats, either_strand, min_shared, time_limit
    rules = Rules(choose_model(model, algorithm), *options)
    rules.check()
    check_progress(progress)
    start, end, dropped, renamed, has_copies = _prepared(source, target, rules)
    # The distance depends only on whether a gene's two signs agree, so one genome's signs are chosen.
    free = start if rules.chooses_signs(source) else None
    if free is None and target is not None and rules.chooses_signs(target):
        free = end
    signs_chosen = None if free is None else "source" if free is start else "target"
    choice = None
    if has_copies or free is not None:
        choice = _choice(start, _identity(start) if end is None else end, free, rules, progress, backend)
        start, end = choice.source, choice.target
        progress = progress and partial(_report_after_choice, progress)
    if rules.is_dcj:
        end = _identity(start) if end is None else end
        moves = dcj_moves(start, end, partial(loglist.LogList, backend=backend), progress)
        outcome = _Outcome(end, moves, len(moves), True)
    else:
        outcome = _sorted(start, end, rules, progress, algorithm=algorithm, backend=backend)
    if choice is not None and choice.lower_bound < len(outcome.moves):
        outcome = outcome._replace(lower_bound=choice.lower_bound, optimal=False)
        warn_of_bounds(f"the distance from {start._label()} to {outcome.target._label()}", [choice.advice])
    return Comparison(
        model=model,
        source=start,
        circular=bool(start.circular and outcome.target.circular),
        dropped=dropped,
        copies={} if choice is None else choice.copies,
        renamed=renamed,
        signs_chosen=signs_chosen,
        **outcome._asdict(),
    )


def _prepared(source: Genome, target: Genome | None, rules: Rules) -> _Prepared:
    pair = check_pair(Side(source, rules), None if target is None else Side(target, rules))
    sides = [side for side in (pair.source, pair.target) if side is not None]
    warn_of_missing_strands([side.genome for side in sides], rules)
    warn_of_renamed_trnas(pair.source.renames)
    if target is not None and shares_few(pair.shared, len(source), len(target)):
        warn_of_few_shared([(pair.shared, source, target)], 1)
    return _Prepared(
        pair.source.without(pair.dropped),
        None if pair.target is None else pair.target.without(pair.dropped),
        tuple(dict.fromkeys(name for side in sides for name in side.among(pair.dropped))),
        pair.source.renames,
        rules.matches_copies and any(side.repeated for side in sides),
    )


def _choice(
    source: Genome,
    target: Genome,
    free: Genome | None,
    rules: Rules,
    progress: _Progress | None,
    backend: Any,
) -> Choice:
    def report(share: float) -> None:
        if progress is not None:
            progress(int(_CHOSEN * share), _FINISHED)

    if rules.is_dcj or free is None:
        return choose_for_dcj(source, target, free, rules, report)
    return choose_for_reversals(source, target, free, rules, report, backend)


def _report_after_choice(progress: _Progress, done: int, total: int) -> None:
    progress(_CHOSEN + (_FINISHED - _CHOSEN) * done // max(total, 1), _FINISHED)


def _identity(source: Genome) -> Genome:
    return Genome("identity", ())._with([increasing(source._text.split())], [bool(source.circular)])


def _sorted(
    source: Genome, target: Genome | None, rules: Rules, progress: _Progress | None, **options: Any
) -> _Outcome:
    name, circular = rules.model.name, bool(source.circular)
    whole = permutation_between(
        source._text.split(), None if target is None else target._text.split(), has_gaps=rules.drops_repeats
    )
    ways = [array("i", each) for each in orientations(whole, circular, rules)]
    del whole
    if rules.model.exact and len(ways) > 1:
        ways = [min(ways, key=lambda each: distance_bounds(name, each))]
    scenarios = [
        sort_by(
            name, each, progress=progress and partial(_report_share, progress, turn, len(ways)), **options
        )
        for turn, each in enumerate(ways)
    ]
    best, permutation = min(zip(scenarios, ways, strict=True), key=lambda pair: len(pair[0].moves))
    moves = best.moves
    if target is not None and moves and not circular and not rules.either_strand:
        other = other_end_to_try(permutation.tolist(), rules)
        if other is not None and distance_bounds(name, other, **options)[0] < len(moves):
            warn_of_other_end(source, target)
    if circular:
        # The permutation left out the first gene. The moves are shifted in place, to save memory.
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

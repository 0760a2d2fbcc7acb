"""The distances between genomes. Pickles name this module, so it keeps its path."""

from __future__ import annotations

import os
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import closing
from dataclasses import dataclass, field, fields
from functools import cache
from typing import TYPE_CHECKING, Any

import loglist
from loglist.genomes._distances.numbering import Numbering
from loglist.genomes._distances.tables import Table, Tables
from loglist.genomes._distances.tiles import Tile, bands, computed
from loglist.genomes._errors import GenomeError, quoted, unknown_name
from loglist.genomes._genome import Genome
from loglist.genomes._limits import MAX_MATRIX_GENOMES
from loglist.genomes._matrix_text import matrix_text
from loglist.genomes._notes import (
    shares_few,
    warn_of_bounds,
    warn_of_few_shared,
    warn_of_missing_strands,
    warn_of_other_end,
    warn_of_renamed_trnas,
)
from loglist.genomes._pair import Side, check_pair
from loglist.genomes._rules import DEFAULT_TIME_LIMIT, Rules, check_progress, choose_model

if TYPE_CHECKING:
    from concurrent.futures import Executor


@dataclass(frozen=True, kw_only=True)
class DistanceMatrix:
    """Tables with a row for each of ``names``; ``numpy.array`` and ``pandas.DataFrame`` take them.

    The tables are symmetric or, for distances ``to`` one genome, have one column. A distance is exact where
    it equals its lower bound, and is otherwise an upper bound. ``shared`` counts the genes that each pair
    shares. A pair that cannot be compared has ``None`` in every table. ``failures`` gives the cause, by the
    pair's names in the order of the matrix. ``dropped`` lists each genome's genes that some pair left out.
    """

    model: str
    names: list[str]
    distances: Table
    lower_bounds: Table = field(repr=False)
    failures: dict[tuple[str, str], str] = field(repr=False)
    dropped: dict[str, list[str]] = field(repr=False)
    shared: Table = field(repr=False, default_factory=list)
    to: str | None = field(repr=False, default=None)

    @property
    def columns(self) -> list[str]:
        """The name of each column."""
        return self.names if self.to is None else [self.to]

    def to_text(self, format: str = "tsv", *, bounds: bool = False) -> str:
        """The matrix as ``"tsv"``, ``"csv"``, ``"phylip"`` or ``"json"``. Linear in its size.

        With ``bounds``, TSV and CSV write an inexact distance as ``lower..upper``.

        >>> pair = [Genome("a", "1 2"), Genome("b", "-1 2")]
        >>> print(distance_matrix("signed-reversals", pair).to_text("csv"), end="")
        genome,a,b
        a,0,1
        b,1,0
        """
        return matrix_text(self, format, bounds)

    def plot(self, path: str | os.PathLike[str]) -> None:
        """Draw a heat map, with similar genomes side by side, as SVG, PNG or PDF. Needs matplotlib."""
        from loglist.genomes._pictures.heat_map import draw_heat_map

        draw_heat_map(self, path)

    def __setstate__(self, state: dict[str, Any] | list[Any]) -> None:
        if isinstance(state, list):
            # Pickles of format 1 hold the first six fields, without their names.
            state = dict(zip((each.name for each in fields(self)), [*state, [], None], strict=True))
        vars(self).update(state)


def distance_matrix(
    model: str,
    genomes: Iterable[Genome] | Mapping[str, Genome],
    *,
    to: str | None = None,
    circular: bool | None = None,
    ignore_signs: bool = False,
    shared_genes: bool = False,
    drop_repeats: bool = False,
    either_strand: bool = False,
    min_shared: int = 0,
    time_limit: float = DEFAULT_TIME_LIMIT,
    algorithm: str | None = None,
    backend: str | type[Any] | None = None,
    executor: Executor | None = None,
    progress: Callable[[int, int], object] | None = None,
) -> DistanceMatrix:
    """Compare all pairs, or each genome ``to`` the one of that name, as ``compare`` does one pair.

    A pair that fails is marked, and the others are still compared. ``executor`` is any
    ``concurrent.futures.Executor``. ``progress(done, total)`` counts pairs, and may repeat a count during a
    slow one. Equal gene orders are compared once. The exact models cost O(n) for each pair, unless copies
    must be matched or signs chosen. The other models sort each pair. If that scenario is not proven optimal,
    they also sort in the other direction.

    >>> orders = [Genome("turnip", [1, 2, 3, 4, 5]), Genome("cabbage", [1, -5, 4, -3, 2])]
    >>> distance_matrix("signed-reversals", orders).distances
    [[0, 3], [3, 0]]
    """
    options = circular, ignore_signs, shared_genes, drop_repeats, either_strand, min_shared, time_limit
    rules = Rules(choose_model(model, algorithm), *options)
    rules.check()
    check_progress(progress)
    # A bad backend is refused here, and not in a worker.
    loglist.LogList(backend=backend)
    members = list(genomes.values() if isinstance(genomes, Mapping) else genomes)
    names = _checked_names(members, to)
    target = None if to is None else names.index(to)
    numbering = Numbering(members, rules)
    tables = Tables(numbering, target, exact=rules.model.exact and not numbering.needs_choices)
    row = None if target is None else numbering.order_of[target]
    tiles = (
        Tile(
            rows,
            columns,
            rows is columns,
            numbering.gene_count,
            numbering.trna_numbers,
            not either_strand and tables.closer is None,
        )
        for rows, columns in bands(numbering, rules, row, in_parallel=executor is not None)
    )
    done, total = 0, len(names) * (len(names) - 1) // 2 if to is None else len(names) - 1

    def tick() -> None:
        if progress is not None and numbering.needs_choices:
            progress(done, total)

    sorting = {"algorithm": algorithm, "backend": backend}
    with closing(computed(tiles, rules, sorting, executor, tick)) as finished:
        for tile, result in finished:
            tables.add(tile, result)
            if progress is not None and (pairs := tables.pairs_in(tile)):
                done += pairs
                progress(done, total)
    distances, lower_bounds, shared = tables.spread(rules.matches_copies)
    warn_of_missing_strands(members, rules)
    warn_of_renamed_trnas(tables.renamed)
    if tables.advice:
        warn_of_bounds("the distance of some pairs", sorted(tables.advice))
    if tables.shares_few:
        _warn_of_pairs_sharing_few(members, _cells(shared, target))
    if tables.closer is not None:
        warn_of_other_end(*(members[numbering.members[number][0]] for number in tables.closer))
    dropped = tables.dropped_genes()
    return DistanceMatrix(
        model=model,
        names=names,
        distances=distances,
        lower_bounds=lower_bounds,
        failures=_failures(members, _cells(distances, target), rules) if tables.has_failures else {},
        dropped={
            name: dropped[number].copy()
            for name, number in zip(names, numbering.order_of, strict=True)
            if number in dropped
        },
        shared=shared,
        to=to,
    )


def _checked_names(genomes: Sequence[Genome], to: str | None) -> list[str]:
    for genome in genomes:
        if not isinstance(genome, Genome):
            raise TypeError(f"expected a Genome, not {type(genome).__name__}")
    if to is None and len(genomes) > MAX_MATRIX_GENOMES:
        raise genomes[MAX_MATRIX_GENOMES]._place.error(
            f"a matrix may have at most {MAX_MATRIX_GENOMES:,} genomes, and there are {len(genomes):,}; "
            "--to NAME compares any number of genomes with one of them"
        )
    names = [genome.name for genome in genomes]
    for name, count in Counter(names).items():
        if count > 1:
            raise GenomeError(f"{count} genomes are named {quoted(name)}")
    if to is not None and not isinstance(to, str):
        raise TypeError(f"to is the name of one of the genomes, not a {type(to).__name__}")
    if to is not None and to not in names:
        raise GenomeError(unknown_name(to, names))
    return names


def _cells(table: Table, to: int | None) -> Iterator[tuple[int, int, int | None]]:
    """Each pair once, in matrix order."""
    if to is not None:
        return ((min(i, to), max(i, to), row[0]) for i, row in enumerate(table) if i != to)
    return ((i, j, row[j]) for i, row in enumerate(table) for j in range(i + 1, len(row)))


def _warn_of_pairs_sharing_few(
    genomes: Sequence[Genome], cells: Iterable[tuple[int, int, int | None]]
) -> None:
    sizes = list(map(len, genomes))
    count = 0
    worst: list[tuple[int, int, int]] = []
    for i, j, shared in cells:
        if shared is not None and shares_few(shared, sizes[i], sizes[j]):
            count += 1
            if len(worst) < 3 or shared < worst[-1][0]:
                worst = sorted([*worst, (shared, i, j)])[:3]
    warn_of_few_shared([(shared, genomes[i], genomes[j]) for shared, i, j in worst], count)


def _failures(
    genomes: Sequence[Genome], cells: Iterable[tuple[int, int, int | None]], rules: Rules
) -> dict[tuple[str, str], str]:
    """The compiled code only marks a pair as failed. The checks of ``compare`` then give the cause."""

    @cache
    def side(index: int) -> Side | str:
        try:
            return Side(genomes[index], rules)
        except GenomeError as error:
            return str(error)

    def cause(one: Side | str, other: Side | str) -> str:
        if isinstance(one, str) or isinstance(other, str):
            return one if isinstance(one, str) else str(other)
        try:
            check_pair(one, other)
        except GenomeError as error:
            return str(error)
        raise AssertionError(
            f"the compiled code refused {one.genome.name} and {other.genome.name} without a cause"
        )

    return {
        (genomes[i].name, genomes[j].name): cause(side(i), side(j)) for i, j, cell in cells if cell is None
    }

"""The distances between all pairs of genomes."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import closing
from dataclasses import dataclass, field
from functools import partial
from math import isqrt
from typing import TYPE_CHECKING, Any, NamedTuple

from loglist.genomes._errors import GenomeError, quoted
from loglist.genomes._genome import Genome
from loglist.genomes._limits import MAX_MATRIX_GENOMES
from loglist.genomes._matrix_text import formatted
from loglist.genomes._pairing import Rules, Side, pair_up
from loglist.sorting import distance_bounds
from loglist.sorting._models import choose

if TYPE_CHECKING:
    from collections.abc import Generator
    from concurrent.futures import Executor

# Pairs are dealt out in square tiles, so that a genome is sent and indexed once for a whole row of a tile.
# The side is large enough to hide that cost, and a tile's work small enough for progress to show.
_TILE_SIDE = 32
_GENES_IN_EXACT_TILE = 200_000
_GENES_IN_SORTED_TILE = 5_000
# Every tile is a future, and all are submitted at once.
_MOST_BANDS = 300


@dataclass(frozen=True, slots=True, kw_only=True)
class DistanceMatrix:
    """Symmetric tables in the order of ``names``; ``numpy.array`` and ``pandas.DataFrame`` take them.

    A distance is exact where it equals its lower bound, and otherwise an upper bound. A pair that cannot
    be compared has ``None`` in both tables, and its cause in ``failures``, under its names in matrix
    order. ``dropped`` has, for each genome that lost any, the genes left out of at least one of its pairs.
    """

    model: str
    names: list[str]
    distances: list[list[int | None]]
    lower_bounds: list[list[int | None]] = field(repr=False)
    failures: dict[tuple[str, str], str] = field(repr=False)
    dropped: dict[str, list[str]] = field(repr=False)

    def to_text(self, format: str = "tsv", *, bounds: bool = False) -> str:
        """The matrix as ``"tsv"``, ``"csv"``, ``"phylip"`` or ``"json"``. Linear in its size.

        With ``bounds``, TSV and CSV write an inexact distance as ``lower..upper``.

        >>> pair = [Genome("a", "1 2"), Genome("b", "-1 2")]
        >>> print(distance_matrix("signed-reversals", pair).to_text("csv"), end="")
        genome,a,b
        a,0,1
        b,1,0
        """
        return formatted(self, format, bounds)


class _Tile(NamedTuple):
    """Genomes by their index in the matrix. Only pairs above the diagonal are compared."""

    rows: dict[int, Genome]
    columns: dict[int, Genome]


class _Results(NamedTuple):
    bounds: list[tuple[int, int, int, int]]
    failures: list[tuple[int, int, str]]
    dropped: dict[int, set[str]]


def distance_matrix(
    model: str,
    genomes: Iterable[Genome] | Mapping[str, Genome],
    *,
    circular: bool | None = None,
    ignore_signs: bool = False,
    shared_genes: bool = False,
    algorithm: str | None = None,
    backend: str | type[Any] | None = None,
    executor: Executor | None = None,
    progress: Callable[[int, int], object] | None = None,
) -> DistanceMatrix:
    """Compare all pairs, as ``compare`` does one. A pair that fails is marked, and the rest go on.

    ``executor`` is any ``concurrent.futures.Executor``. ``progress(done, total)`` counts pairs. The exact
    models cost O(n) a pair. The others sort, both ways unless the first is optimal, and keep the shorter.

    >>> orders = [Genome("turnip", [1, 2, 3, 4, 5]), Genome("cabbage", [1, -5, 4, -3, 2])]
    >>> distance_matrix("signed-reversals", orders).distances
    [[0, 3], [3, 0]]
    """
    rules = Rules(choose(model, algorithm)[0], circular, ignore_signs, shared_genes)
    rules.check()
    measure = partial(distance_bounds, model, algorithm=algorithm, backend=backend)
    # A bad backend is refused here, and not in a worker.
    measure([])
    members = list(genomes.values() if isinstance(genomes, Mapping) else genomes)
    names = _checked_names(members)
    size = len(members)
    distances: list[list[int | None]] = [[0 if i == j else None for j in range(size)] for i in range(size)]
    lower_bounds = [row.copy() for row in distances]
    failures: list[tuple[int, int, str]] = []
    dropped: list[set[str]] = [set() for _ in members]
    tiles = _tiles(members, _GENES_IN_EXACT_TILE if rules.model.exact else _GENES_IN_SORTED_TILE)
    done = 0
    with closing(_run(partial(_compare_tile, rules, measure), tiles, executor)) as finished:
        for results in finished:
            for i, j, distance, lower_bound in results.bounds:
                distances[i][j] = distances[j][i] = distance
                lower_bounds[i][j] = lower_bounds[j][i] = lower_bound
            failures += results.failures
            for index, genes in results.dropped.items():
                dropped[index] |= genes
            done += len(results.bounds) + len(results.failures)
            if progress is not None:
                progress(done, size * (size - 1) // 2)
    return DistanceMatrix(
        model=model,
        names=names,
        distances=distances,
        lower_bounds=lower_bounds,
        failures={(names[i], names[j]): cause for i, j, cause in sorted(failures)},
        dropped={
            name: sorted(genes, key=lambda gene: (len(gene) if gene.isdigit() else 0, gene))
            for name, genes in zip(names, dropped, strict=True)
            if genes
        },
    )


def _checked_names(genomes: Sequence[Genome]) -> list[str]:
    for genome in genomes:
        if not isinstance(genome, Genome):
            raise TypeError(f"expected a Genome, not {type(genome).__name__}")
    if len(genomes) > MAX_MATRIX_GENOMES:
        raise genomes[MAX_MATRIX_GENOMES]._place.error(
            f"a matrix may have at most {MAX_MATRIX_GENOMES:,} genomes, and there are {len(genomes):,}"
        )
    names = [genome.name for genome in genomes]
    for name, count in Counter(names).items():
        if count > 1:
            raise GenomeError(f"{count} genomes are named {quoted(name)}")
    return names


def _tiles(genomes: Sequence[Genome], genes_in_tile: int) -> Iterator[_Tile]:
    longest = max(map(len, genomes), default=0)
    # Few genomes still make several tiles, for the workers to share.
    side = min(_TILE_SIDE, isqrt(genes_in_tile // (longest + 1)), len(genomes) // 4)
    side = max(side, 1 + len(genomes) // _MOST_BANDS)
    bands = [dict(enumerate(genomes[i : i + side], i)) for i in range(0, len(genomes), side)]
    for index, rows in enumerate(bands):
        for columns in bands[index + (len(rows) == 1) :]:
            yield _Tile(rows, columns)


def _run(
    work: Callable[[_Tile], _Results], tiles: Iterable[_Tile], executor: Executor | None
) -> Generator[_Results, None, None]:
    if executor is None:
        yield from map(work, tiles)
        return
    from concurrent.futures import as_completed

    pending = set()
    try:
        for tile in tiles:
            pending.add(executor.submit(work, tile))
        for future in as_completed(pending):
            pending.remove(future)
            yield future.result()
    finally:
        # After an error or an interrupt, the caller's executor is not left with our work.
        for future in pending:
            future.cancel()


def _compare_tile(rules: Rules, measure: Callable[[list[int]], tuple[int, int]], tile: _Tile) -> _Results:
    sides: dict[int, Side] = {}
    refusals: dict[int, str] = {}
    for index, genome in (tile.rows | tile.columns).items():
        try:
            sides[index] = Side(genome, rules)
        except GenomeError as error:
            refusals[index] = str(error)
    results = _Results([], [], {index: set() for index in sides})
    for i, j in ((i, j) for i in tile.rows for j in tile.columns if i < j):
        if i in refusals or j in refusals:
            results.failures.append((i, j, refusals.get(i) or refusals[j]))
            continue
        source, target = sides[i], sides[j]
        try:
            distance, lower_bound = measure(pair_up(source, target).permutation)
        except GenomeError as error:
            results.failures.append((i, j, str(error)))
            continue
        if distance > lower_bound:
            # The true distance is symmetric, and so the result does not depend on the genomes' order.
            back, back_bound = measure(pair_up(target, source).permutation)
            distance, lower_bound = min(distance, back), max(lower_bound, back_bound)
        results.bounds.append((i, j, distance, lower_bound))
        if rules.shared_genes:
            results.dropped[i] |= source.lost_against(target)
            results.dropped[j] |= target.lost_against(source)
    return results

"""Each gene's position in the source against its position in the target. Conserved runs are diagonals."""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import accumulate, pairwise
from operator import itemgetter
from typing import Any, NamedTuple

from loglist.genomes._genes import opposite, unsigned
from loglist.genomes._genome import Genome
from loglist.genomes._pictures.canvas import shortened

_COLOURS = {"opposite direction": "#c1272d", "same direction": "#1f4e9c"}
# More borders between chromosomes would hide the dots.
_MOST_BORDERS = 100
_LONGEST_NAME = 20
# In points.
_FONT = 7
_LETTER = 0.62 * _FONT


class _Chromosome(NamedTuple):
    name: str
    genes: list[str]
    is_turned: bool = False

    @property
    def label(self) -> str:
        return f"{self.name} (rev)" if self.is_turned else self.name

    def turned(self) -> "_Chromosome":
        return _Chromosome(self.name, [opposite(gene) for gene in reversed(self.genes)], not self.is_turned)


def draw_dots(axes: Any, source: Genome, target: Genome, *, turn: bool = True) -> None:
    """``turn`` allows a chromosome to be drawn from its other end, for models in which that is no move."""
    rows, columns = (sorted(_chromosomes(genome), key=_natural_order) for genome in (target, source))
    if turn:
        columns = [chromosome for _, chromosome in _aligned(columns, rows)]
        # Where the source has fused two chromosomes, one of them may have to turn in the target.
        rows = [chromosome for _, chromosome in _aligned(rows, columns)]
        columns = [chromosome for _, chromosome in sorted(_aligned(columns, rows), key=itemgetter(0))]
    goal = [gene for chromosome in rows for gene in chromosome.genes]
    ranks = {unsigned(gene): rank for rank, gene in enumerate(goal, 1)}
    points: dict[str, tuple[list[int], list[int]]] = {label: ([], []) for label in _COLOURS}
    for position, gene in enumerate((gene for chromosome in columns for gene in chromosome.genes), 1):
        if rank := ranks.get(unsigned(gene)):
            across, up = points["same direction" if goal[rank - 1] == gene else "opposite direction"]
            across.append(position)
            up.append(rank)
    size = max(len(source), len(target), 1)
    marker = max(1.2, min(5.0, 55 / size**0.5))
    for label, colour in _COLOURS.items():
        axes.plot(*points[label], "o", ms=marker, mew=0, color=colour, label=label, rasterized=size > 5000)
    if points["opposite direction"][0]:
        axes.legend(loc="upper left", bbox_to_anchor=(1, 1), frameon=False, markerscale=5 / marker)
    axes.set(xlim=(0, len(source) + 1), ylim=(0, len(target) + 1))
    width, height = _make_room(axes, columns)
    _label_axis(axes.xaxis, axes.axvline, source._label(), columns, width)
    _label_axis(axes.yaxis, axes.axhline, target._label(), rows, height)


def _chromosomes(genome: Genome) -> list[_Chromosome]:
    """Chromosomes that their file does not name are numbered."""
    parts = genome._split(genome._text.split())
    names = genome._chromosome_names
    if len(names) != len(parts) or not all(names):
        names = tuple(map(str, range(1, len(parts) + 1))) if len(parts) > 1 else ("",)
    return [_Chromosome(*pair) for pair in zip(_short_names(names), parts, strict=True)]


def _short_names(names: tuple[str, ...]) -> list[str]:
    """Long names lose the start that all of them share, so moth.v2.chromosome_7 becomes chromosome_7."""
    # Bytes that did not decode cannot be drawn.
    names = tuple("".join(letter if letter.isprintable() else "?" for letter in name) for name in names)
    # As in gi|453231901|ref|NC_003280.10|.
    names = tuple(re.sub(r"^gi\|\d+\|\w+\|([^|]+)\|?$", r"\1", name) for name in names)
    cut = 0
    if max(map(len, names)) > _LONGEST_NAME:
        for separator in re.finditer(r"[._|](?=[A-Za-z])", names[0]):
            if all(name.startswith(names[0][: separator.end()]) for name in names):
                cut = separator.end()
    return shortened([name[cut:] for name in names], _LONGEST_NAME)


def _natural_order(chromosome: _Chromosome) -> list[str]:
    """chr2 comes before chr10."""
    return [piece.zfill(20) if piece.isdigit() else piece for piece in re.split(r"(\d+)", chromosome.name)]


def _aligned(
    chromosomes: list[_Chromosome], others: list[_Chromosome]
) -> Iterator[tuple[tuple[int, int], _Chromosome]]:
    """For each chromosome: where it best matches ``others``, and itself, turned to run the same way."""
    places = {
        unsigned(gene): (number, rank, gene)
        for number, chromosome in enumerate(others)
        for rank, gene in enumerate(chromosome.genes)
    }
    for chromosome in chromosomes:
        shared = [(gene, *places[unsigned(gene)]) for gene in chromosome.genes if unsigned(gene) in places]
        if not shared:
            yield (len(others), 0), chromosome
            continue
        match = Counter(number for _, number, _, _ in shared).most_common(1)[0][0]
        ranks = [rank for _, number, rank, _ in shared if number == match]
        # Positive if the ranks rise along the chromosome. If they neither rise nor fall, the strands decide.
        trend = sum((2 * index - len(ranks) + 1) * rank for index, rank in enumerate(ranks))
        agreement = sum(1 if gene == counterpart else -1 for gene, _, _, counterpart in shared)
        place = match, sorted(ranks)[len(ranks) // 2]
        yield place, chromosome.turned() if (trend or agreement) < 0 else chromosome


def _make_room(axes: Any, columns: list[_Chromosome]) -> tuple[float, float]:
    """Shrink the plot so that long names stay clear of the next panel. Returns its size in points."""
    figure = 72 * axes.figure.get_size_inches()
    left, bottom, width, height = axes.get_position().bounds
    letters = max(len(each.label) for each in columns) if len(columns) > 1 else 0
    room = max(0, min(letters, 2 * _LONGEST_NAME) - 6) * _LETTER
    width, height = width - room / figure[0], height - room / figure[1]
    axes.set_position((left + room / figure[0], bottom + room / figure[1], width, height))
    return width * figure[0], height * figure[1]


def _label_axis(
    axis: Any, draw_line: Any, genome: str, chromosomes: list[_Chromosome], length: float
) -> None:
    """Positions for one chromosome, and names for several. ``length`` is the axis's, in points."""
    from matplotlib.ticker import MaxNLocator

    if len(chromosomes) == 1:
        is_turned = chromosomes[0].is_turned
        axis.set_label_text(f"position in {genome}{', from its other end' if is_turned else ''}")
        axis.set_major_locator(MaxNLocator(6, integer=True))
        axis.set_major_formatter("{x:,.0f}")
        return
    borders = list(accumulate((len(each.genes) for each in chromosomes), initial=0))
    middles = [(start + stop + 1) / 2 for start, stop in pairwise(borders)]
    by_size = sorted(range(len(chromosomes)), key=lambda index: -len(chromosomes[index].genes))
    drawn = {borders[index + end] for index in by_size[:_MOST_BORDERS] for end in (0, 1)}
    for border in sorted(drawn - {0, borders[-1]}):
        draw_line(border + 0.5, color="#ccc", lw=0.5, zorder=0)
    # Where two names would overlap, the larger chromosome keeps its name.
    room = 1.1 * _FONT * (borders[-1] + 1) / length
    named: list[int] = []
    for index in by_size[:_MOST_BORDERS]:
        if all(abs(middles[index] - middles[other]) >= room for other in named):
            named.append(index)
    named.sort()
    names = [chromosomes[index].label for index in named]
    closest = min((middles[b] - middles[a] for a, b in pairwise(named)), default=borders[-1])
    upright = axis.axis_name == "x" and _LETTER * (max(map(len, names)) + 1) > closest * length / borders[-1]
    axis.set_ticks([middles[index] for index in named], names, fontsize=_FONT, rotation=90 if upright else 0)
    axis.set_tick_params(length=0)
    axis.set_label_text(f"chromosomes of {genome}")

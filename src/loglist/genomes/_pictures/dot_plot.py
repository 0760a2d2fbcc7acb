"""Each gene's position in the source against that in the target: conserved runs are diagonals."""

from typing import Any

from loglist.genomes._genes import unsigned
from loglist.genomes._genome import Genome

_COLOURS = {"other strand": "#c1272d", "same strand": "#1f4e9c"}
# More borders between chromosomes would hide the dots.
_MOST_BORDERS = 100


def draw_dots(axes: Any, source: Genome, target: Genome, *, turn: bool = True) -> None:
    from matplotlib.ticker import MaxNLocator

    goal = target._text.split()
    ranks = {unsigned(gene): rank for rank, gene in enumerate(goal, 1)}
    points: dict[str, tuple[list[int], list[int]]] = {label: ([], []) for label in _COLOURS}
    for position, gene in enumerate(source._text.split(), 1):
        if rank := ranks.get(unsigned(gene)):
            across, up = points["same strand" if goal[rank - 1] == gene else "other strand"]
            across.append(position)
            up.append(rank)
    size = max(len(source), len(target))
    marker = max(0.8, min(5.0, 55 / size**0.5))
    for label, colour in _COLOURS.items():
        axes.plot(*points[label], "o", ms=marker, mew=0, color=colour, label=label, rasterized=size > 5000)
    if points["other strand"][0]:
        axes.legend(loc="upper left", bbox_to_anchor=(1, 1), frameon=False, markerscale=5 / marker)
    for genome, draw_line in ((source, axes.axvline), (target, axes.axhline)):
        for border in genome._breaks if len(genome._breaks) <= _MOST_BORDERS else ():
            draw_line(border + 0.5, color="#ccc", lw=0.5, zorder=0)
    axes.set(
        xlim=(0, len(source) + 1),
        ylim=(0, len(target) + 1),
        xlabel=f"position in {source._label()}",
        ylabel=f"position in {target._label()}",
    )
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_major_locator(MaxNLocator(6, integer=True))
        axis.set_major_formatter("{x:,.0f}")

"""Pictures of scenarios. Importing this module imports matplotlib."""

from __future__ import annotations

import os
import warnings
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

try:
    import matplotlib
    from matplotlib.figure import Figure
    from matplotlib.patches import Polygon, Rectangle
    from matplotlib.ticker import MaxNLocator
except ImportError as error:
    raise ImportError("pictures need matplotlib; install it with loglist's extra 'plot'") from error

from loglist.genomes._errors import GenomeError, Place
from loglist.genomes._genes import unsigned
from loglist.genomes._scenario_text import blocks, headline
from loglist.sorting import MODELS

if TYPE_CHECKING:
    from matplotlib.axes import Axes

    from loglist.genomes._comparison import Comparison

_FORMATS = (".svg", ".png", ".pdf")
_MOST_PANELS = 12
# Past these, arrows are too many or too wide to read.
_MOST_GENES = 45
_MOST_MOVES = 25
_LONGEST_NAME = 20

# In inches, which are also the units of the step-by-step axes.
_ROW = 0.5
_ARROW = 0.28
_TIP = 0.08
_GAP = 0.05
_LETTER = 0.068
_LEFT = 0.6
_RIGHT = 2.3
_TITLE = 0.55
_DOT_PLOT = 6.5

_BLOCK_COLOURS = ("#c1272d", "#1f4e9c")
# Names are text and never formulas, stay searchable in SVG, and the same scenario gives the same file.
_STYLE = {"text.parse_math": False, "svg.fonttype": "none", "svg.hashsalt": "loglist", "font.size": 9}


def check_request(count: int, path: str | os.PathLike[str]) -> None:
    if Path(path).suffix.lower() not in _FORMATS:
        raise GenomeError(f"{os.fspath(path)}: a picture's name must end in one of {', '.join(_FORMATS)}")
    if count > _MOST_PANELS:
        raise GenomeError(
            f"a picture holds at most {_MOST_PANELS} scenarios, and there are {count:,}; choose with --from"
        )


def draw(comparisons: Sequence[Comparison], path: str | os.PathLike[str]) -> None:
    """One panel for each comparison, from the top down."""
    check_request(len(comparisons), path)
    sizes = [_size(comparison) for comparison in comparisons]
    width, height = max(size[0] for size in sizes), sum(size[1] + _TITLE for size in sizes)
    with matplotlib.rc_context(_STYLE), warnings.catch_warnings(record=True) as caught:  # type: ignore[arg-type]
        warnings.filterwarnings("always", "Glyph")
        figure = Figure(figsize=(width, height))
        top = height
        for comparison, (across, down) in zip(comparisons, sizes, strict=True):
            figure.text(0, (top - 0.35) / height, headline(comparison), fontsize=11, fontweight="bold")
            top -= _TITLE + down
            if _fits_arrows(comparison):
                _draw_steps(figure.add_axes((0, top / height, across / width, down / height)), comparison)
            else:
                side = _DOT_PLOT - 0.8
                box = (0.8 / width, (top + 0.8) / height, side / width, side / height)
                _draw_dots(figure.add_axes(box), comparison)
        suffix = Path(path).suffix.lower()
        undated = {".svg": {"Date": None}, ".pdf": {"CreationDate": None}}.get(suffix)
        figure.savefig(path, dpi=130, bbox_inches="tight", metadata=undated)
    if suffix != ".svg" and any("Glyph" in str(warning.message) for warning in caught):
        Place(os.fspath(path)).note("the font lacks some letters of the names; an SVG file keeps them")


def _fits_arrows(comparison: Comparison) -> bool:
    source = comparison.source
    if len(source) > _MOST_GENES or len(comparison.moves) > _MOST_MOVES:
        return False
    return all(len(gene) <= _LONGEST_NAME for gene in source.genes)


def _arrow_width(gene: str) -> float:
    return max(2, len(unsigned(gene))) * _LETTER + 2 * _TIP + 0.06


def _size(comparison: Comparison) -> tuple[float, float]:
    if not _fits_arrows(comparison):
        return _DOT_PLOT, _DOT_PLOT
    genes = sum(_arrow_width(gene) + _GAP for gene in comparison.source.genes)
    return _LEFT + genes + _RIGHT, _ROW * (len(comparison.moves) + 1)


def _draw_steps(axes: Axes, comparison: Comparison) -> None:
    """A row for each order. Colours follow the target, so that the last row is one smooth run."""
    width, height = _size(comparison)
    axes.set(xlim=(0, width), ylim=(height, 0))
    axes.set_axis_off()
    goal = comparison.target.genes
    palette = matplotlib.colormaps["Spectral"]
    colours = {unsigned(gene): palette(0.17 + 0.73 * rank / len(goal)) for rank, gene in enumerate(goal)}
    pointed = MODELS[comparison.model].signed
    for step, order in enumerate(comparison.orders()):
        middle = (step + 0.5) * _ROW
        edges = [_LEFT]
        for gene in order:
            outline = _outline(gene, edges[-1], middle, pointed)
            axes.add_patch(Polygon(outline, facecolor=colours[unsigned(gene)], edgecolor="#444", lw=0.6))
            centre = edges[-1] + _arrow_width(gene) / 2
            axes.text(centre, middle + 0.01, unsigned(gene), ha="center", va="center", fontsize=8)
            edges.append(edges[-1] + _arrow_width(gene) + _GAP)
        axes.text(_LEFT - 0.15, middle, str(step) if step else "start", ha="right", va="center", color="#555")
        if step == len(comparison.moves):
            axes.text(edges[-1] + 0.1, middle, comparison.target._label(), va="center", fontweight="bold")
            break
        move = comparison.moves[step]
        axes.text(edges[-1] + 0.1, middle, str(move), va="center", color=_BLOCK_COLOURS[0])
        for (start, stop), colour in zip(blocks(move), _BLOCK_COLOURS, strict=False):
            corner = (edges[start] - _GAP / 3, middle - _ARROW / 2 - _GAP)
            size = (edges[stop] - edges[start] - _GAP / 3, _ARROW + 2 * _GAP)
            axes.add_patch(
                Rectangle(corner, *size, edgecolor=colour, facecolor=colour + "22", lw=1.4, zorder=0)
            )


def _outline(gene: str, left: float, middle: float, pointed: bool) -> list[tuple[float, float]]:
    """An arrow along the gene's strand, or a box where the model knows no strands."""
    tail, tip = left, left + _arrow_width(gene)
    neck = tip - _TIP if pointed else tip
    if gene[0] == "-":
        tail, tip, neck = tip, tail, tail + _TIP
    top, bottom = middle - _ARROW / 2, middle + _ARROW / 2
    return [(tail, top), (neck, top), (tip, middle), (neck, bottom), (tail, bottom)]


def _draw_dots(axes: Axes, comparison: Comparison) -> None:
    """Each gene's position in the source against that in the target: conserved runs are diagonals."""
    source, target = comparison.source._text.split(), comparison.target._text.split()
    size = len(source)
    ranks = {unsigned(gene): rank for rank, gene in enumerate(target, 1)}
    same: tuple[list[int], list[int]] = ([], [])
    other: tuple[list[int], list[int]] = ([], [])
    for position, gene in enumerate(source, 1):
        rank = ranks[unsigned(gene)]
        across, up = same if target[rank - 1] == gene else other
        across.append(position)
        up.append(rank)
    marker = max(0.3, min(5.0, 55 / size**0.5))
    for points, colour, label in zip(
        (other, same), _BLOCK_COLOURS, ("other strand", "same strand"), strict=True
    ):
        axes.plot(*points, "o", ms=marker, mew=0, color=colour, label=label, rasterized=size > 5000)
    if other[0]:
        axes.legend(loc="upper left", bbox_to_anchor=(1, 1), frameon=False, markerscale=5 / marker)
    axes.set(
        xlim=(0, size + 1),
        ylim=(0, size + 1),
        xlabel=f"position in {comparison.source._label()}",
        ylabel=f"position in {comparison.target._label()}",
    )
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_major_locator(MaxNLocator(6, integer=True))
        axis.set_major_formatter("{x:,.0f}")

"""A scenario as a row of arrows for each step or, if that would be too large, as a dot plot."""

from __future__ import annotations

import os
from collections.abc import Sequence
from itertools import accumulate
from typing import Any

from loglist.genomes._dcj.move import DcjMove
from loglist.genomes._dcj.replay import cut_gaps
from loglist.genomes._errors import GenomeError
from loglist.genomes._genes import unsigned
from loglist.genomes._genome import Genome
from loglist.genomes._pictures.canvas import canvas
from loglist.genomes._pictures.dot_plot import draw_dots
from loglist.genomes._rules import DCJ_MODELS, GENOME_MODELS
from loglist.genomes._scenario_text import headline_phrases, key_to_copies, move_title
from loglist.genomes._steps import Compared, genomes_along, moved_blocks

_MOST_PANELS = 12
# Beyond these limits the arrows are too many or too wide to read, so a dot plot is drawn.
_MOST_GENES = 45
_MOST_MOVES = 25
_LONGEST_NAME = 20

# In inches, which are also the units of the step-by-step axes.
_ROW = 0.5
_ARROW = 0.28
_TIP = 0.08
_GAP = 0.05
_BETWEEN_CHROMOSOMES = 0.4
_TELOMERE = 0.08
_LETTER = 0.068
_LEFT = 0.6
_RIGHT = 2.3
_TITLE = 0.33
_TITLE_LETTER = 0.09
_TEXT_LINE = 0.22
_DOT_PLOT = 6.5
_AXIS_LABELS = 0.8
_CHROMOSOME_NAMES = 1.2

_TITLE_STYLE = {"fontsize": 11, "fontweight": "bold"}
_REMARK_STYLE = {"color": "#555"}
_BLOCK_COLOURS = ("#c1272d", "#1f4e9c")
_LINE = "#444"
_LOST_GENE = "#dddddd"


def check_count(count: int) -> None:
    if count > _MOST_PANELS:
        raise GenomeError(
            f"a picture holds at most {_MOST_PANELS} scenarios, and there are {count:,}; choose with --from"
        )


def draw_scenarios(comparisons: Sequence[Compared], path: str | os.PathLike[str]) -> None:
    """One panel for each comparison, from the top down."""
    sizes = [_size(comparison) for comparison in comparisons]
    width = max(across for across, _ in sizes)
    headings = [_heading(comparison, width) for comparison in comparisons]
    height = sum(down for _, down in sizes) + sum(_TITLE + _TEXT_LINE * len(lines) for lines in headings)
    with canvas(path, width, height) as figure:
        top = height
        for comparison, heading, (across, down) in zip(comparisons, headings, sizes, strict=True):
            for line, style in heading:
                top -= _TEXT_LINE
                figure.text(0, (top - _TITLE / 2) / height, line, **style)
            top -= _TITLE + down
            if _fits_arrows(comparison):
                axes = figure.add_axes((0, top / height, across / width, down / height))
                axes.set(xlim=(0, across), ylim=(down, 0))
                _draw_steps(axes, comparison)
            else:
                side = _DOT_PLOT - _AXIS_LABELS
                box = (_AXIS_LABELS / width, (top + down - side) / height, side / width, side / height)
                turn = comparison.model in DCJ_MODELS
                draw_dots(figure.add_axes(box), comparison.source, comparison.target, turn=turn)


def _heading(comparison: Compared, width: float) -> list[tuple[str, dict[str, Any]]]:
    """The lines above a panel, each with its style."""
    letters = int(max(width, _DOT_PLOT + 1) / _TITLE_LETTER)
    title: list[str] = []
    for phrase in headline_phrases(comparison):
        if title and len(title[-1]) + len(phrase) < letters:
            title[-1] += f" {phrase}"
        else:
            title.append(phrase)
    remarks = []
    if comparison.copies and _fits_arrows(comparison):
        remarks.append(key_to_copies(comparison))
    if comparison.signs_chosen:
        remarks.append("the strands were chosen to shorten the distance")
    return [(line, _TITLE_STYLE) for line in title] + [(line, _REMARK_STYLE) for line in remarks]


def _fits_arrows(comparison: Compared) -> bool:
    source, target = comparison.source, comparison.target
    if max(len(source), len(target)) > _MOST_GENES or len(comparison.moves) > _MOST_MOVES:
        return False
    return all(len(gene) <= _LONGEST_NAME for gene in source.genes + target.genes)


def _arrow_width(gene: str) -> float:
    return max(2, len(unsigned(gene))) * _LETTER + 2 * _TIP + 0.06


def _edges(genome: Genome) -> list[list[float]]:
    """For each chromosome, where each of its genes starts, and where another would."""
    edges: list[list[float]] = []
    for genes in genome.chromosomes:
        left = edges[-1][-1] + _BETWEEN_CHROMOSOMES if edges else _LEFT
        edges.append(list(accumulate((_arrow_width(gene) + _GAP for gene in genes), initial=left)))
    return edges


def _size(comparison: Compared) -> tuple[float, float]:
    if not _fits_arrows(comparison):
        return _DOT_PLOT, _DOT_PLOT + (_CHROMOSOME_NAMES if comparison.source._breaks else 0)
    widest = max(_edges(genome)[-1][-1] for genome in genomes_along(comparison))
    return widest + _RIGHT, _ROW * (len(comparison.moves) + 1)


def _draw_steps(axes: Any, comparison: Compared) -> None:
    """A row for each step. Genes are coloured in the target's order, so a sorted run is a smooth gradient."""
    from matplotlib import colormaps

    axes.set_axis_off()
    goal = comparison.target.genes
    palette = colormaps["Spectral"]
    colours = {unsigned(gene): palette(0.17 + 0.73 * rank / len(goal)) for rank, gene in enumerate(goal)}
    pointed, is_dcj = GENOME_MODELS[comparison.model].signed, comparison.model in DCJ_MODELS
    margin = axes.get_xlim()[1] - _RIGHT + (0.25 if is_dcj else 0.1)
    for step, (genome, move) in enumerate(
        zip(genomes_along(comparison), [*comparison.moves, None], strict=True)
    ):
        middle = (step + 0.5) * _ROW
        for genes, edges, circular in zip(
            genome.chromosomes, _edges(genome), genome.circular_chromosomes, strict=True
        ):
            for gene, left in zip(genes, edges, strict=False):
                _draw_gene(axes, gene, left, middle, colours.get(unsigned(gene), _LOST_GENE), pointed)
            if is_dcj and genes:
                _draw_backbone(axes, edges, middle, bool(circular))
            if isinstance(move, DcjMove):
                _draw_cuts(axes, [edges[gap] for gap in cut_gaps(genes, bool(circular), move)], middle)
            elif move is not None:
                _draw_blocks(
                    axes, [(edges[start], edges[stop]) for start, stop in moved_blocks(move)], middle
                )
        axes.text(_LEFT - 0.2, middle, str(step) if step else "start", ha="right", va="center", color="#555")
        if move is None:
            axes.text(margin, middle, comparison.target._label(), va="center", fontweight="bold")
        else:
            axes.text(margin, middle, move_title(move), va="center", color=_BLOCK_COLOURS[0])


def _draw_gene(axes: Any, gene: str, left: float, middle: float, colour: object, pointed: bool) -> None:
    """An arrow along the gene's strand, or a box where the model knows no strands."""
    tail, tip = left, left + _arrow_width(gene)
    neck = tip - _TIP if pointed else tip
    if gene[0] == "-":
        tail, tip, neck = tip, tail, tail + _TIP
    top, bottom = middle - _ARROW / 2, middle + _ARROW / 2
    axes.fill([tail, neck, tip, neck, tail], [top, top, middle, bottom, bottom], fc=colour, ec=_LINE, lw=0.6)
    axes.text((tail + tip) / 2, middle + 0.01, unsigned(gene), ha="center", va="center", fontsize=8)


def _draw_backbone(axes: Any, edges: list[float], middle: float, circular: bool) -> None:
    """A line between two telomeres, or a loop that returns below the genes."""
    left, right, below = edges[0] - _TELOMERE, edges[-1] - _GAP + _TELOMERE, middle + _ARROW / 2 + _GAP
    if circular:
        axes.plot(
            [left, right, right, left, left], [middle, middle, below, below, middle], c=_LINE, lw=1, zorder=0
        )
    else:
        axes.plot([left, right], [middle, middle], "o-", c=_LINE, lw=1, ms=3, zorder=0)


def _draw_cuts(axes: Any, edges: list[float], middle: float) -> None:
    for edge in edges:
        reach = _ARROW / 2 + _GAP
        axes.plot([edge - _GAP / 2] * 2, [middle - reach, middle + reach], c=_BLOCK_COLOURS[0], lw=2)


def _draw_blocks(axes: Any, blocks: list[tuple[float, float]], middle: float) -> None:
    top, bottom = middle - _ARROW / 2 - _GAP, middle + _ARROW / 2 + _GAP
    for (start, stop), colour in zip(blocks, _BLOCK_COLOURS, strict=False):
        left, right = start - _GAP / 3, stop - 2 * _GAP / 3
        axes.fill(
            [left, right, right, left],
            [top, top, bottom, bottom],
            ec=colour,
            fc=colour + "22",
            lw=1.4,
            zorder=0,
        )

"""What this package offers to the command line, beyond its public names. ``_cli`` imports nothing else."""

import os
import unicodedata
from collections.abc import Iterable, Mapping, Sequence

from loglist.genomes._comparison import Comparison
from loglist.genomes._errors import (
    GenomeError,
    LikelyCauseWarning,
    Place,
    ShapeWarning,
    counted,
    listed,
    quoted,
    unknown_name,
)
from loglist.genomes._formats.writing import converted
from loglist.genomes._genome import CHROMOSOME_ENDS, Genome
from loglist.genomes._limits import (
    MAX_ANNOTATION_BYTES,
    MAX_FILE_BYTES,
    MAX_GENES,
    MAX_GENOMES,
    MAX_MATRIX_GENOMES,
)
from loglist.genomes._matrix_text import MATRIX_FORMATS, check_matrix_format
from loglist.genomes._notes import doubts_about_shapes, doubts_about_signs, note_on_dropped_genes
from loglist.genomes._pair import Side, check_pair
from loglist.genomes._reading import NAMING_CHOICES
from loglist.genomes._rules import DEFAULT_TIME_LIMIT, GENOME_MODELS, Rules, choose_model
from loglist.genomes._scenario_text import json_line, scenario_lines

__all__ = [
    "CHROMOSOME_ENDS",
    "DEFAULT_TIME_LIMIT",
    "GENOME_MODELS",
    "MATRIX_FORMATS",
    "MAX_ANNOTATION_BYTES",
    "MAX_FILE_BYTES",
    "MAX_GENES",
    "MAX_GENOMES",
    "MAX_MATRIX_GENOMES",
    "NAMING_CHOICES",
    "LikelyCauseWarning",
    "Place",
    "Rules",
    "ShapeWarning",
    "check_matrix_format",
    "check_pairs",
    "check_picture",
    "choose_model",
    "converted",
    "counted",
    "doubts_about_shapes",
    "doubts_about_signs",
    "genome_named",
    "json_line",
    "listed",
    "note_on_dropped_genes",
    "plot_scenarios",
    "quoted",
    "scenario_lines",
]


def genome_named(name: str, genomes: Mapping[str, Genome], place: Place) -> Genome:
    """The genome that the user means by a typed name."""
    # The reader stores an accented letter as one character, but a keyboard may send two.
    name = unicodedata.normalize("NFC", name.strip())
    if name not in genomes:
        raise place.error(unknown_name(name, list(genomes)))
    return genomes[name]


def check_pairs(sources: Iterable[Genome], target: Genome | None, rules: Rules) -> None:
    """Raise the error that ``compare`` would raise for any of the sources."""
    target_side = None if target is None else Side(target, rules)
    for source in sources:
        check_pair(Side(source, rules), target_side)


def check_picture(path: str, scenarios: int = 0) -> None:
    """Raise ``GenomeError`` if the picture could not be drawn, so that no work is done in vain."""
    try:
        from loglist.genomes._pictures.canvas import check_path
        from loglist.genomes._pictures.scenarios import check_count
    except ImportError as error:
        raise GenomeError(str(error)) from None
    check_path(path)
    if not os.path.isdir(os.path.dirname(path) or os.curdir):
        raise Place(path).error("its folder does not exist")
    check_count(scenarios)


def plot_scenarios(comparisons: Sequence[Comparison], path: str) -> None:
    """As ``Comparison.plot``, with several scenarios in one picture."""
    from loglist.genomes._pictures.scenarios import draw_scenarios

    draw_scenarios(comparisons, path)

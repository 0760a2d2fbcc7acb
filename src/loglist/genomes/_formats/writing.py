"""Writes genomes for other programs, and notes what those programs would misread."""

from collections.abc import Sequence
from copy import copy

from loglist.genomes._errors import Place, listed
from loglist.genomes._genes import is_integer
from loglist.genomes._genome import Genome


def converted(genomes: Sequence[Genome], format: str, circular: bool | None) -> list[str]:
    """The text of each genome. ``circular``, unless it is ``None``, overrides the genomes' own shapes."""
    if strandless := [genome._label() for genome in genomes if not genome.has_strands]:
        Place().note(
            f"the input gives no strands for {listed(strandless, 3)}, but the output looks as if every gene "
            "were on the + strand; compare it with --ignore-signs"
        )
    if circular is not None:
        genomes = [_with_shape(genome, circular) for genome in genomes]
    texts = [genome.to_text(format) for genome in genomes]
    if format == "grimm":
        _note_what_grimm_needs(genomes)
    return texts


def _with_shape(genome: Genome, circular: bool) -> Genome:
    shaped = copy(genome)
    shaped._mark([circular])
    return shaped


def _note_what_grimm_needs(genomes: Sequence[Genome]) -> None:
    if not all(is_integer(genome._text.replace(" -", "").replace(" ", "")) for genome in genomes):
        Place().note(
            "the GRIMM program needs numbered genes; loglist and UniMoG (--format unimog) also read names"
        )
    if any(any(genome.circular_chromosomes) for genome in genomes):
        Place().note("the GRIMM program does not read '@' as a circle; it needs its option -C")

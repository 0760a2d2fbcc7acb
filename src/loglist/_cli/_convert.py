"""``loglist convert``."""

import sys
from argparse import Namespace
from collections.abc import Iterator

from loglist._cli._input import read
from loglist._cli._report import Notes
from loglist.genomes import Genome
from loglist.genomes._errors import listed
from loglist.genomes._genes import is_integer


def run(arguments: Namespace, notes: Notes) -> None:
    genomes = list(read(arguments).values())
    if arguments.circular is not None:
        for genome in genomes:
            genome._mark([arguments.circular])
    # All are converted before any is printed, so that an error leaves no partial output.
    sys.stdout.writelines([genome.to_text(arguments.format) for genome in genomes])
    notes.add(*_caveats(genomes, arguments.format))


def _caveats(genomes: list[Genome], format: str) -> Iterator[str]:
    """What another program would get wrong about the output."""
    if strandless := [genome._label() for genome in genomes if not genome.has_strands]:
        yield (
            f"the input gives no strands for {listed(strandless, 3)}, but the output looks as if every gene "
            "were on the + strand; compare it with --ignore-signs"
        )
    if format != "grimm":
        return
    if not all(is_integer(genome._text.replace(" -", "").replace(" ", "")) for genome in genomes):
        yield "the GRIMM program needs numbered genes; loglist and UniMoG (--format unimog) also read names"
    if any(any(genome.circular_chromosomes) for genome in genomes):
        yield "the GRIMM program does not read '@' as a circle; it needs its option -C"

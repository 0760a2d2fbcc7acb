"""``loglist convert``."""

import sys
from argparse import Namespace

from loglist._cli._input import read
from loglist._cli._report import Notes


def run(arguments: Namespace, notes: Notes) -> None:
    genomes = list(read(arguments).values())
    if arguments.circular is not None:
        for genome in genomes:
            genome._mark([arguments.circular])
    # A genome that cannot be written must not leave half a result behind.
    sys.stdout.writelines([genome.to_text(arguments.format) for genome in genomes])

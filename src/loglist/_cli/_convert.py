"""``loglist convert``."""

import sys
from argparse import Namespace

from loglist._cli._input import read
from loglist._cli._report import Notes
from loglist.genomes._formats.writing import converted


def run(arguments: Namespace, notes: Notes) -> None:
    # All genomes are converted before any is printed, so that an error leaves no partial output.
    sys.stdout.writelines(converted(list(read(arguments).values()), arguments.format, arguments.circular))

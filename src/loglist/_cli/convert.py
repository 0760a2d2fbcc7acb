"""``loglist convert``."""

import sys
from argparse import Namespace

from loglist._cli.input import read
from loglist._cli.report import Notes
from loglist.genomes._for_cli import converted


def run_convert(arguments: Namespace, notes: Notes) -> None:
    # All genomes are converted before any is printed, so that an error leaves no partial output.
    sys.stdout.writelines(converted(list(read(arguments).values()), arguments.format, arguments.circular))

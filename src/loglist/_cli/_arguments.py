"""The options, and the help that lists them."""

import argparse
import os
from collections.abc import Sequence
from typing import Any

import loglist
from loglist._cli import _matrix, _sort
from loglist.genomes import _limits as limits
from loglist.genomes._matrix_text import FORMATS
from loglist.sorting import MODELS
from loglist.sorting._models import choose

_BACKENDS = ("btree", "splay", "biased")
# The most that a process pool takes on Windows.
_MOST_JOBS = 61 if os.name == "nt" else 1024


def parse(argv: Sequence[str] | None) -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="loglist",
        description="Sort permutations and compare gene orders by rearrangements.",
        epilog=_epilog(),
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("--version", action=_ShowVersion, nargs=0, help="show the version and exit")
    commands = parser.add_subparsers(dest="command", metavar="COMMAND", required=True)

    sort = _add_command(commands, "sort", "print the moves that sort each order, or turn it into another")
    sort.add_argument("--to", metavar="NAME", help="the genome to sort the others into (default: 1..n)")
    sort.add_argument(
        "--from",
        dest="sources",
        metavar="NAME",
        action="append",
        help="sort only this genome; may be repeated",
    )
    sort.add_argument(
        "--format", choices=("text", "json"), default="text", help="json: a line for each order"
    )
    sort.add_argument("--plot", metavar="PICTURE", help="also draw the scenarios, as .svg, .png or .pdf")
    sort.set_defaults(run=_sort.run)

    matrix = _add_command(commands, "matrix", "print the distances between all pairs of orders")
    matrix.add_argument("--format", choices=FORMATS, default="tsv", help="default: tsv")
    matrix.add_argument(
        "--bounds", action="store_true", help="in tsv and csv, write inexact cells as LOWER..UPPER"
    )
    matrix.add_argument(
        "--jobs", metavar="N", type=_job_count, default=1, help="processes to use (default: 1)"
    )
    matrix.set_defaults(run=_matrix.run)

    arguments = parser.parse_args(argv)
    try:
        arguments.model = choose(arguments.by, arguments.algorithm)[0]
        # LOGLIST_BACKEND may hold a name that argparse never saw.
        loglist.LogList(backend=arguments.backend)
    except ValueError as error:
        parser.exit(2, f"loglist: error: {error}\n")
    return arguments


def _add_command(commands: Any, name: str, summary: str) -> argparse.ArgumentParser:
    command: argparse.ArgumentParser = commands.add_parser(
        name,
        help=summary,
        description=f"{summary.capitalize()}.",
        epilog=_epilog(),
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    command.add_argument(
        "file", metavar="FILE", help="the orders, in any common format; - for standard input"
    )
    command.add_argument(
        "--by", metavar="MODEL", required=True, help="the moves allowed; see the models below"
    )
    command.add_argument("--algorithm", metavar="A", help="for transpositions: 1.375 (default) or 1.5")
    command.add_argument(
        "--backend", choices=_BACKENDS, help="the list that does the work; the moves are the same"
    )

    reading = command.add_argument_group("how to read the orders")
    shape = reading.add_mutually_exclusive_group()
    shape.add_argument(
        "--circular", action="store_const", const=True, help="as circles (default: where the file marks them)"
    )
    shape.add_argument(
        "--linear",
        dest="circular",
        action="store_const",
        const=False,
        help="as lines, whatever the file marks",
    )
    reading.add_argument("--ignore-signs", action="store_true", help="drop all signs")
    reading.add_argument(
        "--shared-genes", action="store_true", help="keep only the genes that occur once in both of a pair"
    )
    reading.add_argument(
        "--encoding", metavar="NAME", help="for a file in a legacy code page, such as cp1252"
    )
    return command


def _epilog() -> str:
    width = max(map(len, MODELS))
    models = "\n".join(f"  {model.name:<{width}}  {model.guarantee}" for model in MODELS.values())
    return (
        f"models and their guarantees (d is the true distance):\n{models}\n\n"
        f"limits:\n  a file of {limits.MAX_FILE_BYTES // 2**20} MiB and {limits.MAX_GENOMES:,} orders; "
        f"{limits.MAX_GENES:,} genes an order;\n  {limits.MAX_MATRIX_GENOMES:,} genomes in a matrix\n\n"
        "example:\n  echo 1 -5 4 -3 2 | loglist sort - --by signed-reversals"
    )


def _job_count(text: str) -> int:
    if not (text.isdecimal() and len(text) < 9 and 1 <= int(text) <= _MOST_JOBS):
        raise argparse.ArgumentTypeError(f"expected a whole number from 1 to {_MOST_JOBS}, not {text!r}")
    return int(text)


class _ShowVersion(argparse.Action):
    """Looks the version up only when asked, since the import for it is slow."""

    def __call__(self, parser: argparse.ArgumentParser, *_: object, **__: object) -> None:
        from importlib import metadata

        try:
            version = metadata.version("loglist")
        except metadata.PackageNotFoundError:
            version = "from source"
        print(f"loglist {version} ({'compiled' if loglist.COMPILED else 'interpreted'})")
        parser.exit()

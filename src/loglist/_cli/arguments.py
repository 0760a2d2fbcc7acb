"""The options, and the help that lists them."""

import argparse
import os
from collections.abc import Sequence
from contextlib import suppress
from typing import Any

import loglist
from loglist._cli.convert import run_convert
from loglist._cli.input import add_input_options, limits_text
from loglist._cli.matrix import run_matrix
from loglist._cli.sort import run_sort
from loglist.genomes._for_cli import (
    CHROMOSOME_ENDS,
    DEFAULT_TIME_LIMIT,
    GENOME_MODELS,
    MATRIX_FORMATS,
    choose_model,
)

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

    sort = _add_command(commands, "sort", "print the moves that sort each genome, or turn it into another")
    _add_comparing(sort)
    sort.add_argument("--to", metavar="NAME", help="the genome to turn the others into (default: 1..n)")
    sort.add_argument(
        "--from",
        dest="sources",
        metavar="NAME",
        action="append",
        help="sort only this genome; may be repeated",
    )
    sort.add_argument(
        "--format", choices=("text", "json"), default="text", help="json prints one line for each genome"
    )
    sort.add_argument("--plot", metavar="PICTURE", help="also draw the scenarios, as .svg, .png or .pdf")
    sort.set_defaults(run=run_sort)

    matrix = _add_command(commands, "matrix", "print the distances between all pairs of genomes")
    _add_comparing(matrix)
    matrix.add_argument("--to", metavar="NAME", help="print only the distances to this genome")
    matrix.add_argument("--plot", metavar="PICTURE", help="also draw a heat map, as .svg, .png or .pdf")
    matrix.add_argument("--format", choices=MATRIX_FORMATS, default="tsv", help="default: tsv")
    matrix.add_argument(
        "--bounds", action="store_true", help="in tsv and csv, write an unproven distance as LOWER..UPPER"
    )
    matrix.add_argument(
        "--jobs", metavar="N", type=_job_count, default=1, help="processes to use (default: 1)"
    )
    matrix.set_defaults(run=run_matrix)

    convert = _add_command(commands, "convert", "print the gene orders as they were read")
    convert.add_argument("--format", choices=CHROMOSOME_ENDS, default="grimm", help="default: grimm")
    convert.set_defaults(run=run_convert)
    # argparse accepts any unique start of an option, so scripts may rely on --f for --format.
    for command, formats in [(matrix, MATRIX_FORMATS), (convert, CHROMOSOME_ENDS)]:
        command.add_argument(
            "--f", dest="format", choices=formats, default=argparse.SUPPRESS, help=argparse.SUPPRESS
        )

    arguments, others = parser.parse_known_args(argv)
    # argparse takes only the first group of files. Files that come after an option are left in ``others``.
    if unknown := [word for word in others if word.startswith("-") and word != "-"]:
        parser.error(f"unrecognized arguments: {' '.join(unknown)}")
    arguments.files += others
    if arguments.command != "convert":
        try:
            arguments.model = choose_model(arguments.by, arguments.algorithm)
            # This also checks the environment variable LOGLIST_BACKEND.
            loglist.LogList(backend=arguments.backend)
        except ValueError as error:
            parser.exit(2, f"loglist: error: {error}\n")
    return arguments


def _add_command(commands: Any, name: str, summary: str) -> argparse.ArgumentParser:
    command: argparse.ArgumentParser = commands.add_parser(
        name,
        help=summary,
        description=f"{summary.capitalize()}.",
        epilog=limits_text() if name == "convert" else _epilog(),
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    add_input_options(command)
    return command


def _add_comparing(command: argparse.ArgumentParser) -> None:
    command.add_argument(
        "--by", metavar="MODEL", required=True, help="the moves allowed; see the models below"
    )
    command.add_argument(
        "--algorithm",
        metavar="A",
        help="'search' takes longer and finds fewer moves in an inexact model; transpositions also has '1.5'",
    )
    command.add_argument(
        "--backend", choices=_BACKENDS, help="the kind of LogList to sort with; the moves are the same"
    )
    comparing = command.add_argument_group("how to compare")
    for flag, meaning in [
        ("--ignore-signs", "drop all signs; dcj and dcj-indel then choose the best ones"),
        ("--shared-genes", "keep only the genes that occur once in both genomes of a pair"),
        ("--drop-repeats", "drop repeated genes, but keep unshared ones"),
        ("--either-strand", "allow a linear chromosome to be read from either end"),
    ]:
        comparing.add_argument(flag, action="store_true", help=meaning)
    comparing.add_argument(
        "--min-shared",
        metavar="N",
        type=_gene_count,
        default=0,
        help="refuse a pair that shares under N genes",
    )
    comparing.add_argument(
        "--time-limit",
        metavar="SECONDS",
        type=_seconds,
        default=DEFAULT_TIME_LIMIT,
        help=f"how long the HiGHS solver may work on one pair (default: {DEFAULT_TIME_LIMIT})",
    )
    # argparse accepts any unique start of an option, so scripts may rely on --s and --t.
    comparing.add_argument("--s", dest="shared_genes", action="store_true", help=argparse.SUPPRESS)
    comparing.add_argument("--t", dest="to", help=argparse.SUPPRESS)


def _epilog() -> str:
    width = max(map(len, GENOME_MODELS))
    models = "\n".join(f"  {model.name:<{width}}  {model.guarantee}" for model in GENOME_MODELS.values())
    return (
        f"models and their guarantees (d is the true distance):\n{models}\n\n{limits_text()}\n\n"
        "examples:\n  echo 1 -5 4 -3 2 | loglist sort - --by signed-reversals\n"
        "  loglist matrix mitogenomes.gb --by signed-reversals --circular --shared-genes --plot distances.png"
    )


def _gene_count(text: str) -> int:
    if not (text.isdecimal() and len(text) < 10):
        raise argparse.ArgumentTypeError(f"expected a count of genes, not {text!r}")
    return int(text)


def _seconds(text: str) -> float:
    with suppress(ValueError):
        if float(text) >= 0:
            return float(text)
    raise argparse.ArgumentTypeError(f"expected a number of seconds, 0 or more, not {text!r}")


def _job_count(text: str) -> int:
    if not (text.isdecimal() and len(text) < 9 and 1 <= int(text) <= _MOST_JOBS):
        raise argparse.ArgumentTypeError(f"expected a whole number from 1 to {_MOST_JOBS}, not {text!r}")
    return int(text)


class _ShowVersion(argparse.Action):
    """Looks the version up only when it is asked for, because importing ``importlib.metadata`` is slow."""

    def __call__(self, parser: argparse.ArgumentParser, *_: object, **__: object) -> None:
        from importlib import metadata

        try:
            version = metadata.version("loglist")
        except metadata.PackageNotFoundError:
            version = "from source"
        print(f"loglist {version} ({'compiled' if loglist.COMPILED else 'interpreted'})")
        parser.exit()

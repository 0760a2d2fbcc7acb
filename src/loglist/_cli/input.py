"""The input files of every command: the options that say how to read them, and the reading."""

import argparse
import sys
import warnings
from argparse import Namespace
from typing import IO

from loglist.genomes import Genome, GenomeError, read_genomes
from loglist.genomes._for_cli import (
    MAX_ANNOTATION_BYTES,
    MAX_FILE_BYTES,
    MAX_GENES,
    MAX_GENOMES,
    MAX_MATRIX_GENOMES,
    NAMING_CHOICES,
    Place,
    ShapeWarning,
)


def add_input_options(command: argparse.ArgumentParser) -> None:
    command.add_argument(
        "files",
        metavar="FILE",
        nargs="+",
        help="gene orders, GenBank, GFF3, BED, blocks or a table, gzipped or not; - for standard input",
    )
    reading = command.add_argument_group("how to read the files")
    shape = reading.add_mutually_exclusive_group()
    shape.add_argument("--circular", action="store_const", const=True, help="all chromosomes are circular")
    shape.add_argument(
        "--linear",
        dest="circular",
        action="store_const",
        const=False,
        help="all chromosomes are linear (default: as the file says)",
    )
    for flag, meaning in [
        ("--genome-per-file", "a GenBank file's records are one genome's chromosomes"),
        ("--standard-names", "give organelle genes their standard names in gene-order files too"),
    ]:
        reading.add_argument(flag, action="store_true", help=meaning)
    reading.add_argument(
        "--synonyms", metavar="FILE", help="rename genes; each line has an old and a new name"
    )
    reading.add_argument(
        "--families", metavar="FILE", help="match genes by a table of gene families, such as Orthogroups.tsv"
    )
    reading.add_argument(
        "--name-by",
        choices=NAMING_CHOICES,
        default="accession",
        help="how to name GenBank genomes (default: accession)",
    )
    reading.add_argument(
        "--encoding", metavar="NAME", help="for a file in a legacy code page, such as cp1252"
    )
    # argparse takes any unique start of an option, and scripts may have used --e for --encoding.
    reading.add_argument("--e", dest="encoding", help=argparse.SUPPRESS)


def limits_text() -> str:
    return (
        f"limits:\n  unpacked, {MAX_FILE_BYTES // 2**20} MiB for a gene-order file and "
        f"{MAX_ANNOTATION_BYTES // 2**30} GiB for an annotation file;\n"
        f"  {MAX_GENOMES:,} genomes; {MAX_GENES:,} genes in a genome; "
        f"{MAX_MATRIX_GENOMES:,} genomes in a full matrix"
    )


def place_of(arguments: Namespace) -> Place:
    """The input as a whole, which has no name if it is several files."""
    first, *others = arguments.files
    return Place() if others else Place("<stdin>" if first == "-" else first)


def read(arguments: Namespace) -> dict[str, Genome]:
    if [*arguments.files, arguments.synonyms, arguments.families].count("-") > 1:
        raise GenomeError("standard input can be read only once; give - for one file at most")
    if arguments.circular is not None:
        warnings.simplefilter("ignore", ShapeWarning)
    return read_genomes(
        list(map(_file, arguments.files)),
        encoding=arguments.encoding,
        genome_per_file=arguments.genome_per_file,
        standard_names=arguments.standard_names,
        synonyms=None if arguments.synonyms is None else _file(arguments.synonyms),
        families=None if arguments.families is None else _file(arguments.families),
        name_by=arguments.name_by,
    )


def _file(name: str) -> str | IO[bytes]:
    if name != "-":
        return name
    if sys.stdin is None:
        raise Place("<stdin>").error("standard input is closed")
    return sys.stdin.buffer

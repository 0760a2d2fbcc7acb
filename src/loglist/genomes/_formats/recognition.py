"""Tells a file's format from its start."""

import re
from collections.abc import Callable, Iterator

from loglist.genomes._annotation.renaming import Renamer
from loglist.genomes._formats.bed import is_bed, read_bed
from loglist.genomes._formats.blocks_coords import is_blocks_coords, read_blocks_coords
from loglist.genomes._formats.coordinate_table import is_coordinate_table, read_coordinate_table
from loglist.genomes._formats.genbank import is_genbank, read_genbank
from loglist.genomes._formats.gff3 import is_gff3, read_gff3
from loglist.genomes._formats.infercars import is_infercars, read_infercars
from loglist.genomes._formats.source import Source
from loglist.genomes._genome import Genome

Reader = Callable[[Source, Renamer], Iterator[Genome]]

_READERS: list[tuple[Callable[[Source], bool], Reader]] = [
    (is_genbank, read_genbank),
    (is_gff3, read_gff3),
    (is_blocks_coords, read_blocks_coords),
    (is_infercars, read_infercars),
    (is_coordinate_table, read_coordinate_table),
    (is_bed, read_bed),
]

_ANNOTATE = "annotate it, and give the GenBank, GFF3 or BED file"
_FIND_BLOCKS = "find its synteny blocks first, as maf2synteny or Sibelia does"
_CONVERT = "download or convert it as GenBank"
_CHOOSE = "give gene orders or annotations"
# A piece that every such file has, which spares most runs the pattern; the pattern; the name; the way on.
_NOT_READ = [
    (
        ">",
        r"\A\s*(?:;.*\n)*>.*\n\s*(?:[ACGTUNacgtun-]{8,}|[A-Za-z*-]{25,}) *$",
        "a FASTA sequence",
        _ANNOTATE,
    ),
    ("\n+", r"\A@.*\n[A-Za-z]+\n\+", "FASTQ", "assemble and annotate the reads"),
    ("ID   ", r"\A\s*ID   \S.*(?:;|BP\.)", "an EMBL record", _CONVERT),
    ("##maf", r"\A\s*(?:track.*\n)?##maf", "a MAF alignment", _FIND_BLOCKS),
    ("\ns ", r"^a(?: .*)?\ns +\S+ +\d+ +\d+ +[-+] ", "a MAF alignment", _FIND_BLOCKS),
    ("\t", r"\A\S+(?:\t\d+){3}\t[-+]\t\S+(?:\t\d+){6}", "a PAF alignment", _FIND_BLOCKS),
    ("#FormatVersion", r"\A#FormatVersion Mauve", "an XMFA alignment", "export its permutations from Mauve"),
    ('_id "', r'^(?:[^\t\n]*\t){8}(?:gene|transcript)_id "', "GTF", "convert it to GFF3"),
    (">Feature", r"\A\s*>Feature.*\n[<>]?\d+\t[<>]?\d+\t[a-zA-Z]", "an NCBI feature table", _CONVERT),
    ("<", r"(?i)\A\s*<(?:!doctype|html|\?xml)", "HTML or XML", "download the record as plain text"),
    ("##fileformat", r"\A##fileformat=VCF", "VCF", _CHOOSE),
    ("#NEXUS", r"\A\s*#NEXUS", "NEXUS", _CHOOSE),
    ("(", r"\A\s*\((?=[^;>]*+(?:;|\Z))(?:\s*\(|[^;]*?(?:,\s*\(|:\d))", "a Newick tree", _CHOOSE),
]


def annotation_reader(source: Source) -> Reader | None:
    """``None`` for a file of gene orders. A format that is not read is refused by its name."""
    for piece, pattern, name, advice in _NOT_READ:
        if piece in source.head and re.search(pattern, source.head, re.MULTILINE):
            raise source.place.error(f"this is {name}, which is not read; {advice}")
    return next((read for recognises, read in _READERS if recognises(source)), None)

"""Recognises a file's format from its first lines."""

import re
from collections.abc import Callable, Iterator

from loglist.genomes._annotation.chromosome import Annotation
from loglist.genomes._formats.backbone import is_backbone, read_backbone
from loglist.genomes._formats.bed import is_bed, read_bed
from loglist.genomes._formats.blocks_coords import is_blocks_coords, read_blocks_coords
from loglist.genomes._formats.busco import is_busco, read_busco
from loglist.genomes._formats.coordinate_table import is_coordinate_table, read_coordinate_table
from loglist.genomes._formats.genbank import is_genbank, read_genbank
from loglist.genomes._formats.gff3 import is_gff3, read_gff3
from loglist.genomes._formats.headerless_table import is_headerless_table, is_ntsynt, read_headerless_table
from loglist.genomes._formats.infercars import is_infercars, read_infercars
from loglist.genomes._formats.source import Source

Reader = Callable[[Source], Iterator[Annotation]]

# The first that recognises a file reads it, so the formats with the clearest marks come first.
_READERS: list[tuple[Callable[[Source], bool], Reader]] = [
    (is_genbank, read_genbank),
    (is_gff3, read_gff3),
    (is_blocks_coords, read_blocks_coords),
    (is_infercars, read_infercars),
    (is_busco, read_busco),
    (is_backbone, read_backbone),
    (is_coordinate_table, read_coordinate_table),
    (is_ntsynt, read_headerless_table),
    (is_bed, read_bed),
    (is_headerless_table, read_headerless_table),
]

_ANNOTATE = "annotate it, and give the GenBank, GFF3 or BED file"
_FIND_BLOCKS = "find its synteny blocks first, as maf2synteny or Sibelia does"
_CONVERT = "download or convert it as GenBank"
_CHOOSE = "give gene orders or annotations"
_USE_FAMILIES = "give each genome's BED or GFF3 file, and a table of orthologues with --families"
# Each format that is refused has: a string that all such files hold, which is quicker to look for than the
# pattern; the pattern; its name; and what to do instead.
_NOT_READ = [
    (
        ">",
        r"\A\s*(?:;.*\n)*>.*\n\s*(?:[ACGTUNacgtun-]{8,}|[A-Za-z*-]{25,}) *$",
        "a FASTA sequence",
        _ANNOTATE,
    ),
    # The first record may be too short to tell, as "CAT" could be a gene.
    (
        ">",
        r"\A\s*+>.*+(?:\n(?:>.*+|[A-Za-z*-]*+ *+)$)*?\n(?:[ACGTUNacgtun-]{8,}|[A-Z*-]{25,}) *$",
        "a FASTA sequence",
        _ANNOTATE,
    ),
    (
        ">",
        r"\A(?=[\s\S]*^[A-Za-z]{4})\s*+(?:>.*+\n[ACGTUNacgtun\n-]++)++\s*\Z",
        "a FASTA sequence",
        _ANNOTATE,
    ),
    ("\n+", r"\A@.*\n[A-Za-z]+\n\+", "FASTQ", "assemble and annotate the reads"),
    ("ID   ", r"\A\s*ID   \S.*(?:;|BP\.)", "an EMBL record", _CONVERT),
    ("##maf", r"\A\s*(?:track.*\n)?##maf", "a MAF alignment", _FIND_BLOCKS),
    ("\ns ", r"^a(?: .*)?\ns +\S+ +\d+ +\d+ +[-+] ", "a MAF alignment", _FIND_BLOCKS),
    ("\t", r"\A\S+(?:\t\d+){3}\t[-+]\t\S+(?:\t\d+){6}", "a PAF alignment", _FIND_BLOCKS),
    ("#FormatVersion", r"\A#FormatVersion Mauve", "an XMFA alignment", "export its permutations from Mauve"),
    ('_id "', r'[ \t][-+.?][ \t]+[.012][ \t]+(?:gene|transcript)_id "', "GTF", "convert it to GFF3"),
    (">Feature", r"\A\s*>Feature.*\n[<>]?\d+\t[<>]?\d+\t[a-zA-Z]", "an NCBI feature table", _CONVERT),
    ("<", r"(?i)\A\s*<(?:!doctype|html|\?xml)", "HTML or XML", "download the record as plain text"),
    (
        "\t",
        r"\A(?:#.*\n)*+(?:H\t[A-Z]{2}:[ZiA]:|(?:[HLPW]\t.*\n)*+S\t\S+\t(?:\d+\t)?(?:\*|[ACGTNacgtn]{4,})(?:\t|$))|^L\t\S+\t[-+]\t\S+\t[-+]\t(?:\*|\d+M)",
        "a GFA graph",
        "find synteny blocks in the assemblies, as ntSynt does",
    ),
    (
        "\t",
        r"\A(?:\S+\t){8}(?:SYN|INV|TRANS|INVTR|DUP|INVDP|NOTAL|SNP|INS|DEL|CPG|CPL|HDR|TDM)(?:AL)?\d+\t\S+\t[A-Z]+\b",
        "SyRI's list of variants (syri.out)",
        "find synteny blocks in the assemblies, as ntSynt does",
    ),
    (
        "#",
        r"^#+ Alignment \d+: score=|\A#+ Parameters #+\n# MATCH_SCORE",
        "MCScanX's list of gene pairs (.collinearity)",
        _USE_FAMILIES,
    ),
    (
        "###",
        r"\A\s*###\s*\n[^\s>]*[A-Za-z]\S*\t\S*[A-Za-z]\S*\t\d+L?$",
        "jcvi's list of gene pairs (.anchors)",
        _USE_FAMILIES,
    ),
    (
        "Orthogroup",
        r"\A\W*Orthogroup\t(?!.*(?i:start|strand))",
        "a table of gene families",
        "give it with --families, beside each genome's own file",
    ),
    ("##fileformat", r"\A##fileformat=VCF", "VCF", _CHOOSE),
    ("#NEXUS", r"\A\s*#NEXUS", "NEXUS", _CHOOSE),
    ("(", r"\A\s*\((?=[^;>]*+(?:;|\Z))(?:\s*\(|[^;]*?(?:,\s*\(|:\d))", "a Newick tree", _CHOOSE),
]


def annotation_reader(source: Source) -> Reader | None:
    """``None`` for a file of gene orders. A format that is not read is refused by its name."""
    for piece, pattern, name, advice in _NOT_READ:
        if piece in source.head and re.search(pattern, source.head, re.MULTILINE):
            raise source.place.error(f"this is {name}, which cannot be read as a genome; {advice}")
    return next((read for recognises, read in _READERS if recognises(source)), None)

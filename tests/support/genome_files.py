"""Writes genomes in each format with none of the package's code, and reads files with their notes.

A genome here is a list of chromosomes, each a list of signed genes and whether it is a circle.
"""

import io
import warnings

from loglist.genomes import read_genomes


def read(*files, **options):
    """The genomes, and the notes as one string. A file is a path, or its text or bytes."""
    opened = [each.encode() if isinstance(each, str) else each for each in files]
    with warnings.catch_warnings(record=True) as notes:
        warnings.simplefilter("always")
        genomes = read_genomes(
            [io.BytesIO(each) if isinstance(each, bytes) else each for each in opened], **options
        )
    return genomes, "\n".join(str(note.message) for note in notes)


def genes_of(*files, **options):
    """The only genome, with ' $ ' between its chromosomes."""
    (genome,) = read(*files, **options)[0].values()
    return " $ ".join(map(" ".join, genome.chromosomes))


def placed(chromosomes):
    """Each gene's chromosome, name, start from 1, end and strand; on each chromosome from last to first."""
    for number, (genes, _) in enumerate(chromosomes, 1):
        for index, gene in reversed(list(enumerate(genes))):
            yield (
                f"chr{number}",
                gene.lstrip("-"),
                100 * index + 1,
                100 * index + 90,
                "-" if gene[0] == "-" else "+",
            )


def record(
    name, features, *, length=90_000, shape="circular", organelle=None, organism=None, definition="A test."
):
    """A GenBank record. Each feature is its kind, its location and its qualifiers."""
    lines = [
        f"LOCUS       {name:<16} {length:>11} bp    DNA     {shape:<8} UNA 01-JAN-2000",
        f"DEFINITION  {definition}",
        "FEATURES             Location/Qualifiers",
    ]
    said = {"organelle": organelle, "organism": organism}
    source = ("source", f"1..{length}", *(f'{key}="{value}"' for key, value in said.items() if value))
    for kind, location, *qualifiers in [source, *features]:
        lines += [f"     {kind:<16}{location}", *(f"{'':21}/{each}" for each in qualifiers)]
    return "\n".join([*lines, "ORIGIN", "        1 acgtacgtac", "//", ""])


def gff(*rows):
    """Each row is the type, start, end, strand and attributes, between spaces."""
    cells = (row.split(" ", 4) for row in rows)
    return "".join(f"s\t.\t{kind}\t{a}\t{b}\t.\t{strand}\t.\t{rest}\n" for kind, a, b, strand, rest in cells)


def genbank(chromosomes):
    return "".join(
        record(
            f"chr{number}",
            [
                (
                    kind,
                    f"{start}..{end}" if strand == "+" else f"complement({start}..{end})",
                    f'gene="{name}"',
                )
                for _, name, start, end, strand in placed([(genes, circular)])
                for kind in ("gene", "CDS")
            ],
            shape="circular" if circular else "linear",
        )
        for number, (genes, circular) in enumerate(chromosomes, 1)
    )


def gff3(chromosomes):
    lines = ["##gff-version 3"]
    for number, (_, circular) in enumerate(chromosomes, 1):
        lines.append(f"chr{number}\t.\tregion\t1\t90000\t.\t+\t.\tIs_circular={circular}")
    for n, (sequence, name, start, end, strand) in enumerate(placed(chromosomes)):
        for kind, attributes in [
            ("CDS", f"ID=c{n};Parent=m{n}"),
            ("gene", f"ID=g{n};Name={name}"),
            ("mRNA", f"ID=m{n};Parent=g{n}"),
            ("exon", f"Parent=m{n}"),
        ]:
            lines.append(f"{sequence}\t.\t{kind}\t{start}\t{end}\t.\t{strand}\t.\t{attributes}")
    return "\n".join([*lines, "##FASTA", ">chr1", "ACGT", ""])


def bed(chromosomes):
    rows = (
        f"{at}\t{start - 1}\t{end}\t{name}\t0\t{strand}\n"
        for at, name, start, end, strand in placed(chromosomes)
    )
    return "track name=genes\n" + "".join(rows)


def table(chromosomes):
    rows = (
        f"{name},g.1,{at},{start},{end},{strand}1\n" for at, name, start, end, strand in placed(chromosomes)
    )
    return "block,species,chr,chr_beg,chr_end,orientation\n" + "".join(rows)


def infercars(chromosomes):
    return "".join(
        f">{name}\ng.1.{at}:{start}-{end} {strand}\n\n"
        for at, name, start, end, strand in placed(chromosomes)
    )


def blocks_coords(chromosomes):
    """Of one chromosome with numbered genes."""
    rule = "-" * 80 + "\n"
    blocks = (
        f"Block #{name}\nSeq_id\tStrand\tStart\tEnd\tLength\n"
        + (f"1\t+\t{start}\t{end}\t90\n" if strand == "+" else f"1\t-\t{end}\t{start}\t90\n")
        for _, name, start, end, strand in placed(chromosomes)
    )
    return rule.join(["Seq_id\tSize\tDescription\n1\t90000\tg.1\n", *blocks, ""])


def grimm(chromosomes):
    return ">g.1\n" + "".join(
        f"{' '.join(genes)} {'@' if circular else '$'}\n" for genes, circular in chromosomes
    )


def unimog(chromosomes):
    return ">g.1\n" + " ".join(
        " ".join(genes) + (")" if circular else "|") for genes, circular in chromosomes
    )


def mauve(chromosomes):
    return " ".join(",".join(genes) + ("*$" if circular else "$") for genes, circular in chromosomes) + "\n"


WRITERS = [genbank, gff3, bed, table, infercars, blocks_coords, grimm, unimog, mauve]
MARK_CIRCLES = [genbank, gff3, grimm, unimog, mauve]

"""GenBank flat files. Biopython parses each record, without its sequence, which is skipped."""

import io
import re
import warnings
from collections.abc import Iterator
from typing import Any, NamedTuple

from loglist.genomes._annotation.chromosome import Annotation
from loglist.genomes._annotation.seq_record import chromosome_of, organism_of
from loglist.genomes._errors import (
    GenomeError,
    LikelyCauseWarning,
    Place,
    ShapeWarning,
    counted,
    listed,
    quoted,
)
from loglist.genomes._formats.source import Source
from loglist.genomes._limits import MAX_FEATURE_TABLE

_SIGNATURE = re.compile(r"^ ?LOCUS(?: {7}|[ \t].* (?:bp|aa)\b)", re.M)
_AFTER_FEATURES = ("ORIGIN", "CONTIG", "BASE COUNT")


class _RecordText(NamedTuple):
    place: Place
    name: str
    text: str
    feature_lines: list[int]


def is_genbank(source: Source) -> bool:
    return _SIGNATURE.search(source.head) is not None


def read_genbank(source: Source) -> Iterator[Annotation]:
    """A genome for each record."""
    organisms: set[str | None] = set()
    names: set[str] = set()
    records = genes = 0
    for record in _records(source):
        own = {gene.names[0] for gene in record.chromosomes[0].genes}
        records, genes = records + 1, genes + len(own)
        organisms.add(record.organism)
        if len(organisms) == 1:
            names |= own
        yield record
    # The genomes of one species share most of their genes, and the contigs of one genome share few.
    if records > 1 and len(organisms) == 1 and 4 * len(names) > 3 * genes:
        source.place.note(
            f"each of the {records:,} records is read as a genome, but they look like the contigs or "
            "chromosomes of one; --genome-per-file reads them that way",
            LikelyCauseWarning,
        )


def read_genbank_as_one(source: Source) -> Iterator[Annotation]:
    """One genome, with a chromosome for each record."""
    if records := list(_records(source)):
        chromosomes = [record.chromosomes[0] for record in records]
        yield Annotation(
            "", chromosomes, source.place, next(filter(None, (each.organism for each in records)), "")
        )


def _records(source: Source) -> Iterator[Annotation]:
    empty, likely_circles, count = [], [], 0
    for text in _record_texts(source):
        record = _parsed(text)
        count += 1
        has_accession = record.id and record.id[0] not in ".<" and record.id != "unknown"
        name = record.id if has_accession else text.name or str(count)
        chromosome = chromosome_of(record, name, text.place, text.feature_lines)
        if not chromosome.genes:
            empty.append(name)
            continue
        if chromosome.organelle and not chromosome.circular and "complete genome" in record.description:
            likely_circles.append(name)
        yield Annotation(name, [chromosome], text.place, organism_of(record))
    if empty and len(empty) == count:
        raise source.place.error(
            f"no genes are annotated in {listed(empty, 5)}; download the full records, with their features"
        )
    if empty:
        source.place.note(f"skipped {counted(len(empty), 'record')} without annotated genes: {listed(empty)}")
    if likely_circles:
        source.place.note(
            f"{listed(likely_circles, 3)}: not marked as circular, although most complete organelle genomes "
            "are; see --circular",
            ShapeWarning,
        )


def _record_texts(source: Source) -> Iterator[_RecordText]:
    lines = source.lines()
    seen = False
    for number, line in lines:
        if line.lstrip(" ").startswith("LOCUS"):
            seen = True
            yield _record_text(line.lstrip(" "), lines, source.at(number))
        elif line.startswith(("FEATURES", "ORIGIN")) or (seen and line.strip(" \t/`") and line[0] != "#"):
            raise source.at(number).error(f"expected a record's LOCUS line, not {quoted(line.strip())}")


def _record_text(locus: str, lines: Iterator[tuple[int, str]], place: Place) -> _RecordText:
    """Takes the lines of one record, through its closing ``//``."""
    name, length, shape = _locus_fields(locus)
    text = io.StringIO()
    # Biopython needs exactly this layout. Otherwise it refuses the line, or misses "circular".
    text.write(f"LOCUS       {'.':<16} {length:>11} bp    DNA     {shape:<8} UNK 01-JAN-1980\n")
    feature_lines: list[int] = []
    in_features = in_sequence = False
    number = place.line
    for number, line in lines:
        if line[0] != " ":
            if line.startswith("//"):
                return _RecordText(place, name, text.getvalue() + "ORIGIN\n//\n", feature_lines)
            if line.startswith("LOCUS"):
                break
            in_sequence = in_sequence or line.startswith(_AFTER_FEATURES)
            in_features = in_features or line.startswith("FEATURES")
        if in_sequence or line.isspace():
            continue
        if in_features and not line.startswith(("FEATURES", " " * 21)):
            feature_lines.append(number)
        text.write(line.rstrip() + "\n")
        if text.tell() > MAX_FEATURE_TABLE:
            raise place.error(
                f"the record's features are larger than the limit of {MAX_FEATURE_TABLE // 2**20} MiB"
            )
    raise Place(place.file, number).error(
        f"the record that starts on line {place.line} is cut short: it has no '//'"
    )


def _locus_fields(line: str) -> tuple[str, str, str]:
    """The name, length and shape. A name may have spaces or, if long, run into the length."""
    words = line.split()[1:]
    unit = next((index for index, word in enumerate(words) if word in ("bp", "aa")), 1)
    name, rest = words[:unit], [word.lower() for word in words[unit:]]
    length = name.pop() if name and rest and re.fullmatch("[0-9]{1,11}", name[-1]) else "0"
    return "_".join(name), length, next((word for word in rest if word in ("circular", "linear")), "")


def _parsed(record: _RecordText) -> Any:
    try:
        from Bio import SeqIO
    except ImportError:
        raise record.place.error(
            "GenBank files need Biopython; install loglist's extra 'bio', or run: pip install biopython"
        ) from None
    try:
        with warnings.catch_warnings():
            # Most of Biopython's warnings do not concern genes. An unreadable location is reported later.
            warnings.simplefilter("ignore")
            return SeqIO.read(io.StringIO(record.text), "genbank")  # type: ignore[no-untyped-call]
    except MemoryError:
        raise
    except Exception as error:
        # On a damaged record, Biopython raises many kinds of error, even AssertionError.
        raise _malformed(record, error) from None


def _malformed(record: _RecordText, error: Exception) -> GenomeError:
    cause = " ".join(str(error).split())[:200] or type(error).__name__
    return record.place.error(f"the record that starts here is malformed: {cause!r}")

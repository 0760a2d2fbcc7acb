"""GFF3. A file is a genome, and each sequence is a chromosome."""

import re
from bisect import bisect_right
from collections.abc import Iterator
from sys import intern

from loglist.genomes._annotation.chromosome import Annotation, Chromosome, organelle_of
from loglist.genomes._annotation.features import QUALIFIERS, Feature, Part, is_pseudo, kind_of, shared_bases
from loglist.genomes._annotation.grouping import MOST_ANCESTORS, find_genes
from loglist.genomes._errors import Place, counted, quoted
from loglist.genomes._formats.coordinates import Collector, check_count, coordinate, is_reverse
from loglist.genomes._formats.source import Source
from loglist.genomes._formats.text import note_title

_SIGNATURE = re.compile(
    r"^ *##gff-version|^(?:[^\t\n]*\t){3} *\d+ *\t *\d+ *\t[^\t\n]*\t *[-+.?] *\t *[.012] *\t"
    r"|^ *(?:\S++[ \t]++){3,5}\d++[ \t]++\d++[ \t]++\S++[ \t]++[-+.?][ \t]++[.012][ \t]++\w+=",
    re.M,
)
# A row whose tabs have become spaces. The source may have a space of its own, as "Protein Homology" has.
_SPACED_ROW = re.compile(
    r"(\S++)\s++(\S++(?:\s++\S++){0,3}?)\s++(\S++)\s++(\d++)\s++(\d++)\s++(\S++)\s++([-+.?])\s++([.012])\s++(.*)"
)
_SEQUENCE_REGION = re.compile(r"##sequence-region\s+(\S+)\s+1\s+([0-9]{1,18})\s*")
_ATTRIBUTES = QUALIFIERS | {"parent", "exception", "part", "partial", "is_circular", "genome"}
_LINK = re.compile(r'(?:^|;)[ "]*(id|parent) *=([^;"]*)', re.IGNORECASE)
# GFF3 allows a Sequence Ontology accession in place of a type's name.
_ONTOLOGY = {
    "SO:0000001": "region",
    "SO:0000234": "mRNA",
    "SO:0000252": "rRNA",
    "SO:0000253": "tRNA",
    "SO:0000316": "CDS",
    "SO:0000336": "pseudogene",
    "SO:0000516": "pseudogenic_transcript",
    "SO:0000584": "tmRNA",
    "SO:0000655": "ncRNA",
    "SO:0000673": "transcript",
    "SO:0000704": "gene",
    "SO:0000777": "pseudogenic_rRNA",
    "SO:0000778": "pseudogenic_tRNA",
    "SO:0001217": "protein_coding_gene",
    "SO:0001263": "ncRNA_gene",
    "SO:0001272": "tRNA_gene",
    "SO:0001637": "rRNA_gene",
}
# The types of a row that covers a whole sequence.
_WHOLE_SEQUENCES = {"region", "chromosome", "contig", "supercontig", "scaffold", "source", "databank_entry"}
# Rows of these types are the parents of no gene or product, and files have millions of them.
_NEVER_PARENTS = ("match", "match_part", "UTR", "codon", "intron")


def is_gff3(source: Source) -> bool:
    return _SIGNATURE.search(source.head) is not None


def read_gff3(source: Source) -> Iterator[Annotation]:
    collector = Collector(source.place)
    sequences: dict[str, _Sequence] = {}

    def sequence(name: str) -> _Sequence:
        if name not in sequences:
            sequences[name] = _Sequence(Chromosome(name), source.place.file)
        return sequences[name]

    count = 0
    for place, cells in _rows(source):
        if len(cells) == 2:
            sequence(cells[0]).declare_length(int(cells[1]), place)
            continue
        current = sequence(cells[0])
        count += current.add(cells, place)
        check_count(count, place)
        check_count(current.size, place)
    for each in sorted(sequences.values(), key=lambda each: each.first_line):
        collector.add_chromosome("", each.finish())
    return collector.annotations()


def _rows(source: Source) -> Iterator[tuple[Place, list[str]]]:
    """The nine cells of each row, and the name and length of each ``##sequence-region``."""
    begun = in_fasta = False
    for number, text in source.lines():
        if in_fasta and (text[0] == ">" or text.isalpha()):
            continue
        line, place = text.strip(" "), source.at(number)
        if line.startswith(("##FASTA", ">")):
            # Another file may have been appended, so the reading goes on.
            in_fasta = source.skips_long_lines = True
        elif line.startswith(("#", "```")) or not line.strip("\t"):
            begun = begun or line.startswith("##gff")
            in_fasta = in_fasta and not line.startswith("##gff")
            if region := _SEQUENCE_REGION.fullmatch(line):
                yield place, [region[1], region[2]]
        elif cells := _cells(line):
            begun, in_fasta = True, False
            yield place, cells
        elif not begun and "\t" not in line.strip():
            note_title(line, place)
        elif not in_fasta:
            found = counted(line.rstrip().count("\t") + 1, "column")
            raise place.error(f"this row has {found}, but GFF3 needs 9, separated by tabs")


def _cells(line: str) -> list[str] | None:
    cells = line.split("\t")
    # A spreadsheet pads a title with empty cells.
    if len(cells) >= 9 and any(cells[1:]):
        return [cell.strip() for cell in cells] if " \t" in line or "\t " in line else cells
    spaced = _SPACED_ROW.fullmatch(line)
    return list(spaced.groups()) if spaced else None


def _attributes(cell: str) -> dict[str, str]:
    """The value of ``Parent`` stays escaped, because a plain comma in it separates several parents."""
    attributes = {}
    for pair in cell.strip('"').split(";"):
        text, _, value = pair.partition("=")
        if (key := text.strip().lower()) in _ATTRIBUTES:
            attributes[intern(key)] = value.strip() if key == "parent" else _unescaped(value)
    return attributes


def _unescaped(text: str) -> str:
    if "%" not in text:
        return text.strip()
    from urllib.parse import unquote

    return unquote(text).strip()


class _Sequence:
    """The rows of one sequence. An ID needs to be unique only within it."""

    def __init__(self, chromosome: Chromosome, file: str) -> None:
        self._chromosome = chromosome
        self._file = file
        self._features: list[Feature] = []
        # Some programs make an ID from the name, and so give the same ID to all copies of a gene.
        self._by_id: dict[str, list[Feature]] = {}
        # The parent of every other row that has an ID, or "" if it has none.
        self._links: dict[str, str] = {}
        # The features that may go on in later rows.
        self._open: dict[tuple[object, ...], Feature] = {}
        self._rows = 0
        # Chromosomes keep the order in which the file marks them or, failing that, gives their genes.
        self.first_line = 0

    @property
    def size(self) -> int:
        """What it holds besides features, as a number of features that take about the same memory."""
        return self._rows // 4

    def declare_length(self, length: int, place: Place) -> None:
        if self._features and self._chromosome.length not in (0, length):
            raise place.error(
                f"a second sequence is called {quoted(self._chromosome.name)}; "
                "give each genome a file of its own"
            )
        self._chromosome.length = length

    def add(self, cells: list[str], place: Place) -> bool:
        """Returns whether the row starts a new feature."""
        part = Part(coordinate(cells[3], place) - 1, coordinate(cells[4], place), is_reverse(cells[6], place))
        row_type = _ONTOLOGY.get(cells[2], cells[2])
        kind = kind_of(row_type)
        if kind is None:
            self._add_other(row_type, part, cells[8], place)
            return False
        self._rows += 1
        self.first_line = self.first_line or place.line
        attributes = _attributes(cells[8])
        feature = Feature(kind, [part], attributes, place.line, is_pseudo(row_type, attributes))
        feature.scattered = "trans-splicing" in attributes.get("exception", "")
        feature.partial = attributes.get("partial", "").lower() in ("true", "01", "10", "11")
        key = self._continuation_key(feature)
        earlier = feature if key is None else self._open.setdefault(key, feature)
        if earlier is not feature:
            earlier.parts.append(part)
            return False
        self._features.append(feature)
        if "id" in attributes:
            self._by_id.setdefault(attributes["id"], []).append(feature)
        return True

    def finish(self) -> Chromosome:
        for feature in self._features:
            if any(
                not part.start < part.stop <= (self._chromosome.length or part.stop) for part in feature.parts
            ):
                feature.parts = [
                    each for part in feature.parts for each in self._cut_at_origin(part, feature)
                ]
        for namesakes in self._by_id.values():
            namesakes.sort(key=_start)
        for feature in self._features:
            feature.parent = self._parent_of(feature)
        self._chromosome.genes = find_genes(self._features, self._chromosome)
        return self._chromosome

    def _add_other(self, row_type: str, part: Part, cell: str, place: Place) -> None:
        if row_type.endswith(_NEVER_PARENTS):
            return
        links = {key.lower(): value.strip() for key, value in _LINK.findall(cell)}
        if "id" in links:
            self._rows += 1
            self._links[_unescaped(links["id"])] = intern(links.get("parent", ""))
        if "parent" in links:
            return
        attributes = _attributes(cell)
        if mark := attributes.get("is_circular"):
            self._chromosome.circular = mark.lower() == "true"
        if "genome" in attributes:
            self._chromosome.organelle = organelle_of(attributes["genome"])
        if mark or "genome" in attributes:
            self.first_line = self.first_line or place.line
        if row_type in _WHOLE_SEQUENCES and part.start == 0 and (mark or row_type != "region"):
            self._chromosome.length = max(self._chromosome.length, part.stop)

    def _continuation_key(self, feature: Feature) -> tuple[object, ...] | None:
        """What all rows of one feature have in common. ``None`` for a feature of one row."""
        get = feature.qualifiers.get
        own_id, parent = get("id"), get("parent", "")
        if feature.kind != "CDS":
            if own_id and (feature.scattered or get("part")):
                return feature.kind, own_id
            return (
                (feature.kind, own_id, tag, feature.parts[0].reverse)
                if own_id and (tag := get("locus_tag"))
                else None
            )
        # The rows of a CDS may have one ID, none, or one each, such as t1.cds1 and t1.cds2 under t1.
        in_transcript = (
            parent
            and parent != self._chromosome.name
            and self._links.get(parent) != ""
            and (parent in self._by_id or not own_id or (parent in own_id and "cds" in own_id.lower()))
        )
        if not (in_transcript or own_id):
            return None
        # Copies of a gene that share an ID have their own rows, which follow each of them.
        copy = len(self._by_id.get(parent, ()))
        details = map(get, ("locus_tag", "protein_id", "gene", "product"))
        return "" if in_transcript else own_id, parent, copy, feature.pseudo, *details

    def _cut_at_origin(self, part: Part, feature: Feature) -> list[Part]:
        """A row across the origin ends either beyond the sequence's end, or before its own start."""
        circular = self._chromosome.circular
        if part.start >= part.stop and circular and not self._chromosome.length:
            self._chromosome.length = max(
                max(p.start + 1, p.stop) for each in self._features for p in each.parts
            )
        length = self._chromosome.length
        if part.start < part.stop:
            crosses = circular and part.start < length < part.stop
            stop = part.stop - length
        else:
            # If this way round is the longer one, the start and the end were merely swapped.
            crosses = circular is not False and 0 < length - part.start < part.start - 2 * part.stop
            stop = part.stop
            if not crosses:
                raise Place(self._file, feature.line).error(
                    "the feature ends before it starts; swap the two or, if it crosses a circle's origin, "
                    "give the sequence a region row with Is_circular=true"
                )
        return [Part(part.start, length, part.reverse), Part(0, stop, part.reverse)] if crosses else [part]

    def _parent_of(self, feature: Feature) -> Feature | None:
        """The nearest gene or transcript above it. Only the first of several parents counts."""
        text = feature.qualifiers.get("parent", "")
        for _ in range(MOST_ANCESTORS):
            name = _unescaped(text)
            if name not in self._by_id and name not in self._links:
                name = _unescaped(text.partition(",")[0])
            if name and name in self._by_id:
                return _nearest(self._by_id[name], feature)
            text = self._links.get(name, "")
            if not text:
                break
        return None


def _nearest(namesakes: list[Feature], child: Feature) -> Feature | None:
    """Of the features that share an ID, sorted by their start, the one that a child lies in."""
    index = bisect_right(namesakes, _start(child), key=_start)
    near = [each for each in namesakes[max(0, index - 2) : index + 1] if each is not child]
    return max(near, key=lambda each: shared_bases(each, child), default=None)


def _start(feature: Feature) -> int:
    return feature.parts[0].start

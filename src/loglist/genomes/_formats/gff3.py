"""GFF3. A file is a genome, and each sequence a chromosome."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from loglist.genomes._annotation.features import Feature, Part, feature_of, organelle_of
from loglist.genomes._annotation.renaming import Renamer
from loglist.genomes._errors import Place, counted
from loglist.genomes._formats.coordinates import Sequences, check_count, coordinate, is_reverse
from loglist.genomes._formats.source import Source
from loglist.genomes._genome import Genome

_SIGNATURE = re.compile(
    r"^ *##gff-version|^(?:[^\t\n]*\t){3} *\d+ *\t *\d+ *\t[^\t\n]*\t *[-+.?] *\t *[.012] *\t", re.M
)
_PRODUCTS = {"CDS", "tRNA", "rRNA", "mRNA"}
_PSEUDOGENES = {"pseudogene", "pseudogenic_tRNA", "pseudogenic_rRNA"}
_ATTRIBUTES = {"id", "parent", "gene", "name", "gene_name", "product", "locus_tag", "gene_id"} | {
    *("note", "anticodon", "codon_recognized", "pseudo", "exception", "is_circular", "genome")
}


@dataclass(slots=True)
class _Entry:
    """A gene or a product of one, from all the rows that share its ID."""

    kind: str
    sequence: str
    line: int
    attributes: dict[str, str]
    parts: list[Part] = field(default_factory=list)


def is_gff3(source: Source) -> bool:
    return _SIGNATURE.search(source.head) is not None


def read_gff3(source: Source, renamer: Renamer) -> Iterator[Genome]:
    sequences = Sequences(source.place)
    entries: dict[tuple[str, str], _Entry] = {}
    for place, cells in _rows(source):
        name, kind = cells[0], cells[2]
        part = Part(coordinate(cells[3], place) - 1, coordinate(cells[4], place), is_reverse(cells[6], place))
        if part.start >= part.stop:
            raise place.error("the feature ends before it starts")
        if kind in _PRODUCTS or kind in _PSEUDOGENES or _is_gene(kind):
            attributes = _attributes(cells[8])
            # The rows of one protein may have no ID, or one each, but they share their parent.
            shared = kind == "CDS" and "parent" in attributes
            key = name, f"CDS of {attributes['parent']}" if shared else attributes.get("id", f" {place.line}")
            entry = entries.get(key)
            if entry is not None and not shared and _is_another(entry, kind, attributes):
                key, entry = (name, f" {place.line}"), None
            if entry is None:
                entry = entries[key] = _Entry(kind, name, place.line, attributes)
                check_count(len(entries), place)
            entry.parts.append(part)
            check_count(len(entry.parts), place)
        elif kind != "exon":
            attributes = _attributes(cells[8])
            if mark := attributes.get("is_circular"):
                sequences.get("", name).circular = mark.lower() == "true"
            if "genome" in attributes:
                sequences.get("", name).organelle = organelle_of(attributes["genome"])
    for gene, products in _genes(entries):
        sequences.add("", gene.sequence, _feature(gene, products))
    return sequences.genomes(renamer)


def _rows(source: Source) -> Iterator[tuple[Place, list[str]]]:
    begun = False
    for number, text in source.lines():
        line = text.strip(" ")
        if line.startswith(("##FASTA", ">")):
            return
        if line.startswith(("#", "```")) or not line.strip("\t"):
            begun = begun or line.startswith("##gff")
            continue
        place, cells = source.at(number), line.split("\t")
        if len(cells) < 9:
            if not begun and len(line.strip().split("\t")) == 1:
                place.note("skipped this line as a title")
                continue
            raise place.error(f"this row has {counted(len(cells), 'column')}, and GFF3 needs 9, between tabs")
        begun = True
        yield place, [cell.strip() for cell in cells] if " \t" in line or "\t " in line else cells


def _attributes(cell: str) -> dict[str, str]:
    pairs = (pair.partition("=") for pair in cell.strip('"').split(";"))
    attributes = {
        key: value.strip() for text, _, value in pairs if (key := text.strip().lower()) in _ATTRIBUTES
    }
    if "%" in cell:
        from urllib.parse import unquote

        attributes = {key: unquote(value) for key, value in attributes.items()}
    return attributes


def _is_gene(kind: str) -> bool:
    return kind == "gene" or kind.endswith("_gene")


def _is_another(entry: _Entry, kind: str, attributes: dict[str, str]) -> bool:
    """Some programs make the ID from the name, and so give two copies of a gene the same."""
    return kind != entry.kind or not (kind == "CDS" or "trans-splicing" in attributes.get("exception", ""))


def _genes(entries: dict[tuple[str, str], _Entry]) -> list[tuple[_Entry, list[_Entry]]]:
    """Each gene with its products. A product that no gene claims stands for one."""
    by_place = {(each.sequence, each.parts[0]): each for each in entries.values() if _is_gene(each.kind)}
    families: dict[int, tuple[_Entry, list[_Entry]]] = {}
    for entry in entries.values():
        top = entry
        # From a protein to its transcript and on to its gene; counted, since parents may form a ring.
        for _ in range(2):
            top = entries.get((top.sequence, top.attributes.get("parent", "").partition(",")[0]), top)
        if entry.kind in _PRODUCTS and top.kind not in _PSEUDOGENES:
            top = by_place.get((entry.sequence, entry.parts[0]), top) if top is entry else top
        elif entry.kind not in _PRODUCTS:
            top = entry
        if top.kind not in _PSEUDOGENES and top.attributes.get("pseudo", "").lower() != "true":
            families.setdefault(top.line, (top, []))[1].append(entry)
    return list(families.values())


def _feature(gene: _Entry, products: list[_Entry]) -> Feature:
    qualifiers: dict[str, list[str]] = {}
    for entry in [gene, *products]:
        for key, value in entry.attributes.items():
            if key in ("name", "gene_name"):
                # A protein's or a transcript's Name is mostly its accession.
                key = "name" if entry is gene or entry.kind in ("tRNA", "rRNA") else "id"
            qualifiers.setdefault(key, []).append(value)
    kind = next((entry.kind for entry in products if entry.kind in ("tRNA", "rRNA")), gene.kind)
    scattered = any("trans-splicing" in value for value in qualifiers.get("exception", ()))
    return feature_of(kind, gene.parts, qualifiers, gene.line, scattered=scattered)

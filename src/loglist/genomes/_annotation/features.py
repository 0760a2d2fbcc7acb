"""The features of an annotation, and how those of one gene give its name and its position.

GenBank and GFF3 are both read into ``Feature`` objects, so that the same rules apply to both.
"""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache
from itertools import accumulate
from typing import NamedTuple

from loglist.genomes._annotation.chromosome import Chromosome, Gene

# The features that say best what a gene is.
PRODUCTS = ("CDS", "tRNA", "rRNA")

_BIOTYPES = ("gene_type", "gene_biotype", "biotype", "transcript_type", "transcript_biotype")
_IDENTIFIERS = ("locus_tag", "id", "protein_id", "transcript_id", "gene_id", "old_locus_tag", "name")
# The qualifiers or attributes that matter, in lower case.
QUALIFIERS = frozenset(
    {"gene", "gene_name", "standard_name", "product", "label", "note", "anticodon", "codon_recognized"}
    | {"pseudo", "pseudogene", *_BIOTYPES, *_IDENTIFIERS}
)
# Descriptions that unrelated genes have in common.
_UNINFORMATIVE = re.compile(
    r".*hypothetical.*|(?:(?:conserved|putative|predicted|probable|expressed|uncharacteri[sz]ed|unknown"
    r"|unnamed|protein|product|of|function|orf|cds|gene)\b[ ,_]*)+",
    re.IGNORECASE,
)
_ISOFORM = re.compile(r",? (?:isoform|transcript variant) X\d+$")


class Part(NamedTuple):
    """A stretch of a feature, such as an exon. Its fields are those of a ``Gene``."""

    start: int
    stop: int
    reverse: bool | None


@dataclass(slots=True, eq=False)
class Feature:
    """A gene, or a transcript or product of one. ``kind`` is as ``kind_of`` gives it."""

    kind: str
    parts: list[Part]
    qualifiers: dict[str, str]
    line: int
    pseudo: bool
    # Whether the parts may lie far apart, as those of a trans-spliced gene do.
    scattered: bool = False
    # Whether the file says that the feature is incomplete.
    partial: bool = False
    parent: Feature | None = None

    @property
    def span(self) -> Part:
        return self.parts[0] if len(self.parts) == 1 else span_of(self.parts)


@lru_cache(maxsize=256)
def kind_of(feature_type: str) -> str | None:
    """One of ``PRODUCTS``, "gene", "mRNA", "ncRNA" or "transcript"; ``None`` for any other feature."""
    word = feature_type.lower().removeprefix("pseudogenic_")
    if word.rpartition("_")[2] in ("gene", "pseudogene"):
        return "gene"
    if word in ("misc_rna", "precursor_rna") or word.endswith(("transcript", "gene_segment")):
        return "transcript"
    exact = {kind.lower(): kind for kind in (*PRODUCTS, "mRNA")}
    return exact.get(word, "ncRNA" if word.endswith("rna") else None)


def is_pseudo(feature_type: str, qualifiers: dict[str, str]) -> bool:
    if any(qualifiers.get(key, "false").lower() != "false" for key in ("pseudo", "pseudogene")):
        return True
    return "pseudogen" in " ".join([feature_type, *(qualifiers.get(key, "") for key in _BIOTYPES)]).lower()


def span_of(parts: list[Part]) -> Part:
    return Part(min(part.start for part in parts), max(part.stop for part in parts), parts[0].reverse)


def longest(parts: Iterable[Part]) -> Part:
    return min(parts, key=lambda part: (part.start - part.stop, part.start))


def shared_bases(one: Feature, other: Feature) -> int:
    a, b = one.span, other.span
    return max(0, min(a.stop, b.stop) - max(a.start, b.start))


def without_isoform(product: str) -> str:
    return _ISOFORM.sub("", product)


def gene_of(features: list[Feature], chromosome: Chromosome) -> Gene:
    """The gene that these features describe. If one of them has the kind "gene", it comes first."""
    features = sorted(
        features, key=lambda each: (each.kind != "gene", each.kind not in PRODUCTS, each.pseudo)
    )
    kind = next((each.kind for each in features if each.kind in PRODUCTS), "gene")
    start, stop, reverse = _position(features, chromosome)
    names, spellings = _names(features, kind)
    codons = ""
    if kind == "tRNA":
        keys = ("anticodon", "codon_recognized", "note")
        codons = "; ".join(f"{key} {value}" for key in keys for value in _values(features, key))
    # The last resort is made from the position, so that it matches no gene of another genome.
    identifier = "" if names else _best_identifier(features) or f"{kind}_{chromosome.name}_{start + 1}"
    return Gene(
        start,
        stop,
        reverse,
        tuple(dict.fromkeys(names or [identifier])),
        features[0].line,
        kind,
        codons,
        spellings=tuple(dict.fromkeys([*spellings, *(names[:1] or [identifier])])),
        identifiers=tuple(dict.fromkeys(_values(features, *_IDENTIFIERS))),
        unnamed=not names,
    )


def _values(features: list[Feature], *keys: str) -> list[str]:
    return [value for key in keys for each in features if (value := each.qualifiers.get(key))]


def _position(features: list[Feature], chromosome: Chromosome) -> Part:
    """A gene's whole span or, if it is trans-spliced or crosses the origin, its longest part."""
    coding = [part for each in features if each.kind in PRODUCTS for part in each.parts]
    own = [part for each in features if each.kind == "gene" for part in each.parts]
    parts = coding or own or [part for each in features for part in each.parts]
    if any(each.scattered for each in features) or _is_scattered(parts, chromosome):
        return longest(parts)
    if own and own[0].reverse == parts[0].reverse and not _is_scattered(own, chromosome):
        return span_of(own)
    return span_of(parts)


def _is_scattered(parts: list[Part], chromosome: Chromosome) -> bool:
    if len(parts) == 1:
        return False
    if len({part.reverse for part in parts}) > 1:
        return True
    starts, stops = zip(*sorted(part[:2] for part in parts), strict=True)
    widest_gap = max(start - stop for start, stop in zip(starts[1:], accumulate(stops, max), strict=False))
    gap_at_origin = starts[0] + chromosome.length - max(stops)
    # On a circle, a gene takes the shorter way round.
    return gap_at_origin < widest_gap and (bool(chromosome.circular) or gap_at_origin == 0)


def _names(features: list[Feature], kind: str) -> tuple[list[str], list[str]]:
    """The names, the best first, and the spellings under which a table of synonyms may list the gene."""
    symbols = _values(features, "gene")
    # The Name of a protein or transcript that belongs to a gene is mostly an accession.
    named = [each for each in features if each.parent is None or each.kind in ("tRNA", "rRNA")]
    titles = _values(sorted(named, key=lambda each: each.kind in ("CDS", "mRNA")), "name", "gene_name")
    titles += _values(features, "standard_name")
    tags, products = _values(features, "locus_tag"), _values(features, "product")
    # NCBI repeats the locus tag or the protein's accession as the Name of a gene that has no symbol.
    accessions = {*tags, *_values(features, "protein_id")}
    good_titles = [without_isoform(each) for each in titles if each not in accessions and _informs(each)]
    descriptions = [without_isoform(each) for each in products if _informs(each)]
    names = symbols + good_titles + descriptions + list(filter(_informs, _values(features, "label")))
    if not names and kind in ("tRNA", "rRNA"):
        names = _values(features, "note")
    if symbols or good_titles:
        return names, symbols or titles
    products = [each for each in products if not (tags and "hypothetical" in each.lower())]
    spellings = titles + products + _values(features, "label") + tags
    if not (titles or products or tags):
        spellings += _values(features, "gene_id", "id")[:1] or [kind]
    return names, spellings


def _informs(description: str) -> bool:
    return len(description) > 200 or not _UNINFORMATIVE.fullmatch(description)


def _best_identifier(features: list[Feature]) -> str:
    first = features[0].qualifiers
    choices = _values(features, "locus_tag", "gene_id")
    # GenBank has no ID, so a protein's accession is the name that both formats can agree on.
    if "id" in first and "protein_id" not in first:
        choices += _values([each for each in features if each.parent is None] + features, "id")
    if not _values(features, "product"):
        choices += [note for note in _values(features, "note") if len(note) < 200 and _informs(note)]
    choices += _values(features, "protein_id", "id")
    return choices[0] if choices else ""

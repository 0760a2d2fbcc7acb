"""Names each gene after its family, from a table that has a column for each genome."""

import re
from typing import NamedTuple

from loglist.genomes._annotation.chromosome import Gene
from loglist.genomes._annotation.renaming import NamedGenes
from loglist.genomes._errors import Place, listed, quoted
from loglist.genomes._genes import as_gene

# OrthoFinder writes these characters as underscores, and a gene-order file has no spaces.
_REWRITTEN = re.compile(r"[:,()\s]")
# What a protein file adds to the ID in the annotation: a database's prefix, or Ensembl's version.
_DECORATED = re.compile(r"(?:gnl\|[^|]*|lcl)\|(.+)|(ENS[A-Z]*\d+)\.\d+")
# Words by which the names of a genome's files differ, as in Ecoli_protein.faa and Ecoli_genomic.gff.
_FILE_WORDS = {"protein", "proteins", "pep", "all", "aa", "faa", "fa", "fasta", "cds", "genomic", "genes"}


class GenomeColumn:
    """The genes of one genome. ``heading`` is the first cell, which is a gene if the table has no header."""

    def __init__(self, number: int, heading: str) -> None:
        self.number = number
        self.heading = heading
        self._families: dict[str, str] = {}
        # The genes that are listed in a second family, with the line of that one.
        self._conflicts: dict[str, Place] = {}

    def add(self, gene: str, family: str, place: Place) -> None:
        plain = _DECORATED.fullmatch(gene)
        for key in map(_key, (gene, plain[1] or plain[2]) if plain else (gene,)):
            if self._families.setdefault(key, family) != family:
                self._conflicts.setdefault(key, place)

    def count(self, keys: set[str]) -> int:
        return len(self._families.keys() & keys)

    def disagrees_with(self, other: "GenomeColumn", keys: set[str]) -> bool:
        shared = self._families.keys() & keys
        return any(other._families.get(key, self._families[key]) != self._families[key] for key in shared)

    def family_of(self, keys: list[str]) -> str | None:
        known = [key for key in keys if key in self._families]
        for key in known:
            if key not in self._conflicts:
                return self._families[key]
        if known:
            raise self._conflicts[known[0]].error(
                f"{quoted(known[0])} is already in the family {quoted(self._families[known[0]])}; "
                "a gene can be in only one family"
            )
        return None


class _Outcome(NamedTuple):
    genome: str
    column: int
    matched: int
    total: int


class Families:
    """One instance serves all genomes, so that one note covers them."""

    def __init__(self, columns: list[GenomeColumn], place: Place) -> None:
        self._columns = columns
        self._place = place
        self._outcomes: list[_Outcome] = []
        self._prefixes: set[str] = set()

    def renamed(self, chromosomes: list[NamedGenes], labels: list[str]) -> list[NamedGenes]:
        """``labels`` are the names that the table's header may use for this genome, the best first."""
        if not any(chromosomes):
            return chromosomes
        keys = [[_keys(name, gene) for name, gene in genes] for genes in chromosomes]
        column = self._column_for({key for genes in keys for each in genes for key in each}, labels)
        prefix = _unused(as_gene(labels[0][-100:], Place()), self._prefixes)
        unmatched: set[str] = set()
        renamed = [
            [
                (column.family_of(gene_keys) or f"{prefix}:{_unused(name, unmatched)}", gene)
                for (name, gene), gene_keys in zip(genes, chromosome_keys, strict=True)
            ]
            for genes, chromosome_keys in zip(chromosomes, keys, strict=True)
        ]
        total = sum(map(len, chromosomes))
        self._outcomes.append(_Outcome(labels[0], column.number, total - len(unmatched), total))
        return renamed

    def report(self) -> None:
        outcomes = sorted(self._outcomes, key=lambda each: each.matched / each.total)
        shares = [
            f"{each.genome} {each.matched:,} of {each.total:,} (column {each.column})" for each in outcomes
        ]
        self._place.note(f"genes found in a family: {listed(shares)}")

    def _column_for(self, keys: set[str], labels: list[str]) -> GenomeColumn:
        """Each genome needs its own column, because two genomes may both have a gene called ``g1``."""
        counts = {column: count for column in self._columns if (count := column.count(keys))}
        if not counts:
            raise self._place.error(
                f"no gene of {labels[0]} is in this table; it must use the IDs, locus tags or names in "
                f"the genome's file, such as {quoted(min(keys))}"
            )
        best = max(counts, key=counts.__getitem__)
        rivals = [column for column in counts if column is not best and column.disagrees_with(best, keys)]
        for label in labels:
            for matches in (_same_words, _same_first_words):
                headed = [column for column in counts if matches(_words(column.heading), _words(label))]
                if len(headed) == 1 and (headed[0] in rivals or headed[0] is best):
                    return headed[0]
        # A few genes of another genome may have the same name by chance.
        if serious := [column for column in rivals if 10 * counts[column] > counts[best]]:
            first, second = sorted([best.number, serious[0].number])
            raise self._place.error(
                f"columns {first} and {second} both have gene names of {labels[0]}, in different families; "
                f"add a header row, and call this genome's column {quoted(labels[0])}"
            )
        return best


def _key(text: str) -> str:
    return text if text.isalnum() else _REWRITTEN.sub("_", text)


def _keys(name: str, gene: Gene) -> list[str]:
    return list(map(_key, dict.fromkeys([*gene.identifiers, name, *gene.spellings, *gene.names[:1]])))


def _unused(name: str, used: set[str]) -> str:
    """``name``, with a number if it is taken. Adds the result to ``used``."""
    unique = name
    while unique in used:
        unique = f"{unique}_{len(used) + 1}"
    used.add(unique)
    return unique


def _words(label: str) -> list[str]:
    words = re.findall(r"[^\W_]+", label.casefold())
    return [word for word in words if word not in _FILE_WORDS]


def _same_words(one: list[str], other: list[str]) -> bool:
    return bool(one) and one == other


def _same_first_words(one: list[str], other: list[str]) -> bool:
    return _same_words(one[: len(other)], other[: len(one)])

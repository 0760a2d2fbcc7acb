"""``read_genomes``: opens the files, chooses a reader for each, and names the genomes."""

import os
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import partial
from typing import IO, NamedTuple, TypeAlias

from loglist.genomes._annotation.chromosome import Annotation
from loglist.genomes._annotation.families import Families
from loglist.genomes._errors import Place, listed, quoted
from loglist.genomes._formats.genbank import read_genbank, read_genbank_as_one
from loglist.genomes._formats.grimm import HEADER, read_grimm
from loglist.genomes._formats.name_tables import read_families, read_synonyms
from loglist.genomes._formats.recognition import annotation_reader
from loglist.genomes._formats.rows import read_rows
from loglist.genomes._formats.source import Source, file_stem
from loglist.genomes._formats.text import check_readable, cleaned, content_lines
from loglist.genomes._gene_namer import GeneNamer
from loglist.genomes._genes import as_gene, is_integer
from loglist.genomes._genome import Genome
from loglist.genomes._limits import MAX_GENOMES

File: TypeAlias = str | os.PathLike[str] | IO[bytes] | IO[str]


NAMING_CHOICES = ("accession", "organism")


class _Contents(NamedTuple):
    """The genomes of one file. A genome has an empty name if its format gives it none."""

    place: Place
    genomes: list[Genome]
    # Whether the names are only 1, 2, 3 and so on.
    numbered: bool = False
    # The species of each genome, or nothing if the format does not tell.
    organisms: Sequence[str] = ()


def read_genomes(
    file: File | Sequence[File],
    *more_files: File,
    encoding: str | None = None,
    genome_per_file: bool = False,
    standard_names: bool = False,
    synonyms: File | Mapping[str, str] | None = None,
    families: File | None = None,
    name_by: str = "accession",
) -> dict[str, Genome]:
    """Read one or more files, and return their genomes by name, in order. O(n log n).

    A file is a path or an open file, and may be gzipped. Its format is recognised from its content.

    - ``encoding`` is needed only for a file that is not Unicode.
    - ``genome_per_file`` reads the records of a GenBank file as the chromosomes of one genome.
    - ``standard_names`` gives organelle genes their standard names in gene-order files too.
    - ``synonyms`` maps old gene names to new ones.
    - ``families`` is a table with a gene family in each row. Each gene is named after its family.
    - ``name_by="organism"`` names GenBank genomes by their species.

    Input that cannot be read with certainty raises ``GenomeError``. Whatever is skipped or renamed gives a
    ``GenomeWarning``.

    >>> import io
    >>> read_genomes(io.StringIO(">fly\\ncox1 -trnL(CUN) nad2)"))
    {'fly': Genome('fly', 'cox1 -trnL(CUN) nad2', circular=True)}
    """
    if name_by not in NAMING_CHOICES:
        raise ValueError(f"name_by must be {' or '.join(map(repr, NAMING_CHOICES))}, not {name_by!r}")
    files: list[File] = [*(file if isinstance(file, list | tuple) else [file]), *more_files]
    namer = GeneNamer(_synonyms(synonyms, encoding), _families(families, encoding), standard_names)
    contents = []
    for each in files:
        with _opened(each, encoding) as source:
            read = annotation_reader(source)
            if read is None:
                contents.append(_read_orders(source, namer))
            else:
                read = read_genbank_as_one if genome_per_file and read is read_genbank else read
                contents.append(_read_annotations(read(source), source.place, namer))
    _name_after_files(contents)
    if name_by == "organism":
        _name_after_organisms(contents)
    has_records = not genome_per_file and any(len(each.organisms) > 1 for each in contents)
    advice = "; if each file is one genome, use --genome-per-file" if has_records else ""
    genomes = _checked((genome for each in contents for genome in each.genomes), Place(), advice)
    namer.report()
    return {genome.name: genome for genome in genomes}


@contextmanager
def _opened(file: File, encoding: str | None) -> Iterator[Source]:
    if isinstance(file, str | os.PathLike):
        with open(file, "rb") as opened:
            yield Source(opened, encoding)
    elif hasattr(file, "read"):
        yield Source(file, encoding)
    else:
        raise TypeError(f"expected a path or an open file, not {type(file).__name__}")


def _synonyms(given: File | Mapping[str, str] | None, encoding: str | None) -> dict[str, str]:
    if given is None:
        return {}
    if isinstance(given, Mapping):
        return {as_gene(str(key), Place()): as_gene(str(name), Place()) for key, name in given.items()}
    with _opened(given, encoding) as source:
        return read_synonyms(source)


def _families(given: File | None, encoding: str | None) -> Families | None:
    if given is None:
        return None
    with _opened(given, encoding) as source:
        return read_families(source)


def _read_annotations(annotations: Iterator[Annotation], place: Place, namer: GeneNamer) -> _Contents:
    organisms = {}

    def genomes() -> Iterator[Genome]:
        for annotation in annotations:
            if genome := namer.genome_of(annotation):
                if annotation.organism is not None:
                    organisms[genome.name] = annotation.organism
                yield genome

    return _Contents(place, _checked(genomes(), place), organisms=list(organisms.values()))


def _read_orders(source: Source, namer: GeneNamer) -> _Contents:
    text = source.text()
    scan = partial(content_lines, text, source.place.file)
    has_headers = ">" in text and HEADER.search(text) is not None
    genomes = _checked(read_grimm(scan()) if has_headers else read_rows(scan), source.place)
    _read_zeros(genomes, source.place, may_be_framed=not has_headers)
    numbered = all(genome.name == str(number) for number, genome in enumerate(genomes, 1))
    for genome in genomes:
        namer.rename(genome, named=not numbered)
    return _Contents(source.place, genomes, numbered)


def _checked(genomes: Iterable[Genome], place: Place, advice: str = "") -> list[Genome]:
    named: dict[str, Genome] = {}
    for genome in genomes:
        if genome.name in named:
            first = named[genome.name]._place
            # ``place`` has no file when the genomes of several files are checked.
            where = f"on line {first.line}" if place.file else f"in {first.file}"
            raise genome._place.error(
                f"the name {quoted(genome.name)} was already used {where}; rename or remove one{advice}"
            )
        if len(named) == MAX_GENOMES:
            raise genome._place.error(f"a file may have at most {MAX_GENOMES:,} genomes")
        named[genome.name] = genome
    if not named:
        raise place.error("the file holds no gene order" if place.file else "no file was given")
    return list(named.values())


def _read_zeros(genomes: list[Genome], place: Place, *, may_be_framed: bool) -> None:
    zeroed = next((genome for genome in genomes if _has_zero(f" {genome._text} ")), None)
    if zeroed is None or not is_integer(re.sub("[- ]", "", zeroed._text[:1000])):
        return
    # Papers on sorting often write a 0 before a permutation, which is one linear chromosome.
    lines = not any(genome.circular or genome._breaks for genome in genomes)
    if may_be_framed and lines and all(genome._text[:2] in ("0", "0 ") for genome in genomes):
        place.note("every row starts with 0, which is read as a frame before 1..n and dropped")
        for genome in genomes:
            genome._drop_first_gene()
    else:
        zeroed._place.note("0 is read as a gene, so the genes are numbered 0..n-1")


def _has_zero(text: str) -> bool:
    return " 0 " in text or " -0 " in text


def _name_after_files(contents: list[_Contents]) -> None:
    """Give a genome its file's name if it has none, or if it is alone in its file and its name is taken.

    If there is only one file, numbered genomes keep their numbers.
    """
    stems = [file_stem(each.place.file) or str(number) for number, each in enumerate(contents, 1)]
    stem_counts = Counter(stems)
    name_counts = Counter(genome.name for each in contents for genome in each.genomes)
    clashes = []
    for (place, genomes, numbered, _), stem in zip(contents, stems, strict=True):
        # Programs give each sample's result the same name, in a folder of its own.
        label = cleaned(stem if stem_counts[stem] == 1 else place.file)
        only = genomes[0]
        if numbered and len(contents) > 1:
            for genome in genomes:
                genome._name = label if len(genomes) == 1 else f"{label}:{genome.name}"
        elif len(genomes) == 1 and (not only.name or name_counts[only.name] > 1):
            clashes += [only.name] if only.name else []
            only._name = label
    if clashes:
        Place().note(
            f"several files use the name {listed(list(dict.fromkeys(clashes)))}, "
            "so those genomes are named after their files"
        )


def _name_after_organisms(contents: list[_Contents]) -> None:
    """A genome without a species keeps its name. If two have the same species, their old names are added."""
    pairs = [pair for each in contents for pair in zip(each.genomes, each.organisms, strict=False) if pair[1]]
    counts = Counter(organism for _, organism in pairs)
    counts.update(genome.name for each in contents for genome in each.genomes)
    for genome, organism in pairs:
        check_readable(organism, genome._place)
        is_unique = counts[organism] == 1 + (organism == genome.name)
        genome._name = organism if is_unique else f"{organism} {genome.name}"
    if not pairs:
        Place().note("--name-by organism changes no name, because no GenBank record gives its organism")

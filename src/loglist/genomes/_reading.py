"""One reader for every kind of file, and for several at once."""

import os
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import partial
from typing import IO, NamedTuple, TypeAlias

from loglist.genomes._annotation.renaming import Renamer
from loglist.genomes._errors import Place, listed, quoted
from loglist.genomes._formats.genbank import read_genbank, read_genbank_as_one
from loglist.genomes._formats.grimm import HEADER, read_grimm
from loglist.genomes._formats.recognition import annotation_reader
from loglist.genomes._formats.rows import read_rows
from loglist.genomes._formats.source import Source
from loglist.genomes._formats.synonyms import read_synonyms
from loglist.genomes._formats.text import cleaned, content_lines
from loglist.genomes._genes import as_gene, is_integer
from loglist.genomes._genome import Genome
from loglist.genomes._limits import MAX_GENOMES

File: TypeAlias = str | os.PathLike[str] | IO[bytes] | IO[str]


class _Contents(NamedTuple):
    """The genomes of one file. One that its format never names has an empty name."""

    place: Place
    genomes: list[Genome]
    numbered: bool


def read_genomes(
    file: File | Sequence[File],
    *more_files: File,
    encoding: str | None = None,
    genome_per_file: bool = False,
    standard_names: bool = False,
    synonyms: File | Mapping[str, str] | None = None,
) -> dict[str, Genome]:
    """The genomes of one or more files, by name and in order. Each format is recognised from the content.

    A file is a path or an open file, gzipped or not. ``encoding`` is needed only for a legacy code page.
    ``genome_per_file`` takes a GenBank file's records as one genome's chromosomes. ``standard_names``
    renames the organelle genes of gene-order files, as is always done in annotations, and ``synonyms``
    adds pairs of a spelling and its name. What cannot be read for certain raises ``GenomeError``, and
    what is skipped or renamed gives a ``GenomeWarning``. Linear time, but for sorting by coordinate.

    >>> import io
    >>> read_genomes(io.StringIO(">fly\\ncox1 -trnL(CUN) nad2)"))
    {'fly': Genome('fly', 'cox1 -trnL(CUN) nad2', circular=True)}
    """
    files: list[File] = [*(file if isinstance(file, list | tuple) else [file]), *more_files]
    renamer = Renamer(_synonyms(synonyms, encoding), standard_names=standard_names)
    contents = []
    for each in files:
        with _opened(each, encoding) as source:
            read = annotation_reader(source)
            if read is None:
                contents.append(_read_orders(source, renamer if standard_names or synonyms else None))
            else:
                read = read_genbank_as_one if genome_per_file and read is read_genbank else read
                contents.append(_Contents(source.place, _checked(read(source, renamer), source.place), False))
    _name_after_files(contents)
    genomes = _checked((genome for each in contents for genome in each.genomes), Place())
    renamer.report()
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


def _read_orders(source: Source, renamer: Renamer | None) -> _Contents:
    text = source.text()
    scan = partial(content_lines, text, source.place.file)
    has_headers = ">" in text and HEADER.search(text) is not None
    genomes = _checked(read_grimm(scan()) if has_headers else read_rows(scan), source.place)
    _read_zeros(genomes, source.place, may_be_framed=not has_headers)
    if renamer is not None:
        for genome in genomes:
            size = len(genome)
            chromosomes = [
                renamer.renamed(genes, genome._place) for genes in genome._split(genome._text.split())
            ]
            genome._fill(chromosomes, genome.circular_chromosomes)
            if len(genome) != size:
                genome._lines = None
    numbered = all(genome.name == str(number) for number, genome in enumerate(genomes, 1))
    return _Contents(source.place, genomes, numbered)


def _checked(genomes: Iterable[Genome], place: Place) -> list[Genome]:
    named: dict[str, Genome] = {}
    for genome in genomes:
        if genome.name in named:
            first = named[genome.name]._place
            # Across files, the place is empty.
            where = f"on line {first.line}" if place.file else f"in {first.file}"
            raise genome._place.error(
                f"the name {quoted(genome.name)} was already used {where}; rename or remove one"
            )
        if len(named) == MAX_GENOMES:
            raise genome._place.error(f"a file may have at most {MAX_GENOMES:,} orders")
        named[genome.name] = genome
    if not named:
        raise place.error("the file holds no gene order" if place.file else "no file was given")
    return list(named.values())


def _read_zeros(genomes: list[Genome], place: Place, *, may_be_framed: bool) -> None:
    zeroed = next((genome for genome in genomes if _has_zero(f" {genome._text} ")), None)
    if zeroed is None or not is_integer(re.sub("[- ]", "", zeroed._text[:1000])):
        return
    # Only a single line has two ends to frame.
    lines = not any(genome.circular or genome._breaks for genome in genomes)
    if may_be_framed and lines and all(genome._text[:2] in ("0", "0 ") for genome in genomes):
        place.note("the 0 that opens every order is read as a frame before 1..n, and dropped")
        for genome in genomes:
            genome._drop_first_gene()
    else:
        zeroed._place.note("0 is read as an element, so an order that holds it runs over 0..n-1")


def _has_zero(text: str) -> bool:
    return " 0 " in text or " -0 " in text


def _name_after_files(contents: list[_Contents]) -> None:
    """Name after its file a genome that has no name, or is alone there and has another file's name.

    The numbered orders of a single file keep their numbers.
    """
    stems = [_stem(each.place.file) or str(number) for number, each in enumerate(contents, 1)]
    stem_counts = Counter(stems)
    name_counts = Counter(genome.name for each in contents for genome in each.genomes)
    clashes = []
    for (place, genomes, numbered), stem in zip(contents, stems, strict=True):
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


def _stem(path: str) -> str:
    """Empty for a stream. A version, as in NC_012920.1, is no extension."""
    name = "" if path.startswith("<") else os.path.basename(path)
    return re.sub(r"(?i)(?<=.)(?:\.[a-z][a-z0-9]*)?(?:\.b?gz)?$", "", name, count=1)

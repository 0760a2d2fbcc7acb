"""One genome. Pickles name this module, so it keeps its path."""

from __future__ import annotations

from array import array
from bisect import bisect_right
from collections.abc import Iterable, Sequence
from itertools import accumulate, compress, pairwise
from typing import Any, SupportsIndex

from loglist.genomes._annotation.renaming import Renamer, signed
from loglist.genomes._annotation.seq_record import chromosome_of
from loglist.genomes._errors import Place, counted, listed, quoted
from loglist.genomes._genes import is_writable, spelled, unsigned, without_brackets

# The marks that end a linear and a circular chromosome.
CHROMOSOME_ENDS = {"grimm": ("$", "@"), "unimog": ("|", ")")}


class Genome:
    """A named, immutable order of signed genes.

    A gene is a whole number or a word, with a leading minus on the other strand. ``genes`` may also be
    one string with spaces between them. ``circular`` is ``None`` if the shape is not known. O(n).

    >>> Genome("cabbage", [1, -5, 4, -3, 2]).genes
    ('1', '-5', '4', '-3', '2')
    >>> Genome("fly", "+cox1 -trnL(CUN)", circular=True)
    Genome('fly', 'cox1 -trnL(CUN)', circular=True)
    """

    # The genes are kept as one string: a tenth of the memory of a tuple, and quick to send to a worker.
    __slots__ = (
        "_breaks",
        "_chromosome_names",
        "_circular",
        "_genes",
        "_has_strands",
        "_lines",
        "_name",
        "_place",
        "_shapes",
        "_text",
    )

    def __init__(
        self, name: str, genes: str | Iterable[str | SupportsIndex], *, circular: bool | None = None
    ) -> None:
        if not isinstance(name, str):
            raise TypeError(f"a genome's name must be a string, not {type(name).__name__}")
        self._name = name
        self._circular = circular
        self._has_strands = True
        self._place = Place()
        words = genes.split() if isinstance(genes, str) else map(str, genes)
        self._text = " ".join([spelled(word, self._place) for word in words])
        self._genes: tuple[str, ...] | None = None
        # Where the second and later chromosomes start.
        self._breaks: tuple[int, ...] = ()
        # For messages: the index of the first gene on each line of the file, and those lines' numbers.
        self._lines: tuple[array[int], array[int]] | None = None
        # Whether each chromosome is circular. Empty if all have the same shape.
        self._shapes: tuple[bool | None, ...] = ()
        # For pictures. Empty if the file does not name its chromosomes.
        self._chromosome_names: tuple[str, ...] = ()

    @classmethod
    def from_chromosomes(
        cls,
        name: str,
        chromosomes: Iterable[str | Iterable[str | SupportsIndex]],
        *,
        circular: bool | Iterable[bool | None] | None = None,
    ) -> Genome:
        """A genome of several chromosomes. ``circular`` is one value for all, or one for each. O(n).

        >>> Genome.from_chromosomes("yeast", ["a -b", "c"], circular=[False, True]).to_text("unimog")
        '>yeast\\na -b |\\nc )\\n'
        """
        if isinstance(chromosomes, str):
            raise TypeError("chromosomes must be a list, with a string or a list of genes for each")
        parts = [Genome(name, genes)._text.split() for genes in chromosomes]
        shapes = list(circular) if isinstance(circular, Iterable) else [circular] * len(parts)
        if len(shapes) != len(parts):
            raise ValueError(
                f"circular has {counted(len(shapes), 'value')} for {counted(len(parts), 'chromosome')}"
            )
        return cls(name, ())._fill(parts, shapes)

    @classmethod
    def from_record(cls, record: Any, *, name: str | None = None) -> Genome:
        """The genes of a Biopython ``SeqRecord``, as ``read_genomes`` takes them from a GenBank file.

        The genome is named by the record's ``id``, unless ``name`` is given. O(n log n).
        """
        if not hasattr(record, "features"):
            raise TypeError(f"expected a Biopython SeqRecord, not {type(record).__name__}")
        chromosome, renamer = chromosome_of(record, str(record.id), Place()), Renamer()
        genes = [signed(*pair) for pair in renamer.of_annotation([chromosome], "")[0]]
        if not genes:
            raise Place().error(f"the record {quoted(record.id)} has no annotated genes")
        renamer.report()
        return cls(record.id if name is None else name, genes, circular=chromosome.circular)

    @property
    def name(self) -> str:
        """The name in the file. Genomes without one are named ``"1"``, ``"2"`` and so on."""
        return self._name

    @property
    def circular(self) -> bool | None:
        """Whether the chromosomes are circular. ``None`` if that is not known, or if only some are."""
        return self._circular

    @property
    def circular_chromosomes(self) -> tuple[bool | None, ...]:
        """As ``circular``, for each chromosome."""
        return self._shapes or (self._circular,) * (len(self._breaks) + 1)

    @property
    def has_strands(self) -> bool:
        """``False`` if the genome comes from an annotation or marker file that gives no gene's strand."""
        return self._has_strands

    @property
    def genes(self) -> tuple[str, ...]:
        """All genes in order, each as text with a leading minus or no sign."""
        if self._genes is None:
            self._genes = tuple(self._text.split())
        return self._genes

    @property
    def chromosomes(self) -> tuple[tuple[str, ...], ...]:
        """The genes of each chromosome."""
        return tuple(self._split(self.genes))

    def to_text(self, format: str = "grimm") -> str:
        """The genome in ``"grimm"`` or ``"unimog"`` format. O(n).

        A chromosome of unknown shape is written as linear. UniMoG cannot read brackets in a name, so
        ``trnS(UCN)`` becomes ``trnS_UCN`` there, with a ``GenomeWarning``.
        """
        if format not in CHROMOSOME_ENDS:
            raise ValueError(f"unknown format {format!r}; choose from {', '.join(CHROMOSOME_ENDS)}")
        genes = self._text.split()
        if not genes:
            raise self._place.error(f"{self._label()} has no genes, which {format} cannot express")
        for gene in map(unsigned, genes):
            if not gene.isalnum() and not is_writable(gene):
                raise self._place.error(f"{quoted(gene)} holds a character that {format} reserves; rename it")
        if format == "unimog" and ")" in self._text:
            genes = self._without_brackets(genes)
        lines = [
            f"{' '.join(chromosome)} {CHROMOSOME_ENDS[format][bool(circular)]}\n"
            for chromosome, circular in zip(self._split(genes), self.circular_chromosomes, strict=True)
        ]
        # After a space, '#' would start a comment.
        return f">{' '.join(self._name.split()).replace(' #', '_#')}\n{''.join(lines)}"

    def __len__(self) -> int:
        return self._text.count(" ") + 1 if self._text else 0

    def __eq__(self, other: object) -> bool:
        return self._key() == other._key() if isinstance(other, Genome) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._key())

    def __repr__(self) -> str:
        shapes = list(self._shapes) or self._circular
        circular = "" if shapes is None else f", circular={shapes}"
        if not self._breaks:
            return f"Genome({self._name!r}, {self._text!r}{circular})"
        return f"Genome.from_chromosomes({self._name!r}, {list(map(' '.join, self.chromosomes))}{circular})"

    def __setstate__(self, state: tuple[dict[str, Any] | None, dict[str, Any]]) -> None:
        missing_in_older_pickles = {"_shapes": (), "_has_strands": True, "_chromosome_names": ()}
        for name, value in {**missing_in_older_pickles, **(state[0] or {}), **state[1]}.items():
            setattr(self, name, value)

    def _without_brackets(self, genes: list[str]) -> list[str]:
        """UniMoG takes every ``)`` for the end of a circle, even inside a name."""
        names = dict.fromkeys(map(unsigned, genes))
        changes = {name: without_brackets(name) for name in names if ")" in name}
        for old, new in changes.items():
            if new in names:
                raise self._place.error(
                    f"UniMoG cannot read the brackets in {quoted(old)}, and {quoted(new)} is another gene; "
                    "rename one of them with --synonyms"
                )
            names[new] = None
        pairs = [f"{old} as {new}" for old, new in changes.items()]
        Place().note(f"wrote {listed(pairs)}, because UniMoG takes ')' for the end of a circle")
        return list(map(without_brackets, genes))

    def _key(self) -> tuple[object, ...]:
        return self._name, self._text, self._breaks, self._circular, self._shapes

    def _label(self) -> str:
        """The name as it stands in a sentence."""
        return f"order {self._name}" if self._name.isdecimal() else self._name

    def _place_of(self, index: int) -> Place:
        if self._lines is None:
            return self._place
        starts, numbers = self._lines
        return Place(self._place.file, numbers[bisect_right(starts, index) - 1])

    def _split(self, items: Sequence[Any]) -> list[Any]:
        """Cut a sequence that has one item for each gene into chromosomes."""
        return [items[start:stop] for start, stop in pairwise((0, *self._breaks, len(items)))]

    def _with(self, chromosomes: Sequence[Sequence[str]], shapes: Sequence[bool | None]) -> Genome:
        """A genome of this name with other genes, which must have passed through ``spelled``."""
        return Genome(self._name, ())._fill(chromosomes, shapes)

    def _with_same_chromosomes(
        self, chromosomes: Sequence[Sequence[str]], shapes: Sequence[bool | None]
    ) -> Genome:
        """As ``_with``, but the chromosomes are this genome's own, and keep their names."""
        genome = Genome(self._name, ())
        genome._chromosome_names = self._chromosome_names
        return genome._fill(chromosomes, shapes)

    def _fill(self, chromosomes: Sequence[Sequence[str]], shapes: Sequence[bool | None]) -> Genome:
        """Set the genes of a genome that is still being built. Empty chromosomes are left out."""
        self._text = " ".join(map(" ".join, filter(None, chromosomes)))
        self._genes = None
        self._chromosome_names = tuple(compress(self._chromosome_names, chromosomes))
        self._breaks = tuple(accumulate(filter(None, map(len, chromosomes))))[:-1]
        self._mark([shape for genes, shape in zip(chromosomes, shapes, strict=True) if genes] or shapes[:1])
        return self

    def _mark(self, shapes: Sequence[bool | None]) -> None:
        mixed = len(set(shapes)) > 1
        self._circular = None if mixed or not shapes else shapes[0]
        self._shapes = tuple(shapes) if mixed else ()

    def _drop_first_gene(self) -> None:
        """For a genome of one chromosome that is still being built."""
        self._text = self._text.partition(" ")[2]
        if self._lines is not None:
            starts, numbers = self._lines
            self._lines = array("i", (start - 1 for start in starts)), numbers

"""The models that genomes are compared by, and the user's choices for a comparison."""

from typing import NamedTuple

from loglist.genomes._errors import GenomeError
from loglist.genomes._genome import Genome
from loglist.sorting import MODELS, Model
from loglist.sorting._models import choose

DCJ_MODELS = {
    name: Model(name, signed=True, at_ends=False, exact=True, algorithms=(), guarantee=guarantee)
    for name, guarantee in [
        ("dcj", "exact; any number of chromosomes"),
        ("dcj-indel", "exact; any number of chromosomes, unequal genes"),
    ]
}
GENOME_MODELS = {**MODELS, **DCJ_MODELS}


def choose_model(name: str, algorithm: str | None) -> Model:
    """The model that a caller means, or a ``ValueError`` that lists the choices."""
    if not isinstance(name, str) or name not in GENOME_MODELS:
        raise ValueError(f"unknown model {name!r}; choose from {', '.join(GENOME_MODELS)}")
    if name not in DCJ_MODELS:
        return choose(name, algorithm)[0]
    if algorithm is not None:
        raise ValueError(
            f"unknown algorithm {algorithm!r}: {name} is exact and has only one, so leave it out"
        )
    return DCJ_MODELS[name]


def check_progress(progress: object) -> None:
    if progress is not None and not callable(progress):
        raise TypeError(f"progress must be callable, not {type(progress).__name__}")


class Rules(NamedTuple):
    """``circular`` overrides the genomes' own marks, unless it is ``None``."""

    model: Model
    circular: bool | None
    ignore_signs: bool
    shared_genes: bool
    drop_repeats: bool
    either_strand: bool
    min_shared: int

    @property
    def is_dcj(self) -> bool:
        return self.model.name in DCJ_MODELS

    @property
    def keeps_unshared(self) -> bool:
        return self.model.name == "dcj-indel" and not self.shared_genes

    @property
    def drops_repeats(self) -> bool:
        return self.shared_genes or self.drop_repeats

    def check(self) -> None:
        if self.circular and self.model.at_ends:
            raise GenomeError(
                f"{self.model.name} has no meaning on a circle, which has no ends; leave out --circular, "
                "or choose a model without prefix or suffix"
            )
        if not hasattr(self.min_shared, "__index__"):
            raise TypeError(f"min_shared must be a whole number, not {type(self.min_shared).__name__}")
        if not 0 <= self.min_shared < 2**31:
            raise ValueError("min_shared must be a count of genes, from 0 up")

    def circles(self, genome: Genome) -> list[bool]:
        """Whether each chromosome is compared as a circle."""
        return [
            bool(mark if self.circular is None else self.circular) for mark in genome.circular_chromosomes
        ]

    def check_genome(self, genome: Genome) -> None:
        """Refuse what the model cannot take, whichever genome it meets. It never splits the text."""
        name, label, text = self.model.name, genome._label(), f" {genome._text} "
        if self.is_dcj:
            if mark := next((mark for mark in "$@|)" if mark in text and f" {mark} " in text), None):
                raise genome._place.error(
                    f"{label} has {mark!r} for a gene; Genome.from_chromosomes makes several chromosomes"
                )
        elif genome._breaks:
            raise genome._place_of(genome._breaks[0]).error(
                f"{label} has {len(genome._breaks) + 1:,} chromosomes, and {name} compares single ones; "
                "--by dcj takes any number"
            )
        if self.model.at_ends and self.circles(genome)[0]:
            raise genome._place.error(
                f"{label} is circular, and {name} needs ends; --linear opens it as written"
            )
        if not self.model.signed and not self.ignore_signs and (start := text.find(" -")) >= 0:
            raise genome._place_of(text.count(" ", 0, start)).error(
                f"{text[start + 1 : text.index(' ', start + 1)]} in {label} is negative, but {name} "
                "cannot change a sign; choose a signed model, or drop the signs with --ignore-signs"
            )

"""The models that genomes are compared by, and the user's choices for a comparison."""

from numbers import Real
from typing import NamedTuple

from loglist.genomes._errors import GenomeError
from loglist.genomes._genome import Genome
from loglist.sorting import MODELS, Model
from loglist.sorting._models import choose

DCJ_MODELS = {
    name: Model(name, signed=True, at_ends=False, exact=True, algorithms=(), guarantee=guarantee)
    for name, guarantee in [
        ("dcj", "exact (bounds if repeats or signs are too hard); several chromosomes"),
        ("dcj-indel", "as dcj, and also counts insertions and deletions"),
    ]
}
GENOME_MODELS = {**MODELS, **DCJ_MODELS}
# In seconds, for the solver on each pair.
DEFAULT_TIME_LIMIT = 10


def choose_model(name: str, algorithm: str | None) -> Model:
    """The model of that name. An unknown name raises a ``ValueError`` that lists the choices."""
    if not isinstance(name, str) or name not in GENOME_MODELS:
        raise ValueError(f"unknown model {name!r}; choose from {', '.join(GENOME_MODELS)}")
    if name not in DCJ_MODELS:
        return choose(name, algorithm)[0]
    if algorithm is not None:
        raise ValueError(
            f"unknown algorithm {algorithm!r}: {name} has only one algorithm, so leave the option out"
        )
    return DCJ_MODELS[name]


def check_progress(progress: object) -> None:
    if progress is not None and not callable(progress):
        raise TypeError(f"progress must be callable, not {type(progress).__name__}")


class Rules(NamedTuple):
    """The model and the options of ``compare``. ``circular`` overrides the genomes' marks, unless None."""

    model: Model
    circular: bool | None
    ignore_signs: bool
    shared_genes: bool
    drop_repeats: bool
    either_strand: bool
    min_shared: int
    time_limit: float

    @property
    def is_dcj(self) -> bool:
        return self.model.name in DCJ_MODELS

    @property
    def keeps_unshared(self) -> bool:
        return self.model.name == "dcj-indel" and not self.shared_genes

    @property
    def drops_repeats(self) -> bool:
        return self.shared_genes or self.drop_repeats

    @property
    def matches_copies(self) -> bool:
        """Whether the copies of a repeated gene are matched with each other, and not dropped or refused."""
        return self.is_dcj and not self.drops_repeats

    def chooses_signs(self, genome: Genome) -> bool:
        """Whether this genome's genes get the signs that shorten the distance."""
        if self.is_dcj:
            return bool(self.ignore_signs) or not genome.has_strands
        return self.model.name == "signed-reversals" and not genome.has_strands

    def without_signs(self) -> "Rules":
        """The signed reversal distance under the best signs is the unsigned reversal distance."""
        return self._replace(model=MODELS["reversals"])

    def check(self) -> None:
        if self.circular and self.model.at_ends:
            raise GenomeError(
                f"{self.model.name} has no meaning on a circle, because every move must touch an end; "
                "leave out --circular, or choose a model without 'prefix' or 'suffix' in its name"
            )
        if not hasattr(self.min_shared, "__index__"):
            raise TypeError(f"min_shared must be a whole number, not {type(self.min_shared).__name__}")
        if not 0 <= self.min_shared < 2**31:
            raise ValueError("min_shared must be a count of genes, from 0 up")
        if not isinstance(self.time_limit, Real):
            raise TypeError(f"time_limit must be a number of seconds, not {type(self.time_limit).__name__}")
        if not self.time_limit >= 0:
            raise ValueError(f"time_limit must be 0 seconds or more, not {self.time_limit}")

    def circles(self, genome: Genome) -> list[bool]:
        """Whether each chromosome is compared as a circle."""
        return [
            bool(mark if self.circular is None else self.circular) for mark in genome.circular_chromosomes
        ]

    def check_genome(self, genome: Genome) -> None:
        """Refuse a genome that the model cannot compare with any other. For speed, the text is not split."""
        name, label, text = self.model.name, genome._label(), f" {genome._text} "
        if self.is_dcj:
            for mark in "$@|)":
                if mark in text and f" {mark} " in text:
                    raise genome._place.error(
                        f"{label} has a gene named {mark!r}; "
                        "to give several chromosomes, use Genome.from_chromosomes"
                    )
        elif genome._breaks:
            raise genome._place_of(genome._breaks[0]).error(
                f"{label} has {len(genome._breaks) + 1:,} chromosomes, but {name} compares only one; "
                "--by dcj compares any number"
            )
        if self.model.at_ends and self.circles(genome)[0]:
            raise genome._place.error(
                f"{label} is circular, but {name} needs a linear chromosome; --linear reads it as one"
            )
        if not self.model.signed and not self.ignore_signs and (start := text.find(" -")) >= 0:
            raise genome._place_of(text.count(" ", 0, start)).error(
                f"{text[start + 1 : text.index(' ', start + 1)]} in {label} is negative, but {name} "
                "cannot change a sign; choose a signed model, or drop the signs with --ignore-signs"
            )

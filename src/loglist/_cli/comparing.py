"""What ``sort`` and ``matrix`` share: the options of a comparison, and notes on doubtful choices."""

from argparse import Namespace
from typing import Any

from loglist._cli.input import place_of, read
from loglist._cli.report import Notes
from loglist.genomes import Genome
from loglist.genomes._for_cli import Rules, doubts_about_shapes, doubts_about_signs

# The first field is the model.
_SHARED_OPTIONS = Rules._fields[1:]


def rules_of(arguments: Namespace) -> Rules:
    return Rules(arguments.model, **{name: getattr(arguments, name) for name in _SHARED_OPTIONS})


def options_of(arguments: Namespace) -> dict[str, Any]:
    """The keywords that both ``compare`` and ``distance_matrix`` take."""
    return {name: getattr(arguments, name) for name in (*_SHARED_OPTIONS, "algorithm", "backend")}


def read_for_model(arguments: Namespace, notes: Notes, *, pairwise: bool) -> dict[str, Genome]:
    """``pairwise`` is false if each genome is only sorted into 1..n."""
    rules = rules_of(arguments)
    rules.check()
    genomes = read(arguments)
    doubts = [
        *doubts_about_signs(genomes.values(), rules),
        *(doubts_about_shapes(genomes.values(), rules) if pairwise else ()),
    ]
    for text in doubts:
        notes.add(place_of(arguments).says(text))
    return genomes

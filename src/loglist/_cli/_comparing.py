"""What ``sort`` and ``matrix`` share: the rules of a comparison, and notes on doubtful choices."""

import os
import unicodedata
from argparse import Namespace
from typing import Any

from loglist._cli._input import place_of, read
from loglist._cli._report import Notes
from loglist.genomes import Genome, GenomeError
from loglist.genomes._errors import Place, unknown_name
from loglist.genomes._notes import doubts_about_shapes, doubts_about_signs
from loglist.genomes._rules import Rules


def rules_of(arguments: Namespace) -> Rules:
    return Rules(*(getattr(arguments, name) for name in Rules._fields))


def options_of(arguments: Namespace) -> dict[str, Any]:
    """The keywords that ``compare`` and ``distance_matrix`` share."""
    return {name: getattr(arguments, name) for name in (*Rules._fields[1:], "algorithm", "backend")}


def read_for_model(arguments: Namespace, notes: Notes, *, pairwise: bool) -> dict[str, Genome]:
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


def find(genomes: dict[str, Genome], name: str, place: Place) -> Genome:
    # The reader composes accents, which a file name or a keyboard may give apart.
    name = unicodedata.normalize("NFC", name.strip())
    if name not in genomes:
        raise place.error(unknown_name(name, list(genomes)))
    return genomes[name]


def check_picture(path: str) -> None:
    """Before the work, and not after it."""
    try:
        from loglist.genomes._pictures.canvas import check_path
    except ImportError as error:
        raise GenomeError(str(error)) from None
    check_path(path)
    if not os.path.isdir(os.path.dirname(path) or os.curdir):
        raise Place(path).error("its folder does not exist")

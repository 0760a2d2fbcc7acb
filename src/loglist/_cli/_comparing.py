"""What ``sort`` and ``matrix`` share: the rules of a comparison, and notes on doubtful choices."""

import os
import unicodedata
from argparse import Namespace
from collections.abc import Collection, Iterator
from typing import Any

from loglist._cli._input import place_of, read
from loglist._cli._report import Notes
from loglist.genomes import Genome, GenomeError
from loglist.genomes._errors import Place, listed, unknown_name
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
        *_sign_notes(genomes.values(), rules),
        *(_shape_notes(genomes.values(), rules) if pairwise else ()),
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


def _sign_notes(genomes: Collection[Genome], rules: Rules) -> Iterator[str]:
    signs = any(genome._text.startswith("-") or " -" in genome._text for genome in genomes)
    if rules.model.signed and (rules.ignore_signs or not signs):
        cause = "--ignore-signs drops every sign" if signs else "no gene has a minus sign"
        yield (
            f"{cause}, so {rules.model.name} takes all genes as positive; "
            "for unsigned orders, see --by reversals"
        )


def _shape_notes(genomes: Collection[Genome], rules: Rules) -> Iterator[str]:
    if rules.circular is not None or rules.model.at_ends:
        return
    if all(mark is None for genome in genomes for mark in genome.circular_chromosomes):
        yield "no circle is marked, so the genomes are compared as lines; see --circular"
        return
    lines = [genome._label() for genome in genomes if not any(genome.circular_chromosomes)]
    # The other models refuse such a pair.
    if rules.is_dcj and lines and any(genome.circular and not genome._breaks for genome in genomes):
        yield (
            f"some genomes are circles, but not {listed(lines, 3)}, and to open a circle takes a move; "
            "--circular or --linear gives all one shape"
        )

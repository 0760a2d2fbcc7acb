"""Errors and warnings about genomes, and helpers for their messages."""

import warnings
from collections.abc import Sequence
from typing import NamedTuple


class GenomeError(ValueError):
    """Gene orders cannot be read or compared. The message names the file, the line and the cause."""


class GenomeWarning(UserWarning):
    """A choice was made that the user should know of, such as skipping a title line."""


class ShapeWarning(GenomeWarning):
    """A chromosome may be circular although its file does not say so. Hidden if the user chose a shape."""


class LikelyCauseWarning(GenomeWarning):
    """A warning that may explain a later error, so the command line shows it with that error."""


class Place(NamedTuple):
    """A line of a file. Line 0 is the file as a whole, and a genome made in Python has no file."""

    file: str = ""
    line: int = 0

    def says(self, text: str) -> str:
        if not self.file:
            return text
        return f"{self.file}, line {self.line}: {text}" if self.line else f"{self.file}: {text}"

    def error(self, cause: str) -> GenomeError:
        return GenomeError(self.says(cause))

    def note(self, text: str, kind: type[GenomeWarning] = GenomeWarning) -> None:
        warnings.warn(self.says(text), kind, stacklevel=2)


def quoted(text: str) -> str:
    """A piece of the input, short enough and safe to print."""
    return repr(text if len(text) <= 50 else text[:47] + "...")


def listed(items: Sequence[str], most: int = 10) -> str:
    shown = ", ".join(items[:most])
    return shown if len(items) <= most else f"{shown} and {len(items) - most:,} more"


def counted(count: int, noun: str) -> str:
    return f"1 {noun}" if count == 1 else f"{count:,} {noun}s"


def unknown_name(name: str, names: Sequence[str]) -> str:
    alike = [each for each in names if name.casefold() in each.casefold()]
    hint = f"did you mean {listed(alike)}?" if alike else f"the names are {listed(names, 20)}"
    return f"no genome is named {quoted(name)}; {hint}"

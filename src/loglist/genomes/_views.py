"""Compiled, _views.pxi takes this file's place."""

from loglist.sorting._arrays import Ints


def ints_of(numbers: Ints) -> Ints:
    """The items of an ``array("i")``, which the caller keeps alive and does not resize."""
    return numbers

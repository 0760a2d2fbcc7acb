"""Access to the items of an array. The compiled build uses _views.pxi instead of this file."""

from loglist.sorting._arrays import Ints


def ints_of(numbers: Ints) -> Ints:
    """The items of an ``array("i")``, which the caller keeps alive and does not resize."""
    return numbers

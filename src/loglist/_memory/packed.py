"""A packed array of exact numbers, with the few loops that range arithmetic needs.

In C, all entries of one array share a *format*: a unit, and a width in machine words. Small integers and
floats of a like size take one word each, and a tiny float or a decimal widens only the array that holds it.
Only a change of format can run out of memory, and that changes no entry's value.
"""

from collections.abc import Sequence
from fractions import Fraction
from itertools import compress
from operator import not_

from loglist._memory.exact import Exact, Exacts
from loglist._memory.refs import NULL


class Packed:
    __slots__ = ("addend", "entries")

    def __init__(self) -> None:
        self.entries: list[int | Fraction] = NULL
        self.addend: int | Fraction = 0


def is_open(p: Packed) -> bool:
    return p.entries is not NULL


def is_wide(p: Packed) -> bool:
    """Whether an entry may take more than one word."""
    return True


def open_packed(p: Packed, length: int, model: Packed) -> None:
    """Give a blank array ``length`` zeros, in the format of ``model`` unless that is ``NULL``."""
    p.entries = [0] * length


def close_packed(p: Packed) -> None:
    p.entries = NULL


def resize_packed(p: Packed, length: int) -> None:
    p.entries = (p.entries + [0] * length)[:length]


def packed_bytes(p: Packed) -> int:
    return 8 * len(p.entries)


def match_formats(p: Packed, other: Packed) -> None:
    """Give two arrays one format, so that ``copy_entries`` works between them."""


def tighten(p: Packed) -> None:
    """Narrow a wide format if the entries that needed it are gone."""


def get_entry(p: Packed, at: int, x: Exact) -> None:
    x.value = p.entries[at]


def set_entry(p: Packed, at: int, x: Exact) -> None:
    p.entries[at] = x.value


def subtract_from_entry(p: Packed, at: int, amount: Exact, spare: Exact) -> None:
    p.entries[at] -= amount.value


def set_entries(p: Packed, at: int, values: Exacts, count: int) -> None:
    """As ``set_entry`` for each, but with one change of format at most."""
    p.entries[at : at + count] = [x.value for x in values[:count]]


def get_extreme(p: Packed, start: int, stop: int, skipped: Sequence[int], greatest: bool, x: Exact) -> None:
    """The least or greatest entry. ``skipped`` is ``NULL``, or marks places to leave out, but never all."""
    entries = p.entries[start:stop]
    x.value = (max if greatest else min)(compress(entries, map(not_, skipped)) if skipped else entries)


def get_total(p: Packed, start: int, stop: int, total: Exact) -> None:
    total.value = sum(p.entries[start:stop])


def first_reaching(p: Packed, start: int, stop: int, bound: Exact, upwards: bool) -> int:
    """A place before which all entries are below ``bound`` or, unless ``upwards``, above it."""
    while start < stop and (p.entries[start] < bound.value if upwards else p.entries[start] > bound.value):
        start += 1
    return start


def first_exceeding(p: Packed, start: int, stop: int, x: Exact) -> int:
    """The first place at which the running sum from ``start`` exceeds x, or else ``stop``.

    x becomes the sum of the entries before that place.
    """
    bound, x.value = x.value, 0
    while start < stop and x.value + p.entries[start] <= bound:
        x.value += p.entries[start]
        start += 1
    return start


def prepare_addend(p: Packed, addend: Exact, times: int) -> None:
    """Make room for adding a number to any entry, up to ``times`` over. Any query forgets the addend."""
    p.addend = addend.value


# The functions below cannot fail.


def is_zero_entry(p: Packed, at: int) -> bool:
    return not p.entries[at]


def gather_entries(
    target: Packed, at: int, stride: int, source: Packed, source_stride: int, count: int, rows: int
) -> bool:
    """Set a child's low, high and total from those of its ``count`` members, and from its own offset.

    In each array, the figures are a stride apart. It declines unless both have one unit and a word or two.
    """
    lows, highs, totals = (source.entries[k * source_stride :][:count] for k in range(3))
    offset = target.entries[3 * stride + at]
    target.entries[at : 3 * stride : stride] = (
        min(lows) + offset,
        max(highs) + offset,
        sum(totals) + offset * rows,
    )
    return True


def add_addend(p: Packed, start: int, stop: int) -> None:
    p.entries[start:stop] = [entry + p.addend for entry in p.entries[start:stop]]


def add_multiples(p: Packed, first: int, starts: list[int], start: int, stop: int) -> None:
    """For each k of the range, add the addend ``starts[k + 1] - starts[k]`` times to entry ``first + k``."""
    for k in range(start, stop):
        p.entries[first + k] += p.addend * (starts[k + 1] - starts[k])


def negate_entries(p: Packed, start: int, stop: int) -> None:
    p.entries[start:stop] = [-entry for entry in p.entries[start:stop]]


def clear_entries(p: Packed, start: int, stop: int) -> None:
    p.entries[start:stop] = [0] * (stop - start)


def swap_entries(p: Packed, first: int, second: int, count: int) -> None:
    these, those = slice(first, first + count), slice(second, second + count)
    p.entries[these], p.entries[those] = p.entries[those], p.entries[these]


def reverse_entries(p: Packed, start: int, stop: int) -> None:
    p.entries[start:stop] = p.entries[start:stop][::-1]


def copy_entries(target: Packed, at: int, source: Packed, first: int, count: int) -> None:
    target.entries[at : at + count] = source.entries[first : first + count]

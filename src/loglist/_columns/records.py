"""The records behind range arithmetic, and the codes in them."""

from typing import TypeAlias

from loglist._memory.fixed import MAGNITUDE_BITS, Fixed, power_of_two
from loglist._memory.lanes import Part
from loglist._memory.refs import NO_REF, Ref

# The known types of number. NumPy's ten integers follow INT, and its three floats precede FLOAT.
BOOL = 0
INT = 1
LONG = 8
HALF = 12
SINGLE = 13
FLOAT = 15
FRACTION = 16
DECIMAL = 17
NO_TYPE = -1
# Sets of types, a bit for each.
NUMPY_TYPES = 0x7FFC
NUMPY_INTEGERS = 0xFFC

# A row's code, unless it holds a machine number. A summary's ``non_machine`` is the union of its rows'.
UNSEEN = 0  # not classified yet
ABSENT = 1  # a forest's vertex in a column of arcs, or the reverse
WIDE = 2  # the item is a Group
OPAQUE = 4  # a number with arithmetic of its own
NON_NUMBER = 8
# A machine number's code is MACHINE, its type, and these.
TYPE_BITS = 15
PLUS_INFINITY = 16
MINUS_INFINITY = 32
NOT_A_NUMBER = 48
SPECIAL_BITS = 48
MACHINE = 64
MINUS = 128  # if the value is a float zero, it is -0.0

# What a tag does. Its MINUS changes the sign of zeros, and with SETS it has the new value's SPECIAL_BITS.
PENDING = 1
NEGATES = 2
ADDS = 4
SETS = 8
RETYPED = 64  # it has changed some type in the summary that holds it

# Sets of columns, a bit for each. Where there are many, some share a bit.
ALL_COLUMNS = 0xFFFF
FOLD_COLUMNS = 0xFF00

# For each of the sixteen machine types, in four bits, the type that it becomes.
TypeMap: TypeAlias = int
SAME_TYPES: TypeMap = 0xFEDCBA9876543210

# Every machine number is within LIMIT. An infinity compares as BEYOND.
LIMIT = power_of_two(MAGNITUDE_BITS)
BEYOND = power_of_two(80)
# Beneath a whole path of tags that add less than this, values stay far from overflowing.
SMALL_OFFSET = power_of_two(60)


class Tag:
    """A pending change: x -> ±x + offset, or x -> offset. If there is a ``shift``, that stands in for it."""

    __slots__ = ("flags", "offset", "shift", "types")

    def __init__(self) -> None:
        self.offset: Fixed = 0
        self.types: TypeMap = 0
        self.shift: Ref = NO_REF
        self.flags = 0


class Summary:
    """One column of a subtree: what it holds, and the tag that all below still awaits.

    The figures include the tag. ``extra`` is the tuple of the wide numbers' groups. A fold, which has no
    tags, keeps its product there, and its backward product in ``tag.shift``.
    """

    __slots__ = ("extra", "non_machine", "part", "tag")

    def __init__(self) -> None:
        self.part = Part()
        self.non_machine = 0
        self.tag = Tag()
        self.extra: Ref = NO_REF


Summaries: TypeAlias = list[Summary]
# A summary that lies inside its owner.
OwnSummary: TypeAlias = Summary

new_part = Part


def new_summaries(count: int) -> Summaries:
    """An array of vacant slots."""
    return [NO_REF] * count


def blank_summaries(summaries: Summaries, start: int, count: int) -> None:
    summaries[start : start + count] = [Summary() for _ in range(count)]


def summary_at(summaries: Summaries, at: int) -> Summary:
    return summaries[at]


def swap_summaries(summaries: Summaries, first: int, second: int) -> None:
    summaries[first], summaries[second] = summaries[second], summaries[first]


def type_after(types: TypeMap, before: int) -> int:
    return types >> (4 * before) & 15


def summary_size() -> int:
    return 152

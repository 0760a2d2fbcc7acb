"""The records behind range arithmetic. In C they are structs, and ``new_`` makes one on the stack."""

from typing import TypeAlias

from loglist._memory.exact import Exact
from loglist._memory.packed import Packed
from loglist._memory.refs import NO_REF, NULL, Ref, Refs

# A remap has an entry for each kind below this.
MAPPED_KINDS = 40

# One byte: a row's kind, or for a Decimal its exponent. See kinds.py.
Code: TypeAlias = int
Codes: TypeAlias = list[int]
# A set of kinds, and a set of a branch's children, with a bit for each member.
Kinds: TypeAlias = int
Slots: TypeAlias = int
# The first row of each child of a branch, and then the number of all its rows.
Starts: TypeAlias = list[int]


class Summary:
    """What a range of one column holds. ``low`` and ``high`` are those of its finite numbers."""

    __slots__ = ("count", "figures", "finest", "high", "kinds", "low", "total")

    def __init__(self) -> None:
        self.kinds: Kinds = 0
        self.count = 0
        self.low, self.high, self.total = Exact(), Exact(), Exact()
        # Which of those three are kept: a query asks only for those that it needs.
        self.figures = 0
        # The code of the Decimal with the most places, if that has any.
        self.finest: Code = 0


class Remap:
    """What a tag does besides adding its offset."""

    __slots__ = ("adds", "finest", "kinds", "sign")

    def __init__(self) -> None:
        # The kind that each kind becomes.
        self.kinds: Codes = [0] * MAPPED_KINDS
        # Each value is first multiplied by this: 1 to add, -1 to negate, 0 to fill.
        self.sign = 0
        # A Decimal gets at least as many places as this code has.
        self.finest: Code = 0
        # Whether a float may be left with more bits than it can show.
        self.adds = False


class Tag:
    """A change to numbers: x -> sign * x + offset, with a new kind for each old one.

    Numbers of kinds that are not in ``moved`` only get the offset added. If it is empty, the tag is *plain*,
    and its remap means nothing.
    """

    __slots__ = ("item", "moved", "offset", "remap")

    def __init__(self) -> None:
        self.offset = Exact()
        self.moved: Kinds = 0
        self.remap = Remap()
        # The object that filled rows must read as, if it is an instance of a subclass.
        self.item: Ref = NO_REF


class Lane:
    """One column of a B-tree node, with a slot for each *member*: a leaf's row, or a branch's child.

    docs/design.md draws it. A lane has no ``numbers`` and ``codes`` until a numeric call needs them.
    """

    __slots__ = (
        *("capacity", "child_kinds", "codes", "has_items", "is_branch", "items", "kinds", "lead"),
        *("numbers", "remaps", "stale"),
    )

    def __init__(self) -> None:
        self.capacity = 0
        self.is_branch = False
        # A row's object, unless a tag has changed it since it was last read. A child has two slots, for a
        # fold's product each way. A column of numbers has its tag's item in both.
        self.items: Refs = NULL
        # A row's value. A child has four entries, ``capacity`` apart: low, high, total and its tag's offset.
        self.numbers = Packed()
        # A row's code, or a child's ``finest``.
        self.codes: Codes = NULL
        # At least the kinds of all members.
        self.kinds: Kinds = 0

        # Leaves only: whether any row with a number may still have an item.
        self.has_items = False
        # How many unused slots lie before the first item, in the same block of memory.
        self.lead = 0

        # Branches only: each child's kinds, its tag's remap, and the children whose summary is out of date.
        self.child_kinds: list[Kinds] = NULL
        self.remaps: list[Remap] = NULL
        self.stale: Slots = 0


# In C, it lies inside its owner.
OwnRemap: TypeAlias = Remap
new_summary, new_remap, new_tag = Summary, Remap, Tag


def bit_of(kind: int) -> Kinds:
    return 1 << kind


def slots_between(start: int, stop: int) -> Slots:
    return (1 << stop) - (1 << start)


def copy_remap(target: Remap, source: Remap) -> None:
    target.kinds, target.sign = source.kinds[:], source.sign
    target.finest, target.adds = source.finest, source.adds


def remap_at(lane: Lane, slot: int) -> Remap:
    """For reading only."""
    return lane.remaps[slot]


def put_remap(lane: Lane, slot: int, remap: Remap) -> None:
    lane.remaps[slot] = Remap()
    copy_remap(lane.remaps[slot], remap)


def new_codes(count: int) -> Codes:
    return [0] * count


def resized_codes(codes: Codes, count: int) -> Codes:
    return (codes + new_codes(count))[:count]


def add_child_kinds(lane: Lane) -> None:
    lane.child_kinds = [0] * lane.capacity


def add_remaps(lane: Lane) -> None:
    """Most lanes never need any."""
    lane.remaps = lane.remaps or [NULL] * lane.capacity


def child_arrays_bytes(lane: Lane) -> int:
    return (51 if lane.remaps else 8) * lane.capacity


def slide_items(lane: Lane, distance: int) -> None:
    """Make slot ``distance``, which may be negative, the first. In C, no item moves."""
    lane.items[: max(distance, 0)] = [NO_REF] * -distance
    lane.lead += distance
    lane.capacity -= distance

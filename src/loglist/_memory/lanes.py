"""A lane: one column's share of a node's rows.

Each slot has an item. Once the lane has words, it also has a code that tells what it holds, and a machine
number. In C those are packed into as few bits as they need, so room has to be made before one is written.
"""

from typing import Any

from loglist._memory.fixed import Fixed
from loglist._memory.refs import NO_REF, NULL, Refs, move

# A code's top bit is left out wherever codes are compared.
CODE_MASK = 127
NO_CODE = 128
ANY_CODE = -1


class Lane:
    __slots__ = ("capacity", "codes", "has_groups", "has_items", "items", "words")

    def __init__(self) -> None:
        self.items: Refs = NULL
        self.words: list[Fixed] = NULL
        self.codes: list[int] = NULL
        self.capacity = 0
        # Whether any machine number may still have its object as its item, and whether any item is a Group.
        self.has_items = self.has_groups = False


class Part:
    """The machine numbers of one code in a range. Parts are chained, and one with code 0 is spare."""

    __slots__ = ("code", "count", "high", "low", "next", "total")

    def __init__(self) -> None:
        self.low: Fixed = 0
        self.high: Fixed = 0
        self.total: Fixed = 0
        self.count = self.code = 0
        self.next: Part = NULL


def open_lane(lane: Lane, capacity: int) -> None:
    """Give a blank lane vacant slots, which hold rubbish in C."""
    lane.items = [NO_REF] * capacity
    lane.capacity = capacity


def close_lane(lane: Lane) -> None:
    """Free a lane's arrays, but not its items."""


def trade_lanes(first: Lane, second: Lane) -> None:
    for name in Lane.__slots__:
        mine, theirs = getattr(first, name), getattr(second, name)
        setattr(first, name, theirs)
        setattr(second, name, mine)


def lane_bytes(lane: Lane) -> int:
    return lane.capacity * (17 if lane.words else 8)


def add_words(lane: Lane) -> None:
    """Give the lane words if it has none. Each code starts as 0."""
    if not lane.words:
        lane.words, lane.codes, lane.has_items = [0] * lane.capacity, [0] * lane.capacity, True


def lane_codes(lane: Lane) -> list[int]:
    return lane.codes


def prefetch_rows(lane: Lane, start: int, stop: int) -> None:
    """Start loading their codes and numbers."""


def value_in(lane: Lane, slot: int) -> Fixed:
    return lane.words[slot]


def set_value(lane: Lane, slot: int, value: Fixed) -> None:
    lane.words[slot] = value


def make_room_for(lane: Lane, value: Fixed, adds: bool) -> None:
    """Get ready for ``value`` to be stored in any slot or, if ``adds``, to be added to any."""


def make_room_for_rows(target: Lane, source: Lane, at: int, count: int) -> None:
    if source.words:
        add_words(target)


def move_rows(target: Lane, target_at: int, source: Lane, source_at: int, count: int) -> None:
    move(target.items, target_at, source.items, source_at, count, 0)
    if source.words:
        target.words[target_at : target_at + count] = source.words[source_at : source_at + count]
        target.codes[target_at : target_at + count] = source.codes[source_at : source_at + count]
        target.has_items |= source.has_items
        target.has_groups |= source.has_groups
    elif target.words:
        recode(target, target_at, target_at + count, 0, 0)
        target.has_items = True


def reverse_rows(lane: Lane, start: int, stop: int) -> None:
    array: Any
    for array in (lane.items, lane.words, lane.codes):
        if array:
            array[start:stop] = array[start:stop][::-1]


def common_code(lane: Lane, start: int, stop: int) -> int:
    """The code that all of a range has, or ``ANY_CODE``."""
    codes = {code & CODE_MASK for code in lane.codes[start:stop]}
    return codes.pop() if len(codes) == 1 else ANY_CODE


def next_code(lane: Lane, start: int, stop: int, least: int) -> int:
    """The range's lowest code from ``least`` on, or ``NO_CODE``."""
    codes = {code & CODE_MASK for code in lane.codes[start:stop]}
    return min((code for code in codes if code >= least), default=NO_CODE)


def any_item(lane: Lane, start: int, stop: int) -> bool:
    return lane.has_items and any(item is not NO_REF for item in lane.items[start:stop])


def recode(lane: Lane, start: int, stop: int, kept: int, flipped: int) -> None:
    lane.codes[start:stop] = [(code & kept) ^ flipped for code in lane.codes[start:stop]]


def merge_part(part: Part, other: Part) -> None:
    part.low = min(part.low, other.low)
    part.high = max(part.high, other.high)
    part.total += other.total
    part.count += other.count


def measure_values(lane: Lane, start: int, stop: int, code: int, part: Part) -> None:
    """Merge into ``part`` the range's numbers that have ``code``, which may be ``ANY_CODE``."""
    values = lane.words[start:stop]
    if code != ANY_CODE:
        values = [value for at, value in enumerate(values, start) if lane.codes[at] & CODE_MASK == code]
    part.low = min(part.low, *values)
    part.high = max(part.high, *values)
    part.total += sum(values)
    part.count += len(values)


def shift_values(lane: Lane, start: int, stop: int, negates: bool, offset: Fixed) -> None:
    lane.words[start:stop] = [
        offset - value if negates else offset + value for value in lane.words[start:stop]
    ]


def first_reaching(lane: Lane, start: int, stop: int, bound: Fixed, upwards: bool) -> int:
    """A slot before which all values are below ``bound`` or, unless ``upwards``, above it."""
    while start < stop and (lane.words[start] < bound if upwards else lane.words[start] > bound):
        start += 1
    return start


def accumulate_below(lane: Lane, start: int, stop: int, bound: Fixed, part: Part) -> int:
    """Add values to the part's total while it stays at or below ``bound``, and return the next slot."""
    while start < stop and part.total + lane.words[start] <= bound:
        part.total += lane.words[start]
        start += 1
    return start

"""One row of a lane: finding out what it holds, reading it and writing it.

A machine number keeps its object until a tag changes it. It then has no item, until it is next read.
"""

from math import copysign
from typing import Any

import loglist._cython as cython

if not cython.compiled:
    from loglist._columns.groups import Group, group_number, group_of, new_group, special_bits, special_float
    from loglist._columns.number_types import (
        NO_NUMBER_TYPE,
        finest_exponent,
        is_floating,
        number_type,
        precision_of,
        type_of,
    )
    from loglist._columns.records import (
        BEYOND,
        FLOAT,
        HALF,
        INT,
        LIMIT,
        MACHINE,
        MINUS,
        NON_NUMBER,
        OPAQUE,
        PLUS_INFINITY,
        SPECIAL_BITS,
        TYPE_BITS,
        UNSEEN,
        WIDE,
    )
    from loglist._cython import Int, Void
    from loglist._memory.fixed import (
        ZERO,
        Fixed,
        Number,
        equal,
        fixed_of_float,
        fixed_of_units,
        float_fits,
        float_of_fixed,
        integer_of_fixed,
        is_negative,
        is_zero,
        negated,
        new_number,
        read_integer,
        rounded,
        units_of,
    )
    from loglist._memory.lanes import Lane, lane_codes, make_room_for, set_value, value_in
    from loglist._memory.refs import NO_REF, clear_ref, drop, keep, load, take


@cython.cfunc
def read_number(value: Any, number: Number) -> bool:
    """Make ``number`` the machine form of ``value``, or tell that it has none."""
    if type(value) is int:
        number.code = MACHINE | INT
        return read_integer(value, number)
    code = FLOAT if type(value) is float else type_of(value)
    # An instance of a subclass has to be read back as itself, even by ``min``.
    if code < 0 or code > FLOAT or (type(value) is not float and type(value) is not number_type(code).cls):
        return False
    number.code = MACHINE | code
    if code < HALF:
        return read_integer(int(value), number)
    real = float(value)
    if not float_fits(real):
        number.code |= special_bits(real)
        number.value = ZERO
        return special_bits(real) != 0
    number.value = fixed_of_float(real)
    if real == 0 and copysign(1.0, real) < 0:
        number.code |= MINUS
    return True


@cython.cfunc
@cython.exceptval(check=False)
def as_read(code: Int, value: Fixed) -> Fixed:
    """A machine number that is not NaN, as it compares once it is read."""
    if code & SPECIAL_BITS:
        return BEYOND if code & PLUS_INFINITY else negated(BEYOND)
    if code & TYPE_BITS < HALF:
        return value
    return rounded(value, precision_of(code & TYPE_BITS), finest_exponent(code & TYPE_BITS))


@cython.cfunc
def boxed(code: Int, value: Fixed) -> Any:
    """The object that a machine number reads as."""
    kind = code & TYPE_BITS
    number: Any
    if kind < HALF:
        number = integer_of_fixed(value)
    elif code & SPECIAL_BITS:
        number = special_float(code & SPECIAL_BITS)
    else:
        real = float_of_fixed(as_read(code, value))
        minus_zero: bool = real == 0 and (is_negative(value) or (is_zero(value) and code & MINUS != 0))
        number = -0.0 if minus_zero else real
    return number if kind in (INT, FLOAT) else number_type(kind).cls(number)


@cython.cfunc
def machine_group(code: Int, value: Fixed) -> Group:
    units = 0 if code & SPECIAL_BITS else units_of(value)
    group = new_group(code & TYPE_BITS, code & SPECIAL_BITS, 1, units, units, units)
    group.minus = code & MINUS
    return group


@cython.cfunc
def narrow_group(group: Group, number: Number) -> bool:
    """Make ``number`` the machine form of a row's group, or tell that it has none."""
    if group.code > FLOAT or type(group.low) is not int or abs(group.low) > units_of(LIMIT):
        return False
    number.code = MACHINE | group.code | group.special | group.minus
    number.value = fixed_of_units(group.low)
    return True


@cython.cfunc
def store_number(lane: Lane, slot: Int, number: Number) -> None:
    make_room_for(lane, number.value, False)
    set_value(lane, slot, number.value)
    lane_codes(lane)[slot] = number.code


@cython.cfunc
@cython.exceptval(check=False)
def store_group(lane: Lane, slot: Int, group: Group) -> Void:
    old = lane.items[slot]
    lane.items[slot] = keep(group)
    lane_codes(lane)[slot] = WIDE
    lane.has_groups = True
    drop(old)


@cython.cfunc
def classify_rows(lane: Lane, start: Int, stop: Int) -> None:
    """Give a code to each row that is ``UNSEEN``."""
    number = new_number()
    group: Group | None
    for slot in range(start, stop):
        if lane_codes(lane)[slot] != UNSEEN:
            continue
        value = load(lane.items[slot])
        if read_number(value, number):
            store_number(lane, slot, number)
        elif type(value) is Group and narrow_group(value, number):
            store_number(lane, slot, number)
            clear_ref(lane.items, slot)
        elif (group := value if type(value) is Group else group_of(value)) is not None:
            store_group(lane, slot, group)
        else:
            lane_codes(lane)[slot] = NON_NUMBER if type_of(value) == NO_NUMBER_TYPE else OPAQUE


@cython.cfunc
def read_row(lane: Lane, slot: Int) -> Any:
    if lane.words:
        if lane_codes(lane)[slot] == WIDE:
            return group_number(load(lane.items[slot]))
        if lane.items[slot] is NO_REF:
            lane.items[slot] = keep(boxed(lane_codes(lane)[slot], value_in(lane, slot)))
            lane.has_items = True
    return load(lane.items[slot])


@cython.cfunc
def row_group(lane: Lane, slot: Int) -> Group:
    """The wide form of a row that holds a machine or wide number."""
    if lane_codes(lane)[slot] == WIDE:
        return load(lane.items[slot])  # type: ignore[no-any-return]
    return machine_group(lane_codes(lane)[slot], value_in(lane, slot))


@cython.cfunc
def read_row_exactly(lane: Lane, slot: Int) -> Any:
    """As ``read_row``, but a group where reading would round. ``classify_rows`` takes that back."""
    code = lane_codes(lane)[slot] if lane.words else UNSEEN
    if code == WIDE:
        group = row_group(lane, slot)
        if group.original is None and is_floating(group.code):
            return group
    elif code & MACHINE and not code & SPECIAL_BITS:
        value = value_in(lane, slot)
        if not equal(value, as_read(code, value)):
            return row_group(lane, slot)
    return read_row(lane, slot)


@cython.cfunc
def write_row(lane: Lane, slot: Int, value: Any) -> Any:
    """Returns whatever keeps the old value alive. It cannot fail."""
    old = None if lane.items[slot] is NO_REF else take(lane.items, slot)
    start_row(lane, slot, value)
    return old


@cython.inline
@cython.cfunc
@cython.exceptval(check=False)
def start_row(lane: Lane, slot: Int, value: Any) -> Void:
    """Fill a vacant slot."""
    lane.items[slot] = keep(value)
    if lane.words:
        lane_codes(lane)[slot] = UNSEEN
        lane.has_items = True


@cython.cfunc
def replace_number(lane: Lane, slot: Int, value: Any, old: Number, new: Number) -> Any:
    """``write_row`` for a value whose machine form is ``new``. The row's own is left in ``old``."""
    old.code, old.value = lane_codes(lane)[slot], value_in(lane, slot)
    store_number(lane, slot, new)
    replaced = write_row(lane, slot, value)
    lane_codes(lane)[slot] = new.code
    return replaced

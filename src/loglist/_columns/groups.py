"""The wide tier: exact summaries and tags for numbers that no ``Fixed`` can hold.

Values count the same units as a ``Fixed``, which keeps most of them plain integers. Groups and shifts never
change once they are shared, so an update that fails leaves nothing half done.
"""

from decimal import Decimal
from functools import lru_cache
from math import copysign, inf, nan
from typing import Any

import loglist._cython as cython

if not cython.compiled:
    from loglist._columns.number_types import (
        DECIMAL_REACH,
        exact_units,
        is_floating,
        is_numpy,
        number_of_units,
        number_type,
        type_holds,
        type_of,
        type_of_sum,
    )
    from loglist._columns.records import (
        ADDS,
        DECIMAL,
        INT,
        LONG,
        MINUS,
        MINUS_INFINITY,
        NEGATES,
        NO_TYPE,
        NOT_A_NUMBER,
        NUMPY_TYPES,
        PENDING,
        PLUS_INFINITY,
        SETS,
        SPECIAL_BITS,
    )
    from loglist._cython import Int


@cython.final
@cython.cclass
class Group:
    """The numbers of one type in a range; or, with a count of one, a row's number."""

    code: Int
    # 0 for finite numbers. Otherwise the SPECIAL_BITS of the infinity or NaN that they all are.
    special: Int
    count: Int
    low: Any
    high: Any
    total: Any
    # Decimals only: the finest place among them.
    exponent: Any
    # Whether any is an instance of a subclass, which NumPy promotes in a way of its own.
    has_subclass: bool
    # Rows only: MINUS if a zero is -0.0, and the object that was stored, until a tag changes it.
    minus: Int
    original: Any


@cython.cfunc
def new_group(code: Int, special: Int, count: Int, low: Any, high: Any, total: Any) -> Group:
    group: Group = Group.__new__(Group)
    group.code, group.special, group.count = code, special, count
    group.low, group.high, group.total = low, high, total
    group.exponent = group.minus = 0
    group.original, group.has_subclass = None, False
    return group


@cython.cfunc
def special_float(special: Int) -> Any:
    return nan if special == NOT_A_NUMBER else inf if special == PLUS_INFINITY else -inf


@cython.cfunc
@cython.exceptval(check=False)
def special_bits(value: float) -> Int:
    if value - value == 0:
        return 0
    return NOT_A_NUMBER if value != value else PLUS_INFINITY if value > 0 else MINUS_INFINITY


@cython.cfunc
@cython.exceptval(check=False)
def opposite_special(special: Int) -> Int:
    return special if special == 0 or special == NOT_A_NUMBER else special ^ SPECIAL_BITS


@cython.cfunc
def group_of(number: Any) -> Group | None:
    """The group of one number, or ``None`` if it is opaque or no number."""
    code = type_of(number)
    if code < 0:
        return None
    exponent: Any = 0
    if code == DECIMAL:
        exponent = Decimal.as_tuple(number).exponent
        if not Decimal.is_finite(number) or max(-exponent, Decimal.adjusted(number)) > DECIMAL_REACH:
            return None
        if Decimal.is_signed(number) and not number:
            return None
    approximate = float(number) if is_floating(code) else 0.0
    special = special_bits(approximate)
    value = 0 if special else exact_units(code, number)
    group = new_group(code, special, 1, value, value, value)
    group.exponent = exponent
    group.minus = MINUS if copysign(1.0, approximate) < 0 else 0
    group.original, group.has_subclass = number, type(number) is not number_type(code).cls
    return group


@cython.cfunc
def group_number(group: Group) -> Any:
    """What a row that holds this group reads as."""
    if group.original is not None:
        return group.original
    if group.special:
        return number_type(group.code).cls(special_float(group.special))
    if group.minus and not group.low and is_floating(group.code):
        return number_type(group.code).cls(-0.0)
    return number_of_units(group.code, group.low, group.exponent)


@cython.cfunc
def group_edge(group: Group, greatest: bool) -> Any:
    """The units of the least or greatest member once it is rounded for reading; or an infinity or NaN."""
    if group.special:
        return special_float(group.special)
    value = group.high if greatest else group.low
    if is_floating(group.code):
        return exact_units(group.code, number_of_units(group.code, value, 0))
    return value


@cython.cfunc
def with_group(groups: tuple[Any, ...], group: Group) -> tuple[Any, ...]:
    """``groups``, with ``group`` merged into the one of its type. None keeps an original alive."""
    for at in range(len(groups)):
        peer: Group = groups[at]
        if peer.code == group.code and peer.special == group.special:
            low, high = min(peer.low, group.low), max(peer.high, group.high)
            merged = new_group(
                peer.code, peer.special, peer.count + group.count, low, high, peer.total + group.total
            )
            merged.exponent = min(peer.exponent, group.exponent)
            merged.has_subclass = peer.has_subclass or group.has_subclass
            return (merged,) if len(groups) == 1 else (*groups[:at], merged, *groups[at + 1 :])
    merged = new_group(group.code, group.special, group.count, group.low, group.high, group.total)
    merged.exponent, merged.has_subclass = group.exponent, group.has_subclass
    return (*groups, merged)


@cython.cfunc
def with_groups(groups: tuple[Any, ...], others: tuple[Any, ...]) -> tuple[Any, ...]:
    for group in others:
        groups = with_group(groups, group)
    return groups


@cython.final
@cython.cclass
class Shift:
    """A tag that is exact at any size."""

    flags: Int
    offset: Any
    # The type that each known type becomes.
    types: Any
    # The finest place among the Decimals that were added.
    exponent: Any
    # With SETS, the new number, which stands in for all the rest.
    value: Group | None


@cython.cfunc
def new_shift(flags: Int, offset: Any, types: Any, exponent: Any) -> Shift:
    shift: Shift = Shift.__new__(Shift)
    shift.flags, shift.offset, shift.types, shift.exponent = flags, offset, types, exponent
    shift.value = None
    return shift


@cython.cfunc
def setting_shift(value: Group) -> Shift:
    shift = new_shift(PENDING | SETS, 0, None, 0)
    shift.value = value
    return shift


@cython.cfunc
@cython.exceptval(check=False)
def composed_flags(outer: Int, inner: Int) -> Int:
    # An addition settles the sign of a zero, whatever came before it.
    toggles = NEGATES if outer & ADDS else NEGATES | MINUS
    return (outer | (inner & ~(NEGATES | MINUS))) ^ (inner & toggles)


@lru_cache(maxsize=256)
def composed_types(outer: Any, inner: Any) -> Any:
    return tuple([code if code == NO_TYPE else outer[code] for code in inner])


@cython.cfunc
def shift_after(outer: Shift, inner: Shift) -> Shift:
    if outer.value is not None:
        return outer
    if inner.value is not None:
        return setting_shift(shifted_group(inner.value, outer))
    offset = outer.offset - inner.offset if outer.flags & NEGATES else outer.offset + inner.offset
    exponent = outer.exponent if outer.flags & ADDS else inner.exponent
    if inner.flags & ADDS:
        exponent = min(exponent, inner.exponent)
    return new_shift(
        composed_flags(outer.flags, inner.flags), offset, composed_types(outer.types, inner.types), exponent
    )


@cython.cfunc
def shifted_group(group: Group, shift: Shift) -> Group:
    value = shift.value
    if value is not None:
        result = new_group(
            value.code, value.special, group.count, value.low, value.low, value.low * group.count
        )
        result.exponent, result.minus = value.exponent, value.minus
        return result
    offset = 0 if group.special else shift.offset
    negates = shift.flags & NEGATES
    low = offset - group.high if negates else offset + group.low
    high = total = low
    if group.count > 1:
        high = offset - group.low if negates else offset + group.high
        total = offset * group.count + (-group.total if negates else group.total)
    special = opposite_special(group.special) if negates else group.special
    result = new_group(shift.types[group.code], special, group.count, low, high, total)
    result.exponent = min(group.exponent, shift.exponent) if shift.flags & ADDS else group.exponent
    if is_floating(result.code):
        result.minus = (0 if shift.flags & ADDS else group.minus) ^ (shift.flags & MINUS)
    return result


@cython.cfunc
def shifted_groups(groups: tuple[Any, ...], shift: Shift) -> tuple[Any, ...]:
    result: tuple[Any, ...] = ()
    for group in groups:
        result = with_group(result, shifted_group(group, shift))
    return result


@cython.cfunc
def is_exact_on(shift: Shift, addend: Int, group: Group) -> bool:
    """Whether one call's shift gives what the loop would: no error, overflow or decimal rounding."""
    result = shifted_group(group, shift)
    if result.code == NO_TYPE or (group.has_subclass and is_numpy(addend)):
        return False
    low = min(group.low, result.low, shift.offset)
    high = max(group.high, result.high, shift.offset)
    if number_type(result.code).promotes_by_value and INT in (addend, group.code):
        least, greatest = (shift.offset, shift.offset) if addend == INT else (group.low, group.high)
        if not type_holds(LONG, least, greatest, 0):
            return False
    return type_holds(result.code, low, high, result.exponent)


@cython.cfunc
def total_of_groups(groups: tuple[Any, ...]) -> Any:
    """The sum of all members, or ``NotImplemented`` if the loop might fail, overflow or round a Decimal."""
    terms: Int = 0
    special: Int = 0
    total: Any = 0
    lowest: Any = 0
    highest: Any = 0
    exponent: Any = 0
    group: Group
    for group in groups:
        terms |= 1 << group.code
        special |= group.special
        total += group.total
        lowest += group.total if group.high <= 0 else min(group.low, 0) * group.count
        highest += group.total if group.low >= 0 else max(group.high, 0) * group.count
        exponent = min(exponent, group.exponent)
    code = type_of_sum(terms)
    if code == NO_TYPE:
        return NotImplemented
    if number_type(code).promotes_by_value and terms >> INT & 1 and not type_holds(LONG, lowest, highest, 0):
        return NotImplemented
    # On its way to the final type, the running sum may take that of any group.
    for group in groups:
        if group.has_subclass and terms & NUMPY_TYPES:
            return NotImplemented
        if not type_holds(type_of_sum(1 << group.code), lowest, highest, exponent):
            return NotImplemented
    if special:
        return number_type(code).cls(special_float(special))
    return number_of_units(code, total, exponent)


@cython.cfunc
def edge_of_groups(groups: tuple[Any, ...], greatest: bool) -> Any:
    """The least or greatest ``group_edge``, or NaN if there is one."""
    best: Any = None
    group: Group
    for group in groups:
        edge = group_edge(group, greatest)
        if group.special == NOT_A_NUMBER:
            return edge
        if best is None or (edge > best if greatest else edge < best):
            best = edge
    return best

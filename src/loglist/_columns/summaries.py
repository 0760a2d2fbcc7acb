"""The algebra: merging summaries, applying a tag to a summary or a row, and composing tags.

A function that fails may leave its target half changed, so a tree applies tags only to copies.
"""

from typing import Any

import loglist._cython as cython

if not cython.compiled:
    from loglist._columns.kinds import (
        DECIMAL,
        FINITE,
        FIRST_DECIMAL,
        FLOAT,
        FLOATS,
        HALF,
        MINUS,
        NUMBERS,
        OPAQUE,
        SUBCLASSES,
        UNITS,
        UNROUNDED,
        kind_of_code,
        known_type,
        set_negating,
        type_of_kind,
    )
    from loglist._columns.numbers import are_equal, read_number
    from loglist._columns.records import MAPPED_KINDS, Kinds, Remap, Summary, Tag, bit_of, copy_remap
    from loglist._cython import Done, Int, Void
    from loglist._memory.exact import (
        Exact,
        add,
        add_times,
        assign,
        below,
        is_zero,
        negate,
        set_zero,
        swap_exacts,
        trailing_zeros,
    )
    from loglist._memory.refs import NO_REF, drop, keep, share


# A summary's figures.
LOW = cython.declare(Int, 1)
HIGH = cython.declare(Int, 2)
TOTAL = cython.declare(Int, 4)
ALL_FIGURES = cython.declare(Int, LOW | HIGH | TOTAL)


# Summaries.


@cython.inline
@cython.cfunc
@cython.exceptval(check=False)
def start_summary(summary: Summary, figures: Int) -> Void:
    """Make it the summary of nothing."""
    summary.kinds = summary.count = 0
    summary.finest, summary.figures = UNITS, figures
    set_zero(summary.total)


@cython.inline
@cython.cfunc
@cython.exceptval(check=False)
def release_summary(summary: Summary) -> Void:
    set_zero(summary.low)
    set_zero(summary.high)
    set_zero(summary.total)


@cython.inline
@cython.cfunc
def merge_low(into: Summary, low: Exact) -> Done:
    if not into.kinds & FINITE or below(low, into.low):
        assign(into.low, low)


@cython.inline
@cython.cfunc
def merge_high(into: Summary, high: Exact) -> Done:
    if not into.kinds & FINITE or below(into.high, high):
        assign(into.high, high)


@cython.inline
@cython.cfunc
def merge_total(into: Summary, total: Exact) -> Done:
    if into.count:
        add(into.total, total)
    else:
        assign(into.total, total)


@cython.inline
@cython.cfunc
def merge_figures(into: Summary, kinds: Kinds, count: Int, low: Exact, high: Exact, total: Exact) -> Done:
    if kinds & FINITE and into.figures & LOW:
        merge_low(into, low)
    if kinds & FINITE and into.figures & HIGH:
        merge_high(into, high)
    if into.figures & TOTAL:
        merge_total(into, total)
    into.kinds, into.count = into.kinds | kinds, into.count + count


@cython.cfunc
def merge_summary(into: Summary, other: Summary) -> Done:
    merge_figures(into, other.kinds, other.count, other.low, other.high, other.total)
    into.finest = min(into.finest, other.finest)


@cython.cfunc
def merge_row(into: Summary, code: Int, value: Exact, flags: Kinds) -> Done:
    """``flags`` has ``UNROUNDED`` if the row may be so."""
    kinds = bit_of(kind_of_code(code))
    merge_figures(into, kinds | flags & UNROUNDED if kinds & FLOATS else kinds, 1, value, value, value)
    if FIRST_DECIMAL <= code < into.finest:
        into.finest = code


@cython.cfunc
def summaries_agree(kept: Summary, true: Summary) -> bool:
    """A summary may claim unrounded floats that are gone."""
    if (
        kept.kinds | UNROUNDED != true.kinds | UNROUNDED
        or true.kinds & ~kept.kinds
        or kept.count != true.count
    ):
        return False
    if true.kinds & FINITE and not (are_equal(kept.low, true.low) and are_equal(kept.high, true.high)):
        return False
    return are_equal(kept.total, true.total) and (
        not true.kinds & bit_of(DECIMAL) or kept.finest == true.finest
    )


# Making tags.


@cython.cfunc
def make_adding_tag(tag: Tag, amount: Any) -> Int:
    """Returns the amount's kind. If that is ``OPAQUE``, the tag is of no use."""
    code = read_number(amount, tag.offset)
    kind = kind_of_code(code)
    if kind == OPAQUE:
        return kind
    known = known_type(type_of_kind(kind))
    copy_remap(tag.remap, known.adding)
    tag.moved, tag.remap.finest = known.moved, code if kind == DECIMAL else UNITS
    if kind == type_of_kind(kind) + MINUS:
        # Only the sum of two negative zeros is one itself.
        for before in range(HALF + MINUS, FLOAT + MINUS + 1):
            if tag.remap.kinds[before] != OPAQUE:
                tag.remap.kinds[before] += MINUS
    return kind


@cython.cfunc
@cython.exceptval(check=False)
def make_negating_tag(tag: Tag) -> Void:
    tag.moved = NUMBERS
    set_negating(tag.remap)


@cython.cfunc
def make_filling_tag(tag: Tag, value: Any) -> bool:
    """False if the value is opaque."""
    code = read_number(value, tag.offset)
    kind = kind_of_code(code)
    tag.moved = NUMBERS
    tag.remap.sign, tag.remap.finest, tag.remap.adds = 0, code if kind == DECIMAL else UNITS, False
    for before in range(MAPPED_KINDS):
        tag.remap.kinds[before] = kind
    if bit_of(kind) & SUBCLASSES:
        tag.item = keep(value)
    return kind != OPAQUE


@cython.inline
@cython.cfunc
@cython.exceptval(check=False)
def clear_tag(tag: Tag) -> Void:
    item, tag.item, tag.moved = tag.item, NO_REF, 0
    set_zero(tag.offset)
    drop(item)


@cython.inline
@cython.cfunc
@cython.exceptval(check=False)
def is_pending(tag: Tag) -> bool:
    return tag.moved != 0 or not is_zero(tag.offset)


# Applying tags.


@cython.inline
@cython.cfunc
@cython.exceptval(check=False)
def kinds_after(tag: Tag, kinds: Kinds) -> Kinds:
    """For the kinds of numbers alone, with their ``UNROUNDED`` flag."""
    if not kinds & tag.moved:
        return kinds | UNROUNDED if kinds & FLOATS else kinds
    result: Kinds = 0
    left: Kinds = kinds & NUMBERS
    while left:
        result |= bit_of(tag.remap.kinds[trailing_zeros(left)])
        left &= left - 1
    if result & FLOATS and (tag.remap.adds or (tag.remap.sign and kinds & UNROUNDED)):
        result |= UNROUNDED
    return result


@cython.inline
@cython.cfunc
@cython.exceptval(check=False)
def code_after(remap: Remap, code: Int) -> Int:
    kind: Int = remap.kinds[kind_of_code(code)]
    if kind != DECIMAL:
        return kind
    return min(code if code >= FIRST_DECIMAL else UNITS, remap.finest) if remap.sign else remap.finest


@cython.inline
@cython.cfunc
@cython.exceptval(check=False)
def finest_after(remap: Remap, finest: Int) -> Int:
    return min(finest if remap.sign else UNITS, remap.finest)


@cython.inline
@cython.cfunc
def multiply_by_sign(x: Exact, sign: Int) -> Done:
    if sign < 0:
        negate(x)
    elif sign == 0:
        set_zero(x)


@cython.cfunc
def tag_summary(summary: Summary, tag: Tag) -> Done:
    if summary.kinds & tag.moved:
        summary.finest = finest_after(tag.remap, summary.finest)
        if tag.remap.sign < 0:
            swap_exacts(summary.low, summary.high)
        multiply_by_sign(summary.low, tag.remap.sign)
        multiply_by_sign(summary.high, tag.remap.sign)
        multiply_by_sign(summary.total, tag.remap.sign)
    summary.kinds = kinds_after(tag, summary.kinds)
    if summary.figures & LOW:
        add(summary.low, tag.offset)
    if summary.figures & HIGH:
        add(summary.high, tag.offset)
    if summary.figures & TOTAL:
        add_times(summary.total, tag.offset, summary.count)


@cython.inline
@cython.cfunc
@cython.exceptval(check=False)
def step_under(into: Summary, spare: Summary, tag: Tag) -> Summary:
    """An empty summary for rows that await a tag: ``into`` itself, if that is empty. ``step_out`` follows."""
    part = spare if into.count else into
    # Under a negation, the low comes from the high.
    is_mirrored: bool = tag.moved != 0 and tag.remap.sign < 0 and into.figures & (LOW | HIGH) != 0
    start_summary(part, into.figures | LOW | HIGH if is_mirrored else into.figures)
    return part


@cython.inline
@cython.cfunc
def step_out(into: Summary, part: Summary, tag: Tag) -> Done:
    tag_summary(part, tag)
    if part is not into:
        merge_summary(into, part)


@cython.cfunc
@cython.exceptval(check=False)
def compose_remap(inner: Remap, is_plain: bool, had_offset: bool, outer: Remap) -> Void:
    """Make ``inner`` do what it did, and then ``outer``. A plain tag's remap starts afresh."""
    if is_plain or not outer.sign:
        copy_remap(inner, outer)
        inner.adds = outer.adds or (had_offset and outer.sign != 0)
        return
    for kind in range(MAPPED_KINDS):
        inner.kinds[kind] = outer.kinds[inner.kinds[kind]]
    inner.sign *= outer.sign
    inner.finest = min(inner.finest, outer.finest)
    inner.adds = inner.adds or outer.adds


@cython.cfunc
def compose_tag(inner: Tag, kinds: Kinds, outer: Tag) -> Done:
    """Make ``inner``, which leaves rows of ``kinds``, do ``outer`` as well."""
    if kinds & outer.moved:
        compose_remap(inner.remap, not inner.moved, not is_zero(inner.offset), outer.remap)
        multiply_by_sign(inner.offset, outer.remap.sign)
        item, inner.item, inner.moved = inner.item, share(outer.item), NUMBERS
        drop(item)
    else:
        inner.remap.adds = True
    add(inner.offset, outer.offset)

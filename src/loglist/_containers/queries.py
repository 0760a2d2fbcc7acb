"""The numeric queries, on a range of a held tree that is not empty.

Each tries the tree's summaries, or a user's backend. Where those answer ``NotImplemented``, it runs the loop.
"""

from typing import Any

import loglist._cython as cython

if not cython.compiled:
    from loglist._backends.plugged import ask_backend, is_plugged
    from loglist._backends.tree import Tree
    from loglist._columns.kinds import (
        FINITE,
        INT,
        MINUS_INFINITIES,
        NANS,
        NON_FINITE,
        NUMBERS,
        PLUS_INFINITIES,
        UNKNOWN,
        UNLIMITED_TYPES,
        kind_of_code,
    )
    from loglist._columns.loops import loop_bisect, loop_extreme, loop_locate, loop_total, require_rising_sum
    from loglist._columns.numbers import number_for, read_number
    from loglist._columns.probes import (
        new_running_sum_probe,
        new_value_probe,
        set_extreme_reading,
        use_bound,
        use_sum_bound,
    )
    from loglist._columns.records import Kinds, Summary, bit_of, new_summary
    from loglist._columns.rules import code_of_sum, is_exact_sum, may_be_negative, reads_alike
    from loglist._columns.summaries import ALL_FIGURES, HIGH, LOW, TOTAL, release_summary, start_summary
    from loglist._cython import Done, Int
    from loglist._memory.exact import Exact, integer_of, trailing_zeros


@cython.inline
@cython.cfunc
def summarise(tree: Tree, column: Int, start: Int, stop: Int, figures: Int, summary: Summary) -> Done:
    """For a prepared range, or the whole of its column."""
    start_summary(summary, figures)
    tree.survey(column, start, stop, summary)


@cython.cfunc
def values_in(tree: Tree, column: Int, rows: Any) -> list[Any]:
    return tree.read(column, rows.start, rows.step, len(rows), False)


# Sums.


@cython.cfunc
def total_in(tree: Tree, column: Int, start: Int, stop: Int) -> Any:
    if is_plugged(tree):
        total = ask_backend(tree, "total", (column, start, stop))
    else:
        total = exact_total(tree, column, start, stop)
    if total is NotImplemented:
        return loop_total(values_in(tree, column, tree.rows_with_entries(column, start, stop)))
    return total


@cython.inline
@cython.cfunc
def exact_total(tree: Tree, column: Int, start: Int, stop: Int) -> Any:
    summary = new_summary()
    tree.prepare(column, start, stop)
    try:
        summarise(tree, column, start, stop, TOTAL, summary)
        if summary.kinds == bit_of(INT):
            return integer_of(summary.total)
        if summary.kinds & ~UNLIMITED_TYPES and not sums_exactly(tree, column, start, stop):
            return NotImplemented
        return number_for(code_of_sum(summary), summary.total)
    finally:
        release_summary(summary)


@cython.cfunc
def sums_exactly(tree: Tree, column: Int, start: Int, stop: Int) -> bool:
    summary = new_summary()
    try:
        # What holds of the whole column holds of the range, and the root tells that at once.
        summarise(tree, column, 0, tree.size, ALL_FIGURES, summary)
        if is_exact_sum(summary):
            return True
        summarise(tree, column, start, stop, ALL_FIGURES, summary)
        return is_exact_sum(summary)
    finally:
        release_summary(summary)


# The least and the greatest.


@cython.cfunc
def require_values(start: Int, stop: Int, greatest: bool) -> Done:
    if start >= stop:
        raise ValueError(f"an empty range has no {'maximum' if greatest else 'minimum'}")


@cython.cfunc
def extreme_in(tree: Tree, column: Int, start: Int, stop: Int, greatest: bool, as_row: bool) -> Any:
    """The first least or greatest value, or its row."""
    row: Any = NotImplemented
    summary = new_summary()
    if is_plugged(tree):
        row = ask_backend(tree, "extreme", (column, start, stop, greatest))
    else:
        tree.prepare(column, start, stop)
        try:
            summarise(tree, column, start, stop, HIGH if greatest else LOW, summary)
            edge: Exact = summary.high if greatest else summary.low
            if not as_row and reads_alike(summary.kinds, edge):
                return number_for(trailing_zeros(summary.kinds), edge)
            if not summary.kinds & UNKNOWN:
                row = first_extreme(tree, column, start, stop, summary, greatest)
        finally:
            release_summary(summary)
    if row is NotImplemented:
        rows = tree.rows_with_entries(column, start, stop)
        row = rows[loop_extreme(values_in(tree, column, rows), greatest)]
    return row if as_row else tree.get(column, row)


@cython.cfunc
def first_extreme(tree: Tree, column: Int, start: Int, stop: Int, summary: Summary, greatest: bool) -> Int:
    kinds: Kinds = summary.kinds
    wanted: Kinds = kinds & NANS or kinds & (PLUS_INFINITIES if greatest else MINUS_INFINITIES)
    probe = new_value_probe(wanted if wanted or kinds & FINITE else NON_FINITE, greatest)
    edge: Exact = summary.high if greatest else summary.low
    if not probe.wanted:
        set_extreme_reading(probe.bound, edge, kinds, greatest)
        use_bound(probe, kinds)
    row = tree.search(column, start, stop, probe)
    if row >= 0:
        return row
    # The range's types round the edge differently, and no row reads as the farthest result. So begin at the
    # nearest, and go on to each row that beats the best so far.
    set_extreme_reading(probe.bound, edge, kinds, not greatest)
    use_bound(probe, kinds)
    tree.prepare(column, start, stop)
    while start < stop and (found := tree.search(column, start, stop, probe)) >= 0:
        row, start = found, found + 1
        tree.prepare(column, row, start)
        summarise(tree, column, row, start, LOW | HIGH, summary)
        set_extreme_reading(probe.bound, summary.low, summary.kinds, greatest)
        use_bound(probe, kinds)
        probe.is_strict = True
    return row


# Searches.


@cython.cfunc
def first_at_least(tree: Tree, column: Int, b: Any) -> Int:
    """Among increasing values, the first row from ``b`` upwards, which is not NaN; else the tree's size."""
    row: Any = NotImplemented
    if is_plugged(tree):
        row = ask_backend(tree, "bisect", (column, b))
    else:
        kinds, probe = tree.kinds_in(column, 0, tree.size), new_value_probe(PLUS_INFINITIES, True)
        bound_kind = bit_of(kind_of_code(read_number(b, probe.bound)))
        if bound_kind & FINITE:
            use_bound(probe, kinds)
        elif bound_kind & MINUS_INFINITIES:
            probe.wanted = NUMBERS & ~NANS
        if not (kinds | bound_kind) & UNKNOWN:
            row = tree.search(column, 0, tree.size, probe)
    if row is NotImplemented:
        rows = tree.rows_with_entries(column, 0, tree.size)
        row = rows.start + rows.step * loop_bisect(values_in(tree, column, rows), b)
    return row if 0 <= row < tree.size else tree.size


@cython.cfunc
def locate_in(tree: Tree, column: Int, start: Int, stop: Int, x: Any) -> Any:
    if is_plugged(tree):
        row = ask_backend(tree, "locate", (column, x, start, stop))
    else:
        row = exact_location(tree, column, start, stop, x)
    if row is not NotImplemented:
        return row
    row = loop_locate(tree.read(column, start, 1, stop - start, False), x)
    return None if row is None else start + row


@cython.inline
@cython.cfunc
def exact_location(tree: Tree, column: Int, start: Int, stop: Int, x: Any) -> Any:
    summary, probe = new_summary(), new_running_sum_probe()
    tree.prepare(column, start, stop)
    try:
        # Without negative numbers, the rule for sums needs no high.
        summarise(tree, column, 0, tree.size, LOW | TOTAL, summary)
        if summary.kinds & NON_FINITE or may_be_negative(summary) or not is_exact_sum(summary):
            summarise(tree, column, start, stop, ALL_FIGURES, summary)
            if not is_exact_sum(summary):
                return NotImplemented
            if may_be_negative(summary):
                # A value a little below zero may read as zero.
                require_rising_sum(extreme_in(tree, column, start, stop, False, False))
                tree.prepare(column, start, stop)
        kinds: Kinds = summary.kinds
    finally:
        release_summary(summary)
    bound_kind = bit_of(kind_of_code(read_number(x, probe.bound)))
    if bound_kind & UNKNOWN:
        return NotImplemented
    if not bound_kind & FINITE:
        return start if bound_kind & MINUS_INFINITIES else None
    use_sum_bound(probe, kinds)
    row = tree.search(column, start, stop, probe)
    return None if row < 0 else row

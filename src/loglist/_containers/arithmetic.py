"""The numeric calls on a range of a held tree, which is not empty.

Each tries the tree's summaries, or a user's backend. Where those answer ``NotImplemented``, it runs the loop.
"""

from typing import Any

import loglist._cython as cython

if not cython.compiled:
    from loglist._backends.plugged import ask_backend, is_plugged
    from loglist._backends.tree import Tree
    from loglist._columns.changes import (
        Change,
        change_by,
        fit_tag,
        is_plainly_exact,
        make_filling_tag,
        make_shifting_tag,
    )
    from loglist._columns.column import Scan
    from loglist._columns.loops import (
        loop_bisect,
        loop_extreme,
        loop_locate,
        loop_shift,
        loop_total,
        refuse_to_locate,
    )
    from loglist._columns.queries import Survey, covers_all_rows, extreme_of, total_of
    from loglist._columns.records import Summary, Tag
    from loglist._columns.running_sums import machine_running_sum, never_falls, wide_running_sum
    from loglist._columns.schema import PLAIN_SCHEMA
    from loglist._columns.searches import bisecting_probe, extreme_probe
    from loglist._columns.tags import keeps_types
    from loglist._cython import Int
    from loglist._memory.refs import NO_REF, NULL


@cython.cfunc
def summary_of_range(tree: Tree, column: Int, start: Int, stop: Int, survey: Survey) -> Summary:
    """For a prepared range. It lasts as long as ``survey`` does and the tree is not touched."""
    if stop - start == tree.size and tree.root_summary(column):
        return tree.root_summary(column)
    tree.scan(column, start, stop, survey)
    return survey.summary


@cython.cfunc
def summarise(tree: Tree, column: Int, start: Int, stop: Int, survey: Survey) -> Summary:
    tree.prepare(column, start, stop)
    return summary_of_range(tree, column, start, stop, survey)


@cython.cfunc
def values_in(tree: Tree, column: Int, rows: Any) -> list[Any]:
    values = tree.read(column, rows.start, rows.stop, False)
    return values if rows.step == 1 else values[:: rows.step]


@cython.cfunc
def total_in(tree: Tree, column: Int, start: Int, stop: Int) -> Any:
    if is_plugged(tree):
        total = ask_backend(tree, "total", (column, start, stop))
    else:
        survey = Survey()
        total = total_of(summarise(tree, column, start, stop, survey))
    if total is NotImplemented:
        return loop_total(values_in(tree, column, tree.rows_with_entries(column, start, stop)))
    return total


@cython.cfunc
def extreme_in(tree: Tree, column: Int, start: Int, stop: Int, greatest: bool, as_row: bool) -> Any:
    """The first least or greatest value, or its row."""
    row: Any = NotImplemented
    if is_plugged(tree):
        row = ask_backend(tree, "extreme", (column, start, stop, greatest))
    else:
        survey = Survey()
        summary = summarise(tree, column, start, stop, survey)
        if not as_row and (value := extreme_of(summary, greatest)) is not NotImplemented:
            return value
        if covers_all_rows(summary):
            row = tree.scan(column, start, stop, extreme_probe(summary, greatest))
    if row is NotImplemented:
        rows = tree.rows_with_entries(column, start, stop)
        row = rows[loop_extreme(values_in(tree, column, rows), greatest)]
    return row if as_row else tree.get(column, row)


@cython.cfunc
def first_at_least(tree: Tree, column: Int, b: Any) -> Int:
    """Among increasing values, the first row from ``b`` upwards, which is not NaN; else the tree's size."""
    row: Any = NotImplemented
    if is_plugged(tree):
        row = ask_backend(tree, "bisect", (column, b))
    else:
        survey = Survey()
        summary = summarise(tree, column, 0, tree.size, survey)
        if covers_all_rows(summary) and (probe := bisecting_probe(summary, b)) is not None:
            row = tree.scan(column, 0, tree.size, probe)
    if row is NotImplemented:
        rows = tree.rows_with_entries(column, 0, tree.size)
        row = rows.start + rows.step * loop_bisect(values_in(tree, column, rows), b)
    return row if 0 <= row < tree.size else tree.size


@cython.cfunc
def locate_in(tree: Tree, column: Int, start: Int, stop: Int, x: Any) -> Any:
    if is_plugged(tree):
        row = ask_backend(tree, "locate", (column, x, start, stop))
        if row is not NotImplemented:
            return row
    else:
        tree.prepare(column, start, stop)
        # What holds of the whole column holds of the range, and the root tells that at once.
        summary = tree.root_summary(column)
        scan: Scan | None = None
        if summary and not summary.non_machine and never_falls(summary):
            scan = machine_running_sum(summary, x)
        if scan is None:
            survey = Survey()
            summary = summary_of_range(tree, column, start, stop, survey)
            if covers_all_rows(summary):
                if not never_falls(summary):
                    refuse_to_locate()
                scan = machine_running_sum(summary, x) or wide_running_sum(summary, x)
        if scan is not None:
            found = tree.scan(column, start, stop, scan)
            return None if found < 0 else found
    row = loop_locate(tree.read(column, start, stop, False), x)
    return None if row is None else start + row


@cython.cfunc
def shift_in(tree: Tree, column: Int, start: Int, stop: Int, a: Any) -> Any:
    """Add the finite ``a``, or negate for ``None``. Returns what should stay alive until the tree is left."""
    if column or not tree.schema.derived:
        if is_plugged(tree):
            if ask_backend(tree, "shift", (column, start, stop, a)) is not NotImplemented:
                return None
        elif shift_lazily(tree, column, start, stop, a):
            return None
    elif not is_plugged(tree) and (old := shift_with_derived(tree, start, stop, a)) is not None:
        return old
    rows = tree.rows_with_entries(column, start, stop)
    return overwrite(tree, column, rows.start, rows.step, loop_shift(values_in(tree, column, rows), a))


@cython.cfunc
def shift_lazily(tree: Tree, column: Int, start: Int, stop: Int, a: Any) -> bool:
    survey = Survey()
    tag: Tag = survey.summary.tag
    tree.prepare(column, start, stop)
    # What holds of the whole column holds of the range, and the root tells that at once.
    root = tree.root_summary(column)
    summary = root if root else summary_of_range(tree, column, start, stop, survey)
    # Only now, because a tag maps the types known so far, and the summary may have met NumPy's.
    if not make_shifting_tag(tag, a):
        return False
    if not is_plainly_exact(summary, tag):
        if root:
            summary = summary_of_range(tree, column, start, stop, survey)
        if not covers_all_rows(summary) or not fit_tag(summary, tag, a):
            return False
    change = change_by(tag, summary.non_machine)
    change.is_light = root is not NULL and tag.shift is NO_REF and keeps_types(root, tag)
    return change_range(tree, column, start, stop, change)


@cython.cfunc
def shift_with_derived(tree: Tree, start: Int, stop: Int, a: Any) -> Any:
    """Shift the values exactly, and derive the other columns anew. ``None`` leaves it to the loop."""
    trial = tree.spawn_exactly(PLAIN_SCHEMA, [tree.read(0, start, stop, True)])
    if not shift_lazily(trial, 0, 0, trial.size, a):
        return None
    values, derived = trial.read(0, 0, trial.size, False), tree.schema.derived
    old = write_columns(tree, derived, start, 1, [tree.schema.entries(column, values) for column in derived])
    try:
        shift_lazily(tree, 0, start, stop, a)
    except BaseException:
        put_columns(tree, derived, start, 1, old)
        raise
    pay_for_edit(tree)
    return old


@cython.cfunc
def fill_in(tree: Tree, column: Int, start: Int, stop: Int, value: Any) -> Any:
    """Returns what should stay alive until the tree is left."""
    if column or not tree.schema.derived:
        if is_plugged(tree):
            if ask_backend(tree, "fill", (column, start, stop, value)) is not NotImplemented:
                return None
        else:
            survey = Survey()
            summary = summarise(tree, column, start, stop, survey)
            # Other elements are freed at once, so each has to be visited.
            if covers_all_rows(summary) and make_filling_tag(survey.summary.tag, value):
                change = change_by(survey.summary.tag, summary.non_machine)
                return change_range(tree, column, start, stop, change)
    return overwrite(tree, column, start, 1, [value] * (stop - start))


@cython.cfunc
def change_range(tree: Tree, column: Int, start: Int, stop: Int, change: Change) -> bool:
    tree.scan(column, start, stop, change)
    change.commit()
    tree.scan(column, start, stop, change)
    return True


@cython.cfunc
def overwrite(tree: Tree, column: Int, start: Int, step: Int, values: list[Any]) -> Any:
    """Set every ``step``-th row from ``start`` on, and what is derived from it. Returns what they held."""
    columns = [column] if column else [0, *tree.schema.derived]
    entries = [values] + [tree.schema.entries(derived, values) for derived in columns[1:]]
    old = write_columns(tree, columns, start, step, entries)
    if len(values) > 1:
        pay_for_edit(tree)
    return old


@cython.cfunc
def write_columns(tree: Tree, columns: list[Any], start: Int, step: Int, entries: list[Any]) -> list[Any]:
    """All or none. Returns the old entries."""
    tree.catch_up()
    count: Int = len(entries[0])
    # Reading is what can fail: it hands down any tags on the way.
    old = [[tree.get(column, start + at * step) for at in range(count)] for column in columns]
    put_columns(tree, columns, start, step, entries)
    return old


@cython.cfunc
def put_columns(tree: Tree, columns: list[Any], start: Int, step: Int, entries: list[Any]) -> None:
    for which in range(len(columns)):
        values: list[Any] = entries[which]
        for at in range(len(values)):
            tree.put(columns[which], start + at * step, values[at])


@cython.cfunc
def pay_for_edit(tree: Tree) -> None:
    """Catch up after an edit of many rows, which has taken effect and must not fail."""
    try:
        tree.catch_up()
    except MemoryError:
        tree.tracked = 0


@cython.cfunc
def require_values(start: Int, stop: Int, greatest: bool) -> bool:
    if start >= stop:
        raise ValueError(f"an empty range has no {'maximum' if greatest else 'minimum'}")
    return True

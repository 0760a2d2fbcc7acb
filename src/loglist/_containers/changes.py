"""Changing the numbers in a range of a held tree, and overwriting any rows.

Each returns whatever should stay alive until the tree is left, so that no ``__del__`` runs under the guard.
"""

from typing import Any

import loglist._cython as cython

if not cython.compiled:
    from loglist._backends.plugged import ask_backend, is_plugged
    from loglist._backends.tree import Tree
    from loglist._columns.kinds import INT, OPAQUE, UNKNOWN, UNLIMITED_TYPES, is_single, types_in
    from loglist._columns.loops import loop_add, loop_negate
    from loglist._columns.records import Tag, bit_of, new_summary, new_tag
    from loglist._columns.rules import is_exact_change
    from loglist._columns.schema import NUMBER_COLUMNS, PLAIN_SCHEMA
    from loglist._columns.summaries import (
        HIGH,
        LOW,
        clear_tag,
        make_adding_tag,
        make_filling_tag,
        make_negating_tag,
        release_summary,
    )
    from loglist._containers.queries import summarise, values_in
    from loglist._cython import Done, Int


# The three changes to numbers.
ADD = cython.declare(Int, 0)
NEGATE = cython.declare(Int, 1)
FILL = cython.declare(Int, 2)


@cython.cfunc
def change_in(tree: Tree, column: Int, start: Int, stop: Int, change: Int, a: Any) -> Any:
    """For a range that is not empty. ``a`` is the finite amount to add, or the value to fill with."""
    has_derived: bool = not column and len(tree.schema.derived) > 0
    tag = new_tag()
    if is_plugged(tree):
        method, arguments = "fill" if change == FILL else "shift", (column, start, stop, a)
        if not has_derived and ask_backend(tree, method, arguments) is not NotImplemented:
            return None
    elif not has_derived or change != FILL:
        try:
            if make_exact_tag(tree, column, start, stop, change, a, tag):
                if has_derived:
                    return change_and_derive(tree, start, stop, tag)
                tree.change(column, start, stop, tag)
                return None
        finally:
            clear_tag(tag)
    rows = tree.rows_with_entries(column, start, stop)
    if change == FILL:
        values = [a] * len(rows)
    else:
        values = values_in(tree, column, rows)
        values = loop_add(values, a) if change == ADD else loop_negate(values)
    return overwrite(tree, column, rows.start, rows.step, values)


@cython.inline
@cython.cfunc
def make_exact_tag(tree: Tree, column: Int, start: Int, stop: Int, change: Int, a: Any, tag: Tag) -> bool:
    """Prepare the range and make the tag. False if only the loop gives the right result."""
    tree.prepare(column, start, stop)
    # The tag is made only now, because it maps the types known so far, and the rows may have NumPy's.
    kinds = tree.kinds_of_prepared(column, 0, tree.size)
    if change == FILL:
        # Other elements have to be freed at once, so each of those is visited.
        return make_filling_tag(tag, a) and not (
            kinds & UNKNOWN and tree.kinds_in(column, start, stop) & UNKNOWN
        )
    amount: Int = INT
    if change == NEGATE:
        make_negating_tag(tag)
    else:
        amount = make_adding_tag(tag, a)
    if not (kinds | bit_of(amount)) & ~UNLIMITED_TYPES:
        return True
    if change == ADD:
        tree.added |= tree.schema.bit(column)
    return amount != OPAQUE and changes_exactly(tree, column, start, stop, tag, amount)


@cython.cfunc
def changes_exactly(tree: Tree, column: Int, start: Int, stop: Int, tag: Tag, amount: Int) -> bool:
    summary = new_summary()
    try:
        # What holds of the whole column holds of the range, and the root tells that at once.
        summarise(tree, column, 0, tree.size, LOW | HIGH, summary)
        if is_exact_change(summary, tag, amount):
            return True
        summarise(tree, column, start, stop, LOW | HIGH, summary)
        if is_exact_change(summary, tag, amount):
            return True
        if summary.kinds & UNKNOWN or is_single(types_in(summary.kinds)):
            return False
        # The values that a narrow type could not hold may all be of a wider one.
        for row in tree.rows_with_entries(column, start, stop):
            tree.prepare(column, row, row + 1)
            summarise(tree, column, row, row + 1, LOW | HIGH, summary)
            if not is_exact_change(summary, tag, amount):
                return False
        tree.prepare(column, start, stop)
        return True
    finally:
        release_summary(summary)


@cython.cfunc
def change_and_derive(tree: Tree, start: Int, stop: Int, tag: Tag) -> Any:
    """Change the values by a tag, and derive the other columns from what a copy of the range becomes."""
    trial = tree.holding_exactly(PLAIN_SCHEMA, [tree.read(0, start, 1, stop - start, True)])
    trial.prepare(0, 0, trial.size)
    trial.change(0, 0, trial.size, tag)
    values, derived = trial.read(0, 0, 1, trial.size, False), tree.schema.derived
    entries = [tree.schema.entries(column, values) for column in derived]
    write_columns(tree, derived, start, 1, entries)
    try:
        tree.prepare(0, start, stop)
        tree.change(0, start, stop, tag)
    except BaseException:
        swap_columns(tree, derived, start, 1, entries)
        raise
    pay_for_edit(tree)
    return entries


@cython.cfunc
def overwrite(tree: Tree, column: Int, start: Int, step: Int, values: list[Any]) -> Any:
    """Set every ``step``-th row from ``start`` on, and what is derived from it. It uses ``values`` up."""
    count, schema = len(values), tree.schema
    old: Any = values
    if count and not column and schema.derived:
        columns = [0, *schema.derived]
        old = [values] + [schema.entries(derived, values) for derived in schema.derived]
        write_columns(tree, columns, start, step, old)
    elif count:
        tree.catch_up()
        tree.open_rows(start, step, count)
        tree.swap_entries(column, start, step, values)
    if schema.once_loaded is not None and not column and start + count == tree.size:
        tree.schema = schema.once_loaded
    if count > 1 and tree.tracked:
        pay_for_edit(tree)
    return old


@cython.cfunc
def write_columns(tree: Tree, columns: list[Any], start: Int, step: Int, entries: list[Any]) -> Done:
    """All or none. Each list of ``entries`` is left with the old ones."""
    tree.catch_up()
    tree.open_rows(start, step, len(entries[0]))
    swap_columns(tree, columns, start, step, entries)


@cython.cfunc
def swap_columns(tree: Tree, columns: list[Any], start: Int, step: Int, entries: list[Any]) -> Done:
    for which in range(len(columns)):
        tree.swap_entries(columns[which], start, step, entries[which])


@cython.cfunc
def pay_for_edit(tree: Tree) -> Done:
    """Summarise many rows that an edit has changed. It has taken effect, so no ``combine`` may fail here."""
    try:
        tree.refresh(tree.tracked & NUMBER_COLUMNS)
    except MemoryError:
        tree.tracked = 0

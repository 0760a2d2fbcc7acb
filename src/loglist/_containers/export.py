"""A column of machine numbers as a NumPy array, without making an object for each."""

from typing import Any

import loglist._cython as cython

if not cython.compiled:
    from loglist._backends.btree.tree import BTreeList
    from loglist._backends.tree import Tree
    from loglist._columns.kinds import (
        BOOL,
        FLOAT,
        FLOAT_TYPES,
        FRACTION,
        NUMPY_BOOL,
        SUBCLASSES,
        UNKNOWN,
        UNSIGNED_TYPES,
        is_single,
        known_type,
        types_in,
    )
    from loglist._columns.records import bit_of, new_summary
    from loglist._columns.summaries import HIGH, LOW, release_summary
    from loglist._containers.queries import summarise
    from loglist._cython import Int
    from loglist._memory.exact import magnitude_bits
    from loglist._memory.machine import buffer_of


@cython.cfunc
def is_exportable(tree: Tree, column: Int) -> bool:
    """Whether NumPy would make a plain array of the column. Values count only after a numeric call."""
    if type(tree) is not BTreeList or not tree.size or not (column or tree.tracked & tree.schema.bit(0)):
        return False
    summary = new_summary()
    tree.prepare(column, 0, tree.size)
    try:
        summarise(tree, column, 0, tree.size, LOW | HIGH, summary)
        types = types_in(summary.kinds)
        if summary.kinds & (UNKNOWN | SUBCLASSES) or types >> FRACTION:
            return False
        # NumPy and pandas each have rules of their own for these among other numbers.
        if types & (bit_of(BOOL) | bit_of(NUMPY_BOOL) | UNSIGNED_TYPES) and not is_single(types):
            return False
        return not types & ~FLOAT_TYPES or max(magnitude_bits(summary.low), magnitude_bits(summary.high)) < 64
    finally:
        release_summary(summary)


@cython.cfunc
def exported(numpy: Any, tree: Any, column: Int) -> Any:
    btree: BTreeList = tree
    types = types_in(btree.kinds_in(column, 0, btree.size))
    samples = [known_type(each).cls(0) for each in range(BOOL, FLOAT + 1) if types & bit_of(each)]
    array = numpy.empty(btree.size, "d" if types & FLOAT_TYPES else "q")
    with memoryview(array) as view:
        btree.export(column, buffer_of(view), types & FLOAT_TYPES != 0)
    return array.astype(numpy.array(samples).dtype, copy=False)

"""One node's own row, in one column: reading it, writing it, and applying a tag to it."""

from typing import Any

import loglist._cython as cython

if not cython.compiled:
    from loglist._backends.paths.drafts import Drafts, draft_cell
    from loglist._backends.paths.nodes import Cell, PathNode, cell_of, items_of
    from loglist._columns.kinds import ABSENT, UNROUNDED, UNSEEN, kind_of_code
    from loglist._columns.numbers import Unrounded, number_for, read_number, unrounded_for
    from loglist._columns.records import Kinds, Summary, Tag, bit_of
    from loglist._columns.summaries import code_after, kinds_after, merge_row, multiply_by_sign
    from loglist._cython import Done, Int
    from loglist._memory.exact import add, assign, new_exact, set_zero
    from loglist._memory.refs import NO_REF, clear_ref, keep, load, release, share


@cython.inline
@cython.cfunc
def read_entry(node: PathNode, column: Int) -> Any:
    items = items_of(node, column)
    if items[0] is NO_REF:
        items[0] = keep(number_in(cell_of(node, column)))
    return load(items[0])


@cython.cfunc
def number_in(cell: Cell) -> Any:
    x = new_exact()
    try:
        assign(x, cell.value)
        return number_for(cell.code, x)
    finally:
        set_zero(x)


@cython.cfunc
def read_entry_exactly(node: PathNode, column: Int) -> Any:
    """As ``read_entry``, but an ``Unrounded`` where reading would round."""
    if node.cells and cell_of(node, column).is_unrounded:
        unrounded = unrounded_for(cell_of(node, column).code, cell_of(node, column).value)
        if unrounded is not None:
            return unrounded
    return read_entry(node, column)


@cython.inline
@cython.cfunc
def write_entry(node: PathNode, column: Int, value: Any) -> Any:
    """Returns whatever keeps the old entry alive."""
    if node.cells:
        cell = cell_of(node, column)
        cell.code, cell.is_unrounded = UNSEEN, False
        set_zero(cell.value)
    items = items_of(node, column)
    old, items[0] = items[0], keep(value)
    return None if old is NO_REF else release(old)


@cython.inline
@cython.cfunc
def classify_cell(cell: Cell) -> Done:
    if cell.code == UNSEEN:
        item = load(cell.items[0])
        cell.code = read_number(item, cell.value)
        if type(item) is Unrounded:
            cell.is_unrounded = True
            clear_ref(cell.items, 0)


@cython.inline
@cython.cfunc
def merge_cell(into: Summary, cell: Cell) -> Done:
    if cell.code != ABSENT:
        merge_row(into, cell.code, cell.value, UNROUNDED if cell.is_unrounded else 0)


@cython.inline
@cython.cfunc
def draft_tagged_cell(drafts: Drafts, original: Cell, tag: Tag) -> Done:
    if original.code != ABSENT:
        cell = draft_cell(drafts, original)
        kinds: Kinds = bit_of(kind_of_code(cell.code)) | (UNROUNDED if cell.is_unrounded else 0)
        if kinds & tag.moved:
            multiply_by_sign(cell.value, tag.remap.sign)
            cell.code = code_after(tag.remap, cell.code)
        add(cell.value, tag.offset)
        cell.is_unrounded = kinds_after(tag, kinds) & UNROUNDED != 0
        cell.items[0] = share(tag.item)

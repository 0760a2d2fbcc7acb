"""Copies of cells and records, which are changed first and then all take effect at once.

Arithmetic on long numbers can run out of memory, and must not leave a tag half applied.
"""

from typing import Any, TypeAlias

from loglist._backends.paths.nodes import Cell, Record
from loglist._columns.records import copy_remap

# Each draft, after its original. In C, ``new_drafts`` makes the list on the stack.
Drafts: TypeAlias = list[tuple[Any, Any]]


def new_drafts() -> Drafts:
    return []


def draft_cell(drafts: Drafts, cell: Cell) -> Cell:
    """The copy has no item. It may be changed until the next draft is made."""
    draft = Cell()
    draft.value.value, draft.code, draft.is_unrounded = cell.value.value, cell.code, cell.is_unrounded
    drafts.append((cell, draft))
    return draft


def draft_record(drafts: Drafts, record: Record) -> Record:
    draft = Record()
    for name in ("kinds", "count", "figures", "finest"):
        setattr(draft.summary, name, getattr(record.summary, name))
    for name in ("low", "high", "total"):
        getattr(draft.summary, name).value = getattr(record.summary, name).value
    draft.tag.offset.value, draft.tag.moved, draft.tag.item = (
        record.tag.offset.value,
        record.tag.moved,
        record.tag.item,
    )
    copy_remap(draft.tag.remap, record.tag.remap)
    drafts.append((record, draft))
    return draft


def commit_drafts(drafts: Drafts) -> None:
    """Exchange each draft's contents with its original's."""
    for original, draft in drafts:
        if isinstance(draft, Cell):
            original.items[0], draft.items[0] = draft.items[0], original.items[0]
            original.value, original.code, original.is_unrounded = draft.value, draft.code, draft.is_unrounded
        else:
            original.summary, original.tag = draft.summary, draft.tag


def close_drafts(drafts: Drafts) -> None:
    """Release what the drafts hold, whether or not they were committed."""
    drafts.clear()

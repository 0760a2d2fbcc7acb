"""Raw arrays and hand-counted references.

In C a ``Ref`` is a ``PyObject *`` and an array is a pointer. Here they are an object and a list, so
counting and freeing do nothing. A vacated slot is emptied, or it would keep its element alive.
"""

from __future__ import annotations

from typing import Any, TypeAlias

Ref: TypeAlias = Any
Refs: TypeAlias = list[Any]

# The null pointer. A pointer is tested by its truth, and a Ref (None can be an element) with ``is``.
NULL: Any = None
NO_REF: Ref = object()
REF_SIZE = 8


def keep(value: object) -> Ref:
    """A new reference, which its holder must ``drop`` or ``release``."""
    return value


def load(ref: Ref) -> Any:
    return ref


def release(ref: Ref) -> Any:
    """Hand an owned reference over to Python's own counting."""
    return ref


def drop(ref: Ref) -> None:
    """Give up a reference, if there is one. This can run any ``__del__``."""


def new_refs(count: int) -> Refs:
    """An array of vacant slots, which hold rubbish in C."""
    return [NO_REF] * count


def free(block: Any) -> None:
    pass


def move(target: Any, target_at: int, source: Any, source_at: int, count: int, size: int) -> None:
    moved = source[source_at : source_at + count]
    blank_refs(source, source_at, count)
    target[target_at : target_at + count] = moved


def blank_refs(refs: Refs, start: int, count: int) -> None:
    refs[start : start + count] = [NO_REF] * count


def take(refs: Refs, at: int) -> Any:
    """``release`` the reference in a slot that is about to be vacated."""
    value, refs[at] = refs[at], NO_REF
    return value


def copy_refs(target: Refs, target_at: int, source: Refs, source_at: int, count: int) -> None:
    target[target_at : target_at + count] = source[source_at : source_at + count]


def drop_refs(refs: Refs, start: int, count: int) -> None:
    blank_refs(refs, start, count)


def identical_run(first: Refs, first_at: int, second: Refs, second_at: int, count: int) -> int:
    """For how many of ``count`` slots the two arrays hold the very same objects."""
    return next((k for k in range(count) if first[first_at + k] is not second[second_at + k]), count)


def blank_list(count: int) -> list[Any]:
    """A list whose every slot must be set through ``list_refs``, and then passed to ``finished``."""
    return [None] * count


def list_refs(values: list[Any]) -> Refs:
    return values


def list_length(values: list[Any]) -> int:
    return list.__len__(values)


def finished(values: list[Any]) -> list[Any]:
    return values


def clear_ref(refs: Refs, at: int) -> None:
    """Empty a slot that stays in use, and only then ``drop`` what it held."""
    refs[at] = NO_REF

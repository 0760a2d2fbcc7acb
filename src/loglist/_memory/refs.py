"""Raw arrays and hand-counted references.

In C a ``Ref`` is a ``PyObject *`` and an array is a pointer. Here they are an object and a list, so
counting and freeing do nothing.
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


def share(ref: Ref) -> Ref:
    """Another reference to the same object, if there is one."""
    return ref


def load(ref: Ref) -> Any:
    return ref


def release(ref: Ref) -> Any:
    """Hand an owned reference over to Python's own counting."""
    return ref


def drop(ref: Ref) -> None:
    """Give up a reference, if there is one. This can run any ``__del__``."""


def free(block: Any) -> None:
    pass


# Arrays of any type. None of these counts references.


def copy_slots(target: Any, at: int, source: Any, first: int, count: int) -> None:
    target[at : at + count] = source[first : first + count]


def fill_slots(array: Any, start: int, stop: int, value: Any) -> None:
    array[start:stop] = [value] * (stop - start)


def reverse_slots(array: Any, start: int, stop: int) -> None:
    array[start:stop] = array[start:stop][::-1]


# Arrays of references.


def new_refs(count: int) -> Refs:
    return [NO_REF] * count


def resized_refs(refs: Refs, count: int) -> Refs:
    """The array, which may be ``NULL``, with another length. In C, new slots hold rubbish."""
    return [*(refs or ()), *new_refs(count)][:count]


def vacate_refs(refs: Refs, start: int, stop: int) -> None:
    """Note that the references in some slots have moved away. Here they would keep their objects alive."""
    fill_slots(refs, start, stop, NO_REF)


drop_refs = vacate_refs


def take(refs: Refs, at: int) -> Any:
    """``release`` the reference in a slot that is about to be vacated."""
    value, refs[at] = refs[at], NO_REF
    return value


def share_refs(target: Refs, at: int, source: Refs, first: int, step: int, count: int) -> None:
    """Fill vacant slots with new references to every ``step``-th object of ``source``."""
    target[at : at + count] = source[first::step][:count]


def clear_ref(refs: Refs, at: int) -> None:
    """Empty a slot that stays in use, and only then ``drop`` what it held."""
    refs[at] = NO_REF


def exchange_refs(refs: Refs, i: int, j: int, k: int, l: int) -> None:
    """Exchange ``[i, j)`` and ``[k, l)``, in an array of at most 1,024."""
    refs[i:l] = refs[k:l] + refs[j:k] + refs[i:j]


def any_ref(refs: Refs, start: int, stop: int) -> bool:
    return any(ref is not NO_REF for ref in refs[start:stop])


def find_ref(refs: Refs, count: int, ref: Ref) -> int:
    """The slot of a reference that is among the first ``count``."""
    return next(at for at in range(count) if refs[at] is ref)


def identical_run(
    these: Refs, at: int, step: int, those: Refs, other_at: int, other_step: int, count: int
) -> int:
    """For how many of ``count`` steps the two arrays hold the very same objects."""
    return next(
        (k for k in range(count) if these[at + k * step] is not those[other_at + k * other_step]), count
    )


# Python's own lists and tuples.


def blank_list(count: int) -> list[Any]:
    """A list whose every slot must be set through ``list_refs``, and then passed to ``finished``."""
    return [None] * count


def finished(values: list[Any]) -> list[Any]:
    return values


def list_refs(values: Any) -> Refs:
    return values  # type: ignore[no-any-return]


def list_length(values: Any) -> int:
    return list.__len__(values) if isinstance(values, list) else len(values)
